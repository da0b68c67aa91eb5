#include "tools/cli/flags/table_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

#include "programs/core/launcher.hpp"
#include "sim/api/cube.hpp"
#include "sim/base/text.hpp"
#include "sim/base/units.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/graph_flags.hpp"
#include "tools/cli/flags/program_flags.hpp"
#include "tools/cli/help.hpp"
#include "tools/sweep/metric.hpp"
#include "tools/sweep/store/sweep_record.hpp"
#include "tools/sweep/sweep_lists.hpp"

namespace cubesim {
namespace {

std::vector<Platform> platforms_from(const Arguments& arguments) {
  std::vector<std::string> given;
  for (const std::string& text : arguments.texts("platform")) {
    std::error_code ignored;
    const bool is_file = std::filesystem::exists(text, ignored);
    for (const std::string& one : is_file ? std::vector{text} : split_at(text, ',')) {
      add_once(given, one);
    }
  }
  std::vector<Platform> platforms;
  std::multiset<std::string> names;
  for (const std::string& one : given) {
    names.insert(platforms.emplace_back(platform_from(arguments, one)).name);
  }
  // An edited copy of a platform often keeps its name.
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (names.count(platforms[i].name) > 1) platforms[i].name = given[i];
  }
  return platforms;
}

std::vector<std::string> densities_from(const Arguments& arguments) {
  constexpr double most_steps = 1000;
  std::map<double, std::string> densities;
  for (const std::string& item : split_at(arguments.text("densities"), ',')) {
    const std::vector<std::string> parts = split_at(item, ':');
    const bool is_range = parts.size() == 3;
    const double first = parse_real(parts[0], "--densities");
    const double last = is_range ? parse_real(parts[1], "--densities") : first;
    const double step = is_range ? parse_real(parts[2], "--densities") : 1;
    if ((parts.size() != 1 && !is_range) || first < 0 || last > 1 || first > last || step <= 0 ||
        (last - first) / step > most_steps) {
      throw InputError(
          fmt::format("--densities: {} is neither a number from 0 to 1 nor FROM:TO:STEP, such as "
                      "0.1:0.9:0.1, of at most {} steps",
                      excerpt(item), most_steps));
    }
    for (int i = 0; i <= (last - first) / step + 1e-9; ++i) {
      const std::string text = fmt::format("{:.9g}", first + i * step);
      densities[as_real(text).value()] = text;
    }
  }
  std::vector<std::string> texts;
  texts.reserve(densities.size());
  for (const auto& [value, text] : densities) texts.push_back(text);
  return texts;
}

void read_table_input(const Arguments& arguments, bool takes_graph, TableSettings& settings) {
  for (const char* const flag : {"generate", "densities", "graph"}) {
    if (takes_graph || !arguments.has(flag)) continue;
    throw InputError(
        fmt::format("--{}: {} takes no graph; give --sizes", flag, settings.programs[0]));
  }
  settings.generator = GeneratorSpec::parse(arguments.text("generate")).text();
  if (arguments.has("densities")) settings.densities = densities_from(arguments);
  for (const char* const flag : {"generate", "densities", "sizes", "scaled", "scale"}) {
    if (!arguments.has("graph") || !arguments.has(flag)) continue;
    throw InputError(fmt::format("--graph and --{} both say what the input is; give one", flag));
  }
  settings.input = graph_from(arguments);
  if (!settings.input) return;
  settings.graph_reading = graph_reading_from(arguments);
  settings.input_summary = summary_of_input(*settings.input);
  settings.trials = 1;
}

std::vector<std::string> metrics_from(const Arguments& arguments) {
  if (!arguments.has("metric")) {
    const bool compares_times = arguments.has("relative-to") || arguments.has("total-cores");
    return {compares_times ? "time" : "efficiency"};
  }
  std::vector<std::string> metrics;
  for (const std::string& metric : split_at(arguments.text("metric"), ','))
    add_once(metrics, metric);
  return metrics;
}

std::vector<Variation> variations_from(const Arguments& arguments,
                                       const std::vector<const Program*>& programs,
                                       const Platform& platform) {
  std::vector<Variation> varied;
  for (const std::string& text : arguments.texts("vary")) {
    const Variation& variation = varied.emplace_back(parse_variation(text, programs));
    const auto source = platform.sources.find(variation.target);
    const bool is_set =
        source != platform.sources.end() && source->second.kind == Source::Kind::overridden;
    if (is_set || arguments.has(variation.target) ||
        (varied.size() == 2 && varied[0].target == variation.target) ||
        (variation.target == "node.cores" && arguments.has("total-cores"))) {
      throw InputError(
          fmt::format("--vary {}: another flag gives it a value too; give it once", variation.key));
    }
  }
  if (varied.size() > 2)
    throw InputError("--vary: a table varies at most two values; leave one out");
  return varied;
}

}  // namespace

