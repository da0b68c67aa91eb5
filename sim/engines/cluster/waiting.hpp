#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace cubesim::cluster {

/// Seconds on a steady clock, which the processes of one computer share.
inline double wall_clock() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Polls `done(seconds_waited)`. MPI's own waits spin, and would starve working ranks that share
/// the core. This one yields at first, and then naps for a fiftieth of the time it has waited;
/// but not while `busy()`, since a long transfer moves only as often as its two ends poll.
template <class Done, class Busy>
void wait_until(Done done, Busy busy) {
  constexpr double millisecond = 1e-3;
  const double start = wall_clock();
  for (double waited = 0; !done(waited); waited = wall_clock() - start) {
    if (waited < millisecond || busy()) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(
          std::chrono::duration<double>(std::min(waited / 50, millisecond)));
    }
  }
}

}  // namespace cubesim::cluster
