#include "programs/core/registry.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <set>

#include "sim/base/suggest.hpp"

namespace cubesim {
namespace {

std::deque<Program>& program_table() {
  static std::deque<Program> table = [] {
    std::deque<Program> programs;
    for (const auto family : {matrix_programs, sparse_programs, basic_programs}) {
      for (Program& program : family()) programs.push_back(std::move(program));
    }
    return programs;
  }();
  return table;
}

std::set<std::string>& added_names() {
  static std::set<std::string> names;
  return names;
}

Program* program_named(std::string_view name) {
  auto& table = program_table();
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const Program& program) { return program.name == name; });
  return found == table.end() ? nullptr : &*found;
}

void check_complete(const Program& program) {
  const char* const missing = program.name.empty()                       ? "name"
                              : !program.node                            ? "node"
                              : !program.sequential && !program.launcher ? "sequential"
                              : !program.check                           ? "check"
                                                                         : nullptr;
  if (missing == nullptr) return;
  static std::string message;
  message = "program '" + program.name + "' has no `" + missing +
            "`; add_program needs a name, node, sequential and check";
  // It is called before cubesim::main, so as a rule nothing catches this.
  std::set_terminate([] {
    std::fprintf(stderr, "%s: %s\n", program_invocation_short_name, message.c_str());
    std::_Exit(2);
  });
  throw InputError(message);
}

}  // namespace

void add_program(Program program) {
  check_complete(program);
  added_names().insert(program.name);
  // A user's name wins, so that no later built-in program can break it.
  Program* const same_name = program_named(program.name);
  (same_name != nullptr ? *same_name : program_table().emplace_back()) = std::move(program);
}

const std::deque<Program>& all_programs() { return program_table(); }

bool is_built_in(const Program& program) {
  return &program == program_named(program.name) && !added_names().contains(program.name);
}

const Program& find_program(std::string_view name) {
  if (const Program* const program = program_named(name)) return *program;
  std::vector<std::string> names;
  for (const Program& program : all_programs()) names.push_back(program.name);
  throw InputError(unknown_name("program", name, names));
}

}  // namespace cubesim
