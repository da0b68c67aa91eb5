#include "tools/iso/iso_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "tools/iso/iso_check.hpp"
#include "tools/iso/iso_growth.hpp"
#include "tools/iso/predict.hpp"
#include "tools/sweep/metric.hpp"
#include "tools/sweep/output/sweep_words.hpp"

namespace cubesim {
namespace {

std::string size_or_dash(double size) { return std::isfinite(size) ? size_text(size) : "-"; }

std::string found_text(const IsoPoint& point) {
  if (point.status == IsoPoint::Status::invalid) return "n/a";
  if (point.status == IsoPoint::Status::too_large) return "too large";
  if (!point.reached()) return status_name(point.status);
  return (point.fits_node_memory ? "" : "* ") + size_text(point.size);
}

std::string describe_growth(const IsoStudy& study) {
  const std::optional<Isoefficiency>& classes = study.settings.cell.program->isoefficiency;
  return fmt::format("Over d = {} to {}, the work, {}, grows as p^{:.2f}.", study.growth->first_dim,
                     study.growth->last_dim, classes ? work_text(*classes) : "the sequential time",
                     *study.growth->simulated);
}

std::string describe_verdict(const IsoVerdict& verdict) {
  constexpr std::array words{"Agrees", "DISAGREES", "Not tested"};
  return fmt::format("{} ({}): {}.", words.at(static_cast<std::size_t>(verdict.outcome)),
                     verdict.name, verdict.detail);
}

std::vector<std::string> trial_notes(const IsoStudy& study) {
  std::vector<std::string> notes =
      describe_simulations(study.settings.cell, study.trials, study.seed, study.remarks);
  if (const auto objection = objection_to_formulas(study.settings.cell.platform)) {
    notes.push_back(fmt::format("No formula or class is used, as {}.", *objection));
  }
  const auto overflows = [](const IsoPoint& one) { return one.reached() && !one.fits_node_memory; };
  if (std::any_of(study.points.begin(), study.points.end(), overflows)) {
    notes.push_back(memory_note(study.settings.cell.platform));
  }
  return notes;
}

/// One note for all the cubes that are out of range for the same reason.
std::vector<std::string> range_notes(const IsoStudy& study) {
  std::map<std::string, std::vector<int>> cubes;
  for (const IsoPoint& point : study.points) {
    if (!point.in_range) cubes[describe_range(study, point)].push_back(point.dim);
  }
  std::vector<std::string> notes;
  notes.reserve(cubes.size());
  for (const auto& [reason, dims] : cubes) {
    notes.push_back(fmt::format("At d = {}: {}.", fmt::join(dims, ", "), reason));
  }
  return notes;
}

std::vector<std::string> point_notes(const IsoStudy& study) {
  std::vector<std::string> notes = range_notes(study);
  for (const IsoPoint& point : study.points) {
    if (point.reason.empty()) continue;
    notes.push_back(fmt::format("At d = {}: {}", point.dim, point.reason));
  }
  return notes;
}

std::vector<std::string> iso_notes(const IsoStudy& study) {
  std::vector<std::string> notes = trial_notes(study);
  for (const std::string& note : point_notes(study)) notes.push_back(note);
  if (study.growth) notes.push_back(describe_growth(study));
  for (const IsoVerdict& verdict : check_iso(study)) notes.push_back(describe_verdict(verdict));
  return notes;
}

/// One word for all of a study's verdicts.
std::string check_text(const std::vector<IsoVerdict>& verdicts) {
  const auto count = [&](IsoVerdict::Outcome outcome) {
    return std::count_if(verdicts.begin(), verdicts.end(),
                         [&](const IsoVerdict& verdict) { return verdict.outcome == outcome; });
  };
  if (count(IsoVerdict::Outcome::disagrees) > 0) return "DISAGREES";
  if (count(IsoVerdict::Outcome::agrees) == 0) return "not tested";
  return count(IsoVerdict::Outcome::not_tested) == 0 ? "agrees" : "agrees in part";
}

/// A program's simulated sizes, and below them the predicted ones.
void add_comparison_rows(Table& table, const IsoStudy& study) {
  const Program& program = *study.settings.cell.program;
  const IsoGrowth growth = study.growth.value_or(IsoGrowth{});
  const auto exponent = [](std::optional<double> power) {
    return power ? fmt::format("p^{:.2f}", *power) : "-";
  };
  std::vector<std::string> simulated{
      describe_program(study.settings.cell),
      program.isoefficiency ? class_text(*program.isoefficiency) : "-",
      check_text(check_iso(study)), "simulated", exponent(growth.simulated)};
  std::vector<std::string> predicted{"", "", "", "predicted", exponent(growth.formula)};
  for (const IsoPoint& point : study.points) {
    simulated.push_back(found_text(point));
    predicted.push_back(size_or_dash(point.predicted_size()));
  }
  table.rows.push_back(std::move(simulated));
  if (program.cost) table.rows.push_back(std::move(predicted));
}

/// Which cubes each figure and verdict comes from. What all programs share is said once.
std::vector<std::string> comparison_notes(const std::vector<IsoStudy>& studies) {
  std::vector<std::pair<std::string, std::vector<std::string>>> said;
  for (const IsoStudy& study : studies) {
    std::vector<std::string> notes = trial_notes(study);
    for (const std::string& note : point_notes(study)) notes.push_back(note);
    if (study.growth) {
      notes.push_back(fmt::format("The growth of the work is fitted over d = {} to {}.",
                                  study.growth->first_dim, study.growth->last_dim));
    }
    for (const IsoVerdict& verdict : check_iso(study)) {
      notes.push_back(verdict.outcome != IsoVerdict::Outcome::agrees
                          ? describe_verdict(verdict)
                          : fmt::format("Agrees ({}): for efficiency {} at d = {} to {}.",
                                        verdict.name, study.settings.efficiency, verdict.first_dim,
                                        verdict.last_dim));
    }
    for (const std::string& note : notes) {
      auto same = std::find_if(said.begin(), said.end(),
                               [&](const auto& known) { return known.first == note; });
      if (same == said.end()) same = said.insert(same, {note, {}});
      same->second.push_back(study.settings.cell.program->name);
    }
  }
  std::vector<std::string> notes;
  for (const auto& [note, programs] : said) {
    const bool of_all = programs.size() == studies.size();
    notes.push_back(of_all ? note : fmt::format("[{}] {}", fmt::join(programs, ", "), note));
  }
  return notes;
}

}  // namespace

std::string describe_program(const Cell& cell) {
  return program_with_options(cell.program->name, cell.options, cell.text_options);
}

std::string describe_range(const IsoStudy& study, const IsoPoint& point) {
  const std::optional<CostRange>& range = study.settings.cell.program->cost_range;
  const bool below_p = point.size < std::exp2(point.dim);
  return "not predicted and not tested, as " +
         (below_p || !range ? "n is below p" : "the formula holds only for " + range->inputs);
}

std::vector<std::string> describe_simulations(const Cell& cell, int trials, std::uint64_t seed,
                                              const RunRemarks& remarks) {
  std::vector<std::string> notes{
      describe_trials(trials, cell.program->takes_graph ? cell.generator : "", seed) + " " +
      engine_note(remarks.engine)};
  const CellResult all{.checked = remarks.checked, .baseline = remarks.baseline};
  for (const std::string& note : result_notes(cell.program->name, all)) notes.push_back(note);
  notes.push_back(changed_values_note({cell.platform}));
  for (const std::string& caveat :
       remarks.usage.caveats(cell.program->name, changed_keys(cell.platform))) {
    notes.push_back(caveat);
  }
  std::erase(notes, "");
  return notes;
}

Table iso_comparison(const std::vector<IsoStudy>& studies) {
  const IsoSettings& first = studies.front().settings;
  Table table{.title = fmt::format("The size n that gives efficiency {} on {}", first.efficiency,
                                   first.cell.platform.name),
              .header = {"program", "class", "check", "", "growth"},
              .notes = comparison_notes(studies),
              .text_columns = 4};
  for (const int dim : first.dims) table.header.push_back(fmt::format("d = {}", dim));
  for (const IsoStudy& study : studies) add_comparison_rows(table, study);
  return table;
}

Table iso_table(const IsoStudy& study) {
  const Cell& cell = study.settings.cell;
  const bool predicts = static_cast<bool>(cell.program->cost);
  const bool chooses = std::any_of(study.points.begin(), study.points.end(),
                                   [](const IsoPoint& point) { return !point.chosen.empty(); });
  Table table{
      .title = fmt::format("{} on {}: the size n that gives efficiency {}", describe_program(cell),
                           cell.platform.name, study.settings.efficiency),
      .header = {"d", "p", "simulated n"},
      .notes = iso_notes(study),
      .text_columns = 0};
  if (predicts) table.header.emplace_back("predicted n");
  table.header.emplace_back("efficiency");
  if (predicts) table.header.emplace_back("predicted at that n");
  if (chooses) table.header.emplace_back("fastest with");

  for (const IsoPoint& point : study.points) {
    const auto efficiency_text = [&](double value) {
      return point.reached() ? Metric{"efficiency"}.text(value) : "-";
    };
    std::vector<std::string> row{std::to_string(point.dim),
                                 std::to_string(std::int64_t{1} << point.dim), found_text(point)};
    if (predicts) row.push_back(size_or_dash(point.predicted_size()));
    row.push_back(efficiency_text(point.efficiency));
    if (predicts) row.push_back(efficiency_text(point.formula_efficiency));
    if (chooses && point.reached()) row.push_back(program_with_options("", point.chosen));
    table.rows.push_back(std::move(row));
  }
  return table;
}

Plot iso_plot(const std::vector<IsoStudy>& studies) {
  const IsoSettings& first = studies.front().settings;
  Panel panel{fmt::format("The size that gives efficiency {} on {}", first.efficiency,
                          first.cell.platform.name),
              {"nodes p", Axis::Scale::log2},
              {"size n", Axis::Scale::log2}};
  const bool alone = studies.size() == 1;
  for (int colour = 0; colour < std::ssize(studies); ++colour) {
    const IsoStudy& study = studies[colour];
    const Program& program = *study.settings.cell.program;
    const bool predicts = std::any_of(study.points.begin(), study.points.end(),
                                      [](const IsoPoint& one) { return one.predicted.reached(); });
    // A line through the simulated points would hide a good prediction.
    Series simulated{alone ? program.name + ", simulated" : program.name,
                     {},
                     predicts ? Series::Style::points : Series::Style::line,
                     colour};
    Series predicted{alone ? program.name + ", predicted" : "", {}, Series::Style::dashed, colour};
    for (const IsoPoint& point : study.points) {
      if (point.reached()) simulated.points.push_back({std::ldexp(1, point.dim), point.size});
      predicted.points.push_back({std::ldexp(1, point.dim), point.predicted_size()});
    }
    panel.series.push_back(simulated);
    if (predicts) panel.series.push_back(predicted);
  }
  std::vector<std::string> notes;
  for (const IsoStudy& study : studies) {
    for (const std::string& note :
         describe_simulations(study.settings.cell, study.trials, study.seed, study.remarks)) {
      if (std::count(notes.begin(), notes.end(), note) == 0) notes.push_back(note);
    }
    for (const IsoVerdict& verdict : check_iso(study)) {
      if (verdict.name != "formula" || verdict.outcome != IsoVerdict::Outcome::disagrees) continue;
      notes.push_back(fmt::format("The formula of {} DISAGREES with simulation.",
                                  study.settings.cell.program->name));
    }
  }
  if (!alone) notes.emplace_back("Marks are simulated, and dashed lines predicted.");
  return {.panels = {panel}, .note = fmt::format("{}", fmt::join(notes, " "))};
}

}  // namespace cubesim
