// reduce: adds up every node's words at node 0.
//
// Messages: in dimension order, 1 to 0, then 2 to 0, then 4 to 0: p - 1 in all.
// Cost:     d (startup + W per_word + W add_word).

#include "programs/basic/words.hpp"

namespace cubesim::basic {
namespace {

void reduce_words(Node& node, const Problem& problem) {
  node.phase("reduce");
  Words sum = starting_words(problem, node.id());
  node.allocate(sum.size() * sizeof(Word));
  for (int dimension = 0; dimension < node.dim(); ++dimension) {
    const NodeId partner = node.neighbour(dimension);
    if (partner < node.id()) {
      node.send(partner, sum);
      return;
    }
    add_into(node, sum, node.receive<Words>(partner));
  }
  node.submit(sum);
}

}  // namespace

Program reduce() {
  Program program =
      words_program("reduce", "sums every node's words at node 0, in dimension order");
  program.node = reduce_words;
  program.sequential = sum_of_all;
  program.check = [](const Problem& problem, const Submissions& submissions) {
    return check_sums(problem, submissions, 1);
  };
  program.messages = [](const Problem& problem, double) { return problem.nodes() - 1.0; };
  program.cost = summing_cost;
  program.cost_range = CostRange{};
  return program;
}

}  // namespace cubesim::basic
