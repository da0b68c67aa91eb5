#include "tools/sweep/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>

#include "sim/base/progress.hpp"
#include "tools/sweep/sweep_journal.hpp"
#include "tools/sweep/sweep_trial.hpp"
#include "tools/sweep/workers.hpp"

namespace cubesim {
namespace {

class Sweep {
 public:
  Sweep(const std::vector<Cell>& cells, const SweepSettings& settings)
      : cells_(cells), settings_(settings), states_(cells.size()), results_(cells.size()) {
    for (std::size_t cell = 0; cell < cells.size(); ++cell) plan(cell);
    list_steps();
  }

  std::vector<CellResult> run() {
    TrialRunner runner(settings_);
    run_tasks({.count = steps_.size(),
               .run =
                   [&](std::size_t i) {
                     const Step& step = steps_[i];
                     return trial_text(
                         runner.run(cells_[step.cell], states_[step.cell].plan, step.trial));
                   },
               .memory = [&](std::size_t i) { return states_[steps_[i].cell].plan.memory; },
               .follows = [&](std::size_t i) { return steps_[i].follows; },
               .group = [&](std::size_t i) { return steps_[i].group; },
               .retry = [&](std::size_t i) { return retry(steps_[i]); },
               .wanted = [&](std::size_t i) { return precedes_failure(steps_[i]); },
               .on_end = [&](std::size_t i, const TaskResult& end) { note(steps_[i], end); }},
              settings_.jobs, memory_);
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      if (results_[cell].done()) {
        results_[cell] = summarise_trials(cells_[cell], states_[cell].trials);
      }
      results_[cell].size = states_[cell].plan.problem.size;
      results_[cell].dim = cells_[cell].dim;
      results_[cell].engine = settings_.run.engine;
    }
    return std::move(results_);
  }

 private:
  struct State {
    CellPlan plan;
    std::vector<Trial> trials;
    int first_failure = std::numeric_limits<int>::max();
  };

  struct Step {
    std::size_t cell;
    int trial;
    bool follows;       ///< It has the graph, or the SimGrid platform, of the step before it.
    std::size_t group;  ///< 0, unless its worker keeps a SimGrid platform for its cell.
    bool is_retried = false;
  };

  void plan(std::size_t cell) {
    const Program& program = *cells_[cell].program;
    State& state = states_[cell];
    state.plan.problem.size = cells_[cell].size;
    auto refusal = CellResult::Status::invalid;
    try {
      state.plan = plan_cell(cells_[cell]);
      refusal = CellResult::Status::too_large;
      if (!recall(cell)) require_memory(program, state.plan.problem, state.plan.graph, memory_);
    } catch (const InputError& error) {
      results_[cell] = {refusal, error.what()};
    }
  }

  /// Returns whether the journal has all of a cell's trials.
  bool recall(std::size_t cell) {
    std::vector<Trial>& trials = states_[cell].trials;
    trials.resize(settings_.trials);
    for (int trial = 0; settings_.journal != nullptr && trial < settings_.trials; ++trial) {
      trials[trial] = settings_.journal->find(cell, trial).value_or(Trial{});
    }
    return std::none_of(trials.begin(), trials.end(), [](const Trial& one) { return one.empty(); });
  }

  /// The largest inputs come first, so that no worker is left alone with one at the end.
  void list_steps() {
    using Kept = std::tuple<std::int64_t, std::string, std::size_t>;
    std::map<Kept, std::vector<std::size_t>, std::greater<>> inputs;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      if (!results_[cell].done()) continue;
      const CellPlan& plan = states_[cell].plan;
      const bool keeps_platform = settings_.run.engine == Engine::actors && !plan.needs_own_process;
      inputs[{plan.problem.size, plan.generator ? plan.generator->text() : "",
              keeps_platform ? cell + 1 : 0}]
          .push_back(cell);
    }
    for (const auto& [input, cells] : inputs) {
      const std::size_t group = std::get<std::size_t>(input);
      std::size_t first = steps_.size();
      for (int trial = 0; trial < settings_.trials; ++trial) {
        if (group == 0) first = steps_.size();
        for (const std::size_t cell : cells) {
          if (!states_[cell].trials[trial].empty()) continue;
          steps_.push_back({cell, trial, steps_.size() > first, group});
        }
      }
    }
  }

  /// A run that a used SimGrid cannot serve, or that fails there, ends its worker. The cell's
  /// trials then get a process each.
  bool retry(Step& step) {
    if (step.group == 0) return false;
    states_[step.cell].plan.needs_own_process = true;
    return !std::exchange(step.is_retried, true);
  }

  /// A cell reports its first failed trial, whichever worker is quicker.
  bool precedes_failure(const Step& step) const {
    return step.trial < states_[step.cell].first_failure;
  }

  void note(const Step& step, const TaskResult& end) {
    State& state = states_[step.cell];
    if (end.text == TooHeavy().what()) throw TooHeavy();
    if (end.status == TaskResult::Status::done) {
      state.trials[step.trial] = parse_trial(end.text).value();
      if (settings_.journal != nullptr) {
        settings_.journal->keep(step.cell, step.trial, state.trials[step.trial]);
      }
    } else if (end.status == TaskResult::Status::failed && precedes_failure(step)) {
      state.first_failure = step.trial;
      results_[step.cell] = {CellResult::Status::failed,
                             fmt::format("trial {} (--seed {}): {}", step.trial + 1,
                                         trial_seed(settings_.seed, step.trial), end.text)};
    }
    ++ended_;
    if (settings_.label.empty()) return;
    progress_.show(fmt::format("{}: {} of {} trials; n = {}", settings_.label, ended_,
                               steps_.size(), state.plan.problem.size));
  }

  const std::vector<Cell>& cells_;
  const SweepSettings& settings_;
  double memory_ = available_memory();
  std::vector<State> states_;
  std::vector<CellResult> results_;
  std::vector<Step> steps_;
  std::size_t ended_ = 0;
  ProgressLine progress_;
};

}  // namespace

double CellResult::mean(const std::string& figure) const {
  const auto found = figures.find(figure);
  return found == figures.end() ? std::numeric_limits<double>::quiet_NaN() : found->second.mean;
}

const char* status_name(CellResult::Status status) {
  constexpr std::array names{"done", "invalid", "too_large", "failed"};
  return names.at(static_cast<std::size_t>(status));
}

std::vector<CellResult> run_sweep(const std::vector<Cell>& cells, const SweepSettings& settings) {
  if (settings.trials < 1) throw InputError("a cell needs at least one trial");
  return Sweep(cells, settings).run();
}

void require_done(const std::vector<Cell>& cells, const std::vector<CellResult>& results) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (results[i].done()) continue;
    const std::string message = fmt::format("{} at n = {}, d = {}: {}", cells[i].program->name,
                                            results[i].size, cells[i].dim, results[i].reason);
    if (results[i].status == CellResult::Status::failed) throw RunError(message);
    throw InputError(message);
  }
}

Options options_that_apply(const Program& program, const Options& given) {
  Options options;
  for (const Option& option : program.options) {
    if (given.contains(option.name)) options[option.name] = given.at(option.name);
  }
  return options;
}

}  // namespace cubesim
