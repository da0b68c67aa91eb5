#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/iso/iso_search.hpp"
#include "tools/sweep/usage.hpp"

namespace cubesim {

/// What must be said of a result that rests on several simulations.
struct RunRemarks {
  bool checked = true;  ///< These four are as in CellResult.
  std::string baseline;
  std::vector<std::string> warnings;
  Engine engine = Engine::fast;
  Usage usage;

  void add(const CellResult& result);
};

/// The caveats of `usage`, as one paragraph.
std::string caveats_text(const Cell& cell, const RunRemarks& remarks);

/// Simulations of one program on one cube, at whatever sizes a search asks for.
class CubeSimulations {
 public:
  CubeSimulations(Cell cell, SweepSettings sweep, int dim, double memory);

  int dim() const { return cell_.dim; }
  Cell cell_of(double size) const;

  /// The program's words, if it takes no size on this cube.
  std::optional<std::string> refusal();

  /// Whether the program takes this size or one near above it, within the memory allowed.
  bool affordable(double size);

  /// Each size is simulated once. Throws RunError.
  const CellResult& simulate(double size);

  /// With its three functions filled in. They refer to this object.
  SizeSearch search();

  /// The failure of a size that was taken to be too small for the cube, if there was one.
  const std::string& passed_over() const { return passed_over_; }

 private:
  double efficiency(double size);

  Cell cell_;
  SweepSettings sweep_;
  double memory_;
  std::map<double, CellResult> results_;
  std::string passed_over_;
};

}  // namespace cubesim
