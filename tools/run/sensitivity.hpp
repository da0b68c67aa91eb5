// How a run's time depends on the machine's costs, read off its critical path.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "programs/core/run.hpp"

namespace cubesim {

struct Slope {
  std::string key;
  std::string name;
  double seconds_per_unit;  ///< The derivative of the time. The processor's speed is 1 as it is.
  double elasticity;        ///< The time's relative change over the value's.
};

/// For the startup, the per-word cost and the processor's speed; none without a critical path.
/// They are exact until another path becomes the longest, unless the path waits for links: such a
/// wait is taken to grow with the per-word cost alone.
inline std::vector<Slope> slopes_of(const Result& result) {
  const Outcome& outcome = result.outcome;
  if (!outcome.critical_path || outcome.time <= 0) return {};
  const CriticalPath& path = *outcome.critical_path;
  const Platform::Network& network = result.platform.network;
  double by_speed = 0;
  for (const Phase& phase : outcome.phases) by_speed -= phase.critical_compute;
  return {{"startup", "startup", path.startups, path.startups * network.startup / outcome.time},
          {"per_word", "per-word cost", path.word_times,
           path.word_times * network.per_word / outcome.time},
          {"speed", "processor speed", by_speed, by_speed / outcome.time}};
}

/// The shares of the critical path that published, measured, fitted, assumed and given values
/// price.
inline std::vector<std::pair<std::string, double>> price_shares(const Outcome& outcome) {
  if (!outcome.critical_path || outcome.time <= 0) return {};
  const auto share = [&](Source::Kind kind) {
    return std::min(
        1.0, outcome.critical_path->by_source.at(static_cast<std::size_t>(kind)) / outcome.time);
  };
  using enum Source::Kind;
  return {{"published", share(published)},
          {"measured", share(measured)},
          {"fitted", share(fitted)},
          {"assumed", share(assumed)},
          {"given", share(overridden)}};
}

}  // namespace cubesim
