// The hypercube algorithms behind the collectives, for any number of members.
//
// For a power of two they send exactly the messages of sim/api's combining.hpp and moving.hpp. A
// dimension is a bit of the members' ranks.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "sim/mpi/core/rank.hpp"

namespace cubesim::mpi {

/// Makes one message of two. The first always stands for lower ranks than the second.
using Combine = std::function<Message(Message lower, Message upper)>;

/// The Combine that puts the second after the first.
Message concatenate(Message lower, Message upper);

/// The members of one collective call.
class Team {
 public:
  /// All members of `comm`. Ends the run unless they all make the same call, on the same terms.
  Team(Rank& rank, Communicator& comm, Meeting::Terms terms = {});
  /// Only those in `group`.
  Team(Rank& rank, const Communicator& comm, GroupPointer group);

  int size() const { return group_->size(); }
  int me() const { return me_; }
  NodeId node(int member) const { return group_->node(member); }
  Meeting& meeting() const { return *meeting_; }

  Message broadcast(int root, Message value);
  /// The root's `parts` has a size for each member.
  Message scatter(int root, Message parts);
  /// At the root, all members' values combined.
  std::optional<Message> reduce(Tag tag, int root, Message value, const Combine& combine);
  Message all_reduce(Tag tag, Message value, const Combine& combine);
  /// The values of the lower members combined, with this one's unless `exclusive`.
  std::optional<Message> scan(Message value, const Combine& combine, bool exclusive);
  /// `parts` has a size for each member. Returns this member's part of all of them combined.
  Message reduce_scatter(Message parts, const Combine& combine);

  /// The i-th block goes to member i, and that member's takes its place. The first of these is for
  /// equal blocks, and takes log p steps if p is a power of two; the second takes p - 1.
  Bytes all_to_all(Bytes blocks);
  std::vector<Bytes> all_to_all(std::vector<Bytes> blocks);

 private:
  /// This member's links in the tree that spans them all from a root.
  struct Tree {
    std::optional<int> parent;
    std::vector<int> children;  ///< Lowest dimension first.
  };
  Tree tree_from(int root) const;

  void send(int to, Tag tag, Message message);
  Message receive(int from, Tag tag);
  Message swap_with(int other, Tag tag, Message message);

  Rank& rank_;
  int context_;
  GroupPointer group_;
  int me_;
  std::shared_ptr<Meeting> meeting_;
};

}  // namespace cubesim::mpi
