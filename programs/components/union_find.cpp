#include "programs/components/union_find.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace cubesim {

/// The slot that holds v, or else the empty one where it belongs, which reads as a set of one.
UnionFind::Slot& UnionFind::slot(Vertex v) {
  const std::size_t mask = table_.size() - 1;
  std::size_t index = home(v);
  while (table_[index].vertex != v && table_[index].vertex != no_vertex) index = (index + 1) & mask;
  return table_[index];
}

void UnionFind::reserve(std::size_t edges) {
  if (!array_.empty() || edges == 0 || 2 * (edges + 1) <= table_.size()) return;
  const std::size_t slots = std::max<std::size_t>(16, std::bit_ceil(2 * (edges + 1)));
  const std::vector<Slot> old = std::exchange(table_, {});
  if (slots * sizeof(Slot) >= vertices_ * sizeof(Link)) {
    array_.assign(vertices_, -1);
  } else {
    table_.resize(slots);
  }
  for (const Slot& entry : old) {
    if (entry.vertex == no_vertex) continue;
    if (array_.empty()) slot(entry.vertex).vertex = entry.vertex;
    link(entry.vertex) = entry.link;
  }
}

Vertex UnionFind::find_in_table(Vertex v) {
  return table_.empty() ? v : root(v, [this](Vertex w) -> Link& { return slot(w).link; });
}

/// Of two roots.
void UnionFind::join(Vertex u, Vertex v) {
  reserve(used_ + 1);
  if (array_.empty()) {
    for (const Vertex w : {u, v}) used_ += std::exchange(slot(w).vertex, w) == no_vertex;
  }
  if (link(u) > link(v)) std::swap(u, v);
  link(u) += link(v);
  link(v) = static_cast<Link>(u);
}

}  // namespace cubesim
