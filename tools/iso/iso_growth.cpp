#include "tools/iso/iso_growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>

#include "tools/fit/least_squares.hpp"
#include "tools/iso/predict.hpp"

namespace cubesim {
namespace {

/// Far cubes have even dimensions, for programs that need a square mesh. Above `sparse_from`, every
/// other one is enough.
constexpr int last_far_dim = 60;
constexpr int sparse_from = 24;
constexpr std::size_t least_far_cubes = 3;

bool is_predicted(const IsoPoint& point) { return point.predicted.reached(); }

/// The least-squares slope of log2(value(point)) against the dimension.
template <class Value>
double exponent_of(const std::vector<IsoPoint>& points, Value value) {
  FitRows rows;
  std::vector<double> logs;
  for (const IsoPoint& point : points) {
    rows.push_back({static_cast<double>(point.dim), 1});
    logs.push_back(std::log2(value(point)));
  }
  return fit_linear(rows, logs).front();
}

double work_of(const Isoefficiency& classes, double n) {
  return std::pow(n, classes.work_power) *
         std::pow(std::max(1.0, std::log2(n)), classes.work_log_power);
}

/// The parts of a fit that need no simulation.
IsoGrowth predicted_growth(const Program& program, const std::vector<IsoPoint>& points) {
  IsoGrowth growth{points.front().dim, points.back().dim};
  if (!program.isoefficiency) return growth;
  const Isoefficiency& classes = *program.isoefficiency;
  growth.log_factor = exponent_of(points, [](const IsoPoint& point) { return point.dim; });
  growth.classes = {classes.lower.power + classes.lower.log_power * growth.log_factor,
                    classes.upper.power + classes.upper.log_power * growth.log_factor};
  if (std::all_of(points.begin(), points.end(), is_predicted)) {
    growth.formula = exponent_of(points, [&](const IsoPoint& point) {
      return work_of(classes, point.predicted.interpolated_size);
    });
  }
  return growth;
}

std::string growth_text(const char* variable, const Growth& growth) {
  const auto raised = [](const char* base, double power) {
    return power == 1 ? std::string(base) : fmt::format("{}^{}", base, power);
  };
  std::string text = raised(variable, growth.power);
  if (growth.log_power == 0) return text;
  return fmt::format("{} {} {}", text, raised("log", growth.log_power), variable);
}

}  // namespace

std::optional<IsoGrowth> fit_growth(const Program& program, const std::vector<IsoPoint>& points) {
  std::vector<IsoPoint> fitted;
  std::copy_if(points.begin(), points.end(), std::back_inserter(fitted),
               [](const IsoPoint& point) { return point.reached() && point.dim > 0; });
  if (fitted.size() < 2) return std::nullopt;
  const auto in_range = [](const IsoPoint& point) { return point.in_range; };
  const bool enough_in_range = std::count_if(fitted.begin(), fitted.end(), in_range) >= 2;
  if (enough_in_range) std::erase_if(fitted, std::not_fn(in_range));
  // Fixed costs rule the smallest cubes.
  const std::size_t kept =
      std::max(std::min<std::size_t>(fitted.size(), 3), (fitted.size() + 1) / 2);
  fitted.erase(fitted.begin(), fitted.end() - static_cast<std::ptrdiff_t>(kept));

  IsoGrowth growth = predicted_growth(program, fitted);
  growth.in_range = enough_in_range;
  growth.simulated = exponent_of(fitted, [&](const IsoPoint& point) {
    return program.isoefficiency ? work_of(*program.isoefficiency, point.interpolated_size)
                                 : point.sequential_time;
  });
  return growth;
}

std::vector<IsoPoint> far_points(const IsoSettings& settings) {
  const Program& program = *settings.cell.program;
  if (!program.cost || !program.isoefficiency) return {};
  const Predictor predictor(settings.cell);
  std::vector<IsoPoint> points;
  int largest = 0;
  std::size_t reached = 0;
  for (int dim = last_far_dim; dim > 0; dim -= dim > sparse_from ? 4 : 2) {
    if (reached >= least_far_cubes && 3 * dim < 2 * largest) break;
    const SizeFound found = predictor.rough_size_for(settings.efficiency, dim);
    if (found.status == SizeFound::Status::refused || !predictor.holds_at(found.size, dim))
      continue;
    points.insert(points.begin(), {.dim = dim, .predicted = found});
    if (found.reached() && reached++ == 0) largest = dim;
  }
  return points;
}

std::optional<IsoGrowth> fit_far_growth(const IsoStudy& study) {
  std::vector<IsoPoint> fitted;
  std::copy_if(study.far_points.begin(), study.far_points.end(), std::back_inserter(fitted),
               is_predicted);
  if (fitted.size() < least_far_cubes) return std::nullopt;
  return predicted_growth(*study.settings.cell.program, fitted);
}

std::string work_text(const Isoefficiency& classes) {
  return growth_text("n", {classes.work_power, classes.work_log_power});
}

std::string class_text(const Isoefficiency& classes) {
  const std::string lower = growth_text("p", classes.lower);
  if (std::isinf(classes.upper.power)) return "at least " + lower;
  const std::string upper = growth_text("p", classes.upper);
  return lower == upper ? lower : fmt::format("between {} and {}", lower, upper);
}

}  // namespace cubesim
