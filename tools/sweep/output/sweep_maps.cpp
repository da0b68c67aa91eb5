// A study as maps: a metric over two varied values, and the fastest program.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "tools/plot/palette.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {
namespace {

/// The first varied value runs across. The second runs up, or else the cubes do.
class StudyMaps {
 public:
  explicit StudyMaps(const TableStudy& study)
      : study_(study), settings_(study.settings), reading_(study) {
    std::set<int> dims;
    for (const TableCell& cell : study.cells) dims.insert(cell.place.dim);
    dims_.assign(dims.begin(), dims.end());
  }

  /// All programs' maps of a metric share their shades.
  void add_heat_maps(const Metric& metric, std::vector<Panel>& panels) const {
    std::vector<std::pair<const TableCell*, double>> values;
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const TableCell& cell : study_.cells) {
      const std::optional<Spread> value = reading_.value(cell, metric);
      if (!cell.shown || !value) continue;
      values.emplace_back(&cell, value->mean);
      least = std::min(least, value->mean);
      most = std::max(most, value->mean);
    }
    const bool logarithmic = least > 0 && most > 20 * least && metric.unit() != Unit::fraction;
    for (const auto& [cell, value] : values) {
      double strength = (value - least) / (most - least);
      if (logarithmic) strength = std::log(value / least) / std::log(most / least);
      strength = most > least ? 0.06 + 0.94 * strength : 0.5;
      const std::string subject = metric.label() + " of " + describe_program(settings_, *cell);
      add_tile(panels, subject, *cell,
               {.colour = palette::tint("#00508a", strength),
                .text = metric.text(value),
                .dark = strength > 0.6});
    }
  }

  /// Tiles bear letters, as names would not fit and colours alone are not enough.
  void add_fastest_maps(std::vector<Panel>& panels) const {
    const std::vector<std::string>& programs = settings_.programs;
    const auto letter = [](std::size_t index) {
      return std::string(1, static_cast<char>('A' + index % 26));
    };
    const auto shade = [](std::size_t index) { return palette::tint(palette::nth(index), 0.5); };
    for (const auto& [place, cells] : reading_.ranking()) {
      const std::size_t index =
          std::find(programs.begin(), programs.end(), cells[0]->program) - programs.begin();
      const bool tie =
          cells.size() > 1 && cells[0]->result.mean("time") == cells[1]->result.mean("time");
      Panel& panel = add_tile(
          panels, "The fastest program", *cells[0],
          {.colour = tie ? palette::faint : shade(index), .text = tie ? "=" : letter(index)});
      for (std::size_t i = panel.series.size(); i < programs.size(); ++i) {
        panel.series.push_back(
            {letter(i) + ": " + programs[i], {}, Series::Style::swatch, static_cast<int>(i)});
      }
    }
  }

 private:
  bool two_values() const { return settings_.varied.size() == 2; }

  Panel& add_tile(std::vector<Panel>& panels, const std::string& subject, const TableCell& cell,
                  Tile tile) const {
    const TablePlace& place = cell.place;
    std::vector<std::string> parts;
    if (place.size > 0) parts.push_back(describe_size(settings_, cell));
    if (two_values()) parts.push_back(fmt::format("p = {}", std::int64_t{1} << place.dim));
    if (!settings_.densities.empty())
      parts.push_back("density " + settings_.densities[place.density]);
    for (std::string& part : parts) {
      // So that a title never breaks inside "p = 16".
      if (const auto at = part.find(" = "); at != std::string::npos) part.replace(at, 3, "=");
    }
    const std::string title =
        fmt::format("{} on {}{}{}", subject, settings_.platforms[place.platform].name,
                    parts.empty() ? "" : ", ", fmt::join(parts, ", "));
    auto panel = std::find_if(panels.begin(), panels.end(),
                              [&](const Panel& one) { return one.title == title; });
    if (panel == panels.end()) panel = panels.insert(panel, {title, axis_of(0), axis_of(1)});
    tile.column = place.values[0];
    tile.row = two_values() ? place.values[1]
                            : std::find(dims_.begin(), dims_.end(), place.dim) - dims_.begin();
    if (!cell.result.fits_node_memory) tile.text += "*";
    panel->tiles.push_back(std::move(tile));
    return *panel;
  }

  Axis axis_of(std::size_t index) const {
    if (index < settings_.varied.size()) {
      return {.label = settings_.varied[index].key, .names = settings_.varied[index].values};
    }
    Axis axis{"nodes p"};
    for (const int dim : dims_) axis.names.push_back(std::to_string(std::int64_t{1} << dim));
    return axis;
  }

  const TableStudy& study_;
  const TableSettings& settings_;
  TableReading reading_;
  std::vector<int> dims_;
};

}  // namespace

std::vector<Panel> study_maps(const TableStudy& study) {
  const StudyMaps maps(study);
  const TableReading reading(study);
  const TableSettings& settings = study.settings;
  std::vector<Panel> panels;
  for (const std::string& metric : settings.metrics) {
    if (settings.varied.size() == 2) maps.add_heat_maps(reading.metric(metric), panels);
  }
  if (!settings.varied.empty() && reading.has_rivals()) maps.add_fastest_maps(panels);
  return panels;
}

}  // namespace cubesim
