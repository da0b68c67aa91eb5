#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/engines/common/price_sources.hpp"
#include "sim/engines/common/printout.hpp"
#include "sim/engines/common/recorder.hpp"
#include "sim/engines/common/report_pipe.hpp"
#include "sim/platform/prices.hpp"
#include "sim/platform/wiring.hpp"

namespace cubesim::simulation {

class SimulatedNode;

/// What a simulation shares with the process that watches it, even after a crash.
struct Vitals {
  std::atomic<NodeId> running{any_node};  ///< any_node between programs.
  std::atomic<std::uint64_t> switches{0};
  std::atomic<double> simulated_seconds{0};
  std::atomic<std::uint64_t> messages{0};
  std::atomic<std::uint64_t> started_nodes{0};
  std::atomic<std::uint64_t> finished_nodes{0};
  std::atomic<bool> out_of_time{false};  ///< Set by the watcher.
};

struct Setup {
  const Platform& platform;
  const Job& job;
  Vitals& vitals;
};

/// One job on one machine. An engine derives from it, and decides when things happen. This class
/// keeps the record, and explains what went wrong.
class Simulation {
 public:
  explicit Simulation(const Setup& setup);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  virtual ~Simulation() = default;

  Report run();

  /// Runs the job in a process of its own: it catches crashes and what the nodes print, reports to
  /// the watcher, and ends the process. That frees a million nodes faster than their destructors
  /// would. In any other run, the functions that end the process do so without a report.
  [[noreturn]] void run_and_exit(Printout& printout, int report_descriptor);

  /// Ends the process with a report of the run so far, and of what was running.
  [[noreturn]] void abandon(const std::string& cause);
  void stop_if_out_of_time() {
    if (vitals.out_of_time.load(std::memory_order_relaxed)) stop_for_time();
  }

  /// Ends the process with the report that `run` would return, when nothing is left to happen.
  [[noreturn]] void conclude();
  /// Ends the process, for a run that is not worth finishing.
  [[noreturn]] void give_up(Report::GivenUp why) const;

  /// `node` may be null: the engine runs, and no program does.
  void set_running(SimulatedNode* node);
  SimulatedNode* running() const { return running_; }

  /// The others go on up to the failure's time, so the report is of the earliest failure.
  void note_failure(const SimulatedNode& node, std::string text);
  bool is_past_failure(double time);
  void stop_if_past_failure(double time) {
    if (is_past_failure(time)) conclude();
  }

  /// A copy for a message to carry. Symmetric nodes have equal paths, and get the same copy.
  std::shared_ptr<const PathCost> share(const PathCost& path);
  void note_arrival(Message& message, double time);
  /// The path up to a message's arrival.
  PathCost path_through(const Message& message) const;
  void note_tag(NodeId processor, Tag tag);
  double per_word(const Message& message) const;

  const Platform& platform;
  const Job& job;
  Vitals& vitals;
  const Prices prices;
  PriceSources sources{platform};
  const std::unique_ptr<const Wiring> wiring;
  Recorder recorder;

 protected:
  /// Returns when nothing is left to happen.
  virtual void play() = 0;

  /// May be null if it has not started, or has ended well.
  virtual const SimulatedNode* processor(NodeId id) const = 0;

  /// Whether a fault at `address` is an overflow of the running node's stack.
  virtual bool is_stack_guard(const void* address) const = 0;

 private:
  struct Failure {
    double time;
    NodeId processor;
    std::string text;
  };

  template <class Visit>
  void for_each_processor(Visit visit) const;
  void catch_signals();
  std::string whereabouts() const;
  std::string diagnose() const;
  [[noreturn]] void stop_for_time();
  Report report(std::string failure);
  Report final_report() { return report(failure_ ? "" : diagnose()); }
  [[noreturn]] void exit_with(Report report) const;

  int report_descriptor_ = -1;
  SimulatedNode* running_ = nullptr;
  std::optional<Failure> failure_;
  double latest_ = 0;  ///< Of the arrivals.
  std::shared_ptr<const PathCost> last_shared_;
  std::vector<std::uint16_t> last_collectives_;  ///< Their tags, by node; empty until there is one.
};

}  // namespace cubesim::simulation
