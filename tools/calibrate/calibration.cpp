// A simulated time is a sum of prices along a critical path. So each round simulates once for each
// free value to learn those sums, solves the fit on them, and keeps the result if a simulation
// confirms that it is better. Only a change of critical path calls for another round.
// Such a descent can end in a local minimum, so where it begins is never left to the user.
#include "tools/calibrate/calibration.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "sim/base/units.hpp"
#include "sim/platform/platform_keys.hpp"
#include "sim/platform/prices.hpp"
#include "tools/fit/least_squares.hpp"

namespace cubesim {
namespace {

using Point = std::vector<double>;
using Simulated = std::vector<SimulatedValue>;

double real_value(const Platform& platform, const std::string& key) {
  for (const OperationInfo& operation : known_operations()) {
    if (key == "operations." + operation.name) return operation_price(platform, operation);
  }
  for (const PlatformValue& value : platform_values(platform)) {
    if (value.key == key) return value.real.value_or(0);
  }
  return 0;
}

/// Less than a femtosecond is the solver's rounding, and no price.
double to_four_digits(double value) {
  return value < 1e-15 ? 0 : as_real(fmt::format("{:.3e}", value)).value_or(0);
}

double error_weight(const Measurement& row) {
  const Metric& metric = row.quantity.metric;
  if (metric == Metric{"efficiency"}) return 1;
  if (metric == Metric{"speedup"}) return std::ldexp(1, -row.quantity.dim);
  return 1 / (metric.unit() == Unit::percent ? 100 + row.value : row.value);
}

/// A time near a point: its value there, and its slope along each free value.
struct LinearTime {
  double value = 0;
  std::vector<double> slopes;

  double at(const Point& shift) const {
    return std::inner_product(slopes.begin(), slopes.end(), shift.begin(), value);
  }
};

/// A simulated value near a point.
struct TimeRatio {
  LinearTime numerator;
  LinearTime divisor;
};

/// The slope between two values, without the noise of their rounding.
double slope_between(double from, double to, double step, double scale) {
  return std::abs(to - from) > 1e-12 * scale ? (to - from) / step : 0;
}

/// The least share by which one sum of squared errors counts as smaller than another.
constexpr double worthwhile = 1e-3;

struct FitTask {
  const Platform& platform;
  const std::vector<FittedValue>& values;
  const std::vector<Measurement>& rows;
  const SweepSettings& settings;
};

/// A point, with the simulation there.
class Fit {
 public:
  Fit(const FitTask& task, Point start, int trials)
      : platform_(task.platform),
        values_(task.values),
        rows_(task.rows),
        settings_(task.settings),
        point_(std::move(start)) {
    settings_.trials = trials;
    for (const Measurement& row : rows_) quantities_.push_back(row.quantity);
    simulated_ = simulate(point_);
  }

  void require_figures() const {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (std::isfinite(simulated_[i].value)) continue;
      const Quantity& run = quantities_[i];
      throw InputError(
          figure_named(simulated_[i].run, run.metric.figure).empty()
              ? fmt::format("{} has no {}", run.program->name, run.metric.figure)
              : fmt::format("a run of {} takes no time on {}; name its prices in --free",
                            run.program->name, platform_.name));
    }
  }

  void descend() {
    constexpr int most_rounds = 20;
    for (int round = 1; round <= most_rounds && !settled_; ++round) {
      if (!settings_.label.empty()) settings_.label = fmt::format("round {}", round);
      linearise();
      settled_ = !advance();
    }
    if (!settled_) linearise();
  }

  /// Points from which a descent may find a lower minimum than this one.
  std::vector<Point> restarts() const {
    const Point raised = off_the_bounds();
    std::vector<Point> points;
    if (raised != point_) points.push_back(raised);
    const auto is_time = [](const Quantity& run) { return run.metric.unit() == Unit::seconds; };
    if (std::any_of(quantities_.begin(), quantities_.end(), is_time)) return points;
    // Ratios alone hardly fix the common scale of the prices, and have shallow minima along it.
    for (const double factor : {10.0, 0.1}) {
      Point& scaled = points.emplace_back(raised);
      for (std::size_t j = 0; j < scaled.size(); ++j) {
        if (values_[j].is_time()) scaled[j] = to_four_digits(factor * scaled[j]);
      }
    }
    return points;
  }

