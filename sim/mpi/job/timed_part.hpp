// Cuts a run down to the part that its program asked to have timed.
#pragma once

#include <map>
#include <vector>

#include "sim/api/backend.hpp"

namespace cubesim::mpi {

/// `marks` has the times at which some ranks began and ended timed stretches, in turn. The run's
/// k-th stretch begins when the lowest of those ranks begins its k-th, and ends when the last ends
/// its k-th. The stretches are joined end to end from time 0. `outcome` must have a trace.
void keep_timed_part(Outcome& outcome, const std::map<NodeId, std::vector<double>>& marks,
                     const Platform& platform, int dim);

}  // namespace cubesim::mpi
