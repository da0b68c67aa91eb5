#include "tools/iso/checked_prediction.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "programs/core/registry.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/toy_programs.hpp"

namespace cubesim {
namespace {

using testing::HasSubstr;
using PredictedBy = CheckedPrediction::Means;

Cell textbook_cell(const Program& program, const char* generator = default_generator) {
  const Platform platform = test::textbook_with({{"node.instruction", "1us"}});
  return {&program, {}, platform, 0, 0, generator};
}

CheckedPrediction prediction_of(const Cell& cell, double size, int dim) {
  return checked_prediction({cell, dim, size}, {simulate, 1});
}

CellResult simulation_of(Cell cell, std::int64_t size, int dim) {
  cell.size = size;
  cell.dim = dim;
  return run_sweep({cell}, {simulate, 1}).front();
}

/// The toy, whose formula multiplies its two terms, n/p and 100 d, by these factors.
Program toy_with_factors(double work, double overhead) {
  Program program = test::toy_program("toy");
  program.default_size = 4096;
  program.cost_range = CostRange{};
  program.cost = [=](const Costs& costs, const Problem& problem) {
    const double step = costs.price(test::toy_step);
    return Prediction{
        step * (work * std::ldexp(problem.n(), -problem.dim) + overhead * 100 * problem.dim),
        step * problem.n()};
  };
  return program;
}

TEST(CheckedPrediction, UsesAFormulaInItsRangeOnceItIsChecked) {
  const CheckedPrediction dense = prediction_of(textbook_cell(find_program("stripes")), 1e12, 30);
  EXPECT_EQ(dense.means, PredictedBy::formula);
  EXPECT_TRUE(dense.is_sound());
  // 1e12 / 2^30 is 931 vertices a node. The largest cube of a check, and then that share.
  EXPECT_THAT(dense.check.text(), testing::ContainsRegex("n = 1024, d = 7, .* n = 1024, d = 1$"));

  // Scaled down to n = 128, this graph would have a mean degree of 6.4.
  const Cell thin = textbook_cell(find_program("triangle"), "random:density=0.05");
  EXPECT_EQ(prediction_of(thin, 1 << 20, 20).check.runs.at(0).size, 1024);
}

TEST(CheckedPrediction, SimulatesAQuickRunOutsideTheRange) {
  for (const auto& [name, generator, size] : {std::tuple{"triangle", "mask", 2000},
                                              {"blocks", "mesh3d", 600},
                                              {"squares", default_generator, 20}}) {
    const Cell cell = textbook_cell(find_program(name), generator);
    const CheckedPrediction prediction = prediction_of(cell, size, 5);
    EXPECT_EQ(prediction.means, PredictedBy::simulation) << name;
    EXPECT_THAT(prediction.against_formula, HasSubstr("holds only for"));
    EXPECT_EQ(prediction.run.value().cost.time, simulation_of(cell, size, 5).mean("time"));
  }
}

TEST(CheckedPrediction, IsWithinFifteenPercentOutsideTheRangeOrGivesNoFigures) {
  int answered = 0;
  for (const char* const name : {"stripes", "triangle"}) {
    for (const char* const generator : {"path", "star", "mesh2d"}) {
      const Cell cell = textbook_cell(find_program(name), generator);
      const CheckedPrediction prediction = prediction_of(cell, 16384, 13);
      SCOPED_TRACE(cell.program->name + " on " + generator);
      EXPECT_EQ(prediction.means, PredictedBy::empirical);
      EXPECT_EQ(prediction.run.has_value(), prediction.is_sound());
      if (!prediction.run) continue;
      ++answered;
      const CellResult result = simulation_of(cell, 16384, 13);
      EXPECT_NEAR(prediction.run->cost.time / result.mean("time"), 1, 0.15);
      EXPECT_NEAR(prediction.run->efficiency() / result.mean("efficiency"), 1, 0.15);
    }
  }
  EXPECT_GT(answered, 0);
}

TEST(CheckedPrediction, ReplacesAFormulaThatIsWrongInEitherTerm) {
  // On 128 nodes the first term is at most 128 steps of 828, so only the second run shows its
  // error.
  for (const Program& wrong : {toy_with_factors(1.3, 1), toy_with_factors(1, 1.3)}) {
    const CheckedPrediction prediction = prediction_of(textbook_cell(wrong), 0x1p34, 20);
    EXPECT_EQ(prediction.means, PredictedBy::empirical);
    EXPECT_THAT(prediction.against_formula, HasSubstr("off a simulation"));
    // 2^14 + 100 * 20 steps of 1 us.
    EXPECT_NEAR(prediction.run.value().cost.time, 18384e-6, 1e-6);
  }
}

TEST(CheckedPrediction, KeepsAWrongFormulaThatStatesNoRangeAndDoubtsIt) {
  Program wrong = toy_with_factors(2, 2);
  wrong.cost_range.reset();
  const CheckedPrediction prediction = prediction_of(textbook_cell(wrong), 0x1p34, 20);
  EXPECT_NEAR(prediction.run.value().cost.time, 2 * 18384e-6, 1e-12);
  EXPECT_THAT(prediction.doubt, HasSubstr("100.0% off"));
  // It puts the ceiling at 1/2, where the program has none.
  const PredictionRequest request{.cell = textbook_cell(wrong), .dim = 4, .efficiency = 0.7};
  const auto beyond_ceiling = [&] { checked_prediction(request, {simulate, 1}); };
  EXPECT_THAT(beyond_ceiling, testing::ThrowsMessage<InputError>(HasSubstr("may be far off")));
}

TEST(CheckedPrediction, DoubtsAFormulaThatCannotBeChecked) {
  Program large = toy_with_factors(1, 1);
  large.validate = [](const Problem& problem) {
    if (problem.dim < 16) throw InputError("too few nodes");
  };
  Program broken = toy_with_factors(1, 1);
  broken.node = [](Node& node, const Problem&) { node.wait(host_id); };
  for (const Program& program : {large, broken}) {
    const CheckedPrediction prediction = prediction_of(textbook_cell(program), 1e6, 20);
    EXPECT_TRUE(prediction.run);
    EXPECT_THAT(prediction.doubt, HasSubstr("not checked"));
  }
}

/// On every other cube it takes 3% longer, which no model follows.
Program uneven_toy() {
  Program program = toy_with_factors(1, 1);
  program.cost_range = CostRange{"no input", [](const Problem&) { return false; }};
  program.node = [even = program.node](Node& node, const Problem& problem) {
    even(node, problem);
    node.charge(test::toy_step, 0.03 * (problem.dim % 2) * node.now() / 1e-6);
  };
  return program;
}

TEST(CheckedPrediction, TakesAModelOnlyAsFarAsItsErrorAllows) {
  Program program = uneven_toy();
  EXPECT_TRUE(prediction_of(textbook_cell(program), 4096, 11).is_sound());
  const CheckedPrediction far = prediction_of(textbook_cell(program), 4096, 40);
  EXPECT_FALSE(far.run);
  EXPECT_EQ(far.check.doublings, 30);  // From d = 10.
  EXPECT_THAT(far.doubt, HasSubstr("this far from its check"));

  // With no formula, a model is all that the program offers.
  program.cost = nullptr;
  const CheckedPrediction only = prediction_of(textbook_cell(program), 4096, 40);
  EXPECT_TRUE(only.run);
  EXPECT_FALSE(only.is_sound());
}

}  // namespace
}  // namespace cubesim