  double misfit() const { return misfit(simulated_); }
  bool beats(const Fit& other) const { return !(other.misfit() * (1 - worthwhile) <= misfit()); }
  bool settled() const { return settled_; }
  const Point& point() const { return point_; }
  const Simulated& simulated() const { return simulated_; }
  FitPrecision precision() const { return fit_precision(errors_near(Point(point_.size()))); }

 private:
  std::vector<Simulated> simulate(const std::vector<Quantity>& quantities,
                                  const std::vector<Point>& points, int trials) const {
    std::vector<Platform> platforms(points.size(), platform_);
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t j = 0; j < values_.size(); ++j) {
        set_real(platforms[i], values_[j].key, points[i][j]);
      }
    }
    SweepSettings settings = settings_;
    settings.trials = trials;
    return simulate_quantities(quantities, platforms, settings);
  }

  Simulated simulate(const Point& point) const {
    return simulate(quantities_, {point}, settings_.trials).front();
  }

  double misfit(const Simulated& simulated) const {
    double sum = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      sum += std::pow(error_weight(rows_[i]) * (simulated[i].value - rows_[i].value), 2);
    }
    return sum;
  }

  /// Slopes only steer the search, so one trial will do, with the options that are now the fastest.
  void linearise() {
    constexpr double relative_step = 0.01;
    constexpr double least_step = 1e-9;
    std::vector<Point> points(point_.size(), point_);
    for (std::size_t j = 0; j < point_.size(); ++j) {
      points[j][j] += std::max(relative_step * point_[j], least_step);
    }
    std::vector<Quantity> pinned = quantities_;
    for (std::size_t i = 0; i < pinned.size(); ++i) {
      const Options& chosen = simulated_[i].run.chosen;
      if (!pinned[i].metric.is_relative()) pinned[i].options.insert(chosen.begin(), chosen.end());
    }
    if (settings_.trials > 1) points.push_back(point_);
    const std::vector<Simulated> moved = simulate(pinned, points, 1);
    const Simulated& unmoved = settings_.trials > 1 ? moved.back() : simulated_;
    local_.clear();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const SimulatedValue& mean = simulated_[i];
      const SimulatedValue& here = unmoved[i];
      const double weight = error_weight(rows_[i]);
      TimeRatio row{{mean.value * mean.divisor}, {mean.divisor}};
      for (std::size_t j = 0; j < point_.size(); ++j) {
        const SimulatedValue& there = moved[j][i];
        const double step = points[j][j] - point_[j];
        row.numerator.slopes.push_back(slope_between(
            here.value * here.divisor, there.value * there.divisor, step, here.divisor / weight));
        row.divisor.slopes.push_back(
            slope_between(here.divisor, there.divisor, step, here.divisor));
      }
      local_.push_back(std::move(row));
    }
  }

  /// The weighted errors that the local model gives at `shift` from the present point.
  FitErrors errors_near(const Point& shift) const {
    constexpr double least_fraction = 1e-9;  // The solver may try prices that make a time negative.
    FitErrors errors;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const auto& [numerator, divisor] = local_[i];
      const double weight = error_weight(rows_[i]);
      const double time = std::max(divisor.at(shift), least_fraction * divisor.value);
      const double ratio = numerator.at(shift) / time;
      errors.values.push_back(weight * (ratio - rows_[i].value));
      Point& slopes = errors.slopes.emplace_back();
      for (std::size_t j = 0; j < shift.size(); ++j) {
        slopes.push_back(weight * (numerator.slopes[j] - ratio * divisor.slopes[j]) / time);
      }
    }
    return errors;
  }

  /// Raises each price that cannot be told from 0, until it would move the errors by a tenth. Work
  /// that is nearly free lies on too few critical paths, and that can hold its price down.
  Point off_the_bounds() const {
    constexpr double change = 0.1;
    const FitErrors errors = errors_near(Point(point_.size()));
    const Point standard_errors = fit_precision(errors).standard_errors;
    Point raised = point_;
    for (std::size_t j = 0; j < raised.size(); ++j) {
      double squares = 0;
      for (const Point& row : errors.slopes) squares += row[j] * row[j];
      const bool near_zero = point_[j] == 0 || point_[j] < standard_errors[j];
      if (!near_zero || squares == 0) continue;
      const double slope = std::sqrt(squares / static_cast<double>(rows_.size()));
      raised[j] = std::max(point_[j], to_four_digits(change / slope));
    }
    return raised;
  }

  /// How much of `shift` to take. Far out, a ratio of times has no slope to come back by.
  double longest_step(const Point& shift) const {
    constexpr double most_growth = 10;
    double length = 1;
    for (const auto& [numerator, divisor] : local_) {
      const double growth = divisor.at(shift) / divisor.value - 1;
      if (length * growth > most_growth) length = most_growth / growth;
    }
    return length;
  }

  /// Moves to the local model's best point, or part of the way. False if no move helps.
  bool advance() {
    // How far each value may fall: a time to 0, and a speed by half.
    Point room = point_;
    for (std::size_t j = 0; j < room.size(); ++j) room[j] /= values_[j].is_time() ? 1 : 2;
    const auto shift_of = [&](Point above_floor) {
      for (std::size_t j = 0; j < room.size(); ++j) above_floor[j] -= room[j];
      return above_floor;
    };
    const Point shift =
        shift_of(fit_non_negative([&](const Point& x) { return errors_near(shift_of(x)); }, room));
    const Point errors = errors_near(shift).values;
    const double promised = std::inner_product(errors.begin(), errors.end(), errors.begin(), 0.0);
    if (promised >= (1 - worthwhile) * misfit(simulated_)) return false;
    for (const double part : {1.0, 0.5, 0.2, 0.05}) {
      const double length = part * longest_step(shift);
      Point next = point_;
      for (std::size_t j = 0; j < next.size(); ++j) {
        if (shift[j] != 0) next[j] = to_four_digits(next[j] + length * shift[j]);
      }
      if (next == point_) break;
      Simulated simulated = simulate(next);
      if (misfit(simulated) < (1 - worthwhile) * misfit(simulated_)) {
        point_ = std::move(next);
        simulated_ = std::move(simulated);
        return true;
      }
    }
    return false;
  }

  const Platform& platform_;
  const std::vector<FittedValue>& values_;
  const std::vector<Measurement>& rows_;
  SweepSettings settings_;
  std::vector<Quantity> quantities_;
  Point point_;
  Simulated simulated_;
  std::vector<TimeRatio> local_;
  bool settled_ = false;
};

