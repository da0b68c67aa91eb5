// The machine in plain SimGrid: the host and every node are an actor on a host of its own. It is
// written for clarity, and is the independent check of the fast engine.
#pragma once

#include <memory>

#include "sim/engines/common/simulation.hpp"

namespace cubesim::simulation {

/// A process has one SimGrid, which gets the first job's cube for good. A later job goes on where
/// SimGrid's clock stands. It ends the process if it needs another cube, or if its times could
/// differ from those of a first job.
std::unique_ptr<Simulation> make_actors_engine(const Setup& setup);

}  // namespace cubesim::simulation
