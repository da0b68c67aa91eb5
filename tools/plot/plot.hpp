// Plots, drawn by gnuplot. Every string may be a user's: it is shown as it is.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cubesim {

struct PlotPoint {
  double x;
  double y;
  bool starred = false;  ///< It gets a *, which the plot's note must explain.
};

struct Series {
  enum class Style {
    line,    ///< Filled marks joined by a line: simulated.
    dashed,  ///< A dashed line without marks: predicted.
    points,  ///< Open marks alone: measured, or a scatter.
    swatch,  ///< Only a line of the legend, for the tiles of its colour.
  };
  std::string label;              ///< Empty keeps it out of the legend.
  std::vector<PlotPoint> points;  ///< Those that an axis cannot show (NaN, log of 0) are left out.
  Style style = Style::line;
  /// Series of one number share a colour and a mark. By default each has its own.
  std::optional<int> colour;
};

struct Axis {
  enum class Scale { linear, log2, log10 };
  std::string label;  ///< With the unit.
  Scale scale = Scale::linear;
  std::optional<double> min;
  std::optional<double> max;
  bool is_time = false;            ///< Its values are seconds, and its ticks carry units.
  std::vector<std::string> names;  ///< If set, it shows these at 0, 1, 2 and so on.
};

/// A cell of a map, whose axes have names.
struct Tile {
  std::size_t column = 0;
  std::size_t row = 0;
  std::string colour;
  std::string text;   ///< Left out where the tiles are too small for it.
  bool dark = false;  ///< The text is then white.
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;
  bool diagonal = false;  ///< Draws y = x: perfect agreement, or linear speedup.
  std::vector<Tile> tiles;
};

struct Plot {
  std::string title;
  std::vector<Panel> panels;
  std::string note;         ///< Small print below, such as what the dashed lines are.
  std::size_t columns = 2;  ///< The most panels in a row.
  bool compact = false;     ///< Small panels with their legends below, for a narrow screen.
};

/// Throws InputError, beginning with `flag`, if write_plot is sure to fail: the ending is not .svg,
/// .png or .pdf, the file cannot be written, or gnuplot is missing. Call it before long work.
void check_plot_file(const std::string& path, const std::string& flag = "--plot");

/// Throws InputError, beginning with `what`, if gnuplot is missing.
void check_gnuplot(const std::string& what);

/// In the format that the ending names. Throws InputError or RunError.
void write_plot(const std::string& path, const Plot& plot);

std::string plot_svg(const Plot& plot);

}  // namespace cubesim
