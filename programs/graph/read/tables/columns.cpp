#include "programs/graph/read/tables/columns.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "programs/graph/read/common/cells.hpp"
#include "sim/base/csv_fields.hpp"
#include "sim/base/text.hpp"

namespace cubesim {
namespace {

/// Columns of numbers share their values from this likeness on.
constexpr double clear_likeness = 0.2;

/// A sample of a large graph has few vertices twice, but both ends span the same range. Two equal
/// ranges count as much as this part of the values in common.
constexpr double weight_of_range = 0.4;

Column::Kind kind_of(std::string_view cell) {
  // An id may have more digits than a number can hold.
  if (as_whole_number(cell) || std::all_of(cell.begin(), cell.end(), is_digit))
    return Column::Kind::whole;
  if (as_cell_number(cell)) return Column::Kind::real;
  const bool truth = same_ignoring_case(cell, "true") || same_ignoring_case(cell, "false");
  return truth || is_arrow(cell) || is_date_or_time(cell) ? Column::Kind::mark : Column::Kind::word;
}

Column profile_column(SampleRows rows, std::size_t index) {
  Column column{.rises = rows.size() > 1, .counts_rows = true};
  std::optional<std::int64_t> previous;
  std::map<Column::Kind, std::size_t> kinds;
  std::set<long double> numbers;
  std::int64_t next_count = as_whole_number(rows[0][index]) == 0 ? 0 : 1;
  for (const SampleRow& row : rows) {
    const std::string_view cell = row[index];
    const auto whole = as_whole_number(cell);
    column.counts_rows = column.counts_rows && whole == next_count++;
    column.rises = column.rises && whole > std::exchange(previous, whole);
    if (is_missing(cell)) continue;
    ++kinds[kind_of(cell)];
    column.values.insert(whole ? std::to_string(*whole) : std::string(cell));
    if (const auto number = as_cell_number(cell))
      numbers.insert(whole ? static_cast<long double>(*whole) : *number);
  }
  column.distinct = column.values.size() == rows.size();
  column.has_fraction = kinds.contains(Column::Kind::real);
  if (!numbers.empty()) {
    column.lowest = *numbers.begin();
    column.highest = *numbers.rbegin();
  }
  // Weights are often whole, so a quarter of fractions makes a column real.
  const std::size_t reals = kinds[Column::Kind::real];
  const std::size_t numeric = reals + kinds[Column::Kind::whole];
  const std::size_t marks = kinds[Column::Kind::mark];
  const std::size_t words = kinds[Column::Kind::word];
  if (numeric > marks + words) {
    column.kind = 4 * reals > numeric ? Column::Kind::real : Column::Kind::whole;
  } else if (marks + words > 0) {
    column.kind = marks > numeric + words ? Column::Kind::mark : Column::Kind::word;
  }
  return column;
}

}  // namespace

std::vector<Column> profile_columns(SampleRows rows, std::size_t width) {
  for (const SampleRow& row : rows) width = std::max(width, row.size());
  std::vector<Column> columns(std::min(width, most_profiled_columns));
  for (std::size_t i = 0; i < columns.size() && !rows.empty(); ++i)
    columns[i] = profile_column(rows, i);
  return columns;
}

void add_values(std::vector<Column>& columns, SampleRows rows) {
  std::vector<Column> further = profile_columns(rows);
  for (std::size_t i = 0; i < std::min(columns.size(), further.size()); ++i) {
    columns[i].values.merge(further[i].values);
    if (further[i].kind != columns[i].kind) continue;
    columns[i].lowest = std::min(columns[i].lowest, further[i].lowest);
    columns[i].highest = std::max(columns[i].highest, further[i].highest);
  }
}

double likeness(const Column& a, const Column& b) {
  const auto in_b = [&](const std::string& value) { return b.values.contains(value); };
  const auto common =
      static_cast<std::size_t>(std::count_if(a.values.begin(), a.values.end(), in_b));
  const double of_values =
      common == 0 ? 0
                  : static_cast<double>(common) /
                        static_cast<double>(a.values.size() + b.values.size() - common);
  if (a.kind != Column::Kind::whole || b.kind != Column::Kind::whole) return of_values;
  const auto overlap =
      static_cast<double>(std::min(a.highest, b.highest) - std::max(a.lowest, b.lowest));
  const auto span =
      static_cast<double>(std::max(a.highest, b.highest) - std::min(a.lowest, b.lowest));
  return std::max(of_values, overlap > 0 ? weight_of_range * overlap / span : 0);
}

bool share_values(const Column& a, const Column& b) {
  const bool numbers = a.kind == Column::Kind::whole && b.kind == Column::Kind::whole;
  return numbers ? likeness(a, b) >= clear_likeness : likeness(a, b) > 0;
}

bool is_path(SampleRows rows, std::size_t u, std::size_t v) {
  return std::adjacent_find(rows.begin(), rows.end(),
                            [&](const SampleRow& row, const SampleRow& next) {
                              return row[v] != next[u];
                            }) == rows.end();
}

std::vector<std::string> list_items(std::string_view cell) {
  if (cell.size() >= 2 && cell.find_first_of("[{") == 0 &&
      cell.find_last_of("]}") == cell.size() - 1) {
    cell = cell.substr(1, cell.size() - 2);
  }
  const std::size_t mark = cell.find_first_of(",;|");
  Fields fields;
  fields.split(cell, mark == std::string_view::npos ? Fields::blanks : cell[mark]);
  std::vector<std::string> items;
  for (std::string_view item : fields) {
    const bool quoted = item.size() > 2 && item.front() == '\'' && item.back() == '\'';
    items.emplace_back(quoted ? item.substr(1, item.size() - 2) : item);
  }
  return items;
}

bool holds_lists(SampleRows rows) {
  std::set<std::string_view> owners;
  for (const SampleRow& row : rows) {
    if (row.size() > 2 || !owners.insert(row[0]).second) return false;
  }
  return std::any_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
    const std::vector<std::string> items = list_items(row[1]);
    const auto is_vertex = [&](const std::string& item) {
      return owners.contains(item) || (plain_digits(item) >= 0 && plain_digits(row[0]) >= 0);
    };
    // "3,0" is the number 3.
    if (items.size() < 2 || owners.contains(row[1]) || as_whole_number(row[1])) return false;
    return row[1].starts_with('[') || std::all_of(items.begin(), items.end(), is_vertex);
  });
}

}  // namespace cubesim
