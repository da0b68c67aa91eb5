#include "tools/cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "programs/core/options.hpp"
#include "programs/core/registry.hpp"

namespace cubesim {
namespace {

/// A term, and its explanation wrapped in a column beside it.
std::string help_entry(const std::string& term, const std::string& text, std::size_t column) {
  constexpr std::size_t width = 100;
  std::string out;
  std::string line = "  " + term + " ";
  std::istringstream words(text);
  bool first = true;
  for (std::string word; words >> word; first = false) {
    if (first ? line.size() >= column : line.size() + 1 + word.size() > width) {
      out += line.erase(line.find_last_not_of(' ') + 1) + "\n";
      line.clear();
    }
    line.resize(std::max(line.size() + 1, column), ' ');
    line += word;
  }
  return out + line + "\n";
}

constexpr std::size_t flag_column = 28;

constexpr std::array<std::pair<Flag::Kind, std::string_view>, 8> headings{
    {{Flag::Kind::common, "Options"},
     {Flag::Kind::graph, "Options"},
     {Flag::Kind::program_option, "The program's own"},
     {Flag::Kind::mpi, "For an MPI program"},
     {Flag::Kind::machine, "The machine"},
     {Flag::Kind::output, "The output"},
     {Flag::Kind::graph_file, "Reading a graph file"},
     {Flag::Kind::rare, "Less often needed"}}};

/// Nothing for a flag without help.
std::string flag_entry(const Flag& flag, const std::string& help) {
  if (help.empty()) return "";
  const std::string value = flag.value_name.empty() ? "" : " " + flag.value_name;
  const std::string preset =
      flag.default_value.empty() ? "" : " (default: " + flag.default_value + ")";
  return help_entry("--" + flag.name + value, help + preset, flag_column);
}

/// The programs that the help is asked for.
class Audience {
 public:
  Audience(const Command& command, const std::vector<std::string>& operands) {
    if (command.operands.find("PROGRAM") == std::string::npos) return;
    has_mpi_ = std::any_of(operands.begin(), operands.end(), names_file);
    for (const Program& program : all_programs()) {
      if (std::count(operands.begin(), operands.end(), program.name) > 0)
        programs_.push_back(&program);
    }
  }

  bool is_everyone() const { return !has_mpi_ && programs_.empty(); }

  bool needs(Flag::Kind kind) const {
    if (is_everyone()) return true;
    if (kind == Flag::Kind::mpi) return has_mpi_;
    if (kind == Flag::Kind::graph) {
      return std::any_of(programs_.begin(), programs_.end(),
                         [](const Program* program) { return program->takes_graph; });
    }
    return kind != Flag::Kind::graph_file && kind != Flag::Kind::rare;
  }

  /// Empty for the option of another program.
  std::string help_for(const Flag& flag) const {
    return is_everyone() || !flag.is_program_option() ? flag.help
                                                      : option_help(flag.name, programs_);
  }

 private:
  std::vector<const Program*> programs_;
  bool has_mpi_ = false;
};

}  // namespace

std::string tool_help(const std::string& tool, const std::vector<Command>& commands) {
  std::string out = fmt::format(
      "Runs message-passing programs on a hypercube multicomputer.\n\n"
      "Usage: {} COMMAND [options]\n\nCommands:\n",
      tool);
  std::string example;
  for (const Command& command : commands) {
    out += help_entry(command.name, command.summary, 14);
    if (example.empty() || command.name == "run") example = command.example;
  }
  return out + fmt::format(
                   "\nExample:\n  {1}\n\n`{0} COMMAND --help` explains a command, and "
                   "`{0} --version` gives the version.\n",
                   tool, example);
}

std::string command_help(const std::string& tool, const Command& command,
                         const std::vector<std::string>& operands) {
  const Audience audience(command, operands);
  const bool takes_arguments = command.takes_program_arguments() && audience.needs(Flag::Kind::mpi);
  std::string out = fmt::format("Usage: {} {} {}{}[options]{}\n\n{}\n", tool, command.name,
                                command.operands, command.operands.empty() ? "" : " ",
                                takes_arguments ? " [-- ARGS]" : "", command.summary);
  std::string_view last_heading;
  for (const auto& [kind, heading] : headings) {
    std::string entries;
    for (const Flag& flag : command.flags) {
      if (flag.kind == kind && audience.needs(kind))
        entries += flag_entry(flag, audience.help_for(flag));
    }
    if (kind == Flag::Kind::mpi && takes_arguments) {
      entries += help_entry(
          "-- ARGS",
          "the arguments of an MPI program, which is a PROGRAM with a / in its name, built by "
          "cubesim-mpicc. {n}, {p} and {seed} stand for the size, the nodes and the seed",
          flag_column);
    }
    if (entries.empty()) continue;
    if (std::exchange(last_heading, heading) != heading) out += fmt::format("\n{}:\n", heading);
    out += entries;
  }
  out += "\nExample:\n  " + command.example + "\n";
  return audience.is_everyone() ? out : out + "\n--help-all shows every flag.\n";
}

}  // namespace cubesim
