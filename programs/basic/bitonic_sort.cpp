// bitonic-sort: sorts n keys, and leaves them in the order of the nodes' numbers.
//
// Partition: m = ceil(n / p) consecutive keys a node; the largest possible key fills the gaps.
// Messages:  d (d + 1) / 2 steps, in each of which every node swaps its keys with a neighbour.
// Cost:      m ceil(log m) merge_key + d (d + 1) / 2 (startup + m per_word + m merge_key).

#include <algorithm>
#include <cmath>
#include <limits>

#include "programs/basic/keys.hpp"
#include "programs/basic/programs.hpp"

namespace cubesim::basic {
namespace {

std::int64_t keys_a_node(const Problem& problem) {
  return (problem.size - 1) / problem.nodes() + 1;
}

/// The keys that a node holds before and after the sort, padding aside.
std::int64_t real_keys(const Problem& problem, NodeId node) {
  const std::int64_t m = keys_a_node(problem);
  return std::clamp<std::int64_t>(problem.size - node * m, 0, m);
}

/// The lower or the upper half of two sorted lists of one length.
Keys compare_split(Meter& meter, const Keys& mine, const Keys& theirs, bool lower) {
  Keys kept(mine.size());
  const auto merge_half = [&](auto a, auto b, auto out, auto before) {
    for (std::size_t i = 0; i < kept.size(); ++i) *out++ = before(*b, *a) ? *b++ : *a++;
  };
  if (lower) {
    merge_half(mine.begin(), theirs.begin(), kept.begin(), std::less<>());
  } else {
    merge_half(mine.rbegin(), theirs.rbegin(), kept.rbegin(), std::greater<>());
  }
  meter.charge(merge_key, static_cast<double>(kept.size()));
  return kept;
}

void sort_keys(Node& node, const Problem& problem) {
  const std::int64_t m = keys_a_node(problem);
  Keys keys = input_keys(problem, node.id() * m, real_keys(problem, node.id()));
  keys.resize(m, std::numeric_limits<Key>::max());
  node.allocate(2 * m * sizeof(Key));

  node.phase("sort");
  merge_sort(node, keys);
  for (int stage = 0; stage < node.dim(); ++stage) {
    node.phase("merge");
    const bool rising = (node.id() >> (stage + 1) & 1) == 0;
    for (int dimension = stage; dimension >= 0; --dimension) {
      const NodeId partner = node.neighbour(dimension);
      node.send(partner, keys);
      keys =
          compare_split(node, keys, node.receive<Keys>(partner), rising == (node.id() < partner));
    }
  }
  keys.resize(real_keys(problem, node.id()));
  node.submit(keys);
}

Answer check_sorted_keys(const Problem& problem, const Submissions& submissions) {
  const Keys expected = sorted_keys(problem);
  auto first = expected.begin();
  for (NodeId node = 0; node < problem.nodes(); ++node) {
    const auto end = first + real_keys(problem, node);
    if (submissions.from<Keys>(node) != Keys(first, end)) {
      throw WrongAnswer("node " + std::to_string(node) + " lacks its share of the sorted keys");
    }
    first = end;
  }
  return {};
}

Prediction bitonic_cost(const Costs& costs, const Problem& problem) {
  const auto sorting = [&](double keys) {
    return keys * std::ceil(std::log2(keys)) * costs.price(merge_key);
  };
  const double m = std::ceil(std::ldexp(problem.n(), -problem.dim));
  const int steps = problem.dim * (problem.dim + 1) / 2;
  return {
      .time = sorting(m) + steps * (costs.message(m * sizeof(Key), 1) + m * costs.price(merge_key)),
      .sequential_time = sorting(problem.n()),
      .node_memory = (steps == 0 ? 2 : 3) * m * sizeof(Key)};
}

}  // namespace

Program bitonic_sort() {
  return {
      .name = "bitonic-sort",
      .summary = "sorts --size keys by bitonic merging",
      .default_size = 4096,
      .table_sizes = {256, 1024, 4096, 16384},
      .node = sort_keys,
      .sequential = sort_all_keys,
      .check = check_sorted_keys,
      .cost = bitonic_cost,
      .isoefficiency = Isoefficiency{.lower = {1, 2},
                                     .upper = {std::numeric_limits<double>::infinity()},
                                     .work_log_power = 1},
      .input_bytes = [](const Problem& problem,
                        NodeId node) { return real_keys(problem, node) * sizeof(Key); },
      .footprint =
          [](const Problem& problem, double) {
            return 2.5 * sizeof(Key) * static_cast<double>(keys_a_node(problem) * problem.nodes());
          },
      .memory_power = 1,
      .messages = [](const Problem& problem,
                     double) { return 0.5 * problem.dim * (problem.dim + 1) * problem.nodes(); },
      .cost_range = CostRange{}};
}

}  // namespace cubesim::basic
