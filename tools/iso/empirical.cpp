#include "tools/iso/empirical.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <set>
#include <string>

#include "tools/iso/iso_cube.hpp"
#include "tools/iso/quick_runs.hpp"
#include "tools/run/memory_budget.hpp"
#include "tools/sweep/sweep_trial.hpp"

namespace cubesim {
namespace {

/// A model takes many runs, so they have at most 256 nodes.
constexpr int last_model_dim = 8;
/// The smallest cubes and sizes have quirks of their own, which would mislead the fit.
constexpr int model_cubes = 5;
constexpr int model_sizes = 7;
constexpr double least_model_size = 16;

/// With fewer, nothing would be left to fit once the largest are held out.
constexpr std::size_t least_cubes = 3;
constexpr std::size_t least_sizes = 4;

bool is_held_out(const EmpiricalModel& model, const GridPoint& run) {
  return run.dim == model.most.dim || run.size == model.most.size;
}

/// No term may grow much faster with n than any figure was seen to, or it would fit noise and then
/// run away. The margin is half the gap between the terms' powers.
double highest_n_power(const EmpiricalModel& model, const std::vector<CellResult>& results) {
  constexpr double margin = 0.25;
  double steepest = 1;
  for (std::size_t i = 1; i < results.size(); ++i) {
    const GridPoint& run = model.runs[i];
    if (run.dim != model.runs[i - 1].dim || is_held_out(model, run)) continue;
    const double step = std::log(static_cast<double>(run.size) / model.runs[i - 1].size);
    for (const char* const figure : {"time", "sequential_time", "memory"}) {
      const double growth = std::log(results[i].mean(figure) / results[i - 1].mean(figure));
      steepest = std::fmax(steepest, growth / step);
    }
  }
  return steepest + margin;
}

FittedFigure fit_figure(const EmpiricalModel& model, const std::vector<CellResult>& results,
                        const std::string& figure) {
  std::vector<Observation> all;
  std::vector<Observation> seen;
  std::vector<Observation> held_out;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const GridPoint& run = model.runs[i];
    const double value = results[i].mean(figure);
    if (std::isnan(value)) return {.sum = {{Term{.coefficient = value}}}};
    if (value == 0) continue;  // No error is a part of 0.
    all.push_back({static_cast<double>(run.size), run.dim, value});
    (is_held_out(model, run) ? held_out : seen).push_back(all.back());
  }
  const double highest = highest_n_power(model, results);
  FittedFigure fitted{fit_term_sum(all, highest)};
  const TermSum without = fit_term_sum(seen, highest);
  double squares = 0;
  for (const Observation& run : held_out) {
    const double error = std::abs(without.at(run.size, run.dim) / run.value - 1);
    squares += error * error / static_cast<double>(held_out.size());
    fitted.worst_held_out_error = std::max(fitted.worst_held_out_error, error);
  }
  fitted.held_out_error = std::sqrt(squares);
  return fitted;
}

std::vector<Cell> usable_cells(Cell cell, const std::vector<std::int64_t>& sizes,
                               const std::vector<int>& dims) {
  std::vector<Cell> cells;
  std::set<std::int64_t> sizes_taken;
  std::set<int> dims_taken;
  std::string refusal;
  for (const int dim : dims) {
    CubeSimulations cube(cell, {}, dim, available_memory());
    if (const auto words = cube.refusal()) refusal = fmt::format(" (at d = {}: {})", dim, *words);
    cell.dim = dim;
    cell.size = 0;
    for (const std::int64_t size : sizes) {
      const auto usable = std::llround(usable_size(cube.search(), size).value_or(0));
      if (usable <= cell.size) continue;
      cell.size = usable;
      cells.push_back(cell);
      sizes_taken.insert(usable);
      dims_taken.insert(dim);
    }
  }
  if (dims_taken.size() >= least_cubes && sizes_taken.size() >= least_sizes) return cells;
  throw InputError(fmt::format(
      "an empirical model needs {} cubes and {} sizes, and {} can be simulated on {} and at {} of "
      "those tried{}; name more with --fit-dims and --fit-sizes",
      least_cubes, least_sizes, cell.program->name, dims_taken.size(), sizes_taken.size(),
      refusal));
}

}  // namespace

bool EmpiricalModel::covers(double size, int dim) const {
  return size >= static_cast<double>(least.size) && size <= static_cast<double>(most.size) &&
         dim >= least.dim && dim <= most.dim;
}

Program EmpiricalModel::as_formula_of(Program program) const {
  program.cost_range.reset();
  program.cost = [model = *this](const Costs&, const Problem& problem) {
    const auto of = [&](const FittedFigure& figure) {
      return figure.sum.at(problem.n(), problem.dim);
    };
    return Prediction{of(model.time), of(model.sequential_time),
                      model.node_memory.is_poor() ? 0 : std::round(of(model.node_memory))};
  };
  return program;
}

std::vector<int> default_model_dims(int dim) {
  std::vector<int> dims(model_cubes);
  std::iota(dims.begin(), dims.end(),
            std::clamp(dim, model_cubes - 1, last_model_dim) - model_cubes + 1);
  return dims;
}

std::vector<std::int64_t> default_model_sizes(const Cell& cell, double size) {
  // Sizes halve from the largest, or fall more gently where that would make them too small.
  const double largest = std::max(8 * least_model_size, std::min(size, quick_size(cell)));
  const double step = std::min(2.0, std::pow(largest / least_model_size, 1.0 / (model_sizes - 1)));
  std::vector<std::int64_t> sizes;
  for (int below = model_sizes - 1; below >= 0; --below) {
    sizes.push_back(std::llround(largest / std::pow(step, below)));
  }
  return sizes;
}

EmpiricalModel fit_empirical_model(const Cell& cell, const std::vector<std::int64_t>& sizes,
                                   const std::vector<int>& dims, const SweepSettings& sweep) {
  const std::vector<Cell> cells = usable_cells(cell, sizes, dims);
  const std::vector<CellResult> results = run_sweep(cells, sweep);
  require_done(cells, results);

  EmpiricalModel model{.least = {cells.front().size, cells.front().dim},
                       .most = {0, cells.back().dim},
                       .trials = sweep.trials,
                       .seed = sweep.seed};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    model.runs.push_back({cells[i].size, cells[i].dim});
    model.least.size = std::min(model.least.size, cells[i].size);
    model.most.size = std::max(model.most.size, cells[i].size);
    model.remarks.add(results[i]);
  }
  for (const GridPoint& run : model.runs) model.held_out_runs += is_held_out(model, run) ? 1 : 0;
  model.time = fit_figure(model, results, "time");
  model.sequential_time = fit_figure(model, results, "sequential_time");
  model.node_memory = fit_figure(model, results, "memory");
  return model;
}

}  // namespace cubesim
