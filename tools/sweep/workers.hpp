// Maps a function over numbered tasks in forked processes. Threads will not do: a process has
// one SimGrid engine.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "tools/run/memory_budget.hpp"

namespace cubesim {

struct TaskResult {
  enum class Status { done, failed, skipped };
  Status status = Status::skipped;
  std::string text;  ///< What the task returned, or else what it threw or how its process ended.
};

/// Only `count` and `run` are required.
struct Tasks {
  std::size_t count = 0;
  /// Runs in a worker, which sees memory as it was at its fork, and serves many tasks in turn.
  std::function<std::string(std::size_t)> run;

  /// The bytes that a task needs. One that does not fit beside the running ones waits for them.
  std::function<double(std::size_t)> memory;
  /// Whether a task can reuse what the one before it left in its worker. Such a run of tasks stays
  /// with one worker, unless another would be idle.
  std::function<bool(std::size_t)> follows;
  /// A worker serves the tasks of one group only.
  std::function<std::size_t(std::size_t)> group;
  /// Asked when a task's process has ended early; if true, a new worker tries it again.
  std::function<bool(std::size_t)> retry;
  /// Asked just before a task starts; if false, it is skipped.
  std::function<bool(std::size_t)> wanted;
  /// Called in this process as each task ends or is skipped, in no fixed order.
  std::function<void(std::size_t, const TaskResult&)> on_end;
};

/// Runs up to `jobs` tasks at once, and returns their results in the tasks' order. A task that
/// throws, crashes or is killed loses no other. No worker outlives this call or this process.
std::vector<TaskResult> run_tasks(const Tasks& tasks, int jobs, double memory = available_memory());

}  // namespace cubesim
