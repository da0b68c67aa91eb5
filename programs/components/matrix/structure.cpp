#include "programs/components/matrix/structure.hpp"

#include "programs/components/matrix/operations.hpp"

namespace cubesim::matrix {

SpanningStructure::SpanningStructure(Node& node, const Graph& graph, const Share& share)
    : node_(node), graph_(graph), trees_(graph.vertices()) {
  // One array of n parents, which also marks the vertices that a search has reached.
  node.allocate(share_bytes(share) + sizeof(Vertex) * graph.vertices());
  node.charge(clear_entry, graph.vertices());
}

void SpanningStructure::search(const Region& region, const ForestWatcher& watcher) {
  const std::size_t before = edges_.size();
  grow_forest(node_, graph_, region, edges_, watcher);
  node_.allocate(sizeof(Edge) * (edges_.size() - before));
}

std::vector<Edge> SpanningStructure::search_apart(const Region& region) {
  std::vector<Edge> forest;
  if (region.rows.empty() || region.columns.empty()) return forest;
  const std::uint64_t marks = std::uint64_t{region.rows.size()} + region.columns.size();
  node_.charge(clear_entry, static_cast<double>(marks));
  grow_forest(node_, graph_, region, forest);
  node_.allocate(marks + sizeof(Edge) * forest.size());
  node_.release(marks + sizeof(Edge) * forest.size());
  return forest;
}

void SpanningStructure::merge(std::span<const Edge> edges) {
  if (edges.empty()) return;
  index_searched_edges();
  trees_.reserve(edges.size());
  constexpr std::size_t lookahead = 12;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i + lookahead < edges.size()) trees_.expect(edges[i + lookahead]);
    if (trees_.unite(edges[i].u, edges[i].v)) edges_.push_back(edges[i]);
  }
  node_.charge(merge_edge, static_cast<double>(edges.size()));
  const std::size_t joined = edges_.size() - indexed_;
  node_.charge(cycle_edge, static_cast<double>(edges.size() - joined));
  node_.allocate(sizeof(Edge) * (joined + edges.size()));
  node_.release(sizeof(Edge) * edges.size());
  indexed_ = edges_.size();
}

std::vector<Vertex> SpanningStructure::labels() {
  index_searched_edges();
  std::vector<Vertex> roots(graph_.vertices());
  for (Vertex v = 0; v < graph_.vertices(); ++v) roots[v] = trees_.find(v);
  node_.charge(label_vertex, graph_.vertices());
  return roots;
}

/// On the machine a search stores each vertex's parent as its mark, which visit_vertex pays for.
/// Here that is put off until it is needed, since half of all nodes never merge.
void SpanningStructure::index_searched_edges() {
  trees_.reserve(edges_.size());
  for (; indexed_ < edges_.size(); ++indexed_) trees_.unite(edges_[indexed_].u, edges_[indexed_].v);
}

}  // namespace cubesim::matrix
