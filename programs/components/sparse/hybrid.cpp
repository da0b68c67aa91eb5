// hybrid: search locally, then join the stars by Shiloach-Vishkin. shiloach-vishkin: the same
// without the search.
//
// Partition: blocks of a mesh, or ranges of vertices, with their adjacency lists.
// Messages:  remote gets and puts, and arcs passed to their roots; four barriers an iteration.
// Cost:      a search of (n + m)/p, then at most log2 n iterations over the edges that are left.
// Source:    Krishnamurthy, Lumetta, Culler and Yelick, "Connected Components on Distributed Memory
//            Machines", section 4.7; Lumetta, Krishnamurthy and Culler for the global baseline.

#include "programs/components/crossing.hpp"
#include "programs/components/sparse/global_phase.hpp"
#include "programs/components/sparse/operations.hpp"
#include "programs/components/sparse/sparse_program.hpp"

namespace cubesim::sparse {
namespace {

enum class Start { local_search, single_vertices };

Tuning tuning_of(const Problem& problem) {
  const bool basic = problem.option("basic") != 0;
  const auto given = [&](const char* name) { return basic || problem.option(name) != 0; };
  return {.collapse = !given("no-collapse"),
          .postpone = !given("no-postpone"),
          .early_removal = !given("no-early-removal"),
          .unconditional = !given("no-unconditional"),
          .doubling = {.limit = problem.option("doublings", basic ? 1 : 0),
                       .synchronous = given("sync-doubling")}};
}

void hook_and_double(Node& node, const Problem& problem, Start start) {
  const Graph& graph = problem.graph();
  const Tuning tuning = tuning_of(problem);
  const Layout layout(problem);
  const std::vector<Vertex> own = layout.vertices_of(node.id());
  node.allocate(list_bytes(graph, own) + sizeof(Index) * own.size());
  Remote remote(node,
                problem.option("batch") != 0 ? Remote::Mode::batched : Remote::Mode::pipelined);

  node.phase("local");
  const bool searches = start == Start::local_search;
  LocalStars stars = searches ? search_locally(node, graph, layout, node.id(), own)
                              : single_stars(node, graph, layout, own);
  GlobalForest forest(node, remote, stars.root);
  node.charge(join_star, forest.size());
  layout.charge_places(node, stars.entries);
  node.charge(examine_edge, static_cast<double>(stars.arcs.size()));

  node.phase("global");
  GlobalPhase global(node, remote, forest, std::move(stars.arcs), tuning);
  const std::vector<Tally> tallies = global.run(searches);

  if (tuning.collapse && searches) {
    node.phase("update");
    forest.update_leaves(stars.root);
  }
  submit_labels(node, forest.parents(), tally_words(tallies));
}

Option tuning_switch(std::string name, std::string help) {
  return {.name = std::move(name), .help = std::move(help)};
}

Program hooking_program(std::string name, std::string summary, Start start) {
  Program program = vertex_program(std::move(name), std::move(summary),
                                   [](const Problem& problem, const std::vector<Counts>& counts) {
                                     return tally_facts(counts, problem.graph().vertices(),
                                                        tuning_of(problem).unconditional);
                                   });
  program.options = {
      tuning_switch("no-collapse", "leave edges pointing at leaves, and keep every vertex current"),
      tuning_switch("no-postpone", "pass edges up trees that are not yet stars; see --doublings"),
      tuning_switch("no-early-removal", "remove self-loops only after passing edges to the root"),
      tuning_switch("no-unconditional", "leave stagnant stars unhooked"),
      tuning_switch("sync-doubling", "hold a barrier after each pointer doubling"),
      {.name = "doublings",
       .value_name = "K",
       .help = "double pointers K times an iteration, not until every tree is a star",
       .min = 1},
      tuning_switch("basic", "switch every optimisation off, with one doubling an iteration"),
      batch_option()};
  program.node = [=](Node& node, const Problem& problem) { hook_and_double(node, problem, start); };
  // An edge between nodes is two arcs, each with a value, a request and a reply under way. Without
  // the local search, the others are arcs too.
  program.footprint = [=](const Problem& problem, double edges) {
    const double crossing = edges * crossing_fraction(problem, MeshCut::blocks);
    return 16 * problem.n() + 80 * crossing + requests_footprint(problem, 2 * crossing) +
           (start == Start::local_search ? 0 : 44) * (edges - crossing);
  };
  // In each of some dozens of steps, a node has one transfer for each node that its edges reach.
  program.messages = [](const Problem& problem, double edges) {
    const auto p = static_cast<double>(problem.nodes());
    return 40 * (p * problem.dim +
                 std::min(p * p, edges * crossing_fraction(problem, MeshCut::blocks) / 4));
  };
  return program;
}

}  // namespace

Program hybrid() {
  return hooking_program(
      "hybrid", "connected components: local search, then Shiloach-Vishkin between the nodes",
      Start::local_search);
}

Program shiloach_vishkin() {
  return hooking_program("shiloach-vishkin",
                         "connected components: hooking and pointer doubling over every vertex",
                         Start::single_vertices);
}

}  // namespace cubesim::sparse
