// Woo and Sahni's Figure 3.2, bit by bit. Read this first: grow_forest finds the same edges and
// charges the same work, a word at a time. The tests hold it to that.
#pragma once

#include <queue>
#include <vector>

#include "programs/components/matrix/operations.hpp"
#include "programs/components/matrix/region.hpp"

namespace cubesim::matrix {

inline std::vector<Edge> plain_forest(Meter& meter, const Graph& graph, const Region& region) {
  std::vector<Edge> forest;
  std::vector<bool> marked(graph.vertices());
  std::queue<Vertex> queue;

  const auto scan = [&](Vertex v, VertexRange line, const Operation& probe) {
    for (Vertex w = line.begin; w < line.end; ++w) {
      meter.charge(probe, 1);
      if (region.ragged && &probe == &column_probe) meter.charge(locate_row, 1);
      if (marked[w] || !graph.adjacent(v, w)) continue;
      marked[w] = true;
      forest.push_back({v, w});
      queue.push(w);
    }
  };

  for (Vertex root = region.rows.begin; root < region.rows.end; ++root) {
    if (marked[root]) continue;
    marked[root] = true;
    for (queue.push(root); !queue.empty(); queue.pop()) {
      const Vertex v = queue.front();
      meter.charge(visit_vertex, 1);
      scan(v, region.row_of(v), row_probe);
      // A triangle holds only half of a row, and the rest of it is in the column.
      if (region.upper || !region.rows.contains(v)) scan(v, region.column_of(v), column_probe);
    }
  }
  return forest;
}

}  // namespace cubesim::matrix
