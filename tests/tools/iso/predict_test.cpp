#include "tools/iso/predict.hpp"

#include <gmock/gmock.h>

#include "programs/core/registry.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/toy_programs.hpp"
#include "tools/sweep/sweep.hpp"

namespace cubesim {
namespace {

TEST(Predict, IsWithinFivePercentOfSimulationOnLargeCubes) {
  const Platform platform = load_platform("ncube-1");
  std::vector<Cell> cells;
  for (const char* const name : {"stripes", "rectangles", "triangle", "blocks"}) {
    for (const GridPoint point :
         {GridPoint{1024, 8}, {3000, 9}, {3000, 10}, {1024, 11}, {4096, 12}}) {
      cells.push_back({&find_program(name), {}, platform, point.size, point.dim});
    }
  }
  const std::vector<CellResult> results = run_sweep(cells, {simulate, 1});
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Cell& cell = cells[i];
    SCOPED_TRACE(cell.program->name + " at d = " + std::to_string(cell.dim));
    const PredictedRun run = Predictor(cell).at(cell.size, cell.dim);
    EXPECT_NEAR(run.cost.time / results[i].mean("time"), 1, 0.05);
    EXPECT_NEAR(run.efficiency() / results[i].mean("efficiency"), 1, 0.05);
    EXPECT_NEAR(run.cost.node_memory / results[i].mean("memory"), 1, 0.05);
  }
}

TEST(Predict, FindsTheLeastSizeThatReachesAnEfficiency) {
  const Predictor predictor({&find_program("cannon"), {}, load_platform("ncube-1")});
  const PredictedRun run = predictor.reaching(0.5, 8);
  EXPECT_GE(run.efficiency(), 0.5);
  for (int size = 1; size < run.size; ++size) EXPECT_LT(predictor.at(size, 8).efficiency(), 0.5);
}

TEST(Predict, TakesTheDensityFromTheGenerator) {
  const auto density = [](const std::string& generator, double size) {
    const Cell cell{&find_program("stripes"), {}, test::textbook_with(), 0, 0, generator};
    return Predictor(cell).at(size, 3).problem.density;
  };
  EXPECT_NEAR(density("random:density=0.5..0.7", 1e20), 0.6, 1e-12);
  EXPECT_NEAR(density("complete", 100), 1, 1e-12);
  EXPECT_NEAR(density("random:degree=8", 1001), 0.008, 1e-9);
}

TEST(Predict, KnowsTheRangesOfTheFormulas) {
  const auto holds = [](const char* name, const char* generator, double size, int dim) {
    const Cell cell{&find_program(name), {}, test::textbook_with(), 0, 0, generator};
    return Predictor(cell).holds_at(size, dim);
  };
  EXPECT_TRUE(holds("stripes", "random", 3, 20));
  EXPECT_TRUE(holds("stripes", "random:degree=40", 1e9, 20));
  EXPECT_FALSE(holds("stripes", "random:degree=8", 1e9, 20));
  EXPECT_FALSE(holds("stripes", "path", 3, 1));
  EXPECT_TRUE(holds("cannon", "", 32, 9));  // Two meshes of 16 by 16.
  EXPECT_FALSE(holds("cannon", "", 31, 9));
  EXPECT_TRUE(holds("squares", "random", 1024, 10));
  EXPECT_FALSE(holds("squares", "random", 1023, 10));
  EXPECT_FALSE(holds("squares", "random:density=0.1", 1024, 10));
}

TEST(Predict, RefusesASizeThatTheFormulaCannotRead) {
  const Program toy = test::toy_program("toy");
  const Predictor predictor({&toy, {}, load_platform("ncube-1")});
  EXPECT_EQ(predictor.at(0x1p62, 0).speedup(), 1);
  EXPECT_THROW(predictor.at(1e19, 0), InputError);
}

TEST(Predict, GivesThePapersCeilings) {
  // Stripes stay under p / (2p - 1), and rectangles on 4 nodes or more under 1/2.
  const SizeFound stripes =
      Predictor({&find_program("stripes"), {}, test::textbook_with()}).size_for(0.9, 3);
  EXPECT_EQ(stripes.status, SizeFound::Status::ceiling);
  EXPECT_NEAR(stripes.efficiency, 8.0 / 15, 1e-9);
  const SizeFound rectangles =
      Predictor({&find_program("rectangles"), {}, test::textbook_with()}).size_for(0.5, 4);
  EXPECT_EQ(rectangles.status, SizeFound::Status::ceiling);
  EXPECT_NEAR(rectangles.efficiency, 0.5, 1e-9);
}

}  // namespace
}  // namespace cubesim
