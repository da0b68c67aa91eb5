#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "programs/components/matrix/operations.hpp"
#include "sim/platform/prices.hpp"
#include "tests/programs/components/matrix/matrix_run.hpp"

namespace cubesim::test {
namespace {

// The paper's constants on `textbook`. An edge is two words of 2 us.
constexpr double ts = 1 * us;
constexpr double tm = 10 * us;
constexpr double tc = 4 * us;
constexpr double alpha = 100 * us;

double merge_end(const std::string& program, int n, int dim, const Options& options = {}) {
  const Result result =
      run_on(textbook_with(), program, generated(fmt::format("complete:n={}", n)), dim, options);
  for (const Phase& phase : result.outcome.phases) {
    if (phase.name == "merge") return phase.end;
  }
  return NAN;
}

TEST(MatrixTimes, StripesEndTheirMergeAtThePapersFormula) {
  // 512 * 15/8 + 63 * 14 * 3 + 100 * 3
  EXPECT_NEAR(merge_end("stripes", 64, 3), 3906 * us, 1e-9 * 3906 * us);
  for (const int n : {256, 768}) {
    for (int d = 1; d <= 8; ++d) {
      const double p = 1 << d;
      const double formula = n * n / p * (2 - 1 / p) * ts + (n - 1) * (tm + tc) * d + alpha * d;
      EXPECT_NEAR(merge_end("stripes", n, d), formula, 1e-9 * formula) << "n " << n << ", d " << d;
    }
  }
}

TEST(MatrixTimes, RectanglesAndTriangleStayWithinTheirWorstCases) {
  constexpr int n = 256;
  for (int d = 1; d <= 8; ++d) {
    const double p = 1 << d;
    EXPECT_LE(merge_end("rectangles", n, d),
              2 * n * n / p * ts + std::min(6 * n, (n - 1) * d) * (tm + tc) + alpha * d);
    EXPECT_LE(merge_end("triangle", n, d),
              n * (n - 1) / p * ts + (n - 1) * (tm + tc) * d + alpha * d);
  }
}

TEST(MatrixTimes, BlocksStayWithinTheDocumentedBound) {
  constexpr int n = 256;
  for (int d = 1; d <= 8; ++d) {
    EXPECT_LE(merge_end("blocks", n, d), n * n * ts / (1 << d) + 3.5 * n * (tm + tc) + alpha * d);
  }
}

TEST(MatrixTimes, SmallRunsTakeTheTimesWorkedOutByHand) {
  // Node 1 holds an 8 by 8 square off the diagonal: 128 probes, then 15 edges to node 0, which has
  // merged them at 128 + 100 + 15 * 14 = 438. Node 2 holds the same, merges the 7 edges that node 3
  // sent at 64 + 100 + 28, and at 262 sends 15, which are there at 422. So 438 + 150.
  EXPECT_NEAR(merge_end("rectangles", 16, 2), 588 * us, 1e-12);
  // Node 1 holds two triangles of 28 cells, each probed twice, and sends their 14 edges.
  EXPECT_NEAR(merge_end("blocks", 16, 1), (112 + 100 + 14 * 14) * us, 1e-12);
  // Node 0 scans 8 rows of 16 and 8 columns of 8. Node 1's 7 edges arrive just then: 64 + 100 + 28.
  EXPECT_NEAR(merge_end("squares", 16, 1), (192 + 70) * us, 1e-12);
}

TEST(MatrixTimes, SurchargesFallOnTheWorkThatTheyName) {
  // How many of an operation lie on the critical path, if each costs far more than all else.
  const auto count = [](const std::string& operation, const char* program, const char* graph) {
    const Platform platform = textbook_with({{"operations." + operation, "1s"}});
    return std::floor(run_on(platform, program, generated(graph), 1).outcome.time);
  };
  // Node 0's stripe spans a complete graph, so none of node 1's 15 edges joins anything. On a path
  // the stripes have only the edge from 7 to 8 in common.
  EXPECT_EQ(count("cycle_edge", "stripes", "complete:n=16"), 15);
  EXPECT_EQ(count("cycle_edge", "stripes", "path:n=16"), 1);
  // 8 rows of 16, and 8 columns of 8.
  EXPECT_EQ(count("offset_probe", "rectangles", "complete:n=16"), 128 + 64);
  EXPECT_EQ(count("offset_probe", "stripes", "complete:n=16"), 0);
  // Node 1 of blocks holds two triangles of 28 cells, stored as the triangle's runs are.
  EXPECT_EQ(count("locate_row", "blocks", "complete:n=16"), 2 * 28);
}

TEST(MatrixTimes, AStoredPlatformWithSurchargesKeepsItsTimes) {
  // The prices that ncube-1 had, and the times that an earlier release gave with them.
  Platform stored = load_platform("ncube-1");
  stored.operations = {{"row_probe", 55.49 * us},   {"column_probe", 32.73 * us},
                       {"locate_row", 28.53 * us},  {"offset_probe", 5.712 * us},
                       {"merge_edge", 0},           {"cycle_edge", 437.6 * us},
                       {"label_vertex", 963.2 * us}};
  const std::vector<std::pair<std::string, double>> times{
      {"stripes", 0.32504248},  {"rectangles", 0.297774048},  {"triangle", 0.27092606},
      {"squares", 0.257872816}, {"host-stripes", 0.56012698}, {"host-rectangles", 0.378719287},
      {"blocks", 0.227792704}};
  const Input input = generated("random:n=96,density=0.8");
  for (const auto& [program, time] : times) {
    EXPECT_NEAR(run_on(stored, program, input, 3).outcome.time / time, 1, 1e-6) << program;
  }
}

TEST(MatrixTimes, BuiltInPlatformsPriceTheSameWorkAlike) {
  for (const std::string& name : builtin_platform_names()) {
    const Platform platform = load_platform(name);
    // On two nodes, stripes and rectangles hold the same cells.
    const Input input = generated("random:n=64,density=0.8");
    EXPECT_EQ(run_on(platform, "stripes", input, 1).outcome.time,
              run_on(platform, "rectangles", input, 1).outcome.time)
        << name;
    // Two finds and a union are not free, nor cheaper than the two finds alone.
    EXPECT_GT(Prices(platform).price(matrix::merge_edge), 0) << name;
    EXPECT_EQ(Prices(platform).price(matrix::cycle_edge), 0) << name;
  }
}

TEST(MatrixTimes, TheBaselineScansEachRowOnce) {
  const Result result = run_on(textbook_with({{"operations.label_vertex", "3us"}}), "triangle",
                               generated("path:n=50"), 2);
  EXPECT_NEAR(result.sequential_time, (50 * 50 + 50 * 3) * us, 1e-12);
}

TEST(MatrixTimes, BlocksBeatThePapersProgramsOnTheNcubeBy15Percent) {
  const Platform ncube = load_platform("ncube-1");
  const std::vector<std::pair<std::string, Options>> rivals{{"stripes", {{"packet", 500}}},
                                                            {"rectangles", {{"packet", 500}}},
                                                            {"triangle", {{"packet", 500}}},
                                                            {"stripes", {}},
                                                            {"rectangles", {}},
                                                            {"triangle", {}},
                                                            {"squares", {}},
                                                            {"host-stripes", {}},
                                                            {"host-rectangles", {}}};
  for (const int n : {1024, 4096}) {
    const Input input = generated(fmt::format("random:n={},density=0.8", n));
    const double blocks = run_on(ncube, "blocks", input, 6).outcome.time;
    for (const auto& [name, options] : rivals) {
      EXPECT_LE(blocks, 0.85 * run_on(ncube, name, input, 6, options).outcome.time)
          << name << " at n = " << n;
    }
  }
}

}  // namespace
}  // namespace cubesim::test
