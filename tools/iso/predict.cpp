#include "tools/iso/predict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "programs/core/run.hpp"

namespace cubesim {
namespace {

/// Up to here every size is tried, so that the least one is found in spite of the sawtooth.
constexpr double sizes_all_tried = 4096;

/// A ceiling of exactly the target is met only by rounding, where the curve has long been level.
SizeFound unless_level(const SizeSearch& search, const SizeFound& found) {
  if (!found.reached() || found.size <= sizes_all_tried) return found;
  const double half = usable_size(search, std::floor(found.size / 2)).value_or(found.size);
  const bool level = half < found.size && search.efficiency(half) > search.target * (1 - 1e-12);
  return level ? SizeFound{SizeFound::Status::ceiling, found.size, search.target} : found;
}

}  // namespace

double PredictedRun::speedup() const {
  return cost.time > 0 ? cost.sequential_time / cost.time
                       : std::numeric_limits<double>::quiet_NaN();
}

double PredictedRun::efficiency() const { return std::ldexp(speedup(), -dim); }

Predictor::Predictor(const Cell& cell)
    : program_(*cell.program),
      prices_(cell.platform),
      options_(cell.options),
      text_options_(cell.text_options) {
  if (program_.takes_graph) {
    const GeneratorSpec generator = GeneratorSpec::parse(cell.generator);
    const GraphEstimate small = generator.with_vertices(1 << 12).estimate();
    const GraphEstimate large = generator.with_vertices(1 << 18).estimate();
    if (large.density() >= small.density() / 2) {
      density_ = large.density();
    } else {
      degree_ = 2 * large.edges / large.vertices;
    }
  }
  // A size's upper bound is there for the simulating computer's sake.
  for (Option& option : program_.options) {
    if (option.name == program_.size_option) option.max = std::numeric_limits<std::int64_t>::max();
  }
}

Problem Predictor::problem_of(double size, int dim) const {
  const bool beyond = size >= 0x1p63;
  if (beyond && !takes_any_size(dim)) {
    throw InputError(fmt::format(
        "the cost formula of {} takes sizes below 2^63; with Problem::n() it would take any",
        program_.name));
  }
  return prepare_problem(program_,
                         {.dim = dim,
                          .size = static_cast<std::int64_t>(beyond ? 0x1p62 : size),
                          .options = options_,
                          .beyond_size = beyond ? size : 0,
                          .text_options = text_options_,
                          .density = std::min(1.0, density_ + degree_ / std::max(1.0, size - 1))});
}

bool Predictor::takes_any_size(int dim) const {
  if (!reads_beyond_size_) {
    Problem problem = problem_of(0x1p62, dim);
    const Prediction within = program_.cost(prices_, problem);
    problem.beyond_size = 0x1p64;
    const Prediction beyond = program_.cost(prices_, problem);
    reads_beyond_size_ = beyond.time != within.time || beyond.node_memory != within.node_memory;
  }
  return *reads_beyond_size_;
}

PredictedRun Predictor::at(double size, int dim) const {
  const Problem problem = problem_of(size, dim);
  return {size, dim, problem, program_.cost(prices_, problem)};
}

bool Predictor::holds_at(double size, int dim) const {
  const std::optional<CostRange>& range = program_.cost_range;
  try {
    const Problem problem = problem_of(size, dim);
    if (!range || !range->contains) return true;
    // A path of three vertices is dense, and yet says nothing about dense graphs.
    const bool looks_denser = degree_ > 0 && size < least_telling_size;
    return range->contains(problem) &&
           (!looks_denser || range->contains(problem_of(least_telling_size, dim)));
  } catch (const InputError&) {
    return false;
  }
}

SizeSearch Predictor::search_for(double efficiency, int dim) const {
  const auto accept = [this, dim](double size) -> std::optional<double> {
    try {
      problem_of(size, dim);
      return size;
    } catch (const InputError&) {
      return std::nullopt;
    }
  };
  return {.accept = accept,
          .affordable = [](double size) { return size <= max_predicted_size; },
          .efficiency = [this, dim](double size) { return at(size, dim).efficiency(); },
          .target = efficiency};
}

SizeFound Predictor::size_for(double efficiency, int dim) const {
  SizeSearch search = search_for(efficiency, dim);
  const SizeFound found = unless_level(search, search_size(search));
  if (!found.reached() || found.size > sizes_all_tried) return found;
  for (int size = 1; size < found.size; ++size) {
    if (search.accept(size) && search.efficiency(size) >= efficiency) {
      search.start = size;
      search.first_step = 1 + 1 / sizes_all_tried;
      return search_size(search);
    }
  }
  return found;
}

SizeFound Predictor::rough_size_for(double efficiency, int dim) const {
  SizeSearch search = search_for(efficiency, dim);
  search.start = std::ldexp(1, dim);
  search.resolution = 1e-6;
  return unless_level(search, search_size(search));
}

PredictedRun Predictor::reaching(double efficiency, int dim) const {
  const SizeFound found = size_for(efficiency, dim);
  if (found.reached()) return at(found.size, dim);
  // If it takes no size at all, let the program say why.
  if (found.status == SizeFound::Status::refused) problem_of(program_.default_size, dim);
  throw InputError(fmt::format("{} does not reach efficiency {} at --dim {}: {}", program_.name,
                               efficiency, dim, predicted_shortfall(found)));
}

std::optional<std::string> objection_to_formulas(const Platform& platform) {
  const Topology topology = platform.network.topology;
  if (topology != Topology::hypercube && topology != Topology::full) {
    return "this network is neither a hypercube nor fully connected";
  }
  if (!platform.node.slow.empty()) return "some nodes are slow";
  if (platform.node.noise > 0) return "the nodes are noisy";
  return std::nullopt;
}

double relative_error(double predicted, double simulated) {
  if (predicted == simulated || (std::isnan(predicted) && std::isnan(simulated))) return 0;
  const double part = std::abs(predicted / simulated - 1);
  return std::isnan(part) ? std::numeric_limits<double>::infinity() : part;
}

std::string size_text(double size) {
  return size < 0x1p63 ? fmt::format("{:.0f}", size) : fmt::format("{:.6g}", size);
}

std::string predicted_shortfall(const SizeFound& found) {
  if (!(found.efficiency > 0)) {
    return "its ceiling is 0, as its sequential work is free; see `list operations`";
  }
  if (found.status == SizeFound::Status::ceiling) {
    return fmt::format("its predicted ceiling is {:.3g}", found.efficiency);
  }
  return fmt::format("its predicted efficiency is {:.3g} at n = {:.3g}, the largest size tried",
                     found.efficiency, found.size);
}

}  // namespace cubesim
