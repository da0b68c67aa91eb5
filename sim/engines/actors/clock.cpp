#include "sim/engines/actors/clock.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "sim/engines/common/ticks.hpp"

namespace cubesim::simulation {
namespace {

/// The most work at this speed that SimGrid ends no later than `date`.
double work_until(double date, double speed) {
  const double now = s4u::Engine::get_clock();
  double work = std::clamp((date - now) * speed, 0.0, std::numeric_limits<double>::max());
  while (work > 0 && now + work / speed > date) work = std::nextafter(work, 0);
  return work;
}

}  // namespace

void leave_used_simgrid() { _exit(0); }

void Clock::begin_run() {
  origin_ = s4u::Engine::get_clock();
  now_ = 0;
}

void Clock::sleep_until(double tick) {
  const double date = origin_ + tick;
  while (s4u::Engine::get_clock() < date) s4u::this_actor::sleep_for(work_until(date, 1));
  // At a late date, SimGrid may not tell two ticks apart.
  if (!is_first_run() && tick != now_ && date <= origin_ + now_) leave_used_simgrid();
  now_ = std::max(now_, tick);
}

void Clock::execute_until(double tick) {
  s4u::this_actor::execute(work_until(origin_ + tick, s4u::this_actor::get_host()->get_speed()));
  sleep_until(tick);
}

void Clock::pace_until(s4u::Semaphore& released) {
  for (double stop = std::ldexp(1.0, std::ilogb(tick_at(0)));; stop *= 2) {
    const double left =
        std::min(stop, std::numeric_limits<double>::max()) - s4u::Engine::get_clock();
    if (left > 0 && !released.acquire_timeout(left)) return;
  }
}

}  // namespace cubesim::simulation
