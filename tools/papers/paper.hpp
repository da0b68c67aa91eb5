// The papers' figures, simulated beside measured. The measurements are the CSV files under
// platforms/measurements; a FigurePlan says which of them a figure shows, and how.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/fit/error_summary.hpp"
#include "tools/format/table.hpp"
#include "tools/sweep/quantity.hpp"

namespace cubesim {

struct FigureCell {
  Quantity quantity;
  double simulated = 0;
  std::optional<double> measured;
  std::string label;
  CellResult run;           ///< Its `chosen` is the fastest group or packet size in the simulation,
  Options measured_chosen;  ///< and this is the paper's.

  /// Simulated less measured.
  std::optional<double> error() const;
};

/// What an agreement with a published value shows.
enum class Basis {
  fitted,     ///< The platform was fitted to this value.
  predicted,  ///< It depends on the platform, which was fitted without it.
  counted,    ///< It is a count of the algorithm's, which the prices hardly affect.
};

/// A simulated value, and the range around the published one that it should be in.
struct PaperCheck {
  std::string label;
  Basis basis;
  double simulated;
  double published;  ///< Not a number if the paper gives only a bound.
  double low;
  double high;

  bool passed() const { return low <= simulated && simulated <= high; }
};

/// One table of a paper.
struct PaperFigure {
  std::string name;  ///< "4.6", "5.2a", "stars".
  std::string title;
  std::vector<FigureCell> cells;
  /// Whether it is one of Woo and Sahni's: one metric of one program, by size and then dimension.
  bool on_grid = true;
  Table table;
  std::vector<PaperCheck> checks;  ///< One for each row of the table that has a verdict.

  const std::string& program() const { return cells.front().quantity.program->name; }
  const Metric& metric() const { return cells.front().quantity.metric; }
  bool shows_efficiency() const { return metric() == Metric{"efficiency"}; }
  /// Null outside the grid.
  const FigureCell* cell(std::int64_t size, int dim) const;
  /// Over the cells that were measured.
  ErrorSummary errors() const;
};

struct FigurePlan {
  std::string name;
  std::string part_of;  ///< The name that asks for it and its other parts: "5.2" for "5.2a".
  std::string title;
  std::string platform;  ///< Empty for Woo and Sahni's, which run on the user's.
  std::function<std::vector<FigureCell>(const std::string& name)> cells;
  /// Fills in the table and the checks, once the cells are simulated.
  std::function<void(PaperFigure&)> present;
};

std::vector<FigurePlan> woo_sahni_figures();
std::vector<FigurePlan> krishnamurthy_figures();
FigurePlan crossover_figure();

/// The cells of one figure in a built-in table of measurements.
std::vector<FigureCell> measured_cells(const std::string& measurements, const std::string& figure);

/// The figures that `names` ask for, in the papers' order. "sparse" is those on platforms of their
/// own, "all" is all, and no name is Woo and Sahni's. Throws InputError for an unknown name.
std::vector<FigurePlan> find_figures(const std::vector<std::string>& names);

/// The four tables of efficiency: stripes, rectangles, squares and triangle.
std::vector<std::string> efficiency_figure_names();

/// Simulates those figures, and repeats no run that two of them share. The ones with a platform of
/// their own have large runs, and get `large_trials`.
std::vector<PaperFigure> simulate_figures(const std::vector<std::string>& names,
                                          const Platform& platform, const SweepSettings& settings,
                                          int large_trials = 1);

/// Over the measured cells of those of `figures` that give efficiency.
ErrorSummary efficiency_errors(const std::vector<PaperFigure>& figures);

/// A statement of a paper, put to the simulation.
struct PaperClaim {
  std::string statement;
  bool holds = false;
  std::string evidence;  ///< The simulated figures that decide it.
  std::string name;      ///< "rectangles-fastest".
  std::string range;     ///< The sizes and cubes that were tried. The verdict is of these alone.
  /// The platform's values that were fitted to the claim, or to the measurements that it sums up.
  std::vector<std::string> fitted;
};

/// The keys of the platform's values that are fitted to Woo and Sahni's efficiencies.
std::vector<std::string> fitted_to_efficiencies(const Platform& platform);

/// Tests each claim that `figures` bear on. Those about the probes take runs of their own.
std::vector<PaperClaim> test_paper_claims(const std::vector<PaperFigure>& figures,
                                          const Platform& platform, const SweepSettings& settings);

}  // namespace cubesim
