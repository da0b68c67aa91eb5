#include <fmt/format.h>

#include <algorithm>

#include "tools/papers/paper_output.hpp"

namespace cubesim {
namespace {

/// A simulated line, and the measured points in its colour.
struct SeriesPair {
  Series simulated;
  Series measured;

  SeriesPair(std::string label, int colour)
      : simulated{std::move(label), {}, Series::Style::line, colour},
        measured{"", {}, Series::Style::points, colour} {}

  void add(const FigureCell& cell, double x, double factor = 1) {
    simulated.points.push_back({x, factor * cell.simulated});
    if (cell.measured) measured.points.push_back({x, factor * *cell.measured});
  }
  void put_in(Panel& panel) const {
    panel.series.push_back(simulated);
    if (!measured.points.empty()) panel.series.push_back(measured);
  }
};

/// As in the paper's Figures 4.8 to 4.10 and 6.6 to 6.8.
Panel scaling_panel(const std::vector<PaperFigure>& efficiencies, std::int64_t size, bool speedup) {
  const char* const name = speedup ? "speedup" : "efficiency";
  Panel panel{fmt::format("{}, n = {}", name, size),
              {"nodes, p", Axis::Scale::log2},
              {.label = name, .min = 0}};
  if (!speedup) panel.y.max = 1;
  int colour = 0;
  for (const PaperFigure& figure : efficiencies) {
    SeriesPair pair(figure.program(), colour++);
    for (const FigureCell& cell : figure.cells) {
      const double nodes = 1 << cell.quantity.dim;
      if (cell.quantity.size == size) pair.add(cell, nodes, speedup ? nodes : 1);
    }
    pair.put_in(panel);
  }
  return panel;
}

Panel agreement_panel(const std::vector<PaperFigure>& efficiencies) {
  Panel panel{
      .title = fmt::format("mean absolute error {:.3f}", efficiency_errors(efficiencies).mean),
      .x = {"measured efficiency", Axis::Scale::linear, 0, 1},
      .y = {"simulated efficiency", Axis::Scale::linear, 0, 1},
      .diagonal = true};
  for (const PaperFigure& figure : efficiencies) {
    Series series{
        figure.program(), {}, Series::Style::points, static_cast<int>(panel.series.size())};
    for (const FigureCell& cell : figure.cells) {
      if (cell.measured) series.points.push_back({*cell.measured, cell.simulated});
    }
    panel.series.push_back(std::move(series));
  }
  return panel;
}

Panel ratio_panel(const PaperFigure& figure) {
  const std::string& other = figure.metric().over;
  Panel panel{fmt::format("Figure {}: {}", figure.name, figure.program()),
              {"vertices, n", Axis::Scale::log2},
              {other.empty() ? "change in time with packets (%)" : "time over that of " + other}};
  for (int dim = 1; dim <= figure.cells.back().quantity.dim; ++dim) {
    SeriesPair pair(fmt::format("p = {}", 1 << dim), dim - 1);
    for (const FigureCell& cell : figure.cells) {
      if (cell.quantity.dim == dim) pair.add(cell, static_cast<double>(cell.quantity.size));
    }
    pair.put_in(panel);
  }
  return panel;
}

}  // namespace

Plot paper_plot(const PaperReport& report) {
  const std::vector<PaperFigure>& figures = report.figures;
  Plot plot{.title = "Woo and Sahni's experiments on " + report.platform.name,
            .note = "Lines are simulated. Open marks were measured by Woo and Sahni on an NCUBE. " +
                    std::string(engine_note(report.engine)),
            .columns = 3};
  std::vector<PaperFigure> efficiencies;
  std::copy_if(figures.begin(), figures.end(), std::back_inserter(efficiencies),
               [](const PaperFigure& figure) { return figure.shows_efficiency(); });
  if (!efficiencies.empty()) {
    for (const bool speedup : {true, false}) {
      for (const std::int64_t size : {256, 512, 1024}) {
        plot.panels.push_back(scaling_panel(efficiencies, size, speedup));
      }
    }
    plot.panels.push_back(agreement_panel(efficiencies));
  }
  for (const PaperFigure& figure : figures) {
    if (figure.on_grid && !figure.shows_efficiency()) plot.panels.push_back(ratio_panel(figure));
  }
  return plot;
}

}  // namespace cubesim
