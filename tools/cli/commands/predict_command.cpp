#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "sim/api/cube.hpp"
#include "sim/base/text.hpp"
#include "sim/engines/simulate.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/iso_flags.hpp"
#include "tools/cli/flags/program_flags.hpp"
#include "tools/cli/flags/study_flags.hpp"
#include "tools/iso/predict_output.hpp"

namespace cubesim {
namespace {

double predicted_size_from(const Arguments& arguments, const Program& program,
                           const Options& options) {
  if (!arguments.has("size")) {
    const auto given = options.find(program.size_option);
    return static_cast<double>(given == options.end() ? program.default_size : given->second);
  }
  const double size = arguments.real("size");
  if (size < 1 || size > max_predicted_size || size != std::floor(size)) {
    throw InputError(fmt::format("--size: {} is not a whole number from 1 to {}",
                                 excerpt(arguments.text("size")), max_predicted_size));
  }
  return size;
}

void read_model_flags(const Arguments& arguments, PredictionRequest& request) {
  const Cell& cell = request.cell;
  request.empirical = arguments.has("empirical");
  if (cell.program->cost && !request.empirical && !objection_to_formulas(cell.platform)) {
    for (const char* const flag : {"fit-sizes", "fit-dims"}) {
      if (!arguments.has(flag)) continue;
      throw InputError(fmt::format("--{}: {} has a cost formula; add --empirical to fit a model",
                                   flag, cell.program->name));
    }
  }
  if (arguments.has("fit-sizes")) {
    request.fit_sizes =
        arguments.integers("fit-sizes", 1, std::numeric_limits<std::int32_t>::max());
  }
  if (arguments.has("fit-dims")) {
    const std::vector<std::int64_t> given = arguments.integers("fit-dims", 0, max_simulated_dim);
    request.fit_dims.assign(given.begin(), given.end());
  }
}

int predict_run(const Arguments& arguments) {
  const Format format = format_from(arguments);
  check_study_files(arguments);
  const Program& program = program_from(arguments);
  const Cell cell = unsized_cells_from(arguments, {&program}, "`predict` takes --size").front();
  const auto dim = static_cast<int>(arguments.integer("dim", 0, max_predicted_dim));

  std::vector<std::string> sizing{"size", "efficiency", program.size_option};
  std::erase_if(sizing, [&](const std::string& flag) { return !arguments.has(flag); });
  if (sizing.size() > 1) {
    throw InputError(
        fmt::format("--{} and --{} both decide the size; give one", sizing[0], sizing[1]));
  }

  PredictionRequest request{cell, dim};
  if (arguments.has("efficiency")) {
    request.efficiency = efficiency_from(arguments);
  } else {
    request.size = predicted_size_from(arguments, program, cell.options);
  }
  read_model_flags(arguments, request);

  const SweepSettings sweep = trial_settings_from(arguments, cell, simulate, "predict");
  const CheckedPrediction prediction = checked_prediction(request, sweep);
  print_warnings(prediction.remarks);
  emit(arguments, render_prediction(request, sweep, prediction, format));
  return 0;
}

}  // namespace

Command predict_command() {
  return {
      "predict",
      "PROGRAM",
      "Predict time, efficiency and memory on any cube, by a cost formula or a fitted model",
      "cubesim predict stripes --size 1000000 --dim 20",
      Flags{{"dim", "D", "the cube's dimension, up to 62", "10"},
            {"size", "N", "the size of the input, such as 4096 or 1e12"},
            {"efficiency", "E", "in place of --size, find the size that gives this efficiency"},
            {"empirical", "", "fit a model to small simulations, even if there is a cost formula"},
            {"fit-dims", "LIST", "the cubes to fit it to (default: five, up to --dim or 8)"},
            {"fit-sizes", "LIST",
             "the sizes to fit it to (default: seven, up to --size if that is quick)"},
            {"trials", "N",
             "seeded inputs for each run that a prediction is fitted to or checked by", "3"}} +
          unsized_input_flags() + program_flags() + platform_flags() + engine_flags() +
          jobs_flags() + output_flags(),
      predict_run};
}

}  // namespace cubesim
