#include "tools/iso/iso.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/base/units.hpp"
#include "tools/iso/iso_check.hpp"
#include "tools/iso/iso_cube.hpp"
#include "tools/iso/iso_growth.hpp"
#include "tools/iso/predict.hpp"
#include "tools/run/memory_budget.hpp"

namespace cubesim {
namespace {

using IsoStatus = IsoPoint::Status;

constexpr double size_resolution = 0.01;
/// A search's first step, as a factor. The formula's is within the resolution, so that two
/// simulations are enough where it is right.
constexpr double step_from_formula = 1.009;
constexpr double step_from_smaller_cubes = 1.25;
/// A search does not begin at a predicted size that is more times than this what is expected.
constexpr double wildest_guess = 64;

/// Searches cube after cube. What the smaller ones showed guides the search on the larger.
class IsoSearcher {
 public:
  IsoSearcher(const IsoSettings& settings, const SweepSettings& sweep)
      : settings_(settings),
        sweep_(sweep),
        memory_(std::min(settings.max_memory, available_memory())) {
    if (settings.cell.program->cost) predictor_.emplace(settings.cell);
  }

  IsoStudy run() {
    for (const int dim : settings_.dims) points_.push_back(point_at(dim));
    return {settings_,
            sweep_.trials,
            sweep_.seed,
            points_,
            fit_growth(*settings_.cell.program, points_),
            far_points(settings_),
            remarks_};
  }

 private:
  IsoPoint point_at(int dim) {
    CubeSimulations cube(settings_.cell, sweep_, dim, memory_);
    if (const auto refusal = cube.refusal()) return {dim, IsoStatus::invalid, *refusal};
    const SizeFound predicted =
        predictor_ ? predictor_->size_for(settings_.efficiency, dim) : SizeFound{};
    const bool in_range = !predictor_ || predicted.status == SizeFound::Status::refused ||
                          predictor_->holds_at(predicted.size, dim);
    const SizeFound guide = in_range ? predicted : SizeFound{};
    IsoPoint point;
    try {
      const std::optional<IsoPoint> hopeless = without_search(cube, guide);
      point = hopeless ? *hopeless : search(cube, guide);
    } catch (const RunError& error) {
      point = {dim, IsoStatus::failed, error.what()};
    }
    // Beside a simulated size a wrong prediction shows its error. Alone it would mislead.
    if (std::isnan(point.size)) point.in_range = in_range;
    if (point.in_range && (point.reached() || formula_holds_.value_or(true))) {
      point.predicted = predicted;
    }
    judge_formula(point);
    return point;
  }

  /// The largest simulations are the ones that would end in nothing, so spare those that we can.
  std::optional<IsoPoint> without_search(CubeSimulations& cube, const SizeFound& predicted) {
    IsoPoint point{cube.dim()};
    if (predicted.status == SizeFound::Status::refused) return after_smaller_cubes(point);
    if (predicted.reached() && cube.affordable(predicted.size)) return std::nullopt;

    const bool has_ceiling = predicted.status == SizeFound::Status::ceiling;
    if (!formula_holds_ && has_ceiling) {
      // No ceiling is taken on trust: the formula must be right half way up to it.
      const SizeFound half = predictor_->size_for(predicted.efficiency / 2, cube.dim());
      const double least = settings_.cell.program->takes_graph ? std::exp2(cube.dim()) : 1;
      const std::optional<double> size = usable_size(cube.search(), std::max(half.size, least));
      if (half.reached() && size) point = simulated_point(cube, *size);
      if (!point.in_range) return std::nullopt;
      judge_formula(point);
      if (formula_holds_ == false) return std::nullopt;
    } else if (formula_holds_ == false) {
      return after_smaller_cubes(point);
    }
    point.status = has_ceiling ? IsoStatus::unreachable : IsoStatus::too_large;
    if (has_ceiling) point.ceiling = predicted.efficiency;
    point.reason = predicted.reached() ? "the predicted size " + beyond_bounds()
                                       : predicted_shortfall(predicted);
    return point;
  }

  std::optional<IsoPoint> after_smaller_cubes(IsoPoint point) const {
    std::vector<double> ceilings;
    for (const IsoPoint& earlier : points_) {
      if (earlier.status == IsoStatus::too_large) {
        return IsoPoint{point.dim, IsoStatus::too_large,
                        "not searched, as a smaller cube's size " + beyond_bounds()};
      }
      if (earlier.reached()) ceilings.clear();
      if (std::isfinite(earlier.ceiling)) ceilings.push_back(earlier.ceiling);
    }
    if (ceilings.size() < 2 || ceilings.back() > ceilings[ceilings.size() - 2]) return std::nullopt;
    point.status = IsoStatus::unreachable;
    point.reason = "not searched, as the ceiling falls from one smaller cube to the next";
    return point;
  }

