#include "sim/api/backend.hpp"

#include "sim/base/units.hpp"
#include "sim/platform/wiring.hpp"

namespace cubesim {

std::string describe_time_limit(const RunSettings& settings) {
  return "the run reached its --time-limit of " + exact_time(settings.time_limit);
}

int most_actors_dim(const Platform& platform, const RunSettings& settings) {
  // SimGrid's table of routes grows as the square of this, and every node has a whole stack.
  constexpr int most_places = 4096;
  constexpr std::uint64_t most_stack_bytes = std::uint64_t{16} << 30;
  int most = 0;
  while (make_wiring(platform.network.topology, most + 1)->places() <= most_places &&
         settings.stack_bytes << (most + 1) <= most_stack_bytes) {
    ++most;
  }
  return most;
}

}  // namespace cubesim
