#include "tools/papers/paper.hpp"

#include <gmock/gmock.h>

#include <array>
#include <functional>
#include <map>

#include "programs/core/registry.hpp"
#include "programs/core/table_grid.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

using testing::ElementsAre;
using Claims = std::map<std::string, PaperClaim>;

/// A figure whose cells are made up, to put a claim to values on either side of it.
PaperFigure made_up_figure(const std::string& name, const std::function<double(double, int)>& at) {
  const Program& program = find_program(name == "4.7" ? "rectangles" : "stripes");
  const Metric metric = name.starts_with("7.1") ? Metric{"time", "stripes"} : Metric{};
  PaperFigure figure{name};
  for (const GridPoint point : paper_grid()) {
    const double value = at(static_cast<double>(point.size), 1 << point.dim);
    figure.cells.push_back(
        {.quantity = {.program = &program, .metric = metric, .size = point.size, .dim = point.dim},
         .simulated = value,
         .run = {.chosen = {{"group", static_cast<std::int64_t>(value)}}}});
  }
  return figure;
}

Claims claims_on(const std::vector<PaperFigure>& figures,
                 const Platform& platform = textbook_with()) {
  Claims claims;
  for (const PaperClaim& claim :
       test_paper_claims(figures, platform, {.backend = simulate, .trials = 1})) {
    EXPECT_TRUE(claims.emplace(claim.name, claim).second) << claim.name;
  }
  return claims;
}

std::vector<PaperFigure> efficiencies_on(const Platform& platform) {
  return simulate_figures(efficiency_figure_names(), platform, {.backend = simulate, .trials = 1});
}

TEST(Paper, TheNcubeMeetsItsMeasurements) {
  const std::vector<PaperFigure> figures = efficiencies_on(load_platform("ncube-1"));
  const ErrorSummary errors = efficiency_errors(figures);
  EXPECT_EQ(errors.count, 4 * 35);
  // The README's figures, to its three decimals.
  EXPECT_NEAR(errors.mean, 0.014, 0.0005);
  EXPECT_NEAR(errors.max, 0.050, 0.0005);
  EXPECT_EQ(figures[2].cell(1024, 4)->measured, 0.56);
  EXPECT_EQ(figures[2].cell(1024, 4)->measured_chosen, (Options{{"group", 16}}));
  EXPECT_EQ(figures[2].cell(4096, 6)->measured, 0.39);
}

TEST(Paper, TheEfficienciesDoNotTestTheNetwork) {
  const Platform ncube = load_platform("ncube-1");
  Platform free_messages = ncube;
  free_messages.network.startup = free_messages.network.per_word = 0;
  free_messages.host = {.speed = ncube.host.speed};
  constexpr double rounding_of_the_tables = 0.005;
  EXPECT_NEAR(efficiency_errors(efficiencies_on(free_messages)).mean,
              efficiency_errors(efficiencies_on(ncube)).mean, rounding_of_the_tables);
}

TEST(Paper, TheNcubeGivesTheVerdictsOfThePapersOwnTables) {
  const Platform ncube = load_platform("ncube-1");
  std::vector<PaperFigure> figures = efficiencies_on(ncube);
  const Claims simulated = claims_on(figures, ncube);
  for (PaperFigure& figure : figures) {
    for (FigureCell& cell : figure.cells) cell.simulated = cell.measured.value_or(0);
  }
  const Claims measured = claims_on(figures, ncube);
  for (const Claims& claims : {simulated, measured}) {
    EXPECT_TRUE(claims.at("stripes-more-than-double").holds);
    EXPECT_TRUE(claims.at("stripes-beat-rectangles").holds);
    EXPECT_TRUE(claims.at("triangle-fastest").holds);
    EXPECT_FALSE(claims.at("rectangles-fastest").holds);  // The triangle is ahead there too.
  }
  EXPECT_EQ(simulated.at("rectangles-fastest").range, "n = 2048 to 4096, p = 32 to 64");
  EXPECT_THAT(simulated.at("triangle-fastest").fitted, testing::Contains("operations.row_probe"));
  EXPECT_TRUE(simulated.at("rectangles-more-than-double").holds);
  // The paper's best group on 32 nodes never shrinks. The simulation's does.
  EXPECT_FALSE(simulated.at("best-group-grows").holds);
  // The bounds need one price for all probes, and the NCUBE's column probe is the cheaper.
  for (const std::string program : {"stripes", "rectangles"}) {
    EXPECT_TRUE(simulated.at(program + "-bound").holds) << program;
    EXPECT_FALSE(simulated.at(program + "-bound-at-own-prices").holds) << program;
    EXPECT_FALSE(simulated.at(program + "-unexamined-lines").holds) << program;
  }
}

