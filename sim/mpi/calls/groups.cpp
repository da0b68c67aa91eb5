#include <algorithm>
#include <utility>
#include <vector>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

MPI_Group group_of(Rank& rank, std::vector<NodeId> nodes) {
  return nodes.empty() ? MPI_GROUP_EMPTY
                       : rank.groups.add(std::make_shared<Group>(std::move(nodes)));
}

/// The members of `group` that are in `other`, or those that are not.
std::vector<NodeId> members_by(const Group& group, const Group& other, bool are_in) {
  std::vector<NodeId> nodes = group.nodes();
  std::erase_if(nodes,
                [&](NodeId node) { return (other.rank_of(node) != MPI_UNDEFINED) != are_in; });
  return nodes;
}

std::vector<NodeId> listed_members(const Group& group, int count, const int* ranks) {
  require_count(count);
  std::vector<NodeId> nodes;
  std::vector<bool> listed(group.size());
  for (int i = 0; i < count; ++i) {
    group.require_rank(ranks[i], "one listed");
    require(!listed[ranks[i]], MPI_ERR_RANK, "rank {} is listed twice", ranks[i]);
    listed[ranks[i]] = true;
    nodes.push_back(group.node(ranks[i]));
  }
  return nodes;
}

std::vector<int> ranks_in_ranges(const Group& group, int count, int (*ranges)[3]) {
  std::vector<int> ranks;
  for (int i = 0; i < count; ++i) {
    const auto [first, last, stride] = ranges[i];
    require(stride != 0, MPI_ERR_ARG, "a range has the stride 0");
    for (std::int64_t next = first; stride > 0 ? next <= last : next >= last; next += stride) {
      group.require_rank(ranks.emplace_back(next), "one in a range");
    }
  }
  return ranks;
}

}  // namespace

void Group_size(Rank& rank, MPI_Group group, int* size) { *size = rank.group(group)->size(); }
void Group_rank(Rank& rank, MPI_Group group, int* result) {
  *result = rank.group(group)->rank_of(rank.id());
}

void Group_translate_ranks(Rank& rank, MPI_Group from, int count, const int* ranks, MPI_Group to,
                           int* translated) {
  const GroupPointer source = rank.group(from);
  const GroupPointer target = rank.group(to);
  for (int i = 0; i < count; ++i) {
    if (ranks[i] != MPI_PROC_NULL) source->require_rank(ranks[i], "one to translate");
    translated[i] =
        ranks[i] == MPI_PROC_NULL ? MPI_PROC_NULL : target->rank_of(source->node(ranks[i]));
  }
}

void Group_compare(Rank& rank, MPI_Group one, MPI_Group other, int* result) {
  *result = rank.group(one)->compare(*rank.group(other));
}

void Group_union(Rank& rank, MPI_Group one, MPI_Group other, MPI_Group* made) {
  std::vector<NodeId> nodes = rank.group(one)->nodes();
  for (const NodeId node : members_by(*rank.group(other), *rank.group(one), false))
    nodes.push_back(node);
  *made = group_of(rank, std::move(nodes));
}

void Group_intersection(Rank& rank, MPI_Group one, MPI_Group other, MPI_Group* made) {
  *made = group_of(rank, members_by(*rank.group(one), *rank.group(other), true));
}

void Group_difference(Rank& rank, MPI_Group one, MPI_Group other, MPI_Group* made) {
  *made = group_of(rank, members_by(*rank.group(one), *rank.group(other), false));
}

void Group_incl(Rank& rank, MPI_Group group, int count, const int* ranks, MPI_Group* made) {
  *made = group_of(rank, listed_members(*rank.group(group), count, ranks));
}

void Group_excl(Rank& rank, MPI_Group group, int count, const int* ranks, MPI_Group* made) {
  const GroupPointer all = rank.group(group);
  *made = group_of(rank, members_by(*all, Group(listed_members(*all, count, ranks)), false));
}

void Group_range_incl(Rank& rank, MPI_Group group, int count, int (*ranges)[3], MPI_Group* made) {
  const std::vector<int> ranks = ranks_in_ranges(*rank.group(group), count, ranges);
  Group_incl(rank, group, static_cast<int>(ranks.size()), ranks.data(), made);
}

void Group_range_excl(Rank& rank, MPI_Group group, int count, int (*ranges)[3], MPI_Group* made) {
  const std::vector<int> ranks = ranks_in_ranges(*rank.group(group), count, ranges);
  Group_excl(rank, group, static_cast<int>(ranks.size()), ranks.data(), made);
}

void Group_free(Rank& rank, MPI_Group* group) {
  if (*group != MPI_GROUP_EMPTY) rank.groups.remove(*group);
  *group = MPI_GROUP_NULL;
}

}  // namespace cubesim::mpi::calls
