#include "tools/iso/iso_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <optional>
#include <utility>

#include "tools/iso/iso_growth.hpp"
#include "tools/iso/predict.hpp"

namespace cubesim {
namespace {

/// For a simulated exponent: half the gap between neighbouring classes, such as p^1.5 and p^2.
constexpr double exponent_tolerance = 0.25;
/// A program that takes no cube as large as this gives its terms of lower order no room to fade.
constexpr int least_far_dim = 20;

using Exponents = std::pair<double, double>;

std::string exponents_text(const Exponents& range, int digits) {
  if (std::isinf(range.second)) return fmt::format("p^{:.{}f} or more", range.first, digits);
  if (range.first == range.second) return fmt::format("p^{:.{}f}", range.first, digits);
  return fmt::format("p^{:.{}f} to p^{:.{}f}", range.first, digits, range.second, digits);
}

bool lies_within(double exponent, const Exponents& range, double tolerance) {
  return exponent >= range.first - tolerance && exponent <= range.second + tolerance;
}

class IsoChecker {
 public:
  explicit IsoChecker(const IsoStudy& study)
      : study_(study), program_(*study.settings.cell.program) {}

  std::vector<IsoVerdict> verdicts() const {
    std::vector<IsoVerdict> all;
    if (program_.cost) all.push_back(of_formula());
    if (!program_.isoefficiency) return all;
    const IsoVerdict far = of_class(all.empty() ? std::nullopt : std::optional(all[0].outcome));
    all.push_back(of_growth(far.outcome != Outcome::not_tested));
    all.push_back(far);
    return all;
  }

 private:
  using Outcome = IsoVerdict::Outcome;

  IsoVerdict of_formula() const {
    std::vector<IsoPoint> simulated;
    std::copy_if(
        study_.points.begin(), study_.points.end(), std::back_inserter(simulated),
        [](const IsoPoint& point) { return point.in_range && std::isfinite(point.efficiency); });
    if (simulated.empty()) return untested("formula", "no size that it applies to was simulated");
    const IsoPoint& worst = *std::max_element(
        simulated.begin(), simulated.end(),
        [](const IsoPoint& a, const IsoPoint& b) { return formula_error(a) < formula_error(b); });
    return judged("formula", formula_error(worst) <= formula_tolerance, simulated.front().dim,
                  simulated.back().dim,
                  fmt::format("the formula is at most {:.1f}% off, at d = {} and n = {}, where the "
                              "simulated efficiency is {:.3f} ({:.0f}% is allowed)",
                              100 * formula_error(worst), worst.dim, size_text(worst.size),
                              worst.efficiency, 100 * formula_tolerance));
  }

  /// A class describes large cubes. If the formula has tested it there, the small ones are held to
  /// the formula, which has the terms of lower order. If not, they are held to the class itself.
  IsoVerdict of_growth(bool class_is_tested) const {
    if (!class_is_tested && !study_.points.empty()) {
      const IsoPoint& last = study_.points.back();
      if (last.in_range && last.status == IsoPoint::Status::unreachable) {
        return judged(
            "growth", false, last.dim, last.dim,
            fmt::format("{} cannot hold, as no size is enough: {}", the_class(), last.reason));
      }
    }
    if (!study_.growth) return untested("growth", "it takes two cubes that reach the efficiency");
    const IsoGrowth& growth = *study_.growth;
    if (!growth.in_range)
      return untested("growth", "it takes two sizes that the formula applies to");
    if (class_is_tested && !growth.formula) {
      return judged("growth", false, growth.first_dim, growth.last_dim,
                    "simulation reaches the efficiency on a cube where the formula does not");
    }
    const Exponents expected =
        class_is_tested ? Exponents{*growth.formula, *growth.formula} : *growth.classes;
    return judged("growth", lies_within(*growth.simulated, expected, exponent_tolerance),
                  growth.first_dim, growth.last_dim,
                  fmt::format("the simulated work grows as p^{:.2f}, and {} comes to {} ({:.2f} "
                              "off is allowed)",
                              *growth.simulated, class_is_tested ? "the formula" : the_class(),
                              exponents_text(expected, 2), exponent_tolerance));
  }

