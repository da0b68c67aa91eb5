#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "sim/api/backend.hpp"
#include "sim/engines/simulate.hpp"
#include "sim/platform/platform_file.hpp"
#include "sim/platform/platform_keys.hpp"

namespace cubesim::test {

inline constexpr double us = 1e-6;

/// `textbook` (startup 100 us, 2 us a 4-byte word), with some values changed.
inline Platform textbook_with(const std::vector<std::pair<std::string, std::string>>& values = {}) {
  Platform platform = load_platform("textbook");
  for (const auto& [key, text] : values) set_value(platform, key, text, {});
  return platform;
}

/// `platform` with each kind of switching and each of ports.
inline std::vector<Platform> in_all_modes(Platform platform) {
  std::vector<Platform> modes;
  for (const Switching switching : {Switching::store_and_forward, Switching::wormhole}) {
    for (const Ports ports : {Ports::one, Ports::all}) {
      platform.network.switching = switching;
      platform.network.ports = ports;
      modes.push_back(platform);
    }
  }
  return modes;
}

inline std::vector<Engine> all_engines() { return {Engine::fast, Engine::actors}; }

inline Outcome traced_run(const Platform& platform, int dim, std::function<void(Node&)> node,
                          std::function<void(Node&)> host = {}, Engine engine = Engine::fast) {
  return simulate(platform,
                  {dim, std::move(node), std::move(host), {.trace = true, .engine = engine}});
}

}  // namespace cubesim::test