  IsoPoint search(CubeSimulations& cube, const SizeFound& predicted) {
    SizeSearch search = cube.search();
    search.target = settings_.efficiency;
    search.resolution = size_resolution;
    search.stops_at_plateau = true;
    // A guess only saves simulations: the size found is bracketed by two of them wherever it lies.
    const bool guided = predicted.reached() && formula_holds_.value_or(true) &&
                        predicted.size <= wildest_guess * extrapolated_size(cube.dim());
    search.start = guided ? predicted.size : extrapolated_size(cube.dim());
    search.first_step = guided ? step_from_formula : step_from_smaller_cubes;

    const SizeFound found = search_size(search);
    if (found.status == SizeFound::Status::refused) {
      return {cube.dim(), IsoStatus::too_large, "the smallest size " + beyond_bounds()};
    }
    IsoPoint point = simulated_point(cube, found.size);
    point.interpolated_size = found.interpolated_size;
    point.reason = cube.passed_over();
    if (found.status == SizeFound::Status::ceiling) {
      point.status = IsoStatus::unreachable;
      point.ceiling = found.efficiency;
      point.reason = fmt::format("its ceiling is about {:.3g}, by simulations up to n = {}",
                                 found.efficiency, size_text(found.size));
    } else if (found.status == SizeFound::Status::limit) {
      point.status = IsoStatus::too_large;
      point.reason = fmt::format("its efficiency is {:.3g} at n = {}, and a larger size {}",
                                 found.efficiency, size_text(found.size), beyond_bounds());
    }
    return point;
  }

  IsoPoint simulated_point(CubeSimulations& cube, double size) {
    const CellResult& result = cube.simulate(size);
    IsoPoint point{.dim = cube.dim(),
                   .size = static_cast<double>(result.size),
                   .efficiency = result.mean("efficiency"),
                   .time = result.mean("time"),
                   .sequential_time = result.mean("sequential_time"),
                   .chosen = result.chosen,
                   .fits_node_memory = result.fits_node_memory};
    remarks_.add(result);
    if (!predictor_) return point;
    const PredictedRun run = predictor_->at(point.size, point.dim);
    IsoPoint compared = point;
    compared.formula_efficiency = run.efficiency();
    compared.formula_time = run.cost.time;
    point.in_range = predictor_->holds_at(point.size, point.dim) && !is_too_small(compared);
    return point.in_range ? compared : point;
  }

  /// Below p, some nodes have no vertex. Other sizes, such as a matrix's side, may well be below p,
  /// so a formula is excused there only if it is wrong and has not claimed them.
  bool is_too_small(const IsoPoint& point) const {
    const Program& program = *settings_.cell.program;
    return point.size < std::exp2(point.dim) &&
           (program.takes_graph ||
            (!program.cost_range && formula_error(point) > formula_tolerance));
  }

  void judge_formula(const IsoPoint& point) {
    if (predictor_ && point.in_range && std::isfinite(point.efficiency)) {
      formula_holds_ = formula_error(point) <= formula_tolerance;
    }
  }

  /// From the last two sizes found, as if they grew by a constant factor a dimension.
  double extrapolated_size(int dim) const {
    std::vector<const IsoPoint*> reached;
    for (const IsoPoint& point : points_) {
      if (point.reached()) reached.push_back(&point);
    }
    if (reached.empty()) {
      return std::max(static_cast<double>(settings_.cell.program->default_size) / 4,
                      std::exp2(dim / 2.0));
    }
    const IsoPoint& last = *reached.back();
    if (reached.size() == 1) return 2 * last.size;
    const IsoPoint& before = *reached[reached.size() - 2];
    const double factor = std::pow(last.size / before.size, 1.0 / (last.dim - before.dim));
    return last.size * std::pow(std::clamp(factor, 1.0, 2.5), dim - last.dim);
  }

  std::string beyond_bounds() const {
    return fmt::format("would take more than {} to simulate ({}), or is refused by the program",
                       format_bytes(memory_),
                       memory_ < settings_.max_memory ? "all that is free" : "see --max-memory");
  }

  const IsoSettings& settings_;
  const SweepSettings& sweep_;
  double memory_;
  std::optional<Predictor> predictor_;
  std::optional<bool> formula_holds_;  ///< At the last simulated point.
  std::vector<IsoPoint> points_;
  RunRemarks remarks_;
};

}  // namespace

const char* status_name(IsoPoint::Status status) {
  constexpr std::array names{"reached", "unreachable", "too_large", "invalid", "failed"};
  return names.at(static_cast<std::size_t>(status));
}

IsoStudy run_iso(const IsoSettings& settings, const SweepSettings& sweep) {
  return IsoSearcher(settings, sweep).run();
}

void require_a_reached_point(const std::vector<IsoStudy>& studies) {
  std::string reasons;
  for (const IsoStudy& study : studies) {
    reasons += fmt::format(
        "{}{} does not reach efficiency {} on any of these cubes:", reasons.empty() ? "" : "\n",
        study.settings.cell.program->name, study.settings.efficiency);
    for (const IsoPoint& point : study.points) {
      if (point.reached() || point.status == IsoStatus::failed) return;
      reasons += fmt::format("\n  at d = {}: {}", point.dim, point.reason);
    }
  }
  throw InputError(reasons);
}

}  // namespace cubesim
