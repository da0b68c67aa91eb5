// What a program's cost formula says of any size and any cube, without simulating.
#pragma once

#include <optional>
#include <string>

#include "programs/core/program.hpp"
#include "sim/platform/prices.hpp"
#include "tools/iso/iso_search.hpp"
#include "tools/sweep/sweep.hpp"

namespace cubesim {

inline constexpr int max_predicted_dim = 62;
inline constexpr double max_predicted_size = 1e40;
/// Below this size, rounding and chance count for more than the kind of input.
inline constexpr double least_telling_size = 64;
/// Twice what the built-in formulas promise on large cubes, as a formula is roughest at small n.
inline constexpr double formula_tolerance = 0.10;

struct PredictedRun {
  double size = 0;
  int dim = 0;
  Problem problem;  ///< With its options and its density.
  Prediction cost;

  /// Not a number when the run would take no time.
  double speedup() const;
  double efficiency() const;
};

class Predictor {
 public:
  /// For the cell's program, which has a cost formula, with its platform, options and generator.
  explicit Predictor(const Cell& cell);

  /// Throws InputError if the program refuses the size, the dimension or an option.
  PredictedRun at(double size, int dim) const;

  /// Whether the program takes the run, and its formula's range contains it.
  bool holds_at(double size, int dim) const;

  SizeFound size_for(double efficiency, int dim) const;
  /// The same to six digits, with no search for a smaller size. That is quicker on large cubes.
  SizeFound rough_size_for(double efficiency, int dim) const;

  /// The run at size_for. Throws InputError, with the ceiling, if there is no such size.
  PredictedRun reaching(double efficiency, int dim) const;

 private:
  SizeSearch search_for(double efficiency, int dim) const;
  Problem problem_of(double size, int dim) const;
  /// A formula that reads Problem::size would answer for the wrong n beyond its range.
  bool takes_any_size(int dim) const;

  Program program_;
  Prices prices_;
  Options options_;
  TextOptions text_options_;
  /// A generator keeps either its density or its degree as n grows. The other is 0.
  double density_ = 0;
  double degree_ = 0;
  mutable std::optional<bool> reads_beyond_size_;
};

/// Why no cost formula or class holds on a platform, if none does. They assume that nodes are
/// alike, and that neighbours in the cube share a link.
std::optional<std::string> objection_to_formulas(const Platform& platform);

/// As a part of the simulated figure. It is infinite if only one of the two is a number.
double relative_error(double predicted, double simulated);

/// Every digit of a size up to 2^63, and six above that.
std::string size_text(double size);

/// Why a search by formula found no size, with the ceiling. `found` is at a ceiling or a limit.
std::string predicted_shortfall(const SizeFound& found);

}  // namespace cubesim
