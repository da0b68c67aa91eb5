#include "programs/graph/generate/generators.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "programs/graph/generate/catalogue.hpp"
#include "sim/base/csv_fields.hpp"
#include "sim/base/error.hpp"
#include "sim/base/suggest.hpp"
#include "sim/base/text.hpp"
#include "sim/base/units.hpp"

namespace cubesim {
namespace {

using GeneratorParameters = std::map<std::string, std::string>;

/// Apart from the streams that programs draw from the same seed.
constexpr std::uint64_t generator_stream = 0x6772617068;

/// By axes: the largest size that gives fewer than 2^31 vertices.
constexpr std::array<std::int64_t, 4> largest_size{0, 2'147'483'647, 46'340, 1'290};

const Generator& generator_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Generator& generator : generator_catalogue()) {
    if (generator.info.name == name) return generator;
    names.push_back(generator.info.name);
  }
  throw InputError(unknown_name("generator", name, names));
}

double vertices_of(const Generator& generator, double size) {
  double vertices = 1;
  for (int axis = 0; axis < generator.axes; ++axis) vertices *= size;
  return vertices;
}

/// The ends of "0.7..0.9", or one number twice.
std::pair<double, double> parse_interval(std::string_view text, const std::string& what,
                                         double max) {
  const std::size_t dots = text.find("..");
  const double low = parse_real(text.substr(0, dots), what);
  const double high =
      dots == std::string_view::npos ? low : parse_real(text.substr(dots + 2), what);
  if (low < 0 || high > max || low > high) {
    throw InputError(fmt::format(
        "{}: {} is not a number from 0 to {}, or a rising range of them such as 0.7..0.9", what,
        excerpt(text), max));
  }
  return {low, high};
}

PathOrder parse_path_order(const std::string& text) {
  const std::vector<std::string> names{"natural", "shuffled", "zigzag", "bit-reversed"};
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end())
    throw InputError("generator path: " + unknown_name("order", text, names));
  return static_cast<PathOrder>(found - names.begin());
}

/// Checks every parameter. The size is 0 if it is not given.
GeneratorSettings settings_of(const Generator& generator, const GeneratorParameters& given) {
  const auto what = [&](const std::string& key) {
    return fmt::format("generator {}: {}", generator.info.name, key);
  };
  GeneratorSettings settings;
  const std::string& size_key = generator.parameters.front();
  if (given.contains(size_key)) {
    const std::int64_t largest = largest_size.at(static_cast<std::size_t>(generator.axes));
    settings.size =
        static_cast<Vertex>(parse_integer(given.at(size_key), what(size_key), 1, largest));
    settings.vertices = vertices_of(generator, settings.size);
  }
  if (given.contains("order")) settings.order = parse_path_order(given.at("order"));

  std::pair<double, double> density;
  if (given.contains("degree")) {
    if (given.contains("density")) throw InputError(what("give density or degree, not both"));
    const auto [low, high] = parse_interval(given.at("degree"), what("degree"), 1e9);
    const double others = std::max(1.0, settings.vertices - 1);
    density = {std::min(1.0, low / others), std::min(1.0, high / others)};
  } else if (!generator.default_density.empty()) {
    density =
        parse_interval(given.contains("density") ? given.at("density") : generator.default_density,
                       what("density"), 1);
  }
  std::tie(settings.lowest_density, settings.highest_density) = density;
  return settings;
}

GeneratorSettings sized_settings_of(const Generator& generator, const GeneratorParameters& given) {
  const GeneratorSettings settings = settings_of(generator, given);
  if (settings.size != 0) return settings;
  throw InputError(fmt::format("generator {} needs its size {}, as in {}", generator.info.name,
                               generator.parameters.front(), generator.info.example));
}

void check_fits_this_computer(const std::string& spec, double bytes) {
  const double memory =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (memory > 0 && bytes > memory) {
    throw InputError(
        fmt::format("generator {} needs {} of memory and this computer has {}; choose a smaller or "
                    "sparser graph",
                    spec, format_bytes(bytes), format_bytes(memory)));
  }
}

}  // namespace

