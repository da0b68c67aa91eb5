// A run for programs to read: JSON and CSV.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/base/units.hpp"
#include "tools/run/caveats.hpp"
#include "tools/run/run_record.hpp"
#include "tools/run/run_summary.hpp"
#include "tools/run/sensitivity.hpp"

namespace cubesim {
namespace {

Json critical_path_json(const Outcome& outcome) {
  if (!outcome.critical_path) return nullptr;
  Json compute = Json::object();
  for (const Phase& phase : outcome.phases) compute[phase.name] = phase.critical_compute;
  return {{"compute_s", compute},
          {"startup_s", outcome.critical_path->startup},
          {"transfer_s", outcome.critical_path->transfer},
          {"link_wait_s", outcome.critical_path->link_wait},
          {"receive_overhead_s", outcome.critical_path->receive_overhead}};
}

void add_input_fields(Json& json, const Result& result) {
  const GraphInput* const input = result.problem.input.get();
  json["size"] = result.problem.size;
  json["input"] = input != nullptr ? Json(input->origin) : Json();
  if (input != nullptr && !input->description.empty()) json["input_read"] = input->description;
  json["vertices"] = input != nullptr ? Json(input->graph.vertices()) : Json();
  json["edges"] = input != nullptr ? Json(input->graph.edges()) : Json();
  for (const char* const name : {"components", "largest_component"}) {
    const std::optional<double> value = result.fact(name);
    json[name] = value ? number_json(*value) : Json();
  }
}

void add_diagnostic_fields(Json& json, const Result& result) {
  const Outcome& outcome = result.outcome;
  json["engine"] = engine_name(outcome);
  json["baseline"] = result.baseline.empty() ? Json() : Json(result.baseline);
  json["relative_speedup"] = result.speedup_is_relative();
  if (!result.identity.empty()) json["identity"] = result.identity;
  json["slopes"] = nullptr;
  for (const Slope& slope : slopes_of(result)) json["slopes"][slope.key] = slope.seconds_per_unit;
  json["busiest_link"] = nullptr;
  if (const std::optional<LinkLoad> link = outcome.busiest_link) {
    json["busiest_link"] = {{"from", link->from}, {"to", link->to}, {"bytes", link->bytes}};
  }
  json["straggler"] = nullptr;
  if (const auto path = outcome.critical_path; path && path->straggler != any_node) {
    json["straggler"] = {{"node", path->straggler}, {"delay_s", path->delay}};
  }
  json["warnings"] = result.warnings;
  json["rests_on"] = nullptr;
  for (const auto& [source, share] : price_shares(outcome)) json["rests_on"][source] = share;
  json["cores_used"] = outcome.measured ? Json() : Json(outcome.cores_used);
  json["caveats"] = fmt::to_string(fmt::join(run_caveats(result), " "));
}

/// One row under one header. Nested fields are named as in `phases.merge.end_s`.
void flatten(const Json& json, const std::string& prefix, Table& table) {
  for (const auto& field : json.items()) {
    const Json& value = field.value();
    if (value.is_object()) {
      flatten(value, prefix + field.key() + ".", table);
    } else if (!value.is_array()) {
      table.header.push_back(prefix + field.key());
      table.rows[0].push_back(value.is_string() ? value.get<std::string>()
                              : value.is_null() ? ""
                                                : value.dump());
    }
  }
}

std::string processor_field(NodeId id) { return id == host_id ? "host" : std::to_string(id); }

}  // namespace

Json run_json(const Result& result) {
  const Outcome& outcome = result.outcome;
  Json json{{"schema_version", schema_version}, {"program", result.program},
            {"platform", result.platform.name}, {"dim", result.problem.dim},
            {"nodes", result.problem.nodes()},  {"seed", result.problem.seed}};
  add_input_fields(json, result);
  json["verified"] = result.answer.checked;  // A run that fails its check has no record.
  json["timing"] = outcome.measured ? "measured" : "simulated";
  json["time_s"] = outcome.time;
  json["sequential_time_s"] = result.sequential_time;
  json["speedup"] = result.speedup();
  json["efficiency"] = result.efficiency();
  json["messages"] = outcome.messages;
  json["bytes"] = outcome.bytes;
  json["peak_node_memory_bytes"] = outcome.peak_node_memory;
  json["fits_node_memory"] = result.fits_node_memory();
  json["phases"] = Json::object();
  for (const Phase& phase : outcome.phases) {
    json["phases"][phase.name] = {{"start_s", phase.start}, {"end_s", phase.end}};
  }
  json["critical_path"] = critical_path_json(outcome);
  json["facts"] = Json::object();
  for (const Fact& fact : result.answer.facts) json["facts"][fact.name] = number_json(fact.value);
  json["options"] = result.problem.options;
  for (const auto& [name, text] : result.problem.text_options) {
    const std::optional<double> number = as_real(text);
    json["options"][name] = number && std::isfinite(*number) ? Json(*number) : Json(text);
  }
  json["chosen_options"] = result.chosen;
  json["load"] = result.loaded;
  // A real machine has no prices.
  json["platform_values"] = outcome.measured
                                ? Json{{"node.cores", std::to_string(result.platform.node.cores)}}
                                : platform_values_json(result.platform);
  add_diagnostic_fields(json, result);
  return json;
}

std::string render_run(const Result& result, Format format) {
  if (format == Format::json) return json_text(run_json(result));
  if (format != Format::csv) return render_tables(run_summary(result), format);
  Table table{.rows = {{}}};
  flatten(run_json(result), "", table);
  return render_table(table, format);
}

std::string labels_csv(const Result& result) {
  const GraphInput* const input = result.problem.input.get();
  const auto name = [&](Vertex v) { return input != nullptr ? input->name(v) : std::to_string(v); };
  std::string out = "vertex,component\n";
  for (Vertex v = 0; v < result.answer.labels.size(); ++v) {
    out += csv_row({name(v), name(result.answer.labels[v])});
  }
  return out;
}

std::string messages_csv(const Result& result) {
  std::string out = "from,to,bytes,sent_s,arrived_s,phase\n";
  for (const MessageRecord& message : result.outcome.trace.messages) {
    const bool arrived = message.fate != MessageRecord::Fate::under_way;
    out += csv_row({processor_field(message.from), processor_field(message.to),
                    std::to_string(message.bytes), fmt::to_string(message.sent),
                    arrived ? fmt::to_string(message.arrived) : "",
                    result.outcome.phases[message.phase].name});
  }
  return out;
}

}  // namespace cubesim
