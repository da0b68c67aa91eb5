#include "sim/engines/cluster/execute.hpp"

#include <fmt/format.h>

#include "sim/api/warnings.hpp"
#include "sim/engines/cluster/rank.hpp"

namespace cubesim::cluster {
namespace {

void check_thread_level(ThreadLevel level, int cores) {
  if (level == ThreadLevel::single && cores > 1) {
    throw InputError(fmt::format(
        "node.cores={} needs threads, but this MPI grants only MPI_THREAD_SINGLE; give --set "
        "node.cores=1, or use an MPI that was built with threads",
        cores));
  }
  if (level < ThreadLevel::serialized) {
    warn(fmt::format(
        "this MPI grants only MPI_THREAD_{}, so a long message may stand still while its sender or "
        "its receiver computes; an MPI with MPI_THREAD_SERIALIZED lets them overlap",
        level == ThreadLevel::single ? "SINGLE" : "FUNNELED"));
  }
}

}  // namespace

Outcome execute(const World& world, const Job& job, int cores, std::vector<WorkSample>* work) {
  if (job.dim < 0 || job.dim > world.largest_dim()) throw InputError("the cube needs more ranks");
  if (world.is_leader()) check_thread_level(world.thread_level(), cores);
  const bool is_host = world.processor_of(world.rank()) == host_id;
  RankLog log = Rank(world, job, is_host ? 1 : cores, work != nullptr).play();
  if (work != nullptr) {
    for (WorkSample& sample : gather_work(world, log)) work->push_back(std::move(sample));
  }
  return merge_logs(world, std::move(log));
}

}  // namespace cubesim::cluster
