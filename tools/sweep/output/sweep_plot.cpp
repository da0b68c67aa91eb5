#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "tools/sweep/output/sweep_caveats.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/sweep_lists.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {
namespace {

/// The words that tell one curve from another.
struct CurveName {
  std::string machine;  ///< The program and the platform.
  std::string input;
};

bool are_numbers(const Variation& variation) {
  return std::all_of(variation.values.begin(), variation.values.end(),
                     [](const std::string& text) { return Amount::parse(text).has_value(); });
}

class StudyPlotter {
 public:
  explicit StudyPlotter(const TableStudy& study)
      : study_(study), settings_(study.settings), reading_(study) {
    // Names have no order, so with several cubes they make curves and p stays the axis.
    const bool one_cube = std::all_of(
        study.cells.begin(), study.cells.end(),
        [&](const TableCell& cell) { return cell.place.dim == study.cells[0].place.dim; });
    if (settings_.densities.size() > 1) across_ = {"density", "", settings_.densities};
    if (!settings_.varied.empty() && (one_cube || are_numbers(settings_.varied[0])))
      across_ = settings_.varied[0];
    std::vector<std::string> inputs;
    for (const TableCell& cell : study.cells) {
      if (!cell.shown || !cell.result.done()) continue;
      const CurveName name = name_of(cell);
      add_once(inputs, name.input);
      add_once(machines_, name.machine);
    }
    // With one input, the programs and platforms can share their panels.
    if (inputs.size() == 1) only_input_ = inputs.front();
    curves_ = inputs.size() <= 1 ? machines_ : inputs;
    if (inputs.size() <= 1) machines_ = {""};
  }

  std::vector<Panel> panels() const {
    std::vector<std::string> metrics{"speedup", "efficiency"};
    if (!settings_.relative_to.empty() || !settings_.varied.empty()) metrics.clear();
    for (const std::string& metric : settings_.metrics) add_once(metrics, metric);
    std::vector<Panel> panels;
    // Panels stand two abreast: a machine's two metrics, or else one metric's machines.
    const bool pairs = metrics.size() == 2;
    for (std::size_t i = 0; i < machines_.size() * metrics.size(); ++i) {
      panels.push_back(pairs
                           ? panel(machines_[i / 2], metrics[i % 2])
                           : panel(machines_[i % machines_.size()], metrics[i / machines_.size()]));
    }
    return panels;
  }

 private:
  CurveName name_of(const TableCell& cell) const {
    std::vector<std::string> parts;
    if (cell.place.size > 0) parts.push_back(describe_size(settings_, cell));
    if (across_) parts.push_back(fmt::format("p = {}", std::int64_t{1} << cell.place.dim));
    for (const auto& [name, label] : place_labels(settings_, cell.place)) {
      const bool is_only_density = name == "density" && settings_.densities.size() == 1;
      if (is_only_density || (across_ && name == across_->key)) continue;
      parts.push_back(Amount::parse(label) ? fmt::format("{} = {}", name, label) : label);
    }
    return {
        describe_program(settings_, cell) + " on " + settings_.platforms[cell.place.platform].name,
        fmt::format("{}", fmt::join(parts, ", "))};
  }

  double x_of(const TablePlace& place) const {
    if (!across_) return std::ldexp(1, place.dim);
    const std::size_t index = across_->target.empty() ? place.density : place.values[0];
    return are_numbers(*across_) ? Amount::parse(across_->values[index])->value
                                 : static_cast<double>(index);
  }

  Axis x_axis() const {
    if (!across_) return {"nodes p", Axis::Scale::log2};
    Axis axis{across_->key};
    if (!are_numbers(*across_)) return {.label = axis.label, .names = across_->values};
    double low = HUGE_VAL;
    double high = 0;
    for (const std::string& text : across_->values) {
      const Amount amount = Amount::parse(text).value();
      low = std::min(low, amount.value);
      high = std::max(high, amount.value);
      axis.is_time |= amount.kind == Amount::Kind::time;
      if (amount.kind == Amount::Kind::bytes) axis.label = across_->key + " (bytes)";
    }
    if (low > 0 && high >= 50 * low) axis.scale = Axis::Scale::log10;
    const double middle = Amount::parse(across_->values[across_->values.size() / 2])->value;
    const bool doubles = low > 0 && high >= 8 * low && high <= 1024 * low && middle < 0.5 * high &&
                         std::exp2(std::round(std::log2(high))) == high;
    if (doubles && !across_->target.empty() && !axis.is_time) axis.scale = Axis::Scale::log2;
    return axis;
  }

