#pragma once

#include <span>
#include <utility>

#include "sim/engines/fast/agenda.hpp"
#include "sim/engines/fast/sharing.hpp"

namespace cubesim::simulation {

/// Runs the transfers between the agenda's events, and puts the end of each on the agenda.
class Flows {
 public:
  explicit Flows(Agenda& agenda) : agenda_(agenda) {}

  void start(std::span<const Wire> wires, const TransferTime& time, Transit& message) {
    const double work = wires.empty() ? 0 : time.work();
    if (work == 0) return agenda_.schedule(time.end_alone(), Event::Kind::end_leg, message);
    Transfer& transfer = sharing_.add(agenda_.now(), wires, work);
    transfer.message = &message;
    transfer.time = time;
  }

  /// Call it when a tick's events are over.
  void run_to_next_event() {
    for (sharing_.settle(); sharing_.next_end() < never; sharing_.settle()) {
      const double done = sharing_.next_end();
      if (done > agenda_.next_time()) return;
      sharing_.for_each_ending([&](Transfer& transfer) { schedule_end(transfer, done); });
    }
  }

  /// Call it for each `end_leg`.
  void end(Transit& message) {
    if (message.holding == nullptr) return;
    sharing_.remove(agenda_.now(), *std::exchange(message.holding, nullptr));
  }

 private:
  static constexpr double never = std::numeric_limits<double>::infinity();

  void schedule_end(Transfer& transfer, double done) {
    Transit& message = *transfer.message;
    if (transfer.time.was_slowed(done)) {
      agenda_.schedule(transfer.time.end_when_slowed(done), Event::Kind::end_leg, message);
      message.holding = &transfer;
      sharing_.hold(done, transfer);
    } else {
      agenda_.schedule(transfer.time.end_alone(), Event::Kind::end_leg, message);
      sharing_.remove(done, transfer);
    }
  }

  Agenda& agenda_;
  Sharing sharing_;
};

}  // namespace cubesim::simulation
