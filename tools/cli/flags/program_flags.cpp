#include "tools/cli/flags/program_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "programs/core/launcher.hpp"
#include "programs/core/registry.hpp"
#include "programs/mpi/mpi_program.hpp"
#include "sim/base/suggest.hpp"

namespace cubesim {
namespace {

bool is_a_programs_option(const Flag& flag) {
  return std::any_of(all_programs().begin(), all_programs().end(), [&](const Program& program) {
    return std::any_of(program.options.begin(), program.options.end(),
                       [&](const Option& option) { return option.name == flag.name; });
  });
}

/// The command line with these flags alone, and their defaults.
Arguments only_program_flags(const Arguments& arguments, const Flags& flags) {
  std::map<std::string, std::vector<std::string>> given;
  for (const Flag& flag : flags) {
    if (arguments.has(flag.name)) given[flag.name] = arguments.texts(flag.name);
  }
  return {flags, arguments.operands(), given, arguments.program_arguments()};
}

template <class Choice>
std::optional<Choice> choice_from(const Arguments& arguments, const std::string& flag,
                                  const std::vector<std::string>& names) {
  if (!arguments.has(flag)) return std::nullopt;
  const auto found = std::find(names.begin(), names.end(), arguments.text(flag));
  if (found == names.end())
    throw InputError(
        fmt::format("--{}: {}", flag, unknown_name("value", arguments.text(flag), names)));
  return static_cast<Choice>(found - names.begin());
}

MpiOptions mpi_options_from(const Arguments& arguments, const std::string& check_flag) {
  MpiOptions options{
      .timed = choice_from<mpi::Timed>(arguments, "timed", {"all", "pcontrol", "wtime"}),
      .baseline = arguments.text("baseline"),
      .check = arguments.text(check_flag)};
  mpi::Settings& settings = options.settings;
  settings.arguments = arguments.program_arguments();
  settings.compute = choice_from<mpi::Compute>(arguments, "compute", {"counted", "cpu", "none"})
                         .value_or(mpi::Compute::counted);
  settings.unbuffered = arguments.has("unbuffered");
  settings.reorders = !arguments.has("keep-ranks");
  if (settings.compute == mpi::Compute::cpu) {
    settings.cpu_rate = arguments.real("cpu-rate");
    if (!(settings.cpu_rate > 0)) throw InputError("--cpu-rate must be above 0, as in 5e9");
  } else if (arguments.has("cpu-rate")) {
    throw InputError("--cpu-rate needs --compute cpu");
  }
  if (arguments.has("baseline") && options.baseline.empty()) {
    throw InputError("--baseline needs a program, or none");
  }
  if (arguments.has(check_flag) && options.check.empty()) {
    throw InputError(fmt::format("--{} needs a command, such as 'grep -q sorted'", check_flag));
  }
  return options;
}

Program without_formula(Program program) {
  program.cost = nullptr;
  program.cost_range.reset();
  program.isoefficiency.reset();
  return program;
}

Program without_computing(Program program) {
  detail::Launcher launcher{.identity = "--compute none"};
  launcher.launch = [](const Backend& backend, Platform platform, const Job& job, const Problem&) {
    platform.node.instruction = 0;
    platform.operations.clear();
    return backend(platform, job);
  };
  program.launcher = std::make_shared<detail::Launcher>(std::move(launcher));
  program.sequential = [](Meter&, const Problem&) {};
  program.only_communicates = true;
  return without_formula(std::move(program));
}

/// Its formula would go with the baseline that it had.
Program with_baseline(Program program, const std::string& name) {
  if (names_file(name)) {
    throw InputError(fmt::format(
        "--baseline {}: an MPI program cannot take the input of {}; name one from `list programs`",
        name, program.name));
  }
  const Program baseline = name == no_baseline ? absent_baseline() : find_program(name);
  if (name != no_baseline && baseline.takes_graph != program.takes_graph) {
    throw InputError(
        fmt::format("--baseline {}: it cannot take the input of {}; name one that takes {} graph",
                    name, program.name, program.takes_graph ? "a" : "no"));
  }
  program.launcher = std::make_shared<detail::Launcher>(detail::Launcher{
      .baseline = std::make_shared<Program>(baseline), .identity = "--baseline " + name});
  program.sequential = nullptr;
  return without_formula(std::move(program));
}

const Program& built_in_program(const std::string& name) {
  try {
    return find_program(name);
  } catch (const InputError&) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(name, ignored)) throw;
    throw InputError(
        fmt::format("unknown program '{0}'; for the file of that name, write ./{0}", name));
  }
}

}  // namespace

