#include "programs/graph/read/tables/edge_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "programs/graph/read/common/cells.hpp"
#include "programs/graph/read/tables/header_words.hpp"
#include "programs/graph/read/tables/heading.hpp"
#include "sim/base/csv_fields.hpp"
#include "sim/base/suggest.hpp"
#include "sim/base/text.hpp"

namespace cubesim {
namespace {

using ColumnPair = std::pair<std::size_t, std::size_t>;
using ColumnKind = Column::Kind;

constexpr std::size_t most_compared_columns = 32;
constexpr std::size_t most_offered_pairs = 3;

/// Fewer rows may count 1, 2, 3... by chance, and only a self-loop speaks for an index there.
constexpr std::size_t many_rows = 6;

/// A rising column is taken for vertices if it is so many times more like its partner than the
/// later columns are like each other.
constexpr double clear_lead = 4;

/// One end as --columns gives it: a number from 1, a range of them, or a name.
EndColumns end_named(const GraphFile& file, std::string_view text,
                     const std::vector<std::string>& names, std::size_t width, bool by_name) {
  const std::size_t dash = text.find('-');
  const std::int64_t first = plain_digits(text.substr(0, dash));
  const std::int64_t last =
      dash == std::string_view::npos ? first : plain_digits(text.substr(dash + 1));
  if (!by_name && first >= 1 && last >= first) {
    if (static_cast<std::size_t>(last) > width) {
      file.fail(0, fmt::format("--columns: there is no column {}; the table has {}", last, width));
    }
    return {static_cast<std::size_t>(first - 1), static_cast<std::size_t>(last - 1)};
  }
  auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) {
    found = std::find_if(names.begin(), names.end(),
                         [&](const std::string& name) { return same_ignoring_case(name, text); });
  }
  if (found == names.end()) {
    file.fail(0, "--columns: " +
                     (names.empty()
                          ? fmt::format("there is no header with a column {}; give numbers from 1",
                                        excerpt(text))
                          : unknown_name("column", text, names)));
  }
  const auto place = static_cast<std::size_t>(found - names.begin());
  return {place, place};
}

class ColumnChooser {
 public:
  ColumnChooser(const GraphFile& file, char separator, SampleRows rows, const EdgeColumns& table)
      : file_(file),
        separator_(separator),
        rows_(rows),
        names_(table.names),
        columns_(table.columns) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (!is_explained(i)) open_.push_back(i);
    }
  }

  ColumnPair choose() const {
    std::vector<NamedEnds> named = named_ends(names_);
    std::erase_if(named, [&](const NamedEnds& pair) {
      return !are_plainly_ends(pair) &&
             (is_attribute_heading(pair.stem) || !may_hold_vertices(pair.first) ||
              !may_hold_vertices(pair.second));
    });
    if (const auto ends = named.empty() ? by_values() : by_names(named)) return *ends;
    // The user has said that it is an edge list, and no more.
    if (file_.format_is_named() && columns_.size() >= 2) {
      return open_.size() >= 2 ? ColumnPair(open_[0], open_[1]) : ColumnPair(0, 1);
    }
    refuse(named);
  }

 private:
  ColumnKind kind(std::size_t i) const { return columns_[i].kind; }
  bool share(std::size_t a, std::size_t b) const { return share_values(columns_[a], columns_[b]); }
  double alike(std::size_t a, std::size_t b) const { return likeness(columns_[a], columns_[b]); }

  /// Fractions and dates are vertices only if another column has some of the same.
  bool may_hold_vertices(std::size_t i) const {
    if (kind(i) != ColumnKind::real && kind(i) != ColumnKind::mark) return true;
    return i < 2 && columns_.size() >= 2 && kind(0) == kind(1) && share(0, 1);
  }

  /// By itself, as something other than an end.
  bool is_explained(std::size_t i) const {
    if (!may_hold_vertices(i) || (kind(i) == ColumnKind::empty && columns_.size() > 2)) return true;
    if (names_.empty()) return false;
    const bool index =
        kind(i) == ColumnKind::whole &&
        (names_[i].empty() ? i == 0 : columns_[i].distinct && i + 2 < columns_.size());
    return is_attribute_heading(names_[i]) || (index && is_index_heading(names_[i]));
  }

  bool are_source_and_target(const NamedEnds& pair) const {
    const std::string name = lower_case(names_[pair.first]);
    return pair.stem.empty() && (name == "source" || name == "target");
  }

  /// Whatever they hold. "from" and "to" may be times, if the table has anything else to offer.
  bool are_plainly_ends(const NamedEnds& pair) const {
    const auto is_end = [&](std::size_t i) { return i == pair.first || i == pair.second; };
    const bool alone = columns_.size() == 2 || (kind(pair.first) != ColumnKind::mark &&
                                                std::all_of(open_.begin(), open_.end(), is_end));
    return are_source_and_target(pair) || (pair.sure && pair.stem.empty() && alone);
  }

  bool has_self_loop(std::size_t u, std::size_t v) const {
    return std::any_of(rows_.begin(), rows_.end(),
                       [&](const SampleRow& row) { return row[u] == row[v]; });
  }

  /// Whether the numbers of `u` and `v` are nearer to each other than to those of `low`.
  bool lie_together_above(std::size_t low, std::size_t u, std::size_t v) const {
    const long double lowest = std::min(columns_[u].lowest, columns_[v].lowest);
    const long double highest = std::max(columns_[u].highest, columns_[v].highest);
    return columns_[low].is_numeric() && highest - lowest < lowest - columns_[low].highest;
  }

  /// A leading column that only ever rises may be an index, even with gaps. These are the two later
  /// columns that may be the ends instead.
  std::optional<ColumnPair> pair_after_index() const {
    const bool first_rises = columns_[open_[0]].rises;
    const bool second_rises = columns_[open_[1]].rises;
    if (!first_rises && !second_rises) return std::nullopt;
    const double leading = alike(open_[0], open_[1]);
    std::optional<ColumnPair> best;
    for (std::size_t i = first_rises ? 1 : 2; i + 1 < open_.size(); ++i) {
      const std::size_t u = open_[i];
      const std::size_t v = open_[i + 1];
      if (kind(u) != ColumnKind::whole || kind(v) != ColumnKind::whole) continue;
      // A few rows rise by chance, and their weights meet their vertices.
      if (leading > 0 && (rows_.size() == 2 || (rows_.size() < many_rows && has_self_loop(u, v))))
        continue;
      const bool two_indexes = first_rises && second_rises && i > 1;
      const bool shared = share(u, v) || clear_lead * alike(u, v) > (two_indexes ? 0 : leading) ||
                          lie_together_above(open_[0], u, v);
      if (shared &&
          (!best || columns_[best->first].rises || alike(u, v) > alike(best->first, best->second)))
        best = {u, v};
    }
    return best;
  }

  std::optional<ColumnPair> by_names(const std::vector<NamedEnds>& named) const {
    for (const NamedEnds& pair : named) {
      if (are_source_and_target(pair)) return {{pair.first, pair.second}};
    }
    const NamedEnds& best = named.front();
    const auto other_thing = [&](const NamedEnds& pair) { return pair.stem != best.stem; };
    if (!best.stem.empty() && std::any_of(named.begin(), named.end(), other_thing))
      return std::nullopt;

    // In "name,friend,from,to" the last two may be years, and "person,friend1,friend2" is a list.
    const auto before = std::lower_bound(open_.begin(), open_.end(), best.first);
    const auto is_vertex = [&](std::size_t i) {
      return !best.sure && !best.stem.empty() && !columns_[i].counts_rows &&
             (share(i, best.first) || share(i, best.second));
    };
    if (before - open_.begin() >= 2 || std::any_of(open_.begin(), before, is_vertex))
      return std::nullopt;
    return {{best.first, best.second}};
  }

  std::optional<ColumnPair> by_values() const {
    if (open_.size() < 2) return std::nullopt;
    const ColumnPair leading(open_[0], open_[1]);
    if (open_.size() == 2) return leading;
    if (pair_after_index()) return std::nullopt;
    const bool numbers_follow = std::all_of(open_.begin() + 2, open_.end(), [&](std::size_t i) {
      return kind(i) == ColumnKind::whole;
    });
    if (numbers_follow) return is_plain() ? std::optional(leading) : std::nullopt;

    // Words follow. They are a relation or the like if no other two columns share their values.
    const std::vector<ColumnPair> sharing = sharing_pairs();
    const bool leading_numbers =
        kind(open_[0]) == ColumnKind::whole && kind(open_[1]) == ColumnKind::whole;
    if (sharing.empty() && leading_numbers && !columns_[open_[0]].counts_rows) return leading;
    if (sharing.size() != 1) return std::nullopt;
    const auto [u, v] = sharing.front();
    if (kind(u) == ColumnKind::whole)
      return sharing.front() == leading ? std::optional(leading) : std::nullopt;
    std::set<std::string> vertices = columns_[u].values;
    vertices.insert(columns_[v].values.begin(), columns_[v].values.end());
    const bool richest = std::all_of(open_.begin(), open_.end(), [&, u = u, v = v](std::size_t i) {
      return i == u || i == v || kind(i) != ColumnKind::word ||
             columns_[i].values.size() < vertices.size();
    });
    return richest ? std::optional(sharing.front()) : std::nullopt;
  }

  /// For two columns and then whole numbers: whether they are "u v weight time". They are, unless
  /// something speaks for another pair.
  bool is_plain() const {
    const std::size_t a = open_[0];
    const std::size_t b = open_[1];
    const std::size_t c = open_[2];
    if (kind(a) == ColumnKind::word && kind(b) == ColumnKind::word) return true;
    if (open_.size() > widest_edge_list) return false;
    // A first column that counts the rows is an index, or else the vertices of a path or a tree.
    const bool counts = columns_[a].counts_rows && rows_.size() >= 3 && !is_path(rows_, a, b);
    if (kind(a) != kind(b)) return !counts && !share(kind(a) == ColumnKind::whole ? a : b, c);
    const bool worded = !names_.empty() && !only_counts({names_[a], names_[b], names_[c]});
    if (counts && !worded && rows_.size() < many_rows) return !has_self_loop(a, b);
    if (worded && columns_[a].distinct && same_ignoring_case(names_[a], "id")) return false;
    if (counts) return !worded && share(a, b) && !share(b, c);
    // Unknown words in a header make it less likely that the table is a plain one.
    if (worded) return 2 * alike(a, b) >= std::max(alike(a, c), alike(b, c));
    const bool time = !share(a, b) &&
                      columns_[a].highest > 2 * std::max(columns_[b].highest, columns_[c].highest);
    return !(time && share(b, c));
  }

  /// The most likely first.
  std::vector<ColumnPair> sharing_pairs() const {
    std::vector<ColumnPair> pairs;
    const std::size_t compared = std::min(open_.size(), most_compared_columns);
    for (std::size_t i = 0; i < compared; ++i) {
      for (std::size_t j = i + 1; j < compared; ++j) {
        if (share(open_[i], open_[j])) pairs.emplace_back(open_[i], open_[j]);
      }
    }
    const auto rank = [&](ColumnPair pair) {
      if (columns_[pair.first].counts_rows) return 0.0;
      const bool leads =
          pair == ColumnPair(open_[0], open_[1]) && kind(pair.first) == ColumnKind::whole;
      return leads ? 1 : alike(pair.first, pair.second);
    };
    std::stable_sort(pairs.begin(), pairs.end(),
                     [&](ColumnPair a, ColumnPair b) { return rank(a) > rank(b); });
    return pairs;
  }

  std::vector<ColumnPair> plausible_pairs(const std::vector<NamedEnds>& named) const {
    // Two long rows are no table, and any of their columns may be alike.
    if (open_.size() < 2 || (rows_.size() <= 2 && open_.size() > widest_edge_list)) return {};
    std::vector<ColumnPair> pairs = sharing_pairs();
    if (const auto pair = pair_after_index()) pairs.insert(pairs.begin(), *pair);
    for (auto pair = named.rbegin(); pair != named.rend(); ++pair)
      pairs.insert(pairs.begin(), {pair->first, pair->second});
    if (pairs.empty() && open_.size() >= 3) {
      pairs = {{open_[0], open_[1]}, {open_[0], open_[2]}, {open_[1], open_[2]}};
      if (columns_[open_[0]].counts_rows || kind(open_[0]) != kind(open_[1]))
        std::swap(pairs[0], pairs[2]);
    }
    std::set<ColumnPair> seen;
    std::erase_if(pairs, [&](ColumnPair pair) { return !seen.insert(pair).second; });
    pairs.resize(std::min(pairs.size(), most_offered_pairs));
    return pairs;
  }

  [[noreturn]] void refuse(const std::vector<NamedEnds>& named) const {
    Cures cures;
    const auto offer = [&](std::string columns) {
      cures.push_back(file_.with(&GraphOptions::columns, std::move(columns)));
    };
    // "New York Los Angeles": two names of as many words each.
    const std::size_t half = open_.size() / 2;
    if (separator_ == Fields::blanks && names_.empty() && half >= 2 && open_.size() == 2 * half &&
        open_.back() + 1 == open_.size() && kind(0) == ColumnKind::word &&
        kind(half) == ColumnKind::word) {
      offer(fmt::format("1-{},{}-{}", half, half + 1, 2 * half));
    }
    const bool explains_sharing = !cures.empty() && share(0, half);
    std::vector<ColumnPair> pairs =
        explains_sharing ? std::vector<ColumnPair>() : plausible_pairs(named);
    pairs.push_back(open_.size() >= 2 ? ColumnPair(open_[0], open_[1]) : ColumnPair(0, 1));
    const std::size_t width = usual_width(rows_);
    for (const auto& [u, v] : pairs) {
      if (v < width) offer(fmt::format("{},{}", u + 1, v + 1));
    }

    file_.fail(rows_[0].line,
               open_.size() < 2
                   ? "it does not have two columns that look like vertices"
                   : fmt::format("it is ambiguous which two of its {} columns are the vertices",
                                 std::max(rows_[0].size(), columns_.size())),
               std::move(cures));
  }

  const GraphFile& file_;
  char separator_;
  SampleRows rows_;
  const std::vector<std::string>& names_;
  const std::vector<Column>& columns_;
  std::vector<std::size_t> open_;  ///< The columns that are not explained by themselves.
};

