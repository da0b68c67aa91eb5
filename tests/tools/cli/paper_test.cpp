#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/tool.hpp"

namespace cubesim::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

TEST(PaperCommand, ShowsAFigureBesideItsMeasurementsAndTestsItsClaims) {
  const Scratch scratch;
  const Output output = scratch.shell("cubesim paper 4.6 --trials 1 --plot stripes.svg");
  ASSERT_EQ(output.status, 0) << output.err;
  EXPECT_THAT(output.out, ContainsRegex("measured +0.61 +0.36 +0.20 +0.10\n +error"));
  EXPECT_THAT(output.out, HasSubstr("Absolute error over 35 cells"));
  EXPECT_THAT(
      output.out,
      ContainsRegex(
          "\nholds +For stripes, n must more than double.*"
          "\\(n = 16 to 4096, p = 2 to 64\\)\\.\n +no independent test: 5 prices were fitted"));
  EXPECT_THAT(output.out, HasSubstr("and not the network"));
  EXPECT_THAT(output.out, ContainsRegex("\ndoes not hold +On complete graphs"));
  EXPECT_THAT(scratch.read("stripes.svg"), HasSubstr("measured efficiency"));
}

TEST(PaperCommand, CsvHasEveryCellOfBothPartsOfAFigure) {
  const Output output = run_cubesim("paper 5.2 --trials 1 --format csv");
  EXPECT_THAT(output.out, testing::StartsWith("program,metric,vertices,dim,value,measured,error,"));
  EXPECT_EQ(std::count(output.out.begin(), output.out.end(), '\n'), 1 + 2 * 35);
}

TEST(PaperCommand, JsonHasTheErrorsAndVerdicts) {
  const Output output = run_cubesim("paper 4.7 --trials 1 --format json");
  EXPECT_THAT(output.out, ContainsRegex("\"efficiency_errors\": \\{[ \n]+\"cells\": 35,"));
  EXPECT_THAT(output.out, HasSubstr("\"holds\": true"));
  EXPECT_THAT(output.out, HasSubstr(R"("range": "n = 16 to 4096, p = 4 to 64")"));
}

TEST(PaperCommand, ShowsTheOtherPapersFiguresByName) {
  EXPECT_THAT(run_cubesim("paper stars").out,
              HasSubstr("checks of counted values are within their tolerance"));
  EXPECT_THAT(run_cubesim("paper stars --platform textbook").err,
              HasSubstr("platforms of their own"));
}

TEST(PaperCommand, AnUnknownFigureGetsTheKnownOnes) {
  const Output output = run_cubesim("paper 4.8");
  EXPECT_EQ(output.status, 2);
  EXPECT_THAT(output.err, HasSubstr("4.6, 4.7, 5.2, 6.3, 6.4, 6.5, 7.1"));
}

}  // namespace
}  // namespace cubesim::test