Flags program_flags(const std::string& check_flag) {
  Flags flags{
      {"compute", "HOW",
       "how an MPI program's computing is charged: counted (its instructions), cpu (its CPU time "
       "on this computer) or none",
       "counted"},
      {"cpu-rate", "N", "for --compute cpu: the instructions that a second of CPU time stands for",
       "5e9"},
      {"timed", "PART",
       "the part of an MPI program that is timed: all, pcontrol (the default, if it calls "
       "MPI_Pcontrol) or wtime (from its first MPI_Wtime to its last)"},
      {"baseline", "PROGRAM",
       "the program whose time on one node gives the speedup, or none (default: the ordinary "
       "algorithm; for an MPI program, itself)"},
      {check_flag, "COMMAND",
       "a shell command that reads an MPI program's output, and exits 0 if it is right"},
      {"unbuffered", "",
       "MPI_Send waits for its receive, so that a program that relies on buffering deadlocks"},
      {"keep-ranks", "", "MPI_Cart_create never reorders the ranks to fit the network"}};
  for (Flag& flag : flags)
    flag.kind = flag.name == "baseline" ? Flag::Kind::common : Flag::Kind::mpi;
  // A user's program may have had an option of the same name first.
  std::erase_if(flags, is_a_programs_option);
  return flags;
}

const Program& resolve_program(const Arguments& arguments, const std::string& operand,
                               const std::string& check_flag) {
  const Flags flags = program_flags(check_flag);
  const MpiOptions options = mpi_options_from(only_program_flags(arguments, flags), check_flag);
  const bool is_registered = std::any_of(
      all_programs().begin(), all_programs().end(),
      [&](const Program& program) { return program.name == operand && !program.launcher; });
  if (names_file(operand) && !is_registered) {
    if (!options.baseline.empty() && !names_file(options.baseline) &&
        options.baseline != no_baseline) {
      throw InputError(
          fmt::format("--baseline {0}: name a file that cubesim-mpicc built, with a /, as in ./{0}",
                      options.baseline));
    }
    Program program = mpi_program(operand, options);
    for (const char* const flag : {"size", "sizes"}) {
      if (!arguments.has(flag) || program.default_size > 0) continue;
      throw InputError(
          fmt::format("--{0}: {1} learns its size from its arguments only; put {{n}} in them, as "
                      "in `{1} --{0} {2} -- {{n}}`",
                      flag, operand, arguments.text(flag)));
    }
    add_program(std::move(program));
    return find_program(operand);
  }

  const Program& program = built_in_program(operand);
  const bool computes_nothing = options.settings.compute == mpi::Compute::none;
  const std::vector<std::string>& operands = arguments.operands();
  const bool beside_mpi = std::any_of(operands.begin(), operands.end(), names_file);
  for (const Flag& flag : flags) {
    if (!arguments.has(flag.name) || beside_mpi || flag.name == "baseline") continue;
    if (flag.name == "compute" && options.settings.compute != mpi::Compute::cpu) continue;
    throw InputError(fmt::format("--{}{} is for MPI programs, and {} is not one; leave it out",
                                 flag.name, flag.name == "compute" ? " cpu" : "", operand));
  }
  if (computes_nothing) {
    if (!beside_mpi && !options.baseline.empty()) {
      throw InputError("--baseline: with --compute none there is no speedup; leave one out");
    }
    add_program(without_computing(program));
  } else if (!beside_mpi && !options.baseline.empty()) {
    add_program(with_baseline(program, options.baseline));
  }
  return program;
}

}  // namespace cubesim