/// Descends from a point that owes nothing to the platform's values, and restarts while that helps.
/// One trial is enough to find the right minimum.
Fit search_afresh(const FitTask& task) {
  Point neutral(task.values.size());
  for (std::size_t j = 0; j < neutral.size(); ++j) neutral[j] = task.values[j].is_time() ? 1e-6 : 1;
  std::optional<Fit> best(std::in_place, task, neutral, 1);
  best->require_figures();
  best->descend();
  for (std::vector<Point> starts = best->restarts(); !starts.empty();) {
    Fit other(task, starts.front(), 1);
    starts.erase(starts.begin());
    other.descend();
    if (other.beats(*best)) starts = best.emplace(std::move(other)).restarts();
  }
  if (task.settings.trials > 1) {
    best.emplace(task, Point(best->point()), task.settings.trials).descend();
  }
  return *best;
}

/// The platform keeps its own values where the search cannot beat them: all of them, or else those
/// that no measurement depends on.
Fit best_fit(const FitTask& task) {
  Fit found = search_afresh(task);
  Point own(task.values.size());
  for (std::size_t j = 0; j < own.size(); ++j) own[j] = task.values[j].start;
  Point own_where_idle = found.point();
  for (const std::vector<int>& group : found.precision().undetermined) {
    if (group.size() == 1) own_where_idle[group.front()] = own[group.front()];
  }
  for (const Point& point : {own, own_where_idle}) {
    if (point == found.point()) break;
    Fit kept(task, point, task.settings.trials);
    if (found.beats(kept)) continue;
    kept.descend();
    return kept;
  }
  return found;
}

