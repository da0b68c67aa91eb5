#include "programs/components/checker.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace cubesim {

std::vector<Vertex> sequential_components(const Graph& graph) {
  const Vertex n = graph.vertices();
  std::vector<Vertex> lowest(n);
  std::vector<std::uint64_t> seen(Graph::words_per_row(n));
  std::vector<Vertex> stack;
  Vertex finished = 0;
  const auto reach = [&](Vertex first, std::uint64_t word) {
    word &= ~seen[first / 64];
    seen[first / 64] |= word;
    for (; word != 0; word &= word - 1) stack.push_back(first + std::countr_zero(word));
  };
  for (Vertex root = 0; root < n; ++root) {
    reach(root / 64 * 64, std::uint64_t{1} << root % 64);
    while (!stack.empty()) {
      const Vertex v = stack.back();
      stack.pop_back();
      lowest[v] = root;
      // In a dense graph, a few rows reach every vertex.
      if (++finished + stack.size() < n) graph.for_each_word(v, {0, n}, reach);
    }
  }
  return lowest;
}

Answer check_components(const GraphInput& input, std::span<const Vertex> labels) {
  const Vertex n = input.graph.vertices();
  if (labels.size() != n) {
    throw WrongAnswer(fmt::format("it has {} labels for {} vertices", labels.size(), n));
  }
  std::vector<Vertex> lowest = sequential_components(input.graph);
  std::vector<Vertex> sizes(n);
  std::unordered_map<Vertex, Vertex> first_with_label;
  Vertex largest = 0;
  for (Vertex v = 0; v < n; ++v) {
    largest = std::max(largest, ++sizes[lowest[v]]);
    if (labels[v] != labels[lowest[v]]) {
      throw WrongAnswer(fmt::format("vertices {} and {} are connected but have different labels",
                                    input.name(lowest[v]), input.name(v)));
    }
    if (lowest[v] != v) continue;
    const auto [first, is_new] = first_with_label.try_emplace(labels[v], v);
    if (!is_new) {
      throw WrongAnswer(fmt::format("vertices {} and {} are not connected but have the same label",
                                    input.name(first->second), input.name(v)));
    }
  }
  return {{{"components", static_cast<double>(first_with_label.size())},
           {"largest_component", static_cast<double>(largest)}},
          std::move(lowest)};
}

}  // namespace cubesim
