#include "tools/sweep/output/sweep_caveats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sim/base/units.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/table_reading.hpp"
#include "tools/sweep/usage.hpp"

namespace cubesim {

std::vector<std::string> program_caveats(const TableStudy& study, const std::string& program) {
  if (study.settings.platforms.empty()) return {};
  Usage usage;
  for (const TableCell& cell : study.cells) {
    if (cell.program == program) add_usage(usage, cell.result);
  }
  // The command line changes the same values in every platform.
  std::vector<std::string> keys = changed_keys(study.settings.platforms.front());
  for (const Variation& variation : study.settings.varied) keys.push_back(variation.target);
  return usage.caveats(program, keys);
}

std::string baselines_caveat(const TableStudy& study) {
  const auto baseline = [](const TableCell* cell) { return cell->result.mean("sequential_time"); };
  // The place at which they differ most. Sums in another order may differ in their last digits.
  double widest = 1 + 1e-9;
  std::vector<const TableCell*> shown;
  const TableReading reading(study);
  for (auto [place, cells] : reading.ranking()) {
    std::erase_if(cells, [&](const TableCell* cell) { return !(baseline(cell) > 0); });
    std::stable_sort(cells.begin(), cells.end(), [&](const TableCell* a, const TableCell* b) {
      return baseline(a) > baseline(b);
    });
    if (cells.empty() || baseline(cells.front()) / baseline(cells.back()) <= widest) continue;
    widest = baseline(cells.front()) / baseline(cells.back());
    shown = cells;
  }
  if (shown.empty()) return "";
  std::vector<std::string> times;
  times.reserve(shown.size());
  for (const TableCell* const cell : shown) {
    times.push_back(fmt::format("{} for {}", format_time(baseline(cell)), cell->program));
  }
  return fmt::format(
      "The baselines differ, so compare times and not speedups, or give --baseline: at {} they "
      "take {}.",
      describe_size(study.settings, *shown.front()), fmt::join(times, ", "));
}

std::string caveats_text(const TableStudy& study) {
  std::vector<std::string> caveats{baselines_caveat(study)};
  std::erase(caveats, "");
  for (const std::string& program : study.settings.programs) {
    for (const std::string& caveat : program_caveats(study, program)) caveats.push_back(caveat);
  }
  return fmt::to_string(fmt::join(caveats, " "));
}

}  // namespace cubesim
