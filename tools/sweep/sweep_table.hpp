// A table: programs and platforms over a grid of sizes and dimensions.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/sweep/sweep.hpp"
#include "tools/sweep/variation.hpp"

namespace cubesim {

/// All that decides a table's content. Only `programs` and `platforms` are required.
struct TableSettings {
  std::vector<std::string> programs;
  std::vector<Platform> platforms;  ///< With names that differ.
  Options options;
  std::string relative_to;  ///< A program, run without the options, that divides every figure.
  std::vector<std::string> metrics = {"efficiency"};

  /// With both left empty, the first program's own grid, or else the paper's.
  std::vector<std::int64_t> sizes;
  std::vector<int> dims;
  bool scaled = false;  ///< The sizes are a node's.
  int total_cores = 0;  ///< If set, each cube's nodes share so many cores equally.

  std::string generator = default_generator;
  std::vector<std::string> densities;       ///< Each in turn replaces the generator's.
  std::shared_ptr<const GraphInput> input;  ///< A graph to use instead. Not kept in files.
  std::string input_summary;                ///< What tells `input` from other graphs.

  int trials = 30;
  std::uint64_t seed = 1;
  bool load = false;
  std::string release;  ///< Of cubesim: another's programs may charge other work.

  // Files of release 1.0.0 lack the rest.
  int model = model_version;
  Engine engine = Engine::fast;
  TextOptions text_options;
  std::vector<Variation> varied;  ///< At most two.
  /// For weak scaling, what stays the same per node, as scaling_growth takes it. The sizes are then
  /// those on one node.
  std::string scale;
  std::string graph_reading;                      ///< The flags with which `input` was read.
  std::map<std::string, std::string> identities;  ///< Of the programs that are files.

  std::vector<std::string> simgrid_settings;

  bool grows() const { return scaled || !scale.empty(); }
};

/// Where a cell stands in each program's table.
struct TablePlace {
  std::int64_t size = 0;  ///< As asked for: a node's, in a scaled table.
  std::size_t density = 0;
  std::array<std::size_t, 2> values{};  ///< Of each variation, by their place in its list.
  std::size_t platform = 0;
  int dim = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the comparison with 0.
  auto operator<=>(const TablePlace&) const = default;
};

struct TableCell {
  std::string program;
  TablePlace place;
  Options options;        ///< Those of the table that apply to it.
  std::string generator;  ///< Without its size; empty if it has no generated graph.
  bool shown = true;      ///< Or else it only serves `relative_to`.
  CellResult result;
  TextOptions text_options;
};

struct TableStudy {
  TableSettings settings;
  std::vector<TableCell> cells;  ///< By program, then by place.
};

inline constexpr std::int64_t most_shards = 100'000;

/// Shard `index`, from 1, of `count`.
struct Shard {
  std::int64_t index = 1;
  std::int64_t count = 1;
};

/// The cells, without results. Throws InputError if the settings contradict each other, or if every
/// cell is invalid.
TableStudy lay_out_table(TableSettings settings);

/// One of them. A cell that is not `shown` gets none of the options.
TableCell table_cell(const TableSettings& settings, const Program& program, const TablePlace& place,
                     bool shown = true);

/// The numbers of a shard's cells. They are dealt from the largest down, which evens the work.
std::vector<std::size_t> cells_of_shard(const TableStudy& study, Shard shard);

/// What run_sweep takes for one of the table's cells.
Cell sweep_cell(const TableSettings& settings, const TableCell& cell);

/// Throws InputError for a metric that no program reports. It finds out by small runs, so that a
/// misspelt name costs no long one.
void check_metrics(const TableStudy& study, SweepSettings sweep);

/// Whether all its cells suit the actors engine, whichever shard has them.
bool suits_actors(const TableStudy& study, const RunSettings& settings);

/// Fills in the results of a shard's cells. The table's trials, seed, load and engine replace
/// `sweep`'s.
void run_table(TableStudy& study, SweepSettings sweep, Shard shard = {});

}  // namespace cubesim
