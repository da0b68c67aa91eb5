#pragma once

#include <map>
#include <simgrid/s4u/Exec.hpp>

#include "sim/engines/actors/clock.hpp"
#include "sim/engines/common/turn.hpp"

namespace cubesim::simulation {

/// For the actors that run no user's code.
inline constexpr unsigned small_stack_kib = 32;

/// An actor that gives out the turns within a tick, in the model's order and not SimGrid's. It also
/// knows when nothing is left to happen.
class Referee {
 public:
  explicit Referee(s4u::Host* host) {
    s4u::Actor::init("referee", host)->set_stacksize(small_stack_kib)->start([this] { serve(); });
  }

  /// Blocks the calling actor, while no simulated time passes.
  void wait_for(Turn turn) {
    const s4u::SemaphorePtr granted = s4u::Semaphore::create(0);
    waiting_.emplace(turn, granted);
    asked_->release();
    granted->acquire();
  }

  /// An actor is idle once it has ended, and while it waits for a message.
  void note_busy() { ++busy_; }
  void note_idle() {
    if (--busy_ == 0) all_idle_->release();
  }

  /// Blocks the calling actor until all are idle. The referee then ends too.
  void wait_for_rest() {
    Clock::pace_until(*all_idle_);
    asked_->release();
  }

 private:
  void serve() {
    for (asked_->acquire(); !waiting_.empty(); asked_->acquire()) {
      // SimGrid ends an execution, even an empty one, only once every actor is blocked.
      s4u::this_actor::exec_init(0)->start()->wait();
      waiting_.extract(waiting_.begin()).mapped()->release();
    }
  }

  s4u::SemaphorePtr asked_ = s4u::Semaphore::create(0);
  s4u::SemaphorePtr all_idle_ = s4u::Semaphore::create(0);
  std::map<Turn, s4u::SemaphorePtr> waiting_;
  int busy_ = 0;
};

}  // namespace cubesim::simulation
