#include "programs/core/run.hpp"

#include <fmt/format.h>

#include <chrono>
#include <limits>
#include <utility>

#include "programs/core/candidates.hpp"
#include "programs/core/crash_guard.hpp"
#include "programs/core/launcher.hpp"
#include "programs/core/options.hpp"
#include "programs/core/plausibility.hpp"
#include "sim/api/input_loader.hpp"
#include "sim/api/isolation.hpp"
#include "sim/api/warnings.hpp"
#include "sim/platform/prices.hpp"

namespace cubesim {
namespace {

/// One call of run_program, whose parts share one time limit.
class Runner {
 public:
  Runner(const Program& program, const Machine& machine) : program_(program), machine_(machine) {}

  Result run_fastest(const Problem& problem) {
    const Prices prices(machine_.platform);
    const auto predict = [&](const Problem& candidate) {
      double time = 0;
      guarded("cost", "", [&] { time = program_.cost(prices, candidate).time; });
      return time;
    };
    const auto run = [&](const Options& chosen, double time_to_beat) {
      machine_.settings.time_to_beat = time_to_beat;
      return run_candidate(problem, chosen);
    };
    Result best = fastest_candidate(program_, problem, predict, run);
    // A file that SimGrid writes is of the last run.
    const bool again = !machine_.settings.simgrid_settings.empty() &&
                       candidate_options(program_, problem).size() > 1;
    if (again) best = run(best.chosen, RunSettings().time_to_beat);
    return best;
  }

  Result run_candidate(Problem problem, const Options& chosen) const {
    for (const auto& [name, value] : chosen) problem.options[name] = value;
    Result result{program_.name, machine_.platform, problem, chosen, machine_.load};
    if (program_.launcher) result.identity = program_.launcher->identity;
    result.is_mpi = is_mpi(program_);
    report_failure_of(result, [&] {
      result.outcome = simulate(program_, problem, machine_.load);
      check(result);
    });
    if (looks_like_shared_memory(result)) {
      warn(
          "no message was sent, yet one node has the whole answer; if it came through a global "
          "variable, `run --check-isolation` will show that");
    }
    collect(result);
    return result;
  }

  /// The work of the ordinary algorithm, at a node's prices.
  void time_sequential(Result& result) const {
    BaselineMeter meter(machine_.platform);
    report_failure_of(result, [&] {
      guarded("sequential", result.printed, [&] { program_.sequential(meter, result.problem); });
    });
    result.sequential_time = meter.seconds();
    if (!result.outcome.measured && !program_.only_communicates) warn_of_charges(result, meter);
  }

  /// For a launched program: the time of its baseline on one node.
  double time_on_one_node(Problem problem, std::string& warning) const {
    const Program& baseline = launched_baseline();
    problem.dim = 0;
    Runner alone(baseline, machine_);
    alone.start_ = start_;
    alone.is_baseline_ = true;
    alone.machine_.load = false;
    alone.machine_.on_failure = nullptr;
    alone.machine_.platform.node.slow = {};
    alone.machine_.platform.node.noise = 0;
    try {
      if (!baseline.node || is_mpi(baseline)) return alone.simulate(baseline, problem, false).time;
      // It gets the input and its own defaults, and is checked.
      problem.options = {};
      problem.text_options = {};
      return alone.run_fastest(prepare_problem(baseline, problem)).outcome.time;
    } catch (const RunError& error) {
      const std::string cause = error.what();
      if (&baseline != &program_) throw RunError("the baseline failed: " + cause);
      warning = fmt::format(
          "there is no speedup, as the program fails on one rank ({}); name a "
          "sequential program with --baseline",
          cause.substr(0, cause.find('\n')));
      return std::numeric_limits<double>::quiet_NaN();
    }
  }

  const Program& launched_baseline() const {
    return program_.launcher->baseline ? *program_.launcher->baseline : program_;
  }

 private:
  /// If `step` fails, on_failure gets the result as far as it has come.
  void report_failure_of(Result& result, const std::function<void()>& step) const {
    try {
      step();
    } catch (const RunError& error) {
      if (const auto* failed = dynamic_cast<const FailedRun*>(&error))
        result.outcome = *failed->outcome;
      result.failure = error.what();
      collect(result);
      if (machine_.on_failure) machine_.on_failure(result);
      throw;
    }
  }

  RunSettings settings() const {
    RunSettings settings = machine_.settings;
    settings.time_used += std::chrono::duration<double>(Clock::now() - start_).count();
    return settings;
  }

  Job job_for(const Program& program, const Problem& problem, bool load) const {
    Job job{.dim = problem.dim, .settings = settings(), .seed = problem.seed};
    job.is_baseline = is_baseline_;
    if (job.settings.stack_bytes == 0 && program.launcher) {
      job.settings.stack_bytes = program.launcher->stack_bytes;
    }
    job.node = [&](Node& node) { program.node(node, problem); };
    if (program.host) job.host = [&](Node& host) { program.host(host, problem); };
    if (!load) return job;
    if (!program.input_bytes) {
      throw InputError(fmt::format("--load: {} has no input to load; leave it out", program.name));
    }
    return InputLoader::before(std::move(job),
                               [&](NodeId node) { return program.input_bytes(problem, node); });
  }

