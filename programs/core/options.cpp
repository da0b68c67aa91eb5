#include "programs/core/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "sim/api/warnings.hpp"
#include "sim/base/suggest.hpp"
#include "sim/base/units.hpp"

namespace cubesim {
namespace {

/// "1 to 10", "at least 1", or "" where the bounds are those of an option that names none.
template <class Number>
std::string range_text(Number min, Number max, Number usual_min, Number usual_max) {
  const bool has_min = min != std::numeric_limits<Number>::lowest();
  if (max != usual_max && max != std::numeric_limits<Number>::max()) {
    return has_min ? fmt::format("{} to {}", min, max) : fmt::format("at most {}", max);
  }
  return has_min && min != usual_min ? fmt::format("at least {}", min) : "";
}

std::string option_range(const Option& option) {
  using Real = std::numeric_limits<double>;
  if (!option.choices.empty()) return "";
  return is_text_option(option)
             ? range_text(option.real_min, option.real_max, Real::lowest(), Real::max())
             : range_text(option.min, option.max, Option{}.min, Option{}.max);
}

std::string describe_undeclared(const std::string& name, const std::vector<std::string>& declared) {
  if (!declared.empty()) return unknown_name("option", name, declared);
  return fmt::format("unknown option '{}'; declare it in the program's `options`", name);
}

}  // namespace

Option Option::real(std::string name, std::string help, double default_value, double min,
                    double max) {
  Option option{std::move(name), "X", std::move(help)};
  option.default_text = fmt::format("{}", default_value);
  option.real_min = min;
  option.real_max = max;
  return option;
}

Option Option::choice(std::string name, std::string help, std::vector<std::string> choices) {
  Option option{std::move(name), fmt::format("{}", fmt::join(choices, "|")), std::move(help)};
  option.default_text = choices.empty() ? "" : choices.front();
  option.choices = std::move(choices);
  return option;
}

std::int64_t Problem::option(const std::string& name, std::int64_t otherwise) const {
  if (const auto found = options.find(name); found != options.end()) return found->second;
  if (text_options.contains(name)) {
    throw RunError(fmt::format("--{} is no whole number; read it with real() or choice()", name));
  }
  if (declared_options &&
      std::count(declared_options->begin(), declared_options->end(), name) == 0) {
    warn(fmt::format("option(\"{}\") gives {}: {}", name, otherwise,
                     describe_undeclared(name, *declared_options)));
  }
  return otherwise;
}

const std::string& Problem::choice(const std::string& name) const {
  if (const auto found = text_options.find(name); found != text_options.end()) return found->second;
  const auto declared = declared_options.value_or(std::vector<std::string>());
  throw RunError(std::count(declared.begin(), declared.end(), name) > 0
                     ? fmt::format("--{} is a whole number; read it with option()", name)
                     : describe_undeclared(name, declared));
}

double Problem::real(const std::string& name) const {
  if (const std::optional<double> value = as_real(choice(name))) return *value;
  throw RunError(fmt::format("--{} is no number; read it with choice()", name));
}

std::string canonical_option(const Option& option, const std::string& text) {
  const std::string flag = "--" + option.name;
  if (!option.choices.empty()) {
    if (std::count(option.choices.begin(), option.choices.end(), text) > 0) return text;
    throw InputError(flag + ": " + unknown_name("value", text, option.choices));
  }
  const double value = parse_real(text, flag);
  if (value >= option.real_min && value <= option.real_max) return fmt::format("{}", value);
  throw InputError(fmt::format("{} {} is out of range; give {}", flag, text, option_range(option)));
}

std::string describe_option_values(const Option& option) {
  if (option.value_name.empty()) return "";
  const std::string usual =
      option.default_value ? std::to_string(*option.default_value) : option.default_text;
  std::string range = option_range(option);
  if (usual.empty()) return range;
  return "default: " + usual + (range.empty() ? "" : "; " + range);
}

std::string option_help(const std::string& name, const std::vector<const Program*>& programs) {
  std::vector<std::pair<std::string, std::vector<std::string>>> meanings;
  for (const Program* const program : programs) {
    for (const Option& option : program->options) {
      if (option.name != name) continue;
      std::string help = option.help;
      const std::string values = describe_option_values(option);
      if (!values.empty()) help += " (" + values + ")";
      auto same = std::find_if(meanings.begin(), meanings.end(),
                               [&](const auto& meaning) { return meaning.first == help; });
      if (same == meanings.end()) same = meanings.insert(same, {help, {}});
      same->second.push_back(program->name);
    }
  }
  std::string text;
  for (const auto& [help, names] : meanings) {
    if (names.size() == programs.size()) return help;
    text += fmt::format("{}[{}] {}", text.empty() ? "" : " ", fmt::join(names, ", "), help);
  }
  return text;
}

}  // namespace cubesim
