#include "sim/engines/cluster/progress_thread.hpp"

#include <chrono>

namespace cubesim::cluster {
namespace {

/// The thread may share the program's core, so it seldom looks for new transfers. But a long one
/// moves only a few fragments at each poll.
constexpr std::chrono::microseconds idle_nap(1000);
constexpr std::chrono::microseconds busy_nap(50);

}  // namespace

void ProgressThread::start() {
  thread_ = std::thread([this] { run(); });
}

void ProgressThread::stop() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(stop_mutex_);
    stopping_ = true;
  }
  stop_signal_.notify_one();
  thread_.join();
}

std::unique_lock<std::mutex> ProgressThread::pause() {
  std::unique_lock turn(turn_);
  if (failure_) std::rethrow_exception(failure_);
  return turn;
}

void ProgressThread::run() {
  std::unique_lock lock(stop_mutex_);
  bool busy = false;
  while (!stop_signal_.wait_for(lock, busy ? busy_nap : idle_nap, [&] { return stopping_; })) {
    busy = poll_unless_paused();
  }
}

/// Returns whether it left transfers under way. It never waits for its turn, since the end of every
/// pause would then cost the program a system call to wake it.
bool ProgressThread::poll_unless_paused() {
  const std::unique_lock turn(turn_, std::try_to_lock);
  if (!turn || failure_) return false;
  try {
    mailbox_.poll();
  } catch (...) {
    failure_ = std::current_exception();
  }
  return mailbox_.busy();
}

}  // namespace cubesim::cluster
