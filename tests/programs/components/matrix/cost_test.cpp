#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "programs/components/matrix/cost_terms.hpp"
#include "programs/core/candidates.hpp"
#include "sim/platform/prices.hpp"
#include "tests/programs/components/matrix/matrix_run.hpp"

namespace cubesim {
namespace {

Prediction formula_of(const Platform& platform, const std::string& name, double n, int dim,
                      const Options& options = {}, double density = 0.8) {
  const Problem problem{.dim = dim, .options = options, .beyond_size = n, .density = density};
  return find_program(name).cost(Prices(platform), problem);
}

void expect_formula_within(double tolerance, const Platform& platform, const std::string& name,
                           const Options& options, int n, int dim, double density = 0.8) {
  SCOPED_TRACE(fmt::format("{} on {} at n = {}, d = {}, with {}", name, platform.name, n, dim,
                           testing::PrintToString(options)));
  const test::Input input = test::generated(fmt::format("random:n={},density={}", n, density));
  const Result run = test::run_on(platform, name, input, dim, options);
  const Prediction formula = formula_of(platform, name, n, dim, options, density);
  EXPECT_NEAR(formula.time / run.outcome.time, 1, tolerance);
  EXPECT_NEAR(formula.sequential_time / run.sequential_time, 1, 1e-12);
  EXPECT_EQ(formula.chosen.size(), run.chosen.size());
  if (run.chosen.empty()) {
    EXPECT_NEAR(formula.node_memory / run.outcome.peak_node_memory, 1, 0.1);
  } else {
    // What the formula picks must be nearly as fast as the best, and one of those tried.
    const Result picked = test::run_on(platform, name, input, dim, formula.chosen);
    EXPECT_NEAR(picked.outcome.time / run.outcome.time, 1, tolerance);
    const Problem open = prepare_problem(find_program(name), {.dim = dim, .input = input});
    EXPECT_THAT(candidate_options(find_program(name), open), testing::Contains(formula.chosen));
  }
}

/// The paper's machine, and one whose processors spend 20 us on each word that they send or take.
std::vector<Platform> formula_platforms() {
  return {load_platform("ncube-1"),
          test::textbook_with({{"network.copy_per_word", "20us"}, {"host.copy_per_word", "20us"}})};
}

TEST(MatrixFormulas, AProcessorFinishesAfterItsLastIdleMoment) {
  using matrix::finish_time;
  // 5 of work at 0 and 2 at 3: never idle, so 7. With the second at 9: 11.
  EXPECT_EQ(finish_time({{0, 0, 5}, {3, 3, 2}}, 0), 7);
  EXPECT_EQ(finish_time({{0, 0, 5}, {9, 9, 2}}, 0), 11);
  // At time 6, 4/10 of a steady 5 is still to come, and the new 4: 6 + 2 + 4.
  EXPECT_EQ(finish_time({{0, 10, 5}, {6, 6, 4}}, 0), 12);
  // 8 edges come one a second. The first 4 join, for nothing, and the others take 3 each: 4 + 12.
  EXPECT_EQ(finish_time({{0, 8, 0, 8, 24}}, 4), 16);
}

TEST(MatrixFormulas, HostMergingByHand) {
  // 8 stripes of 8 rows of 64. A search takes 8 * 64 + 8 * 56 = 960 us, and a forest of 63 edges
  // takes 100 + 252 us to arrive. The host then never waits, and merges 8 * 63 edges of 10 us.
  const Prediction formula =
      formula_of(test::textbook_with(), "host-stripes", 64, 3, {{"packet", 64}}, 1);
  EXPECT_NEAR(formula.time, (960 + 352 + 5040) * test::us, 1e-12);
}

TEST(MatrixFormulas, AreNearlyExactInDimensionOrderOnCompleteGraphs) {
  for (const char* name : {"stripes", "rectangles", "triangle", "blocks"}) {
    for (const int dim : {0, 1, 4, 5}) {
      expect_formula_within(0.005, load_platform("ncube-1"), name, {}, 1024, dim, 1);
    }
  }
}

TEST(MatrixFormulas, AreWithinTwoPercentInDimensionOrder) {
  for (const Platform& platform : formula_platforms()) {
    for (const char* name : {"stripes", "rectangles", "triangle", "blocks"}) {
      for (const auto& [n, dim] : {std::pair{1000, 3}, {256, 6}, {1024, 8}}) {
        expect_formula_within(0.02, platform, name, {}, n, dim);
      }
    }
  }
}

TEST(MatrixFormulas, AreWithinFivePercentForPipelines) {
  const std::vector<std::pair<std::string, Options>> cases{{"stripes", {{"packet", 8}}},
                                                           {"rectangles", {{"packet", 100}}},
                                                           {"triangle", {{"packet", 100}}},
                                                           {"blocks", {{"packet", 8}}},
                                                           {"squares", {}},
                                                           {"squares", {{"group", 2}}},
                                                           {"squares", {{"group", 2}, {"keep", 2}}},
                                                           {"squares", {{"group", 8}}},
                                                           {"host-stripes", {}},
                                                           {"host-rectangles", {}},
                                                           {"host-rectangles", {{"packet", 50}}}};
  for (const Platform& platform : formula_platforms()) {
    for (const auto& [name, options] : cases) {
      for (const auto& [n, dim] : {std::pair{1000, 3}, {256, 4}, {256, 6}}) {
        expect_formula_within(0.05, platform, name, options, n, dim);
      }
    }
  }
}

TEST(MatrixFormulas, SquaresPicksTheFirstOfItsFastestGroups) {
  for (const Platform& platform : formula_platforms()) {
    for (const int dim : {1, 2, 5, 10, 17, 40}) {
      for (const double n : {2.0, 100.0, 1e4, 1e7, 1e18}) {
        std::vector<std::pair<double, std::int64_t>> times;
        for (std::int64_t group = 2; group <= std::int64_t{1} << dim; group *= 2) {
          times.emplace_back(formula_of(platform, "squares", n, dim, {{"group", group}}).time,
                             group);
        }
        const Prediction picked = formula_of(platform, "squares", n, dim);
        EXPECT_EQ(std::pair(picked.time, picked.chosen.at("group")),
                  *std::min_element(times.begin(), times.end()))
            << dim << " " << n;
      }
    }
  }
}

TEST(MatrixFormulas, FollowTheDensityWhereAStripeIsALoneRow) {
  for (const double density : {0.5, 1.0}) {
    expect_formula_within(0.05, load_platform("ncube-1"), "stripes", {}, 512, 12, density);
  }
}

TEST(MatrixFormulas, GiveSensibleFiguresAtEveryScale) {
  const Platform ncube = load_platform("ncube-1");
  for (const Program& program : matrix_programs()) {
    for (const int dim : {0, 1, 2, 7, 33, 62}) {
      for (const double n : {1.0, 2.0, 5.0, 1e3, 1e12, 1e40}) {
        for (const double density : {0.0, 0.8, 1.0}) {
          const Prediction formula = formula_of(ncube, program.name, n, dim, {}, density);
          const double efficiency = std::ldexp(formula.sequential_time / formula.time, -dim);
          // Half the matrix is the least that any of them reads.
          EXPECT_TRUE(efficiency > 0 && efficiency < 2.001 && std::isfinite(formula.node_memory))
              << program.name << " " << dim << " " << n << " " << density << ": " << efficiency;
        }
      }
    }
  }
}

}  // namespace
}  // namespace cubesim
