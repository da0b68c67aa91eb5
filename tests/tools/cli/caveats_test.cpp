// A figure that could mislead carries its caveat, in every format.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

void expect_in_every_format(const std::string& command, const std::string& words) {
  for (const char* const format : {"text", "json", "csv", "markdown", "latex"}) {
    EXPECT_THAT(run_cubesim(command + " --format " + format).out, HasSubstr(words))
        << command << ", " << format;
  }
}

/// The words of the plot, on one line.
std::string plot_words(const std::string& table) {
  return Scratch()
      .shell("cubesim " + table +
             " --plot p.svg >/dev/null && sed 's/<[^>]*>//g' p.svg | tr -s ' \\t\\n' ' '")
      .out;
}

nlohmann::json figures_of(const std::string& command) {
  return nlohmann::json::parse(run_cubesim(command + " --format json").out);
}

const std::string on_a_path =
    " --generate path:n=100 --dims 1 --trials 1 --platform textbook --set node.instruction=1us";

TEST(Caveats, BaselinesThatDifferAreNamedWithTheirTimes) {
  const std::string table = "table stripes edge-split" + on_a_path;
  expect_in_every_format(table, "The baselines differ");
  EXPECT_THAT(run_cubesim(table).out,
              ContainsRegex("take [0-9.]+ ms for stripes, [0-9.]+ [mu]s for edge-split"));
  EXPECT_THAT(run_cubesim(table + " --format csv").out, HasSubstr("sequential_time_s"));
  EXPECT_THAT(plot_words(table), HasSubstr("The baselines differ"));
  for (const std::string& alike :
       {"table stripes triangle" + on_a_path, table + " --baseline edge-split"}) {
    EXPECT_THAT(run_cubesim(alike).out, AllOf(HasSubstr("efficiency"), Not(HasSubstr("differ"))));
  }
}

TEST(Caveats, ABuiltInProgramTakesAnotherAsItsBaseline) {
  const std::string graph = " --generate ad3:n=200 --seed 3";
  const nlohmann::json run = figures_of("run stripes --packet 8 --baseline squares" + graph);
  EXPECT_EQ(run["sequential_time_s"], figures_of("run squares --dim 0" + graph)["time_s"]);
  EXPECT_EQ(run["time_s"], figures_of("run stripes --packet 8" + graph)["time_s"]);
  EXPECT_EQ(run["baseline"], "squares");
  EXPECT_EQ(figures_of("run stripes --baseline stripes")["relative_speedup"], true);
  for (const std::string bad : {"cannon", "strips", "./file", "stripes --compute none"}) {
    EXPECT_EQ(run_cubesim("run stripes --baseline " + bad).status, 2) << bad;
  }
}

TEST(Caveats, PlotsMarkRunsThatDoNotFit) {
  const std::string table = "table stripes --sizes 64 --dims 1-2 --trials 1";
  EXPECT_THAT(plot_words(table + " --set node.memory=100B"),
              AllOf(HasSubstr("would not fit"), HasSubstr("* *")));
  EXPECT_THAT(plot_words(table), Not(HasSubstr("*")));
}

TEST(Caveats, SeveralCoresAreNamed) {
  const std::string input = " --platform cluster --generate mask:n=2000";
  expect_in_every_format("table edge-split --dims 0 --trials 1" + input, "uses 32 cores");
  expect_in_every_format("run edge-split --dim 0" + input, "uses 32 cores");
  EXPECT_THAT(
      run_cubesim("iso edge-split --efficiency 0.1 --dims 1 --trials 1 --platform cluster").out,
      HasSubstr("32 cores"));
  EXPECT_THAT(run_cubesim("table stripes --dims 0 --trials 1" + input).out,
              Not(HasSubstr("cores")));
}

TEST(Caveats, AValueThatTouchesNoMessageIsNamedWithTheOneThatDoes) {
  const std::string small = " --sizes 32 --dims 0,2 --trials 1";
  expect_in_every_format("table host-stripes --vary per-word=1us,1ms" + small,
                         "touches no message of host-stripes; host.per");
  EXPECT_THAT(run_cubesim("run host-stripes --per-word 1ms").out, HasSubstr("host.per_word does"));
  EXPECT_THAT(run_cubesim("run reduce --set host.startup=1s").out,
              HasSubstr("network.startup does"));
  for (const char* const touched :
       {"stripes --vary per-word=1us,1ms", "host-stripes --vary startup=1us,1ms"}) {
    EXPECT_THAT(run_cubesim("table" + small + " " + touched).out,
                AllOf(HasSubstr("efficiency"), Not(HasSubstr("touches"))));
  }
}

TEST(Caveats, NoBaselineGivesADash) {
  EXPECT_THAT(run_cubesim("table ping-pong --sizes 1 --dims 1 --trials 1").out,
              AllOf(ContainsRegex("\n1 +-\n"), HasSubstr("no baseline")));
  EXPECT_THAT(run_cubesim("run ping-pong").out, ContainsRegex("efficiency +-\n"));
  EXPECT_EQ(figures_of("run stripes --baseline none")["speedup"], nullptr);
}

TEST(Caveats, ARunSaysWhatItsTimeRestsOn) {
  const Scratch scratch;
  scratch.write("p.toml", R"(name = "p"
base = "textbook"
[network]
startup = { value = "100us", published = "somewhere" }
per_word = { value = "2us", measured = "somehow" }
[operations]
add_word = { value = "5us", fitted = "to something" })");
  // One message of 100 words: 100 us to start, 200 us on the link, 200 us to take, 500 us to add.
  const std::string run =
      "cubesim run reduce --dim 1 --words 100 --platform p.toml --set "
      "network.receive_overhead=200us";
  EXPECT_THAT(scratch.shell(run).out,
              HasSubstr("10.0% published, 20.0% measured, 50.0% fitted, 20.0% given prices"));

  for (const char* const other : {"host-stripes --load", "edge-split --platform cluster",
                                  "hybrid --size 64 --platform ipsc-860 --set node.noise=0.1"}) {
    double whole = 0;
    const nlohmann::json shares = figures_of(std::string("run ") + other).at("rests_on");
    for (const double share : shares) whole += share;
    EXPECT_NEAR(whole, 1, 1e-9) << other;
  }
}

}  // namespace
}  // namespace cubesim::test
