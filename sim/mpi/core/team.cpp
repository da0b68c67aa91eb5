#include "sim/mpi/core/team.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <string_view>

#include "sim/api/subcube.hpp"

namespace cubesim::mpi {
namespace {

void check_terms(const Meeting& meeting, NodeId node, const Meeting::Terms& mine) {
  const auto refuse_if = [&](bool differs, const auto& say) {
    if (!differs) return;
    const auto part = [&](NodeId who, const Meeting::Terms& terms) {
      return fmt::format("rank {} called {}{}", who, terms.call.text(), say(terms));
    };
    throw WordedError(fmt::format("mismatched collectives: {}, but {}",
                                  part(meeting.first, meeting.terms), part(node, mine)));
  };
  const Meeting::Terms& theirs = meeting.terms;
  refuse_if(std::string_view(mine.call.name) != theirs.call.name, [](const auto&) { return ""; });
  refuse_if(mine.root != theirs.root,
            [](const auto& terms) { return fmt::format(" with root {}", terms.root); });
  refuse_if(mine.bytes != theirs.bytes,
            [](const auto& terms) { return fmt::format(" with {} bytes", terms.bytes); });
  refuse_if(mine.op != theirs.op,
            [](const auto& terms) { return fmt::format(" with {}", operation_name(terms.op)); });
}

/// Cuts off the parts from the `first`-th on.
Message split_off(Message& parts, std::size_t first) {
  const auto size = parts.sizes.begin() + static_cast<std::ptrdiff_t>(first);
  const std::size_t kept = std::accumulate(parts.sizes.begin(), size, std::size_t{0});
  const auto byte = parts.data.begin() + static_cast<std::ptrdiff_t>(kept);
  Message rest{.data = Bytes(byte, parts.data.end())};
  rest.sizes.assign(size, parts.sizes.end());
  parts.data.erase(byte, parts.data.end());
  parts.sizes.erase(size, parts.sizes.end());
  return rest;
}

}  // namespace

Message concatenate(Message lower, Message upper) {
  lower.data.insert(lower.data.end(), upper.data.begin(), upper.data.end());
  lower.sizes.insert(lower.sizes.end(), upper.sizes.begin(), upper.sizes.end());
  lower.padding += upper.padding;
  return lower;
}

Team::Team(Rank& rank, Communicator& comm, Meeting::Terms terms)
    : rank_(rank), context_(comm.context->id), group_(comm.context->group), me_(comm.place) {
  terms.call = rank.call;
  auto& meetings = comm.context->meetings;
  const auto place = meetings.try_emplace(comm.meetings++).first;
  if (!place->second) place->second = std::make_shared<Meeting>(Meeting{terms, rank.id()});
  meeting_ = place->second;
  check_terms(*meeting_, rank.id(), terms);
  if (++meeting_->members == size()) meetings.erase(place);
}

Team::Team(Rank& rank, const Communicator& comm, GroupPointer group)
    : rank_(rank),
      context_(comm.context->id),
      group_(std::move(group)),
      me_(group_->rank_of(rank.id())) {}

void Team::send(int to, Tag tag, Message message) {
  message.address = {Address::Kind::collective, context_, group_->node(to), tag};
  rank_.mailbox.send(std::move(message));
}

Message Team::receive(int from, Tag tag) {
  return rank_.mailbox.receive({Address::Kind::collective, context_, group_->node(from), tag});
}

Message Team::swap_with(int other, Tag tag, Message message) {
  send(other, tag, std::move(message));
  return receive(other, tag);
}

Team::Tree Team::tree_from(int root) const {
  // A subcube is headed by the member that stands in it as the root does in its own, or as nearly
  // as the members that exist allow.
  const auto head_of = [&](int first, int width) {
    for (int bit = width / 2; bit > 0; bit /= 2) {
      if ((root & bit) != 0 && first + bit < size()) first += bit;
    }
    return first;
  };
  Tree tree;
  for (int bit = 1; bit < size() && !tree.parent; bit *= 2) {
    const int other_half = (me_ & -bit) ^ bit;
    if (other_half >= size()) continue;
    if (head_of(me_ & -(2 * bit), 2 * bit) == me_) {
      tree.children.push_back(head_of(other_half, bit));
    } else {
      tree.parent = head_of(other_half, bit);
    }
  }
  return tree;
}

Message Team::broadcast(int root, Message value) {
  const Tree tree = tree_from(root);
  if (tree.parent) value = receive(*tree.parent, detail::broadcast_tag);
  std::for_each(tree.children.rbegin(), tree.children.rend(),
                [&](int child) { send(child, detail::broadcast_tag, value); });
  return value;
}

Message Team::scatter(int root, Message parts) {
  const Tree tree = tree_from(root);
  if (tree.parent) parts = receive(*tree.parent, detail::scatter_tag);
  std::for_each(tree.children.rbegin(), tree.children.rend(), [&](int child) {
    const unsigned half = std::bit_floor(static_cast<unsigned>(child ^ me_));
    Message theirs = split_off(parts, half);
    if (child < me_) std::swap(parts, theirs);
    send(child, detail::scatter_tag, std::move(theirs));
  });
  return parts;
}

std::optional<Message> Team::reduce(Tag tag, int root, Message value, const Combine& combine) {
  const Tree tree = tree_from(root);
  for (int child : tree.children) {
    Message theirs = receive(child, tag);
    if (child < me_) std::swap(value, theirs);
    value = combine(std::move(value), std::move(theirs));
  }
  if (!tree.parent) return value;
  send(*tree.parent, tag, std::move(value));
  return std::nullopt;
}

Message Team::all_reduce(Tag tag, Message value, const Combine& combine) {
  // The first members pair up, until as many are left as fill a cube.
  const int corners = static_cast<int>(std::bit_floor(static_cast<unsigned>(size())));
  const int pairs = size() - corners;
  const bool is_paired = me_ < 2 * pairs;
  if (is_paired && me_ % 2 == 1) return swap_with(me_ - 1, tag, std::move(value));
  if (is_paired) value = combine(std::move(value), receive(me_ + 1, tag));

  const int corner = is_paired ? me_ / 2 : me_ - pairs;
  for (int bit = 1; bit < corners; bit *= 2) {
    const int across = corner ^ bit;
    Message theirs = swap_with(across + std::min(across, pairs), tag, value);
    if (across < corner) std::swap(value, theirs);
    value = combine(std::move(value), std::move(theirs));
  }
  if (is_paired) send(me_ + 1, tag, value);
  return value;
}

std::optional<Message> Team::scan(Message value, const Combine& combine, bool exclusive) {
  std::optional<Message> prefix;
  if (!exclusive) prefix = value;
  for (int bit = 1; bit < size(); bit *= 2) {
    const int other = me_ ^ bit;
    if (other >= size()) continue;
    Message theirs = swap_with(other, detail::prefix_sum_tag, value);
    if (other < me_) prefix = prefix ? combine(theirs, std::move(*prefix)) : theirs;
    if (2 * bit >= size()) break;  // Nobody reads the last total.
    if (other < me_) std::swap(value, theirs);
    value = combine(std::move(value), std::move(theirs));
  }
  return prefix;
}

Message Team::reduce_scatter(Message parts, const Combine& combine) {
  if (!std::has_single_bit(static_cast<unsigned>(size()))) {
    std::vector<std::size_t> sizes = std::move(parts.sizes);
    Message whole =
        reduce(detail::reduce_tag, 0, {.data = std::move(parts.data)}, combine).value_or(Message{});
    whole.sizes = std::move(sizes);
    return scatter(0, std::move(whole));
  }
  // In each dimension, every other part is bound for the far side.
  for (int bit = 1; bit < size(); bit *= 2) {
    std::array<Message, 2> halves;
    auto next = parts.data.begin();
    for (std::size_t i = 0; i < parts.sizes.size(); ++i) {
      Message& half = halves[i % 2];
      half.data.insert(half.data.end(), next, next + static_cast<std::ptrdiff_t>(parts.sizes[i]));
      half.sizes.push_back(parts.sizes[i]);
      next += static_cast<std::ptrdiff_t>(parts.sizes[i]);
    }
    // What comes back takes the place of what left, so the lower ranks' values are first.
    Message& crossing = halves[(me_ & bit) == 0 ? 1 : 0];
    crossing = swap_with(me_ ^ bit, detail::reduce_tag, std::move(crossing));
    parts = combine(std::move(halves[0]), std::move(halves[1]));
  }
  return parts;
}

Bytes Team::all_to_all(Bytes blocks) {
  const auto block = static_cast<std::ptrdiff_t>(blocks.size() / size());
  if (!std::has_single_bit(static_cast<unsigned>(size()))) {
    std::vector<Bytes> each;
    each.reserve(size());
    for (int i = 0; i < size(); ++i)
      each.emplace_back(blocks.begin() + i * block, blocks.begin() + (i + 1) * block);
    blocks.clear();
    for (const Bytes& one : all_to_all(std::move(each)))
      blocks.insert(blocks.end(), one.begin(), one.end());
    return blocks;
  }
  // Every other run of `bit` blocks is bound for the far side, and the neighbour's takes its place.
  for (int bit = 1; bit < size(); bit *= 2) {
    const std::ptrdiff_t run = bit * block;
    const std::ptrdiff_t first = (me_ & bit) != 0 ? 0 : run;
    Message crossing;
    for (std::ptrdiff_t at = first; at < std::ssize(blocks); at += 2 * run) {
      crossing.data.insert(crossing.data.end(), blocks.begin() + at, blocks.begin() + at + run);
    }
    crossing = swap_with(me_ ^ bit, detail::all_to_all_tag, std::move(crossing));
    for (std::ptrdiff_t at = first; at < std::ssize(blocks); at += 2 * run) {
      std::copy_n(crossing.data.begin() + (at - first) / 2, run, blocks.begin() + at);
    }
  }
  return blocks;
}

std::vector<Bytes> Team::all_to_all(std::vector<Bytes> blocks) {
  const auto steps = static_cast<int>(std::bit_ceil(static_cast<unsigned>(size())));
  for (int step = 1; step < steps; ++step) {
    const int other = me_ ^ step;
    if (other >= size()) continue;
    blocks[other] =
        swap_with(other, detail::all_to_all_tag, {.data = std::move(blocks[other])}).data;
  }
  return blocks;
}

}  // namespace cubesim::mpi
