// Cost formulas for the matrix programs, on a random graph of the problem's density.
// docs/reference/matrix-programs.md derives them and their classes.
#pragma once

#include "programs/core/program.hpp"

namespace cubesim::matrix {

/// The formulas take the edges to be spread evenly, and to close few cycles until a forest spans
/// its vertices. They are far off where a vertex has few edges.
CostRange dense_graphs();

/// A program's formula, how fast its work n^2 must grow with p, and the inputs that they hold for.
struct Analysis {
  Prediction (*cost)(const Costs&, const Problem&);
  Growth lower;
  Growth upper = lower;
  CostRange range = dense_graphs();

  void attach_to(Program& program) const {
    program.cost = cost;
    program.cost_range = range;
    program.isoefficiency = Isoefficiency{.work_power = 2, .lower = lower, .upper = upper};
  }
};

Analysis stripes_analysis();
Analysis rectangles_analysis();
Analysis triangle_analysis();
Analysis blocks_analysis();
Analysis squares_analysis();
Analysis host_stripes_analysis();
Analysis host_rectangles_analysis();

}  // namespace cubesim::matrix
