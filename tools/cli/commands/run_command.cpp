#include <fmt/format.h>

#include "sim/api/cube.hpp"
#include "sim/api/warnings.hpp"
#include "sim/base/progress.hpp"
#include "sim/base/units.hpp"
#include "sim/engines/simulate.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/run_flags.hpp"
#include "tools/run/engine_choice.hpp"

namespace cubesim {
namespace {

/// Counting the bytes on every link of a larger machine would slow its run down.
constexpr int most_dim_for_link_loads = 12;

std::string describe_progress(const RunProgress& progress) {
  if (progress.running != any_node && progress.running_seconds >= 2) {
    return fmt::format(
        "{} has run for {:.0f} s without waiting; --time-limit stops an endless loop",
        describe_node(progress.running), progress.running_seconds);
  }
  return fmt::format("{} nodes started, {} finished; {} messages; at {}", progress.started_nodes,
                     progress.finished_nodes, progress.messages,
                     format_time(progress.simulated_seconds));
}

int run_one_program(const Arguments& arguments) {
  const Program& program = program_from(arguments);
  Machine machine = machine_from(arguments, simulate);
  machine.settings.trace = check_run_outputs(arguments, program);
  if (arguments.has("jobs")) jobs_from(arguments);
  const Problem problem = problem_from(arguments, program, program.default_size);

  machine.settings.busiest_link = problem.dim <= most_dim_for_link_loads;
  machine.check_isolation = arguments.has("check-isolation");

  for (const auto& [first, last] : machine.platform.node.slow) {
    if (last < problem.nodes()) continue;
    warn(fmt::format("node.slow names node {}, but the nodes are 0 to {}", last,
                     problem.nodes() - 1));
  }

  ProgressLine line;
  machine.settings.on_progress = [&](const RunProgress& progress) {
    line.show(describe_progress(progress));
  };
  machine.on_failure = [&](const Result& so_far) {
    line.clear();
    write_failed_run(arguments, so_far);
  };
  return on_chosen_engine(arguments, suits_actors(program, problem, machine), machine.settings,
                          [&](const RunSettings& settings) {
                            machine.settings = settings;
                            const Result result = run_program(program, problem, machine);
                            line.clear();
                            write_run_outputs(arguments, result);
                            return 0;
                          });
}

}  // namespace

Command run_command() {
  return {"run",
          "PROGRAM",
          "Simulate one program on one input, and check its answer",
          "cubesim run stripes --dim 4 --generate random:n=256,density=0.8",
          problem_flags() + machine_flags() + run_output_flags() +
              of_kind(Flag::Kind::rare,
                      {{"program-output", "FILE", "write what the nodes print here"},
                       {"check-isolation", "",
                        "also run each node alone, to find memory that the nodes share"},
                       {"jobs", "N", "accepted for scripts' sake; one run uses one core"}}),
          run_one_program};
}

}  // namespace cubesim
