#include "tools/iso/predict_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/base/units.hpp"
#include "tools/format/records.hpp"
#include "tools/iso/iso_output.hpp"
#include "tools/sweep/metric.hpp"
#include "tools/sweep/output/sweep_words.hpp"

namespace cubesim {
namespace {

bool fits_a_node(const Platform& platform, const PredictedRun& run) {
  return platform.node.memory == 0 ||
         run.cost.node_memory <= static_cast<double>(platform.node.memory);
}

/// With the names that `run` gives the same figures.
Json prediction_record(const PredictionStudy& study) {
  const auto& [cell, run, target, model] = study;
  const Program& program = *cell.program;
  const Platform& platform = cell.platform;
  const Json size = run.size < 0x1p63 ? Json(static_cast<std::int64_t>(run.size)) : Json(run.size);
  const bool knows_memory = run.cost.node_memory > 0;
  return {{"schema_version", schema_version},
          {"program", program.name},
          {"platform", platform.name},
          {"timing", "predicted"},
          {"dim", run.dim},
          {"nodes", std::int64_t{1} << run.dim},
          {"size", size},
          {"vertices", program.takes_graph ? size : Json()},
          {"target_efficiency", target ? Json(*target) : Json()},
          {"time_s", number_json(run.cost.time)},
          {"sequential_time_s", number_json(run.cost.sequential_time)},
          {"speedup", number_json(run.speedup())},
          {"efficiency", number_json(run.efficiency())},
          {"peak_node_memory_bytes", knows_memory ? number_json(run.cost.node_memory) : Json()},
          {"fits_node_memory", knows_memory ? Json(fits_a_node(platform, run)) : Json()},
          {"model", model ? "empirical" : "formula"},
          {"held_out_error", model ? number_json(std::max(model->time.held_out_error,
                                                          model->sequential_time.held_out_error))
                                   : Json()},
          {"generator", program.takes_graph ? Json(cell.generator) : Json()},
          {"checked", model ? Json(model->remarks.checked) : Json()},
          {"relative_speedup", model && model->remarks.baseline == program.name}};
}

Json fitted_figure_json(const FittedFigure& figure) {
  Json terms = Json::array();
  for (const Term& term : figure.sum.terms) {
    terms.push_back({{"coefficient", number_json(term.coefficient)},
                     {"n_power", number_json(term.n_power)},
                     {"p_power", number_json(term.p_power)},
                     {"log_n_power", term.log_n_power},
                     {"log_p_power", term.log_p_power},
                     {"log_n_over_p_power", term.log_share_power}});
  }
  return {{"formula", figure.sum.text()},
          {"terms", terms},
          {"held_out_error", number_json(figure.held_out_error)},
          {"worst_held_out_error", number_json(figure.worst_held_out_error)}};
}

Json model_json(const EmpiricalModel& model) {
  return {{"time_s", fitted_figure_json(model.time)},
          {"sequential_time_s", fitted_figure_json(model.sequential_time)},
          {"peak_node_memory_bytes", fitted_figure_json(model.node_memory)},
          {"poor_fit", model.is_poor()},
          {"runs", model.runs.size()},
          {"held_out_runs", model.held_out_runs},
          {"least_size", model.least.size},
          {"largest_size", model.most.size},
          {"least_dim", model.least.dim},
          {"largest_dim", model.most.dim},
          {"trials", model.trials},
          {"seed", model.seed}};
}

std::string predicted_memory_text(const Platform& platform, const PredictedRun& run) {
  if (run.cost.node_memory <= 0) return "not predicted";
  std::string text = format_bytes(run.cost.node_memory);
  if (fits_a_node(platform, run)) return text;
  return fmt::format("{}, MORE than a node's {}", text, format_bytes(platform.node.memory));
}

std::vector<std::string> prediction_notes(const PredictionStudy& study) {
  const auto& [cell, run, target, model] = study;
  if (!model) {
    const std::string input =
        cell.program->takes_graph
            ? fmt::format(" for a graph of density {:.3g}", run.problem.density)
            : "";
    std::vector<std::string> notes{
        fmt::format("Predicted by the program's cost formula{}, and not simulated.", input),
        changed_values_note({cell.platform})};
    std::erase(notes, "");
    return notes;
  }
  std::vector<std::string> notes = describe_model(cell, *model);
  notes.insert(notes.begin(),
               "Predicted by an empirical model, and not simulated. In seconds, with "
               "logarithms to base 2:");
  if (const auto objection = objection_to_formulas(cell.platform);
      objection && cell.program->cost) {
    notes.push_back(fmt::format("The program's cost formula is not used, as {}.", *objection));
  }
  const double more_nodes = std::ldexp(1, run.dim - model->most.dim);
  const double more_size = run.size / static_cast<double>(model->most.size);
  if (more_nodes > 2 || more_size > 2) {
    notes.push_back(fmt::format(
        "This p is {:.3g} times the largest simulated, and this n {:.3g} times. The error can be "
        "larger so far out.",
        more_nodes, more_size));
  }
  return notes;
}

Table prediction_table(const PredictionStudy& study) {
  const auto& [cell, run, target, model] = study;
  const std::string size = size_text(run.size);
  Table table{.title = fmt::format("{} on {}, dimension {} ({} node{}): predicted{}",
                                   describe_program(cell), cell.platform.name, run.dim,
                                   std::int64_t{1} << run.dim, run.dim == 0 ? "" : "s",
                                   model ? ", empirical" : ""),
              .rows = {{cell.program->takes_graph ? "vertices" : "size",
                        target ? fmt::format("{}, needed for efficiency {}", size, *target) : size},
                       {"time", Metric{"time"}.text(run.cost.time)},
                       {"sequential time", Metric{"time"}.text(run.cost.sequential_time)},
                       {"speedup", Metric{"speedup"}.text(run.speedup())},
                       {"efficiency", Metric{"efficiency"}.text(run.efficiency())},
                       {"peak node memory", predicted_memory_text(cell.platform, run)}},
              .notes = prediction_notes(study),
              .text_columns = 2};
  for (const auto& [name, value] : run.cost.chosen) {
    table.rows.push_back({"fastest with", fmt::format("--{} {}", name, value)});
  }
  return table;
}

}  // namespace

std::string render_prediction(const PredictionStudy& study, Format format) {
  if (format != Format::json && format != Format::csv) {
    return render_table(prediction_table(study), format);
  }
  Json record = prediction_record(study);
  if (format == Format::csv) return records_csv(Json::array({record}));
  record["options"] = options_json(study.run.problem.options, study.run.problem.text_options);
  record["chosen_options"] = study.run.cost.chosen;
  record["empirical"] = study.model ? model_json(*study.model) : Json();
  record["platform_values"] = platform_values_json(study.cell.platform);
  return json_text(record);
}

std::vector<std::string> describe_model(const Cell& cell, const EmpiricalModel& model) {
  std::vector<std::string> lines{
      "time = " + model.time.sum.text(), "sequential time = " + model.sequential_time.sum.text(),
      fmt::format("Fitted to {} runs, at d = {} to {} and n = {} to {}.", model.runs.size(),
                  model.least.dim, model.most.dim, model.least.size, model.most.size)};
  for (std::string& note : describe_simulations(cell, model.trials, model.seed, model.remarks)) {
    lines.push_back(std::move(note));
  }
  lines.push_back(fmt::format(
      "Fitted again without the {} runs at the largest d or n, it missed their time by {:.1f}% "
      "({:.1f}% at worst) and their sequential time by {:.1f}%.",
      model.held_out_runs, 100 * model.time.held_out_error, 100 * model.time.worst_held_out_error,
      100 * model.sequential_time.held_out_error));
  if (model.is_poor()) {
    lines.push_back(
        fmt::format("THE FIT IS POOR: more than {:.0f}% off.", 100 * held_out_tolerance));
  }
  return lines;
}

}  // namespace cubesim