/// A header that is one field short lacks the heading of the first column, if that names the rows,
/// or else of the last.
void complete_short_header(const GraphFile& file, SampleRows rows, bool indented,
                           EdgeColumns& table) {
  const Column& first = table.columns[0];
  if (!first.distinct) return;
  const bool row_numbers = first.counts_rows && !is_path(rows);
  const bool other_kind =
      first.kind != table.columns[1].kind && table.columns[1].kind == table.columns[2].kind;
  const bool weighted =
      table.columns[2].kind == ColumnKind::real ||
      (first.kind == ColumnKind::word && table.columns[1].kind == ColumnKind::word &&
       table.columns[2].is_numeric());
  if (table.names.size() == 2 && weighted) return;
  if (row_numbers || other_kind || indented || rows[0].quoted || !file.options().columns.empty()) {
    table.names.insert(table.names.begin(), "");
    return;
  }
  file.fail(
      rows[0].line,
      "the header is one field short, so it is ambiguous whether the first column names the rows",
      {file.with(&GraphOptions::columns, "2,3"), file.with(&GraphOptions::columns, "1,2")});
}

}  // namespace

std::string EdgeColumns::in_words(std::size_t width) const {
  constexpr std::size_t most_listed = 8;
  const auto name = [&](std::size_t i) {
    const bool named = i < names.size() && !names[i].empty() && !as_cell_number(names[i]);
    return named ? excerpt(names[i]) : std::to_string(i + 1);
  };
  const auto end = [&](EndColumns end_columns) {
    return end_columns.first == end_columns.last
               ? name(end_columns.first)
               : fmt::format("{}-{}", end_columns.first + 1, end_columns.last + 1);
  };
  std::vector<std::string> ignored;
  std::size_t count = 0;
  for (std::size_t i = 0; i < std::max(width, names.size()); ++i) {
    if (!u.contains(i) && !v.contains(i) && ++count <= most_listed) ignored.push_back(name(i));
  }
  if (count > most_listed) ignored.push_back(fmt::format("{} more", count - most_listed));
  return fmt::format("columns {} and {} used, {} ignored", end(u), end(v),
                     count == 0 ? "none"
                                : fmt::format("{} {}", count == 1 ? "column" : "columns",
                                              fmt::join(ignored, ", ")));
}

