#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "sim/engines/cluster/mailbox.hpp"

namespace cubesim::cluster {

/// Polls a mailbox while the program computes. MPI may move a message only while both its sender
/// and its receiver are inside MPI calls, and the node API's transfers overlap computing.
///
/// The thread and its owner take turns, so MPI_THREAD_SERIALIZED is enough: from start to stop, the
/// owner may use MPI and the mailbox only during a pause.
class ProgressThread {
 public:
  explicit ProgressThread(Mailbox& mailbox) : mailbox_(mailbox) {}
  ProgressThread(const ProgressThread&) = delete;
  ProgressThread& operator=(const ProgressThread&) = delete;
  ~ProgressThread() { stop(); }

  void start();
  void stop();

  /// The thread does nothing while the lock lives. Throws what its last poll threw.
  [[nodiscard]] std::unique_lock<std::mutex> pause();

 private:
  void run();
  bool poll_unless_paused();

  Mailbox& mailbox_;
  std::mutex turn_;
  std::exception_ptr failure_;  ///< Guarded by turn_.

  std::mutex stop_mutex_;
  std::condition_variable stop_signal_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace cubesim::cluster
