// Our own scheduler for the host and the nodes, over SimGrid's flows.
#pragma once

#include <memory>

#include "sim/engines/common/simulation.hpp"

namespace cubesim::simulation {

/// A process can have one at a time.
std::unique_ptr<Simulation> make_fast_engine(const Setup& setup);

}  // namespace cubesim::simulation
