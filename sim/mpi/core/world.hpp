// What the simulator knows of all ranks at once. Programs learn nothing from it: it holds the
// headers of messages, what members of a communicator have in common, and what reports need.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "sim/mpi/core/communicator.hpp"
#include "sim/mpi/core/mailbox.hpp"

namespace cubesim::mpi {

struct World {
  explicit World(int ranks);

  Context& add_context(GroupPointer group);

  /// Keeps a message's header while the machine carries its data. Returns a number for it.
  std::uint64_t add_in_flight(Message message, NodeId to);
  Message remove_in_flight(std::uint64_t number);

  /// A rank has sent, received or worked, at this time on its clock.
  void note_progress(double time);
  /// Counts a fruitless poll, and tells whether there have been so many that none can succeed.
  bool polls_for_ever(double time);

  /// How a rank has ended, such as "exited with status 1"; null if it has not.
  const std::string* ending_of(NodeId node) const;

  /// Only the first warning about a line of the program is shown.
  void warn(const Process::Call& call, const std::string& text);

  /// A report on a collective call that some members of its communicator never made, or "".
  std::string describe_incomplete_meeting() const;

  std::deque<Context> contexts;  ///< The first is MPI_COMM_WORLD's.
  std::vector<std::optional<std::pair<Message, NodeId>>> in_flight;  ///< With their receivers.
  std::vector<std::string> endings;

 private:
  std::vector<std::uint64_t> unused_numbers_;
  std::set<std::string> warned_;
  double last_progress_ = 0;
  std::uint64_t idle_polls_ = 0;
};

}  // namespace cubesim::mpi
