// The machine in plain SimGrid: the host and every node are an actor on a host of its own. It is
// written for clarity, and is the independent check of the fast engine.
#pragma once

#include <memory>

#include "sim/engines/common/simulation.hpp"

namespace cubesim::simulation {

/// Throws InputError for a machine that is too large for this engine.
void check_actors_fit(const Platform& platform, const Job& job);

/// A process can have only one.
std::unique_ptr<Simulation> make_actors_engine(const Setup& setup);

}  // namespace cubesim::simulation
