#include "tools/sweep/output/sweep_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sim/base/units.hpp"
#include "tools/format/json.hpp"
#include "tools/sweep/metric.hpp"
#include "tools/sweep/sweep_lists.hpp"

namespace cubesim {

std::string program_with_options(const std::string& program, const Options& options,
                                 const TextOptions& text_options) {
  std::string text = program;
  for (const auto& [name, value] : options) text += fmt::format(" --{}={}", name, value);
  for (const auto& [name, value] : text_options) text += fmt::format(" --{}={}", name, value);
  return text;
}

std::string describe_program(const TableSettings& settings, const TableCell& cell) {
  Options options = cell.options;
  TextOptions text_options = cell.text_options;
  for (const Variation& variation : settings.varied) {
    options.erase(variation.target);
    text_options.erase(variation.target);
  }
  return program_with_options(cell.program, options, text_options);
}

std::string platform_names(const TableSettings& settings) {
  std::string names;
  for (const Platform& platform : settings.platforms)
    names += (names.empty() ? "" : ", ") + platform.name;
  return names;
}

Labels place_labels(const TableSettings& settings, const TablePlace& place) {
  Labels labels;
  if (!settings.densities.empty())
    labels.emplace_back("density", settings.densities[place.density]);
  for (std::size_t i = 0; i < settings.varied.size(); ++i) {
    labels.emplace_back(settings.varied[i].key, settings.varied[i].values[place.values.at(i)]);
  }
  return labels;
}

std::string size_heading(const TableSettings& settings) {
  return settings.scaled ? "n/p" : settings.grows() ? "n at p=1" : "n";
}

std::string size_text(std::int64_t size) { return size == 0 ? "-" : std::to_string(size); }

std::string describe_size(const TableSettings& settings, const TableCell& cell) {
  if (!settings.scale.empty()) return fmt::format("n = {} at p = 1", cell.place.size);
  return size_heading(settings) + " = " +
         size_text(settings.scaled ? cell.place.size : cell.result.size);
}

std::string describe_cell(const TableSettings& settings, const TableCell& cell) {
  const std::string size = cell.result.size > 0 ? fmt::format("n = {}, ", cell.result.size) : "";
  std::string text =
      fmt::format("{} at {}p = {}", cell.program, size, std::int64_t{1} << cell.place.dim);
  for (const auto& [name, label] : place_labels(settings, cell.place))
    text += fmt::format(", {} {}", name, label);
  if (settings.platforms.size() > 1) text += " on " + settings.platforms[cell.place.platform].name;
  return text;
}

std::string describe_trials(const TableStudy& study) {
  const TableSettings& settings = study.settings;
  std::string input = settings.input_summary;
  if (std::any_of(study.cells.begin(), study.cells.end(),
                  [](const TableCell& cell) { return !cell.generator.empty(); })) {
    const std::string& spec = settings.generator;
    input = settings.densities.empty() ? spec : spec.substr(0, spec.find(':'));
  }
  return describe_trials(settings.trials, input, settings.seed) +
         (settings.load ? " The time includes loading the input." : "") +
         // The first model had one engine.
         (settings.model > 1 ? std::string(" ") + engine_note(settings.engine) : "");
}

std::string describe_trials(int trials, const std::string& input, std::uint64_t seed) {
  return fmt::format("Simulated: {}{}{}, seed {}.",
                     trials == 1 ? "one trial" : fmt::format("the mean of {} trials", trials),
                     input.empty() ? "" : " on ", input, seed);
}

std::string changed_values_note(const std::vector<Platform>& platforms) {
  std::vector<std::string> changes;
  for (const Platform& platform : platforms) {
    for (const auto& [key, text] : changed_values(platform))
      add_once(changes, fmt::format("{}={}", key, text));
  }
  return changes.empty()
             ? ""
             : fmt::format("Changed on the command line: {}.", fmt::join(changes, ", "));
}

std::vector<std::string> result_notes(const std::string& program, const CellResult& result) {
  std::vector<std::string> notes;
  if (result.baseline == program) {
    notes.push_back(
        fmt::format("Relative speedup: the baseline is {} itself on one node.", program));
  } else if (!result.baseline.empty() && result.baseline != "none") {
    notes.push_back(fmt::format("The baseline is {} on one node.", result.baseline));
  }
  if (!result.checked)
    notes.push_back(fmt::format("Unchecked: nothing verified the answers of {}.", program));
  return notes;
}

std::string memory_note(const Platform& platform) {
  return fmt::format("* would not fit the {} of memory that a node of {} has.",
                     format_bytes(platform.node.memory), platform.name);
}

}  // namespace cubesim
