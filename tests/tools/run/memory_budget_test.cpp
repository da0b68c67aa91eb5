#include "tools/run/memory_budget.hpp"

#include <gmock/gmock.h>

#include "programs/components/crossing.hpp"
#include "programs/core/registry.hpp"
#include "programs/core/run.hpp"

namespace cubesim {
namespace {

TEST(MemoryBudget, EveryProgramsEstimateGrowsWithTheCube) {
  for (const Program& program : all_programs()) {
    Problem problem = prepare_problem(program, {.size = 256});
    const GraphEstimate graph =
        program.takes_graph ? GraphEstimate{256, 26000, 8192} : GraphEstimate{};
    double before = 0;
    for (problem.dim = 16; problem.dim <= 62; ++problem.dim) {
      const double estimate = estimated_memory(program, problem, graph);
      EXPECT_GT(estimate, before) << program.name << " at dimension " << problem.dim;
      before = estimate;
    }
  }
}

TEST(MemoryBudget, PacketsThatWaitAreCounted) {
  const auto estimate = [](const char* name, const Options& options) {
    const Program& program = find_program(name);
    const Problem problem = prepare_problem(program, {.dim = 10, .size = 4096, .options = options});
    return program.footprint(problem, 6.7e6);
  };
  // 1024 forests of 4095 edges, in packets of 4. A packet is more than its 32 bytes of edges.
  EXPECT_GT(estimate("stripes", {{"packet", 4}}) - estimate("stripes", {}), 1024 * 1023 * 32 * 2);
  EXPECT_EQ(estimate("stripes", {{"packet", 5000}}), estimate("stripes", {}));
  // Packets of 4096 down to 64 edges are tried.
  EXPECT_EQ(estimate("host-stripes", {}), estimate("host-stripes", {{"packet", 64}}));
  EXPECT_GT(estimate("host-stripes", {}), estimate("host-stripes", {{"packet", 4096}}));
}

TEST(MemoryBudget, MessagesBetweenAllPairsOfNodesAreCounted) {
  // With a million edges at random, nearly every node of 256 asks every other, and on a mesh four.
  Problem problem{.dim = 8, .size = 100000};
  const double one = requests_footprint(problem, 1);
  EXPECT_NEAR(requests_footprint(problem, 1e6) / one, 256 * 256, 256);
  problem.mesh_axes = 2;
  EXPECT_NEAR(requests_footprint(problem, 1e6) / one, 256 * 4, 1);
}

TEST(MemoryBudget, ARefusalOffersNoCommandThatNeedsAMissingSize) {
  const Program program{.name = "./ring"};
  EXPECT_THAT([&] { require_memory(program, {.dim = 30, .size = 0}, {}, 1e9); },
              testing::ThrowsMessage<InputError>(testing::AllOf(
                  testing::StartsWith("./ring at --dim 30 needs"), testing::HasSubstr("put {n}"),
                  testing::Not(testing::HasSubstr("--size")))));
}

TEST(MemoryBudget, ARefusalNamesTheLargestDimensionThatFits) {
  const Program& program = find_program("exchange");
  const double room = estimated_memory(program, prepare_problem(program, {.dim = 17}), {});
  EXPECT_NO_THROW(require_memory(program, prepare_problem(program, {.dim = 17}), {}, room));
  EXPECT_THAT([&] { require_memory(program, prepare_problem(program, {.dim = 62}), {}, room); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("fits is --dim 17.")));
}

TEST(MemoryBudget, ARefusalSaysWhenOnlyTheTraceIsTooLarge) {
  const Program& program = find_program("exchange");
  const Problem problem = prepare_problem(program, {.dim = 17});
  const double room = estimated_memory(program, problem, {});
  EXPECT_THAT([&] { require_memory(program, problem, {}, room, Tracing::csv); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("The run itself would fit")));
}

}  // namespace
}  // namespace cubesim
