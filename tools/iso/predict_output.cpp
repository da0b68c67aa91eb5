#include "tools/iso/predict_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "sim/base/units.hpp"
#include "tools/format/records.hpp"
#include "tools/iso/iso_output.hpp"
#include "tools/sweep/metric.hpp"
#include "tools/sweep/output/sweep_words.hpp"

namespace cubesim {
namespace {

/// What every part of the output reads.
struct PredictionStudy {
  const PredictionRequest& request;
  const SweepSettings& sweep;
  const CheckedPrediction& prediction;

  bool is_simulated() const { return prediction.means == CheckedPrediction::Means::simulation; }
  const char* timing() const { return is_simulated() ? "simulated" : "predicted"; }
};

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

bool fits_a_node(const Platform& platform, const PredictedRun& run) {
  return platform.node.memory == 0 ||
         run.cost.node_memory <= static_cast<double>(platform.node.memory);
}

/// With the names that `run` gives the same figures.
Json prediction_record(const PredictionStudy& study, const PredictedRun& run) {
  constexpr std::array means{"formula", "empirical", "simulation"};
  const Cell& cell = study.request.cell;
  const std::optional<double>& target = study.request.efficiency;
  const CheckedPrediction& prediction = study.prediction;
  const std::optional<EmpiricalModel>& model = prediction.model;
  const Program& program = *cell.program;
  const Platform& platform = cell.platform;
  const Json size = run.size < 0x1p63 ? Json(static_cast<std::int64_t>(run.size)) : Json(run.size);
  const bool knows_memory = run.cost.node_memory > 0;
  return {{"schema_version", schema_version},
          {"program", program.name},
          {"platform", platform.name},
          {"timing", study.timing()},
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
          {"model", means.at(static_cast<std::size_t>(prediction.means))},
          {"held_out_error", model ? number_json(model->held_out_error()) : Json()},
          {"generator", program.takes_graph ? Json(cell.generator) : Json()},
          {"checked", model || study.is_simulated() ? Json(prediction.remarks.checked) : Json()},
          {"relative_speedup", prediction.remarks.baseline == program.name},
          {"check_error",
           prediction.check.runs.empty() ? Json() : number_json(prediction.check.error())},
          {"doubt", text_or_null(prediction.doubt)},
          {"formula_not_used", text_or_null(prediction.against_formula)},
          {"engine", engine_name(study.sweep.run.engine)},
          {"caveats", caveats_text(cell, prediction.remarks)}};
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

/// An empirical model's sums, what it was fitted to, and its errors, a sentence each.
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

std::string unused_formula_note(const CheckedPrediction& prediction) {
  if (prediction.against_formula.empty()) return "";
  return fmt::format("The program's cost formula is not used, as {}.", prediction.against_formula);
}

std::vector<std::string> prediction_notes(const PredictionStudy& study, const PredictedRun& run) {
  const auto& [request, sweep, prediction] = study;
  const Program& program = *request.cell.program;
  std::vector<std::string> notes;
  if (study.is_simulated()) {
    notes = describe_simulations(request.cell, sweep.trials, sweep.seed, prediction.remarks);
    notes.emplace_back("This run is quick, so it was simulated in place of a doubtful prediction.");
  } else if (prediction.model) {
    notes = describe_model(request.cell, *prediction.model);
    notes.insert(notes.begin(),
                 "Predicted by an empirical model, and not simulated. In seconds, with "
                 "logarithms to base 2:");
  } else {
    notes = {fmt::format("Predicted by the program's cost formula{}, and not simulated.",
                         program.takes_graph
                             ? fmt::format(" for a graph of density {:.3g}", run.problem.density)
                             : ""),
             program.cost_range ? fmt::format("It holds for {}.", program.cost_range->inputs)
                                : "It does not state the inputs that it holds for.",
             changed_values_note({request.cell.platform})};
  }
  if (prediction.check.passes()) {
    notes.push_back(fmt::format("Checked: it is {}.", prediction.check.text()));
  }
  if (!prediction.is_sound()) {
    notes.push_back(fmt::format("THESE FIGURES MAY BE FAR OFF: {}.", prediction.doubt));
  } else if (prediction.model && prediction.check.doublings > 0) {
    notes.push_back(fmt::format(
        "If its worst error grows by as much with each doubling of n or p, it is {:.1f}% here.",
        100 * expected_error(*prediction.model, prediction.check)));
  }
  notes.push_back(unused_formula_note(prediction));
  std::erase(notes, "");
  return notes;
}

std::string prediction_refusal(const PredictionRequest& request,
                               const CheckedPrediction& prediction) {
  std::vector<std::string> lines;
  if (prediction.model) lines = describe_model(request.cell, *prediction.model);
  lines.insert(lines.begin(),
               {fmt::format("{} cannot be predicted to within {:.0f}% here: {}.",
                            request.cell.program->name, 100 * held_out_tolerance, prediction.doubt),
                unused_formula_note(prediction)});
  std::erase(lines, "");
  return fmt::format(
      "{}\nSimulate it with `{}`; or try {}other --fit-sizes and --fit-dims, or more --trials.",
      fmt::join(lines, "\n  "), request.efficiency ? "iso" : "run",
      request.empirical ? "" : "--empirical, with ");
}

Table prediction_table(const PredictionStudy& study, const PredictedRun& run) {
  const Cell& cell = study.request.cell;
  const std::optional<double>& target = study.request.efficiency;
  const std::string size = size_text(run.size);
  Table table{.title = fmt::format("{} on {}, dimension {} ({} node{}): {}{}",
                                   describe_program(cell), cell.platform.name, run.dim,
                                   std::int64_t{1} << run.dim, run.dim == 0 ? "" : "s",
                                   study.timing(), study.prediction.model ? ", empirical" : ""),
              .rows = {{cell.program->takes_graph ? "vertices" : "size",
                        target ? fmt::format("{}, needed for efficiency {}", size, *target) : size},
                       {"time", Metric{"time"}.text(run.cost.time)},
                       {"sequential time", Metric{"time"}.text(run.cost.sequential_time)},
                       {"speedup", Metric{"speedup"}.text(run.speedup())},
                       {"efficiency", Metric{"efficiency"}.text(run.efficiency())},
                       {"peak node memory", predicted_memory_text(cell.platform, run)}},
              .notes = prediction_notes(study, run),
              .text_columns = 2};
  for (const auto& [name, value] : run.cost.chosen) {
    table.rows.push_back({"fastest with", fmt::format("--{} {}", name, value)});
  }
  return table;
}

}  // namespace

std::string render_prediction(const PredictionRequest& request, const SweepSettings& sweep,
                              const CheckedPrediction& prediction, Format format) {
  if (!prediction.run) throw RunError(prediction_refusal(request, prediction));
  const PredictedRun& run = *prediction.run;
  const PredictionStudy study{request, sweep, prediction};
  if (format != Format::json && format != Format::csv) {
    return render_table(prediction_table(study, run), format);
  }
  Json record = prediction_record(study, run);
  if (format == Format::csv) return records_csv(Json::array({record}));
  record["options"] = options_json(run.problem.options, run.problem.text_options);
  record["chosen_options"] = run.cost.chosen;
  record["empirical"] = prediction.model ? model_json(*prediction.model) : Json();
  record["check_runs"] = Json::array();
  for (const auto& [size, dim, error] : prediction.check.runs) {
    record["check_runs"].push_back(
        {{"size", static_cast<std::int64_t>(size)}, {"dim", dim}, {"error", number_json(error)}});
  }
  record["platform_values"] = platform_values_json(request.cell.platform);
  return json_text(record);
}

}  // namespace cubesim
