// Thresholds for people and for programs.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "tools/format/records.hpp"
#include "tools/sweep/output/sweep_caveats.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/store/sweep_record.hpp"
#include "tools/sweep/sweep_lists.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {
namespace {

/// The least value that is known to be past the change: to three digits, unless it is whole.
std::string threshold_text(const Threshold& threshold) {
  Amount amount = Amount::parse(threshold.high).value();
  const double low = Amount::parse(threshold.low).value().value;
  if (amount.value - low > threshold_precision * amount.value) {
    return threshold.low + " to " + threshold.high;
  }
  amount.value = std::stod(fmt::format("{:.2e}", (low + amount.value) / 2));
  return amount.text();
}

/// What tells a threshold's place from the others, the searched value aside.
Labels labels_of(const TableSettings& settings, const TableCell& cell) {
  Labels labels = place_labels(settings, cell.place);
  labels.erase(labels.end() - std::ssize(settings.varied));
  if (settings.platforms.size() > 1) {
    labels.emplace_back("platform", settings.platforms[cell.place.platform].name);
  }
  labels.insert(labels.begin(), {"n", size_text(cell.result.size)});
  labels.emplace_back("p", std::to_string(std::int64_t{1} << cell.place.dim));
  return labels;
}

Table threshold_table(const ThresholdStudy& study) {
  const TableSettings& settings = study.scan.settings;
  const Variation& variation = settings.varied[0];
  Table table{.notes = {describe_trials(study.scan)}, .text_columns = 0};
  std::vector<std::string> programs;
  for (const TableCell& cell : study.scan.cells) {
    add_once(programs, describe_program(settings, cell));
    for (const std::string& note : result_notes(cell.program, cell.result))
      add_once(table.notes, note);
  }
  for (const std::string& program : settings.programs) {
    for (const std::string& caveat : program_caveats(study.scan, program))
      table.notes.push_back(caveat);
  }
  table.title =
      fmt::format("{} on {}: the {} at which {}", fmt::join(programs, " and "),
                  platform_names(settings), variation.key,
                  study.efficiency ? fmt::format("efficiency {} is lost", *study.efficiency)
                                   : "one overtakes the other");
  for (const Threshold& threshold : study.thresholds) {
    std::vector<std::string>& row = table.rows.emplace_back();
    table.header.clear();
    for (const auto& [name, label] : labels_of(settings, threshold.cell)) {
      table.header.push_back(name);
      row.push_back(label);
    }
    if (threshold.below.empty()) {
      row.emplace_back("n/a");
      add_once(table.notes, "n/a: a program refuses this size, cube or option.");
      continue;
    }
    row.insert(row.end(), {threshold.found() ? threshold_text(threshold) : "none", threshold.below,
                           threshold.above});
    if (threshold.found()) continue;
    add_once(table.notes, fmt::format("none: no change was found from {} to {}.", threshold.low,
                                      threshold.high));
  }
  const std::string verb = study.efficiency ? "" : "faster ";
  table.header.insert(table.header.end(), {variation.key, verb + "below", verb + "above"});
  if (const std::string note = changed_values_note(settings.platforms); !note.empty())
    table.notes.push_back(note);
  return table;
}

Json threshold_records(const ThresholdStudy& study) {
  const TableSettings& settings = study.scan.settings;
  const std::string caveats = caveats_text(study.scan);
  Json records = Json::array();
  for (const Threshold& threshold : study.thresholds) {
    const TablePlace& place = threshold.cell.place;
    const double low = Amount::parse(threshold.low).value().value;
    const double high = Amount::parse(threshold.high).value().value;
    Json record{{"program", settings.programs[0]},
                {"other_program", study.efficiency ? Json() : Json(settings.programs[1])},
                {"efficiency", study.efficiency ? Json(*study.efficiency) : Json()},
                {"vertices", threshold.cell.result.size},
                {"dim", place.dim},
                {"platform", settings.platforms[place.platform].name},
                {"key", settings.varied[0].key},
                {"value", threshold.found() ? number_json(high) : Json()},
                {"low", number_json(low)},
                {"high", number_json(high)},
                {"below", threshold.below},
                {"above", threshold.above},
                {"trials", settings.trials}};
    for (const auto& [name, label] : place_labels(settings, place)) {
      if (name != settings.varied[0].key) record.emplace(name, label);
    }
    for (const auto& [key, text] : changed_values(settings.platforms[place.platform]))
      record[key] = text;
    record["engine"] = engine_name(settings.engine);
    if (!caveats.empty()) record["caveats"] = caveats;
    records.push_back(record);
  }
  return records;
}

}  // namespace

std::string render_thresholds(const ThresholdStudy& study, Format format) {
  if (format == Format::csv) return records_csv(threshold_records(study));
  if (format != Format::json) return render_table(threshold_table(study), format);
  return json_text({{"schema_version", schema_version},
                    {"timing", "simulated"},
                    {"engine", engine_name(study.scan.settings.engine)},
                    {"settings", table_settings_json(study.scan.settings)},
                    {"thresholds", threshold_records(study)},
                    {"warnings", study_warnings(study.scan)}});
}

}  // namespace cubesim
