#include "sim/base/units.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "sim/base/random.hpp"
#include "tests/support/text_forms.hpp"

namespace cubesim {
namespace {

using test::refusal_of;
using testing::HasSubstr;

TEST(Units, ATimeIsTheDoubleNearestToItsText) {
  for (const char* text :
       {"350us", "350 us", "0.35ms", "0,35 ms", "350\u00b5s", "350 \u03bcs", "350US", "3.5e2us",
        "350000ns", " 0.00035s ", "350\u00a0us", "+350usec"}) {
    EXPECT_EQ(parse_time(text, "t"), 350e-6) << text;
  }
  EXPECT_EQ(parse_time("0", "t"), 0);
  EXPECT_FALSE(std::signbit(parse_time("-0us", "t")));
}

TEST(Units, ABadTimeIsRefusedByName) {
  const auto refusal = [](const char* text) {
    return refusal_of([&] { parse_time(text, "--startup"); });
  };
  EXPECT_THAT(refusal("350"), HasSubstr("--startup: '350' needs a unit"));
  EXPECT_THAT(refusal("350 parsecs"), HasSubstr("unknown unit"));
  EXPECT_THAT(refusal("-1us"), HasSubstr("negative"));
  EXPECT_THAT(refusal("1,500us"), HasSubstr("ambiguous"));
  EXPECT_THAT(refusal("1e999s"), HasSubstr("limit"));
  for (const char* text : {"inf", "nan us", "", "us"})
    EXPECT_THAT(refusal(text), HasSubstr("not a finite time"));
}

TEST(Units, ExactTimesComeBackToTheLastDigit) {
  EXPECT_EQ(exact_time(350e-6), "350us");
  EXPECT_EQ(exact_time(1.25e-3), "1.25ms");
  EXPECT_EQ(exact_time(1200), "1200s");
  Random random(1);
  for (int i = 0; i < 2000; ++i) {
    const double seconds = std::ldexp(random.unit(), static_cast<int>(random.below(100)) - 75);
    EXPECT_EQ(parse_time(exact_time(seconds), "t"), seconds) << exact_time(seconds);
  }
}

TEST(Units, WholeNumbersAreExactInEverySpelling) {
  EXPECT_EQ(as_integer("3.0"), 3);
  EXPECT_EQ(as_integer("1e3"), 1000);
  EXPECT_EQ(as_integer("-1.50E+01"), -15);
  EXPECT_EQ(as_integer("9007199254740993.0"), 9007199254740993);  // 2^53 + 1 is no double.
  for (const char* text : {"3.5", "1e-1", "1e19", "9223372036854775808", "3.0000000000000000001",
                           "0x10", "", "1e", "--1"}) {
    EXPECT_EQ(as_integer(text), std::nullopt) << text;
  }
  EXPECT_EQ(refusal_of([] { parse_integer("21", "--dim", 0, 20); }),
            "--dim: '21' is not a whole number from 0 to 20");
}

TEST(Units, Reals) {
  EXPECT_EQ(parse_real("0,75", "x"), 0.75);
  EXPECT_EQ(parse_real("1.5D+02", "x"), 150);
  for (const char* text : {"nan", "-inf", "1e999"})
    EXPECT_THAT(refusal_of([&] { parse_real(text, "x"); }), HasSubstr("finite"));
}

TEST(Units, Sizes) {
  EXPECT_EQ(parse_bytes("512KiB", "m"), 524288);
  EXPECT_EQ(parse_bytes("1.5 MB", "m"), 1500000);
  EXPECT_EQ(exact_bytes(524288), "512KiB");
  EXPECT_EQ(exact_bytes(1500000), "1500000B");
  EXPECT_THAT(refusal_of([] { parse_bytes("512", "m"); }), HasSubstr("needs a unit"));
}

TEST(Units, ForReadingFourDigitsAreEnough) {
  EXPECT_EQ(format_time(3906e-6), "3.906 ms");
  EXPECT_EQ(format_time(999.99e-6), "1 ms");
  EXPECT_EQ(format_time(0), "0 s");
  EXPECT_EQ(format_time(3599), "3599 s");
  EXPECT_EQ(format_time(5400), "1.5 hours");
  EXPECT_EQ(format_time(2 * 365.25 * 86400), "2 years");
  EXPECT_EQ(format_bytes(1.5 * 1024 * 1024), "1.5 MiB");
  EXPECT_EQ(format_bytes(1000), "1000 B");
}

}  // namespace
}  // namespace cubesim
