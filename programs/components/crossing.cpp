#include "programs/components/crossing.hpp"

#include <algorithm>
#include <cmath>

#include "sim/base/random.hpp"

namespace cubesim {
namespace {

double sampled_crossing_fraction(const Graph& graph, int dim) {
  const auto owner = [&](std::uint64_t v) { return (v << dim) / graph.vertices(); };
  constexpr int samples = 200;
  Random random(1);
  double seen = 0;
  double crossing = 0;
  for (int sample = 0; sample < samples; ++sample) {
    const auto v = static_cast<Vertex>(random.below(graph.vertices()));
    seen += graph.degree(v);
    graph.for_each_neighbour(v, [&](Vertex w) { crossing += owner(v) != owner(w) ? 1 : 0; });
  }
  return crossing / std::max(seen, 1.0);
}

}  // namespace

double crossing_fraction(const Problem& problem, MeshCut cut) {
  const auto nodes = static_cast<double>(problem.nodes());
  if (const double axes = problem.mesh_axes; axes > 0) {
    const double cut_axes = cut == MeshCut::blocks ? axes : 1;
    const double side = std::pow(problem.n(), 1 / axes);
    return cut_axes / axes * std::min(1.0, std::pow(nodes, 1 / cut_axes) / side);
  }
  if (problem.input && problem.graph().edges() > 0) {
    return sampled_crossing_fraction(problem.graph(), problem.dim);
  }
  return 1 - 1 / nodes;
}

double requests_footprint(const Problem& problem, double requests) {
  constexpr double bytes_a_message = 600;
  const auto nodes = static_cast<double>(problem.nodes());
  const double pairs = nodes * (problem.mesh_axes > 0 ? 2 * problem.mesh_axes : nodes);
  return bytes_a_message * pairs * -std::expm1(-requests / pairs);
}

}  // namespace cubesim
