#include "programs/mpi/mpi_program.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <utility>

#include "programs/core/launcher.hpp"
#include "sim/base/child_process.hpp"
#include "sim/mpi/job/run.hpp"
#include "sim/mpi/process/streams.hpp"

namespace cubesim {
namespace {

std::string with_values(std::string text, const Problem& problem) {
  const std::array<std::pair<std::string, std::string>, 3> values{
      {{"{n}", std::to_string(problem.size)},
       {"{p}", std::to_string(problem.nodes())},
       {"{seed}", std::to_string(problem.seed)}}};
  for (const auto& [name, value] : values) {
    for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos;)
      text.replace(at, name.size(), value);
  }
  return text;
}

/// What a process gets under `ulimit -s`, and room for the simulator's own frames.
std::uint64_t rank_stack_bytes() {
  constexpr std::uint64_t mebibyte = 1 << 20;
  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  return std::clamp<std::uint64_t>(stack.rlim_cur, 8 * mebibyte, 255 * mebibyte) + mebibyte;
}

void run_check(const std::string& command, const std::string& output) {
  ChildProcess shell([&](int descriptor) {
    const int input = memfd_create("output", 0);
    if (!write_fully(input, output.data(), output.size())) throw RunError("no room");
    lseek(input, 0, SEEK_SET);
    dup2(input, STDIN_FILENO);
    dup2(descriptor, STDOUT_FILENO);
    dup2(descriptor, STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    throw RunError("no shell");
  });
  constexpr std::size_t most_shown = 2000;
  std::string said;
  std::array<char, 4096> piece{};
  for (ssize_t got = 0; (got = read(shell.descriptor(), piece.data(), piece.size())) > 0;) {
    said.append(piece.data(), std::min<std::size_t>(got, most_shown - said.size()));
  }
  const std::string ending = shell.finish();
  if (ending.empty()) return;
  said.erase(said.find_last_not_of('\n') + 1);
  throw WrongAnswer(fmt::format("the check `{}` failed ({}){}{}", command, ending,
                                said.empty() ? "" : ":\n", said));
}

/// Two programs with the same identity give the same results.
std::string identity_of(const mpi::ProgramFile& file, const mpi::Settings& settings,
                        const std::string& check) {
  std::string text = fmt::format("{:016x}", file.digest());
  if (settings.compute == mpi::Compute::none) text += " --compute none";
  if (settings.compute == mpi::Compute::cpu)
    text += fmt::format(" --compute cpu --cpu-rate {}", settings.cpu_rate);
  if (settings.timed == mpi::Timed::pcontrol) text += " --timed pcontrol";
  if (settings.timed == mpi::Timed::wtime) text += " --timed wtime";
  if (settings.unbuffered) text += " --unbuffered";
  if (!settings.reorders) text += " --keep-ranks";
  if (!check.empty()) text += fmt::format(" --check '{}'", check);
  if (!settings.arguments.empty()) text += " --";
  for (const std::string& argument : settings.arguments) text += fmt::format(" '{}'", argument);
  return text;
}

}  // namespace

Program absent_baseline() {
  detail::Launcher launcher;
  launcher.launch = [](const Backend&, const Platform&, const Job&, const Problem&) {
    return Outcome{.time = std::numeric_limits<double>::quiet_NaN()};
  };
  return {.name = no_baseline, .launcher = std::make_shared<detail::Launcher>(std::move(launcher))};
}

Program mpi_program(const std::string& path, const MpiOptions& options) {
  const auto file = std::make_shared<const mpi::ProgramFile>(path);
  mpi::Settings settings = options.settings;
  settings.timed =
      options.timed.value_or(file->calls("MPI_Pcontrol") ? mpi::Timed::pcontrol : mpi::Timed::all);
  if (settings.compute == mpi::Compute::counted && !file->counts()) {
    throw InputError(path +
                     " does not count its instructions; compile its sources with cubesim-mpicc "
                     "too, or give --compute cpu or none");
  }
  mpi::share_standard_input();
  const auto mentions = [&](const char* name) {
    return std::any_of(
        settings.arguments.begin(), settings.arguments.end(),
        [&](const std::string& argument) { return argument.find(name) != std::string::npos; });
  };

  detail::Launcher launcher{.identity = identity_of(*file, settings, options.check),
                            .stack_bytes = rank_stack_bytes(),
                            .default_trials = mentions("{seed}") ? 0 : 1};
  launcher.is_mpi = true;
  if (options.baseline == no_baseline) {
    launcher.baseline = std::make_shared<Program>(absent_baseline());
    launcher.identity += "; no baseline";
  } else if (!options.baseline.empty()) {
    launcher.baseline =
        std::make_shared<Program>(mpi_program(options.baseline, {options.settings, options.timed}));
    launcher.identity += "; baseline " + launcher.baseline->launcher->identity;
  }
  launcher.launch = [file, settings](const Backend& backend, const Platform& platform, Job job,
                                     const Problem& problem) {
    mpi::Settings filled = settings;
    for (std::string& argument : filled.arguments) argument = with_values(argument, problem);
    Outcome outcome = mpi::run_ranks(*file, filled, backend, platform, std::move(job));
    if (platform.node.instruction == 0 && settings.compute != mpi::Compute::none) {
      outcome.warnings.push_back(
          fmt::format("instructions are free on {}, so the program's computing takes no time; give "
                      "--set node.instruction=1us, or --compute none if that is meant",
                      platform.name));
    }
    return outcome;
  };

  Program program{.name = path, .summary = "an MPI program", .default_size = 0, .table_sizes = {0}};
  if (mentions("{n}")) {
    program.default_size = 1024;
    program.table_sizes = {1024, 16384};
  }
  program.node = [path](Node&, const Problem&) {
    throw RunError(path + " runs through its launcher only");
  };
  program.check = [command = options.check](const Problem& problem,
                                            const Submissions& submissions) {
    if (!command.empty()) run_check(with_values(command, problem), submissions.printed());
    return Answer{.checked = !command.empty()};
  };
  // A rank's share of the MPI layer, and its deeper stack. What the program allocates is unknown.
  // A timed part is cut from a record of all messages: one a dimension, for lack of a better count.
  const double bytes_a_message = settings.timed == mpi::Timed::all ? 0 : 700;
  program.footprint = [=](const Problem& problem, double) {
    return (2100 + bytes_a_message * problem.dim) * static_cast<double>(problem.nodes());
  };
  program.launcher = std::make_shared<detail::Launcher>(std::move(launcher));
  return program;
}

}  // namespace cubesim