TEST(Paper, ClaimsForLargeNAreDecidedAtTheLargestN) {
  // The rectangles lead everywhere up to `size`, and the triangle beyond it.
  const auto claims = [](double size) {
    const auto flat = [](double value) { return [=](double, int) { return value; }; };
    return claims_on({made_up_figure("4.6", flat(0.2)),
                      made_up_figure("4.7", [=](double n, int) { return n <= size ? 0.6 : 0.1; }),
                      made_up_figure("6.4", flat(0.3)), made_up_figure("6.5", flat(0.5))});
  };
  const Claims small = claims(256);
  EXPECT_FALSE(small.at("rectangles-fastest").holds);
  EXPECT_TRUE(small.at("triangle-fastest").holds);
  EXPECT_TRUE(small.at("stripes-beat-rectangles").holds);
  EXPECT_FALSE(claims(2048).at("rectangles-fastest").holds);
  const Claims all = claims(4096);
  EXPECT_TRUE(all.at("rectangles-fastest").holds);
  EXPECT_FALSE(all.at("triangle-fastest").holds);
  EXPECT_FALSE(all.at("stripes-beat-rectangles").holds);
  EXPECT_FALSE(all.at("stripes-more-than-double").holds);
  EXPECT_THAT(all.at("triangle-fastest").fitted, testing::IsEmpty());
}

TEST(Paper, TheBestGroupMustGrowAndNeverShrink) {
  const auto holds = [](const std::function<double(double, int)>& group) {
    return claims_on({made_up_figure("6.3", group)}).at("best-group-grows").holds;
  };
  EXPECT_TRUE(holds([](double n, int) { return n; }));
  EXPECT_FALSE(holds([](double, int) { return 2; }));
  EXPECT_FALSE(holds([](double n, int) { return n == 512 ? 2 : n; }));
}

TEST(Paper, UnexaminedColumnsRaiseTheEfficiencyOnlyOnSparseGraphs) {
  const auto verdict = [](const std::string& generator) {
    PaperFigure stripes = made_up_figure("4.6", [](double, int) { return 0; });
    stripes.cells.front().measured = 0.73;
    stripes.cells.front().quantity.generator = generator;
    return claims_on({stripes}).at("stripes-unexamined-lines").holds;
  };
  EXPECT_FALSE(verdict(default_generator));
  EXPECT_TRUE(verdict("path"));  // A stripe reaches one vertex beyond its own rows.
}

TEST(Paper, PacketsMoveLittleOnlyWithinTwoPercent) {
  const auto verdict = [](double change) {
    return claims_on({made_up_figure("5.2a", [=](double n, int) { return n == 512 ? change : 0; })})
        .at("stripes-packets")
        .holds;
  };
  EXPECT_TRUE(verdict(-1.9));
  EXPECT_FALSE(verdict(-2.1));
  EXPECT_FALSE(verdict(2.1));
}

TEST(Paper, TheHostsRangeNeedsBothEndsAndItsLimit) {
  const auto verdicts = [](double least, double most, int nodes) {
    const Claims claims = claims_on({made_up_figure("7.1a", [=](double n, int p) {
      return n >= least && n <= most && p <= nodes ? 0.9 : 1.1;
    })});
    return std::array{claims.at("stripes-host-helps-in-a-range").holds,
                      claims.at("stripes-host-never-helps").holds};
  };
  EXPECT_THAT(verdicts(128, 256, 16), ElementsAre(true, true));
  EXPECT_THAT(verdicts(128, 256, 32), ElementsAre(true, false));
  EXPECT_THAT(verdicts(16, 256, 16), ElementsAre(false, true));
  EXPECT_THAT(verdicts(128, 4096, 16), ElementsAre(false, true));
  EXPECT_THAT(verdicts(0, 0, 16), ElementsAre(false, true));
}

TEST(Paper, TheHostsLimitNamesItsRangeAndWhatWasFittedToIt) {
  Platform ncube = load_platform("ncube-1");
  const std::vector<PaperFigure> figures =
      simulate_figures({"7.1"}, ncube, {.backend = simulate, .trials = 1});
  const Claims claims = claims_on(figures, ncube);
  for (const std::string program : {"stripes", "rectangles"}) {
    EXPECT_TRUE(claims.at(program + "-host-never-helps").holds) << program;
    EXPECT_THAT(claims.at(program + "-host-never-helps").fitted, ElementsAre("host.speed"));
    EXPECT_FALSE(claims.at(program + "-host-helps-in-a-range").holds) << program;
  }
  EXPECT_EQ(claims.at("stripes-host-never-helps").range, "n = 128 to 4096, p = 32 to 64");
  set_value(ncube, "host.speed", "2", {Source::Kind::overridden});
  EXPECT_THAT(claims_on(figures, ncube).at("stripes-host-never-helps").fitted, testing::IsEmpty());
}

}  // namespace
}  // namespace cubesim::test
