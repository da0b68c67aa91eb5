#pragma once

#include <boost/intrusive/list.hpp>
#include <limits>
#include <utility>

#include "sim/engines/common/message.hpp"
#include "sim/engines/fast/ends_table.hpp"
#include "sim/engines/fast/memory.hpp"

namespace cubesim::simulation {

struct Transfer;

/// A message, and how far it has come. The list hook holds it in the receiver's inbox.
struct Transit final : Message, boost::intrusive::list_base_hook<>, EndsHook, Pooled<Transit> {
  static constexpr int all_legs = std::numeric_limits<int>::max();

  explicit Transit(Message&& message) : Message(std::move(message)), at(from()) {}

  /// A leg is one flow: a hop with store-and-forward switching, otherwise the whole way.
  int at;
  int legs_done = 0;
  bool held = false;  ///< It waits for a message ahead to clear its next leg, or its sender's port.
  bool port_is_taken = false;
  Transfer* holding =
      nullptr;  ///< Its words have passed, and it keeps its links until the leg ends.

  /// Its neighbours among the unreceived messages of the same sender and receiver.
  Transit* ahead = nullptr;
  Transit* behind = nullptr;
  Transit* last = this;  ///< Of those messages. Only the first of them knows it.
  Transit* next_at_port = nullptr;

  Ends ends() const { return {from(), to}; }
  bool has_arrived() const { return legs_done == all_legs; }
};

}  // namespace cubesim::simulation