EdgeColumns find_edge_columns(GraphFile& file, const FileSample& sample, SampleRows rows,
                              std::vector<std::string> names, bool header_is_indented) {
  EdgeColumns table{.names = std::move(names)};
  table.columns = profile_columns(rows, std::max<std::size_t>(table.names.size(), 2));
  if (table.names.size() >= 2 && table.names.size() + 1 == usual_width(rows)) {
    complete_short_header(file, rows, header_is_indented, table);
  }
  std::size_t width = std::max(table.names.size(), table.columns.size());
  for (const SampleRow& row : rows) width = std::max(width, row.size());
  if (!table.names.empty()) table.names.resize(width);

  if (file.options().columns.empty()) {
    if (!sample.whole && table.columns.size() > 2) {
      add_values(table.columns,
                 read_spread_rows(file, sample.separator, rows[0].line, usual_width(rows)));
    }
    const auto [u, v] = ColumnChooser(file, sample.separator, rows, table).choose();
    table.u = {u, u};
    table.v = {v, v};
    return table;
  }
  Fields given;
  given.split(file.options().columns, ',');
  if (given.size() != 2 || given[0].empty()) {
    throw InputError(fmt::format("--columns: {} is not two columns, such as from,to or 2,3",
                                 excerpt(file.options().columns)));
  }
  // No column has the number 0, so beside it 1 is a name too, as pandas gives them.
  const bool by_name = given[0] == "0" || given[1] == "0";
  table.u = end_named(file, given[0], table.names, width, by_name);
  table.v = end_named(file, given[1], table.names, width, by_name);
  if (table.u.contains(table.v.first) || table.v.contains(table.u.first)) {
    throw InputError("--columns: the two ends of an edge must be different columns");
  }
  return table;
}

}  // namespace cubesim
