#include <algorithm>

#include "tools/cluster/commands.hpp"
#include "tools/library/cubesim.hpp"
#include "tools/library/tool_name.hpp"

namespace cubesim {

Command list_command();

std::vector<Command> cluster::commands(Session* session) {
  return {list_command(), measure_command(session), run_command(session)};
}

int main(int argc, const char* const* argv) {
  const auto run_with = [&](cluster::Session* session) {
    return run_command_line(tool_name(argc, argv), cluster::commands(session), argc, argv);
  };
  // Help, the version and `list` work where MPI cannot start, as on a cluster's login node.
  const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  const auto asks_for_help = [](const std::string& word) {
    return word == "--help" || word == "--help-all" || word == "-h";
  };
  if (words.empty() || words[0] == "--version" || words[0] == "help" || words[0] == "list" ||
      std::any_of(words.begin(), words.end(), asks_for_help)) {
    return run_with(nullptr);
  }
  cluster::Session session;
  return session.run([&] { return run_with(&session); });
}

}  // namespace cubesim
