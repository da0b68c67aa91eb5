// Groups and communicators. What is the same at every member is stored once, so that 65,536 ranks
// do not need 65,536 lists of themselves.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "sim/mpi/core/declarations.hpp"
#include "sim/mpi/process/process.hpp"

namespace cubesim::mpi {

class Group {
 public:
  explicit Group(std::vector<NodeId> nodes);

  int size() const { return static_cast<int>(nodes_.size()); }
  const std::vector<NodeId>& nodes() const { return nodes_; }
  NodeId node(int rank) const { return nodes_[rank]; }

  /// MPI_UNDEFINED for a node that is no member.
  int rank_of(NodeId node) const;
  /// The bits in which the members' node numbers differ.
  NodeId span() const { return span_; }
  /// MPI_IDENT, MPI_SIMILAR or MPI_UNEQUAL.
  int compare(const Group& other) const;

  /// Throws a Mistake. `role` is what the rank is for, such as "root".
  void require_rank(int rank, const char* role, int error_class = MPI_ERR_RANK) const;

 private:
  std::vector<NodeId> nodes_;
  NodeId span_ = 0;
  mutable std::vector<std::pair<NodeId, int>> by_node_;  ///< With their ranks; made on first use.
};

using GroupPointer = std::shared_ptr<const Group>;

struct Context;

/// One collective call on a communicator, from its first member's start to its last member's.
struct Meeting {
  /// What all members must agree on.
  struct Terms {
    Process::Call call;
    int root = -1;
    MPI_Op op = MPI_OP_NULL;
    std::size_t bytes = 0;
  } terms;
  NodeId first;
  int members = 0;

  /// For calls that make communicators: by rank, each member's colour and key, and then its new
  /// context and its rank in that.
  std::vector<std::pair<int, int>> wishes;
  std::vector<std::pair<Context*, int>> places;
};

/// A communicator as all its members see it. A message belongs to one context.
struct Context {
  int id;
  GroupPointer group;  ///< For an intercommunicator, one side and then the other.
  /// By their numbers, those that some members have yet to come to.
  std::map<std::uint64_t, std::shared_ptr<Meeting>> meetings;
};

/// A communicator as one member sees it.
struct Communicator {
  Context* context;
  int place;  ///< In the context's group.
  GroupPointer local;
  int rank;             ///< In `local`.
  GroupPointer remote;  ///< Null, unless it is an intercommunicator.
  std::uint64_t meetings = 0;

  MPI_Errhandler handler = MPI_ERRORS_ARE_FATAL;
  std::string name;
  std::map<int, void*> attributes;

  struct Layout {
    int kind = MPI_UNDEFINED;
    std::vector<int> sizes, periodic;  ///< MPI_CART
    std::vector<int> ends, edges;      ///< MPI_GRAPH
  };
  std::shared_ptr<const Layout> layout;

  static Communicator over(Context& context, int rank) {
    return {&context, rank, context.group, rank};
  }

  int size() const { return local->size(); }
  /// The group whose ranks a send or a receive names.
  const Group& peers() const { return remote ? *remote : *local; }
};

}  // namespace cubesim::mpi
