// What the values of a table's columns are like, from a sample of its rows.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "programs/graph/read/common/file_sample.hpp"

namespace cubesim {

struct Column {
  /// What most of its values are. A `mark` is a date, a time of day, a truth value or an arrow.
  enum class Kind { empty, whole, real, mark, word };

  Kind kind = Kind::empty;
  std::set<std::string> values;  ///< Without the missing ones; whole numbers in one spelling.
  long double lowest = 0;        ///< Of its numbers. A double cannot tell long ids apart.
  long double highest = 0;
  bool has_fraction = false;
  bool distinct = false;     ///< Each row has a value of its own.
  bool rises = false;        ///< Each row has a whole number above the one before.
  bool counts_rows = false;  ///< It reads 0, 1, 2... or 1, 2, 3...

  bool is_numeric() const { return kind == Kind::whole || kind == Kind::real; }
};

/// Only so many columns are looked at.
inline constexpr std::size_t most_profiled_columns = 200;

/// As many as the longest row has fields, and at least `width`.
std::vector<Column> profile_columns(SampleRows rows, std::size_t width = 0);

/// Adds the values of rows from further down.
void add_values(std::vector<Column>& columns, SampleRows rows);

/// From 0 to 1: how far two columns draw on the same set of values.
double likeness(const Column& a, const Column& b);

/// Whether they do so clearly. Any shared word counts, but small numbers meet by chance.
bool share_values(const Column& a, const Column& b);

/// Whether the rows begin "0 1", "1 2", "2 3": a path, whose first column only seems to count rows.
bool is_path(SampleRows rows, std::size_t u = 0, std::size_t v = 1);

/// Whether second fields such as "[b, c]" or "b;c" list several vertices.
bool holds_lists(SampleRows rows);
std::vector<std::string> list_items(std::string_view cell);

}  // namespace cubesim
