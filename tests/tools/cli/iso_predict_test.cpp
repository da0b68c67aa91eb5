#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim {
namespace {

using test::run_cubesim;
using testing::HasSubstr;

nlohmann::json json_printed_by(const std::string& arguments) {
  const test::Output output = run_cubesim(arguments + " --format json");
  EXPECT_EQ(output.status, 0) << arguments << ": " << output.err;
  return nlohmann::json::parse(output.out);
}

TEST(IsoCommand, CheckPassesForEveryProgramWithAFormulaAndAClass) {
  const nlohmann::json studies = json_printed_by(
      "iso stripes rectangles triangle blocks squares host-stripes host-rectangles cannon fft "
      "--dims 2-5 --trials 1 --check")["studies"];
  EXPECT_EQ(studies.size(), 9);
  for (const nlohmann::json& study : studies) {
    EXPECT_EQ(study["checks"].size(), 3) << study["program"];
    for (const nlohmann::json& check : study["checks"]) {
      EXPECT_EQ(check["verdict"], "agrees") << study["program"] << check["detail"];
    }
  }
}

TEST(IsoCommand, SetsProgramsSideBySide) {
  const test::Scratch scratch;
  const test::Output output =
      scratch.shell("cubesim iso stripes squares --group 2 --dims 2-3 --plot iso.svg");
  EXPECT_EQ(output.status, 0);
  EXPECT_THAT(output.out, testing::ContainsRegex("\nstripes +p.2 log.2 p +agrees +simulated +p"));
  // Pairs alone need p^4.
  EXPECT_THAT(output.out, testing::ContainsRegex("\nsquares --group=2 +p.3 +DISAGREES"));
  EXPECT_THAT(scratch.read("iso.svg"), testing::AllOf(HasSubstr("stripes"), HasSubstr("squares")));
}

TEST(IsoCommand, ReportsASizeThatTableConfirms) {
  const nlohmann::json point =
      json_printed_by("iso stripes --efficiency 40% --dims 3")["points"][0];
  const int size = point["vertices"];
  const nlohmann::json cells =
      json_printed_by("table stripes --dims 3 --trials 2 --sizes " + std::to_string(size * 9 / 10) +
                      "," + std::to_string(size))["cells"];
  EXPECT_LT(cells[0]["value"], 0.4);
  EXPECT_GE(cells[1]["value"], 0.4);
  EXPECT_EQ(cells[1]["value"], point["efficiency"]);
}

TEST(IsoCommand, GivesTheCeilingOfAnEfficiencyOutOfReach) {
  // p / (2p - 1) is 0.667 on two nodes and 0.571 on four.
  const test::Output none =
      run_cubesim("iso stripes --platform textbook --efficiency 0.9 --dims 1-2");
  EXPECT_EQ(none.status, 2);
  EXPECT_THAT(none.err, testing::ContainsRegex("ceiling is 0.667.*ceiling is 0.571"));
  const test::Output some =
      run_cubesim("iso stripes --platform textbook --efficiency 0.6 --dims 1-2");
  EXPECT_EQ(some.status, 0);
  EXPECT_THAT(some.out, testing::ContainsRegex("unreachable.*ceiling is 0.571"));
}

TEST(IsoCommand, GivesTheSimulatedCurveAloneWithoutAFormula) {
  EXPECT_THAT(run_cubesim("iso edge-split --dims 2 --format csv").out,
              testing::ContainsRegex("^program,dim,vertices,predicted_vertices,efficiency,.*\n"
                                     "edge-split,2,[0-9]+,,0\\.3"));
  EXPECT_EQ(run_cubesim("iso edge-split --check").status, 2);
}

TEST(IsoCommand, PredictsNothingOutsideTheFormulasRange) {
  const std::string command = "iso triangle --platform textbook --generate path --dims 3-4";
  const nlohmann::json study = json_printed_by(command);
  EXPECT_GT(study["points"][1]["vertices"], 16);
  EXPECT_TRUE(study["points"][1]["predicted_vertices"].is_null());
  EXPECT_THAT(study["points"][1]["note"], HasSubstr("holds only for"));
  EXPECT_EQ(study["checks"][0]["verdict"], "not_tested");
  EXPECT_THAT(run_cubesim(command).out, HasSubstr("At d = 3, 4: not predicted and not tested"));
}

TEST(IsoCommand, PlotsTheCurveWithItsPrediction) {
  const test::Scratch scratch;
  EXPECT_EQ(scratch.shell("cubesim iso stripes --dims 2-3 --plot iso.svg").status, 0);
  EXPECT_THAT(scratch.read("iso.svg"), HasSubstr("stripes, predicted"));
}

TEST(PredictCommand, GivesThePapersFormulaMarkedAsPredicted) {
  // 3906 us to merge, then 100 us + 64 words of 2 us to the host.
  const std::string command =
      "predict stripes --platform textbook --generate complete --size 64 --dim 3";
  EXPECT_NEAR(json_printed_by(command)["time_s"], 4134e-6, 1e-12);
  for (const char* const format : {"text", "json", "csv", "markdown", "latex"}) {
    EXPECT_THAT(run_cubesim(command + " --format " + format).out, HasSubstr("predicted"));
  }
}

TEST(PredictCommand, AnswersForTheLargestCube) {
  // n^2/p (2 - 1/p) us to search, 62 merges of 14 us an edge, and 2 us a label.
  EXPECT_NEAR(json_printed_by("predict stripes --platform textbook --dim 62 --size 1e24")["time_s"],
              2e42 / 0x1p62 + 62 * 14e18 + 2e18, 1e19);
  // Efficiency 1/4 is 2 + (62 * 14 + 2) p / n = 4, so n = 435 p.
  const nlohmann::json needed =
      json_printed_by("predict stripes --platform textbook --dim 62 --efficiency 0.25");
  EXPECT_NEAR(needed["vertices"].get<double>() / 0x1p62, 435, 1);
  EXPECT_EQ(needed["nodes"], std::int64_t{1} << 62);
}

TEST(PredictCommand, SaysWhatItsCheckFoundInEveryFormat) {
  const std::string dense = "predict blocks --size 1e6 --dim 16";
  const std::string sparse = "predict blocks --generate star --size 500 --dim 4";
  for (const char* const format : {"text", "markdown", "latex"}) {
    EXPECT_THAT(run_cubesim(dense + " --format " + format).out, HasSubstr("off a simulation"));
    EXPECT_THAT(run_cubesim(sparse + " --format " + format).out, HasSubstr("holds only for"));
  }
  EXPECT_TRUE(json_printed_by(dense)["check_error"].is_number());
  EXPECT_EQ(json_printed_by(sparse)["timing"], "simulated");
  EXPECT_THAT(run_cubesim(sparse + " --format csv").out, HasSubstr("holds only for"));
}

TEST(PredictCommand, RefusesAnUnsoundModelUnlessAskedForIt) {
  const std::string command = "predict squares --platform textbook --size 40 --dim 30 --trials 1";
  const test::Output refused = run_cubesim(command);
  EXPECT_EQ(refused.status, 1);
  EXPECT_EQ(refused.out, "");
  EXPECT_THAT(refused.err, testing::ContainsRegex("within 15%.*n at least p.*`run`"));
  const std::string far = "predict blocks --platform textbook --generate ad3 --size 500 --dim 60";
  EXPECT_EQ(run_cubesim(far).status, 1);
  EXPECT_THAT(run_cubesim(far + " --empirical").out, HasSubstr("MAY BE FAR OFF"));
}

TEST(PredictCommand, NamesTheBestGroup) {
  const nlohmann::json best = json_printed_by("predict squares --size 4096 --dim 10");
  EXPECT_EQ(best["model"], "formula");
  const std::string given = "predict squares --size 4096 --dim 10 --group ";
  EXPECT_EQ(json_printed_by(given + best["chosen_options"]["group"].dump())["time_s"],
            best["time_s"]);
  EXPECT_GT(json_printed_by(given + "2")["time_s"], best["time_s"]);
}

TEST(PredictCommand, MarksAnEmpiricalModelAndGivesItsError) {
  const std::string command = "predict reduce --empirical --words 4096 --dim 20 --fit-dims 1-4";
  const nlohmann::json predicted = json_printed_by(command);
  EXPECT_EQ(predicted["timing"], "predicted");
  EXPECT_EQ(predicted["model"], "empirical");
  EXPECT_LT(predicted["empirical"]["time_s"]["held_out_error"], 1e-6);
  const double formula = json_printed_by("predict reduce --words 4096 --dim 20")["time_s"];
  EXPECT_NEAR(predicted["time_s"], formula, 1e-6 * formula);
  EXPECT_THAT(run_cubesim(command).out, testing::ContainsRegex("empirical.*time = .* n log p"));
}

TEST(PredictCommand, UsesNoFormulaOnAMachineThatItDoesNotDescribe) {
  for (const std::string change : {"network.topology=ring", "node.slow=1", "node.noise=0.01"}) {
    const std::string rest = " reduce --trials 1 --set " + change;
    EXPECT_EQ(json_printed_by("predict" + rest + " --dim 4")["model"], "empirical");
    EXPECT_EQ(run_cubesim("iso" + rest + " --check").status, 2);
    EXPECT_THAT(run_cubesim("iso" + rest + " --dims 2 --efficiency 0.1").out,
                HasSubstr("No formula or class is used"));
  }
}

TEST(IsoAndPredict, TakeAnMpiProgramAndSayWhatItsFiguresRestOn) {
  const test::Scratch scratch;
  // Like many an MPI program, it can refuse a size only by failing.
  scratch.write("sum.c", R"(
    #include <mpi.h>
    #include <stdlib.h>
    int main(int argc, char** argv) {
      int ranks, n = atoi(argv[1]);
      volatile int own = 0;
      MPI_Init(&argc, &argv);
      MPI_Comm_size(MPI_COMM_WORLD, &ranks);
      if (n % ranks != 0 || n < 100) MPI_Abort(MPI_COMM_WORLD, 1);
      for (int i = 0; i < n / ranks; ++i) own += i;
      MPI_Barrier(MPI_COMM_WORLD);
      return MPI_Finalize();
    })");
  ASSERT_EQ(scratch.shell("cubesim-mpicc -O2 sum.c -o sum").status, 0);
  for (const std::string command :
       {"iso ./sum --dims 1-2",
        "predict ./sum --dim 6 --fit-dims 1-3 --fit-sizes 200,400,800,1600"}) {
    const test::Output output = scratch.shell("cubesim " + command + " --time-limit 60s -- {n}");
    EXPECT_EQ(output.status, 0) << output.err;
    EXPECT_THAT(output.out, testing::AllOf(HasSubstr("Unchecked"), HasSubstr("Relative speedup")));
    EXPECT_THAT(scratch.shell("cubesim " + command).err, HasSubstr("put {n} in its arguments"));
  }
  const test::Output checked =
      scratch.shell("cubesim iso ./sum --dims 1 --efficiency 0.01 --check-output true -- {n}");
  EXPECT_THAT(checked.out, testing::AllOf(testing::ContainsRegex("\n1 +2 +100 "),
                                          HasSubstr("taken to be too small"),
                                          testing::Not(HasSubstr("Unchecked"))));
}

TEST(PredictCommand, RefusesBadSettingsByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"predict squares --fit-dims 1-4", "add --empirical"},
      {"predict hybrid --fit-dims 1-2", "needs 3 cubes"},
      {"predict fft --size 1000", "power of two"},
      {"predict stripes --generate path:n=9", "leave the size out"},
      {"predict stripes --dim 63", "--dim"},
      {"predict stripes --size 1.5", "--size"},
      {"predict stripes --size 9 --efficiency 0.3", "give one"},
      {"predict stripes --efficiency 0.99", "ceiling"},
      {"predict stripes --efficiency 0", "--efficiency"},
      {"iso stripes --efficiency 30", "--efficiency"},
      {"iso stripes --generate path:n=9", "searches for the size"}};
  for (const auto& [arguments, advice] : cases) {
    const test::Output output = run_cubesim(arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr(advice));
  }
}

}  // namespace
}  // namespace cubesim
