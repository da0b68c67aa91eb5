#include "tools/cli/flags/iso_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "programs/core/launcher.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/study_flags.hpp"
#include "tools/format/escape.hpp"

namespace cubesim {

Flags unsized_input_flags() {
  return Flags{{"generate", "SPEC", "the graphs, without a size", default_generator}} +
         seed_flags() + program_option_flags();
}

std::vector<Cell> unsized_cells_from(const Arguments& arguments,
                                     const std::vector<const Program*>& programs,
                                     const std::string& why_no_size) {
  const GeneratorSpec generator = GeneratorSpec::parse(arguments.text("generate"));
  if (generator.has_size()) {
    throw InputError(fmt::format("--generate: {}; leave the size out", why_no_size));
  }
  const auto takes_graph = [](const Program* program) { return program->takes_graph; };
  if (arguments.has("generate") && std::none_of(programs.begin(), programs.end(), takes_graph)) {
    throw InputError(
        fmt::format("--generate: {} takes no graph; leave it out", programs.front()->name));
  }
  const Options options = options_from(arguments, programs);
  const TextOptions text_options = text_options_from(arguments, programs);
  const Platform platform = platform_from(arguments);

  std::vector<Cell> cells;
  for (const Program* const program : programs) {
    if (is_mpi(*program) && program->default_size == 0) {
      throw InputError(fmt::format("{} has no size to vary; put {{n}} in its arguments, after --",
                                   program->name));
    }
    Cell& cell = cells.emplace_back();
    cell.program = program;
    cell.platform = platform;
    cell.generator = generator.text();
    for (const Option& option : program->options) {
      if (options.contains(option.name)) cell.options.insert(*options.find(option.name));
      if (text_options.contains(option.name)) {
        cell.text_options.insert(*text_options.find(option.name));
      }
    }
  }
  return cells;
}

SweepSettings trial_settings_from(const Arguments& arguments, const Cell& cell, Backend backend,
                                  const std::string& command) {
  const Program& program = *cell.program;
  SweepSettings sweep =
      sweep_settings_from(arguments, std::move(backend), command + " " + program.name);
  const int own = program.launcher ? program.launcher->default_trials : 0;
  sweep.trials = own > 0 && !arguments.has("trials")
                     ? own
                     : static_cast<int>(arguments.integer("trials", 1, 100'000));
  return sweep;
}

void print_warnings(const RunRemarks& remarks) {
  for (const std::string& warning : remarks.warnings) {
    fmt::print(stderr, "warning: {}\n", printable_text(warning));
  }
}

}  // namespace cubesim
