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

}  // namespace

void Usage::add(int cores, const Traffic& traffic) {
  cores_.insert(cores);
  traffic_.between_nodes += traffic.between_nodes;
  traffic_.to_host += traffic.to_host;
  traffic_.from_host += traffic.from_host;
}

std::vector<std::string> Usage::caveats(const std::string& program,
                                        const std::vector<std::string>& keys) const {
  if (cores_.empty()) return {};
  std::vector<std::string> caveats;
  if (const int most = *cores_.rbegin(); most > 1) {
    caveats.push_back(
        fmt::format("{} uses {}{} cores of each node. The efficiency is per node, not per core, so "
                    "it may exceed 1.",
                    program, cores_.size() > 1 ? "up to " : "", most));
  }
  for (const std::string& key : keys) caveats.push_back(untouched_caveat(program, key, traffic_));
  std::erase(caveats, "");
  return caveats;
}

std::vector<std::string> changed_keys(const Platform& platform) {
  std::vector<std::string> keys;
  for (const auto& [key, text] : changed_values(platform)) keys.push_back(key);
  return keys;
}

std::vector<std::string> run_caveats(const Result& result) {
  Usage usage;
  if (!result.outcome.measured) usage.add(result.outcome.cores_used, result.outcome.traffic);
  return usage.caveats(result.program, changed_keys(result.platform));
}

}  // namespace cubesim
