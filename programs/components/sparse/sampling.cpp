// sampling: node 0 contracts a random sample of the edges, until no edge is left.
//
// Partition: m/p edges a node.
// Messages:  in each iteration an all-reduce counts the edges, the sample is gathered at node 0,
//            and the new name of every vertex left is broadcast. The labels end at node 0.
// Cost:      a few iterations, each of s hooks on one node and up to m/p renamed edges on all.
// Source:    Gianinazzi, Kalvoda, De Palma, Besta and Hoefler, "Communication-Avoiding Parallel
//            Minimum Cuts and Connected Components"; the constants are those of their program.

#include <cmath>
#include <numeric>

#include "programs/components/sparse/core_forest.hpp"
#include "programs/components/sparse/edge_share.hpp"
#include "programs/components/sparse/operations.hpp"
#include "programs/components/sparse/sparse_program.hpp"
#include "sim/api/collectives.hpp"
#include "sim/base/random.hpp"

namespace cubesim::sparse {
namespace {

/// s = (1 + delta) n^(1 + epsilon/2), unless the user gave it.
double sample_size(const Problem& problem) {
  constexpr double epsilon = 0.09;
  constexpr double delta = 0.2;
  const double usual = (1 + delta) * std::pow(static_cast<double>(problem.size), 1 + epsilon / 2);
  return static_cast<double>(problem.option("sample", static_cast<std::int64_t>(usual)));
}

/// That fraction of the edges, rounded up and drawn with replacement, or else all of them.
std::vector<Edge> draw_sample(Node& node, const std::vector<Edge>& edges, double fraction,
                              Random& random) {
  const double wanted = std::ceil(fraction * static_cast<double>(edges.size()));
  if (wanted >= static_cast<double>(edges.size())) return edges;
  std::vector<Edge> sample(static_cast<std::size_t>(wanted));
  for (Edge& edge : sample) edge = edges[random.below(edges.size())];
  node.charge(sample_edge, wanted);
  return sample;
}

/// Numbers the sample's components from 0, and returns the number of each vertex's.
std::vector<Vertex> contract(Node& node, const std::vector<Edge>& sample, Vertex& vertices) {
  node.allocate(sizeof(Edge) * sample.size());
  CoreForest forest(node, vertices);
  forest.add(sample);
  node.release(sizeof(Edge) * sample.size());

  std::vector<Vertex> names = forest.roots();
  node.charge(update_vertex, vertices);
  vertices = 0;
  for (Vertex v = 0; v < names.size(); ++v) names[v] = names[v] == v ? vertices++ : names[names[v]];
  return names;
}

void rename_edges(Node& node, std::vector<Edge>& edges, const std::vector<Vertex>& names) {
  node.allocate(sizeof(Vertex) * names.size());
  node.charge(load_edge, static_cast<double>(edges.size()));
  node.charge(read_parent, 2 * static_cast<double>(edges.size()));
  for (Edge& edge : edges) edge = {names[edge.u], names[edge.v]};
  std::erase_if(edges, [](const Edge& edge) { return edge.u == edge.v; });
  node.charge(write_parent, 2 * static_cast<double>(edges.size()));
  node.release(sizeof(Vertex) * names.size());
}

void sample_and_contract(Node& node, const Problem& problem) {
  const bool is_root = node.id() == 0;
  std::vector<Edge> edges = edge_share(problem, node.id());
  Vertex vertices = problem.graph().vertices();
  // Not stream 0, which made the graph.
  Random random(problem.seed, node.id() + 1);

  node.phase("global");
  std::vector<Vertex> labels(is_root ? vertices : 0);
  std::iota(labels.begin(), labels.end(), 0);
  node.charge(write_parent, static_cast<double>(labels.size()));
  node.allocate(sizeof(Edge) * edges.size() + sizeof(Vertex) * labels.size());

  std::uint32_t iterations = 0;
  while (const std::uint64_t left = all_reduce(node, std::uint64_t{edges.size()})) {
    ++iterations;
    const double fraction = sample_size(problem) / static_cast<double>(left);
    std::vector<Vertex> names;
    if (const auto sample = gather(node, draw_sample(node, edges, fraction, random)); is_root) {
      names = contract(node, sample, vertices);
    }
    names = broadcast(node, std::move(names));
    rename_edges(node, edges, names);
    for (Vertex& label : labels) label = names[label];
    node.charge(update_vertex, static_cast<double>(labels.size()));
  }
  if (is_root) submit_labels(node, std::move(labels), {iterations});
}

std::vector<Fact> sampling_facts(const Problem& problem, const std::vector<Counts>& counts) {
  return {{"iterations", static_cast<double>(counts.front().at(0))},
          {"sample_size", sample_size(problem)}};
}

}  // namespace

Program sampling() {
  Program program =
      edge_program("sampling", "connected components: samples of the edges contracted on one node",
                   sampling_facts);
  program.options = {{.name = "sample",
                      .value_name = "EDGES",
                      .help = "the edges in a sample; by default 1.2 n^1.045",
                      .min = 1}};
  program.node = sample_and_contract;
  // The broadcast puts a name for every vertex on its way to up to half the nodes at once.
  program.footprint = [](const Problem& problem, double edges) {
    const auto n = static_cast<double>(problem.size);
    return 1.5 * n * static_cast<double>(problem.nodes()) + 8 * edges +
           16 * std::min(edges, sample_size(problem)) + 4 * n;
  };
  return program;
}

}  // namespace cubesim::sparse
