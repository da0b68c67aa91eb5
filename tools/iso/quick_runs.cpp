#include "tools/iso/quick_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tools/sweep/sweep_trial.hpp"

namespace cubesim {
namespace {

/// These keep a run to about a second. They do not depend on this computer, so neither does the
/// prediction. A program that does not count its messages may send p^2 of them.
constexpr double quick_graph = 1 << 19;
constexpr double quick_messages = 1 << 16;
constexpr double quick_memory = 256 << 20;
constexpr int last_quick_dim = 12;
constexpr int last_uncounted_dim = 10;

}  // namespace

double PredictionCheck::error() const {
  double worst = 0;
  for (const Run& run : runs) worst = std::max(worst, run.error);
  return worst;
}

std::string PredictionCheck::text() const {
  std::string text;
  for (const Run& run : runs) {
    const bool first = text.empty();
    text += fmt::format("{}{:.1f}% off{} at n = {}, d = {}", first ? "" : ", and ", 100 * run.error,
                        first ? " a simulation" : "", size_text(run.size), run.dim);
  }
  return runs.empty() ? "not checked, as " + failure : text;
}

double quick_size(const Cell& cell) {
  const Program& program = *cell.program;
  if (!program.takes_graph) {
    const std::vector<std::int64_t>& sizes = program.table_sizes;
    const std::int64_t largest =
        sizes.empty() ? paper_grid().back().size : *std::max_element(sizes.begin(), sizes.end());
    return static_cast<double>(std::max(largest, program.default_size));
  }
  const GeneratorSpec generator = GeneratorSpec::parse(cell.generator);
  double size = quick_graph;
  for (;; size /= 2) {
    const GraphEstimate graph = generator.with_vertices(std::llround(size)).estimate();
    if (graph.vertices + graph.edges <= quick_graph) return size;
  }
}

QuickRuns::QuickRuns(const Cell& cell, const SweepSettings& sweep)
    : cell_(cell), sweep_(sweep), quick_size_(quick_size(cell)) {}

bool QuickRuns::is_quick(double size, int dim) {
  return size <= quick_size_ && quick_from(size, dim) == size;
}

PredictionCheck QuickRuns::check(const Predictor& predictor, double size, int dim,
                                 const Bounds& bounds) {
  const bool in_range = predictor.holds_at(size, dim);
  const auto size_on = [&](int smaller) {
    const double largest = std::min(size, bounds.most_size);
    double scaled = std::max(least_telling_size, std::ceil(std::ldexp(size, smaller - dim)));
    scaled = std::min(scaled, largest);
    // A run within a formula's range is best judged by another.
    while (in_range && !predictor.holds_at(scaled, smaller) &&
           scaled < std::min(size, quick_size_)) {
      scaled = std::min({2 * scaled, size, quick_size_});
    }
    return quick_from(scaled, smaller);
  };
  PredictionCheck check{.failure = "the program takes no run that is quick to simulate"};
  const auto add = [&](int smaller) {
    const std::optional<double> scaled = size_on(smaller);
    if (!scaled) return;
    const CellResult& result = simulate(*scaled, smaller);
    const PredictedRun run = predictor.at(*scaled, smaller);
    check.runs.push_back({*scaled, smaller,
                          std::max(relative_error(run.cost.time, result.mean("time")),
                                   relative_error(run.efficiency(), result.mean("efficiency")))});
  };

  try {
    const int top = std::min(dim, bounds.most_dim);
    for (int smaller = top; smaller >= 0 && check.runs.empty(); --smaller) add(smaller);
    for (int larger = top + 1; larger <= dim && check.runs.empty(); ++larger) add(larger);
    if (check.runs.empty()) return check;

    const PredictionCheck::Run first = check.runs.front();
    const double halvings = size > first.size ? std::log2(size / first.size) : 0;
    check.doublings = std::max<double>(halvings, dim - first.dim);
    const int same_share =
        std::max(bounds.least_dim, dim - static_cast<int>(std::lround(halvings)));
    if (same_share < first.dim) add(same_share);
  } catch (const RunError& error) {
    return {.failure = fmt::format("a small simulation failed: {}", error.what())};
  }
  return check;
}

CubeSimulations& QuickRuns::cube(int dim) {
  return cubes_.try_emplace(dim, cell_, sweep_, dim, quick_memory).first->second;
}

/// The first size from `size` up that the program takes, if that run is quick.
std::optional<double> QuickRuns::quick_from(double size, int dim) {
  const Program& program = *cell_.program;
  if (dim > (program.messages ? last_quick_dim : last_uncounted_dim)) return std::nullopt;
  const std::optional<double> usable = usable_size(cube(dim).search(), size);
  if (!usable || *usable > 2 * std::max(size, quick_size_)) return std::nullopt;
  const CellPlan plan = plan_cell(cube(dim).cell_of(*usable));
  const bool is_busy =
      program.messages && program.messages(plan.problem, plan.graph.edges) > quick_messages;
  return is_busy ? std::nullopt : usable;
}

}  // namespace cubesim
