#include "tools/plot/plot_panel.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "tools/format/label_text.hpp"
#include "tools/plot/palette.hpp"
#include "tools/plot/plot_axis.hpp"

namespace cubesim {
namespace {

constexpr std::size_t max_key_letters = 44;

std::string axis_commands(char name, const Axis& axis, const std::vector<double>& values) {
  const AxisRange range = axis_range(axis, values);
  std::vector<std::string> ticks;
  ticks.reserve(range.ticks.size());
  for (const Tick& tick : range.ticks) {
    ticks.push_back(fmt::format("{} {:e}", gnuplot_string(tick.label), tick.value));
  }
  return fmt::format(
      "unset logscale {0}\nset {0}range [{1:e}:{2:e}]\n{3}set {0}tics ({4})\n", name, range.min,
      range.max, axis.scale == Axis::Scale::linear ? "" : fmt::format("set logscale {}\n", name),
      fmt::join(ticks, ", "));
}

std::vector<double> values_of(const Panel& panel, double PlotPoint::*coordinate) {
  std::vector<double> values;
  for (const Series& series : panel.series) {
    for (const PlotPoint& point : series.points) values.push_back(point.*coordinate);
  }
  return values;
}

std::string series_clause(const Series& series) {
  // Five marks and eight colours make forty different pairs. An open mark is one below its filled.
  static constexpr std::array filled_marks{7, 5, 9, 13, 11};
  const auto colour = static_cast<std::size_t>(series.colour.value_or(0));
  const int mark = filled_marks[colour % filled_marks.size()];
  const double size = mark == 7 || mark == 5 ? 0.7 : 0.95;
  std::string style = fmt::format("linespoints lw 1.8 pt {} ps {}", mark, size);
  std::string ink = palette::nth(colour);
  if (series.style == Series::Style::dashed) {
    // Wide and translucent, so that it shows where a simulated line lies right on it.
    style = "lines lw 4.5 dt (2,2)";
    ink.insert(1, "90");
  }
  if (series.style == Series::Style::points) {
    style = fmt::format("points lw 1.3 pt {} ps {}", mark - 1, size * 1.35);
  }
  if (series.style == Series::Style::swatch) {
    style = "points pt 5 ps 1.6";
    ink = palette::tint(ink, 0.5);
  }
  return fmt::format("'-' with {} lc rgb '{}' title {}", style, ink, gnuplot_string(series.label));
}

std::string tile_commands(const Panel& panel) {
  // The letters of 10 points that fit across the narrowest panel, and the lines that fit down it.
  constexpr double letters_across = 50;
  constexpr std::size_t lines_down = 20;
  std::size_t longest = 1;
  for (const Tile& tile : panel.tiles) longest = std::max(longest, character_count(tile.text));
  const double size = std::min(
      11.0,
      10 * letters_across /
          static_cast<double>((longest + 1) * std::max<std::size_t>(panel.x.names.size(), 1)));
  std::string text;
  for (const Tile& tile : panel.tiles) {
    text += fmt::format(
        "set object rect center {},{} size 1,1 back fc rgb '{}' fs solid 1 border rgb '#ffffff' lw "
        "1.5\n",
        tile.column, tile.row, tile.colour);
    if (size < 6 || panel.y.names.size() > lines_down) continue;
    text += fmt::format("set label {} at {},{} center front font ',{:.0f}' textcolor rgb '{}'\n",
                        gnuplot_string(tile.text), tile.column, tile.row, size,
                        tile.dark ? palette::paper : palette::ink);
  }
  return text + (panel.tiles.empty() ? "" : "unset grid\n");
}

}  // namespace

std::string gnuplot_string(const std::string& text) {
  std::string literal = "\"";
  for (const char c : label_text(text)) {
    literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return literal + '"';
}

Panel drawable(Panel panel) {
  for (std::size_t i = 0; i < panel.series.size(); ++i) {
    Series& series = panel.series[i];
    series.colour = series.colour.value_or(i);
    if (character_count(series.label) > max_key_letters) {
      series.label = wrapped_lines(series.label, max_key_letters - 1).front() + "…";
    }
    if (series.style == Series::Style::swatch) series.points = {{-9, -9}};  // Off the map.
    std::erase_if(series.points, [&](const PlotPoint& point) {
      return !can_show(panel.x, point.x) || !can_show(panel.y, point.y);
    });
  }
  std::erase_if(panel.series, [](const Series& series) { return series.points.empty(); });
  return panel;
}

std::string panel_commands(const Panel& panel) {
  // An undefined function keeps the command valid for a panel without data.
  std::string clauses = panel.diagonal ? "x lw 1 lc rgb '#8c959f' notitle" : "NaN notitle";
  std::string data;
  std::string stars;

  for (const Series& series : panel.series) {
    clauses += ", " + series_clause(series);
    for (const PlotPoint& point : series.points) {
      data += fmt::format("{} {}\n", point.x, point.y);
      if (point.starred) stars += fmt::format("{} {} *\n", point.x, point.y);
    }
    data += "e\n";
  }
  if (!stars.empty()) {
    clauses += ", '-' with labels offset 0.9,0.2 font ',14' notitle";
    data += stars + "e\n";
  }
  return fmt::format("{}{}{}plot {}\n{}{}", tile_commands(panel),
                     axis_commands('x', panel.x, values_of(panel, &PlotPoint::x)),
                     axis_commands('y', panel.y, values_of(panel, &PlotPoint::y)), clauses, data,
                     panel.tiles.empty() ? "" : "unset object\nset grid\n");
}

std::size_t longest_y_tick(const Panel& panel) {
  std::size_t longest = 0;
  for (const Tick& tick : axis_range(panel.y, values_of(panel, &PlotPoint::y)).ticks) {
    longest = std::max(longest, character_count(tick.label));
  }
  return longest;
}

std::vector<std::string> key_entries(const Panel& panel) {
  std::vector<std::string> entries;
  for (const Series& series : panel.series) {
    if (!series.label.empty()) entries.push_back(series_clause(series));
  }
  return entries;
}

}  // namespace cubesim
