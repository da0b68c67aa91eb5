// The model's time is discrete. Busy traffic amplifies any difference between two times, so two
// engines agree only if no rounding error passes from one event to the next.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace cubesim::simulation {

namespace ticks {

/// The times up to `limit`, which is a power of ten.
struct Decade {
  double limit;
  double per_second;
};

/// From 10^-8 s on: a double holds no higher power of ten than 10^22 exactly.
inline constexpr auto decades = [] {
  std::array<Decade, 318> all{};
  double power = 1;  // 10^i
  for (std::size_t i = 0; i <= 22; ++i, power *= 10) all[22 - i].per_second = power;
  for (std::size_t i = 23; i < all.size(); ++i) all[i].per_second = all[i - 1].per_second / 10;
  for (Decade& decade : all) decade.limit = 1e14 / std::max(decade.per_second, 1e-294);
  return all;
}();

inline double per_second(double time) {
  // The binary exponent times log10(2) gives the decade, or the one below.
  const int exponent = static_cast<int>(std::bit_cast<std::uint64_t>(time) >> 52) - 1023;
  const int guess = std::clamp((exponent * 78913 >> 18) + 9, 0, int{decades.size()} - 2);
  return decades[guess + (time >= decades[guess].limit ? 1 : 0)].per_second;
}

}  // namespace ticks

/// A tick is the fourteenth digit of the clock, so sums of round prices are exact.
inline double tick_at(double time) { return 1 / ticks::per_second(time); }

inline double to_tick(double time) {
  const double per_second = ticks::per_second(time);
  return (time * per_second + 0x1p52 - 0x1p52) / per_second;
}

/// When a transfer ends. An engine lets its `work` flow through the links at its share of their
/// bandwidth. That is a little short of the whole, so the engine knows in good time on which tick
/// to end it, whatever its own rounding.
class TransferTime {
 public:
  TransferTime() = default;
  TransferTime(double start, double words, double per_word)
      : start_(start), words_(words), per_word_(per_word) {}

  /// In seconds at the whole bandwidth. It is 0 for a transfer of a few ticks, which meets no
  /// other.
  double work() const {
    const double lead = this->lead();
    return seconds() > 2 * lead ? seconds() - lead : 0;
  }

  double end_alone() const { return to_tick(start_ + seconds()); }

  /// These take the time at which the work was done. A transfer that was slowed keeps its share of
  /// the links from then until its end.
  bool was_slowed(double done) const { return done - start_ > seconds() - lead() / 2; }
  double end_when_slowed(double done) const;

 private:
  double seconds() const { return words_ * per_word_; }

  /// The golden ratio keeps any multiple of the lead away from a whole number of ticks or steps.
  double lead() const {
    return 1.618033988749895 * std::max(seconds() * 0x1p-32, tick_at(start_ + seconds()));
  }

  double start_ = 0;
  double words_ = 0;
  double per_word_ = 0;
};

}  // namespace cubesim::simulation
