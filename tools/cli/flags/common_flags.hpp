// Flags that several commands share, each group with the function that reads it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "programs/core/run.hpp"
#include "tools/cli/command.hpp"
#include "tools/format/table.hpp"

namespace cubesim {

/// --platform, --startup, --per-word, --set.
Flags platform_flags();
Platform platform_from(const Arguments& arguments);
/// The named platform, with the command line's overrides.
Platform platform_from(const Arguments& arguments, const std::string& name_or_path);

/// --engine, --cfg, --time-limit and --stack-size.
Flags engine_flags();
/// `--engine auto` gives the fast engine here, which is what a search of many runs takes.
RunSettings run_settings_from(const Arguments& arguments);

/// Whether the engine is `auto`.
bool engine_is_open(const Arguments& arguments);
/// Runs a command with `settings`; but under `auto` on the actors engine, if all its runs suit
/// that. If one is heavy after all, the command begins again with `settings`. Returns its exit
/// status.
int on_chosen_engine(const Arguments& arguments, bool suits_actors, const RunSettings& settings,
                     const std::function<int(const RunSettings&)>& command);

/// The platform's and the engine's flags, and --load.
Flags machine_flags();
Machine machine_from(const Arguments& arguments, Backend backend);

/// The options of all programs. options_from refuses one that none of `programs` has.
Flags program_option_flags();
Options options_from(const Arguments& arguments, const std::vector<const Program*>& programs);
/// Those that are real numbers or choices.
TextOptions text_options_from(const Arguments& arguments,
                              const std::vector<const Program*>& programs);

/// The one PROGRAM operand, at `position`, which must be the last.
const Program& program_from(const Arguments& arguments, std::size_t position = 0);

/// --seed.
Flags seed_flags();
std::uint64_t seed_from(const Arguments& arguments);

/// --jobs; by default, every core that this process may use.
Flags jobs_flags();
int jobs_from(const Arguments& arguments);

/// --format and --output. Without --format, the ending of the output file decides.
Flags output_flags();
Format format_from(const Arguments& arguments);
/// Writes a result to the --output file, or else to standard output.
void emit(const Arguments& arguments, const std::string& text);

/// --dim, the graph's flags, --generate, --size, --seed and the programs' options.
Flags problem_flags();
/// Reads or generates the input, of `default_size` if none is named, after refusing a run that
/// cannot fit this computer's memory.
Problem problem_from(const Arguments& arguments, const Program& program, std::int64_t default_size,
                     bool is_drawn = false);

}  // namespace cubesim
