#include "programs/graph/generate/catalogue.hpp"

namespace cubesim {
namespace {

using Settings = const GeneratorSettings&;

/// Graph::from_edges holds the edges and the lists at once.
double list_bytes(double vertices, double edges) { return 8 * vertices + 16 * edges; }

template <int EdgesPerTenVertices, int SpareBytesPerVertex = 0>
GraphEstimate linear_estimate(Settings settings) {
  const double n = settings.vertices;
  const double edges = (n - 1) * EdgesPerTenVertices / 10;
  return {n, edges, list_bytes(n, edges) + SpareBytesPerVertex * n};
}

GraphEstimate path_estimate(Settings settings) {
  GraphEstimate path = linear_estimate<10, 8>(settings);
  if (settings.order == PathOrder::natural) path.mesh_axes = 1;
  return path;
}

GraphEstimate random_estimate(Settings settings) {
  const double n = settings.vertices;
  const double pairs = n * (n - 1) / 2;
  const double matrix_bytes =
      n * 8 * static_cast<double>(Graph::words_per_row(settings.size)) + 16 * n;
  const bool dense = settings.highest_density >= bit_matrix_density;
  return {n, pairs * settings.mean_density(),
          dense ? matrix_bytes : list_bytes(n, pairs * settings.highest_density)};
}

Graph build_random(Settings settings, Random& random) {
  return random_graph(settings.size, settings.draw_density(random), random);
}

template <int Axes>
GraphEstimate mesh_estimate(Settings settings) {
  const double n = settings.vertices;
  const double links = Axes * n * std::min(1.0, (settings.size - 1) / 2.0);
  return {n, links * settings.mean_density(), list_bytes(n, links * settings.highest_density),
          Axes};
}

template <int Axes>
Graph build_mesh(Settings settings, Random& random) {
  return mesh_graph(settings.size, Axes, settings.draw_density(random), random);
}

}  // namespace

const std::vector<Generator>& generator_catalogue() {
  static const std::vector<Generator> catalogue{
      {{"random", "random:n=256,density=0.8",
        "each pair is an edge with this density (or a range, 0.7..0.9; or a mean degree=4)"},
       1,
       {"n", "density", "degree"},
       "0.7..0.9",
       random_estimate,
       build_random},
      {{"complete", "complete:n=64", "every pair is an edge"},
       1,
       {"n"},
       "1",
       random_estimate,
       build_random},
      {{"empty", "empty:n=64", "no edges"}, 1, {"n"}, "0", random_estimate, build_random},
      {{"path", "path:n=64",
        "a chain; order=shuffled, zigzag or bit-reversed numbers it adversely"},
       1,
       {"n", "order"},
       "",
       path_estimate,
       [](Settings settings, Random& random) {
         return path_graph(settings.size, settings.order, random);
       }},
      {{"star", "star:n=64", "vertex 0 joined to every other"},
       1,
       {"n"},
       "",
       linear_estimate<10>,
       [](Settings settings, Random& /*random*/) { return star_graph(settings.size); }},
      {{"mesh2d", "mesh2d:side=500,density=0.4",
        "a square torus, each edge present with this density"},
       2,
       {"side", "density"},
       "0.4",
       mesh_estimate<2>,
       build_mesh<2>},
      {{"mesh3d", "mesh3d:side=100,density=0.2",
        "a cubic torus, each edge present with this density"},
       3,
       {"side", "density"},
       "0.2",
       mesh_estimate<3>,
       build_mesh<3>},
      {{"ad3", "ad3:n=1000", "each vertex picks 0 to 3 random neighbours"},
       1,
       {"n"},
       "",
       linear_estimate<15, 12>,
       [](Settings settings, Random& random) { return ad3_graph(settings.size, random); }},
      {{"mask", "mask:n=1000", "a circuit mask of n random wires, joined where they touch"},
       1,
       {"n"},
       "",
       linear_estimate<8, 130>,
       [](Settings settings, Random& random) { return mask_graph(settings.size, random); }},
  };
  return catalogue;
}

}  // namespace cubesim
