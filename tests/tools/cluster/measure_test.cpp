#include "sim/platform/platform_file.hpp"
#include "tests/tools/cluster/mpi_job.hpp"
#include "tools/cluster/price_fit.hpp"

namespace cubesim::test {
namespace {

/// So many times over that the samples outweigh the fit's pull towards the weights.
cluster::PriceFit fit_repeated(const std::vector<cluster::WorkSample>& samples,
                               const std::vector<double>& weights) {
  std::vector<cluster::WorkSample> all;
  for (int i = 0; i < 50; ++i) all.insert(all.end(), samples.begin(), samples.end());
  return cluster::fit_prices(all, weights);
}

TEST(PriceFit, FindsThePricesBehindExactTimes) {
  // At 2 and 50: 1000 * 2 + 10 * 50, 10 * 2 + 100 * 50, and 500 * 2.
  const auto fit = fit_repeated(
      {{2500, {1000, 10, 0}}, {5020, {10, 100, 0}}, {1000, {500}}, {1, {0, 0, 0}}}, {3, 12, 0});
  EXPECT_NEAR(fit.prices[0], 2, 0.02);
  EXPECT_NEAR(fit.prices[1], 50, 0.5);
  EXPECT_EQ(fit.samples, (std::vector{150, 100, 0}));
  EXPECT_LT(fit.typical_error, 0.01);
}

TEST(PriceFit, SharesByWeightWhatItCannotTellApart) {
  // Always together, at 8 a pair.
  const auto fit = fit_repeated({{80, {10, 10}}, {800, {100, 100}}}, {1, 3});
  EXPECT_NEAR(fit.prices[0], 2, 1e-6);
  EXPECT_NEAR(fit.prices[1], 6, 1e-6);
}

TEST(PriceFit, MakesNothingFree) {
  // The exact solution is 10 and -1.
  const auto fit = fit_repeated({{10, {1, 0}}, {9, {1, 1}}}, {1, 1});
  EXPECT_NEAR(fit.prices[0], 9.5, 0.25);
  EXPECT_THAT(fit.prices[1], testing::AllOf(testing::Gt(0.01), testing::Lt(0.5)));
}

TEST_F(MpiJob, MeasureWritesAPlatformThatTheSimulatorRuns) {
  // Four ranks make a cube of two nodes, a host, and one that sits out.
  const Output output = mpirun(4,
                               "cubesim-cluster measure stripes cannon --trials 1 --sizes 16 "
                               "--generate ad3:n=500 --output here.toml");
  ASSERT_EQ(output.status, 0) << output.err;
  const Platform platform = load_platform(here.path("here.toml"));
  EXPECT_EQ(platform.name, "here");
  for (const char* const key :
       {"network.startup", "network.per_word", "host.per_word", "node.instruction",
        "operations.merge_edge", "operations.multiply_add"}) {
    EXPECT_EQ(platform.sources.at(key).kind, Source::Kind::measured) << key;
  }
  EXPECT_GT(platform.network.startup, 0);
  EXPECT_GT(platform.operations.at("multiply_add"), 0);
  EXPECT_FALSE(platform.operations.contains("merge_key")) << "no program that ran charges it";
  EXPECT_GT(
      record(here.shell("cubesim run bitonic-sort --platform here.toml --format json"))["time_s"],
      0);
}

TEST_F(MpiJob, MeasureNeedsAPartner) {
  expect_failure(mpirun(1, "cubesim-cluster measure"), 2, "at least 2 ranks");
}

}  // namespace
}  // namespace cubesim::test
