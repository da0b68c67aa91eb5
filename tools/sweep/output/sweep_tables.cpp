// A study for people to read.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sim/base/units.hpp"
#include "tools/sweep/output/sweep_caveats.hpp"
#include "tools/sweep/output/sweep_grid.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/sweep_lists.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {
namespace {

using Notes = std::vector<std::string>;

std::string memory_mark(const TableSettings& settings, const TableCell& cell, Notes& notes) {
  if (cell.result.fits_node_memory) return "";
  add_once(notes, memory_note(settings.platforms[cell.place.platform]));
  return "*";
}

std::string choice_mark(const Options& chosen, Notes& notes) {
  if (chosen.empty()) return "";
  std::vector<std::string> names;
  std::vector<std::int64_t> values;
  for (const auto& [name, value] : chosen) {
    names.push_back("--" + name);
    values.push_back(value);
  }
  add_once(notes, fmt::format("In parentheses: the fastest {}.", fmt::join(names, ", ")));
  return fmt::format(" ({})", fmt::join(values, ", "));
}

GridEntry unfinished_entry(const TableSettings& settings, const TableCell& cell, Notes& notes) {
  const CellResult& result = cell.result;
  if (result.status == CellResult::Status::invalid) {
    const bool names_it = result.reason.starts_with(cell.program + " ");
    add_once(notes, "n/a: " + (names_it ? "" : cell.program + ": ") + result.reason);
    return {"n/a"};
  }
  const std::string word = result.status == CellResult::Status::failed ? "failed" : "too large";
  add_once(notes, fmt::format("{}: {}: {}", word, describe_cell(settings, cell), result.reason));
  return {word};
}

GridEntry metric_entry(const TableSettings& settings, const TableReading& reading,
                       const TableCell& cell, const Metric& metric, Notes& notes) {
  const TableCell* const baseline = reading.baseline(cell.place);
  if (!cell.result.done()) return unfinished_entry(settings, cell, notes);
  if (baseline != nullptr && !baseline->result.done()) {
    return unfinished_entry(settings, *baseline, notes);
  }
  const std::optional<Spread> value = reading.value(cell, metric);
  if (!value) {
    add_once(notes, metric.needs_baseline() && !(cell.result.mean("sequential_time") > 0)
                        ? "-: " + cell.program + " has no baseline."
                        : "-: the run has no such figure, or it is a quotient by zero.");
    return {"-"};
  }
  const std::string overflow = memory_mark(settings, cell, notes);
  return {metric.text(value->mean), overflow + choice_mark(cell.result.chosen, notes)};
}

void note_best_mixes(const TableStudy& study, const std::string& program, Notes& notes) {
  const int total = study.settings.total_cores;
  if (total > 0) notes.push_back(fmt::format("Columns are nodes x cores, {} cores in all.", total));
  for (const TableCell* const cell : best_mixes(study)) {
    if (cell->program != program) continue;
    const int cores = total >> cell->place.dim;
    notes.push_back(fmt::format("Fastest mix: {}, with {} core{} per node ({}).",
                                describe_cell(study.settings, *cell), cores, cores == 1 ? "" : "s",
                                format_time(cell->result.mean("time"))));
  }
}

Table program_table(const TableStudy& study, const TableReading& reading,
                    const std::string& program, const Metric& metric) {
  Notes notes{describe_trials(study)};
  std::map<TablePlace, GridEntry> entries;
  std::string described = program;
  if (const std::string note = changed_values_note(study.settings.platforms); !note.empty())
    notes.push_back(note);
  for (const TableCell& cell : study.cells) {
    if (!cell.shown || cell.program != program) continue;
    entries[cell.place] = metric_entry(study.settings, reading, cell, metric, notes);
    described = describe_program(study.settings, cell);
    for (const std::string& note : result_notes(program, cell.result)) add_once(notes, note);
  }
  for (const std::string& caveat : program_caveats(study, program)) notes.push_back(caveat);
  if (const std::string caveat = baselines_caveat(study);
      metric.needs_baseline() && !caveat.empty()) {
    notes.push_back(caveat);
  }
  note_best_mixes(study, program, notes);
  Table table = grid_table(study, entries);
  table.title =
      fmt::format("{} on {}: {}", described, platform_names(study.settings), metric.label());
  table.notes = notes;
  return table;
}

Table fastest_table(const TableStudy& study, const TableReading& reading) {
  Notes notes{"In parentheses: the time that it saves over the next fastest."};
  std::map<TablePlace, GridEntry> entries;
  for (const auto& [place, cells] : reading.ranking()) {
    const double least = cells.front()->result.mean("time");
    GridEntry entry{cells.front()->program, memory_mark(study.settings, *cells.front(), notes)};
    for (auto other = cells.begin() + 1; other != cells.end(); ++other) {
      const double time = (*other)->result.mean("time");
      if (time > least) {
        entry.marks += fmt::format(" ({:.1f}%)", 100 * (1 - least / time));
        break;
      }
      entry.text += " = " + (*other)->program;
    }
    entries[place] = entry;
  }
  for (const std::string& program : study.settings.programs) {
    for (const std::string& caveat : program_caveats(study, program)) notes.push_back(caveat);
  }
  Table table = grid_table(study, entries);
  table.title = "The fastest program on " + platform_names(study.settings);
  table.notes = notes;
  return table;
}

Table sizes_table(const TableStudy& study) {
  std::map<TablePlace, GridEntry> entries;
  for (const TableCell& cell : study.cells)
    entries.try_emplace(cell.place, GridEntry{size_text(cell.result.size)});
  const std::string& rule = study.settings.scale;
  Table table = grid_table(study, entries);
  table.title = fmt::format("The size n that keeps {} per node constant",
                            as_real(rule) ? "n^" + rule : "the " + rule);
  return table;
}

}  // namespace

std::vector<Table> study_tables(const TableStudy& study) {
  const TableReading reading(study);
  std::vector<Table> tables;
  for (const std::string& program : study.settings.programs) {
    for (const std::string& metric : study.settings.metrics) {
      tables.push_back(program_table(study, reading, program, reading.metric(metric)));
    }
  }
  if (reading.has_rivals()) tables.push_back(fastest_table(study, reading));
  if (!study.settings.scale.empty()) tables.push_back(sizes_table(study));
  return tables;
}

}  // namespace cubesim
