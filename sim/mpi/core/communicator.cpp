#include "sim/mpi/core/communicator.hpp"

#include <algorithm>

#include "sim/mpi/core/mistake.hpp"

namespace cubesim::mpi {

Group::Group(std::vector<NodeId> nodes) : nodes_(std::move(nodes)) {
  for (const NodeId node : nodes_) span_ |= node ^ nodes_.front();
}

int Group::rank_of(NodeId node) const {
  if (by_node_.empty()) {
    for (int rank = 0; rank < size(); ++rank) by_node_.emplace_back(nodes_[rank], rank);
    std::sort(by_node_.begin(), by_node_.end());
  }
  const auto found = std::lower_bound(by_node_.begin(), by_node_.end(), std::pair(node, 0));
  return found != by_node_.end() && found->first == node ? found->second : MPI_UNDEFINED;
}

int Group::compare(const Group& other) const {
  if (this == &other || nodes_ == other.nodes_) return MPI_IDENT;
  const auto is_in_other = [&](NodeId node) { return other.rank_of(node) != MPI_UNDEFINED; };
  return size() == other.size() && std::all_of(nodes_.begin(), nodes_.end(), is_in_other)
             ? MPI_SIMILAR
             : MPI_UNEQUAL;
}

void Group::require_rank(int rank, const char* role, int error_class) const {
  require(rank >= 0 && rank < size(), error_class,
          "invalid rank: the {} is rank {}, but the ranks are 0 to {}", role, rank, size() - 1);
}

}  // namespace cubesim::mpi
