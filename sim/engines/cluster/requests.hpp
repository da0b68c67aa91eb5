#pragma once

#include <mpi.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "sim/engines/cluster/waiting.hpp"

namespace cubesim::cluster {

/// MPI's own tags. A program's tag travels inside the header.
enum class Channel { header, body, results, clock };

/// Transfers under way. Their buffers must outlive them.
class Requests {
 public:
  void send(std::span<const std::byte> bytes, int to, Channel channel) {
    for (std::size_t at = 0; at < bytes.size(); at += longest) {
      MPI_Isend(&bytes[at], count(bytes.size() - at), MPI_BYTE, to, static_cast<int>(channel),
                MPI_COMM_WORLD, add());
    }
  }

  void receive(std::span<std::byte> bytes, int from, Channel channel) {
    for (std::size_t at = 0; at < bytes.size(); at += longest) {
      MPI_Irecv(&bytes[at], count(bytes.size() - at), MPI_BYTE, from, static_cast<int>(channel),
                MPI_COMM_WORLD, add());
    }
  }

  /// The place for the request of any other nonblocking call.
  MPI_Request* add() { return &requests_.emplace_back(MPI_REQUEST_NULL); }

  bool done() {
    int all = 1;
    if (!requests_.empty()) {
      MPI_Testall(static_cast<int>(requests_.size()), requests_.data(), &all, MPI_STATUSES_IGNORE);
    }
    if (all != 0) requests_.clear();
    return all != 0;
  }

  void wait() {
    wait_until([&](double) { return done(); }, [] { return false; });
  }

 private:
  /// MPI counts in an int, so longer buffers go in parts.
  static constexpr std::size_t longest = std::size_t{1} << 30;
  static int count(std::size_t bytes) { return static_cast<int>(std::min(bytes, longest)); }

  std::vector<MPI_Request> requests_;
};

}  // namespace cubesim::cluster
