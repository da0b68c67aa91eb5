#include <fmt/format.h>

#include <optional>

#include "programs/core/crash_guard.hpp"
#include "sim/api/cube.hpp"
#include "sim/engines/cluster/execute.hpp"
#include "sim/engines/cluster/waiting.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/program_flags.hpp"
#include "tools/cli/flags/run_flags.hpp"
#include "tools/cluster/commands.hpp"

namespace cubesim::cluster {
namespace {

struct UnreadMeter final : Meter {
  void charge(const Operation& /*operation*/, double /*count*/) override {}
};

void require_ranks(const World& world, int dim) {
  const std::int64_t needed = (std::int64_t{1} << dim) + 1;
  if (world.ranks() == needed) return;
  std::string cure = fmt::format("start it with mpirun -np {}", needed);
  if (world.ranks() > 1 && world.ranks() == (1 << world.largest_dim()) + 1) {
    cure += fmt::format(", or give --dim {}", world.largest_dim());
  }
  throw InputError(fmt::format(
      "--dim {} needs {} ranks, one for each node and one for the host, but this job has {}; {}",
      dim, needed, world.ranks(), cure));
}

/// A real machine takes nothing from the platform but its number of cores.
Platform real_platform(const Arguments& arguments) {
  const Platform asked = platform_from(arguments);
  Platform platform{.name = "mpi"};
  platform.node.cores = asked.node.cores;
  if (asked.sources.contains("node.cores")) {
    platform.sources["node.cores"] = asked.sources.at("node.cores");
  }
  return platform;
}

void warn_of_shared_cores(const Platform& platform) {
  const int usable = jobs_from(Arguments({}, {}, {}));
  if (platform.node.cores <= usable) return;
  fmt::print(stderr,
             "warning: a node's {} threads share {} core{}; mpirun --map-by slot:PE={} or "
             "--bind-to none may give them more\n",
             platform.node.cores, usable, usable == 1 ? "" : "s", platform.node.cores);
}

/// Each rank reads the input for itself, and on a cluster one name may mean several files.
void require_same_input(const World& world, const Problem& problem) {
  if (!problem.input) return;
  const double vertices = problem.graph().vertices();
  const auto edges = static_cast<double>(problem.graph().edges());
  const double leaders_vertices = world.from_leader(vertices);
  if (world.from_leader(edges) == edges && leaders_vertices == vertices) return;
  throw InputError(
      fmt::format("rank {} read another graph from {} than rank 0; give every computer "
                  "the same file",
                  world.rank(), problem.input->origin));
}

/// Every rank runs every candidate. The leader alone checks them, and then times the baseline.
Result run_timed(const World& world, Program program, const Problem& problem,
                 const Machine& machine) {
  double sequential_time = 0;
  program.sequential = [&, baseline = program.sequential](Meter&, const Problem& solved) {
    if (!world.is_leader()) return;
    UnreadMeter meter;
    const double start = wall_clock();
    baseline(meter, solved);
    sequential_time = wall_clock() - start;
  };
  if (!world.is_leader())
    program.check = [](const Problem&, const Submissions&) { return Answer{}; };
  Result result = run_program(program, problem, machine);
  result.sequential_time = sequential_time;
  return result;
}

int run_on_ranks(Session& session, const Arguments& arguments) {
  const World& world = session.world();
  if (!arguments.operands().empty() && names_file(arguments.operands().front())) {
    throw InputError(
        "a program of cubesim-mpicc's is for `cubesim run`; for real ranks, build it with mpicc "
        "and start it with mpirun");
  }
  Program program = program_from(arguments);
  program.footprint = nullptr;  // That is for one computer that holds every node.
  require_ranks(world, static_cast<int>(arguments.integer("dim", 0, max_simulated_dim)));
  if (arguments.text("graph") == "-") {
    throw InputError("--graph -: standard input reaches one rank only; name a file");
  }

  Machine machine{.platform = real_platform(arguments), .load = arguments.has("load")};
  machine.backend = [&](const Platform& platform, const Job& job) {
    return execute(world, job, platform.node.cores);
  };
  if (world.is_leader()) {
    machine.settings.trace = check_run_outputs(arguments, program);
    warn_of_shared_cores(machine.platform);
  }
  const Problem problem = problem_from(arguments, program, program.default_size);
  session.join();
  machine.settings.trace = world.from_leader(machine.settings.trace ? 1 : 0) != 0;
  require_same_input(world, problem);

  std::optional<OutputDiversion> diversion;
  const bool is_text = !world.is_leader() || format_from(arguments) == Format::text;
  if (world.from_leader(is_text ? 1 : 0) == 0) diversion.emplace();
  const Result result = run_timed(world, program, problem, machine);
  diversion.reset();
  if (world.is_leader()) write_run_outputs(arguments, result);
  return 0;
}

}  // namespace

Command run_command(Session* session) {
  Flags flags =
      problem_flags() +
      Flags{
          {"platform", "NAME|FILE", "a machine, of which only node.cores counts here", "textbook"},
          {"set", "KEY=VALUE", "such as node.cores=4, for four threads a node", "", true},
          {"load", "", "also time the host sending each node as many bytes as its input has"}} +
      run_output_flags();
  for (const Flag& simulated : program_flags()) {
    std::erase_if(flags, [&](const Flag& flag) { return flag.name == simulated.name; });
  }
  for (Flag& flag : flags) {
    if (flag.name != "dim") continue;
    flag.help = "the cube's dimension; it needs 2^D + 1 ranks, and by default follows from them";
    flag.default_value =
        session == nullptr ? "" : std::to_string(std::max(session->world().largest_dim(), 0));
  }
  return {"run",
          "PROGRAM",
          "Run one program on real ranks, check its answer, and measure its time",
          "mpirun -np 9 cubesim-cluster run stripes --dim 3 --generate random:n=1024,density=0.8",
          flags,
          [session](const Arguments& arguments) { return run_on_ranks(*session, arguments); }};
}

}  // namespace cubesim::cluster
