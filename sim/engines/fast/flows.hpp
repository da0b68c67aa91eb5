#pragma once

#include <span>
#include <vector>

#include "sim/engines/fast/flow_zone.hpp"
#include "sim/engines/fast/sharing.hpp"
#include "sim/platform/platform.hpp"

namespace cubesim::simulation {

/// The transfers under way. Each bundle of them is one SimGrid flow, on a link that stands for its
/// bottleneck, until its first member ends. SimGrid moves the flows on, and says when one ends.
class Flows {
 public:
  explicit Flows(const Platform& platform);
  Flows(const Flows&) = delete;
  Flows& operator=(const Flows&) = delete;
  ~Flows();

  /// Starts a transfer that would take `seconds`, above 0, with its wires to itself.
  void start(double now, std::span<const Wire> wires, double seconds, Transit& message);

  bool idle() const { return sharing_.idle(); }

  /// Runs the transfers up to `limit` (which may be infinite) or until some end, whichever comes
  /// first. Returns that time, and puts the messages that ended in `ended`, oldest first.
  double advance(double limit, std::vector<Transit*>& ended);

 private:
  double ticks_at(double time) const { return busy_since_ticks_ + (time - busy_since_) / tick_; }
  void set_tolerance(double now);
  void carry(Bundle& bundle);

  FlowZone& zone_ = FlowZone::afresh();
  Sharing sharing_;

  // SimGrid's clock counts word times, and stands still while the network is idle. So its absolute
  // tolerances suit any platform, and long computing phases cost it no digits.
  double tick_;
  double busy_since_ = 0;
  double busy_since_ticks_ = 0;

  /// Transfers that end within `tolerance_` ticks end together: the model's resolution, which holds
  /// until the clock reaches the next power of two.
  double tolerance_ = 0;
  double tolerance_until_ = 0;
};

}  // namespace cubesim::simulation
