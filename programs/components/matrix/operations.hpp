// The work that the matrix programs charge for.
#pragma once

#include "sim/platform/operation.hpp"

namespace cubesim::matrix {

inline const Operation row_probe{"row_probe", 12, "test one bit while scanning a matrix row"};
inline const Operation column_probe{"column_probe", 10, "test one bit while scanning a column"};
inline const Operation locate_row{"locate_row", 8,
                                  "look up a row's start where rows differ in length"};
inline const Operation visit_vertex{"visit_vertex", 30, "mark, queue and dequeue one vertex"};
inline const Operation clear_entry{"clear_entry", 3, "reset one vertex's entry in an array"};
inline const Operation pack_edge{"pack_edge", 10,
                                 "add one edge to a packet, and see if it is full"};
inline const Operation merge_edge{"merge_edge", 60, "two finds, and perhaps a union, for one edge"};
inline const Operation label_vertex{"label_vertex", 25, "find and report one vertex's component"};

// Surcharges that no built-in platform prices, as they set programs apart that do the same work.
// They are charged so that a stored platform file which prices them keeps its times.
inline const Operation offset_probe{"offset_probe", 0, "obsolete: more for a probe in a rectangle"};
inline const Operation cycle_edge{"cycle_edge", 0, "obsolete: more for an edge that joins nothing"};

}  // namespace cubesim::matrix
