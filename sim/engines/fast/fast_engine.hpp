// The machine on a clock of our own, for large cubes and heavy traffic.
#pragma once

#include <memory>

#include "sim/engines/common/simulation.hpp"

namespace cubesim::simulation {

std::unique_ptr<Simulation> make_fast_engine(const Setup& setup);

}  // namespace cubesim::simulation
