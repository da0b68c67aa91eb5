#pragma once

namespace cubesim::simulation {

/// Starts SimGrid's engine, if this process has not. A child inherits it unused, and gives it a
/// platform: a process has one engine, and that has one platform.
void start_simgrid();

/// What SimGrid takes for simultaneous, in its own time.
void set_time_precision(double precision);

}  // namespace cubesim::simulation
