#pragma once

#include <string>
#include <vector>

#include "sim/api/backend.hpp"
#include "sim/platform/prices.hpp"

namespace cubesim::simulation {

/// Where each of a platform's prices comes from, as an index of BySource.
class PriceSources {
 public:
  /// For the nodes, or for the host.
  struct Side {
    std::size_t startup;
    std::size_t per_word;
    std::size_t receive_overhead;
    std::size_t copy_per_word;
  };

  explicit PriceSources(const Platform& platform)
      : platform_(platform),
        node_(side("network.")),
        host_(side("host.")),
        host_speed_(of_key("host.speed")),
        per_hop_(of_key("network.per_hop")),
        long_startup_(of_key("network.long_startup")) {}

  const Side& of(bool is_host) const { return is_host ? host_ : node_; }
  std::size_t per_hop() const { return per_hop_; }
  std::size_t long_startup() const { return long_startup_; }

  /// On the host, a price is as sure as the less sure of the operation's and the host's speed.
  std::size_t of(const Operation& operation, bool is_host) {
    while (operations_.size() <= operation.index()) {
      const std::string& name = known_operations()[operations_.size()].name;
      operations_.push_back(
          of_key(platform_.operations.contains(name) ? "operations." + name : "node.instruction"));
    }
    const std::size_t own = operations_[operation.index()];
    return is_host && doubt(host_speed_) > doubt(own) ? host_speed_ : own;
  }

 private:
  static int doubt(std::size_t source) {
    const auto kind = static_cast<Source::Kind>(source);
    return kind == Source::Kind::assumed      ? 3
           : kind == Source::Kind::overridden ? 2
           : kind == Source::Kind::fitted     ? 1
                                              : 0;
  }

  std::size_t of_key(const std::string& key) const {
    const auto found = platform_.sources.find(key);
    return static_cast<std::size_t>(found == platform_.sources.end() ? Source::Kind::assumed
                                                                     : found->second.kind);
  }

  Side side(const std::string& table) const {
    return {of_key(table + "startup"), of_key(table + "per_word"),
            of_key(table + "receive_overhead"), of_key(table + "copy_per_word")};
  }

  const Platform& platform_;
  Side node_;
  Side host_;
  std::size_t host_speed_;
  std::size_t per_hop_;
  std::size_t long_startup_;
  std::vector<std::size_t> operations_;
};

}  // namespace cubesim::simulation
