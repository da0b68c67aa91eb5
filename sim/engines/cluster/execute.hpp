#pragma once

#include <vector>

#include "sim/api/backend.hpp"
#include "sim/engines/cluster/rank_log.hpp"
#include "sim/engines/cluster/world.hpp"

namespace cubesim::cluster {

/// The real back end. Every rank calls it with the same job, and only the leader gets the outcome.
/// Ranks beyond the cube and its host sit the job out. After an error, call World::abort.
///
/// If `work` is given, the leader's gets the time and the charges of each rank in each phase.
Outcome execute(const World& world, const Job& job, int cores = 1,
                std::vector<WorkSample>* work = nullptr);

}  // namespace cubesim::cluster
