#pragma once

#include <mutex>
#include <string_view>

#include "sim/engines/cluster/mailbox.hpp"
#include "sim/engines/cluster/progress_thread.hpp"
#include "sim/engines/cluster/rank_log.hpp"
#include "sim/engines/cluster/termination_detector.hpp"

namespace cubesim::cluster {

/// The node API on this process's rank. Time is the wall clock's, so charges are only counted.
class Rank final : public Node {
 public:
  /// With `time_work`, the log's work gets its seconds, at two system calls a message.
  Rank(const World& world, const Job& job, int cores, bool time_work);

  /// Runs this rank's part of the job, and waits until all ranks are idle. Throws RunError if the
  /// program fails here, which leaves the other ranks waiting.
  RankLog play();

  void charge(const Operation& operation, double count) override;
  std::optional<Envelope> probe(NodeId from, Tag tag) override;
  Envelope wait(NodeId from, Tag tag) override;
  void phase(std::string_view name) override;
  void on_cores(const std::function<void(int, Meter&)>& work) override;
  double now() const override { return wall_clock() - start_; }

 private:
  using Place = std::list<Message>::iterator;
  /// A message in the inbox, which stays as it is while the progress thread is paused.
  struct Found {
    std::unique_lock<std::mutex> paused;
    Place place;
  };

  void post(NodeId to, Tag tag, detail::Payload payload) override;
  detail::Payload take(NodeId from, Tag tag) override;
  void keep(detail::Payload answer) override;

  /// Returns false if the program ended in a deadlock.
  bool run_program();
  Place find(NodeId from, Tag tag);
  Found await(NodeId from, Tag tag);
  bool all_idle(double waited);
  void enter_phase(std::string_view name);
  /// Books the time since the last entry as computing, or as `kind`.
  void book_computing();
  void book(Activity::Kind kind);

  const World& world_;
  const Job& job_;
  bool time_work_;
  double start_ = 0;
  Mailbox mailbox_;
  TerminationDetector detector_;
  ProgressThread progress_;  ///< After all that MPI writes to, so that it stops first.
  RankLog log_;

  int phase_ = -1;
  double booked_until_ = 0;
  double booked_cpu_time_ = 0;
  std::vector<double> unbooked_counts_;
  bool on_cores_ = false;
};

}  // namespace cubesim::cluster
