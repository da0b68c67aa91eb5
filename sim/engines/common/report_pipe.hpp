// How the simulating process tells its parent what came of the run.
#pragma once

#include <optional>
#include <string>

#include "sim/api/backend.hpp"

namespace cubesim::simulation {

struct Report {
  /// For the exception of that name.
  enum class GivenUp { no, overtaken, too_heavy };

  std::string failure;  ///< Empty if the run succeeded.
  Outcome outcome;
  GivenUp given_up = GivenUp::no;
};

void write_report(int descriptor, Report& report);

/// Empty if the writer died first.
std::optional<Report> read_report(int descriptor);

}  // namespace cubesim::simulation
