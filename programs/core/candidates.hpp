// Finding the fastest of a program's candidate options without running them all to the end.
#pragma once

#include <functional>
#include <vector>

#include "programs/core/run.hpp"

namespace cubesim {

/// The settings that run_program tries for a prepared problem: at least one, which may be empty.
std::vector<Options> candidate_options(const Program& program, const Problem& problem);

/// The result of the fastest candidate; of equals, the first. `predict` gives a time by the
/// program's cost formula. `run` runs one candidate, and may throw Overtaken once that is slower
/// than `time_to_beat`.
Result fastest_candidate(const Program& program, const Problem& problem,
                         const std::function<double(const Problem&)>& predict,
                         const std::function<Result(const Options&, double time_to_beat)>& run);

}  // namespace cubesim
