// One trial of one cell, and the way from trials to a cell's result.
#pragma once

#include <memory>
#include <optional>

#include "tools/sweep/sweep.hpp"

namespace cubesim {

/// A cell as it will run.
struct CellPlan {
  Problem problem;  ///< Prepared, without its seed and generated graph.
  std::optional<GeneratorSpec> generator;
  GraphEstimate graph{};
  double memory = 0;  ///< The estimate for one trial, in bytes.
  bool needs_own_process = true;
};

/// Throws InputError if the program or the generator refuses the cell.
CellPlan plan_cell(const Cell& cell);

/// One run's figures, named as in CellResult.
struct Sample {
  Options chosen;
  std::map<std::string, double> figures;
  bool checked = true;
  std::string baseline;
  std::vector<std::string> warnings;
};

/// A sample for each candidate.
using Trial = std::vector<Sample>;

/// Runs trials, and keeps the last graph for the next cell that needs it.
class TrialRunner {
 public:
  explicit TrialRunner(const SweepSettings& settings) : settings_(settings) {}

  Trial run(const Cell& cell, const CellPlan& plan, int trial);

 private:
  std::shared_ptr<const GraphInput> graph(const GeneratorSpec& generator, std::uint64_t seed);

  const SweepSettings& settings_;
  std::shared_ptr<const GraphInput> graph_;
  std::pair<std::string, std::uint64_t> graph_key_;
};

/// The result of the candidate with the least mean time.
CellResult summarise_trials(const Cell& cell, const std::vector<Trial>& trials);

/// One line of JSON that keeps every digit. parse_trial gives nothing for any other text.
std::string trial_text(const Trial& trial);
std::optional<Trial> parse_trial(std::string_view text);

}  // namespace cubesim
