#pragma once

#include <string>
#include <vector>

#include "sim/api/backend.hpp"
#include "sim/engines/cluster/world.hpp"

namespace cubesim::cluster {

/// The computing of one processor in one phase.
struct WorkSample {
  double seconds = 0;          ///< Of CPU time.
  std::vector<double> counts;  ///< What it charged, by Operation::index.
};

/// What one rank notes during a run. Its trace and its work number the phases as `phases` does.
struct RankLog {
  struct Totals {
    double finished_at = 0;
    std::uint64_t messages = 0;
    std::uint64_t bytes = 0;
    std::uint64_t peak_memory = 0;
    bool submitted = false;
  } totals;
  std::vector<Phase> phases;
  std::vector<WorkSample> work;  ///< By phase.
  Trace trace;                   ///< With the messages that it received.
  detail::Payload answer;
  std::string wait;      ///< What it waited for in a deadlock.
  std::string leftover;  ///< A message that it never received.
};

/// Every rank's log as one outcome, at the leader. There it throws RunError if the run ended in
/// a deadlock or with messages left over.
Outcome merge_logs(const World& world, RankLog log);

/// Every rank's samples at the leader.
std::vector<WorkSample> gather_work(const World& world, const RankLog& log);

}  // namespace cubesim::cluster
