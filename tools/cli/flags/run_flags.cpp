#include "tools/cli/flags/run_flags.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <map>

#include "sim/base/files.hpp"
#include "sim/base/units.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/format/escape.hpp"
#include "tools/run/chrome_trace.hpp"
#include "tools/run/run_record.hpp"

namespace cubesim {
namespace {

void write_printed(const Arguments& arguments, const Result& result) {
  if (arguments.has("program-output"))
    return write_file(arguments.text("program-output"), result.printed);
  if (result.printed.empty()) return;
  const std::string text = result.printed + (result.printed.ends_with('\n') ? "" : "\n");
  const auto is_piped = [&](const char* flag) { return arguments.text(flag) == "-"; };
  if (format_from(arguments) != Format::text || is_piped("labels") || is_piped("messages") ||
      is_piped("trace")) {
    std::fwrite(text.data(), 1, text.size(), stderr);
  } else {
    write_file("-", text);
  }
}

void write_traces(const Arguments& arguments, const Result& result) {
  if (arguments.has("messages")) write_file(arguments.text("messages"), messages_csv(result));
  if (arguments.has("trace")) write_file(arguments.text("trace"), chrome_trace(result));
}

}  // namespace

Flags run_output_flags() {
  return output_flags() +
         of_kind(
             Flag::Kind::output,
             {{"labels", "FILE", "write each vertex's component as CSV"},
              {"messages", "FILE", "write every message as CSV"},
              {"trace", "FILE", "write the run in the Chrome trace format (JSON), for Perfetto"}});
}

bool check_run_outputs(const Arguments& arguments, const Program& program) {
  format_from(arguments);
  if (arguments.has("labels") && !program.takes_graph) {
    throw InputError(fmt::format("--labels: {} labels no vertices; leave it out", program.name));
  }
  std::map<std::filesystem::path, std::string> flags_by_file;
  for (const std::string flag :
       {"graph", "labels", "messages", "trace", "program-output", "output"}) {
    if (!arguments.has(flag)) continue;
    if (flag != "graph") check_writable(arguments.text(flag));
    std::error_code error;
    const auto file = std::filesystem::weakly_canonical(
        std::filesystem::absolute(arguments.text(flag), error), error);
    if (arguments.text(flag) == "-" || error || std::filesystem::is_other(file, error)) continue;
    const auto [earlier, is_new] = flags_by_file.try_emplace(file, flag);
    if (!is_new && (earlier->second == "graph" || !is_stream(arguments.text(flag)))) {
      throw InputError(fmt::format("--{} would overwrite the file of --{}; name another", flag,
                                   earlier->second));
    }
  }
  return arguments.has("messages") || arguments.has("trace");
}

void write_failed_run(const Arguments& arguments, const Result& result) {
  write_printed(arguments, result);
  write_traces(arguments, result);
}

void write_run_outputs(const Arguments& arguments, const Result& result) {
  write_printed(arguments, result);
  for (const std::string& warning : result.warnings) {
    fmt::print(stderr, "warning: {}\n", printable_text(warning));
  }
  if (!result.fits_node_memory()) {
    fmt::print(stderr, "warning: a node needs {}, more than the platform's {}\n",
               format_bytes(result.outcome.peak_node_memory),
               format_bytes(result.platform.node.memory));
  }
  if (arguments.has("labels")) write_file(arguments.text("labels"), labels_csv(result));
  write_traces(arguments, result);
  emit(arguments, render_run(result, format_from(arguments)));
}

}  // namespace cubesim
