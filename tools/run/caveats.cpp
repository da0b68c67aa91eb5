#include "tools/run/caveats.hpp"

#include <fmt/format.h>

#include <array>

#include "tools/format/json.hpp"

namespace cubesim {
namespace {

/// The messages that a value of the platform bears on.
struct Reach {
  std::string_view key;
  bool between_nodes;
  bool to_host;
  bool from_host;
};

constexpr std::array<Reach, 15> reaches{{{"network.startup", true, true, false},
                                         {"network.per_word", true, false, false},
                                         {"network.receive_overhead", true, false, true},
                                         {"network.copy_per_word", true, true, true},
                                         {"network.per_hop", true, true, true},
                                         {"network.long_startup", true, true, true},
                                         {"network.short_bytes", true, true, true},
                                         {"network.ports", true, true, true},
                                         {"network.topology", true, false, false},
                                         {"network.switching", true, false, false},
                                         {"host.startup", false, false, true},
                                         {"host.per_word", false, true, true},
                                         {"host.receive_overhead", false, true, false},
                                         {"host.copy_per_word", false, true, true},
                                         {"host.channels", false, true, true}}};

bool touches(const Reach& reach, const Traffic& traffic) {
  return (reach.between_nodes && traffic.between_nodes > 0) ||
         (reach.to_host && traffic.to_host > 0) || (reach.from_host && traffic.from_host > 0);
}

}  // namespace

std::string cores_caveat(const std::string& program, int cores, bool is_most) {
  if (cores <= 1) return "";
  return fmt::format(
      "{} uses {}{} cores of each node. The efficiency is per node, not per core, so it may exceed "
      "1.",
      program, is_most ? "up to " : "", cores);
}

std::string untouched_caveat(const std::string& program, const std::string& key,
                             const Traffic& traffic) {
  const auto name = [](std::string_view whole) { return whole.substr(whole.find('.') + 1); };
  std::string instead;
  bool is_untouched = false;
  for (const Reach& reach : reaches) {
    if (reach.key == key) is_untouched = !touches(reach, traffic);
    if (name(reach.key) == name(key) && touches(reach, traffic)) {
      instead = fmt::format("; {} does", reach.key);
    }
  }
  if (!is_untouched) return "";
  return fmt::format("{} touches no message of {}{}.", key, program, instead);
}

std::vector<std::string> run_caveats(const Result& result) {
  if (result.outcome.measured) return {};
  std::vector<std::string> caveats{cores_caveat(result.program, result.outcome.cores_used)};
  for (const auto& [key, text] : changed_values(result.platform)) {
    caveats.push_back(untouched_caveat(result.program, key, result.outcome.traffic));
  }
  std::erase(caveats, "");
  return caveats;
}

}  // namespace cubesim
