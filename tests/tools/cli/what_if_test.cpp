// Tables that vary a value or scale the size, and the search for thresholds. On `textbook`, reduce
// of m words on 2^d nodes takes d (startup + m per_word) when adding is free.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim {
namespace {

using nlohmann::json;
using test::run_cubesim;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

json result_of(const std::string& command, const char* field) {
  const test::Output output =
      run_cubesim(command + " --platform textbook --trials 1 --format json");
  EXPECT_EQ(output.status, 0) << output.err;
  return json::parse(output.out)[field];
}

std::vector<json> column_of(const std::string& arguments, const std::string& name) {
  std::vector<json> column;
  for (const json& cell : result_of("table " + arguments, "cells")) column.push_back(cell[name]);
  return column;
}

const std::string ten_words = "reduce --words 10 --dims 2 --metric time ";

TEST(Vary, RunsEachPairOfValuesAndNamesThem) {
  const json cells =
      result_of("table " + ten_words + "--vary startup=1us,1ms --vary per-word=0,3us", "cells");
  ASSERT_EQ(cells.size(), 4);
  EXPECT_EQ(cells[1]["startup"], "1us");
  EXPECT_EQ(cells[1]["per-word"], "3us");
  for (const json& cell : cells) {
    EXPECT_NEAR(cell["value"],
                2 * (cell["startup_s"].get<double>() + 10 * cell["per-word_s"].get<double>()),
                1e-12);
  }
}

TEST(Vary, TakesRangesNamesAndOptions) {
  EXPECT_THAT(column_of(ten_words + "--vary startup=1us:1ms:x10", "startup"),
              ElementsAre("1us", "10us", "100us", "1ms"));
  EXPECT_THAT(column_of(ten_words + "--vary startup=0:1ms:500us,1000us", "startup"),
              ElementsAre("0s", "500us", "1ms"));
  EXPECT_THAT(column_of(ten_words + "--vary host.speed=1..6", "host.speed"),
              ElementsAre(1, 2, 4, 6));
  EXPECT_THAT(column_of(ten_words + "--vary node.cores=1-3", "cores"), ElementsAre(1, 2, 3));
  EXPECT_THAT(column_of(ten_words + "--vary node.slow=0-1", "node.slow"), ElementsAre("0-1"));
  EXPECT_THAT(column_of(ten_words + "--vary network.topology=RING,full", "network.topology"),
              ElementsAre("ring", "full"));
  EXPECT_THAT(column_of("reduce --dims 1 --metric bytes --vary words=3,5", "value"),
              ElementsAre(12, 20));
  // 63 edges in packets, and the labels for the host.
  EXPECT_THAT(
      column_of("stripes --generate complete:n=64 --dims 1 --metric messages --vary packet=10,32",
                "value"),
      ElementsAre(8, 3));
}

TEST(Vary, ValuesShowInEveryFormatAndSurviveShardsAndResuming) {
  const test::Scratch scratch;
  const std::string table =
      "cubesim table stripes blocks --sizes 16 --dims 1-2 --trials 2 --per-word 7us --vary "
      "startup=3us,5ms --vary packet=4,8 ";
  ASSERT_EQ(
      scratch.shell(table + "--shard 1/2 --output a && " + table + "--shard 2/2 --output b").status,
      0);
  for (const char* const format : {"text", "json", "csv", "markdown", "latex"}) {
    const std::string whole = scratch.shell(table + "--resume kept --format " + format).out;
    EXPECT_THAT(whole, testing::AllOf(HasSubstr("5ms"), ContainsRegex("network.per.?_word"),
                                      HasSubstr("7us")));
    EXPECT_EQ(scratch.shell(std::string("cubesim combine b a --format ") + format).out, whole)
        << format;
  }
  std::string other = table;
  other.replace(other.find("5ms"), 3, "6ms");
  EXPECT_THAT(scratch.shell(other + "--resume kept").err, HasSubstr("other settings"));

  ASSERT_EQ(scratch.shell("cubesim combine a b --plot maps.svg").status, 0);
  EXPECT_THAT(scratch.read("maps.svg"), testing::AllOf(HasSubstr("The fastest program"),
                                                       HasSubstr("B: blocks"), HasSubstr("5ms")));
}

TEST(Vary, RefusesBadKeysAndLists) {
  for (const auto& [arguments, advice] : std::vector<std::pair<std::string, std::string>>{
           {"--vary startp=1us", "did you mean 'startup'"},
           {"--vary network.startp=1us", "network.startup"},
           {"--vary operations.nonesuch=1us", "nonesuch"},
           {"--vary startup", "give its values"},
           {"--vary startup=", "--vary"},
           {"--vary startup=5", "unit"},
           {"--vary startup=1ms:1us", "above the last"},
           {"--vary startup=0:1ms", "never rise"},
           {"--vary startup=1us:1s:1us", "over 1000"},
           {"--vary packet=0", "packet"},
           {"--vary startup=1us --startup 2us", "give it once"},
           {"--vary startup=1us --vary network.startup=2us", "give it once"},
           {"--vary startup=1us --vary per-word=1us --vary packet=1", "at most two"},
           {"--scale time", "work, memory"},
           {"--scale work --scaled", "give one"},
           {"--metric scaled_speedup", "--scale work"}}) {
    const test::Output output = run_cubesim("table stripes " + arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr(advice)) << arguments;
  }
}

TEST(Metrics, OverheadCostAndSerialFractionsFollowFromTheTimes) {
  // T = 4134 us on 8 nodes, and 4096 us on one.
  const std::vector<json> values = column_of(
      "stripes --generate complete:n=64 --dims 3 --metric cost,overhead,karp_flatt,gustafson",
      "value");
  EXPECT_NEAR(values.at(0), 8 * 4134e-6, 1e-12);
  EXPECT_NEAR(values.at(1), 8 * 4134e-6 - 4096e-6, 1e-12);
  EXPECT_NEAR(values.at(2), (4134.0 / 4096 - 1.0 / 8) / (1 - 1.0 / 8), 1e-9);
  EXPECT_NEAR(values.at(3), (8 - 4096.0 / 4134) / 7, 1e-9);
  EXPECT_THAT(column_of("stripes --sizes 8 --dims 0 --metric karp_flatt", "value"),
              ElementsAre(nullptr));
}

TEST(WeakScaling, KeepsANodesWorkOrMemory) {
  // Matrix products take n^3 steps and n^2 words.
  EXPECT_THAT(column_of("cannon --scale work --sizes 8 --dims 0,6", "vertices"),
              ElementsAre(8, 32));
  EXPECT_THAT(column_of("cannon --scale memory --sizes 8 --dims 0,2,4", "vertices"),
              ElementsAre(8, 16, 32));
  EXPECT_THAT(column_of("stripes --scale 2 --sizes 10 --dims 0-2", "vertices"),
              ElementsAre(10, 14, 20));
  const std::vector<json> values =
      column_of("cannon --scale work --sizes 8 --dims 6 --metric scaled_speedup,time", "value");
  EXPECT_NEAR(values.at(0), 32 * 32 * 32 * 1e-6 / values.at(1).get<double>(), 1e-9);
}

TEST(Threshold, FindsWhereAnEfficiencyIsLost) {
  // On two nodes the complete graph of 64 takes 3072 us to search, 252 us to send, 630 us to merge,
  // 128 us to reach the host and two startups s: E = 4096 / 2 / (4082 + 2 s), 0.4 at s = 519 us.
  const std::string command =
      "threshold stripes --generate complete:n=64 --dims 1 --vary startup --efficiency ";
  const json found = result_of(command + "0.4", "thresholds").at(0);
  EXPECT_LE(found["low"], 519e-6 * (1 + 1e-9));
  EXPECT_GE(found["high"], 519e-6 * (1 - 1e-9));
  EXPECT_NEAR(found["value"], 519e-6, 1e-3 * 519e-6);
  EXPECT_EQ(found["below"], "kept");
  EXPECT_EQ(found["above"], "lost");
  EXPECT_THAT(run_cubesim(command + "0.4 --platform textbook").out,
              ContainsRegex("64  2 +519us +kept +lost"));
  EXPECT_EQ(result_of(command + "0.9", "thresholds").at(0)["value"], nullptr);
}

TEST(Threshold, FindsWhereOneProgramOvertakesAnother) {
  const std::string both = "stripes host-stripes --sizes 64 --dims 3 --vary host.speed";
  const json found = result_of("threshold " + both, "thresholds").at(0);
  EXPECT_EQ(found["below"], "stripes");
  EXPECT_EQ(found["above"], "host-stripes");
  EXPECT_THAT(column_of(both + "=" + found["low"].dump() + "," + found["high"].dump(), "fastest"),
              ElementsAre(true, false, false, true));
}

TEST(Threshold, RefusesWhatItCannotSearch) {
  for (const auto& [arguments, advice] : std::vector<std::pair<std::string, std::string>>{
           {"stripes --efficiency 0.5", "--vary startup"},
           {"stripes --vary startup", "--efficiency"},
           {"stripes blocks --vary network.ports=one,all", "no number"},
           {"stripes blocks --vary packet", "FROM:TO"}}) {
    const test::Output output = run_cubesim("threshold " + arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr(advice));
  }
}

}  // namespace
}  // namespace cubesim
