#include <fmt/format.h>

#include <filesystem>

#include "programs/core/candidates.hpp"
#include "programs/core/registry.hpp"
#include "programs/graph/generate/generators.hpp"
#include "sim/base/files.hpp"
#include "sim/engines/cluster/execute.hpp"
#include "sim/platform/platform_file.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cluster/commands.hpp"
#include "tools/cluster/measured_platform.hpp"

namespace cubesim::cluster {
namespace {

/// Dense and sparse, connected and not, so that the operations come in different proportions.
const std::vector<std::string> mixed_graphs{"random:n=512,density=0.8",
                                            "random:n=2048,density=0.02",
                                            "mesh2d:side=128,density=0.4", "ad3:n=16384"};

struct Workload {
  std::vector<const Program*> programs;
  std::vector<GeneratorSpec> graphs;
  std::vector<std::int64_t> sizes;  ///< If empty, multiples of each program's default size.
  std::uint64_t seed;
  std::int64_t trials;
};

Workload workload_from(const Arguments& arguments) {
  Workload workload{.seed = seed_from(arguments), .trials = arguments.integer("trials", 1, 1000)};
  for (const std::string& name : arguments.operands()) {
    workload.programs.push_back(&find_program(name));
  }
  if (workload.programs.empty()) {
    for (const Program& program : all_programs()) workload.programs.push_back(&program);
  }
  for (const std::string& text :
       arguments.has("generate") ? arguments.texts("generate") : mixed_graphs) {
    workload.graphs.push_back(GeneratorSpec::parse(text));
    workload.graphs.back().estimate();  // Throws if it has no size.
  }
  if (arguments.has("sizes")) {
    workload.sizes = arguments.integers("sizes", 1, std::numeric_limits<std::int32_t>::max());
  }
  return workload;
}

/// Runs and checks the program once, with the first of its candidate settings.
void sample_work(const World& world, Program program, const Problem& problem,
                 std::vector<WorkSample>& samples) {
  try {
    const Options first = candidate_options(program, prepare_problem(program, problem)).front();
    program.candidates = [first](const Problem&) { return std::vector{first}; };
  } catch (const InputError& error) {
    if (world.is_leader()) {
      fmt::print(stderr, "warning: {} of size {} is left out: {}\n", program.name, problem.size,
                 error.what());
    }
    return;
  }
  program.sequential = [](Meter&, const Problem&) {};
  if (!world.is_leader())
    program.check = [](const Problem&, const Submissions&) { return Answer{}; };
  const auto backend = [&](const Platform&, const Job& job) {
    return execute(world, job, 1, &samples);
  };
  run_program(program, problem, {.backend = backend});
}

void sample_trial(const World& world, const Workload& workload, std::uint64_t seed,
                  std::vector<WorkSample>& samples) {
  const int dim = world.largest_dim();
  for (const GeneratorSpec& spec : workload.graphs) {
    std::shared_ptr<const GraphInput> input;
    for (const Program* const program : workload.programs) {
      if (!program->takes_graph) continue;
      if (!input) input = std::make_shared<GraphInput>(spec.generate(seed));
      sample_work(world, *program, {dim, input->graph.vertices(), seed, {}, input}, samples);
    }
  }
  for (const Program* const program : workload.programs) {
    if (program->takes_graph) continue;
    const std::vector usual{program->default_size, 4 * program->default_size};
    for (const std::int64_t size : workload.sizes.empty() ? usual : workload.sizes) {
      sample_work(world, *program, {dim, size, seed}, samples);
    }
  }
}

int measure_machine(Session& session, const Arguments& arguments) {
  const World& world = session.world();
  if (world.ranks() < 2) {
    throw InputError(
        "measure needs at least 2 ranks, and 3 for a cube with a link; start it with "
        "mpirun -np 3");
  }
  const Workload workload = workload_from(arguments);
  if (world.is_leader() && arguments.has("output")) check_writable(arguments.text("output"));
  session.join();

  const auto host_link = time_link(world, host_id);
  const auto node_link = world.largest_dim() > 0 ? time_link(world, 1) : host_link;
  std::vector<WorkSample> samples;
  for (std::int64_t trial = 0; trial < workload.trials; ++trial) {
    sample_trial(world, workload, workload.seed + trial, samples);
  }
  if (!node_link || !host_link) return 0;

  Platform platform = measured_platform(*node_link, *host_link, std::move(samples), world.ranks());
  const std::string stem = std::filesystem::path(arguments.text("output")).stem();
  if (!stem.empty() && stem != "-") platform.name = stem;
  emit(arguments, platform_toml(platform));
  return 0;
}

}  // namespace

Command measure_command(Session* session) {
  return {
      "measure",
      "[PROGRAM...]",
      "Time messages and the programs' operations, and write a platform file for this machine",
      "mpirun -np 3 cubesim-cluster measure --output cluster.toml",
      Flags{{"generate", "SPEC",
             "a graph to time the programs on; may be repeated (default: four, dense and sparse)",
             "", true},
            {"sizes", "LIST",
             "sizes for programs that take no graph (default: each one's own, and 4 times it)"},
            {"trials", "N", "runs of each program on each input, each with the next seed", "2"},
            {"output", "FILE", "write the platform here, not to standard output"}} +
          seed_flags(),
      [session](const Arguments& arguments) { return measure_machine(*session, arguments); }};
}

}  // namespace cubesim::cluster
