// The model's rule for things that happen at once.
#pragma once

#include <compare>
#include <cstdint>

#include "sim/api/node.hpp"

namespace cubesim::simulation {

/// A step whose outcome depends on what else happens on its tick. Such steps wait until all the
/// others are done, and then take turns in this order.
struct Turn {
  /// A message asks for one of the host's channels. `serial` rises with each send.
  static Turn for_channel(NodeId sender, std::int64_t serial) { return {-1, sender, serial}; }
  /// A processor probes, or takes a message from any sender. One that probes again and again lets
  /// the others have their turn in between.
  static Turn to_look(NodeId processor, int earlier_probes) {
    return {earlier_probes, processor, 0};
  }

  int round;
  NodeId processor;
  std::int64_t serial;

  auto operator<=>(const Turn&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace cubesim::simulation
