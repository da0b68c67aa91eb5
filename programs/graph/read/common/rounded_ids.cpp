#include "programs/graph/read/common/rounded_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "programs/graph/read/common/cells.hpp"
#include "sim/base/text.hpp"

namespace cubesim {
namespace {

constexpr std::string_view export_again =
    "export the ids again from their origin, with their columns as text";

/// So many zeros are there by chance in one file of a million.
constexpr std::size_t telling_zeros = 6;

/// "1.40001E+18" is, and "1e+05", "1.2E7" and the name "2310009E13" are not.
bool is_rounded_number(std::string_view id) {
  constexpr double exact_in_a_double = 0x1p53;
  constexpr double abbreviated_by_spreadsheets = 1e11;
  const std::size_t point = id.find_first_of(".,");
  const std::size_t e = id.find_first_of("eE");
  const bool has_point = point != std::string_view::npos;
  const bool has_plus = e != std::string_view::npos && id.substr(e + 1).starts_with('+');
  const bool floating =
      has_plus || (has_point && (e != std::string_view::npos || id.substr(point + 1) == "0"));
  const double size = floating ? std::abs(as_cell_number(id).value_or(0)) : 0;
  if (size >= exact_in_a_double) return true;
  if (!has_plus || size == 0) return false;

  const std::int64_t exponent = plain_digits(id.substr(e + 2));
  if (exponent <= static_cast<std::int64_t>(has_point ? e - point - 1 : 0)) return false;
  // R writes a round number so, exactly, where that is shorter.
  const bool as_r_does = !has_point || (id[e] == 'e' && std::ssize(id) <= exponent);
  return size >= abbreviated_by_spreadsheets || !as_r_does;
}

}  // namespace

void RoundedIds::check(std::string_view id) {
  if (id.starts_with('-')) id.remove_prefix(1);
  if (id.empty() || !is_digit(id.front())) return;
  if (std::all_of(id.begin(), id.end(), is_digit)) {
    if (id.size() > kept_digits && !has_exact_id_) note_long_number(id);
  } else if (is_rounded_number(id)) {
    file_.fail(file_.lines().number(),
               fmt::format("the id {} has been rounded, as spreadsheets do, so different vertices "
                           "may have become one; {}",
                           excerpt(id), export_again));
  }
}

void RoundedIds::note_long_number(std::string_view id) {
  const std::size_t digits = id.find_last_not_of('0') + 1;
  has_exact_id_ = digits > kept_digits;
  // An id with still more zeros is round by design.
  if (digits + 1 < kept_digits || zeros_ >= telling_zeros || !zeroed_ids_.emplace(id).second)
    return;
  if (zeros_ == 0) {
    first_zeroed_ = id;
    first_zeroed_line_ = file_.lines().number();
  }
  zeros_ += id.size() - kept_digits;
}

void RoundedIds::check_whole_file() const {
  if (has_exact_id_ || zeros_ < telling_zeros || file_.format_is_named()) return;
  file_.fail(first_zeroed_line_,
             fmt::format("all long ids, such as {}, have been rounded to {} digits, as "
                         "spreadsheets do; {}, or give --graph-format if they are exact",
                         excerpt(first_zeroed_), kept_digits, export_again));
}

}  // namespace cubesim
