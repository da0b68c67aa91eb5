#include "tools/sweep/output/sweep_caveats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sim/base/units.hpp"
#include "tools/format/json.hpp"
#include "tools/run/caveats.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/sweep_lists.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {

std::vector<std::string> program_caveats(const TableStudy& study, const std::string& program) {
  const auto most = [&](const char* figure) {
    std::optional<std::uint64_t> found;  // A stored table may lack it.
    for (const TableCell& cell : study.cells) {
      if (cell.program != program || !(cell.result.mean(figure) >= 0)) continue;
      found = std::max<std::uint64_t>(found.value_or(0), cell.result.figures.at(figure).max);
    }
    return found;
  };
  const std::optional<std::uint64_t> cores = most("cores_used");
  if (!cores) return {};

  const TableSettings& settings = study.settings;
  std::vector<std::string> keys;
  for (const Variation& variation : settings.varied) add_once(keys, variation.target);
  for (const Platform& platform : settings.platforms) {
    for (const auto& [key, text] : changed_values(platform)) add_once(keys, key);
  }
  const Traffic traffic{most("messages_between_nodes").value_or(0),
                        most("messages_to_host").value_or(0),
                        most("messages_from_host").value_or(0)};
  const bool cores_vary =
      std::any_of(study.cells.begin(), study.cells.end(), [&](const TableCell& cell) {
        return cell.program == program &&
               cell.result.mean("cores_used") < static_cast<double>(*cores);
      });
  std::vector<std::string> caveats{cores_caveat(program, static_cast<int>(*cores), cores_vary)};
  for (const std::string& key : keys) caveats.push_back(untouched_caveat(program, key, traffic));
  std::erase(caveats, "");
  return caveats;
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
