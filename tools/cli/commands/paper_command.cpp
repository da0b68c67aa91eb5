#include <fmt/format.h>

#include "sim/engines/simulate.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/study_flags.hpp"
#include "tools/papers/paper_output.hpp"

namespace cubesim {
namespace {

void refuse_matrix_flags(const Arguments& arguments) {
  for (const Flag& flag : platform_flags() + Flags{{"plot"}}) {
    if (!arguments.has(flag.name)) continue;
    throw InputError(fmt::format(
        "--{} is for Woo and Sahni's figures; the others are tables, on platforms of their own",
        flag.name));
  }
}

int reproduce_paper(const Arguments& arguments) {
  const bool on_grid = find_figures(arguments.operands()).front().platform.empty();
  if (!on_grid) refuse_matrix_flags(arguments);
  const Format format = format_from(arguments);
  check_study_files(arguments);
  SweepSettings settings = sweep_settings_from(arguments, simulate, "paper");
  int large_trials = 1;
  if (arguments.has("trials")) {
    large_trials = settings.trials = static_cast<int>(arguments.integer("trials", 1, 100'000));
  }

  PaperReport report{platform_from(arguments), on_grid ? settings.trials : large_trials,
                     settings.seed};
  report.engine = settings.run.engine;
  report.figures = simulate_figures(arguments.operands(), report.platform, settings, large_trials);
  report.claims = test_paper_claims(report.figures, report.platform, settings);
  emit(arguments, render_paper(report, format));
  if (arguments.has("plot")) {
    write_plot(arguments.text("plot"), paper_plot(report));
  }
  return 0;
}

}  // namespace

Command paper_command() {
  return {"paper",
          "[FIGURE...|sparse|all]",
          "Simulate the papers' figures beside their measurements, and test their claims",
          "cubesim paper 4.6 4.7 --trials 1",
          Flags{{"trials", "N",
                 "graphs in each cell; 1 gives a quick look (default: 30; for sparse, 1)"},
                {"plot", "FILE", "also draw Woo and Sahni's figures, as .svg, .png or .pdf"}} +
              platform_flags() + engine_flags() + seed_flags() + jobs_flags() + output_flags(),
          reproduce_paper};
}

}  // namespace cubesim
