#include "tools/sweep/sweep_trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <sstream>

#include "programs/core/candidates.hpp"
#include "programs/core/registry.hpp"
#include "sim/base/random.hpp"
#include "tools/run/memory_budget.hpp"

namespace cubesim {
namespace {

Sample sample_of(const Result& result) {
  const Outcome& outcome = result.outcome;
  Sample sample{result.chosen,
                {{"efficiency", result.efficiency()},
                 {"speedup", result.speedup()},
                 {"time", outcome.time},
                 {"sequential_time", result.sequential_time},
                 {"memory", static_cast<double>(outcome.peak_node_memory)},
                 {"messages", static_cast<double>(outcome.messages)},
                 {"bytes", static_cast<double>(outcome.bytes)},
                 {"cores_used", outcome.cores_used},
                 {"messages_between_nodes", static_cast<double>(outcome.traffic.between_nodes)},
                 {"messages_to_host", static_cast<double>(outcome.traffic.to_host)},
                 {"messages_from_host", static_cast<double>(outcome.traffic.from_host)}},
                result.answer.checked,
                result.baseline,
                result.warnings};
  for (const Phase& phase : outcome.phases) {
    sample.figures["phase." + phase.name] = phase.end - phase.start;
  }
  for (const Fact& fact : result.answer.facts) sample.figures["fact." + fact.name] = fact.value;
  return sample;
}

/// Each figure of one candidate, by trial. Empty unless every trial tried that candidate.
std::map<std::string, std::vector<double>> figures_by_trial(const std::vector<Trial>& trials,
                                                            const Options& candidate) {
  std::map<std::string, std::vector<double>> figures;
  for (const Trial& trial : trials) {
    const auto sample = std::find_if(trial.begin(), trial.end(),
                                     [&](const Sample& one) { return one.chosen == candidate; });
    if (sample == trial.end()) return {};
    for (const auto& [name, value] : sample->figures) figures[name].push_back(value);
  }
  // A phase that a run never entered took no time. A fact that it left out is unknown.
  for (auto& [name, values] : figures) {
    if (name.starts_with("phase.")) values.resize(trials.size());
  }
  return figures;
}

}  // namespace

Spread spread_of(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  if (values.empty() || !std::isfinite(sum)) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    return {unknown, unknown, unknown, unknown, values};
  }
  const auto [min, max] = std::minmax_element(values.begin(), values.end());
  const double mean = std::clamp(sum / count, *min, *max);  // Equal values keep their last digit.
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, count > 1 ? std::sqrt(squares / (count - 1)) : 0, *min, *max, values};
}

void add_warning(std::vector<std::string>& warnings, const std::string& warning) {
  const auto without_figures = [](const std::string& text) {
    std::istringstream words(text);
    std::string kept;
    bool is_unit = false;
    for (std::string word; words >> word;) {
      const bool is_figure = word.find_first_of("0123456789") <= 1;
      if (!is_figure && !is_unit) kept += word;
      is_unit = is_figure;
    }
    return kept;
  };
  for (const std::string& known : warnings) {
    if (without_figures(known) == without_figures(warning)) return;
  }
  warnings.push_back(warning);
}

std::uint64_t trial_seed(std::uint64_t seed, int trial) {
  // Not seed + trial, or neighbouring seeds would share nearly all their graphs.
  return trial == 0 ? seed : Random(seed, trial).next() >> 1;
}

CellPlan plan_cell(const Cell& cell) {
  const Program& program = *cell.program;
  CellPlan plan{.problem = {.dim = cell.dim,
                            .size = cell.size,
                            .options = cell.options,
                            .text_options = cell.text_options}};
  if (program.takes_graph && cell.input) {
    plan.problem.input = cell.input;
    plan.graph = {static_cast<double>(cell.input->graph.vertices()),
                  static_cast<double>(cell.input->graph.edges()), 0};
  } else if (program.takes_graph) {
    plan.generator = GeneratorSpec::parse(cell.generator);
    if (cell.size > 0 || !plan.generator->has_size()) {
      plan.generator =
          plan.generator->with_vertices(cell.size > 0 ? cell.size : program.default_size);
    }
    plan.graph = plan.generator->estimate();
    plan.problem.size = static_cast<std::int64_t>(plan.graph.vertices);
  }
  plan.problem = prepare_problem(program, plan.problem);
  plan.memory = estimated_memory(program, plan.problem, plan.graph);
  // A new process costs more than a small run. After a large one, it gives the memory back.
  constexpr double small_run_bytes = 64 << 20;
  plan.needs_own_process = !is_built_in(program) || plan.memory > small_run_bytes;
  return plan;
}

Trial TrialRunner::run(const Cell& cell, const CellPlan& plan, int trial) {
  Problem problem = plan.problem;
  problem.seed = trial_seed(settings_.seed, trial);
  if (plan.generator) problem.input = graph(*plan.generator, problem.seed);
  Machine machine{cell.platform, settings_.backend, settings_.run, settings_.load};
  machine.settings.needs_own_process = plan.needs_own_process;

  Trial samples;
  Program pinned = *cell.program;
  for (const Options& candidate : candidate_options(*cell.program, problem)) {
    pinned.candidates = [&](const Problem&) { return std::vector<Options>{candidate}; };
    samples.push_back(sample_of(run_program(pinned, problem, machine)));
  }
  return samples;
}

std::shared_ptr<const GraphInput> TrialRunner::graph(const GeneratorSpec& generator,
                                                     std::uint64_t seed) {
  const std::pair key(generator.text(), seed);
  if (!graph_ || key != graph_key_) {
    graph_.reset();  // Never two in memory at once.
    graph_ = std::make_shared<const GraphInput>(generator.generate(seed));
    graph_key_ = key;
  }
  return graph_;
}

CellResult summarise_trials(const Cell& cell, const std::vector<Trial>& trials) {
  CellResult best{CellResult::Status::failed, "no candidate options suit all of its trials"};
  for (const Sample& candidate : trials.front()) {
    auto figures = figures_by_trial(trials, candidate.chosen);
    if (figures.empty()) continue;
    if (best.done() && best.mean("time") <= spread_of(figures["time"]).mean) continue;
    best = {.chosen = candidate.chosen};
    for (const auto& [name, values] : figures) best.figures[name] = spread_of(values);
    const auto memory = static_cast<double>(cell.platform.node.memory);
    best.fits_node_memory = memory == 0 || best.figures["memory"].max <= memory;
  }
  for (const Trial& trial : trials) {
    for (const Sample& sample : trial) {
      best.checked = best.checked && sample.checked;
      best.baseline = sample.baseline;
      for (const std::string& warning : sample.warnings) add_warning(best.warnings, warning);
    }
  }
  return best;
}

}  // namespace cubesim
