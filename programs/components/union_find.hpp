#pragma once

#include <cstdint>
#include <vector>

#include "programs/graph/graph.hpp"

namespace cubesim {

/// Disjoint sets of vertices, with union by size and path halving. It takes memory in proportion to
/// the vertices that it has joined, so that each of a million nodes can have one.
class UnionFind {
 public:
  explicit UnionFind(Vertex vertices) : vertices_(vertices) {}

  Vertex find(Vertex v) {
    if (array_.empty()) return find_in_table(v);
    return root(v, [links = array_.data()](Vertex w) -> Link& { return links[w]; });
  }

  /// Joins the sets of u and v. Returns false if they were one already.
  bool unite(Vertex u, Vertex v) {
    u = find(u);
    v = find(v);
    if (u != v) join(u, v);
    return u != v;
  }

  /// Makes room at once for the vertices of a forest with so many edges.
  void reserve(std::size_t edges);

  /// Starts to fetch the entries of an edge that `unite` will soon get.
  void expect(Edge edge) const {
    for (const Vertex v : {edge.u, edge.v}) {
      if (!array_.empty()) __builtin_prefetch(&array_[v]);
      if (!table_.empty()) __builtin_prefetch(&table_[home(v)]);
    }
  }

 private:
  /// A vertex's parent, or for a root the negated size of its set.
  using Link = std::int32_t;
  struct Slot {
    Vertex vertex = no_vertex;
    Link link = -1;
  };
  static constexpr Vertex no_vertex = ~Vertex{0};

  template <class LinkOf>
  static Vertex root(Vertex v, LinkOf link_of) {
    while (true) {
      Link& parent = link_of(v);
      if (parent < 0) return v;
      const Link grandparent = link_of(parent);
      if (grandparent < 0) return parent;
      v = parent = grandparent;
    }
  }

  Link& link(Vertex v) { return array_.empty() ? slot(v).link : array_[v]; }
  std::size_t home(Vertex v) const {
    return (v * std::uint64_t{0x9e3779b97f4a7c15}) >> 32 & (table_.size() - 1);
  }
  Slot& slot(Vertex v);
  Vertex find_in_table(Vertex v);
  void join(Vertex u, Vertex v);

  Vertex vertices_;
  std::vector<Slot> table_;  ///< Open addressing, until an array would be as small.
  std::size_t used_ = 0;
  std::vector<Link> array_;
};

}  // namespace cubesim
