// What a reader must know of a run's figures. A run and a table say it in the same words.
#pragma once

#include <string>
#include <vector>

#include "programs/core/run.hpp"

namespace cubesim {

/// Empty for one core.
std::string cores_caveat(const std::string& program, int cores, bool is_most = false);

/// Empty unless the platform's value `key` prices messages, and none of these.
std::string untouched_caveat(const std::string& program, const std::string& key,
                             const Traffic& traffic);

std::vector<std::string> run_caveats(const Result& result);

}  // namespace cubesim
