#include "tools/run/run_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "sim/base/units.hpp"
#include "sim/platform/platform_keys.hpp"
#include "sim/platform/wiring.hpp"
#include "tools/run/caveats.hpp"
#include "tools/run/sensitivity.hpp"

namespace cubesim {
namespace {

std::string figure_text(double value) {
  if (!std::isfinite(value)) return "-";
  return value == std::floor(value) ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

std::string node_memory_text(const Result& result) {
  std::string text = format_bytes(result.outcome.peak_node_memory);
  if (result.platform.node.memory == 0) return text;
  return text + (result.fits_node_memory() ? " of " : ", MORE than a node's ") +
         format_bytes(result.platform.node.memory);
}

void add_setup_rows(Table& table, const Result& result) {
  const Problem& problem = result.problem;
  if (problem.input) {
    table.rows.push_back({"graph", problem.input->origin});
    if (problem.input->description.empty()) {
      table.rows.push_back({"seed", std::to_string(problem.seed)});
    } else {
      table.rows.push_back({"read as", problem.input->description});
    }
    table.rows.push_back({"vertices", std::to_string(problem.graph().vertices())});
    table.rows.push_back({"edges", std::to_string(problem.graph().edges())});
  } else if (problem.size > 0 || !result.is_mpi) {
    table.rows.push_back({"size", std::to_string(problem.size)});
  }
  for (const auto& [name, value] : problem.options) {
    const char* const how = result.chosen.contains(name) ? " (the fastest)" : "";
    table.rows.push_back({"--" + name, std::to_string(value) + how});
  }
  for (const auto& [name, text] : problem.text_options) table.rows.push_back({"--" + name, text});
  for (const PlatformValue& value : platform_values(result.platform)) {
    if (value.source.kind == Source::Kind::overridden)
      table.rows.push_back({value.key, value.text});
  }
  if (!result.outcome.measured) {
    table.rows.push_back({"engine", engine_name(result.outcome.engine)});
  }
}

std::string verdict_text(const Result& result) {
  if (!result.answer.checked) return "no; --check can test its output";
  return result.is_mpi ? "yes, by --check" : "yes, against a sequential answer";
}

std::string prices_text(const Outcome& outcome) {
  std::vector<std::string> parts;
  for (const auto& [source, share] : price_shares(outcome)) {
    if (share > 0) parts.push_back(fmt::format("{:.1f}% {}", 100 * share, source));
  }
  return parts.empty() ? "" : fmt::format("{} prices", fmt::join(parts, ", "));
}

void add_bottleneck_rows(Table& table, const Result& result) {
  if (const std::optional<LinkLoad> link = result.outcome.busiest_link) {
    const auto wiring = make_wiring(result.platform.network.topology, result.problem.dim);
    table.rows.push_back(
        {"busiest link", fmt::format("{} to {}, {}", wiring->describe(link->from),
                                     wiring->describe(link->to), format_bytes(link->bytes))});
  }
  if (const auto path = result.outcome.critical_path; path && path->straggler != any_node) {
    table.rows.push_back(
        {"straggler", fmt::format("node {}; slow computing adds {} to the critical path",
                                  path->straggler, format_time(path->delay))});
  }
}

Table figures_table(const Result& result) {
  const Outcome& outcome = result.outcome;
  const std::int64_t nodes = result.problem.nodes();
  Table table{
      .title = fmt::format("{} on {}, dimension {} ({} node{})", result.program,
                           result.platform.name, result.problem.dim, nodes, nodes == 1 ? "" : "s"),
      .text_columns = 2};
  const char* const timing = outcome.measured ? ", measured" : ", simulated";
  std::string sequential =
      std::isnan(result.sequential_time) ? "-" : format_time(result.sequential_time) + timing;
  if (!result.baseline.empty() && !std::isnan(result.sequential_time))
    sequential += fmt::format(" ({} on one node)", result.baseline);
  add_setup_rows(table, result);
  for (Fact fact : result.answer.facts) {
    std::replace(fact.name.begin(), fact.name.end(), '_', ' ');
    table.rows.push_back({fact.name, figure_text(fact.value)});
  }
  table.rows.push_back({"verified", verdict_text(result)});
  table.rows.push_back({"time", format_time(outcome.time) + timing});
  if (const std::string prices = prices_text(outcome); !prices.empty()) {
    table.rows.push_back({"rests on", prices});
  }
  table.rows.insert(
      table.rows.end(),
      {{"sequential time", sequential},
       {"speedup",
        figure_text(result.speedup()) + (result.speedup_is_relative() ? ", relative" : "")},
       {"efficiency", figure_text(result.efficiency())},
       {"messages", fmt::format("{}, {} in all", outcome.messages, format_bytes(outcome.bytes))},
       {"peak node memory", node_memory_text(result)}});
  add_bottleneck_rows(table, result);
  table.notes = run_caveats(result);
  return table;
}

Table phases_table(const Outcome& outcome) {
  Table table{.header = {"phase", "start", "end"}};
  for (const Phase& phase : outcome.phases) {
    table.rows.push_back({phase.name, format_time(phase.start), format_time(phase.end)});
  }
  return table;
}

Table critical_path_table(const Outcome& outcome, const CriticalPath& path) {
  Table table{.header = {"critical path", "time", "share"}};
  const auto add = [&](const std::string& part, double seconds) {
    table.rows.push_back(
        {part, format_time(seconds), fmt::format("{:.1f}%", 100 * seconds / outcome.time)});
  };
  for (const Phase& phase : outcome.phases) {
    if (phase.critical_compute > 0) add("computing: " + phase.name, phase.critical_compute);
  }
  add("startup", path.startup);
  add("transfer", path.transfer);
  add("waiting for a link", path.link_wait);
  if (path.receive_overhead > 0) add("receive overhead", path.receive_overhead);
  return table;
}

Table slopes_table(const Result& result) {
  Table table{.header = {"if this grows by 1%", "the time grows by"}};
  for (const Slope& slope : slopes_of(result)) {
    table.rows.push_back({slope.name, fmt::format("{:.3f}%", slope.elasticity)});
  }
  if (result.outcome.critical_path->link_wait > 0) {
    table.notes = {"These are approximate, as the critical path waits for links."};
  }
  return table;
}

}  // namespace

std::vector<Table> run_summary(const Result& result) {
  const Outcome& outcome = result.outcome;
  std::vector<Table> tables{figures_table(result)};
  if (!outcome.phases.empty()) tables.push_back(phases_table(outcome));
  if (outcome.critical_path && outcome.time > 0) {
    tables.push_back(critical_path_table(outcome, *outcome.critical_path));
    tables.push_back(slopes_table(result));
  }
  return tables;
}

}  // namespace cubesim
