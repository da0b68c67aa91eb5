#include "tools/sweep/sweep_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <set>

#include "programs/core/options.hpp"
#include "programs/core/registry.hpp"
#include "programs/core/table_grid.hpp"
#include "sim/base/units.hpp"
#include "sim/platform/platform_keys.hpp"
#include "tools/run/engine_choice.hpp"
#include "tools/sweep/scaling.hpp"
#include "tools/sweep/sweep_trial.hpp"

namespace cubesim {
namespace {

constexpr std::size_t most_table_trials = 10'000'000;

/// Whether an option such as --words gives the size, with one value or several.
bool option_gives_size(const TableSettings& settings, const Program& program) {
  return settings.options.contains(program.size_option) ||
         std::any_of(settings.varied.begin(), settings.varied.end(),
                     [&](const Variation& one) { return one.target == program.size_option; });
}

/// The size that the graph, the generator or an option such as --words fixes, or else 0.
std::int64_t size_fixed_elsewhere(const TableSettings& settings) {
  if (settings.input) return settings.input->graph.vertices();
  const GeneratorSpec generator = GeneratorSpec::parse(settings.generator);
  if (generator.has_size()) return static_cast<std::int64_t>(generator.estimate().vertices);
  for (const std::string& name : settings.programs) {
    const auto given = settings.options.find(find_program(name).size_option);
    if (given != settings.options.end()) return given->second;
  }
  return 0;
}

std::vector<std::int64_t> table_sizes(const TableSettings& settings, const Program& first) {
  if (!settings.sizes.empty()) return settings.sizes;
  if (option_gives_size(settings, first)) return {0};
  if ((!settings.densities.empty() || !settings.varied.empty()) && !settings.grows())
    return {first.default_size};
  if (first.table_sizes.empty() && settings.grows()) return {16, 32, 64};
  if (settings.grows()) return {first.table_sizes.front()};
  std::set<std::int64_t> sizes;
  for (const GridPoint& point : default_grid(first)) sizes.insert(point.size);
  return {sizes.begin(), sizes.end()};
}

std::vector<int> table_dims(const TableSettings& settings) {
  if (settings.total_cores == 0) {
    return settings.dims.empty() ? std::vector{1, 2, 3, 4, 5, 6} : settings.dims;
  }
  const int most = std::countr_zero(static_cast<unsigned>(settings.total_cores));
  std::vector<int> dims = settings.dims;
  for (int dim = 0; settings.dims.empty() && dim <= most; ++dim) dims.push_back(dim);
  if (*std::max_element(dims.begin(), dims.end()) > most) {
    throw InputError(fmt::format("--total-cores {} divides evenly only among --dims 0-{}",
                                 settings.total_cores, most));
  }
  return dims;
}

std::vector<GridPoint> table_grid(const TableSettings& settings) {
  const Program& first = find_program(settings.programs.front());
  const bool plain = settings.sizes.empty() && settings.dims.empty() && !settings.grows() &&
                     settings.varied.empty() && settings.densities.empty() &&
                     settings.total_cores == 0;
  if (plain && !settings.options.contains(first.size_option)) return default_grid(first);
  std::vector<GridPoint> grid;
  for (const std::int64_t size : table_sizes(settings, first)) {
    for (const int dim : table_dims(settings)) {
      if (settings.scaled && size > (std::numeric_limits<std::int32_t>::max() >> dim)) {
        throw InputError(fmt::format(
            "--scaled: {} per node on 2^{} nodes is 2^31 or more in all; lower one", size, dim));
      }
      grid.push_back({size, dim});
    }
  }
  return grid;
}

std::vector<TablePlace> table_places(const TableSettings& settings) {
  const std::vector<GridPoint> grid = table_grid(settings);
  const std::size_t densities = std::max<std::size_t>(settings.densities.size(), 1);
  std::array<std::size_t, 2> values{1, 1};
  for (std::size_t i = 0; i < settings.varied.size(); ++i) {
    values.at(i) = settings.varied[i].values.size();
    if (values.at(i) > 0) continue;
    throw InputError(
        fmt::format("--vary {}: give its values too, as in --vary startup=1us,10us,100us",
                    settings.varied[i].key));
  }
  const std::size_t cells = grid.size() * densities * values[0] * values[1] *
                            settings.platforms.size() * settings.programs.size();
  if (cells > most_table_trials / settings.trials) {
    throw InputError(fmt::format("{} cells of {} trials make more than {} runs; ask for fewer",
                                 cells, settings.trials, most_table_trials));
  }
  std::vector<TablePlace> places;
  for (const GridPoint& point : grid) {
    for (std::size_t density = 0; density < densities; ++density) {
      for (std::size_t platform = 0; platform < settings.platforms.size(); ++platform) {
        for (std::size_t i = 0; i < values[0] * values[1]; ++i) {
          places.push_back(
              {point.size, density, {i / values[1], i % values[1]}, platform, point.dim});
        }
      }
    }
  }
  std::sort(places.begin(), places.end());
  return places;
}

/// The size nearest to what the first program's growth asks for, of those that all programs take.
/// Where they refuse sizes, they want multiples of powers of two.
std::int64_t weakly_scaled_size(const TableSettings& settings, const TablePlace& place) {
  const double wanted =
      scaled_size(scaling_growth(settings.scale, find_program(settings.programs.front())),
                  place.size, place.dim);
  if (wanted >= std::numeric_limits<std::int32_t>::max()) {
    throw InputError(fmt::format("--scale: size {} grows to 2^31 or more on 2^{} nodes; lower one",
                                 place.size, place.dim));
  }
  const auto suits = [&](std::int64_t size) {
    try {
      for (const std::string& name : settings.programs) {
        prepare_problem(find_program(name), {.dim = place.dim,
                                             .size = size,
                                             .options = settings.options,
                                             .text_options = settings.text_options});
      }
      return true;
    } catch (const InputError&) {
      return false;
    }
  };
  for (std::int64_t unit = 1; static_cast<double>(unit) < 1.5 * wanted; unit *= 2) {
    const std::int64_t size = unit * std::llround(wanted / static_cast<double>(unit));
    if (suits(size)) return size;
  }
  return std::llround(wanted);
}

void require_a_valid_cell(const TableStudy& study) {
  std::string last_refusal;
  for (const TableCell& cell : study.cells) {
    try {
      if (!cell.shown) continue;
      plan_cell(sweep_cell(study.settings, cell));
      return;
    } catch (const InputError& error) {
      last_refusal = error.what();
    }
  }
  throw InputError(last_refusal);
}

}  // namespace

TableCell table_cell(const TableSettings& settings, const Program& program, const TablePlace& place,
                     bool shown) {
  TableCell cell{.program = program.name, .place = place, .shown = shown};
  TextOptions given = settings.text_options;
  for (const auto& [name, value] : settings.options) given[name] = std::to_string(value);
  for (std::size_t i = 0; i < settings.varied.size(); ++i) {
    given[settings.varied[i].target] = settings.varied[i].values[place.values.at(i)];
  }
  for (const Option& option : program.options) {
    if (!shown || !given.contains(option.name)) continue;
    if (is_text_option(option)) {
      cell.text_options[option.name] = given[option.name];
    } else {
      cell.options[option.name] =
          parse_integer(given[option.name], "--" + option.name, INT64_MIN, INT64_MAX);
    }
  }
  if (!program.takes_graph || settings.input) return cell;
  const GeneratorSpec generator = GeneratorSpec::parse(settings.generator);
  cell.generator = settings.densities.empty()
                       ? generator.text()
                       : generator.with("density", settings.densities[place.density]).text();
  return cell;
}

TableStudy lay_out_table(TableSettings settings) {
  const Program& first = find_program(settings.programs.front());
  if (const std::int64_t fixed = size_fixed_elsewhere(settings); fixed > 0) {
    if (!settings.sizes.empty()) {
      throw InputError(fmt::format(
          "--sizes: the graph or an option already fixes the size at {}; give it in one way",
          fixed));
    }
    settings.sizes = {fixed};
  }
  const bool sizes_vary =
      !settings.options.contains(first.size_option) && option_gives_size(settings, first);
  if (sizes_vary && (!settings.sizes.empty() || settings.grows())) {
    throw InputError(
        fmt::format("--vary {} already gives the sizes; give them in one way", first.size_option));
  }
  if (!settings.scale.empty() && table_sizes(settings, first).front() == 0) {
    throw InputError(fmt::format("--scale: {} has no size that could grow", first.name));
  }
  const std::vector<TablePlace> places = table_places(settings);
  TableStudy study{std::move(settings)};
  const auto add_cells = [&](const std::string& name, bool shown) {
    for (const TablePlace& place : places) {
      study.cells.push_back(table_cell(study.settings, find_program(name), place, shown));
    }
  };
  const std::string& relative_to = study.settings.relative_to;
  bool has_baseline = relative_to.empty();
  for (const std::string& name : study.settings.programs) {
    add_cells(name, true);
    const TableCell& last = study.cells.back();
    has_baseline |= name == relative_to && last.options.empty() && last.text_options.empty();
  }
  if (!has_baseline) add_cells(relative_to, false);
  require_a_valid_cell(study);
  return study;
}

std::vector<std::size_t> cells_of_shard(const TableStudy& study, Shard shard) {
  std::vector<std::size_t> order(study.cells.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return study.cells[a].place > study.cells[b].place;
  });
  // Back and forth, so that no shard always gets the first of a round.
  std::vector<std::size_t> mine;
  for (std::int64_t turn = 0; turn < std::ssize(order); ++turn) {
    const std::int64_t seat = turn % shard.count;
    const bool forth = turn / shard.count % 2 == 0;
    if ((forth ? seat + 1 : shard.count - seat) == shard.index) mine.push_back(order[turn]);
  }
  std::sort(mine.begin(), mine.end());
  return mine;
}

