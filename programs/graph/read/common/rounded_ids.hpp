#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "programs/graph/read/common/graph_file.hpp"

namespace cubesim {

/// Refuses ids that have been through a floating-point number, and so may have become the same.
class RoundedIds {
 public:
  /// A spreadsheet keeps so many digits.
  static constexpr std::size_t kept_digits = 15;

  explicit RoundedIds(const GraphFile& file) : file_(file) {}

  /// For an id in the file's current line. Plain numbers of up to kept_digits may be left out.
  void check(std::string_view id);

  /// Refuses a file in which all long ids have only zeros after their kept digits.
  void check_whole_file() const;

 private:
  void note_long_number(std::string_view id);

  const GraphFile& file_;
  bool has_exact_id_ = false;
  std::set<std::string> zeroed_ids_;
  std::size_t zeros_ = 0;  ///< Of zeroed_ids_, after their kept digits.
  std::string first_zeroed_;
  std::uint64_t first_zeroed_line_ = 0;
};

}  // namespace cubesim
