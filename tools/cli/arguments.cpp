#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/base/error.hpp"
#include "sim/base/units.hpp"
#include "tools/cli/command.hpp"

namespace cubesim {

Arguments::Arguments(Flags flags, std::vector<std::string> operands,
                     std::map<std::string, std::vector<std::string>> given,
                     std::vector<std::string> program_arguments)
    : flags_(std::move(flags)),
      operands_(std::move(operands)),
      given_(std::move(given)),
      program_arguments_(std::move(program_arguments)) {}

bool Command::takes_program_arguments() const {
  return std::any_of(flags.begin(), flags.end(),
                     [](const Flag& flag) { return flag.kind == Flag::Kind::mpi; });
}

std::string Arguments::text(const std::string& flag) const {
  const std::vector<std::string> values = texts(flag);
  return values.empty() ? "" : values.back();
}

std::vector<std::string> Arguments::texts(const std::string& flag) const {
  if (has(flag)) return given_.at(flag);
  for (const Flag& known : flags_) {
    if (known.name == flag && !known.default_value.empty()) return {known.default_value};
  }
  return {};
}

std::int64_t Arguments::integer(const std::string& flag, std::int64_t min, std::int64_t max) const {
  return parse_integer(text(flag), "--" + flag, min, max);
}

double Arguments::real(const std::string& flag) const {
  return parse_real(text(flag), "--" + flag);
}

std::vector<std::int64_t> Arguments::integers(const std::string& flag, std::int64_t min,
                                              std::int64_t max) const {
  constexpr std::int64_t longest_range = 10000;
  const std::string list = text(flag);
  std::set<std::int64_t> values;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t comma = std::min(list.find(',', start), list.size());
    const std::string item = list.substr(start, comma - start);
    start = comma + 1;

    const std::size_t dash = item.find('-', 1);
    const std::int64_t first = parse_integer(item.substr(0, dash), "--" + flag, min, max);
    const std::int64_t last = dash == std::string::npos
                                  ? first
                                  : parse_integer(item.substr(dash + 1), "--" + flag, min, max);
    if (last < first || last - first >= longest_range) {
      throw InputError(fmt::format("--{}: the range '{}' must rise, and hold at most {} values",
                                   flag, item, longest_range));
    }
    for (std::int64_t step = 0; step <= last - first; ++step) values.insert(first + step);
  }
  return {values.begin(), values.end()};
}

}  // namespace cubesim
