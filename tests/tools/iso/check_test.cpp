// The check is fed wrong formulas and wrong classes, and must fail.
#include <gmock/gmock.h>

#include "programs/core/registry.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/toy_programs.hpp"
#include "tools/iso/iso_check.hpp"

namespace cubesim {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

IsoStudy checked_study(const Program& program, double efficiency = 0.5,
                       std::vector<int> dims = {3, 4, 5, 6}) {
  const Cell cell{&program, {}, test::textbook_with({{"node.instruction", "1us"}})};
  return run_iso({cell, efficiency, std::move(dims)}, {simulate, 1});
}

/// Those of the formula, if there is one, the growth and the class.
std::vector<std::string> outcomes(const IsoStudy& study) {
  std::vector<std::string> names;
  for (const IsoVerdict& verdict : check_iso(study))
    names.emplace_back(outcome_name(verdict.outcome));
  return names;
}

Program toy_predicted(double time_factor, double sequential_factor = 1) {
  Program program = test::toy_program("toy");
  program.cost = [=, right = program.cost](const Costs& costs, const Problem& problem) {
    Prediction prediction = right(costs, problem);
    prediction.time *= time_factor;
    prediction.sequential_time *= sequential_factor;
    return prediction;
  };
  return program;
}

TEST(IsoCheck, PassesARightPredictionAndNamesItsEfficiencyAndCubes) {
  const Program program = toy_predicted(1.03);
  const IsoStudy study = checked_study(program);
  EXPECT_THAT(check_failures(study), IsEmpty());
  const std::vector<IsoVerdict> verdicts = check_iso(study);
  EXPECT_THAT(verdicts.at(0).detail, HasSubstr("for efficiency 0.5 at d = 3 to 6"));
  EXPECT_THAT(verdicts.at(1).detail, HasSubstr("for efficiency 0.5 at d = 4 to 6"));
  // Its formula reads Problem::size, and 100 p d passes 2^63 before d = 52.
  EXPECT_THAT(verdicts.at(2).detail, HasSubstr("for efficiency 0.5 at d = 32 to 48"));
}

TEST(IsoCheck, FailsAWrongFormulaAndLetsItVouchForNoClass) {
  // At 3 times, the formula even puts the efficiency above the ceiling. With both times doubled,
  // its efficiencies and sizes are all right.
  for (const Program& program :
       {toy_predicted(0.8), toy_predicted(1.25), toy_predicted(3), toy_predicted(2, 2)}) {
    const IsoStudy study = checked_study(program);
    EXPECT_THAT(outcomes(study), ElementsAre("disagrees", testing::_, "not_tested"));
    EXPECT_THAT(check_failures(study), testing::Contains(HasSubstr("the formula is")));
  }
}

TEST(IsoCheck, FailsAClassThatIsWrongByAPowerOrByOneLogarithm) {
  Program program = test::toy_program("toy");
  for (const Growth wrong : {Growth{1.5, 0}, {1, 0}, {1, 2}, {0.5, 1}, {1.1, 0}}) {
    program.isoefficiency = Isoefficiency{1, wrong, wrong};
    EXPECT_THAT(outcomes(checked_study(program)), ElementsAre("agrees", "agrees", "disagrees"));
  }
  // The class is right, but for another work.
  program.isoefficiency = Isoefficiency{1, {1, 1}, {1, 1}, 1};
  EXPECT_THAT(outcomes(checked_study(program)), ElementsAre("agrees", "agrees", "disagrees"));
}

TEST(IsoCheck, HoldsSimulationToTheClassWithoutAFormula) {
  Program program = test::toy_program("toy");
  program.cost = nullptr;
  EXPECT_THAT(outcomes(checked_study(program)), ElementsAre("agrees", "not_tested"));
  EXPECT_THAT(check_failures(checked_study(program)), IsEmpty());
  // One cube shows no growth, and a class that nothing tested does not pass.
  EXPECT_THAT(check_failures(checked_study(program, 0.5, {3})),
              ElementsAre(HasSubstr("not tested"), HasSubstr("not tested")));
  program.isoefficiency = Isoefficiency{1, {2, 0}, {2, 0}};
  EXPECT_THAT(outcomes(checked_study(program)), ElementsAre("disagrees", "not_tested"));
}

TEST(IsoCheck, SaysNotTestedWhereTheProgramRefusesLargeCubes) {
  Program program = test::toy_program("toy");
  program.validate = [](const Problem& problem) {
    if (problem.dim > 10) throw InputError("too many nodes");
  };
  program.isoefficiency = Isoefficiency{1, {2, 0}, {2, 0}};
  EXPECT_THAT(outcomes(checked_study(program)), ElementsAre("agrees", "disagrees", "not_tested"));
}

TEST(IsoCheck, JudgesTheFftAtTheEfficiencyAskedFor) {
  // A point takes 40 us to update and 8 us to send, so p log p holds up to 40 / 48 = 0.83. At 0.95
  // the work grows as p^(19 * 8 / 40) = p^3.8, and at 0.86 as p^1.23.
  const Program& fft = find_program("fft");
  EXPECT_THAT(check_failures(checked_study(fft, 0.5, {1, 2})), IsEmpty());
  EXPECT_THAT(check_failures(checked_study(fft, 0.95, {1, 2})),
              ElementsAre(testing::ContainsRegex("efficiency 0.95 .* grows as p.3\\.8")));
  EXPECT_THAT(check_failures(checked_study(fft, 0.86, {1, 2})),
              ElementsAre(testing::ContainsRegex("efficiency 0.86 .* grows as p.1\\.2")));
}

TEST(IsoCheck, FailsAClassAboveTheCeilingOfLargeCubes) {
  // Stripes stay under p / (2p - 1): above 0.55 on two and four nodes, and 1/2 in the end.
  const Cell cell{&find_program("stripes"), {}, test::textbook_with()};
  EXPECT_THAT(check_failures(run_iso({cell, 0.55, {1, 2}}, {simulate, 1})),
              testing::Contains(HasSubstr("cannot hold")));
}

TEST(IsoCheck, DoesNotTestAGraphWithFewerVerticesThanNodes) {
  // With free messages and merges, one vertex is enough for so low an efficiency.
  const Platform free = test::textbook_with({{"network.startup", "0us"},
                                             {"network.per_word", "0us"},
                                             {"host.per_word", "0us"},
                                             {"operations.merge_edge", "0us"}});
  const IsoStudy study =
      run_iso({{&find_program("stripes"), {}, free}, 0.01, {2, 3}}, {simulate, 1});
  EXPECT_LT(study.points.at(0).size, 4);
  EXPECT_THAT(outcomes(study), testing::Each("not_tested"));
}

TEST(IsoCheck, JudgesAFormulaOnlyWithinItsRange) {
  // Efficiency 1/2 takes n = 2400 at d = 3, and 6400 or more on the larger cubes.
  Program program = test::toy_program("toy");
  program.cost = [right = program.cost](const Costs& costs, const Problem& problem) {
    Prediction prediction = right(costs, problem);
    if (problem.size < 5000) prediction.time *= 2;
    return prediction;
  };
  EXPECT_EQ(outcomes(checked_study(program)).at(0), "disagrees");
  program.cost_range = {"n from 5000", [](const Problem& problem) { return problem.size >= 5000; }};
  const IsoStudy study = checked_study(program);
  EXPECT_THAT(outcomes(study), testing::Each("agrees"));
  EXPECT_EQ(check_iso(study).at(0).first_dim, 4);
  EXPECT_FALSE(study.points.at(0).predicted.reached());
}

TEST(IsoCheck, ExcusesASizeBelowPOnlyIfTheFormulaDoesNotClaimIt) {
  // Efficiency 1/1000 takes n = p d / 10.
  Program program = toy_predicted(2);
  EXPECT_EQ(outcomes(checked_study(program, 0.001)).at(0), "not_tested");
  EXPECT_EQ(outcomes(checked_study(toy_predicted(1), 0.001)).at(0), "agrees");
  program.cost_range = CostRange{};
  EXPECT_EQ(outcomes(checked_study(program, 0.001)).at(0), "disagrees");
}

TEST(IsoDeathTest, AFailedCheckIsTheExitStatus) {
  const auto check = [](const Program& program) {
    test::exit_with_command(program, {"iso", "toy", "--efficiency", "0.5", "--dims", "3-6",
                                      "--trials", "1", "--check", "--output", "/dev/null"});
  };
  EXPECT_EXIT(check(toy_predicted(1)), testing::ExitedWithCode(0), "");
  EXPECT_EXIT(check(toy_predicted(1.25)), testing::ExitedWithCode(1), "check failed: for effic");
}

}  // namespace
}  // namespace cubesim
