// The fast engine's sharing of links, against the textbook's way to max-min fairness.
#include "sim/engines/fast/sharing.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "sim/base/random.hpp"

namespace cubesim::simulation {
namespace {

struct PlainTransfer {
  Transfer* transfer;
  std::vector<int> wires;
  double left;  ///< Infinite once it is held.
  double rate = 0;
};

/// Progressive filling: all rates rise together, and those on a wire that is full stay.
void fill(std::vector<PlainTransfer>& transfers, int wires) {
  std::vector<double> room(wires, 1);
  std::vector<PlainTransfer*> rising;
  for (PlainTransfer& transfer : transfers) rising.emplace_back(&transfer)->rate = 0;
  while (!rising.empty()) {
    std::vector<int> users(wires);
    for (const PlainTransfer* const transfer : rising) {
      for (const int wire : transfer->wires) ++users[wire];
    }
    double rise = 1;
    for (int wire = 0; wire < wires; ++wire) {
      if (users[wire] > 0) rise = std::min(rise, room[wire] / users[wire]);
    }
    for (int wire = 0; wire < wires; ++wire) room[wire] -= rise * users[wire];
    std::erase_if(rising, [&](PlainTransfer* transfer) {
      transfer->rate += rise;
      return std::any_of(transfer->wires.begin(), transfer->wires.end(),
                         [&](int wire) { return room[wire] < 1e-12; });
    });
  }
}

PlainTransfer start_transfer(Sharing& sharing, double now, int wires, Random& random) {
  std::vector<int> route;
  std::vector<Wire> ends;
  for (std::uint64_t tries = 1 + random.below(4); tries > 0; --tries) {
    const int wire = static_cast<int>(random.below(wires));
    if (std::count(route.begin(), route.end(), wire) > 0) continue;
    route.push_back(wire);
    ends.push_back({wire, wire + 1});
  }
  // Equal sizes make transfers end together.
  const double work = random.below(2) == 0 ? 1.0 + random.below(2) : 0.1 + 3 * random.unit();
  return {&sharing.add(now, ends, work), route, work};
}

TEST(Sharing, GivesTheRatesAndTheEndsOfAPlainSolver) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int wires = 2 + static_cast<int>(random.below(30));
    Sharing sharing;
    std::vector<PlainTransfer> all;
    double now = 0;
    for (int step = 0; step < 60 || !all.empty(); ++step) {
      for (auto count = step < 60 ? random.below(4) : 0; count > 0; --count) {
        all.push_back(start_transfer(sharing, now, wires, random));
      }
      std::erase_if(all, [&](const PlainTransfer& one) {
        const bool goes = one.left == endless && random.below(2) == 0;
        if (goes) sharing.remove(now, *one.transfer);
        return goes;
      });
      sharing.settle();
      fill(all, wires);

      double first_end = endless;
      for (const PlainTransfer& one : all) {
        ASSERT_NEAR(Sharing::rate_of(*one.transfer), one.rate, 1e-10);
        first_end = std::min(first_end, now + one.left / one.rate);
      }
      ASSERT_THAT(sharing.next_end(), testing::DoubleNear(first_end, 1e-8));

      const double next = std::min(sharing.next_end(), now + random.unit());
      for (PlainTransfer& one : all) one.left -= one.rate * (next - now);
      now = next;
      if (now < sharing.next_end()) continue;
      sharing.for_each_ending([&](Transfer& ended) {
        const auto one = std::find_if(all.begin(), all.end(), [&](const PlainTransfer& other) {
          return other.transfer == &ended;
        });
        EXPECT_NEAR(one->left, 0, 1e-8);
        one->left = endless;
        sharing.hold(now, ended);
      });
    }
  }
}

TEST(Sharing, AShortTransferKeepsItsDigitsBesideALongOne) {
  const std::array<Wire, 1> wire{{{0, 1}}};
  Sharing sharing;
  std::vector<Transfer*> all{&sharing.add(0, wire, 1e12), &sharing.add(0, wire, 1e12)};
  sharing.settle();
  all.push_back(&sharing.add(0x1p30, wire, 0.1));
  sharing.settle();
  // A third of the wire. The work that was served before, 2^29, would blur 0.1 by 2^-24.
  EXPECT_EQ(sharing.next_end(), 0x1p30 + 0.3);
  EXPECT_EQ(all[2]->cohort->end - all[2]->cohort->bundle.served, 0.1);
  for (Transfer* const transfer : all) sharing.remove(0x1p30, *transfer);
}

}  // namespace
}  // namespace cubesim::simulation
