#include "tools/iso/checked_prediction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tools/sweep/sweep_trial.hpp"

namespace cubesim {
namespace {

using Means = CheckedPrediction::Means;

/// A formula is checked on up to 128 nodes, at up to four times the program's default size, so that
/// it still answers at once. A model is checked on up to 16 times the nodes that it was fitted on.
constexpr int formula_check_dim = 7;
constexpr double formula_check_sizes = 4;
constexpr int model_check_dims = 4;

/// As in `run`, a mesh has the size nearest to the one asked for.
double size_as_run(const Cell& cell, double size) {
  if (!cell.program->takes_graph || size > 2e9) return size;
  return GeneratorSpec::parse(cell.generator).with_vertices(std::llround(size)).estimate().vertices;
}

std::string model_doubt(const EmpiricalModel& model, const PredictionCheck& check) {
  if (model.is_poor()) return "the empirical model fits too poorly";
  if (!check.passes()) return "the empirical model is " + check.text();
  if (expected_error(model, check) <= held_out_tolerance) return "";
  return fmt::format(
      "the empirical model is up to {:.1f}% off so far, which may grow to {:.0f}% this far from "
      "its check",
      100 * std::max(check.error(), model.held_out_error()), 100 * expected_error(model, check));
}

class PredictionChooser {
 public:
  PredictionChooser(const PredictionRequest& request, const SweepSettings& sweep)
      : request_(request),
        program_(*request.cell.program),
        sweep_(sweep),
        size_(size_as_run(request.cell, request.size)),
        quick_(request.cell, sweep) {}

  CheckedPrediction choose() {
    if (program_.cost) {
      against_formula_ = objection_to_formulas(request_.cell.platform).value_or("");
    }
    if (program_.cost && !request_.empirical && against_formula_.empty()) {
      if (auto prediction = by_formula()) return *prediction;
      if (auto simulated = by_simulation()) return *simulated;
    }
    CheckedPrediction prediction = by_model();
    return prediction.is_sound() ? prediction : by_simulation().value_or(prediction);
  }

 private:
  std::optional<CheckedPrediction> by_formula() {
    const Predictor predictor(request_.cell);
    const double size = size_by(predictor);
    const double most_size =
        std::min(quick_size(request_.cell),
                 formula_check_sizes * static_cast<double>(program_.default_size));
    CheckedPrediction prediction{
        .check = quick_.check(predictor, size, request_.dim, {1, formula_check_dim, most_size})};
    const PredictionCheck& check = prediction.check;
    if (program_.cost_range && !predictor.holds_at(size, request_.dim)) {
      against_formula_ = fmt::format("it holds only for {}; on this kind of input it is {}",
                                     program_.cost_range->inputs, check.text());
      return std::nullopt;
    }
    if (program_.cost_range && !check.runs.empty() && !check.passes()) {
      against_formula_ = "it is " + check.text();
      return std::nullopt;
    }
    if (!check.passes()) prediction.doubt = "the formula is " + check.text();
    prediction.run = run_by(predictor, prediction.doubt);
    return prediction;
  }

  std::optional<CheckedPrediction> by_simulation() {
    if (request_.empirical || request_.efficiency || !quick_.is_quick(size_, request_.dim)) {
      return std::nullopt;
    }
    const CellResult& result = quick_.simulate(size_, request_.dim);
    Cell cell = request_.cell;
    cell.size = result.size;
    cell.dim = request_.dim;
    const Prediction figures{result.mean("time"), result.mean("sequential_time"),
                             result.figures.at("memory").max, result.chosen};
    const PredictedRun run{size_, cell.dim, plan_cell(cell).problem, figures};
    CheckedPrediction simulated{
        .means = Means::simulation, .run = run, .against_formula = against_formula_};
    simulated.remarks.add(result);
    return simulated;
  }

  CheckedPrediction by_model() {
    CheckedPrediction prediction{.means = Means::empirical, .against_formula = against_formula_};
    const bool stands_in = program_.cost && !request_.empirical;
    try {
      prediction.model = fit_empirical_model(
          request_.cell,
          request_.fit_sizes.empty() ? default_model_sizes(request_.cell, size_)
                                     : request_.fit_sizes,
          request_.fit_dims.empty() ? default_model_dims(request_.dim) : request_.fit_dims, sweep_);
    } catch (const InputError& error) {
      if (!stands_in) throw;
      prediction.doubt = error.what();
      return prediction;
    }
    const EmpiricalModel& model = *prediction.model;
    prediction.remarks = model.remarks;

    const Program with_model = model.as_formula_of(program_);
    Cell cell = request_.cell;
    cell.program = &with_model;
    const Predictor predictor(cell);
    const double size = size_by(predictor);
    prediction.check = quick_.check(
        predictor, size, request_.dim,
        {model.least.dim, model.most.dim + model_check_dims, static_cast<double>(model.most.size)});
    prediction.doubt = model_doubt(model, prediction.check);

    const bool has_missed =
        model.is_poor() || (!request_.empirical && prediction.check.error() > held_out_tolerance);
    if (prediction.is_sound() ||
        (!stands_in && (!has_missed || model.covers(size, request_.dim)))) {
      prediction.run = run_by(predictor, prediction.doubt);
    }
    return prediction;
  }

  /// For an efficiency out of reach, the largest size tried.
  double size_by(const Predictor& predictor) const {
    if (request_.efficiency) {
      const SizeFound found = predictor.size_for(*request_.efficiency, request_.dim);
      if (found.status != SizeFound::Status::refused) return found.size;
    }
    return run_by(predictor).size;
  }

  PredictedRun run_by(const Predictor& predictor, const std::string& doubt = "") const {
    if (!request_.efficiency) return predictor.at(size_, request_.dim);
    try {
      return predictor.reaching(*request_.efficiency, request_.dim);
    } catch (const InputError& ceiling) {
      if (doubt.empty()) throw;
      throw InputError(fmt::format("{}. That may be far off: {}", ceiling.what(), doubt));
    }
  }

  const PredictionRequest& request_;
  const Program& program_;
  const SweepSettings& sweep_;
  double size_;
  QuickRuns quick_;
  std::string against_formula_;
};

}  // namespace

double expected_error(const EmpiricalModel& model, const PredictionCheck& check) {
  return std::max(check.error(), model.held_out_error()) * (1 + check.doublings);
}

CheckedPrediction checked_prediction(const PredictionRequest& request, const SweepSettings& sweep) {
  return PredictionChooser(request, sweep).choose();
}

}  // namespace cubesim
