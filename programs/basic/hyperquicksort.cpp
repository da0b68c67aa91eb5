// hyperquicksort: sorts n keys, and leaves them in the order of the nodes' numbers.
//
// Partition: about m = n / p consecutive keys a node at first. After that the pivots decide.
// Messages:  d steps. In each, a subcube's first node broadcasts its median as the pivot, and every
//            node sends its neighbour the keys that belong in the other half of the subcube.
// Cost:      with perfect pivots, m log m merge_key + d (startup + m/2 per_word + m merge_key) and
//            d (d + 1) / 2 startups. The real pivots' luck is why it has no formula.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "programs/basic/keys.hpp"
#include "programs/basic/programs.hpp"
#include "sim/api/collectives.hpp"

namespace cubesim::basic {
namespace {

std::int64_t first_key(const Problem& problem, std::int64_t node) {
  return (problem.size * node + problem.nodes() - 1) / problem.nodes();
}

std::int64_t starting_keys(const Problem& problem, NodeId node) {
  return first_key(problem, node + 1) - first_key(problem, node);
}

void split_at_pivots(Node& node, const Problem& problem) {
  Keys keys = input_keys(problem, first_key(problem, node.id()), starting_keys(problem, node.id()));
  node.allocate(2 * keys.size() * sizeof(Key));
  node.phase("sort");
  merge_sort(node, keys);
  node.release(keys.size() * sizeof(Key));

  for (int dimension = node.dim() - 1; dimension >= 0; --dimension) {
    node.phase("pivot");
    // A first node without keys has no median, but any pivot keeps the order right.
    const Key median = keys.empty() ? 0 : keys[(keys.size() - 1) / 2];
    const Key pivot = broadcast(Subcube(node, (2 << dimension) - 1), median);
    const auto split = std::upper_bound(keys.begin(), keys.end(), pivot);
    node.charge(merge_key, static_cast<double>(std::bit_width(keys.size())));

    node.phase("merge");
    const NodeId partner = node.neighbour(dimension);
    Keys kept(keys.begin(), split);
    Keys sent(split, keys.end());
    if (partner < node.id()) kept.swap(sent);
    node.send(partner, sent);
    const Keys theirs = node.receive<Keys>(partner);
    keys.resize(kept.size() + theirs.size());
    std::merge(kept.begin(), kept.end(), theirs.begin(), theirs.end(), keys.begin());
    node.charge(merge_key, static_cast<double>(keys.size()));
    node.allocate((theirs.size() + keys.size()) * sizeof(Key));
    node.release((kept.size() + sent.size() + theirs.size()) * sizeof(Key));
  }
  node.submit(keys);
}

Answer check_joined_keys(const Problem& problem, const Submissions& submissions) {
  Keys joined;
  std::size_t most = 0;
  for (NodeId node = 0; node < problem.nodes(); ++node) {
    const Keys keys = submissions.from<Keys>(node);
    joined.insert(joined.end(), keys.begin(), keys.end());
    most = std::max(most, keys.size());
  }
  if (joined != sorted_keys(problem)) {
    throw WrongAnswer("the nodes' keys, taken in order, are not the sorted keys");
  }
  return {.facts = {{"load_imbalance", static_cast<double>(most * problem.nodes()) / problem.n()}}};
}

}  // namespace

Program hyperquicksort() {
  return {.name = "hyperquicksort",
          .summary = "sorts --size keys by splitting each subcube at a pivot",
          .default_size = 4096,
          .table_sizes = {256, 1024, 4096, 16384},
          .node = split_at_pivots,
          .sequential = sort_all_keys,
          .check = check_joined_keys,
          .isoefficiency = Isoefficiency{.lower = {1, 2},
                                         .upper = {std::numeric_limits<double>::infinity()},
                                         .work_log_power = 1},
          .input_bytes = [](const Problem& problem,
                            NodeId node) { return starting_keys(problem, node) * sizeof(Key); },
          .footprint = [](const Problem& problem, double) { return 4 * sizeof(Key) * problem.n(); },
          .memory_power = 1,
          .messages = [](const Problem& problem,
                         double) { return 2.0 * problem.dim * problem.nodes(); }};
}

}  // namespace cubesim::basic