std::vector<GeneratorInfo> list_generators() {
  std::vector<GeneratorInfo> list;
  for (const Generator& generator : generator_catalogue()) list.push_back(generator.info);
  return list;
}

GeneratorSpec GeneratorSpec::parse(std::string_view text) {
  const std::size_t colon = text.find(':');
  GeneratorSpec spec;
  spec.name_ = lower_case(trimmed(text.substr(0, colon)));
  const Generator& generator = generator_named(spec.name_);
  const auto refuse = [&](std::string_view part, std::string_view cause) {
    throw InputError(fmt::format("generator {}: {} {}; write, for example, {}", spec.name_,
                                 excerpt(part), cause, generator.info.example));
  };

  Fields parts;
  if (colon != std::string_view::npos && !parts.split(text.substr(colon + 1), ','))
    refuse(text, "has an open quote");
  for (const std::string_view part : parts) {
    const std::size_t equals = part.find('=');
    if (equals == std::string_view::npos) refuse(part, "is not NAME=VALUE");
    const std::string key = lower_case(trimmed(part.substr(0, equals)));
    if (spec.parameters_.contains(key)) refuse(key, "is given twice");
    spec = spec.with(key, std::string(part.substr(equals + 1)));
  }
  return spec;
}

bool GeneratorSpec::has_size() const {
  return parameters_.contains(generator_named(name_).parameters.front());
}

std::string GeneratorSpec::text() const {
  std::string text = name_;
  char separator = ':';
  for (const std::string& key : generator_named(name_).parameters) {
    if (!parameters_.contains(key)) continue;
    text += fmt::format("{}{}={}", separator, key, parameters_.at(key));
    separator = ',';
  }
  return text;
}

GeneratorSpec GeneratorSpec::without_size() const {
  GeneratorSpec spec = *this;
  spec.parameters_.erase(generator_named(name_).parameters.front());
  return spec;
}

GeneratorSpec GeneratorSpec::with_vertices(std::int64_t vertices) const {
  const Generator& generator = generator_named(name_);
  std::int64_t size = vertices;
  if (generator.axes > 1 && vertices > 0) {
    const auto wanted = static_cast<double>(vertices);
    const double below = std::floor(std::pow(wanted, 1.0 / generator.axes));
    const bool round_up =
        vertices_of(generator, below + 1) - wanted < wanted - vertices_of(generator, below);
    size = static_cast<std::int64_t>(below) + (round_up ? 1 : 0);
  }
  return with(generator.parameters.front(), std::to_string(size));
}

GeneratorSpec GeneratorSpec::with(const std::string& parameter, const std::string& value) const {
  const Generator& generator = generator_named(name_);
  const std::vector<std::string>& known = generator.parameters;
  if (std::find(known.begin(), known.end(), parameter) == known.end()) {
    throw InputError(fmt::format("generator {}: unknown parameter {}; it takes {}, as in {}", name_,
                                 excerpt(parameter), fmt::join(known, ", "),
                                 generator.info.example));
  }
  GeneratorSpec changed = *this;
  std::string& stored = changed.parameters_[parameter];
  stored = lower_case(trimmed(value));
  settings_of(generator, changed.parameters_);
  std::replace(stored.begin(), stored.end(), ',', '.');  // So that parse reads text() back.
  return changed;
}

GraphEstimate GeneratorSpec::estimate() const {
  const Generator& generator = generator_named(name_);
  return generator.estimate(sized_settings_of(generator, parameters_));
}

GraphInput GeneratorSpec::generate(std::uint64_t seed) const {
  const Generator& generator = generator_named(name_);
  const GeneratorSettings settings = sized_settings_of(generator, parameters_);
  check_fits_this_computer(text(), generator.estimate(settings).bytes);
  Random random(seed, generator_stream);
  GraphInput input{.graph = generator.build(settings, random), .origin = text()};
  if (generator.axes > 1)
    input.mesh_sides.assign(static_cast<std::size_t>(generator.axes), settings.size);
  return input;
}

}  // namespace cubesim
