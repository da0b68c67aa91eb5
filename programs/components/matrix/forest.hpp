#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "programs/components/matrix/region.hpp"
#include "sim/platform/operation.hpp"

namespace cubesim::matrix {

/// Called whenever a growing forest has a multiple of `edges` edges, with the meter charged up to
/// the very probe that found the last.
struct ForestWatcher {
  std::size_t edges = 0;  ///< 0 for never.
  std::function<void()> notify;
};

/// Appends to `forest` a breadth-first spanning forest of the edges in `region`, as
/// plain_forest.hpp does. It reads no other cell. Every bit of every row and column that it scans
/// is charged, though the scan itself takes a word or a list entry at a time.
void grow_forest(Meter& meter, const Graph& graph, const Region& region, std::vector<Edge>& forest,
                 const ForestWatcher& watcher = {});

}  // namespace cubesim::matrix
