#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/api/node.hpp"

namespace cubesim::cluster {

/// What MPI allows a process: no second thread, threads that make no MPI calls, or threads that
/// take turns at them.
enum class ThreadLevel { single, funneled, serialized };

/// The ranks of an MPI job, from MPI_Init to MPI_Finalize. Rank i plays node i, and the last rank
/// the host. Rank 0 is also the leader, which checks answers and writes results.
///
/// Every rank calls the operations below together. A rank that waits in one leaves its core free.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  int rank() const { return rank_; }
  int ranks() const { return ranks_; }
  bool is_leader() const { return rank_ == 0; }

  /// The lowest that MPI granted to any rank.
  ThreadLevel thread_level() const { return thread_level_; }

  int rank_of(NodeId id) const { return id == host_id ? ranks_ - 1 : id; }
  NodeId processor_of(int rank) const { return rank == ranks_ - 1 ? host_id : rank; }

  /// The largest cube that has a rank for each node and one for the host; -1 for a single rank.
  int largest_dim() const;

  /// The leader's value.
  double from_leader(double value) const;

  /// Each rank's items at the leader, and nothing elsewhere.
  template <Plain T>
  std::vector<std::vector<T>> gather(const std::vector<T>& items) const {
    std::vector<std::vector<T>> all;
    for (detail::Payload& payload : gather_payloads(detail::pack(items))) {
      all.push_back(detail::unpack<std::vector<T>>(payload));
    }
    return all;
  }
  std::vector<detail::Payload> gather_payloads(detail::Payload mine) const;

  /// Returns on every rank at one moment, which it gives on this rank's wall_clock.
  double start_together() const;

  /// Ends every rank of the job. One rank may call it alone.
  [[noreturn]] void abort(int status) const;

 private:
  double offset_from_leader() const;

  int rank_ = 0;
  int ranks_ = 0;
  ThreadLevel thread_level_ = ThreadLevel::single;
};

}  // namespace cubesim::cluster
