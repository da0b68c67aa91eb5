#include "tools/calibrate/calibration.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "sim/base/text_lines.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Calibration fit_textbook(const std::string& rows, const std::vector<std::string>& free,
                         std::vector<bool> held_out = {}) {
  LineReader lines(memory_source("runs.csv", "program,metric,vertices,dim,value\n" + rows));
  const Measurements measurements = read_measurements(lines, "complete");
  held_out.resize(measurements.rows.size());
  const Platform platform = textbook_with();
  return calibrate(platform, free_keys(platform, free), measurements, held_out,
                   {.backend = simulate, .trials = 1});
}

// Stripes with merges of 25 us and a startup of 40 us, by the paper's formula, and then the labels
// to the host: n^2/p (2 - 1/p) + (n - 1)(25 + 4) d + 40 d + 40 + 2n.
constexpr const char* slow_merges =
    "stripes,time,16,1,739us\n"            // 192 + 435 + 40 + 72
    "stripes,time,16,3,1557us\n"           // 60 + 1305 + 120 + 72
    "stripes,efficiency,64,2,0.1798384\n"  // 4096 / 4 / (1792 + 3654 + 80 + 168)
    "stripes,speedup,32,1,0.5654335\n";    // 1024 / (768 + 899 + 40 + 104)

TEST(Calibration, RecoversPricesFromTimesSpeedupsAndEfficiencies) {
  const Calibration fit = fit_textbook(slow_merges, {"merge_edge", "startup"});
  EXPECT_NEAR(fit.platform.operations.at("merge_edge"), 25 * us, 0.01 * us);
  EXPECT_NEAR(fit.platform.network.startup, 40 * us, 0.01 * us);
  EXPECT_EQ(fit.platform.sources.at("network.startup").kind, Source::Kind::fitted);
  EXPECT_EQ(fit.platform.sources.at("network.per_word").kind, Source::Kind::assumed);
  EXPECT_THAT(fit.warnings, testing::IsEmpty());
}

TEST(Calibration, FitsAValueThatStartsAtZero) {
  // On textbook it takes 192 + 210 + 100 + 132 = 634 us. 16 labels make up the other 160.
  const Calibration fit = fit_textbook("stripes,time,16,1,794us\n", {"label_vertex"});
  EXPECT_NEAR(fit.values[0].value, 10 * us, 0.01 * us);
}

TEST(Calibration, GivesTheSamePricesFromAnyStartAndLeavesABound) {
  // These rows have a local minimum where a merged edge is all but free.
  Measurements measurements = load_measurements("woo-sahni");
  std::erase_if(measurements.rows, [](const Measurement& row) {
    return row.quantity.size != 256 || row.quantity.dim > 5 ||
           row.quantity.metric != Metric{"efficiency"};
  });
  const auto fit_from = [&](double merge_edge, double row_probe) {
    Platform start = load_platform("ncube-1");
    start.operations["merge_edge"] = merge_edge;
    start.operations["row_probe"] = row_probe;
    return calibrate(start, free_keys(start, {}), measurements,
                     std::vector<bool>(measurements.rows.size()),
                     {.backend = simulate, .trials = 1});
  };
  const Calibration fit = fit_from(0, 50 * us);
  EXPECT_EQ(fit.platform.host.speed, load_platform("ncube-1").host.speed);
  // Two finds cost more than testing one bit.
  EXPECT_GT(fit.platform.operations.at("merge_edge"), fit.platform.operations.at("row_probe"));
  EXPECT_EQ(fit_from(300 * us, 50 * us).platform.operations, fit.platform.operations);
  EXPECT_EQ(fit_from(1, 0).platform.operations, fit.platform.operations);
}

TEST(Calibration, KeepsValuesThatItCannotBetter) {
  // Many mixes of merge_edge and per_word give this time, and the platform has one of them.
  LineReader lines(memory_source("runs.csv",
                                 "program,metric,vertices,dim,value\n"
                                 "stripes,time,16,1,739us\n"));
  const Platform exact =
      textbook_with({{"operations.merge_edge", "25us"}, {"network.startup", "40us"}});
  const Calibration fit =
      calibrate(exact, free_keys(exact, {"merge_edge", "per_word"}),
                read_measurements(lines, "complete"), {false}, {.backend = simulate, .trials = 1});
  for (const FittedValue& value : fit.values) EXPECT_EQ(value.value, value.start) << value.key;
}

TEST(Calibration, AValueWhoseBestIsZeroIsStillFitted) {
  const Calibration fit =
      fit_textbook("stripes,time,16,1,739us\nstripes,time,16,3,1557us\nstripes,time,64,2,5694us\n",
                   {"merge_edge", "startup", "label_vertex"});
  EXPECT_EQ(fit.values[2].value, 0);
  EXPECT_THAT(fit.warnings, testing::Each(testing::Not(HasSubstr("no measurement depends"))));
}

TEST(Calibration, FitsTheHostsSpeed) {
  // The host merges 63 edges after 4096 probes, a startup and 126 words: 4448 + 630 / speed.
  const Calibration fit = fit_textbook("host-stripes,time,64,0,6968us\n", {"host.speed"});
  EXPECT_NEAR(fit.residuals[0].simulated, 6968 * us, 2 * us);
  EXPECT_LT(fit.platform.host.speed, 0.25);  // Packets hide some of the merging.
}

TEST(Calibration, HeldOutRowsAndRatiosArePredictedButNotFitted) {
  const Calibration fit = fit_textbook(
      std::string(slow_merges) + "stripes,time,16,2,1s\ntriangle,time_over_stripes,16,2,9\n",
      {"merge_edge", "startup"}, {false, false, false, false, true});
  EXPECT_NEAR(fit.values[0].value, 25 * us, 0.01 * us);
  EXPECT_TRUE(fit.residuals[4].held_out && fit.residuals[5].held_out);
  EXPECT_NEAR(fit.residuals[4].simulated, (112 + 870 + 80 + 72) * us, 0.5 * us);
}

TEST(Calibration, SaysWhatTheMeasurementsLeaveOpen) {
  // Every edge that is sent is merged, and stripes never locate a row.
  const Calibration fit =
      fit_textbook(slow_merges, {"merge_edge", "per_word", "startup", "locate_row"});
  EXPECT_THAT(fit.warnings,
              ElementsAre(HasSubstr("cannot tell operations.merge_edge and network.per_word apart"),
                          HasSubstr("no measurement depends on operations.locate_row")));
  EXPECT_TRUE(std::isnan(fit.values[0].standard_error));
  EXPECT_NEAR(fit.platform.network.startup, 40 * us, 0.5 * us);
  EXPECT_FALSE(fit.platform.operations.contains("locate_row"));
  EXPECT_THROW(fit_textbook(slow_merges, {"locate_row"}), InputError);
}

TEST(Calibration, PublishedValuesStayFixedByDefault) {
  EXPECT_THAT(
      free_keys(load_platform("ncube-1"), {}),
      ElementsAre("host.speed", "operations.column_probe", "operations.label_vertex",
                  "operations.locate_row", "operations.merge_edge", "operations.row_probe"));
  Platform textbook = textbook_with();
  textbook.sources["operations.row_probe"].kind = Source::Kind::published;
  EXPECT_THAT(free_keys(textbook, {}),
              testing::AllOf(testing::Contains("operations.merge_edge"),
                             testing::Not(testing::Contains("operations.row_probe"))));
}

}  // namespace
}  // namespace cubesim::test
