#include "tools/sweep/store/sweep_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "sim/base/random.hpp"
#include "sim/platform/platform_keys.hpp"

namespace cubesim {

// nlohmann::json finds these by their names.
static void to_json(Json& json, Engine engine) { json = engine_name(engine); }

static void from_json(const Json& json, Engine& engine) {
  engine = json == engine_name(Engine::actors) ? Engine::actors : Engine::fast;
  if (json != engine_name(engine)) throw InputError("its engine is unknown");
}

static void to_json(Json& json, const Variation& variation) {
  json = {{"key", variation.key}, {"target", variation.target}, {"values", variation.values}};
}

static void from_json(const Json& json, Variation& variation) {
  variation = {json.at("key"), json.at("target"), json.at("values")};
}

namespace {

constexpr int stored_format_version = 1;

std::string brief_json(const Json& json) {
  constexpr std::size_t longest = 60;
  if (json.is_string() ? json.get<std::string>().empty() : json.empty()) return "unset";
  const std::string text = json.dump(-1, ' ', true, Json::error_handler_t::replace);
  return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

std::vector<std::string> keys_of(const Json& object) {
  std::vector<std::string> keys;
  for (const auto& field : object.items()) keys.push_back(field.key());
  return keys;
}

void list_differences(const Json& found, const Json& wanted, const std::string& path,
                      std::vector<std::string>& differences) {
  if (found == wanted) return;
  const bool objects = found.is_object() && wanted.is_object();
  if (objects && keys_of(found) == keys_of(wanted)) {
    for (const std::string& key : keys_of(wanted)) {
      list_differences(found[key], wanted[key],
                       path.empty() ? key : fmt::format("{}.{}", path, key), differences);
    }
  } else if (objects && path == "platforms") {
    list_differences(keys_of(found), keys_of(wanted), path, differences);
  } else {
    differences.push_back(fmt::format("{} is {}, not {}", path.empty() ? "the content" : path,
                                      brief_json(found), brief_json(wanted)));
  }
}

/// Calls `visit(name, field)` for each setting but the platforms, in the order of a file.
template <class Settings, class Visit>
void for_each_setting(Settings& settings, Visit visit) {
  visit("programs", settings.programs);
  visit("options", settings.options);
  visit("relative_to", settings.relative_to);
  visit("metrics", settings.metrics);
  visit("sizes", settings.sizes);
  visit("dims", settings.dims);
  visit("scaled", settings.scaled);
  visit("total_cores", settings.total_cores);
  visit("generator", settings.generator);
  visit("densities", settings.densities);
  visit("graph", settings.input_summary);
  visit("trials", settings.trials);
  visit("seed", settings.seed);
  visit("load", settings.load);
  visit("release", settings.release);
}

/// The same for those that a file may lack.
template <class Settings, class Visit>
void for_each_later_setting(Settings& settings, Visit visit) {
  visit("model_version", settings.model);
  visit("engine", settings.engine);
  visit("text_options", settings.text_options);
  visit("vary", settings.varied);
  visit("scale", settings.scale);
  visit("graph_reading", settings.graph_reading);
  visit("program_files", settings.identities);
  visit("simgrid_settings", settings.simgrid_settings);
}

}  // namespace

Json table_settings_json(const TableSettings& settings) {
  Json json;
  const auto write = [&](const char* name, const auto& field) { json[name] = field; };
  for_each_setting(settings, write);
  for_each_later_setting(settings, write);
  Json& changed = json["changed_values"] = Json::object();
  for (const Platform& platform : settings.platforms) {
    for (const auto& [key, text] : changed_values(platform)) changed[key] = text;
  }
  Json& platforms = json["platforms"] = Json::object();
  for (const Platform& platform : settings.platforms) {
    platforms[platform.name] = platform_values_json(platform);
  }
  return json;
}

TableSettings table_settings_from(const Json& json) {
  TableSettings settings{.model = 1};
  for_each_later_setting(settings, [&](const char* name, auto& field) {
    if (json.contains(name)) json.at(name).get_to(field);
  });
  if (settings.varied.size() > 2) throw InputError("it varies more than two values");
  const Json changed = json.value("changed_values", Json::object());
  for_each_setting(settings, [&](const char* name, auto& field) { json.at(name).get_to(field); });
  for (const auto& stored : json.at("platforms").items()) {
    Platform& platform = settings.platforms.emplace_back(Platform{stored.key()});
    for (const auto& value : stored.value().items()) {
      set_value(platform, value.key(), value.value().get<std::string>(),
                {changed.contains(value.key()) ? Source::Kind::overridden : Source::Kind::assumed,
                 "", "platforms"});
    }
  }
  return settings;
}

Json table_identity(const TableSettings& settings) {
  Json identity = table_settings_json(settings);
  identity.erase("changed_values");
  return parse_shallow_json(json_text(identity));  // As it reads back, if a name is not UTF-8.
}

std::string older_model_notice(const TableSettings& stored) {
  if (stored.model == model_version) return "";
  return fmt::format(
      "cubesim {} made it with version {} of the machine model, and the model has changed since "
      "(this is version {}), so a new run may give other times",
      stored.release, stored.model, model_version);
}

std::string settings_difference(const Json& found, const Json& wanted) {
  constexpr std::size_t most_named = 4;
  std::vector<std::string> differences;
  list_differences(found, wanted, "", differences);
  if (differences.size() > most_named) {
    differences.resize(most_named);
    differences.emplace_back("and more");
  }
  return fmt::format("{}", fmt::join(differences, "; "));
}

Json parse_shallow_json(std::string_view text) {
  const auto shallow = [](int depth, Json::parse_event_t, const Json&) { return depth < 16; };
  return Json::parse(text, shallow, false);
}

Json stored_file_json(const std::string& kind) {
  return {{"kind", kind}, {"format_version", stored_format_version}};
}

bool is_stored_file(const Json& json, const std::string& kind, const std::string& path) {
  if (!json.is_object() || json.value("kind", Json()) != kind) return false;
  const Json version = json.value("format_version", Json());
  if (version != stored_format_version) {
    throw InputError(fmt::format(
        "{}: its format_version is {}, and this cubesim reads {}; use the release that wrote it",
        path, brief_json(version), stored_format_version));
  }
  return true;
}

std::string summary_of_input(const GraphInput& input) {
  const Graph& graph = input.graph;
  std::uint64_t checksum = 0;
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    graph.for_each_neighbour(v, {0, v}, [&](Vertex w) { checksum += Random(v, w).next(); });
  }
  return fmt::format("{} ({} vertices, {} edges, checksum {:08x})",
                     std::filesystem::path(input.origin).filename().string(), graph.vertices(),
                     graph.edges(), checksum >> 32);
}

}  // namespace cubesim
