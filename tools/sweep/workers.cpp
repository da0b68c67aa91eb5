#include "tools/sweep/workers.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <deque>
#include <list>
#include <utility>

#include "sim/base/error.hpp"
#include "tools/sweep/workers_process.hpp"

namespace cubesim {
namespace {

/// Tasks that follow each other and have not started.
struct Batch {
  std::size_t next = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - next; }
};

struct Worker {
  explicit Worker(const Tasks& tasks) : process(tasks.run) {}

  WorkerProcess process;
  Batch batch;
  std::size_t task = 0;
  double memory = 0;
};

/// Every worker in it is busy: one with nothing to do is ended, which frees what it held.
class WorkerPool {
 public:
  WorkerPool(const Tasks& tasks, int jobs, double memory)
      : tasks_(tasks), jobs_(std::max(jobs, 1)), memory_(memory), results_(tasks.count) {
    for (std::size_t task = 0; task < tasks.count; ++task) {
      if (task == 0 || !tasks.follows || !tasks.follows(task)) waiting_.push_back({task, task});
      ++waiting_.back().end;
    }
  }

  std::vector<TaskResult> run() {
    for (hire(); !workers_.empty(); hire()) collect();
    return std::move(results_);
  }

 private:
  void hire() {
    while (workers_.size() < jobs_) {
      Batch batch;
      if (!find_task(batch, workers_.empty())) return;
      try {
        workers_.emplace_back(tasks_).batch = batch;
      } catch (const RunError&) {
        if (workers_.empty()) throw;
        waiting_.push_front(batch);
        jobs_ = workers_.size();  // Out of processes or descriptors: those we have will do.
        return;
      }
      start_next(workers_.back());
    }
  }

  /// Waits until at least one task ends.
  void collect() {
    std::vector<pollfd> replies;
    for (const Worker& worker : workers_) {
      replies.push_back({worker.process.descriptor(), POLLIN, 0});
    }
    if (poll(replies.data(), replies.size(), -1) < 0 && errno != EINTR) {
      throw RunError(fmt::format("cannot wait for the workers: {}", std::strerror(errno)));
    }
    auto worker = workers_.begin();
    for (const pollfd& reply : replies) {
      worker = reply.revents == 0 || carry_on(*worker) ? std::next(worker) : workers_.erase(worker);
    }
  }

  /// Takes a worker's result. Returns whether it has started another task.
  bool carry_on(Worker& worker) {
    TaskResult result = worker.process.take_result();
    worker.memory = 0;
    const bool alive = worker.process.alive();
    if (!alive && tasks_.retry && tasks_.retry(worker.task)) {
      worker.batch.next = worker.task;
    } else {
      record(worker.task, std::move(result));
    }
    if (alive && !find_task(worker.batch, workers_.size() == 1)) return false;
    if (!alive || (tasks_.group && tasks_.group(worker.batch.next) != tasks_.group(worker.task))) {
      waiting_.push_front(worker.batch);
      return false;
    }
    start_next(worker);
    return true;
  }

  /// Makes `batch` begin with a task that can start now, or else gives it up.
  bool find_task(Batch& batch, bool alone) {
    while (batch.size() > 0 || refill(batch)) {
      if (tasks_.wanted && !tasks_.wanted(batch.next)) {
        record(batch.next++, {});
        continue;
      }
      double needed = memory_of(batch.next);
      for (const Worker& worker : workers_) needed += worker.memory;
      const bool fits = alone || needed <= memory_;
      if (!fits) waiting_.push_front(std::exchange(batch, {}));
      return fits;
    }
    return false;
  }

  /// With the first waiting batch, or else the later half of the longest one that a worker has.
  bool refill(Batch& batch) {
    while (!waiting_.empty()) {
      batch = waiting_.front();
      waiting_.pop_front();
      if (batch.size() > 0) return true;
    }
    Batch* longest = &batch;
    for (Worker& worker : workers_) {
      if (worker.batch.size() > longest->size()) longest = &worker.batch;
    }
    if (longest->size() == 0) return false;
    batch = {longest->next + longest->size() / 2, longest->end};
    longest->end = batch.next;
    return true;
  }

  void start_next(Worker& worker) {
    worker.task = worker.batch.next++;
    worker.memory = memory_of(worker.task);
    worker.process.start(worker.task);
  }

  void record(std::size_t task, TaskResult result) {
    results_[task] = std::move(result);
    if (tasks_.on_end) tasks_.on_end(task, results_[task]);
  }

  double memory_of(std::size_t task) const { return tasks_.memory ? tasks_.memory(task) : 0; }

  const Tasks& tasks_;
  std::size_t jobs_;
  double memory_;
  std::vector<TaskResult> results_;
  std::deque<Batch> waiting_;
  std::list<Worker> workers_;
};

}  // namespace

std::vector<TaskResult> run_tasks(const Tasks& tasks, int jobs, double memory) {
  return WorkerPool(tasks, jobs, memory).run();
}

}  // namespace cubesim
