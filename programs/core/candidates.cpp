#include "programs/core/candidates.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "programs/graph/generate/generators.hpp"

namespace cubesim {
namespace {

double density_of(const Problem& problem) {
  if (!problem.input || problem.size < 2) return 0;
  return GraphEstimate{problem.n(), static_cast<double>(problem.graph().edges())}.density();
}

/// All zero if the formula refuses this machine.
std::vector<double> predicted_times(Problem problem, const std::vector<Options>& candidates,
                                    const std::function<double(const Problem&)>& predict) {
  problem.density = density_of(problem);
  problem.input.reset();
  std::vector<double> times;
  try {
    for (const Options& candidate : candidates) {
      Problem one = problem;
      for (const auto& [name, value] : candidate) one.options[name] = value;
      times.push_back(predict(one));
    }
  } catch (const std::runtime_error&) {
    times.assign(candidates.size(), 0);
  }
  return times;
}

}  // namespace

std::vector<Options> candidate_options(const Program& program, const Problem& problem) {
  std::vector<Options> candidates;
  if (program.candidates) candidates = program.candidates(problem);
  if (candidates.empty()) candidates.emplace_back();
  return candidates;
}

Result fastest_candidate(const Program& program, const Problem& problem,
                         const std::function<double(const Problem&)>& predict,
                         const std::function<Result(const Options&, double)>& run) {
  constexpr double never = std::numeric_limits<double>::infinity();
  const std::vector<Options> candidates = candidate_options(program, problem);
  const std::vector<double> predicted = candidates.size() > 1 && program.cost
                                            ? predicted_times(problem, candidates, predict)
                                            : std::vector<double>(candidates.size());
  // The formula's favourite runs first, as the others are dropped once they are slower.
  const auto favourite = static_cast<std::size_t>(
      std::min_element(predicted.begin(), predicted.end()) - predicted.begin());
  Result best = run(candidates[favourite], never);

  // Small runs cost little, so all their candidates run to the end and are checked.
  constexpr std::uint64_t least_messages_to_drop = 1000;
  const bool may_drop = best.outcome.messages >= least_messages_to_drop;

  // The formulas are for dense graphs. One that has just proved right on this graph also rules out
  // what it finds slower by ten times its error.
  constexpr double formula_error = 0.05;
  const double first_time = best.outcome.time;
  const bool formula_holds =
      may_drop && density_of(problem) >= 0.5 &&
      std::abs(predicted[favourite] - first_time) <= formula_error * first_time;
  for (std::size_t i = 0, winner = favourite; i < candidates.size(); ++i) {
    if (i == favourite || (formula_holds && predicted[i] > (1 + 10 * formula_error) * first_time))
      continue;
    const double to_beat = best.outcome.time;
    try {
      Result result = run(candidates[i], may_drop ? to_beat : never);
      const double time = result.outcome.time;
      if (time > to_beat || (time == to_beat && winner < i)) continue;
      best = std::move(result);
      winner = i;
    } catch (const Overtaken&) {
      continue;
    }
  }
  return best;
}

}  // namespace cubesim
