#include "programs/core/plausibility.hpp"

#include <fmt/format.h>

#include "sim/api/warnings.hpp"

namespace cubesim {

void warn_of_charges(const Result& result, const BaselineMeter& baseline) {
  // A cleverer algorithm than the baseline's may save a factor of two or three, but seldom ten.
  constexpr double least_share = 0.1;
  if (baseline.seconds() == 0 && baseline.an_operation().empty()) {
    warn(
        fmt::format("the `sequential` of {} charges nothing, so there is no speedup; call "
                    "meter.charge for its work",
                    result.program));
  } else if (baseline.seconds() == 0) {
    warn(fmt::format(
        "the baseline of {} takes no time, so there is no speedup: '{}' is free on {}; "
        "give --set node.instruction=1us, or --set operations.{}=1us",
        result.program, baseline.an_operation(), result.platform.name, baseline.an_operation()));
  } else if (result.outcome.computing < least_share * baseline.seconds()) {
    warn(
        fmt::format("the nodes of {} together charge less than a tenth of what its baseline "
                    "does, so the speedup may be too high; call node.charge for all their work",
                    result.program));
  }
}

bool looks_like_shared_memory(Result& result) {
  return result.problem.dim > 0 && result.outcome.messages == 0 && !result.is_mpi &&
         result.outcome.submissions.payloads().size() == 1;
}

}  // namespace cubesim
