#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim {
namespace {

using test::run_cubesim;
using testing::ContainsRegex;
using testing::HasSubstr;

nlohmann::json table_cells(const std::string& arguments) {
  const test::Output output = run_cubesim("table " + arguments + " --format json");
  EXPECT_EQ(output.status, 0) << output.err;
  return nlohmann::json::parse(output.out)["cells"];
}

TEST(TableCommand, DefaultsToThePapersGridAnd30Trials) {
  EXPECT_EQ(table_cells("stripes --trials 1").size(), 35);
  const nlohmann::json cell = table_cells("stripes --sizes 16 --dims 1").at(0);
  EXPECT_EQ(cell["trials"], 30);
  EXPECT_EQ(cell["metric"], "efficiency");
  EXPECT_LE(cell["min"], cell["value"]);
  EXPECT_GE(cell["max"], cell["value"]);
}

TEST(TableCommand, ShowsThePapersFormulaOnTheTextbookMachine) {
  // The merge ends at 3906 us. Then 64 labels go to the host: 100 us + 64 words of 2 us.
  const std::string arguments =
      "stripes --platform textbook --generate complete:n=64 --dims 3 --trials 2";
  const nlohmann::json cells = table_cells(arguments + " --metric time,speedup,efficiency");
  EXPECT_NEAR(cells[0]["value"], 4134e-6, 1e-12);
  EXPECT_NEAR(cells[1]["value"], 4096.0 / 4134, 1e-9);
  EXPECT_NEAR(cells[2]["value"], 4096.0 / 4134 / 8, 1e-9);
  EXPECT_EQ(
      run_cubesim("table " + arguments + " --metric time").out,
      "stripes on textbook: time\n"
      " n       p=8\n"
      "64  4.134 ms\n"
      "Simulated: the mean of 2 trials on complete:n=64, seed 1. Engine: SimGrid's actors.\n");
}

TEST(TableCommand, GivesTheSameBytesForAnyJobs) {
  const std::string command =
      "table stripes squares --generate random:density=0.05..0.3 --sizes 9,40 --dims 0,2 --trials "
      "4 --format json";
  const std::string one = run_cubesim(command + " --jobs 1").out;
  EXPECT_EQ(run_cubesim(command + " --jobs 5").out, one);
  EXPECT_NE(nlohmann::json::parse(run_cubesim(command + " --seed 2").out)["cells"],
            nlohmann::json::parse(one)["cells"]);
}

TEST(TableCommand, WritesEveryFormat) {
  const std::string command = "table squares --sizes 16 --dims 1 --trials 1 --format ";
  EXPECT_THAT(
      run_cubesim(command + "csv").out,
      testing::MatchesRegex("program,metric,vertices,dim,value,stddev,min,max,.*,group,engine\n"
                            "squares,efficiency,16,1,0\\..*,2,actors\n"));
  EXPECT_THAT(run_cubesim(command + "markdown").out,
              ContainsRegex("\\| 16 \\| 0\\.[0-9]+ \\(2\\) \\|"));
  EXPECT_THAT(run_cubesim(command + "latex").out,
              ContainsRegex("16 & 0\\.[0-9]+ \\(2\\) \\\\\\\\"));
}

TEST(TableCommand, MarksCellsThatWouldNotFitANode) {
  const std::string arguments = "stripes --sizes 16,256 --dims 1 --trials 1 --set node.memory=2KiB";
  const nlohmann::json cells = table_cells(arguments);
  EXPECT_EQ(cells[0]["fits_node_memory"], true);
  EXPECT_EQ(cells[1]["fits_node_memory"], false);  // Its 128 rows alone take 4 KiB.
  EXPECT_THAT(run_cubesim("table " + arguments).out,
              ContainsRegex("16  0\\.[0-9]+\n256  0\\.[0-9]+\\*\n.*would not fit the 2 KiB"));
}

TEST(TableCommand, ComparesPrograms) {
  const std::string grid = " --sizes 256 --dims 4 --trials 2";
  const nlohmann::json times = table_cells("stripes blocks --metric time" + grid);
  EXPECT_EQ(times[0]["fastest"], false);
  EXPECT_EQ(times[1]["fastest"], true);
  EXPECT_THAT(run_cubesim("table stripes blocks" + grid).out,
              ContainsRegex("The fastest program.*256  blocks \\("));
  EXPECT_THAT(run_cubesim("table stripes cannon" + grid).out,
              testing::AllOf(HasSubstr("cannon"), testing::Not(HasSubstr("fastest"))));

  const nlohmann::json ratios = table_cells("blocks --relative-to stripes" + grid);
  ASSERT_EQ(ratios.size(), 1);
  EXPECT_EQ(ratios[0]["metric"], "time_over_stripes");
  EXPECT_DOUBLE_EQ(ratios[0]["value"],
                   times[1]["value"].get<double>() / times[0]["value"].get<double>());
  // The baseline runs without the options: packets of one edge cost more startups.
  EXPECT_GT(table_cells("stripes --packet 1 --relative-to stripes --platform textbook" +
                        grid)[0]["value"],
            1);
}

TEST(TableCommand, ExplainsCellsThatAnOptionDoesNotSuit) {
  const test::Output some = run_cubesim("table squares --group 4 --sizes 16 --dims 1-2 --trials 1");
  EXPECT_EQ(some.status, 0);
  EXPECT_THAT(some.out, ContainsRegex("16  n/a  0\\..*--group 4 does not suit --dim 1"));
  const test::Output all = run_cubesim("table squares --group 3");
  EXPECT_EQ(all.status, 2);
  EXPECT_THAT(all.err, HasSubstr("power of two"));
}

TEST(TableCommand, SweepsScaledSizesDensitiesAndPlatforms) {
  const nlohmann::json scaled =
      table_cells("stripes --generate mesh2d --scaled --sizes 16 --dims 0-2 --trials 1");
  EXPECT_EQ(scaled[1]["vertices"], 36);  // The square nearest to 32.
  EXPECT_EQ(scaled[2]["vertices"], 64);

  const nlohmann::json cells = table_cells(
      "stripes --generate mesh2d:side=5 --densities 0:1:0.5 --dims 1 --trials 1 --metric "
      "components "
      "--platform ncube-1 --platform textbook");
  ASSERT_EQ(cells.size(), 6);
  EXPECT_EQ(cells[0]["value"], 25);
  EXPECT_EQ(cells[3]["density"], 0.5);
  EXPECT_EQ(cells[5]["platform"], "textbook");
  EXPECT_EQ(cells[5]["value"], 1);
}

TEST(TableCommand, TakesPhasesProgramsWithoutGraphsAndGraphFiles) {
  // Each node of two probes its 8 x 16 cells by row and 8 x 8 by column, at 1 us each.
  EXPECT_NEAR(
      table_cells("stripes --platform textbook --generate complete:n=16 --dims 1 --trials 1 "
                  "--metric forest")[0]["value"],
      192e-6, 1e-12);
  EXPECT_EQ(table_cells("reduce --trials 1 --dims 2").size(), 4);
  EXPECT_EQ(table_cells("reduce --words 5 --trials 1 --dims 2 --metric messages")[0]["value"], 3);

  const test::Scratch scratch;
  const std::string graph = scratch.write("two.edges", "0 1\n1 2\n3 4\n");
  EXPECT_EQ(table_cells("stripes --dims 2 --metric components --graph " + graph)[0]["value"], 2);
}

TEST(TableCommand, NamesTheBestMixOfNodesAndCores) {
  const std::string arguments = "stripes --total-cores 4 --sizes 256 --trials 1";
  const nlohmann::json cells = table_cells(arguments);
  ASSERT_EQ(cells.size(), 3);
  EXPECT_EQ(cells[0]["cores"], 4);
  EXPECT_EQ(cells[2]["cores"], 1);
  // stripes uses one core a node.
  EXPECT_THAT(run_cubesim("table " + arguments).out,
              HasSubstr("Fastest mix: stripes at n = 256, p = 4"));
}

TEST(TableCommand, RefusesBadSettingsByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "name a program"},
      {"stripes --metric merg", "did you mean 'merge'"},
      {"stripes --trials 0", "--trials"},
      {"stripes --dims 31", "--dims"},
      {"stripes --sizes 8 --generate path:n=9", "--sizes"},
      {"stripes --densities 0.5:0.1:0.1", "--densities"},
      {"stripes --densities 0.5 --generate path", "density"},
      {"stripes --scaled --sizes 1000000 --dims 20", "--scaled"},
      {"stripes --sizes 2000000000 --dims 1", "memory"},
      {"stripes --total-cores 6 --dims 2", "--total-cores"},
      {"stripes --shard 0/2", "from 1 to N"},
      {"stripes --resume same --output same", "overwrite"},
      {"stripes --plot table.gif", "--plot"},
      {"reduce --generate path", "takes no graph"}};
  for (const auto& [arguments, advice] : cases) {
    const test::Output output = run_cubesim("table " + arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr(advice));
  }
}

TEST(TableCommand, PlotsSpeedupAndEfficiency) {
  const test::Scratch scratch;
  EXPECT_EQ(scratch.shell("cubesim table stripes --sizes 16,32 --dims 1-2 --trials 1 --plot p.svg")
                .status,
            0);
  EXPECT_THAT(scratch.read("p.svg"),
              testing::AllOf(HasSubstr("speedup"), HasSubstr("efficiency"), HasSubstr("n = 32")));
}

}  // namespace
}  // namespace cubesim