/// A ratio of two times cancels most of what the prices do, and often restates other rows.
void hold_out_ratios(const std::vector<Measurement>& rows, std::vector<bool>& held_out) {
  std::vector<bool> with_ratios = held_out;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].quantity.metric.is_relative()) with_ratios[i] = true;
  }
  if (std::count(with_ratios.begin(), with_ratios.end(), false) > 0) held_out = with_ratios;
}

/// Warns of what the measurements leave open, and gives the platform the values that they bear on.
void adopt_values(const Fit& fit, Calibration& result) {
  const FitPrecision precision = fit.precision();
  std::vector<bool> no_effect(result.values.size());
  for (const std::vector<int>& group : precision.undetermined) {
    std::vector<std::string> keys(group.size());
    std::transform(group.begin(), group.end(), keys.begin(),
                   [&](int j) { return result.values[j].key; });
    const std::string last = keys.back();
    keys.pop_back();
    no_effect[group.front()] = keys.empty();
    result.warnings.push_back(
        keys.empty() ? fmt::format("no measurement depends on {}, so it is not fitted", last)
                     : fmt::format("the measurements cannot tell {} and {} apart: other mixes of "
                                   "them fit as well, so leave one out of --free",
                                   fmt::join(keys, ", "), last));
  }
  if (std::count(no_effect.begin(), no_effect.end(), false) == 0) {
    throw InputError(
        "no measurement depends on any free value; name others, as in --free "
        "node.instruction,network.startup,network.per_word");
  }
  for (std::size_t j = 0; j < result.values.size(); ++j) {
    FittedValue& value = result.values[j];
    value.value = fit.point()[j];
    value.standard_error = precision.standard_errors[j];
    if (value.standard_error < 1e-9 * value.value) value.standard_error = 0;  // Rounding alone.
    if (no_effect[j] && value.value == value.start) continue;
    set_real(result.platform, value.key, value.value);
    result.platform.sources[value.key] = {Source::Kind::fitted, "to " + result.measurements};
    if (value.standard_error > value.value) {
      result.warnings.push_back(fmt::format("the measurements cannot tell {} from 0", value.key));
    }
  }
}

}  // namespace

Calibration calibrate(const Platform& platform, const std::vector<std::string>& keys,
                      const Measurements& measurements, std::vector<bool> held_out,
                      const SweepSettings& settings) {
  hold_out_ratios(measurements.rows, held_out);
  Calibration result{platform, measurements.name};
  for (const std::string& key : keys) result.values.push_back({key, real_value(platform, key)});
  std::vector<Measurement> fitted;
  std::vector<Quantity> predicted;
  for (std::size_t i = 0; i < measurements.rows.size(); ++i) {
    if (held_out[i]) {
      predicted.push_back(measurements.rows[i].quantity);
    } else {
      fitted.push_back(measurements.rows[i]);
    }
  }
  if (fitted.empty()) throw InputError("--hold-out leaves no measurement to fit");

  const Fit fit = best_fit({platform, result.values, fitted, settings});
  if (!fit.settled()) {
    result.warnings.emplace_back("the fit has not settled; calibrate again from its result");
  }
  result.engine = settings.run.engine;
  adopt_values(fit, result);
  const Simulated predictions = simulate_quantities(predicted, {result.platform}, settings).front();
  auto next_fitted = fit.simulated().begin();
  auto next_predicted = predictions.begin();
  for (std::size_t i = 0; i < held_out.size(); ++i) {
    const SimulatedValue& simulated = held_out[i] ? *next_predicted++ : *next_fitted++;
    result.residuals.push_back({measurements.rows[i], simulated.value, held_out[i]});
  }
  return result;
}

}  // namespace cubesim
