#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "sim/base/files.hpp"
#include "sim/base/suggest.hpp"
#include "sim/engines/simulate.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/picture_flags.hpp"
#include "tools/cli/flags/study_flags.hpp"
#include "tools/format/escape.hpp"
#include "tools/pictures/canvas/graphviz.hpp"
#include "tools/pictures/layout/network_layout.hpp"
#include "tools/pictures/pictures.hpp"
#include "tools/run/engine_choice.hpp"

namespace cubesim {
namespace {

struct PictureKind {
  const char* name;
  std::string (*draw)(const pictures::Subject&);
  int max_shown_dim;  ///< The dimensions that --fold may leave.
};

constexpr std::array picture_kinds{PictureKind{"merge", pictures::merge_picture, 7},
                                   PictureKind{"cube", pictures::cube_picture, 5},
                                   PictureKind{"timeline", pictures::timeline_picture, 8},
                                   PictureKind{"partition", pictures::partition_picture, 8}};

const PictureKind& picture_kind_from(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const PictureKind& kind : picture_kinds) {
    if (!arguments.operands().empty() && arguments.operands()[0] == kind.name) return kind;
    names.emplace_back(kind.name);
  }
  if (arguments.operands().empty()) {
    throw InputError(fmt::format("name a picture ({}) and a program", fmt::join(names, ", ")));
  }
  throw InputError(unknown_name("picture", arguments.operands()[0], names));
}

ImageFormat picture_format_from(const Arguments& arguments) {
  const std::string path = arguments.text("output");
  check_study_files(arguments);
  if (arguments.has("program-output")) check_writable(arguments.text("program-output"));
  if (path == "-") return ImageFormat::dot;
  const ImageFormat format = image_format_of(
      path, "--output", {ImageFormat::dot, ImageFormat::svg, ImageFormat::png, ImageFormat::pdf});
  check_writable(path);
  return format;
}

std::optional<int> fold_from(const Arguments& arguments, const PictureKind& kind, int dim,
                             Topology topology) {
  if (!arguments.has("fold")) return std::nullopt;
  const bool draws_network = kind.draw == pictures::cube_picture && !pictures::is_binary(topology);
  if (draws_network && dim <= pictures::max_network_dim && arguments.text("fold") == "0") return 0;
  return arguments.integer("fold", std::max(0, dim - kind.max_shown_dim), dim);
}

int draw_picture(const Arguments& arguments) {
  const PictureKind& kind = picture_kind_from(arguments);
  const Program& program = program_from(arguments, 1);
  const ImageFormat format = picture_format_from(arguments);
  const auto dim = static_cast<int>(arguments.integer("dim", 0, 62));
  Machine machine = machine_from(arguments, simulate);
  const std::optional<int> fold =
      fold_from(arguments, kind, dim, machine.platform.network.topology);
  machine.settings.trace = true;
  const Problem problem = picture_problem_from(arguments, program, dim);

  const auto write_picture = [&](const Result& result) {
    if (arguments.has("program-output")) {
      write_file(arguments.text("program-output"), result.printed);
    } else {
      std::fwrite(result.printed.data(), 1, result.printed.size(), stderr);
    }
    for (const std::string& warning : result.warnings)
      fmt::print(stderr, "warning: {}\n", printable_text(warning));
    const std::string dot = kind.draw({program, result, fold});
    write_file(arguments.text("output"), pictures::render_dot(dot, format));
  };
  machine.on_failure = write_picture;
  return on_chosen_engine(arguments, suits_actors(program, problem, machine), machine.settings,
                          [&](const RunSettings& settings) {
                            machine.settings = settings;
                            write_picture(run_program(program, problem, machine));
                            return 0;
                          });
}

}  // namespace

Command draw_command() {
  return {"draw",
          "(merge|cube|timeline|partition) PROGRAM",
          "Draw a run: its merge tree, its traffic on the network, its timeline or its partition",
          "cubesim draw merge stripes --dim 3 --output merge.svg",
          problem_flags() + machine_flags() +
              Flags{{"fold", "K",
                     "draw each subcube of 2^K nodes as one (default: as the picture needs)"},
                    {"program-output", "FILE",
                     "write what the nodes print here, not to standard error"},
                    {"output", "FILE",
                     "a .dot, .svg, .png or .pdf file; - is DOT on standard output", "-"}},
          draw_picture};
}

}  // namespace cubesim