  Outcome simulate(const Program& program, const Problem& problem, bool load) const {
    const Job job = job_for(program, problem, load);
    if (program.launcher && program.launcher->launch) {
      return program.launcher->launch(machine_.backend, machine_.platform, job, problem);
    }
    Outcome outcome = machine_.backend(machine_.platform, job);
    if (machine_.check_isolation) check_isolation(machine_.backend, machine_.platform, job);
    return outcome;
  }

  void check(Result& result) const {
    const Submissions& submissions = result.outcome.submissions;
    guarded("check", submissions.printed(),
            [&] { result.answer = program_.check(result.problem, submissions); });
  }

  /// Runs one of the program's functions in this process, so that any failure names it.
  void guarded(const char* function, const std::string& printed,
               const std::function<void()>& call) const {
    const std::string part = fmt::format("the `{}` of {}", function, program_.name);
    const CrashGuard guard(part, settings(), printed);
    try {
      call();
    } catch (const WrongAnswer& error) {
      throw WrongAnswer(fmt::format("{} gave a wrong answer: {}", program_.name, error.what()));
    } catch (const InputError&) {
      throw;
    } catch (const std::exception& error) {
      throw RunError(fmt::format("{} failed: {}", part, error.what()));
    } catch (...) {
      throw RunError(part + " threw something that is not a std::exception");
    }
  }

  static void collect(Result& result) {
    result.printed += result.outcome.submissions.printed();
    result.outcome.submissions = {};
    for (const std::string& warning : result.outcome.warnings) warn(warning);
  }

  using Clock = std::chrono::steady_clock;

  const Program& program_;
  Machine machine_;
  bool is_baseline_ = false;
  Clock::time_point start_ = Clock::now();
};

}  // namespace

double Result::speedup() const {
  return outcome.time > 0 && sequential_time > 0 ? sequential_time / outcome.time
                                                 : std::numeric_limits<double>::quiet_NaN();
}

bool Result::fits_node_memory() const {
  return platform.node.memory == 0 || outcome.peak_node_memory <= platform.node.memory;
}

std::optional<double> Result::fact(const std::string& name) const {
  for (const Fact& known : answer.facts) {
    if (known.name == name) return known.value;
  }
  return std::nullopt;
}

Problem prepare_problem(const Program& program, Problem problem) {
  const Options given = std::move(problem.options);
  const TextOptions given_texts = std::move(problem.text_options);
  problem.options = {};
  problem.text_options = {};
  problem.declared_options.emplace();
  if (program.takes_graph && problem.input) problem.size = problem.graph().vertices();
  const bool sized = problem.size > 0 || (program.takes_graph && problem.input);

  for (const Option& option : program.options) {
    problem.declared_options->push_back(option.name);
    if (is_text_option(option)) {
      const auto text = given_texts.find(option.name);
      problem.text_options[option.name] =
          canonical_option(option, text == given_texts.end() ? option.default_text : text->second);
      continue;
    }
    std::optional<std::int64_t> value = option.default_value;
    if (given.contains(option.name)) value = given.at(option.name);
    if (option.name == program.size_option && sized) value = problem.size;
    if (!value) continue;
    if (*value < option.min || *value > option.max) {
      throw InputError(fmt::format("--{} {} is out of range; give {} to {}", option.name, *value,
                                   option.min, option.max));
    }
    problem.options[option.name] = *value;
  }
  if (!sized) {
    const auto named = problem.options.find(program.size_option);
    problem.size = named == problem.options.end() ? program.default_size : named->second;
  }
  if (program.validate) program.validate(problem);
  return problem;
}

Result run_program(const Program& program, const Problem& problem, const Machine& machine) {
  if (program.takes_graph && !problem.input) throw InputError(program.name + " needs a graph");
  const Problem prepared = prepare_problem(program, problem);
  Runner runner(program, machine);
  // It comes first, so that the files that a program leaves are those of its parallel run.
  const bool is_own_baseline =
      !program.sequential && !program.launcher->baseline && problem.dim == 0;
  std::string baseline_warning;
  const double one_node = program.sequential || is_own_baseline
                              ? 0
                              : runner.time_on_one_node(prepared, baseline_warning);

  Result best = runner.run_fastest(prepared);
  if (program.sequential) {
    runner.time_sequential(best);
  } else {
    best.baseline = runner.launched_baseline().name;
    best.sequential_time = is_own_baseline ? best.outcome.time : one_node;
  }
  if (!baseline_warning.empty()) warn(baseline_warning);
  best.warnings = take_warnings();
  return best;
}

}  // namespace cubesim
