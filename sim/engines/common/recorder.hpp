#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sim/api/backend.hpp"
#include "sim/engines/common/message.hpp"
#include "sim/platform/wiring.hpp"

namespace cubesim::simulation {

/// Builds the outcome of a run from what the processors tell it.
class Recorder {
 public:
  Recorder(const RunSettings& settings, const Wiring& wiring)
      : trace_(settings.trace), count_links_(settings.busiest_link), wiring_(wiring) {}

  /// Returns the phase's index.
  int enter_phase(std::string_view name, double time);
  void leave_phase(int phase, double time);
  const std::string& phase_name(int phase) const { return outcome_.phases[phase].name; }

  void add_activity(const Activity& activity) {
    if (trace_ && activity.end > activity.start) outcome_.trace.activities.push_back(activity);
  }

  /// Numbers the message.
  void add_send(Message& message, int phase, double began);
  void add_arrival(const Message& message);
  void add_receive(const Message& message, double began);
  void add_computing(double seconds) { outcome_.computing += seconds; }
  void add_cores_at_once(int cores) { outcome_.cores_used = std::max(outcome_.cores_used, cores); }
  void add_wait(const Wait& wait) { outcome_.trace.waits.push_back(wait); }
  void add_answer(NodeId processor, detail::Payload answer);
  void add_finish(const Node& processor, const PathCost& path);

  std::uint64_t messages() const { return outcome_.messages; }
  double last_finish() const { return outcome_.time; }
  Outcome finish();
  /// For a run that failed at `time`: what had happened by then.
  Outcome finish_early(double time);

 private:
  void order_phases();
  void order_trace();

  bool trace_;
  bool count_links_;
  const Wiring& wiring_;
  std::unordered_map<std::uint64_t, LinkLoad> link_loads_;
  Outcome outcome_;
  PathCost longest_path_;
  std::int64_t transfers_ = 0;
  std::vector<std::int64_t> previous_on_path_;  ///< By serial number, when tracing.
};

}  // namespace cubesim::simulation
