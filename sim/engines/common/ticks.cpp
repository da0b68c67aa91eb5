#include "sim/engines/common/ticks.hpp"

#include <cmath>

namespace cubesim::simulation {

/// Its length is rounded up to a whole number of steps. There are about a million in its time
/// alone: an engine's error is far less than one, so two engines all but never round apart. A word
/// has a whole number of them, with many divisors, so a case that is worked out by hand stays
/// exact.
double TransferTime::end_when_slowed(double done) const {
  const double steps_per_word = words_ < 10     ? 756'000
                                : words_ < 100  ? 75'600
                                : words_ < 1000 ? 7'560
                                                : 756;
  const double steps = std::ceil((done - start_) / per_word_ * steps_per_word);
  const double end = to_tick(start_ + steps / steps_per_word * per_word_);
  return std::max(end_alone(), end < done ? to_tick(end + tick_at(end)) : end);
}

}  // namespace cubesim::simulation
