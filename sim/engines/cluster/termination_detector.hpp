#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "sim/engines/cluster/mailbox.hpp"

namespace cubesim::cluster {

/// Finds the moment after which nothing more can happen: the end of a run, or a deadlock.
///
/// Idle ranks add up, round after round, the messages that they have sent and that have reached
/// them. Only an arrival wakes an idle rank, so two rounds in a row with the same totals and no
/// message on its way show that none will wake. All ranks learn of it in the same round.
class TerminationDetector {
 public:
  /// For a rank that has finished, or waits for a message that is not in its inbox. It never waits.
  bool all_idle(const Mailbox& mailbox) {
    if (counting_) {
      if (!round_.done()) return false;
      counting_ = false;
      if (totals_[0] == totals_[1] && totals_ == previous_) return true;
      previous_ = totals_;
    }
    mine_ = {mailbox.sent(), mailbox.arrived()};
    MPI_Iallreduce(mine_.data(), totals_.data(), 2, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD,
                   round_.add());
    counting_ = true;
    return false;
  }

 private:
  using Counts = std::array<std::uint64_t, 2>;

  Requests round_;
  bool counting_ = false;
  Counts mine_{};
  Counts totals_{};
  std::optional<Counts> previous_;
};

}  // namespace cubesim::cluster
