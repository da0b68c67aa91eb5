#include "programs/components/checker.hpp"

#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "programs/components/crossing.hpp"
#include "programs/components/union_find.hpp"
#include "sim/base/random.hpp"

namespace cubesim {
namespace {

using testing::ElementsAre;

/// The components are {0, 2, 4}, {1, 3} and {5}.
const GraphInput three_components{Graph::from_edges(6, {{0, 2}, {4, 2}, {2, 4}, {3, 1}, {5, 5}})};

std::string verdict_on(const std::vector<Vertex>& labels) {
  try {
    check_components(three_components, labels);
  } catch (const WrongAnswer& error) {
    return error.what();
  }
  return "right";
}

TEST(Checker, AcceptsAnyNamesForTheRightSets) {
  const Answer answer = check_components(three_components, std::vector<Vertex>{9, 0, 9, 0, 9, 70});
  EXPECT_THAT(answer.labels, ElementsAre(0, 1, 0, 1, 0, 5));
  EXPECT_EQ(answer.facts[0].value, 3);
  EXPECT_EQ(answer.facts[1].value, 3);
  EXPECT_EQ(three_components.graph.edges(), 3U);
}

TEST(Checker, RefusesSplitJoinedAndMissingLabels) {
  EXPECT_EQ(verdict_on({0, 1, 0, 1, 4, 5}),
            "vertices 0 and 4 are connected but have different labels");
  EXPECT_EQ(verdict_on({0, 1, 0, 1, 0, 1}),
            "vertices 1 and 5 are not connected but have the same label");
  EXPECT_EQ(verdict_on({0, 1, 0, 1, 0}), "it has 5 labels for 6 vertices");
}

TEST(Crossing, FollowsTheGraphsShape) {
  // Of a 100 x 100 torus on 16 nodes, blocks cut 4 lines in 100 each way, and ranges 16 one way.
  const Problem mesh{.dim = 4, .size = 10'000, .mesh_axes = 2};
  EXPECT_NEAR(crossing_fraction(mesh, MeshCut::blocks), 0.04, 1e-12);
  EXPECT_NEAR(crossing_fraction(mesh, MeshCut::ranges), 0.08, 1e-12);
  EXPECT_EQ(crossing_fraction({.dim = 4, .size = 10'000}, MeshCut::blocks), 15.0 / 16);

  const auto of_pairs = [](Vertex distance) {
    std::vector<Edge> edges;
    for (Vertex v = 0; v < 64; ++v) edges.push_back({v, v ^ distance});
    const auto input = std::make_shared<GraphInput>(GraphInput{Graph::from_edges(64, edges)});
    return crossing_fraction({.dim = 3, .size = 64, .input = input}, MeshCut::ranges);
  };
  EXPECT_EQ(of_pairs(4), 0);
  EXPECT_EQ(of_pairs(8), 1);
}

TEST(UnionFind, AgreesWithRelabellingAsItGrowsFromATableToAnArray) {
  constexpr Vertex n = 700;
  Random random(3);
  UnionFind sets(n);
  std::vector<Vertex> names(n);
  std::iota(names.begin(), names.end(), 0);
  for (int step = 0; step < 900; ++step) {
    const Vertex span = step < 60 ? 40 : n;
    const auto u = static_cast<Vertex>(random.below(span));
    const auto v = static_cast<Vertex>(random.below(span));
    ASSERT_EQ(sets.unite(u, v), names[u] != names[v]);
    std::replace(names.begin(), names.end(), Vertex{names[u]}, Vertex{names[v]});
    ASSERT_EQ(sets.find(u), sets.find(v));
  }
}

TEST(Graph, ListsAndBitRowsGiveTheSameNeighbours) {
  Random random(5);
  for (const Vertex n : {1, 63, 64, 65, 200}) {
    std::vector<Edge> edges;
    std::set<std::pair<Vertex, Vertex>> cells;
    std::vector<std::uint64_t> bits(n * Graph::words_per_row(n));
    for (Vertex u = 0; u < n; ++u) {
      for (Vertex v = u + 1; v < n; ++v) {
        if (random.unit() > 0.3) continue;
        edges.push_back({v, u});
        cells.insert({{u, v}, {v, u}});
        bits[u * Graph::words_per_row(n) + v / 64] |= std::uint64_t{1} << v % 64;
      }
    }
    for (const Graph& graph : {Graph::from_edges(n, edges), Graph::from_upper_triangle(n, bits)}) {
      EXPECT_EQ(graph.edges(), edges.size());
      for (Vertex v = 0; v < n; ++v) {
        const VertexRange range{static_cast<Vertex>(random.below(n)),
                                static_cast<Vertex>(random.below(n + 1))};
        std::vector<Vertex> expected;
        for (Vertex w = range.begin; w < range.end; ++w) {
          if (cells.contains({v, w})) expected.push_back(w);
        }
        std::vector<Vertex> found;
        graph.for_each_neighbour(v, range, [&](Vertex w) { found.push_back(w); });
        ASSERT_EQ(found, expected);
      }
    }
  }
}

}  // namespace
}  // namespace cubesim
