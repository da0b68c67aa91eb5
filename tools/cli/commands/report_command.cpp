#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "programs/core/registry.hpp"
#include "sim/base/files.hpp"
#include "sim/base/text.hpp"
#include "sim/engines/simulate.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/picture_flags.hpp"
#include "tools/cli/flags/study_flags.hpp"
#include "tools/cli/flags/table_flags.hpp"
#include "tools/format/escape.hpp"
#include "tools/report/report.hpp"
#include "tools/run/memory_budget.hpp"
#include "tools/sweep/sweep_trial.hpp"

namespace cubesim {
namespace {

constexpr int max_player_dim = 4;
constexpr int report_trials = 5;

/// Adds the run to the player's, unless the program refuses the cube. A failure is only named.
void add_player_run(std::vector<Result>& runs, const std::function<Result()>& run) {
  try {
    runs.push_back(run());
  } catch (const InputError&) {
    return;
  } catch (const RunError& error) {
    fmt::print(stderr, "warning: the player lacks a run that failed: {}\n",
               printable_text(error.what()));
  }
}

/// Every program on each small cube, with the input that `draw` would give it.
std::vector<Result> all_programs_runs(const Arguments& arguments, const Machine& machine) {
  std::vector<Result> runs;
  for (const Program& program : all_programs()) {
    for (int dim = 1; dim <= max_player_dim; ++dim) {
      add_player_run(runs, [&] {
        return run_program(program, picture_problem_from(arguments, program, dim), machine);
      });
    }
  }
  return runs;
}

/// The first trial of each program's first row that suits each small cube, whether or not the table
/// has that cube.
std::vector<Result> table_runs(const TableStudy& study, Machine machine) {
  std::vector<Result> runs;
  for (const std::string& name : study.settings.programs) {
    for (int dim = 1; dim <= max_player_dim; ++dim) {
      const std::size_t before = runs.size();
      std::set<std::int64_t> tried;
      for (TableCell row : study.cells) {
        if (row.program != name || !row.shown || runs.size() > before ||
            !tried.insert(row.place.size).second)
          continue;
        row.place.dim = dim;
        add_player_run(runs, [&] {
          const Cell cell = sweep_cell(study.settings, row);
          CellPlan plan = plan_cell(cell);
          require_memory(*cell.program, plan.problem, plan.graph);
          plan.problem.seed = study.settings.seed;
          if (plan.generator)
            plan.problem.input =
                std::make_shared<GraphInput>(plan.generator->generate(plan.problem.seed));
          machine.platform = cell.platform;
          return run_program(*cell.program, plan.problem, machine);
        });
      }
    }
  }
  return runs;
}

int write_paper_report(const Arguments& arguments, SweepSettings sweep, Machine machine) {
  const Flags allowed = platform_flags() + engine_flags() + seed_flags() + Flags{{"trials"}};
  for (const Flag& flag : table_settings_flags()) {
    const auto same = [&](const Flag& other) { return other.name == flag.name; };
    if (!arguments.has(flag.name) || std::any_of(allowed.begin(), allowed.end(), same)) continue;
    throw InputError(fmt::format(
        "--{} shapes a program's tables; name the program too, as in `report stripes`", flag.name));
  }
  sweep.trials = arguments.has("trials") ? static_cast<int>(arguments.integer("trials", 1, 100'000))
                                         : report_trials;
  PaperReport paper{machine.platform, sweep.trials, sweep.seed};
  // The paper's runs are small.
  return on_chosen_engine(arguments, true, sweep.run, [&](const RunSettings& settings) {
    sweep.run = settings;
    paper.engine = machine.settings.engine = settings.engine;
    paper.figures = simulate_figures(efficiency_figure_names(), paper.platform, sweep);
    write_file(arguments.text("output"), report_html(paper, all_programs_runs(arguments, machine)));
    return 0;
  });
}

int write_programs_report(const Arguments& arguments, SweepSettings sweep, Machine machine) {
  TableSettings settings = table_settings_from(arguments, report_trials);
  if (!arguments.has("metric") && settings.relative_to.empty())
    settings.metrics = {"efficiency", "speedup", "time"};
  TableStudy study = lay_out_table(std::move(settings));
  check_metrics(study, sweep);
  return on_chosen_engine(
      arguments, suits_actors(study, sweep.run), sweep.run, [&](const RunSettings& chosen) {
        sweep.run = chosen;
        study.settings.engine = machine.settings.engine = chosen.engine;
        run_table(study, sweep);
        write_file(arguments.text("output"), report_html(study, table_runs(study, machine)));
        return report_cells(study);
      });
}

int write_report(const Arguments& arguments) {
  const std::string path = arguments.text("output");
  const std::string name = lower_case(path);
  if (path != "-" && !name.ends_with(".html") && !name.ends_with(".htm")) {
    throw InputError(
        fmt::format("--output: a report is a web page; end {} in .html", excerpt(path)));
  }
  check_writable(path);
  check_gnuplot("report");
  check_study_files(arguments);
  const SweepSettings sweep = sweep_settings_from(arguments, simulate, "report");
  Machine machine = machine_from(arguments, simulate);
  machine.settings.trace = true;
  return arguments.operands().empty() ? write_paper_report(arguments, sweep, machine)
                                      : write_programs_report(arguments, sweep, machine);
}

}  // namespace

Command report_command() {
  Flags flags = table_settings_flags(report_trials);
  for (Flag& flag : flags) {
    if (flag.name == "platform") flag = platform_flags().front();  // The page describes one.
  }
  return {"report",
          "[PROGRAM...]",
          "Write one web page of tables, plots and a player: for programs, or else for the paper",
          "cubesim report cannon --trials 1 --dims 0,2,4 --output report.html",
          Flags{{"output", "FILE", "the .html file; - is standard output", "report.html"}} + flags +
              jobs_flags(),
          write_report};
}

}  // namespace cubesim
