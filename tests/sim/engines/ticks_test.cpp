#include "sim/engines/common/ticks.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>

#include "sim/base/random.hpp"

namespace cubesim::simulation {
namespace {

TEST(Ticks, AreTheFourteenthDigit) {
  EXPECT_EQ(to_tick(0), 0);
  EXPECT_EQ(to_tick(0.1e-6 + 0.2e-6), 0.3e-6);
  EXPECT_EQ(to_tick(1.0 / 3), 0.33333333333333);
  EXPECT_EQ(to_tick(2e5 / 3), 66666.666666667);
  Random random(1);
  for (int i = 0; i < 5000; ++i) {
    const double time = std::pow(10, -9 + 23 * random.unit());
    const double tick = to_tick(time);
    ASSERT_EQ(tick, std::stod(fmt::format("{:.13e}", tick))) << time;
    ASSERT_LE(std::abs(tick - time), 0.53 * tick_at(time))
        << time;  // With the rounding of doubles.
    ASSERT_GE(tick_at(time), time * 1e-14 * 0.999) << time;
    ASSERT_LE(tick_at(time), time * 1e-13 * 1.001) << time;
  }
  EXPECT_NEAR(to_tick(1.5e308), 1.5e308, 1e296);
}

TEST(Ticks, ATransferEndsWithinAMillionthOfItsTimeAndNeverBeforeItsWork) {
  Random random(2);
  for (int i = 0; i < 5000; ++i) {
    const double start = to_tick(std::pow(10, -6 + 12 * random.unit()));
    const double words = std::floor(std::pow(10, 5 * random.unit()));
    const double per_word = std::pow(10, -10 + 6 * random.unit());
    const TransferTime time(start, words, per_word);
    if (time.work() == 0) continue;
    ASSERT_FALSE(time.was_slowed(start + time.work()));
    ASSERT_GE(time.end_alone(), start + time.work());

    const double done = start + words * per_word * (1 + 5 * random.unit());
    ASSERT_TRUE(time.was_slowed(done));
    ASSERT_GE(time.end_when_slowed(done), done);
    ASSERT_LE(time.end_when_slowed(done), done + words * per_word / 756'000 + 2 * tick_at(done));
  }
}

TEST(Ticks, EqualSharesOfALinkStayExact) {
  for (const double sharers : {2, 3, 7, 64}) {
    const TransferTime time(100e-6, 37, 2e-6);
    EXPECT_EQ(time.end_when_slowed(100e-6 + sharers * time.work()),
              to_tick(100e-6 + sharers * 74e-6));
  }
}

}  // namespace
}  // namespace cubesim::simulation
