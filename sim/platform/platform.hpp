// A machine's description. All times are seconds.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace cubesim {

enum class Topology { hypercube, full, ring, mesh2d, torus2d, torus3d, fat_tree };
enum class Switching { store_and_forward, wormhole };
enum class Ports { one, all };

/// Where a value comes from.
struct Source {
  enum class Kind { assumed, published, fitted, measured, overridden };
  Kind kind = Kind::assumed;
  std::string note;      ///< Published where, fitted to what, or assumed why.
  std::string location;  ///< "FILE:LINE" or the flag that set it, for error messages.
};

struct Platform {
  std::string name;
  std::string description;

  struct Network {
    Topology topology = Topology::hypercube;
    Switching switching = Switching::store_and_forward;
    Ports ports = Ports::all;
    double startup = 0;
    double per_hop = 0;
    double per_word = 0;
    double receive_overhead = 0;
    int word_bytes = 4;
    double copy_per_word = 0;       ///< Processor time for each word sent, and each word received.
    std::uint64_t short_bytes = 0;  ///< A longer message also pays `long_startup`; 0 is unlimited.
    double long_startup = 0;

    bool operator==(const Network&) const = default;
  } network;

  struct Processor {
    double instruction = 0;    ///< Prices every operation that `operations` leaves out.
    std::uint64_t memory = 0;  ///< Bytes; 0 is unlimited.
    int cores = 1;
    std::vector<std::pair<int, int>> slow;  ///< The slow nodes, as ranges from first to last.
    double slow_speed = 0.5;                ///< Their speed, relative to the other nodes.
    double noise = 0;  ///< Each stretch of computing takes longer by this share, on average.

    /// Relative to the usual speed.
    double speed_of(int id) const {
      for (const auto& [first, last] : slow) {
        if (first <= id && id <= last) return slow_speed;
      }
      return 1;
    }
    bool operator==(const Processor&) const = default;
  } node;

  /// Every node is one hop from the host, over whichever of its channels is free first.
  struct Host {
    double speed = 1;  ///< Relative to a node: 2 halves the price of every operation.
    double startup = 0;
    double per_word = 0;
    double receive_overhead = 0;
    int channels = 1;  ///< Transfers at once, in each direction.
    double copy_per_word = 0;

    bool operator==(const Host&) const = default;
  } host;

  std::map<std::string, double> operations;  ///< Prices by name.
  std::map<std::string, Source> sources;     ///< By key, such as "network.startup".
};

}  // namespace cubesim
