// The figures and claims of `cubesim paper`, as tables, data and a plot.
#pragma once

#include <string>
#include <vector>

#include "tools/format/table.hpp"
#include "tools/papers/paper.hpp"
#include "tools/plot/plot.hpp"

namespace cubesim {

struct PaperReport {
  Platform platform;
  int trials = 0;
  std::uint64_t seed = 0;
  std::vector<PaperFigure> figures;
  std::vector<PaperClaim> claims;
  Engine engine = Engine::fast;
};

/// How many of the figures' checks have this basis, and how many of those miss.
struct CheckTally {
  const char* basis;
  int checks = 0;
  int misses = 0;
};

/// By Basis.
std::vector<CheckTally> tally_checks(const std::vector<PaperFigure>& figures);

/// One row for each cell of Woo and Sahni's figures.
std::string paper_csv(const PaperReport& report);
std::string paper_json(const PaperReport& report);

/// CSV leaves out the claims.
std::string render_paper(const PaperReport& report, Format format);

/// Speedup and efficiency against p at the three sizes that the paper plots, simulated against
/// measured efficiency, and a panel for each figure of another metric.
Plot paper_plot(const PaperReport& report);

}  // namespace cubesim
