#pragma once

#include <optional>

#include "sim/engines/cluster/world.hpp"

namespace cubesim::cluster {

/// The parts of a message's time, in seconds.
struct LinkTimes {
  double startup;           ///< A send of one word keeps its caller so long.
  double receive_overhead;  ///< Likewise a receive, once the word is there.
  double latency;           ///< The rest of half a round trip of one word.
  double per_word;          ///< What each further 4-byte word adds, for messages up to 1 MiB.
};

/// Plays ping-pong between node 0 and `partner`, which is node 1 or the host, through the node
/// API. Every rank calls it; the leader gets the medians.
std::optional<LinkTimes> time_link(const World& world, NodeId partner);

}  // namespace cubesim::cluster
