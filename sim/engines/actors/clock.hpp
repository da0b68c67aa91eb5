#pragma once

#include "sim/engines/actors/simgrid.hpp"

namespace cubesim::simulation {

/// Ends the process, for a run that needs a SimGrid of its own.
[[noreturn]] void leave_used_simgrid();

/// The model's ticks on SimGrid's clock. An activity is made to end a hair early if it cannot end
/// exactly on its tick, and its actor sleeps the rest.
///
/// SimGrid's clock cannot be set back, so a later run of a process begins at a later date.
class Clock {
 public:
  void begin_run();
  bool is_first_run() const { return origin_ == 0; }

  /// The last tick on which something happened.
  double now() const { return now_; }
  /// The time since the run began, by SimGrid: after an activity, it may lie between two ticks.
  double reading() const { return s4u::Engine::get_clock() - origin_; }
  /// How far that may be off at `time`, for lack of digits in a later run.
  double blur_at(double time) const { return is_first_run() ? 0 : (origin_ + time) * 0x1p-50; }

  /// These block the calling actor.
  void sleep_until(double tick);
  void execute_until(double tick);

  /// Blocks the calling actor on the semaphore, and stops the clock at each power of two meanwhile.
  /// SimGrid adds a difference to its clock, which is exact only if the clock at most doubles.
  static void pace_until(s4u::Semaphore& released);

 private:
  double origin_ = 0;
  double now_ = 0;
};

}  // namespace cubesim::simulation
