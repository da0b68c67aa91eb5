// Every registered program on both engines.
#include <gmock/gmock.h>

#include <algorithm>

#include "programs/core/candidates.hpp"
#include "programs/core/registry.hpp"
#include "programs/core/run.hpp"
#include "programs/graph/generate/generators.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

Problem small_problem(const Program& program, int dim) {
  Problem problem{.dim = dim, .size = 64};
  if (program.takes_graph) {
    problem.input =
        std::make_shared<GraphInput>(GeneratorSpec::parse("random:n=64,density=0.1").generate(1));
  }
  return problem;
}

class EnginesOn : public testing::TestWithParam<const char*> {};

/// Each program meets every mode on every topology, on cubes from 3 to 6 dimensions.
TEST_P(EnginesOn, AgreeOnEveryProgram) {
  Platform base = load_platform("ipsc-860");
  set_value(base, "network.topology", GetParam(), {});
  set_value(base, "network.per_word", "30us", {});  // So that the links are busy.
  int turn = static_cast<int>(base.network.topology);
  for (const Program& program : all_programs()) {
    for (const Platform& platform : in_all_modes(base)) {
      const int dim = 3 + turn++ % 4;
      const auto time_on = [&](Engine engine) {
        Program one_candidate = program;
        one_candidate.candidates = [&](const Problem& problem) {
          return std::vector{candidate_options(program, problem).back()};
        };
        return run_program(one_candidate, small_problem(program, dim),
                           {platform, simulate, {.engine = engine}})
            .outcome.time;
      };
      EXPECT_EQ(time_on(Engine::actors), time_on(Engine::fast)) << program.name << ", d = " << dim;
    }
    ++turn;
  }
}

INSTANTIATE_TEST_SUITE_P(Topologies, EnginesOn,
                         testing::Values("hypercube", "full", "ring", "mesh2d", "torus2d",
                                         "torus3d", "fat-tree"));

TEST(Programs, TheReportedCandidateIsTheFastestOfAll) {
  const Machine machine{load_platform("ncube-1"), simulate};
  for (const char* const name : {"squares", "host-stripes", "host-rectangles"}) {
    for (const char* const graph : {"random:n=256,density=0.8", "complete:n=100", "path:n=256"}) {
      const Program& program = find_program(name);
      Problem problem{.dim = 6};
      problem.input = std::make_shared<GraphInput>(GeneratorSpec::parse(graph).generate(1));
      const double reported = run_program(program, problem, machine).outcome.time;
      std::vector<double> times;
      for (const Options& candidate :
           candidate_options(program, prepare_problem(program, problem))) {
        problem.options = candidate;
        times.push_back(run_program(program, problem, machine).outcome.time);
      }
      EXPECT_EQ(reported, *std::min_element(times.begin(), times.end())) << name << ", " << graph;
    }
  }
}

TEST(Programs, ShareNothingAndDrawNoWarningOnAnyTopology) {
  for (const Program& program : all_programs()) {
    Machine machine{load_platform("ncube-1"), simulate};
    for (const Topology topology : {Topology::ring, Topology::mesh2d, Topology::torus3d,
                                    Topology::fat_tree, Topology::hypercube}) {
      machine.platform.network.topology = topology;
      machine.check_isolation = topology == Topology::hypercube;
      EXPECT_THAT(run_program(program, small_problem(program, 4), machine).warnings,
                  testing::IsEmpty());
    }
  }
}

}  // namespace
}  // namespace cubesim::test
