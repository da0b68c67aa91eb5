#pragma once

#include <string>

#include "tools/format/table.hpp"
#include "tools/iso/checked_prediction.hpp"

namespace cubesim {

/// With its means, its check and any doubt, in every format. Throws RunError, with the reasons and
/// the cure, if the prediction has no figures.
std::string render_prediction(const PredictionRequest& request, const SweepSettings& sweep,
                              const CheckedPrediction& prediction, Format format);

}  // namespace cubesim
