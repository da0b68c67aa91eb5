// The flags for the machine and the output. problem_flags.cpp has those for programs and input.
#include "tools/cli/flags/common_flags.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "sim/base/files.hpp"
#include "sim/base/suggest.hpp"
#include "sim/base/text.hpp"
#include "sim/base/units.hpp"
#include "sim/platform/platform_file.hpp"
#include "sim/platform/platform_keys.hpp"
#include "tools/run/engine_choice.hpp"

namespace cubesim {
namespace {

struct FormatName {
  Format format;
  const char* name;
  const char* ending;
};

constexpr std::array<FormatName, 5> format_names{{{Format::text, "text", ".txt"},
                                                  {Format::json, "json", ".json"},
                                                  {Format::csv, "csv", ".csv"},
                                                  {Format::markdown, "markdown", ".md"},
                                                  {Format::latex, "latex", ".tex"}}};

Source from_flag(std::string flag) { return {Source::Kind::overridden, "", std::move(flag)}; }

std::string engine_flag(const Arguments& arguments) {
  std::string name = arguments.has("engine") ? arguments.text("engine") : "auto";
  const std::vector<std::string> names{"auto", "actors", "fast"};
  if (std::count(names.begin(), names.end(), name) > 0) return name;
  throw InputError("--engine: " + unknown_name("engine", name, names));
}

std::vector<std::string> simgrid_settings_from(const Arguments& arguments) {
  std::vector<std::string> settings = arguments.texts("cfg");
  for (const std::string& setting : settings) {
    if (setting.find(':') == std::string::npos) {
      throw InputError(fmt::format("--cfg {}: give a key and a value, as in --cfg tracing:yes",
                                   excerpt(setting)));
    }
    if (setting.starts_with("tracing/actor:")) {
      throw InputError(
          "--cfg tracing/actor: SimGrid cannot trace actors that communicate from host to host; "
          "leave it out, and see --trace for what each node does");
    }
    if (setting.starts_with("contexts/nthreads:")) {
      throw InputError("--cfg contexts/nthreads: the actors must run one at a time; leave it out");
    }
  }
  return settings;
}

}  // namespace

Flags platform_flags() {
  return of_kind(
      Flag::Kind::machine,
      {{"platform", "NAME|FILE", "the machine; `list platforms` shows those built in", "ncube-1"},
       {"startup", "TIME", "a node's startup time for a message, such as 350us"},
       {"per-word", "TIME", "a link's time for a word, such as 8us"},
       {"set", "KEY=VALUE", "any value of the platform, such as network.ports=one; may be repeated",
        "", true}});
}

Platform platform_from(const Arguments& arguments) {
  return platform_from(arguments, arguments.text("platform"));
}

Platform platform_from(const Arguments& arguments, const std::string& name_or_path) {
  Platform platform = load_platform(name_or_path);
  if (arguments.has("startup")) {
    set_value(platform, "network.startup", arguments.text("startup"), from_flag("--startup"));
  }
  if (arguments.has("per-word")) {
    set_value(platform, "network.per_word", arguments.text("per-word"), from_flag("--per-word"));
  }
  for (const std::string& setting : arguments.texts("set")) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format(
          "--set {}: give a key and a value, as in --set network.startup=350us", setting));
    }
    set_value(platform, setting.substr(0, equals), setting.substr(equals + 1), from_flag("--set"));
  }
  check_operation_names(platform);
  return platform;
}

Flags engine_flags() {
  return of_kind(Flag::Kind::machine, {{"engine", "ENGINE",
                                        "actors (SimGrid's), fast (cubesim's own), or auto: actors "
                                        "for small runs and tables",
                                        "auto"}}) +
         of_kind(
             Flag::Kind::rare,
             {{"cfg", "KEY:VALUE",
               "a setting for SimGrid, such as tracing:yes; it implies --engine actors and may be "
               "repeated",
               "", true},
              {"time-limit", "TIME", "the real time after which one run fails, such as 10s"},
              {"stack-size", "SIZE",
               "the most stack that a node's program may use (default: 1MiB, and more for MPI)"}});
}

