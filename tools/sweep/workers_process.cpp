#include "tools/sweep/workers_process.hpp"

#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstring>

#include "sim/api/backend.hpp"

namespace cubesim {
namespace {

using TaskFunction = std::function<std::string(std::size_t)>;

struct ReplyHeader {
  std::uint64_t failed;
  std::uint64_t bytes;
};

TaskResult attempt_task(const TaskFunction& run, std::size_t task) {
  try {
    return {TaskResult::Status::done, run(task)};
  } catch (const std::bad_alloc&) {
    return {TaskResult::Status::failed, out_of_memory_text};
  } catch (const std::exception& error) {
    return {TaskResult::Status::failed, error.what()};
  }
}

void serve_orders(const TaskFunction& run, int orders, int replies) {
  // Slurm ends a job's processes one by one. A worker that went first would count as a failed
  // trial, so it waits to end with its parent.
  std::signal(SIGTERM, SIG_IGN);
  for (std::size_t task = 0; read_fully(orders, &task, sizeof task);) {
    const TaskResult result = attempt_task(run, task);
    std::fflush(nullptr);  // What the task printed, before the worker is ended.
    const ReplyHeader header{result.status == TaskResult::Status::failed, result.text.size()};
    std::string reply(reinterpret_cast<const char*>(&header), sizeof header);
    reply += result.text;
    if (!write_fully(replies, reply.data(), reply.size())) return;
  }
}

}  // namespace

WorkerProcess::WorkerProcess(const TaskFunction& run) {
  // A socket, since writing to a dead worker's pipe would raise SIGPIPE.
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw RunError(fmt::format("cannot start a worker: {}", std::strerror(errno)));
  }
  try {
    child_.emplace([&](int replies) { serve_orders(run, ends[1], replies); });
  } catch (const RunError&) {
    for (const int end : ends) close(end);
    throw;
  }
  close(ends[1]);
  orders_ = ends[0];
}

WorkerProcess::~WorkerProcess() { close(orders_); }

void WorkerProcess::start(std::size_t task) {
  // If the worker is gone, take_result says so.
  while (send(orders_, &task, sizeof task, MSG_NOSIGNAL) < 0 && errno == EINTR) {
  }
}

TaskResult WorkerProcess::take_result() {
  ReplyHeader header{};
  if (read_fully(descriptor(), &header, sizeof header)) {
    std::string text(header.bytes, '\0');
    if (read_fully(descriptor(), text.data(), text.size())) {
      return {header.failed != 0 ? TaskResult::Status::failed : TaskResult::Status::done,
              std::move(text)};
    }
  }
  alive_ = false;
  const std::string ending = child_->finish();
  return {TaskResult::Status::failed,
          fmt::format("its process ended early ({})", ending.empty() ? "it exited" : ending)};
}

}  // namespace cubesim
