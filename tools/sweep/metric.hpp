// What tables, papers and calibration read from a cell, and how it is named and written.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/sweep/sweep.hpp"

namespace cubesim {

enum class Unit { fraction, factor, percent, seconds, bytes, count };

/// A figure of a run, by itself or compared with the same figure of another run.
struct Metric {
  /// One of standard_figures(), a phase or a fact; "phase." or "fact." may be left out.
  std::string figure = "efficiency";
  std::string over;    ///< If set, the figure is divided by that of this program.
  std::string option;  ///< If set, it is the percentage by which this option changes the figure.

  bool operator==(const Metric&) const = default;

  /// As CSV files have it: "efficiency", "time_over_stripes", "packet_time_change_percent".
  std::string name() const;
  /// The inverse of name(). It checks no names.
  static Metric parse(std::string_view name);

  /// For a title: "peak node memory", "time relative to stripes".
  std::string label() const;
  Unit unit() const;
  /// Whether it is worked out from the sequential time.
  bool needs_baseline() const;
  bool is_relative() const { return !over.empty() || !option.empty(); }

  /// A relative metric needs the other run as `base`. Its mean then comes from the two means, and
  /// its spread from the ratios trial by trial. Nothing if there is no such number.
  std::optional<Spread> of(const CellResult& run, const CellResult* base = nullptr) const;

  /// With the digits and the unit that suit it.
  std::string text(double value) const;
};

/// The figures that every run has.
std::vector<std::string> standard_figures();

/// The full name of a figure that the result has, such as "phase.merge" for "merge", or else "".
std::string figure_named(const CellResult& result, const std::string& name);

}  // namespace cubesim
