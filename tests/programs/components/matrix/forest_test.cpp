#include "programs/components/matrix/forest.hpp"

#include <gmock/gmock.h>

#include <map>

#include "programs/components/matrix/operations.hpp"
#include "programs/components/matrix/partitions.hpp"
#include "programs/components/matrix/plain_forest.hpp"
#include "programs/graph/generate/generators.hpp"

namespace cubesim::matrix {
namespace {

using testing::ElementsAre;

struct SearchCounts : Meter {
  std::map<std::size_t, double> counts;
  std::vector<Edge> forest;

  SearchCounts() = default;
  SearchCounts(const std::vector<Edge>& edges, const Region& region) {
    grow_forest(*this, Graph::from_edges(8, edges), region, forest);
  }
  void charge(const Operation& operation, double count) override {
    counts[operation.index()] += count;
  }
  double of(const Operation& operation) { return counts[operation.index()]; }
};

TEST(Forest, ScansEveryRowButOnlyTheColumnsThatItReaches) {
  // Rows 0 and 1 of 8 bits. The search reaches 5 and 6, and never sees the edge between 2 and 5.
  SearchCounts search({{0, 5}, {0, 6}, {1, 5}, {1, 6}, {2, 5}}, {{0, 2}, {0, 8}});
  EXPECT_THAT(search.forest, ElementsAre(Edge{0, 5}, Edge{0, 6}, Edge{5, 1}));
  EXPECT_EQ(search.of(row_probe), 2 * 8);
  EXPECT_EQ(search.of(column_probe), 2 * 2);
  EXPECT_EQ(search.of(visit_vertex), 4);
  EXPECT_EQ(search.of(locate_row), 0);
}

TEST(Forest, ATriangleIsScannedBothWaysAndLocatesItsRows) {
  SearchCounts search({{0, 3}, {1, 3}, {3, 4}}, {{0, 4}, {0, 4}, true});
  EXPECT_THAT(search.forest, ElementsAre(Edge{0, 3}, Edge{3, 1}));
  EXPECT_EQ(search.of(row_probe), 3 + 2 + 1);
  EXPECT_EQ(search.of(column_probe), 1 + 2 + 3);
  EXPECT_EQ(search.of(locate_row), 1 + 2 + 3);
}

TEST(Forest, HasTheEdgesAndTheChargesOfThePapersFigure) {
  for (const char* const spec :
       {"random:n=150,density=0.8", "random:n=131,density=0.02", "path:n=70"}) {
    const Graph graph = GeneratorSpec::parse(spec).generate(1).graph;
    for (const Partition partition :
         {stripes_partition, rectangles_partition, triangle_partition, blocks_partition}) {
      for (const int dim : {0, 1, 4}) {
        for (NodeId node = 0; node < 1 << dim; ++node) {
          for (const Region& region : partition(graph.vertices(), dim, node)) {
            SearchCounts plain;
            SearchCounts quick;
            grow_forest(quick, graph, region, quick.forest);
            EXPECT_EQ(quick.forest, plain_forest(plain, graph, region));
            for (const Operation* const work :
                 {&row_probe, &column_probe, &locate_row, &visit_vertex}) {
              EXPECT_EQ(quick.of(*work), plain.of(*work))
                  << spec << ", node " << node << " of 2^" << dim;
            }
          }
        }
      }
    }
  }
}

TEST(Forest, OnlyABlockPaysForItsOriginOnEveryProbe) {
  const Region band{{0, 2}, {0, 8}};
  EXPECT_EQ(SearchCounts({{0, 5}}, band).of(offset_probe), 0);
  // Two rows of 4 bits, and column 5 of 2.
  EXPECT_EQ(SearchCounts({{0, 5}}, band.within({4, 8})).of(offset_probe), 2 * 4 + 2);
}

}  // namespace
}  // namespace cubesim::matrix
