#include "tools/cli/flags/study_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "sim/api/warnings.hpp"
#include "sim/base/units.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/format/escape.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/output/sweep_words.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {

SweepSettings sweep_settings_from(const Arguments& arguments, Backend backend, std::string label) {
  const RunSettings run = run_settings_from(arguments);
  for (const std::string& setting : run.simgrid_settings) {
    if (!setting.starts_with("tracing")) continue;
    throw InputError(fmt::format(
        "--cfg {}: each run would overwrite SimGrid's trace; give it to `run` or `draw`", setting));
  }
  // An empty run, so that a setting which SimGrid refuses is bad usage and not a failed trial.
  if (!run.simgrid_settings.empty()) backend({}, {.settings = run});
  return {.backend = std::move(backend),
          .seed = seed_from(arguments),
          .jobs = jobs_from(arguments),
          .load = arguments.has("load"),
          .run = run,
          .label = std::move(label)};
}

double efficiency_from(const Arguments& arguments) {
  std::string text = arguments.text("efficiency");
  const bool percent = text.ends_with('%');
  if (percent) text.pop_back();
  const double efficiency = parse_real(text, "--efficiency") / (percent ? 100 : 1);
  // Above 1 is possible: triangle reads half the cells that the sequential search does.
  if (efficiency <= 0 || efficiency > 2) {
    throw InputError(
        fmt::format("--efficiency {}: give a number above 0 and at most 2, such as 0.3 or 30%",
                    arguments.text("efficiency")));
  }
  return efficiency;
}

void check_study_files(const Arguments& arguments, const std::vector<std::string>& inputs) {
  if (arguments.has("plot")) check_plot_file(arguments.text("plot"));
  const auto resolved = [](const std::string& path) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  };
  std::set<std::filesystem::path> taken;
  for (const std::string& input : inputs) taken.insert(resolved(input));
  for (const std::string& operand : arguments.operands()) {
    if (operand.find('/') != std::string::npos) taken.insert(resolved(operand));
  }
  for (const char* const flag : {"graph", "platform"}) {
    for (const std::string& input : arguments.texts(flag)) {
      std::error_code ignored;
      if (std::filesystem::exists(input, ignored)) taken.insert(resolved(input));
    }
  }
  for (const char* const flag : {"resume", "output", "plot", "program-output"}) {
    const std::string path = arguments.text(flag);
    std::error_code ignored;
    if (!arguments.has(flag) || path == "-" || std::filesystem::is_other(path, ignored)) continue;
    if (!taken.insert(resolved(path)).second) {
      throw InputError(fmt::format(
          "--{} would overwrite {}, which this command also uses; name another", flag, path));
    }
  }
}

int report_cells(const TableStudy& study, Shard shard) {
  take_warnings();  // The runs have them too.
  for (const std::string& warning : study_warnings(study)) {
    fmt::print(stderr, "warning: {}\n", printable_text(warning));
  }
  int status = 0;
  for (const std::size_t number : cells_of_shard(study, shard)) {
    const TableCell& cell = study.cells[number];
    if (cell.result.done() || cell.result.status == CellResult::Status::invalid) continue;
    fmt::print(stderr, "{}\n",
               printable_text(fmt::format("failed: {}: {}", describe_cell(study.settings, cell),
                                          cell.result.reason)));
    status = 1;
  }
  return status;
}

int write_study(const Arguments& arguments, const TableStudy& study, Format format) {
  const auto too_large = [](const TableCell& cell) {
    return cell.result.status == CellResult::Status::too_large;
  };
  if (std::all_of(study.cells.begin(), study.cells.end(), too_large)) {
    throw InputError(study.cells.front().result.reason);
  }
  emit(arguments, render_study(study, format));
  const int status = report_cells(study);
  if (arguments.has("plot")) write_plot(arguments.text("plot"), study_plot(study));
  return status;
}

}  // namespace cubesim