  IsoVerdict of_class(std::optional<Outcome> formula) const {
    if (formula != Outcome::agrees) {
      return untested("class", "beyond the simulated cubes it takes a formula that agrees here");
    }
    for (const IsoPoint& point : study_.far_points) {
      if (point.predicted.status != SizeFound::Status::ceiling) continue;
      return judged("class", false, point.dim, point.dim,
                    fmt::format("{} cannot hold, as no size is enough: {}", the_class(),
                                predicted_shortfall(point.predicted)));
    }
    const std::optional<IsoGrowth> far = fit_far_growth(study_);
    if (!far) return untested("class", "the formula reaches the efficiency on too few cubes");
    if (study_.far_points.back().dim < least_far_dim) {
      return untested(
          "class", fmt::format("the program or its formula refuses d = {} and up", least_far_dim));
    }
    // Half a factor of log p, so that no neighbouring class would pass as well.
    const double tolerance = far->log_factor / 2;
    return judged(
        "class", lies_within(*far->formula, *far->classes, tolerance), far->first_dim,
        far->last_dim,
        fmt::format("the formula's work grows as p^{:.3f}, and {} comes to {} ({:.3f} "
                    "off is allowed)",
                    *far->formula, the_class(), exponents_text(*far->classes, 3), tolerance));
  }

  std::string the_class() const {
    return fmt::format("the class, {},", class_text(*program_.isoefficiency));
  }

  IsoVerdict judged(std::string name, bool agrees, int first_dim, int last_dim,
                    const std::string& finding) const {
    const std::string cubes = first_dim == last_dim ? std::to_string(last_dim)
                                                    : fmt::format("{} to {}", first_dim, last_dim);
    return {
        std::move(name), agrees ? Outcome::agrees : Outcome::disagrees,
        fmt::format("for efficiency {} at d = {}, {}", study_.settings.efficiency, cubes, finding),
        first_dim, last_dim};
  }

  IsoVerdict untested(const std::string& name, const std::string& reason) const {
    IsoVerdict verdict =
        judged(name, false, study_.settings.dims.front(), study_.settings.dims.back(),
               fmt::format("the {} is not tested: {}", name, reason));
    verdict.outcome = Outcome::not_tested;
    return verdict;
  }

  const IsoStudy& study_;
  const Program& program_;
};

}  // namespace

double formula_error(const IsoPoint& point) {
  return std::max(relative_error(point.formula_time, point.time),
                  relative_error(point.formula_efficiency, point.efficiency));
}

const char* outcome_name(IsoVerdict::Outcome outcome) {
  constexpr std::array names{"agrees", "disagrees", "not_tested"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::vector<IsoVerdict> check_iso(const IsoStudy& study) { return IsoChecker(study).verdicts(); }

std::vector<std::string> check_failures(const IsoStudy& study) {
  const std::vector<IsoVerdict> verdicts = check_iso(study);
  // Either of the verdicts on the class may stand in for the other.
  const bool class_is_tested =
      std::any_of(verdicts.begin(), verdicts.end(), [](const IsoVerdict& verdict) {
        return verdict.name != "formula" && verdict.outcome != IsoVerdict::Outcome::not_tested;
      });
  std::vector<std::string> failures;
  for (const IsoVerdict& verdict : verdicts) {
    const bool excused = verdict.outcome == IsoVerdict::Outcome::not_tested &&
                         verdict.name != "formula" && class_is_tested;
    if (verdict.outcome != IsoVerdict::Outcome::agrees && !excused) {
      failures.push_back(verdict.detail);
    }
  }
  return failures;
}

}  // namespace cubesim
