#pragma once

#include "sim/engines/cluster/world.hpp"

namespace cubesim::cluster {

/// One command on all ranks. The leader goes first and reads the flags and the input alone, so
/// that a mistake in them is reported once, not by every rank.
class Session {
 public:
  const World& world() const { return world_; }

  /// Runs `command`, which returns an exit status, on the leader; and on the other ranks too if
  /// the leader calls join. A failure after that ends the whole job.
  int run(const std::function<int()>& command) {
    if (!world_.is_leader()) {
      joined_ = world_.from_leader(0) != 0;
      if (!joined_) return 0;
    }
    const int status = command();
    if (!joined_) world_.from_leader(0);
    if (joined_ && status != 0) world_.abort(status);
    return status;
  }

  /// Lets the other ranks start the command.
  void join() {
    if (world_.is_leader()) joined_ = world_.from_leader(1) != 0;
  }

 private:
  World world_;
  bool joined_ = false;
};

}  // namespace cubesim::cluster
