// exchange: leaves the sum of every node's words on every node.
//
// Messages: in each dimension in turn, every node swaps its partial sum with its neighbour: p d.
// Cost:     d (startup + W per_word + W add_word).

#include "programs/basic/words.hpp"

namespace cubesim::basic {
namespace {

void exchange_words(Node& node, const Problem& problem) {
  node.phase("exchange");
  Words sum = starting_words(problem, node.id());
  node.allocate(sum.size() * sizeof(Word));
  for (int dimension = 0; dimension < node.dim(); ++dimension) {
    node.send(node.neighbour(dimension), sum);
    add_into(node, sum, node.receive<Words>(node.neighbour(dimension)));
  }
  node.submit(sum);
}

}  // namespace

Program exchange() {
  Program program = words_program("exchange", "swaps and sums words across every dimension");
  program.node = exchange_words;
  program.sequential = sum_of_all;
  program.check = [](const Problem& problem, const Submissions& submissions) {
    return check_sums(problem, submissions, static_cast<NodeId>(problem.nodes()));
  };
  program.cost = summing_cost;
  program.cost_range = CostRange{};
  // Its words, and its message or its answer, which the checker gets a copy of.
  program.footprint = [](const Problem& problem, double) {
    return 2.5 * static_cast<double>(problem.nodes()) * problem.n() * sizeof(Word);
  };
  return program;
}

}  // namespace cubesim::basic
