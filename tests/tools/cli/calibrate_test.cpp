#include <gmock/gmock.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim::test {
namespace {

using testing::HasSubstr;

constexpr const char* measure_a_machine =
    "cubesim table stripes triangle --sizes 32,128 --dims 1,3 --trials 1 --metric time "
    "--platform textbook --set operations.merge_edge=37us --set operations.row_probe=2.5us "
    "--output runs.csv && ";

TEST(CalibrateCommand, FindsThePlatformBehindATableAndWritesOneThatRuns) {
  const Scratch scratch;
  const Output fit = scratch.shell(std::string(measure_a_machine) +
                                   "cubesim calibrate --platform textbook --measurements runs.csv "
                                   "--trials 1 --output mine.toml");
  ASSERT_EQ(fit.status, 0) << fit.err;
  EXPECT_THAT(fit.out, HasSubstr("mine, fitted to runs.csv"));
  EXPECT_THAT(fit.err, HasSubstr("no measurement depends on operations.multiply_add"));
  EXPECT_THAT(fit.err, HasSubstr("runs.csv: ignored entries in the columns 'stddev', 'min'"));
  const std::string toml = scratch.read("mine.toml");
  EXPECT_THAT(toml, HasSubstr(R"(merge_edge = { value = "37us", fitted = "to runs.csv" })"));
  EXPECT_THAT(toml, HasSubstr(R"(row_probe = { value = "2.5us", fitted = "to runs.csv" })"));
  EXPECT_THAT(toml, HasSubstr("# Residuals"));

  const Output again = scratch.shell(
      "cubesim calibrate --platform mine.toml --measurements runs.csv --trials 1 --jobs 1 "
      "--output mine.toml --format json");
  EXPECT_THAT(again.out, HasSubstr(R"("key": "operations.merge_edge")"));
  const std::size_t values = toml.find("\n#");
  EXPECT_EQ(scratch.read("mine.toml").substr(0, values), toml.substr(0, values));
  EXPECT_EQ(scratch.shell("cubesim run stripes --dim 1 --platform mine.toml").status, 0);
}

TEST(CalibrateCommand, TheShippedNcubeIsWhatTheDocumentedCommandWrites) {
  const Output output = Scratch().shell(
      "cubesim calibrate --measurements woo-sahni --output ncube-1.toml >/dev/null && "
      "diff ncube-1.toml '" CUBESIM_SOURCE_DIR "/platforms/ncube-1.toml'");
  EXPECT_EQ(output.status, 0) << output.out << output.err;
}

/// The fit takes twenty minutes of CPU.
TEST(CalibrateCommand, TheShippedCm5IsWithinTheStandardErrorsOfAFreshFit) {
  if (std::getenv("CUBESIM_SLOW_TESTS") == nullptr) GTEST_SKIP() << "CUBESIM_SLOW_TESTS is not set";
  const Output output = run_cubesim(
      "calibrate --platform cm-5 --measurements krishnamurthy-times --trials 1 "
      "--hold-out figure=block-times --format json");
  ASSERT_EQ(output.status, 0) << output.err;
  const nlohmann::json values = nlohmann::json::parse(output.out).at("values");
  EXPECT_EQ(values.size(), 4);
  for (const nlohmann::json& value : values) {
    EXPECT_NEAR(value["before"], value["fitted"], value["standard_error"]) << value["key"];
  }
}

/// A change to the model or to `hybrid` that calls for a new fit shows in its smallest run too.
TEST(CalibrateCommand, TheShippedCm5HasThePresentResidualOfItsSmallestRun) {
  const Output output = Scratch().shell(
      "time=$(cubesim run hybrid --platform cm-5 --dim 5 --generate mesh3d:side=57,density=0.2 | "
      "sed -n 's/^time  *\\(.*\\), simulated$/\\1/p') && test -n \"$time\" && "
      "grep \"186624 .* $time \" '" CUBESIM_SOURCE_DIR "/platforms/cm-5.toml'");
  EXPECT_EQ(output.status, 0) << output.out << output.err;
}

TEST(CalibrateCommand, RefusesBadUsageAndLosesNothing) {
  const Scratch scratch;
  const std::string rows = "program,metric,vertices,dim,value\nping-pong,time,16,1,1ms\n";
  scratch.write("runs.csv", rows);
  const std::vector<std::pair<std::string, std::string>> cases{
      {"--measurements missing.csv", "missing.csv"},
      {"--measurements runs.csv --output ./runs.csv", "would overwrite"},
      {"--measurements runs.csv", "no measurement depends on any free value"},
      {"--measurements runs.csv --hold-out dim=1", "leaves no measurement"},
      {"--free row_prob", "did you mean 'row_probe'"},
      {"--free network.ports", "cannot be fitted"},
      {"--free noise", "cannot be fitted"},
      {"--hold-out dim=9", "no such row"},
      {"--hold-out dim", "a column and a value"},
      {"--output nowhere/mine.toml", "nowhere"}};
  for (const auto& [arguments, message] : cases) {
    const Output output = scratch.shell("cubesim calibrate " + arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr(message));
  }
  EXPECT_EQ(scratch.read("runs.csv"), rows);
}

}  // namespace
}  // namespace cubesim::test
