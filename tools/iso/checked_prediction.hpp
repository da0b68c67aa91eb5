// The figures of one run by the best means that simulation bears out, or why there are none.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/iso/empirical.hpp"
#include "tools/iso/predict.hpp"
#include "tools/iso/quick_runs.hpp"

namespace cubesim {

struct PredictionRequest {
  Cell cell;  ///< Its size and dimension are not used.
  int dim = 0;
  double size = max_predicted_size;
  std::optional<double> efficiency;  ///< If set, the size is the one that gives it.

  bool empirical = false;  ///< Use an empirical model and nothing else.
  /// The runs to fit a model to. If empty, the defaults.
  std::vector<std::int64_t> fit_sizes;
  std::vector<int> fit_dims;
};

struct CheckedPrediction {
  enum class Means { formula, empirical, simulation };

  Means means = Means::formula;
  /// It may be there in spite of a doubt, if it comes from the only means that the program or the
  /// request allows.
  std::optional<PredictedRun> run;
  /// Why the figures may be more than held_out_tolerance off, or why there are none.
  std::string doubt;

  PredictionCheck check;                ///< Of the formula or the model that gave the figures.
  std::string against_formula;          ///< Why the program's formula is not used.
  std::optional<EmpiricalModel> model;  ///< If that is the means.
  RunRemarks remarks;                   ///< On the runs of a model or a simulation.

  bool is_sound() const { return doubt.empty(); }
};

/// A model's worst error so far, and as much again for each doubling beyond its check.
double expected_error(const EmpiricalModel& model, const PredictionCheck& check);

/// Tries the program's formula, a quick simulation and an empirical model. Throws InputError if the
/// program refuses the run or cannot reach the efficiency, and RunError if it fails.
CheckedPrediction checked_prediction(const PredictionRequest& request, const SweepSettings& sweep);

}  // namespace cubesim
