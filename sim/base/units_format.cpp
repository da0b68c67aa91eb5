#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "sim/base/units.hpp"

namespace cubesim {
namespace {

/// From the largest: the unit at index i is 10^(-3 i) seconds.
constexpr std::array<std::string_view, 5> time_names{"s", "ms", "us", "ns", "ps"};
constexpr std::array<std::string_view, 7> size_names{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

/// Moves the point of "3.5e-04" in the text, where it costs no digit: "350", then "us".
std::string with_time_unit(std::string_view scientific, std::string_view gap) {
  const std::size_t mark = scientific.find('e');
  const int exponent = std::stoi(std::string(scientific.substr(mark + 1)));
  if (exponent < -15 || exponent > 15) return fmt::format("{}{}s", scientific, gap);

  std::string digits(scientific.substr(0, mark));
  std::erase(digits, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  const int unit = std::clamp((2 - exponent) / 3, 0, static_cast<int>(time_names.size()) - 1);
  const int whole = exponent + 3 * unit + 1;
  if (whole <= 0) {
    digits = "0." + std::string(static_cast<std::size_t>(-whole), '0') + digits;
  } else if (static_cast<std::size_t>(whole) < digits.size()) {
    digits.insert(static_cast<std::size_t>(whole), 1, '.');
  } else {
    digits.resize(static_cast<std::size_t>(whole), '0');
  }
  return fmt::format("{}{}{}", digits, gap, time_names[static_cast<std::size_t>(unit)]);
}

}  // namespace

std::string format_time(double seconds) {
  if (!std::isfinite(seconds)) return fmt::format("{} s", seconds);
  constexpr double hour = 3600;
  constexpr double year = 365.25 * 24 * hour;
  if (std::abs(seconds) >= year) return fmt::format("{:.4g} years", seconds / year);
  if (std::abs(seconds) >= hour) return fmt::format("{:.4g} hours", seconds / hour);
  return (seconds < 0 ? "-" : "") + with_time_unit(fmt::format("{:.3e}", std::abs(seconds)), " ");
}

std::string exact_time(double seconds) {
  if (!std::isfinite(seconds) || seconds < 0) return fmt::format("{}s", seconds);
  if (seconds == 0) return "0us";
  std::array<char, 32> shortest{};
  std::to_chars(shortest.data(), &shortest.back(), seconds, std::chars_format::scientific);
  return with_time_unit(shortest.data(), "");
}

std::string format_bytes(double bytes) {
  std::size_t unit = 0;
  for (; std::abs(bytes) >= 1023.5 && unit + 1 < size_names.size(); ++unit) bytes /= 1024;
  return fmt::format("{:.4g} {}", bytes, size_names[unit]);
}

std::string exact_bytes(std::uint64_t bytes) {
  std::size_t unit = 0;
  for (; bytes != 0 && bytes % 1024 == 0 && size_names[unit] != "TiB"; ++unit) bytes /= 1024;
  return fmt::format("{}{}", bytes, size_names[unit]);
}

}  // namespace cubesim
