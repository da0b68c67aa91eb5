// ping-pong: node 0 sends its words to the farthest node, which sends them back unchanged.
//
// Messages: two, of d hops each. A cube of one node plays with the host.
// Cost:     the 2 messages, and no computing. One processor would have nothing to do.

#include "programs/basic/words.hpp"

namespace cubesim::basic {
namespace {

NodeId far_end(const Problem& problem) {
  return problem.dim == 0 ? host_id : static_cast<NodeId>(problem.nodes() - 1);
}

void play_ping_pong(Node& node, const Problem& problem) {
  if (node.id() != 0 && node.id() != far_end(problem)) return;
  node.phase("ping-pong");
  node.allocate(problem.size * sizeof(Word));
  if (node.id() == 0) {
    node.send(far_end(problem), starting_words(problem, 0));
    node.submit(node.receive<Words>(far_end(problem)));
  } else {
    node.send(0, node.receive<Words>(0));
  }
}

Answer check_returned_words(const Problem& problem, const Submissions& submissions) {
  if (submissions.from<Words>(0) != starting_words(problem, 0)) {
    throw WrongAnswer("the words that came back are not those that were sent");
  }
  return {};
}

}  // namespace

Program ping_pong() {
  Program program = words_program("ping-pong", "one message to the farthest node, and its echo");
  program.node = program.host = play_ping_pong;
  program.sequential = [](Meter&, const Problem&) {};
  program.check = check_returned_words;
  program.footprint = [](const Problem& problem, double) {
    return 3.0 * static_cast<double>(problem.size) * sizeof(Word);
  };
  program.messages = [](const Problem&, double) { return 2.0; };
  program.only_communicates = true;
  return program;
}

}  // namespace cubesim::basic
