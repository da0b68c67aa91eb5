// Which engine a command takes, and what it says of it.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim::test {
namespace {

using testing::HasSubstr;

nlohmann::json record_of(const Scratch& scratch, const std::string& command) {
  const Output output = scratch.shell("cubesim " + command + " --format json");
  EXPECT_EQ(output.status, 0) << command << ": " << output.err;
  return nlohmann::json::parse(output.out);
}

std::string engine_of(const std::string& command) { return record_of({}, command).at("engine"); }

TEST(EngineChoice, IsSimGridForSmallLightRunsAndTables) {
  for (const char* const command :
       {"run stripes", "run reduce --dim 10", "run reduce --dim 11 --engine actors",
        "run stripes --baseline none", "run stripes --compute none",
        "table stripes --sizes 16 --trials 2",
        "threshold reduce --efficiency 0.1 --vary startup --dims 1 --trials 1 --engine actors"}) {
    EXPECT_EQ(engine_of(command), "actors") << command;
  }
}

TEST(EngineChoice, IsFastForLargeCubesHeavyTrafficAndSearches) {
  for (const char* const command :
       {"run reduce --dim 11", "run stripes --engine fast", "run one-sided --size 512",
        "run exchange --dim 10 --words 1 --set network.topology=ring",
        "run stripes --dim 10 --stack-size 1GiB", "table reduce --words 1 --dims 1,11 --trials 1",
        "threshold reduce --efficiency 0.1 --vary startup --dims 1 --trials 1",
        "iso stripes --efficiency 0.3 --dims 1 --trials 1", "paper 4.6 --trials 1"}) {
    EXPECT_EQ(engine_of(command), "fast") << command;
  }
}

TEST(EngineChoice, IsFastForARunThatNeedsMuchMemory) {
  // Nothing runs: the second shard of one cell is empty.
  const std::string table = "table reduce --dims 10 --shard 2/2 --words ";
  EXPECT_EQ(record_of({}, table + "1000")["settings"]["engine"], "actors");
  EXPECT_EQ(record_of({}, table + "1000000")["settings"]["engine"], "fast");
}

TEST(EngineChoice, ACommandThatTurnsOutHeavyBeginsAgain) {
  const Scratch scratch;
  for (const char* const command :
       {"run chatter --size ", "table chatter --dims 1 --trials 2 --sizes 10,"}) {
    for (const auto& [size, engine] : {std::pair{"100", "actors"}, {"60000", "fast"}}) {
      const std::string line = std::string(command) + size;
      EXPECT_EQ(nlohmann::json::parse(
                    scratch.shell(CUBESIM_BINARY_DIR "/tests/chatter " + line + " --format json")
                        .out)["engine"],
                engine)
          << line;
    }
  }
}

TEST(EngineChoice, RespectsAnAddressSpaceLimit) {
  // 1024 stacks of 1 MiB do not fit.
  const std::string run = "ulimit -v 900000; cubesim run reduce --dim 10";
  EXPECT_THAT(Scratch().shell(run).out, testing::ContainsRegex("engine +fast"));
  EXPECT_THAT(Scratch().shell(run + " --engine actors").err, HasSubstr("use --engine fast"));
}

TEST(EngineChoice, EveryOutputNamesIt) {
  for (const char* const format : {"text", "csv", "markdown", "latex"}) {
    for (const std::string command :
         {"run stripes", "table stripes --sizes 16 --dims 1 --trials 1",
          "threshold stripes --efficiency 0.3 --vary startup=1us,2us --sizes 16 --dims 1 --engine "
          "actors",
          "iso stripes --efficiency 0.3 --dims 1 --trials 1 --engine actors"}) {
      EXPECT_THAT(run_cubesim(command + " --format " + format).out, HasSubstr("actors")) << command;
    }
  }
  for (const char* const command :
       {"draw merge stripes", "run stripes --output /dev/null --trace -",
        "report reduce --sizes 1 --dims 1 --trials 1 --output -"}) {
    EXPECT_THAT(run_cubesim(command).out, HasSubstr("actors")) << command;
  }
}

TEST(EngineChoice, StoredTablesKeepTheirs) {
  const Scratch scratch;
  const std::string table = "table stripes --sizes 16 --dims 1-2 --trials 2 --resume r";
  EXPECT_EQ(record_of(scratch, table + " --engine fast")["engine"], "fast");
  scratch.shell("sed -i '$d' r");
  EXPECT_EQ(record_of(scratch, table)["engine"], "fast");
  EXPECT_THAT(scratch.shell("cubesim " + table + " --engine actors").err, HasSubstr("engine is"));

  // The second shard has only the small cube.
  scratch.shell(
      "for i in 1 2; do cubesim table reduce --words 1 --dims 1,11 --trials 1 --shard $i/2 "
      "--output $i.json; done");
  EXPECT_EQ(record_of(scratch, "combine 1.json 2.json")["engine"], "fast");
}

/// The trials of a cell share a SimGrid, unless their transfers meet.
TEST(Engines, GiveTheSameTableWithAnyJobs) {
  for (const std::string table :
       {"table stripes squares host-stripes --sizes 64,300 --dims 2,4 --trials 4",
        "table cannon hyperquicksort --sizes 64 --dims 4 --trials 3 --platform ipsc-860 --set "
        "network.topology=ring",
        "table stripes --sizes 64 --dims 3 --trials 4 --set operations.row_probe=1000s --startup "
        "1ns --per-word 1ps"}) {
    const nlohmann::json cells = record_of({}, table + " --engine fast")["cells"];
    EXPECT_EQ(record_of({}, table + " --engine actors --jobs 1")["cells"], cells) << table;
    EXPECT_EQ(record_of({}, table + " --engine actors --jobs 3")["cells"], cells) << table;
  }
}

TEST(Engines, AgreeWhereTheTrafficAmplifiesAnyDifference) {
  for (const std::string run :
       {"run hybrid --dim 6 --size 64 --set network.ports=one --set network.topology=torus2d",
        "run one-sided --dim 3 --generate complete:n=32 --platform textbook --startup 1us",
        "run one-sided --dim 5 --generate complete:n=64 --platform ipsc-860 --per-word 100us"}) {
    EXPECT_EQ(record_of({}, run + " --engine actors")["time_s"],
              record_of({}, run + " --engine fast")["time_s"])
        << run;
  }
}

TEST(SimGridSettings, ReachSimGridAndAreWarnedOf) {
  // With cross traffic, a transfer takes a twentieth of the link in the other direction too.
  const std::string run = "run exchange --dim 1 --words 100 --platform textbook";
  const nlohmann::json crossed = record_of({}, run + " --cfg network/crosstraffic:1");
  EXPECT_EQ(record_of({}, run)["time_s"], 300e-6);
  EXPECT_NEAR(crossed["time_s"], 100e-6 + 1.05 * 200e-6, 1e-12);
  EXPECT_THAT(crossed["warnings"].dump(), HasSubstr("network/crosstraffic:1"));
}

TEST(SimGridSettings, BadOnesAreBadUsage) {
  for (const auto& [command, advice] : std::vector<std::pair<std::string, std::string>>{
           {"run stripes --cfg tracing", "tracing:yes"},
           {"run stripes --cfg no/such:1", "no/such"},
           {"run stripes --cfg tracing/actor:yes", "--trace"},
           {"run stripes --cfg tracing:perhaps", "tracing:perhaps"},
           {"run stripes --cfg network/model:none", "--cfg"},
           {"run stripes --cfg tracing:yes --cfg tracing/filename:/no/such/folder",
            "/no/such/folder"},
           {"run stripes --cfg tracing:yes --engine fast", "--engine fast"},
           {"table stripes --cfg no/such:1", "no/such"},
           {"table stripes --cfg tracing:yes", "`run`"}}) {
    const Output output = run_cubesim(command);
    EXPECT_EQ(output.status, 2) << command;
    EXPECT_THAT(output.err, HasSubstr(advice)) << command;
  }
}

}  // namespace
}  // namespace cubesim::test
