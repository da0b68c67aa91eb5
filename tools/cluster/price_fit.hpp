#pragma once

#include <vector>

#include "sim/engines/cluster/rank_log.hpp"

namespace cubesim::cluster {

struct PriceFit {
  std::vector<double> prices;  ///< Seconds, by Operation::index.
  std::vector<int> samples;    ///< How many charged each operation. With none, it has no price.
  double typical_error;        ///< The median of |fitted - measured| / measured.
};

/// The prices, all positive, at which the samples' charges best add up to their times. Operations
/// that the samples cannot tell apart keep the ratio of their `weights`.
PriceFit fit_prices(std::vector<WorkSample> samples, const std::vector<double>& weights);

/// 0 for no values.
double median(std::vector<double> values);

}  // namespace cubesim::cluster
