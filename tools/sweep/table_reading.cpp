#include "tools/sweep/table_reading.hpp"

#include <algorithm>
#include <set>

#include "sim/base/suggest.hpp"

namespace cubesim {
namespace {

/// Each program's cell of the least size, on its largest cube: there it enters the most phases.
std::vector<Cell> probe_cells(const TableStudy& study) {
  std::map<std::string, const TableCell*> picked;
  for (const TableCell& cell : study.cells) {
    const TableCell*& known = picked[cell.program];
    if (known == nullptr || known->place.size == cell.place.size) known = &cell;
  }
  std::vector<Cell> cells;
  cells.reserve(picked.size());
  for (const auto& [program, cell] : picked) cells.push_back(sweep_cell(study.settings, *cell));
  return cells;
}

std::vector<Cell> shrunken(std::vector<Cell> cells) {
  for (Cell& cell : cells) {
    cell.size = std::min<std::int64_t>(cell.size, 64);
    cell.dim = std::min(cell.dim, 2);
  }
  return cells;
}

void drop_reported(std::vector<std::string>& metrics, const std::vector<CellResult>& results) {
  for (const CellResult& result : results) {
    std::erase_if(metrics,
                  [&](const std::string& metric) { return !figure_named(result, metric).empty(); });
  }
}

bool quicker_cell(const TableCell* a, const TableCell* b) {
  return a->result.mean("time") < b->result.mean("time");
}

}  // namespace

void check_metrics(const TableStudy& study, SweepSettings sweep) {
  std::vector<std::string> unknown = study.settings.metrics;
  if (!study.settings.grows() && std::count(unknown.begin(), unknown.end(), "scaled_speedup") > 0) {
    throw InputError(
        "--metric scaled_speedup needs a size that grows with the cube; add --scale work or "
        "--scale memory");
  }
  std::vector<std::string> names = standard_figures();
  for (const std::string& name : names) std::erase(unknown, name);
  if (unknown.empty()) return;

  sweep.trials = 1;
  sweep.load = study.settings.load;
  sweep.journal = nullptr;
  drop_reported(unknown, run_sweep(shrunken(probe_cells(study)), sweep));
  if (unknown.empty()) return;

  const std::vector<CellResult> results = run_sweep(probe_cells(study), sweep);
  drop_reported(unknown, results);
  std::set<std::string> reported;
  for (const CellResult& result : results) {
    if (!result.done()) return;  // It might have had the metric. The table will tell.
    for (const auto& [name, spread] : result.figures) {
      if (const auto dot = name.find('.'); dot != std::string::npos) {
        reported.insert(name.substr(dot + 1));
      }
    }
  }
  names.insert(names.end(), reported.begin(), reported.end());
  if (!unknown.empty()) throw InputError("--metric: " + unknown_name("metric", unknown[0], names));
}

TableReading::TableReading(const TableStudy& study) : study_(study) {
  for (const TableCell& cell : study.cells) {
    if (cell.program == study.settings.relative_to && cell.options.empty() &&
        cell.text_options.empty())
      baselines_[cell.place] = &cell;
    if (cell.shown && cell.result.done()) ranking_[cell.place].push_back(&cell);
  }
  for (auto& [place, cells] : ranking_) std::stable_sort(cells.begin(), cells.end(), quicker_cell);
}

bool TableReading::has_rivals() const {
  const std::vector<TableCell>& cells = study_.cells;
  return study_.settings.programs.size() > 1 && !ranking_.empty() &&
         std::all_of(cells.begin(), cells.end(), [&](const TableCell& cell) {
           return cell.generator.empty() == cells[0].generator.empty();
         });
}

Metric TableReading::metric(const std::string& name) const {
  for (const TableCell& cell : study_.cells) {
    const std::string figure = figure_named(cell.result, name);
    if (!figure.empty()) return {figure, study_.settings.relative_to};
  }
  return {name, study_.settings.relative_to};
}

std::optional<Spread> TableReading::value(const TableCell& cell, const Metric& metric) const {
  const TableCell* const base = baseline(cell.place);
  return metric.of(cell.result, base == nullptr ? nullptr : &base->result);
}

const TableCell* TableReading::baseline(const TablePlace& place) const {
  const auto found = baselines_.find(place);
  return found == baselines_.end() ? nullptr : found->second;
}

std::vector<std::string> study_warnings(const TableStudy& study) {
  std::vector<std::string> warnings;
  for (const TableCell& cell : study.cells) {
    for (const std::string& warning : cell.result.warnings)
      add_warning(warnings, cell.program + ": " + warning);
  }
  return warnings;
}

std::vector<const TableCell*> best_mixes(const TableStudy& study) {
  std::vector<const TableCell*> best;
  for (const TableCell& cell : study.cells) {
    if (study.settings.total_cores == 0 || !cell.shown || !cell.result.done()) continue;
    TablePlace row = cell.place;
    if (!best.empty()) row.dim = best.back()->place.dim;
    if (best.empty() || best.back()->program != cell.program || best.back()->place != row) {
      best.push_back(&cell);
    } else if (quicker_cell(&cell, best.back())) {
      best.back() = &cell;
    }
  }
  return best;
}

}  // namespace cubesim
