#include <fmt/format.h>

#include <optional>

#include "sim/base/text.hpp"
#include "sim/base/units.hpp"
#include "sim/engines/simulate.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/study_flags.hpp"
#include "tools/cli/flags/table_flags.hpp"
#include "tools/sweep/store/resume.hpp"
#include "tools/sweep/store/shard.hpp"

namespace cubesim {
namespace {

Shard shard_from(const Arguments& arguments) {
  if (!arguments.has("shard")) return {};
  if (arguments.has("plot")) {
    throw InputError("--plot: a shard is only part of a table; give --plot to `combine`");
  }
  const std::string text = arguments.text("shard");
  const std::size_t slash = std::min(text.find('/'), text.size());
  const Shard shard{as_integer(text.substr(0, slash)).value_or(0),
                    as_integer(text.substr(std::min(slash + 1, text.size()))).value_or(0)};
  if (shard.index < 1 || shard.index > shard.count || shard.count > most_shards) {
    throw InputError(
        fmt::format("--shard {}: give I/N, such as 2/8, with I from 1 to N and N at most {}",
                    excerpt(text), most_shards));
  }
  return shard;
}

int fill_table(const Arguments& arguments, TableStudy& study, SweepSettings sweep, Shard shard) {
  study.settings.engine = sweep.run.engine;
  // What is stored keeps the engine that it was begun with, however heavy a run turns out.
  if (arguments.has("shard") || arguments.has("resume")) {
    sweep.run.most_transfers = RunSettings().most_transfers;
  }
  std::optional<ResumeFile> journal;
  if (arguments.has("resume")) {
    sweep.journal = &journal.emplace(arguments.text("resume"), study.settings, shard,
                                     engine_is_open(arguments));
    if (!journal->notice().empty()) {
      fmt::print(stderr, "warning: --resume {}: {}\n", arguments.text("resume"), journal->notice());
    }
    if (journal->trials_found() > 0) {
      fmt::print(stderr, "resuming with {} finished trials\n", journal->trials_found());
    }
  }
  run_table(study, sweep, shard);
  if (!arguments.has("shard")) return write_study(arguments, study, format_from(arguments));
  emit(arguments, shard_text(study, shard, arguments.text("format")));
  return report_cells(study, shard);
}

int make_table(const Arguments& arguments) {
  format_from(arguments);
  const Shard shard = shard_from(arguments);
  check_study_files(arguments);
  SweepSettings sweep = sweep_settings_from(arguments, simulate, "table");
  TableStudy study = lay_out_table(table_settings_from(arguments));
  check_metrics(study, sweep);
  return on_chosen_engine(arguments, suits_actors(study, sweep.run), sweep.run,
                          [&](const RunSettings& settings) {
                            sweep.run = settings;
                            return fill_table(arguments, study, sweep, shard);
                          });
}

}  // namespace

Command table_command() {
  return {"table",
          "PROGRAM...",
          "Tabulate efficiency, or another metric, over sizes and cube dimensions",
          "cubesim table stripes rectangles --sizes 64,256 --dims 1-4 --trials 5",
          table_settings_flags() + jobs_flags() + output_flags() +
              Flags{{"plot", "FILE", "also draw the table, as .svg, .png or .pdf"},
                    {"shard", "I/N", "run shard I of N of the cells, and write it for `combine`"},
                    {"resume", "FILE", "keep finished trials here, and skip those it has"}},
          make_table};
}

}  // namespace cubesim
