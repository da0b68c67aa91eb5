// one-sided: each node hooks the edges within its tile, then those that leave it by remote access.
//
// Partition: blocks of a mesh, or ranges of vertices. A node has its own vertices' parents only.
// Messages:  gets climb from an edge's ends to their roots, and a compare-and-swap hooks the higher
//            root to the lower. Each waits for its reply, or with --batch all edges advance a step
//            at a time, in one message to each owner. There are two barriers.
// Cost:      the tile's edges, then a few round trips for each edge that leaves it.
// Source:    Balduzzi, Bernasconi, Fritschi and Haag, "Something with Connected Components",
//            "Distributed vertices". They leave the batching as future work.

#include <algorithm>

#include "programs/components/crossing.hpp"
#include "programs/components/sparse/core_forest.hpp"
#include "programs/components/sparse/global_forest.hpp"
#include "programs/components/sparse/operations.hpp"
#include "programs/components/sparse/sparse_program.hpp"
#include "sim/base/random.hpp"

namespace cubesim::sparse {
namespace {

struct Tile {
  std::vector<Index> roots;
  std::vector<Edge> boundary;  ///< As pointers, from a root here to a vertex elsewhere.
};

Tile hook_tile(Node& node, const Graph& graph, const Layout& layout,
               const std::vector<Vertex>& own) {
  Tile tile;
  std::vector<Edge> inner;
  for (Index index = 0; index < own.size(); ++index) {
    const Vertex u = own[index];
    node.charge(search_edge, graph.degree(u));
    layout.charge_places(node, graph.degree(u));
    graph.for_each_neighbour(u, [&](Vertex v) {
      const Place place = layout.place_of(v);
      if (place.node == node.id()) {
        if (u < v) inner.push_back({index, place.index});
      } else if ((u < v) == ((u + v) % 2 == 0)) {  // One end takes it, and either as often.
        tile.boundary.push_back({index, place.pointer(node.dim())});
      }
    });
  }
  CoreForest forest(node, static_cast<Vertex>(own.size()));
  forest.add(inner);
  tile.roots = forest.roots();
  for (Edge& edge : tile.boundary) {
    edge.u = Place{node.id(), tile.roots[edge.u]}.pointer(node.dim());
  }
  node.charge(load_edge, static_cast<double>(tile.boundary.size()));
  return tile;
}

/// The hooking of one edge, as steps that each start accesses and then use what they found.
class RemoteHook {
 public:
  explicit RemoteHook(Edge edge) : high_{edge.u, edge.u}, low_{edge.v, edge.v} {}

  bool done() const { return high_.at == low_.at; }

  void start_step(Remote& remote, const GlobalForest& forest) {
    if (at_roots()) {
      if (rank(high_.at) < rank(low_.at)) std::swap(high_, low_);
      remote.start_compare_and_swap(forest.parent_of(high_.at), high_.at, low_.at, high_.found);
      return;
    }
    for (Climber* const end : {&high_, &low_}) {
      if (!end->at_root) remote.start_get(forest.parent_of(end->at), end->found);
    }
  }

  void finish_step(Remote& remote, const GlobalForest& forest) {
    if (at_roots()) {
      const Pointer next = high_.found == high_.at ? low_.at : high_.found;
      high_ = {next, next};
      return;
    }
    for (Climber* const end : {&high_, &low_}) {
      end->at_root = end->at_root || end->found == end->at;
      if (end->at_root) continue;
      // Each climber shortens the path behind it.
      if (end->below != end->at) remote.start_put(forest.parent_of(end->below), end->found);
      *end = {end->found, end->at};
    }
  }

 private:
  struct Climber {
    Pointer at;
    Pointer below;  ///< Where it came from; `at` itself to begin with.
    Pointer found = 0;
    bool at_root = false;
  };

  /// Roots are ordered by a scramble of their names. In their own order, a path's edges hooked side
  /// by side would make one chain, which a last edge would then climb a step at a time.
  static std::uint64_t rank(Pointer root) { return Random(root).next(); }

