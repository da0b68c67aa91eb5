#include "tools/cli/flags/graph_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "programs/graph/read/common/options.hpp"
#include "programs/graph/read/read_graph.hpp"
#include "sim/base/error.hpp"

namespace cubesim {
namespace {

GraphOptions graph_options_from(const Arguments& arguments) {
  GraphOptions options{.format = arguments.text("graph-format"),
                       .member = arguments.text("member"),
                       .separator = arguments.text("separator"),
                       .comment = arguments.text("comment"),
                       .columns = arguments.text("columns"),
                       .skip_missing = arguments.has("skip-missing"),
                       .vias = arguments.text("vias")};
  if (arguments.has("skip-lines")) {
    options.skip_lines = static_cast<std::uint64_t>(arguments.integer("skip-lines", 0, 1 << 30));
  }
  if (arguments.has("header") && arguments.has("no-header")) {
    throw InputError("--header and --no-header contradict each other; give one");
  }
  if (arguments.has("header") || arguments.has("no-header")) {
    options.header = arguments.has("header");
  }
  return options;
}

}  // namespace

Flags graph_flags() {
  return of_kind(Flag::Kind::graph,
                 {{"graph", "FILE",
                   "a graph file, perhaps compressed or an archive; - is standard input"}}) +
         of_kind(Flag::Kind::graph_file,
                 {{"graph-format", "FORMAT",
                   fmt::format("one of {} (default: by the file's content)",
                               fmt::join(graph_format_names(), ", "))},
                  {"columns", "A,B", "the file's two vertex columns, by name or by number from 1"},
                  {"header", "", "the file's first row names its columns"},
                  {"no-header", "", "the file's first row is data"},
                  {"separator", "CHARACTER",
                   "what divides the file's columns: one character, or tab, space or aligned"},
                  {"comment", "TEXT",
                   "what begins a comment line in the file, or none (default: # and %)"},
                  {"skip-lines", "N", "pass over the file's first N lines"},
                  {"skip-missing", "", "take a row with a missing vertex, such as NA, for no edge"},
                  {"member", "NAME", "the file to read inside an archive"},
                  {"vias", "LIST",
                   "the layers of a circuit mask that join others, such as via or "
                   "via1:metal1:metal2"}});
}

std::shared_ptr<const GraphInput> graph_from(const Arguments& arguments) {
  if (arguments.has("graph")) {
    return std::make_shared<const GraphInput>(
        read_graph(arguments.text("graph"), graph_options_from(arguments)));
  }
  for (const Flag& flag : graph_flags()) {
    if (arguments.has(flag.name)) throw InputError("--" + flag.name + " needs --graph FILE");
  }
  return nullptr;
}

std::string graph_reading_from(const Arguments& arguments) {
  return graph_options_from(arguments).as_flags();
}

}  // namespace cubesim
