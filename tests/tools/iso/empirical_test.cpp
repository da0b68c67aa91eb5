#include "tools/iso/empirical.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "programs/core/registry.hpp"
#include "sim/base/random.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/toy_programs.hpp"

namespace cubesim {
namespace {

std::vector<Observation> observed(const std::function<double(double n, double p)>& value) {
  std::vector<Observation> all;
  for (int dim = 4; dim <= 8; ++dim) {
    for (int n = 256; n <= 16384; n *= 2) all.push_back({1.0 * n, dim, value(n, 1 << dim)});
  }
  return all;
}

TEST(TermSum, RecoversAnExactSum) {
  const auto mesh = [](double n, double p) {
    return 3 * n / p + 5 * std::sqrt(n / p) + 7 * std::log2(p);
  };
  EXPECT_EQ(fit_term_sum(observed(mesh)).text(), "7 log p + 3 n/p + 5 n^(1/2)/p^(1/2)");
  const auto sorting = [](double n, double) { return 2 * n * std::log2(n); };
  EXPECT_EQ(fit_term_sum(observed(sorting)).text(), "2 n log n");
}

TEST(TermSum, SpendsNoTermsOnNoise) {
  Random random(1);
  const TermSum sum = fit_term_sum(observed([&](double n, double p) {
    return (n * n / p + 2000 * std::log2(p)) * (0.95 + 0.1 * random.unit());
  }));
  EXPECT_THAT(sum.text(), testing::MatchesRegex("[0-9.]+ log p \\+ [0-9.]+ n.2/p"));
}

TEST(EmpiricalModel, IsWithinFifteenPercentOnSixteenTimesTheNodes) {
  struct Case {
    const char* program;
    const char* generator;
    std::int64_t size;
  };
  for (const auto& [name, generator, size] : {Case{"bitonic-sort", "random", 8192},
                                              {"edge-split", "random", 512},
                                              {"hybrid", "mesh2d", 65536}}) {
    const Cell cell{&find_program(name), {}, load_platform("ncube-1"), size, 10, generator};
    const EmpiricalModel model =
        fit_empirical_model(cell, default_model_sizes(cell, size), {2, 3, 4, 5, 6}, {simulate, 2});
    const CellResult far = run_sweep({cell}, {simulate, 2}).front();
    EXPECT_FALSE(model.is_poor()) << name;
    EXPECT_NEAR(model.time.sum.at(size, 10) / far.mean("time"), 1, 0.15) << name;
    EXPECT_NEAR(model.sequential_time.sum.at(size, 10) / far.mean("sequential_time"), 1, 0.15);
  }
}

/// Its time jumps fivefold on 256 nodes, which the smaller cubes cannot foretell.
Program toy_with_a_cliff() {
  Program program = test::toy_program("cliff");
  program.cost = nullptr;
  program.node = [smooth = program.node](Node& node, const Problem& problem) {
    for (int times = problem.dim >= 8 ? 5 : 1; times > 0; --times) smooth(node, problem);
  };
  return program;
}

TEST(EmpiricalModel, KeepsItsHeldOutRunsOutOfTheFitThatTheyTest) {
  const Program cliff = toy_with_a_cliff();
  const Cell cell{&cliff, {}, load_platform("ncube-1")};
  const EmpiricalModel model =
      fit_empirical_model(cell, {100, 200, 400, 800, 1600}, {5, 6, 7, 8}, {simulate, 1});
  // The 5 runs at d = 8 are predicted at a fifth, and the 3 others at n = 1600 exactly.
  EXPECT_EQ(model.held_out_runs, 8);
  EXPECT_NEAR(model.time.worst_held_out_error, 0.8, 1e-6);
  EXPECT_NEAR(model.time.held_out_error, 0.8 * std::sqrt(5.0 / 8), 1e-6);
}

TEST(EmpiricalDeathTest, APoorFitDoesNotExtrapolate) {
  const auto predict = [](const char* dim, const char* flag) {
    test::exit_with_command(toy_with_a_cliff(), {"predict", "cliff", "--dim", dim, "--trials", "1",
                                                 "--output", "/dev/stderr", flag});
  };
  EXPECT_EXIT(predict("11", "--jobs=1"), testing::ExitedWithCode(1), "fits too poorly");
  EXPECT_EXIT(predict("9", "--jobs=1"), testing::ExitedWithCode(0), "nodes.: simulated");
  EXPECT_EXIT(predict("9", "--empirical"), testing::ExitedWithCode(1), "fits too poorly");
  EXPECT_EXIT(predict("8", "--empirical"), testing::ExitedWithCode(0), "THE FIT IS POOR");
}

}  // namespace
}  // namespace cubesim