  bool at_roots() const { return high_.at_root && low_.at_root; }

  Climber high_;
  Climber low_;
};

/// Hooks these edges side by side, and returns the number of steps that it took.
std::uint32_t hook_remotely(Node& node, Remote& remote, const GlobalForest& forest,
                            std::span<const Edge> edges) {
  std::vector<RemoteHook> hooks(edges.begin(), edges.end());
  node.allocate(sizeof(RemoteHook) * edges.size());
  std::uint32_t steps = 0;
  for (; !hooks.empty(); ++steps) {
    node.charge(examine_edge, static_cast<double>(hooks.size()));
    for (RemoteHook& hook : hooks) hook.start_step(remote, forest);
    remote.sync();
    for (RemoteHook& hook : hooks) hook.finish_step(remote, forest);
    std::erase_if(hooks, [](const RemoteHook& hook) { return hook.done(); });
  }
  node.release(sizeof(RemoteHook) * edges.size());
  return steps;
}

void hook_tiles_together(Node& node, const Problem& problem) {
  const bool batch = problem.option("batch") != 0;
  const Layout layout(problem);
  const std::vector<Vertex> own = layout.vertices_of(node.id());
  node.allocate(list_bytes(problem.graph(), own));
  Remote remote(node, batch ? Remote::Mode::batched : Remote::Mode::blocking);

  node.phase("local");
  const Tile tile = hook_tile(node, problem.graph(), layout, own);
  node.allocate(sizeof(Index) * own.size());
  GlobalForest forest(node, remote, tile.roots);
  node.charge(write_parent, forest.size());

  node.phase("global");
  const std::span<const Edge> boundary = tile.boundary;
  const std::size_t together = batch ? boundary.size() : 1;
  std::uint32_t steps = 0;
  for (std::size_t first = 0; first < boundary.size(); first += together) {
    steps += hook_remotely(node, remote, forest, boundary.subspan(first, together));
  }
  remote.barrier();

  std::vector<Index> hooked;
  for (Index index = 0; index < forest.size(); ++index) {
    if (tile.roots[index] == index && !forest.is_root(index)) hooked.push_back(index);
  }
  node.charge(read_parent, forest.size());
  steps += forest.double_pointers(std::move(hooked), {});

  node.phase("update");
  forest.update_leaves(tile.roots);
  submit_labels(node, forest.parents(), {static_cast<std::uint32_t>(boundary.size()), steps});
}

std::vector<Fact> boundary_facts(const Problem& /*problem*/, const std::vector<Counts>& counts) {
  double edges = 0;
  double steps = 0;
  for (const Counts& of_node : counts) {
    edges += of_node.at(0);
    steps = std::max<double>(steps, of_node.at(1));
  }
  return {{"boundary_edges", edges}, {"steps", steps}};
}

}  // namespace

Program one_sided() {
  Program program = vertex_program(
      "one-sided", "connected components: tiles joined by remote gets and compare-and-swaps",
      boundary_facts);
  program.options = {batch_option()};
  program.node = hook_tiles_together;
  // An edge between nodes is kept in a list. In a batch it also has a hook, and accesses under way.
  program.footprint = [](const Problem& problem, double edges) {
    const double crossing = edges * crossing_fraction(problem, MeshCut::blocks);
    return 16 * problem.n() + (problem.option("batch") != 0
                                   ? 56 * crossing + requests_footprint(problem, crossing)
                                   : 12 * crossing);
  };
  // An edge between nodes takes at least a request and a reply.
  program.messages = [](const Problem& problem, double edges) {
    const auto p = static_cast<double>(problem.nodes());
    const double accesses = 2 * edges * crossing_fraction(problem, MeshCut::blocks);
    return p * problem.dim +
           (problem.option("batch") != 0 ? std::min(accesses, 20 * p * p) : accesses);
  };
  return program;
}

}  // namespace cubesim::sparse