  Axis y_axis(const Metric& metric) const {
    const std::string label = metric.label();
    const std::string& figure = metric.figure;
    if (metric.is_relative()) return {label};
    if (metric.unit() == Unit::seconds) return {label + " (s)", Axis::Scale::log10};
    if (figure == "memory") return {label + " (bytes)", Axis::Scale::log10};
    if (figure.ends_with("speedup") && !across_) return {label, Axis::Scale::log2};
    return {.label = label, .min = figure == "efficiency" ? std::optional(0.0) : std::nullopt};
  }

  /// Of one program and platform, or of all if `machine` is empty.
  Panel panel(const std::string& machine, const std::string& metric_name) const {
    const Metric metric = reading_.metric(metric_name);
    Panel panel{machine.empty() ? only_input_ : machine, x_axis(), y_axis(metric)};
    panel.diagonal = panel.y.scale == Axis::Scale::log2;
    for (const std::string& label : curves_) {
      // A curve keeps its colour in a panel that lacks some of the others.
      panel.series.push_back({.label = label, .colour = static_cast<int>(panel.series.size())});
    }
    for (const TableCell& cell : study_.cells) {
      const CurveName name = name_of(cell);
      const std::optional<Spread> value = reading_.value(cell, metric);
      if (!cell.shown || !value || (!machine.empty() && name.machine != machine)) continue;
      const std::string& label = machine.empty() ? name.machine : name.input;
      const auto curve = std::find(curves_.begin(), curves_.end(), label) - curves_.begin();
      panel.series.at(curve).points.push_back(
          {x_of(cell.place), value->mean, !cell.result.fits_node_memory});
    }
    // Panels that stand side by side to be compared get one scale.
    if (!settings_.varied.empty() && machines_.size() > 1 && panel.y.min == 0.0) {
      for (const TableCell& cell : study_.cells) {
        const double value = reading_.value(cell, metric).value_or(Spread{}).mean;
        panel.y.max = std::max(panel.y.max.value_or(0.1), std::ceil(10 * value) / 10);
      }
    }
    for (Series& series : panel.series) {
      std::stable_sort(series.points.begin(), series.points.end(),
                       [](PlotPoint a, PlotPoint b) { return a.x < b.x; });
    }
    std::erase_if(panel.series, [](const Series& series) { return series.points.empty(); });
    return panel;
  }

  const TableStudy& study_;
  const TableSettings& settings_;
  TableReading reading_;
  std::vector<std::string> machines_;
  std::vector<std::string> curves_;
  std::string only_input_;
  std::optional<Variation> across_;  ///< What runs along the x axis, if p does not.
};

}  // namespace

Plot study_plot(const TableStudy& study) {
  constexpr std::size_t most_maps = 48;
  Plot plot{.note = describe_trials(study)};
  if (study.settings.varied.size() < 2) plot.panels = StudyPlotter(study).panels();
  if (!plot.panels.empty() && plot.panels.front().diagonal)
    plot.note += " The straight line is linear speedup.";
  std::vector<Panel> maps = study_maps(study);
  if (maps.size() > most_maps) {
    plot.note += fmt::format(" Only the first {} of {} maps are drawn.", most_maps, maps.size());
    maps.resize(most_maps);
  }
  plot.panels.insert(plot.panels.end(), maps.begin(), maps.end());
  std::vector<std::string> notes{changed_values_note(study.settings.platforms)};
  for (const TableCell& cell : study.cells) {
    for (const std::string& note : result_notes(cell.program, cell.result)) add_once(notes, note);
    if (!cell.shown || cell.result.fits_node_memory) continue;
    add_once(notes, memory_note(study.settings.platforms[cell.place.platform]));
  }
  notes.push_back(caveats_text(study));
  for (const std::string& note : notes) plot.note += note.empty() ? "" : " " + note;
  return plot;
}

}  // namespace cubesim