Cell sweep_cell(const TableSettings& settings, const TableCell& cell) {
  const TablePlace& place = cell.place;
  Cell swept{.program = &find_program(cell.program),
             .options = cell.options,
             .platform = settings.platforms[place.platform],
             .size = settings.scaled ? place.size << place.dim : place.size,
             .dim = place.dim,
             .generator = cell.generator,
             .input = settings.input,
             .text_options = cell.text_options};
  if (!settings.scale.empty()) swept.size = weakly_scaled_size(settings, place);
  for (std::size_t i = 0; i < settings.varied.size(); ++i) {
    const Variation& variation = settings.varied[i];
    if (variation.is_option()) continue;
    set_value(swept.platform, variation.target, variation.values[place.values.at(i)],
              {Source::Kind::overridden, "", "--vary"});
  }
  if (settings.total_cores > 0) swept.platform.node.cores = settings.total_cores >> place.dim;
  return swept;
}

bool suits_actors(const TableStudy& study, const RunSettings& settings) {
  return std::all_of(study.cells.begin(), study.cells.end(), [&](const TableCell& one) {
    try {
      const Cell cell = sweep_cell(study.settings, one);
      const CellPlan plan = plan_cell(cell);
      return suits_actors(*cell.program, plan.problem, plan.graph, cell.platform, settings);
    } catch (const InputError&) {
      return true;  // It is not run.
    }
  });
}

void run_table(TableStudy& study, SweepSettings sweep, Shard shard) {
  sweep.trials = study.settings.trials;
  sweep.seed = study.settings.seed;
  sweep.load = study.settings.load;
  sweep.run.engine = study.settings.engine;
  const std::vector<std::size_t> numbers = cells_of_shard(study, shard);
  std::vector<Cell> cells;
  cells.reserve(numbers.size());
  for (const std::size_t number : numbers) {
    cells.push_back(sweep_cell(study.settings, study.cells[number]));
  }
  std::vector<CellResult> results = run_sweep(cells, sweep);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    study.cells[numbers[i]].result = std::move(results[i]);
  }
}

}  // namespace cubesim
