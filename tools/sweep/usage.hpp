#pragma once

#include <cstdint>

#include "tools/run/caveats.hpp"
#include "tools/sweep/sweep.hpp"

namespace cubesim {

/// Adds what a cell's runs used. One from a stored table may not say.
inline void add_usage(Usage& usage, const CellResult& result) {
  if (!result.figures.contains("cores_used")) return;
  const auto most = [&](const char* figure) {
    const double mean = result.mean(figure);
    return mean > 0 ? static_cast<std::uint64_t>(result.figures.at(figure).max) : 0;
  };
  usage.add(static_cast<int>(most("cores_used")),
            {most("messages_between_nodes"), most("messages_to_host"), most("messages_from_host")});
}

}  // namespace cubesim
