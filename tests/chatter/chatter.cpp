// A user's program that sends as many messages as its size, and does not say so.
#include <cubesim/cubesim.hpp>

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  using namespace cubesim;
  add_program({.name = "chatter",
               .node =
                   [](Node& node, const Problem& problem) {
                     for (int i = 0; i < problem.size; ++i) {
                       if (node.id() == 0) node.send(1, i);
                       if (node.id() == 1) node.receive<int>(0);
                     }
                   },
               .sequential = [](Meter&, const Problem&) {},
               .check = [](const Problem&, const Submissions&) { return Answer{}; },
               .only_communicates = true});
  return cubesim::main(argc, argv);
}
