#include "tools/sweep/sweep.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <csignal>

#include "programs/core/registry.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/tool.hpp"
#include "tests/support/toy_programs.hpp"
#include "tools/sweep/store/resume.hpp"

namespace cubesim {
namespace {

using testing::HasSubstr;

Cell toy_cell(const Program& program, std::int64_t size, int dim) {
  return {&program, {}, test::textbook_with({{"node.instruction", "1us"}}), size, dim};
}

TEST(Sweep, SpreadIsTheSampleStandardDeviation) {
  const Spread spread = spread_of({2, 4, 9});
  EXPECT_EQ(spread.mean, 5);
  EXPECT_DOUBLE_EQ(spread.deviation, std::sqrt((9.0 + 1 + 16) / 2));
  EXPECT_EQ(spread.min, 2);
  EXPECT_EQ(spread.max, 9);
  EXPECT_EQ(spread_of({0.1, 0.1, 0.1}).mean, 0.1);
  EXPECT_EQ(spread_of({3}).deviation, 0);
  EXPECT_TRUE(std::isnan(spread_of({1, std::nan("")}).min));
}

TEST(Sweep, ThePapersGridHas35Cells) {
  std::map<std::int64_t, std::vector<int>> dims;
  for (const GridPoint& point : paper_grid()) dims[point.size].push_back(point.dim);
  EXPECT_EQ(paper_grid().size(), 35);
  EXPECT_THAT(dims[16], testing::ElementsAre(1, 2));
  EXPECT_THAT(dims[1024], testing::ElementsAre(2, 3, 4, 5, 6));
  EXPECT_THAT(dims[4096], testing::ElementsAre(6));
}

TEST(Sweep, EachTrialIsTheRunWithItsSeed) {
  const Program& stripes = find_program("stripes");
  const Cell cell{&stripes, {}, load_platform("ncube-1"), 40, 2, "random:density=0.02..0.1"};
  Cell other = cell;
  other.size = 12;
  const CellResult result =
      run_sweep({other, cell}, {.backend = simulate, .trials = 3, .seed = 7, .jobs = 2}).back();
  for (int trial = 0; trial < 3; ++trial) {
    const auto input = std::make_shared<GraphInput>(
        GeneratorSpec::parse(cell.generator).with_vertices(40).generate(trial_seed(7, trial)));
    const Result run = run_program(stripes, {.dim = 2, .input = input}, {cell.platform, simulate});
    EXPECT_EQ(result.figures.at("time").values[trial], run.outcome.time);
    EXPECT_EQ(result.figures.at("efficiency").values[trial], run.efficiency());
    EXPECT_EQ(result.figures.at("fact.components").values[trial], run.fact("components"));
  }
  EXPECT_GT(result.figures.at("time").deviation, 0);
  EXPECT_NE(trial_seed(7, 1), trial_seed(8, 0));
}

MATCHER(SameNumber, "") {
  const auto [a, b] = arg;
  return a == b || (std::isnan(a) && std::isnan(b));
}

TEST(Sweep, RunsThatShareAProcessHaveEveryDigitOfRunsThatDoNot) {
  std::vector<Cell> cells;
  for (const Platform& platform : test::in_all_modes(load_platform("ipsc-860"))) {
    for (const Program& program : all_programs()) {
      if (is_built_in(program)) cells.push_back({&program, {}, platform, 64, 4});
    }
  }
  // This one fails in the middle of its transfers, and must leave nothing to those after it.
  cells[0] = {&find_program("host-stripes"), {{"packet", 2}}, cells[0].platform, 64, 4};
  cells[0].platform.host.receive_overhead = 1e308;

  const SweepSettings shared{.backend = simulate, .trials = 2};
  SweepSettings apart = shared;
  apart.run.time_limit = 1000;
  const std::vector<CellResult> results = run_sweep(cells, shared);
  const std::vector<CellResult> expected = run_sweep(cells, apart);
  EXPECT_THAT(results[0].reason, HasSubstr("clock overflowed"));
  EXPECT_EQ(results[0].reason, expected[0].reason);
  for (std::size_t i = 1; i < cells.size(); ++i) {
    ASSERT_TRUE(results[i].done()) << results[i].reason;
    for (const auto& [name, spread] : expected[i].figures) {
      EXPECT_THAT(results[i].figures.at(name).values,
                  testing::Pointwise(SameNumber(), spread.values))
          << cells[i].program->name << ": " << name;
    }
  }
}

TEST(Sweep, AUsersGlobalVariablesStartAfreshInEveryTrial) {
  Program program = test::toy_program("counting-its-runs");
  program.node = [](Node& node, const Problem&) {
    static int runs = 0;
    node.charge(test::toy_step, ++runs);
  };
  add_program(program);
  const CellResult result =
      run_sweep({toy_cell(find_program(program.name), 8, 0)}, {simulate, 3}).front();
  EXPECT_THAT(result.figures.at("time").values, testing::Each(testing::DoubleEq(test::us)));
}

TEST(Sweep, ChoosesTheCandidateWithTheBestMeanNotTheMostWins) {
  Program program = test::toy_program("choosy");
  program.options = {{"way", "N", ""}};
  program.candidates = [](const Problem&) {
    return std::vector<Options>{{{"way", 1}}, {{"way", 2}}};
  };
  // Way 1 takes 100, 1 and 1 steps, a mean of 34. Way 2 always takes 10.
  program.node = [](Node& node, const Problem& problem) {
    const double gamble = problem.seed == 1 ? 100 : 1;
    node.charge(test::toy_step, problem.option("way") == 1 ? gamble : 10);
  };
  const CellResult result = run_sweep({toy_cell(program, 8, 1)}, {simulate, 3}).front();
  EXPECT_EQ(result.chosen, (Options{{"way", 2}}));
  EXPECT_NEAR(result.figures.at("time").min, 10 * test::us, 1e-15);
}

Program fragile_program() {
  Program program = test::toy_program("fragile");
  program.validate = [](const Problem& problem) {
    if (problem.dim == 3) throw InputError("no odd cubes");
  };
  program.check = [](const Problem& problem, const Submissions&) {
    if (problem.dim == 1 && problem.seed != 1) throw WrongAnswer("off by one");
    if (problem.dim == 4) raise(SIGKILL);
    return Answer{};
  };
  program.footprint = [](const Problem& problem, double) { return problem.dim == 5 ? 1e18 : 0; };
  return program;
}

TEST(Sweep, ACellThatFailsLosesNoOther) {
  const Program program = fragile_program();
  std::vector<Cell> cells;
  for (int dim = 1; dim <= 5; ++dim) cells.push_back(toy_cell(program, 800, dim));
  const std::vector<CellResult> results =
      run_sweep(cells, {.backend = simulate, .trials = 4, .jobs = 3});
  EXPECT_THAT(results[0].reason, testing::MatchesRegex("trial 2 .*off by one"));
  EXPECT_NEAR(results[1].mean("efficiency"), 0.5, 1e-12);  // 800 / (800 + 100 * 4 * 2)
  EXPECT_EQ(results[2].status, CellResult::Status::invalid);
  EXPECT_THAT(results[3].reason, HasSubstr("killed"));
  EXPECT_EQ(results[4].status, CellResult::Status::too_large);
  EXPECT_THROW(require_done(cells, results), RunError);
}

TEST(SweepDeathTest, TableReportsAFailedCellKeepsTheRestAndExits1) {
  const test::Scratch scratch;
  const std::string output = scratch.path("table.csv");
  EXPECT_EXIT(test::exit_with_command(fragile_program(),
                                      {"table", "fragile", "--sizes", "800", "--dims", "1-2",
                                       "--trials", "2", "--output", output.c_str()}),
              testing::ExitedWithCode(1), "fragile at n = 800, p = 2: trial 2 .*off by one");
  EXPECT_THAT(scratch.read("table.csv"), HasSubstr("fragile,efficiency,800,1,,"));
  EXPECT_THAT(scratch.read("table.csv"),
              testing::ContainsRegex("fragile,efficiency,800,2,0.(5|4999)"));
}

/// Charges `fill` steps, or twice as many by the method "slow", and checks nothing.
Program unchecked_program() {
  Program program = test::toy_program("loose");
  program.options = {Option::real("fill", "steps", 1),
                     Option::choice("method", "how", {"quick", "slow"})};
  program.node = [](Node& node, const Problem& problem) {
    problem.option("fil");
    node.charge(test::toy_step,
                problem.real("fill") * (problem.choice("method") == "slow" ? 2 : 1));
  };
  program.check = [](const Problem&, const Submissions&) { return Answer{.checked = false}; };
  return program;
}

TEST(SweepDeathTest, TextOptionsWarningsAndUncheckedAnswersReachTheTableThroughAShard) {
  const test::Scratch scratch;
  const std::string shard = scratch.path("shard");
  EXPECT_EXIT(test::exit_with_command(
                  unchecked_program(),
                  {"table", "loose", "--dims", "1-2", "--trials", "2", "--method", "slow", "--vary",
                   "fill=0.25,4", "--metric", "time", "--set", "node.instruction=1us", "--shard",
                   "1/1", "--output", shard.c_str()}),
              testing::ExitedWithCode(0), "warning: loose: ");
  const test::Output table = scratch.shell("cubesim combine shard");
  EXPECT_THAT(table.out,
              testing::ContainsRegex("loose --method=slow .*0.25 +500 ns.* 4 +8 us.*Unchecked"));
  EXPECT_THAT(table.err, HasSubstr("'fill'"));
  EXPECT_EQ(table.err.find("'fill'"), table.err.rfind("'fill'"));
}

TEST(Sweep, RunsOnlyTheTrialsThatTheResumeFileLacks) {
  const test::Scratch scratch;
  const Program program = test::toy_program("toy");
  const std::vector<Cell> cells{toy_cell(program, 800, 2)};
  TableSettings settings;
  {
    ResumeFile file(scratch.path("kept"), settings, {});
    run_sweep(cells, {.backend = simulate, .trials = 2, .journal = &file});
  }
  ResumeFile file(scratch.path("kept"), settings, {});
  const Backend broken = [](const Platform&, const Job&) -> Outcome { throw RunError("it ran"); };
  EXPECT_TRUE(run_sweep(cells, {.backend = broken, .trials = 2, .journal = &file}).front().done());
  EXPECT_THAT(run_sweep(cells, {.backend = broken, .trials = 3, .journal = &file}).front().reason,
              testing::MatchesRegex("trial 3 .*it ran"));
}

}  // namespace
}  // namespace cubesim
