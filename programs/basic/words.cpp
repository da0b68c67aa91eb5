#include "programs/basic/words.hpp"

#include <fmt/format.h>

#include "sim/base/random.hpp"

namespace cubesim::basic {

Program words_program(std::string name, std::string summary) {
  return {.name = std::move(name),
          .summary = std::move(summary),
          .options = {{"words", "W", "4-byte values in each message", 256, 0, 1 << 28}},
          .size_option = "words",
          .table_sizes = {1, 16, 256, 4096},
          .input_bytes = [](const Problem& problem, NodeId) { return problem.size * sizeof(Word); },
          .footprint =
              [](const Problem& problem, double) {
                return 1.0 * static_cast<double>(problem.nodes() * problem.size) * sizeof(Word);
              }};
}

/// A random progression: it is far cheaper than random words, and a lost or misplaced word still
/// changes the sum.
Words starting_words(const Problem& problem, NodeId node) {
  Random random(problem.seed, node);
  auto next = static_cast<Word>(random.next());
  const auto step = static_cast<Word>(random.next() | 1);
  Words words(problem.size);
  for (Word& word : words) word = next += step;
  return words;
}

void add_into(Meter& meter, Words& sum, const Words& more) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += more[i];
  meter.charge(add_word, static_cast<double>(sum.size()));
}

Words sum_of_all(Meter& meter, const Problem& problem) {
  Words sum = starting_words(problem, 0);
  for (NodeId node = 1; node < problem.nodes(); ++node) {
    add_into(meter, sum, starting_words(problem, node));
  }
  return sum;
}

Answer check_sums(const Problem& problem, const Submissions& submissions, NodeId nodes) {
  Words expected(problem.size);
  for (NodeId node = 0; node < problem.nodes(); ++node) {
    const Words words = starting_words(problem, node);
    for (std::size_t i = 0; i < words.size(); ++i) expected[i] += words[i];
  }
  for (NodeId node = 0; node < nodes; ++node) {
    if (submissions.from<Words>(node) != expected) {
      throw WrongAnswer(fmt::format("node {} does not hold the sum of all nodes' words", node));
    }
  }
  return {};
}

Prediction summing_cost(const Costs& costs, const Problem& problem) {
  const double bytes = problem.n() * sizeof(Word);
  const double adding = problem.n() * costs.price(add_word);
  return {.time = problem.dim * (costs.message(bytes, 1) + adding),
          .sequential_time = static_cast<double>(problem.nodes() - 1) * adding,
          .node_memory = problem.dim == 0 ? bytes : 2 * bytes};
}

}  // namespace cubesim::basic
