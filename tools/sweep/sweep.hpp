// Many runs at once: cells, each averaged over seeded trials.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "programs/core/run.hpp"
#include "programs/core/table_grid.hpp"
#include "programs/graph/generate/generators.hpp"

namespace cubesim {

class SweepJournal;

struct Cell {
  const Program* program = nullptr;
  Options options;  ///< Those that the program does not have are dropped.
  Platform platform;
  std::int64_t size = 0;  ///< n. If 0, the generator's own size, or the program's default.
  int dim = 0;
  std::string generator = default_generator;  ///< Unused by a program that takes no graph.
  std::shared_ptr<const GraphInput> input;    ///< If set, every trial runs on it instead.
  TextOptions text_options;
};

struct SweepSettings {
  Backend backend;
  int trials = 30;
  std::uint64_t seed = 1;
  int jobs = 1;
  bool load = false;
  RunSettings run;                  ///< The engine, the time limit and the stack of each run.
  std::string label;                ///< Begins the progress line, which is shown only if it is set.
  SweepJournal* journal = nullptr;  ///< Gives the trials that are known, and keeps the new ones.
};

/// A figure over a cell's trials.
struct Spread {
  double mean = 0;
  double deviation = 0;  ///< The sample standard deviation; 0 for one trial.
  double min = 0;
  double max = 0;
  std::vector<double> values;  ///< By trial.
};

/// Its figures are not a number if there are no values, or one is not finite.
Spread spread_of(const std::vector<double>& values);

struct CellResult {
  enum class Status {
    done,
    invalid,    ///< The program refuses this size, dimension or option.
    too_large,  ///< It would not fit this computer's memory, and was not tried.
    failed,
  };
  Status status = Status::done;
  std::string reason;  ///< Why it is not done.

  std::int64_t size = 0;  ///< As run: a mesh has the size nearest to the cell's.
  Options chosen;         ///< The candidate options with the least mean time.
  bool fits_node_memory = true;
  int dim = 0;
  bool checked = true;   ///< Every trial's answer was compared with an independent one.
  std::string baseline;  ///< The program whose time on one node is the sequential time, if one is.
  std::vector<std::string> warnings;

  /// "efficiency", "speedup", "time", "sequential_time", "memory" (a node's peak), "messages",
  /// "bytes"; "cores_used"; "messages_between_nodes", "messages_to_host", "messages_from_host";
  /// "phase.NAME", from the first processor's entering to the last one's leaving; and "fact.NAME".
  /// Times are seconds.
  std::map<std::string, Spread> figures;

  Engine engine = Engine::fast;  ///< Not stored: a table has it among its settings.

  bool done() const { return status == Status::done; }
  /// Not a number if the cell has no such figure.
  double mean(const std::string& figure) const;
};

/// "done", "invalid", "too_large" or "failed".
const char* status_name(CellResult::Status status);

/// The cells' results, in their order and the same for any number of jobs. A cell that fails loses
/// no other. Cells of one generator and size see the same graphs, each generated once.
std::vector<CellResult> run_sweep(const std::vector<Cell>& cells, const SweepSettings& settings);

/// Throws for the first cell that is not done: RunError if it failed, or else InputError.
void require_done(const std::vector<Cell>& cells, const std::vector<CellResult>& results);

/// Warnings that differ only in their figures count as one.
void add_warning(std::vector<std::string>& warnings, const std::string& warning);

/// The seed with which `run` repeats a trial. Trials count from 0, and the first has `seed` itself.
std::uint64_t trial_seed(std::uint64_t seed, int trial);

Options options_that_apply(const Program& program, const Options& given);

}  // namespace cubesim
