// Fits a platform's values to measurements, by simulation.
#pragma once

#include <string>
#include <vector>

#include "tools/calibrate/measurements.hpp"

namespace cubesim {

struct FittedValue {
  std::string key;
  double start = 0;
  double value = 0;
  double standard_error = 0;  ///< Not a number if the measurements do not fix the value.

  /// Every value that can be fitted is a time, but for the speeds.
  bool is_time() const { return !key.ends_with("speed"); }
};

struct Residual {
  Measurement measurement;
  double simulated = 0;
  bool held_out = false;

  double error() const { return simulated - measurement.value; }
};

struct Calibration {
  Platform platform;  ///< With the fitted values, marked as such.
  std::string measurements;
  std::vector<FittedValue> values;
  std::vector<Residual> residuals;  ///< In the order of the measurements.
  std::vector<std::string> warnings;
  Engine engine = Engine::fast;
};

/// The keys that `names` stand for, where "row_probe" or "startup" will do for a whole key. With no
/// names: the values marked as fitted, or else the operations priced by name and not published.
/// Throws InputError.
std::vector<std::string> free_keys(const Platform& platform, const std::vector<std::string>& names);

/// Minimises the sum of squared errors over the values of `keys`. The search does not start from
/// `platform`'s values of them, which stay only if it finds none better. An error counts as it is
/// for an efficiency, over p for a speedup, and as a fraction of the measured time for the rest.
/// Rows marked in `held_out` are only predicted, and so are ratios of two times if there is
/// anything else to fit. Throws InputError or RunError.
Calibration calibrate(const Platform& platform, const std::vector<std::string>& keys,
                      const Measurements& measurements, std::vector<bool> held_out,
                      const SweepSettings& settings);

}  // namespace cubesim
