// Whether simulation bears out a program's cost formula and its isoefficiency class.
#pragma once

#include <string>
#include <vector>

#include "tools/iso/iso.hpp"

namespace cubesim {

/// How far the formula is from a simulated point, as a part of the simulated figure: in time or in
/// efficiency, whichever is worse.
double formula_error(const IsoPoint& point);

struct IsoVerdict {
  enum class Outcome { agrees, disagrees, not_tested };

  std::string name;  ///< "formula", "growth" or "class".
  Outcome outcome;
  std::string detail;  ///< A sentence with the efficiency, the cubes and the figures.
  int first_dim = 0;   ///< The cubes that it was reached on, or that could not decide it.
  int last_dim = 0;
};

/// "agrees", "disagrees" or "not_tested".
const char* outcome_name(IsoVerdict::Outcome outcome);

/// A verdict on the formula if the program has one, and two on its class if it has one. All are at
/// the study's efficiency.
std::vector<IsoVerdict> check_iso(const IsoStudy& study);

/// Why `--check` fails: each verdict that disagrees, and a formula or a class that nothing tested.
std::vector<std::string> check_failures(const IsoStudy& study);

}  // namespace cubesim
