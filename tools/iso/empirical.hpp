// A prediction for a program without a cost formula: sums of terms, fitted to small simulations.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "tools/iso/iso_cube.hpp"
#include "tools/iso/term_sum.hpp"
#include "tools/sweep/sweep.hpp"

namespace cubesim {

/// A fit is poor if it misses the held-out runs by more than the method aims at.
inline constexpr double held_out_tolerance = 0.15;

/// One figure's sum of terms, and how the method did on runs that it had not seen: it was repeated
/// without the largest cube and the largest size, and then predicted those.
struct FittedFigure {
  TermSum sum;
  double held_out_error = 0;  ///< The root mean square, as a part of the simulated figure.
  double worst_held_out_error = 0;

  bool is_poor() const { return !(held_out_error <= held_out_tolerance); }
};

struct EmpiricalModel {
  FittedFigure time;
  FittedFigure sequential_time;
  FittedFigure node_memory;

  /// What was simulated.
  std::vector<GridPoint> runs;
  int held_out_runs = 0;
  GridPoint least{};
  GridPoint most{};
  int trials = 0;
  std::uint64_t seed = 0;
  RunRemarks remarks;

  bool is_poor() const { return time.is_poor() || sequential_time.is_poor(); }
  double held_out_error() const {
    return std::max(time.held_out_error, sequential_time.held_out_error);
  }
  bool covers(double size, int dim) const;
  /// `program` with this model as its cost formula. A poor fit of the memory is left out.
  Program as_formula_of(Program program) const;
};

/// Five cubes, up to `dim` or to the largest that is quick to simulate.
std::vector<int> default_model_dims(int dim);

/// Seven sizes, up to `size` or to the largest that is quick to simulate.
std::vector<std::int64_t> default_model_sizes(const Cell& cell, double size);

/// Simulates `cell` on each cube at each size, or at the next larger that the program takes. Throws
/// InputError if that makes too few runs, and RunError if one fails.
EmpiricalModel fit_empirical_model(const Cell& cell, const std::vector<std::int64_t>& sizes,
                                   const std::vector<int>& dims, const SweepSettings& sweep);

}  // namespace cubesim
