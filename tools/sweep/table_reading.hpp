// What a table shows of its cells.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/sweep/metric.hpp"
#include "tools/sweep/sweep_table.hpp"

namespace cubesim {

/// Looks across the programs of a finished table.
class TableReading {
 public:
  explicit TableReading(const TableStudy& study);

  /// One of the table's metrics, with "phase." or "fact." spelt out if it is one.
  Metric metric(const std::string& name) const;

  std::optional<Spread> value(const TableCell& cell, const Metric& metric) const;

  /// The cell that divides those at `place`; null unless the table is relative.
  const TableCell* baseline(const TablePlace& place) const;

  /// Each place's finished cells, from the least mean time up.
  const std::map<TablePlace, std::vector<const TableCell*>>& ranking() const { return ranking_; }
  /// Whether there are several programs, and all solve one problem. One with a graph and one
  /// without do not.
  bool has_rivals() const;

 private:
  const TableStudy& study_;
  std::map<TablePlace, const TableCell*> baselines_;
  std::map<TablePlace, std::vector<const TableCell*>> ranking_;
};

/// Those of all cells, each kind once for a program.
std::vector<std::string> study_warnings(const TableStudy& study);

/// Under `total_cores`, the fastest cell of each program, size, density and platform.
std::vector<const TableCell*> best_mixes(const TableStudy& study);

}  // namespace cubesim