Flags table_settings_flags(int trials) {
  Flags machine = machine_flags();
  for (Flag& flag : machine) {
    if (flag.name != "platform") continue;
    flag.help += "; repeat it to see several side by side";
    flag.repeatable = true;
  }
  return Flags{
             {"sizes", "LIST",
              "sizes n, such as 64,256 (default: the paper's, 16 to 4096; with --vary, the "
              "program's own)"},
             {"dims", "LIST", "dimensions, such as 1-4,8 (default: 1-6)"},
             {"trials", "N",
              fmt::format("seeded inputs in each cell (default: {}; 1 if the input has no seed)",
                          trials)},
             {"metric", "LIST",
              fmt::format(
                  "{}, a phase such as merge, or a fact such as components (default: efficiency)",
                  fmt::join(standard_figures(), ", "))},
             {"relative-to", "PROGRAM",
              "divide each time (or --metric) by this program's, run without the options"},
             {"generate", "SPEC", "the graphs; see `list generators`", default_generator, false,
              Flag::Kind::graph},
             {"densities", "LIST", "a row for each density, such as 0.1,0.5 or 0.1:0.9:0.1", "",
              false, Flag::Kind::graph},
             {"scaled", "", "the sizes are a node's, so n grows as p"},
             {"scale", "work|memory|K",
              "weak scaling: n grows so that a node's work, its memory, or n^K / p stays constant"},
             {"total-cores", "N", "share N cores among each cube's nodes, and name the best mix"},
             {"vary", "KEY=LIST",
              "try several values of startup, per-word, a key of --set or an option, such as "
              "startup=1us,10us or startup=1us:1ms:x10; may be given twice",
              "", true}} +
         graph_flags() + seed_flags() + program_flags() + program_option_flags() + machine;
}

TableSettings table_settings_from(const Arguments& arguments, int trials) {
  const RunSettings run = run_settings_from(arguments);
  TableSettings settings{.platforms = platforms_from(arguments),
                         .metrics = metrics_from(arguments),
                         .scaled = arguments.has("scaled"),
                         .seed = seed_from(arguments),
                         .load = arguments.has("load"),
                         .release = release_version(),
                         .engine = run.engine,
                         .scale = arguments.text("scale"),
                         .simgrid_settings = run.simgrid_settings};
  if (arguments.has("scale")) {
    if (settings.scaled) throw InputError("--scaled and --scale both say how n grows; give one");
    if (settings.scale.empty()) throw InputError("--scale needs work, memory or a power");
  }
  if (arguments.operands().empty()) program_from(arguments);  // Throws the usual advice.
  std::vector<const Program*> programs;
  bool takes_graph = false;
  settings.trials = 1;
  const auto resolve = [&](const std::string& name) -> const Program& {
    const Program& program = resolve_program(arguments, name);
    if (program.launcher) settings.identities[program.name] = program.launcher->identity;
    const int own = program.launcher ? program.launcher->default_trials : 0;
    settings.trials = std::max(settings.trials, own > 0 ? own : trials);
    return program;
  };
  for (const std::string& name : arguments.operands()) {
    const Program& program = *programs.emplace_back(&resolve(name));
    add_once(settings.programs, program.name);
    takes_graph = takes_graph || program.takes_graph;
    if (settings.load && !program.input_bytes) {
      throw InputError(fmt::format("--load: {} has no input to load; leave it out", name));
    }
  }
  settings.options = options_from(arguments, programs);
  settings.text_options = text_options_from(arguments, programs);
  settings.varied = variations_from(arguments, programs, settings.platforms.front());
  if (arguments.has("relative-to")) {
    settings.relative_to = resolve(arguments.text("relative-to")).name;
  }
  if (arguments.has("sizes")) settings.sizes = arguments.integers("sizes", 1, INT32_MAX);
  if (arguments.has("dims")) {
    const std::vector<std::int64_t> dims = arguments.integers("dims", 0, max_simulated_dim);
    settings.dims.assign(dims.begin(), dims.end());
  }
  if (arguments.has("total-cores"))
    settings.total_cores = arguments.integer("total-cores", 1, 1 << 16);
  read_table_input(arguments, takes_graph, settings);
  if (arguments.has("trials")) settings.trials = arguments.integer("trials", 1, 100'000);
  return settings;
}

}  // namespace cubesim
