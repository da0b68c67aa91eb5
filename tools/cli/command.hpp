// A subcommand. The file tools/cli/commands/NAME_command.cpp defines `Command NAME_command()`, and
// the build lists them all in all_commands().
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace cubesim {

struct Flag {
  /// The help shows flags by their kind, in this order, and only those that a named program can
  /// use.
  enum class Kind { common, graph, program_option, mpi, machine, output, graph_file, rare };

  std::string name;        ///< Without the dashes.
  std::string value_name;  ///< Empty for a switch.
  std::string help;
  std::string default_value;  ///< Empty for none.
  bool repeatable = false;
  Kind kind = Kind::common;

  bool is_program_option() const { return kind == Kind::program_option; }
};

/// A program's option hides a flag of the same name, so that no new flag breaks a user's program.
/// Its value is then kept under this name.
inline std::string hiding_option_name(const std::string& name) { return "option " + name; }

using Flags = std::vector<Flag>;

inline Flags operator+(Flags flags, const Flags& more) {
  flags.insert(flags.end(), more.begin(), more.end());
  return flags;
}

inline Flags of_kind(Flag::Kind kind, Flags flags) {
  for (Flag& flag : flags) flag.kind = kind;
  return flags;
}

/// A parsed command line. The getters throw InputError, naming the flag.
class Arguments {
 public:
  Arguments(Flags flags, std::vector<std::string> operands,
            std::map<std::string, std::vector<std::string>> given,
            std::vector<std::string> program_arguments = {});

  const std::vector<std::string>& operands() const { return operands_; }
  /// The words after `--`, if a program was named by its file. Otherwise those are operands.
  const std::vector<std::string>& program_arguments() const { return program_arguments_; }

  /// Whether the user gave the flag.
  bool has(const std::string& flag) const { return given_.contains(flag); }

  /// The value given, or else the default, or else "".
  std::string text(const std::string& flag) const;
  /// Every value of a repeatable flag.
  std::vector<std::string> texts(const std::string& flag) const;
  std::int64_t integer(const std::string& flag, std::int64_t min, std::int64_t max) const;
  double real(const std::string& flag) const;
  /// A list with ranges, such as "1-4,8", sorted and without repeats.
  std::vector<std::int64_t> integers(const std::string& flag, std::int64_t min,
                                     std::int64_t max) const;

 private:
  Flags flags_;
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>> given_;
  std::vector<std::string> program_arguments_;
};

/// Whether a PROGRAM operand is a file that cubesim-mpicc built, and not a built-in name.
inline bool names_file(const std::string& operand) {
  return operand.find('/') != std::string::npos;
}

struct Command {
  std::string name;
  std::string operands;  ///< As the usage line shows them: "PROGRAM...". Empty if it takes none.
  std::string summary;
  std::string example;  ///< A whole command line that works.
  Flags flags;
  std::function<int(const Arguments&)> run;  ///< Returns the exit status.

  /// Whether it runs MPI programs, and so takes `-- ARGS`. Such commands have program_flags().
  bool takes_program_arguments() const;
};

/// The commands of `cubesim`.
std::vector<Command> all_commands();

/// A whole main(): parses, shows help or the version, runs the command, and turns an exception
/// into a message and an exit status.
int run_command_line(const std::string& tool, const std::vector<Command>& commands, int argc,
                     const char* const* argv);

}  // namespace cubesim
