#include "sim/base/suggest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace cubesim {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known, std::string_view whole_list) {
  std::vector<std::pair<std::size_t, std::string_view>> near;
  for (const std::string& candidate : known) {
    // "startup" is a near miss for "network.startup".
    const bool lacks_section = candidate.ends_with("." + std::string(name));
    near.emplace_back(lacks_section ? 1 : edit_distance(name, candidate), candidate);
  }
  std::stable_sort(near.begin(), near.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  if (!near.empty() && near[0].first <= std::max<std::size_t>(2, name.size() / 3)) {
    return fmt::format("unknown {} '{}'; did you mean '{}'?", kind, name, near[0].second);
  }
  if (whole_list.empty() || near.size() < 3) {
    return fmt::format("unknown {} '{}'; choose from {}", kind, name, fmt::join(known, ", "));
  }
  return fmt::format("unknown {} '{}'; the nearest are {}, {} and {}, and {} lists all", kind, name,
                     near[0].second, near[1].second, near[2].second, whole_list);
}

}  // namespace cubesim
