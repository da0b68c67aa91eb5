#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/tool.hpp"

namespace cubesim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST(Help, ShowsWhatAppliesToTheNamedProgram) {
  const std::string stripes = run_cubesim("run stripes --help").out;
  EXPECT_LE(std::count(stripes.begin(), stripes.end(), '\n'), 45) << stripes;
  EXPECT_THAT(stripes, AllOf(HasSubstr("--graph FILE"), HasSubstr("--packet"),
                             HasSubstr("The machine:"), HasSubstr("--help-all")));
  for (const char* const other :
       {"--group", "--words", "--unbuffered", "ARGS", "host-stripes", "--vias"}) {
    EXPECT_THAT(stripes, Not(HasSubstr(other)));
    EXPECT_THAT(run_cubesim("run stripes --help-all").out, HasSubstr(other));
  }
  EXPECT_THAT(run_cubesim("table reduce --dims 1 --help").out,
              AllOf(HasSubstr("--words"), Not(HasSubstr("--generate"))));
  EXPECT_THAT(run_cubesim("draw merge ./mine --help").out,
              AllOf(HasSubstr("-- ARGS"), Not(HasSubstr("--packet"))));
}

TEST(Help, AnUnknownFlagGetsTheNearestFew) {
  const Output output = run_cubesim("run stripes --processors 4");
  EXPECT_EQ(output.status, 2);
  EXPECT_THAT(output.err, AllOf(HasSubstr("the nearest are"), HasSubstr("--help-all")));
  EXPECT_LT(output.err.size(), 150U) << output.err;
  EXPECT_THAT(run_cubesim("run stripes --dims 4").err, HasSubstr("did you mean '--dim'"));
}

}  // namespace
}  // namespace cubesim::test
