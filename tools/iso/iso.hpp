// Isoefficiency: the size that keeps an efficiency as the cube grows, simulated beside predicted.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "tools/iso/iso_cube.hpp"
#include "tools/iso/iso_search.hpp"
#include "tools/sweep/sweep.hpp"

namespace cubesim {

struct IsoSettings {
  Cell cell;  ///< Its size and dimension are not used.
  double efficiency = 0.3;
  std::vector<int> dims = {1, 2, 3, 4, 5, 6, 7, 8};  ///< Rising.
  double max_memory = 1 << 30;                       ///< No larger simulation is tried.
};

struct IsoPoint {
  enum class Status {
    reached,
    unreachable,  ///< The efficiency is above the program's ceiling on this cube.
    too_large,    ///< The size is beyond the search's bounds.
    invalid,      ///< The program refuses this cube.
    failed,
  };
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

  int dim = 0;
  Status status = Status::reached;
  std::string reason;  ///< Why it is not reached, or what the search passed over.

  /// The simulation that reached the efficiency, or else the largest one, if there was any.
  double size = unknown;
  double efficiency = unknown;
  double time = unknown;
  double sequential_time = unknown;
  Options chosen;
  bool fits_node_memory = true;
  double ceiling = unknown;            ///< Where it is unreachable.
  double interpolated_size = unknown;  ///< As in SizeFound, where it is reached.

  /// Whether the formula applies to this point. If not, it has no predicted figures, and tests
  /// neither the formula nor the class.
  bool in_range = true;
  SizeFound predicted;                  ///< The same search, by the formula.
  double formula_efficiency = unknown;  ///< The formula's figures at `size`.
  double formula_time = unknown;

  double predicted_size() const { return predicted.reached() ? predicted.size : unknown; }
  bool reached() const { return status == Status::reached; }
};

/// Exponents k of a least-squares fit of work ~ p^k.
struct IsoGrowth {
  int first_dim = 0;
  int last_dim = 0;
  std::optional<double> simulated;
  std::optional<double> formula;
  bool in_range = true;   ///< Of every point that is fitted.
  double log_factor = 0;  ///< What a factor of log p adds to k over these cubes.
  /// What the two classes of Program::isoefficiency come to over the same cubes.
  std::optional<std::pair<double, double>> classes;
};

struct IsoStudy {
  IsoSettings settings;
  int trials = 0;
  std::uint64_t seed = 0;
  std::vector<IsoPoint> points;
  std::optional<IsoGrowth> growth;   ///< Over the upper half of the points; it takes at least two.
  std::vector<IsoPoint> far_points;  ///< By formula alone, on the largest cubes; see far_points().
  RunRemarks remarks;
};

/// "reached", "unreachable", "too_large", "invalid" or "failed".
const char* status_name(IsoPoint::Status status);

IsoStudy run_iso(const IsoSettings& settings, const SweepSettings& sweep);

/// Throws InputError, with the programs' ceilings, if every point is out of reach.
void require_a_reached_point(const std::vector<IsoStudy>& studies);

}  // namespace cubesim