RunSettings run_settings_from(const Arguments& arguments) {
  RunSettings settings;
  const std::string engine = engine_flag(arguments);
  if (arguments.has("cfg")) settings.simgrid_settings = simgrid_settings_from(arguments);
  if (engine == "actors" || arguments.has("cfg")) settings.engine = Engine::actors;
  if (engine == "fast" && arguments.has("cfg")) {
    throw InputError("--cfg is for SimGrid, which --engine fast does not use; leave one out");
  }
  if (arguments.has("time-limit")) {
    settings.time_limit = parse_time(arguments.text("time-limit"), "--time-limit");
    if (settings.time_limit == 0) throw InputError("--time-limit must be above 0, such as 10s");
  }
  if (arguments.has("stack-size")) {
    settings.stack_bytes = parse_bytes(arguments.text("stack-size"), "--stack-size");
    if (settings.stack_bytes == 0 || settings.stack_bytes > std::uint64_t{1} << 32) {
      throw InputError("--stack-size must be above 0 and at most 4GiB");
    }
  }
  return settings;
}

bool engine_is_open(const Arguments& arguments) {
  return engine_flag(arguments) == "auto" && !arguments.has("cfg");
}

int on_chosen_engine(const Arguments& arguments, bool suits_actors, const RunSettings& settings,
                     const std::function<int(const RunSettings&)>& command) {
  if (!engine_is_open(arguments) || !suits_actors) return command(settings);
  // The command may change what `settings` refers to.
  const RunSettings on_fast = settings;  // NOLINT(performance-unnecessary-copy-initialization)
  RunSettings on_actors = settings;
  on_actors.engine = Engine::actors;
  on_actors.most_transfers = most_light_hops;
  try {
    return command(on_actors);
  } catch (const TooHeavy&) {
    return command(on_fast);
  }
}

Flags machine_flags() {
  return platform_flags() +
         of_kind(Flag::Kind::rare,
                 {{"load", "", "also simulate the host sending each node its input"}}) +
         engine_flags();
}

Machine machine_from(const Arguments& arguments, Backend backend) {
  return {platform_from(arguments), std::move(backend), run_settings_from(arguments),
          arguments.has("load")};
}

Flags seed_flags() { return {{"seed", "N", "the seed of generated input", "1"}}; }

std::uint64_t seed_from(const Arguments& arguments) {
  return arguments.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
}

Flags jobs_flags() { return {{"jobs", "N", "simulations at once (default: one for each core)"}}; }

int jobs_from(const Arguments& arguments) {
  if (arguments.has("jobs")) return static_cast<int>(arguments.integer("jobs", 1, 1024));
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

Flags output_flags() {
  return of_kind(
      Flag::Kind::output,
      {{"format", "FORMAT",
        "text, json, csv, markdown or latex (default: by the output's ending, or else text)"},
       {"output", "FILE", "write the result here, not to standard output"}});
}

Format format_from(const Arguments& arguments) {
  // Commands ask for the format first, so a bad path is found before the work.
  if (arguments.has("output")) check_writable(arguments.text("output"));
  const std::string ending = std::filesystem::path(arguments.text("output")).extension();
  std::vector<std::string> names;
  for (const FormatName& known : format_names) {
    if (arguments.has("format") ? arguments.text("format") == known.name : ending == known.ending) {
      return known.format;
    }
    names.emplace_back(known.name);
  }
  if (!arguments.has("format")) return Format::text;
  throw InputError("--format: " + unknown_name("format", arguments.text("format"), names));
}

void emit(const Arguments& arguments, const std::string& text) {
  write_file(arguments.has("output") ? arguments.text("output") : "-", text);
}

}  // namespace cubesim
