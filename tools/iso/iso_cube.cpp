#include "tools/iso/iso_cube.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <limits>
#include <utility>

#include "programs/core/launcher.hpp"
#include "tools/run/memory_budget.hpp"
#include "tools/sweep/sweep_trial.hpp"

namespace cubesim {

void RunRemarks::add(const CellResult& result) {
  checked = checked && result.checked;
  baseline = result.baseline;
  engine = result.engine;
  add_usage(usage, result);
  for (const std::string& warning : result.warnings) add_warning(warnings, warning);
}

std::string caveats_text(const Cell& cell, const RunRemarks& remarks) {
  return fmt::to_string(
      fmt::join(remarks.usage.caveats(cell.program->name, changed_keys(cell.platform)), " "));
}

CubeSimulations::CubeSimulations(Cell cell, SweepSettings sweep, int dim, double memory)
    : cell_(std::move(cell)), sweep_(std::move(sweep)), memory_(memory) {
  cell_.dim = dim;
  if (!sweep_.label.empty()) sweep_.label += fmt::format(", d = {}", dim);
}

std::optional<std::string> CubeSimulations::refusal() {
  try {
    plan_cell(cell_of(cell_.program->default_size));
    return std::nullopt;
  } catch (const InputError& error) {
    SizeSearch any = search();
    any.affordable = nullptr;
    return usable_size(any, 1) ? std::nullopt : std::optional<std::string>(error.what());
  }
}

bool CubeSimulations::affordable(double size) { return usable_size(search(), size).has_value(); }

const CellResult& CubeSimulations::simulate(double size) {
  if (!results_.contains(size)) {
    CellResult result = run_sweep({cell_of(size)}, sweep_).front();
    if (!result.done()) throw RunError(fmt::format("n = {}: {}", result.size, result.reason));
    results_[size] = std::move(result);
  }
  return results_[size];
}

SizeSearch CubeSimulations::search() {
  const auto accept = [this](double size) -> std::optional<double> {
    if (size > std::numeric_limits<std::int32_t>::max()) return std::nullopt;
    // An MPI program cannot say which sizes it takes, and many take only multiples of p.
    if (is_mpi(*cell_.program)) size = std::ldexp(std::ceil(std::ldexp(size, -dim())), dim());
    try {
      return plan_cell(cell_of(size)).problem.size;
    } catch (const InputError&) {
      return std::nullopt;
    }
  };
  const auto fits = [this](double size) {
    const CellPlan plan = plan_cell(cell_of(size));
    return plan.memory <= memory_;
  };
  return {accept, fits, [this](double size) { return efficiency(size); }};
}

double CubeSimulations::efficiency(double size) {
  try {
    return simulate(size).mean("efficiency");
  } catch (const RunError& error) {
    // An MPI program can refuse a size only by failing. That is likely if a larger one ran.
    if (!is_mpi(*cell_.program) || results_.upper_bound(size) == results_.end()) throw;
    passed_over_ = fmt::format("a size failed, and was taken to be too small: {}", error.what());
    return 0;
  }
}

Cell CubeSimulations::cell_of(double size) const {
  Cell cell = cell_;
  cell.size = static_cast<std::int64_t>(size);
  return cell;
}

}  // namespace cubesim
