#pragma once

#include "sim/api/backend.hpp"

namespace cubesim {

/// Simulates a job on the engine that its settings name. Throws FailedRun if it fails.
///
/// As a rule the job runs in a child process, so what a node changes in memory is not seen by the
/// caller (use Node::submit). Once the actors engine has run a job without one, the process can
/// give that engine only more such jobs, on the same cube. Call it from a process with one thread.
Outcome simulate(const Platform& platform, const Job& job);

}  // namespace cubesim
