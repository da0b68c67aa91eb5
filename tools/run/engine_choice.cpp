#include "tools/run/engine_choice.hpp"

#include <algorithm>

#include "programs/core/launcher.hpp"
#include "sim/platform/wiring.hpp"
#include "tools/run/memory_budget.hpp"

namespace cubesim {

bool suits_actors(const Program& program, const Problem& problem, const GraphEstimate& graph,
                  const Platform& platform, const RunSettings& settings) {
  constexpr int most_dim = 10;
  if (is_mpi(program) || problem.dim > std::min(most_dim, most_actors_dim(platform, settings))) {
    return false;
  }
  // There all nodes hold their data at once, where the fast engine runs many to their end in turn.
  constexpr double most_bytes = 1 << 30;
  if (estimated_memory(program, problem, graph) > most_bytes) return false;
  // Most messages go to a neighbour in the cube, however far off the network puts that.
  const auto wiring = make_wiring(platform.network.topology, problem.dim);
  double hops = 0;
  for (int k = 0; k < problem.dim; ++k) hops += 1.0 * wiring->hops(0, 1 << k) / problem.dim;
  return hops * estimated_messages(program, problem, graph) <= most_light_hops;
}

bool suits_actors(const Program& program, const Problem& problem, const Machine& machine) {
  GraphEstimate graph{};
  if (problem.input) {
    graph = {.vertices = problem.n(),
             .edges = static_cast<double>(problem.graph().edges()),
             .mesh_axes = static_cast<int>(problem.input->mesh_sides.size())};
  }
  return suits_actors(program, problem, graph, machine.platform, machine.settings);
}

}  // namespace cubesim
