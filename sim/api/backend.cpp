#include "sim/api/backend.hpp"

#include "sim/base/units.hpp"

namespace cubesim {

std::string describe_time_limit(const RunSettings& settings) {
  return "the run reached its --time-limit of " + exact_time(settings.time_limit);
}

}  // namespace cubesim
