// The simulations that are quick enough for a prediction to rest on, and to be checked against.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/iso/iso_cube.hpp"
#include "tools/iso/predict.hpp"

namespace cubesim {

/// A formula or a model, set beside simulations of the same kind of input.
struct PredictionCheck {
  struct Run {
    double size;
    int dim;
    double error;  ///< In the time or the efficiency, whichever is worse.
  };
  std::vector<Run> runs;  ///< The one on the largest cube is first.
  std::string failure;    ///< Why there are none.
  double doublings = 0;   ///< Of n or of p, from the first run to the one that is predicted.

  double error() const;
  bool passes() const { return !runs.empty() && error() <= formula_tolerance; }
  /// "0.3% off a simulation at n = 1024, d = 7, and 0.1% off at n = 1024, d = 1".
  std::string text() const;
};

/// The largest size in the program's table, or a graph of half a million vertices and edges.
double quick_size(const Cell& cell);

class QuickRuns {
 public:
  /// Where a check should stay.
  struct Bounds {
    int least_dim;
    int most_dim;
    double most_size;
  };

  QuickRuns(const Cell& cell, const SweepSettings& sweep);

  bool is_quick(double size, int dim);
  /// Each run is simulated once. Throws RunError.
  const CellResult& simulate(double size, int dim) { return cube(dim).simulate(size); }

  /// Simulates the run of this size and dimension, scaled down at the same n/p. If the bounds allow
  /// either that n/p or the largest cube but not both, it simulates one run for each.
  PredictionCheck check(const Predictor& predictor, double size, int dim, const Bounds& bounds);

 private:
  CubeSimulations& cube(int dim);
  std::optional<double> quick_from(double size, int dim);

  const Cell& cell_;
  const SweepSettings& sweep_;
  double quick_size_;
  std::map<int, CubeSimulations> cubes_;
};

}  // namespace cubesim
