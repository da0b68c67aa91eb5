#include "tools/cluster/price_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tools/fit/least_squares.hpp"

namespace cubesim::cluster {
namespace {

double priced(const WorkSample& sample, const std::vector<double>& prices) {
  return std::inner_product(sample.counts.begin(), sample.counts.end(), prices.begin(), 0.0);
}

/// Each sample's error is the logarithm of its priced time over its real one. The slopes are along
/// the logarithms of the prices.
FitErrors errors_at(const std::vector<WorkSample>& samples, const std::vector<double>& prices) {
  FitErrors errors;
  for (const WorkSample& sample : samples) {
    // Long samples count for more, but not so much that one slow program sets every price.
    const double weight = std::pow(sample.seconds / samples.back().seconds, 0.25);
    const double time = priced(sample, prices);
    errors.values.push_back(weight * std::log(time / sample.seconds));
    std::vector<double>& slopes = errors.slopes.emplace_back(prices.size());
    for (std::size_t i = 0; i < sample.counts.size(); ++i)
      slopes[i] = weight * sample.counts[i] * prices[i] / time;
  }
  return errors;
}

/// Begins at each operation's weight times the typical instruction, and adds a faint sample at that
/// price. Without it, an operation that is always lost among costlier ones would come out as free.
std::vector<double> best_prices(std::vector<WorkSample> samples, std::vector<double> usual) {
  std::vector<double> times;
  std::vector<double> instructions;
  for (const WorkSample& sample : samples) {
    times.push_back(sample.seconds);
    instructions.push_back(sample.seconds / priced(sample, usual));
  }
  const double faint = median(times) / 1000;
  const double instruction = median(instructions);
  for (std::size_t i = 0; i < usual.size(); ++i) {
    usual[i] *= instruction;
    samples.push_back({faint, std::vector<double>(usual.size())});
    samples.back().counts[i] = faint / usual[i];
  }
  constexpr double start = 20;  // The unknowns are logarithms, shifted so that none nears 0.
  const auto prices_at = [&](std::vector<double> logs) {
    for (std::size_t i = 0; i < logs.size(); ++i) logs[i] = usual[i] * std::exp(logs[i] - start);
    return logs;
  };
  return prices_at(fit_non_negative(
      [&](const std::vector<double>& logs) { return errors_at(samples, prices_at(logs)); },
      std::vector(usual.size(), start)));
}

}  // namespace

double median(std::vector<double> values) {
  if (values.empty()) return 0;
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

PriceFit fit_prices(std::vector<WorkSample> samples, const std::vector<double>& weights) {
  constexpr double least_weight = 1e-3;  // A price that starts at zero would stay there.
  PriceFit fit{weights, std::vector<int>(weights.size())};
  for (double& price : fit.prices) price = std::max(price, least_weight);
  std::erase_if(samples, [&](const WorkSample& sample) {
    return sample.seconds <= 0 || priced(sample, fit.prices) == 0;
  });
  if (!samples.empty()) fit.prices = best_prices(samples, fit.prices);

  std::vector<double> errors;
  for (const WorkSample& sample : samples) {
    errors.push_back(std::abs(priced(sample, fit.prices) / sample.seconds - 1));
    for (std::size_t i = 0; i < sample.counts.size(); ++i) {
      if (sample.counts[i] > 0) ++fit.samples[i];
    }
  }
  fit.typical_error = median(errors);
  return fit;
}

}  // namespace cubesim::cluster
