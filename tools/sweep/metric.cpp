#include "tools/sweep/metric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/base/units.hpp"

namespace cubesim {
namespace {

constexpr std::string_view over_infix = "_over_";
constexpr std::string_view change_suffix = "_change_percent";

struct StandardFigure {
  std::string_view name;
  Unit unit;
  /// For one that no run records: from the nodes, the time and the sequential time of a trial.
  double (*derive)(double p, double time, double sequential) = nullptr;
  std::string_view label;  ///< If it is not the name.
};

constexpr std::array<StandardFigure, 12> figure_table{{
    {"efficiency", Unit::fraction},
    {"speedup", Unit::factor},
    {"time", Unit::seconds},
    {"memory", Unit::bytes, nullptr, "peak node memory"},
    {"sequential_time", Unit::seconds},
    {"messages", Unit::count},
    {"bytes", Unit::bytes},
    {"cost", Unit::seconds, [](double p, double t, double) { return p * t; }},
    {"overhead", Unit::seconds, [](double p, double t, double s) { return p * t - s; }},
    {"karp_flatt", Unit::fraction,
     [](double p, double t, double s) { return (p * t / s - 1) / (p - 1); },
     "serial fraction (Karp-Flatt)"},
    {"scaled_speedup", Unit::factor, [](double, double t, double s) { return s / t; }},
    {"gustafson", Unit::fraction,
     [](double p, double t, double s) { return (p - s / t) / (p - 1); },
     "serial fraction (Gustafson)"},
}};

const StandardFigure* standard_figure(std::string_view name) {
  const auto* const found =
      std::find_if(figure_table.begin(), figure_table.end(),
                   [&](const StandardFigure& one) { return one.name == name; });
  return found == figure_table.end() ? nullptr : found;
}

std::optional<Spread> finite_figure(const CellResult* result, const std::string& name) {
  const std::string key = result == nullptr ? "" : figure_named(*result, name);
  if (key.empty()) return std::nullopt;
  Spread spread;
  if (result->figures.contains(key)) {
    spread = result->figures.at(key);
  } else {
    const std::vector<double>& times = result->figures.at("time").values;
    const std::vector<double>& sequential = result->figures.at("sequential_time").values;
    std::vector<double> values(std::min(times.size(), sequential.size()));
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = standard_figure(key)->derive(std::ldexp(1, result->dim), times[i], sequential[i]);
    }
    spread = spread_of(values);
  }
  return std::isfinite(spread.mean) ? std::optional(spread) : std::nullopt;
}

}  // namespace

std::string Metric::name() const {
  if (!option.empty()) return fmt::format("{}_{}{}", option, figure, change_suffix);
  return over.empty() ? figure : fmt::format("{}{}{}", figure, over_infix, over);
}

Metric Metric::parse(std::string_view name) {
  if (const std::size_t at = name.find(over_infix); at != std::string_view::npos) {
    return {std::string(name.substr(0, at)), std::string(name.substr(at + over_infix.size()))};
  }
  const std::size_t at = name.find('_');
  if (!name.ends_with(change_suffix) || at + change_suffix.size() == name.size()) {
    return {std::string(name)};
  }
  name.remove_suffix(change_suffix.size());
  return {.figure = std::string(name.substr(at + 1)), .option = std::string(name.substr(0, at))};
}

std::string Metric::label() const {
  const StandardFigure* const standard = standard_figure(figure);
  std::string text(standard != nullptr && !standard->label.empty() ? standard->label : figure);
  if (text.starts_with("phase.")) {
    text = "time in phase " + text.substr(text.find('.') + 1);
  } else {
    if (text.starts_with("fact.")) text.erase(0, text.find('.') + 1);
    std::replace(text.begin(), text.end(), '_', ' ');
  }
  if (!option.empty()) return fmt::format("change in {} with --{}", text, option);
  return over.empty() ? text : text + " relative to " + over;
}

bool Metric::needs_baseline() const {
  const StandardFigure* const standard = standard_figure(figure);
  return figure == "efficiency" || figure == "speedup" ||
         (standard != nullptr && standard->derive != nullptr && figure != "cost");
}

Unit Metric::unit() const {
  if (is_relative()) return option.empty() ? Unit::fraction : Unit::percent;
  if (const StandardFigure* const standard = standard_figure(figure)) return standard->unit;
  return figure.starts_with("phase.") ? Unit::seconds : Unit::count;
}

std::optional<Spread> Metric::of(const CellResult& run, const CellResult* base) const {
  if (needs_baseline() && run.mean("sequential_time") == 0) return std::nullopt;
  std::optional<Spread> own = finite_figure(&run, figure);
  if (!own || !is_relative()) return own;
  const std::optional<Spread> other = finite_figure(base, figure);
  if (!other || other->mean == 0) return std::nullopt;

  const auto compare = [&](double a, double b) {
    return option.empty() ? a / b : 100 * (a / b - 1);
  };
  std::vector<double> ratios(std::min(own->values.size(), other->values.size()));
  for (std::size_t i = 0; i < ratios.size(); ++i) {
    ratios[i] = compare(own->values[i], other->values[i]);
  }
  Spread relative = spread_of(ratios);
  relative.mean = compare(own->mean, other->mean);
  // Rounding must not put it outside the ratios that it averages.
  if (relative.min <= relative.max) {
    relative.mean = std::clamp(relative.mean, relative.min, relative.max);
  }
  return relative;
}

std::string Metric::text(double value) const {
  if (!std::isfinite(value)) return "-";
  const Unit kind = unit();
  if (kind == Unit::seconds) return (value < 0 ? "-" : "") + format_time(std::abs(value));
  if (kind == Unit::bytes) return format_bytes(value);
  if (std::abs(value) >= 1e15) return fmt::format("{:.4g}", value);
  if (kind == Unit::percent) return fmt::format("{:+.1f}%", value);
  if (kind == Unit::count) {
    return std::abs(value) >= 1000 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
  }
  const int decimals = kind == Unit::factor ? 2 : 3;
  const bool too_small = value != 0 && std::abs(value) < std::pow(10, 1 - decimals);
  return too_small ? fmt::format("{:#.2g}", value) : fmt::format("{:.{}f}", value, decimals);
}

std::vector<std::string> standard_figures() {
  std::vector<std::string> names;
  names.reserve(figure_table.size());
  for (const StandardFigure& figure : figure_table) names.emplace_back(figure.name);
  return names;
}

std::string figure_named(const CellResult& result, const std::string& name) {
  for (const char* const prefix : {"", "phase.", "fact."}) {
    if (result.figures.contains(prefix + name)) return prefix + name;
  }
  const StandardFigure* const standard = standard_figure(name);
  const bool derivable =
      result.figures.contains("time") && result.figures.contains("sequential_time");
  return derivable && standard != nullptr && standard->derive != nullptr ? name : "";
}

}  // namespace cubesim
