// The flags for programs and their input.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>

#include "programs/core/options.hpp"
#include "programs/core/registry.hpp"
#include "programs/graph/generate/generators.hpp"
#include "sim/base/text.hpp"
#include "sim/base/units.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/cli/flags/graph_flags.hpp"
#include "tools/cli/flags/program_flags.hpp"
#include "tools/run/memory_budget.hpp"

namespace cubesim {
namespace {

constexpr std::int64_t max_size = std::numeric_limits<std::int32_t>::max();

/// What the user gave for a program's option.
std::optional<std::string> given_option(const Arguments& arguments, const std::string& name) {
  for (const std::string& key : {hiding_option_name(name), name}) {
    if (arguments.has(key)) return arguments.text(key);
  }
  return std::nullopt;
}

void refuse_together(const Arguments& arguments, const std::string& one, const std::string& other) {
  if (arguments.has(one) && arguments.has(other)) {
    throw InputError(fmt::format("--{} and --{} both say what the input is; give one", one, other));
  }
}

/// The user's flags that `predict` needs to answer the same question.
std::string predict_flags(const Arguments& arguments, const Program& program) {
  std::string text;
  for (const Flag& flag : platform_flags() + program_flags() + program_option_flags()) {
    if (!arguments.has(flag.name) || flag.name == program.size_option) continue;
    for (const std::string& value : arguments.texts(flag.name)) {
      text += " --" + flag.name + (flag.value_name.empty() ? "" : " " + shell_word(value));
    }
  }
  if (arguments.has("generate")) {
    text += " --generate " +
            shell_word(GeneratorSpec::parse(arguments.text("generate")).without_size().text());
  }
  if (!arguments.program_arguments().empty()) text += " --";
  for (const std::string& word : arguments.program_arguments()) text += " " + shell_word(word);
  return text;
}

using MemoryCheck = std::function<void(const Problem&, const GraphEstimate&)>;

Problem with_file(const Program& program, Problem problem, const MemoryCheck& check_memory) {
  problem = prepare_problem(program, problem);
  check_memory(problem, {static_cast<double>(problem.size),
                         static_cast<double>(problem.graph().edges()), 0});
  return problem;
}

Problem with_generator(const Arguments& arguments, const Program& program, Problem problem,
                       std::int64_t size, const MemoryCheck& check_memory) {
  GeneratorSpec spec = GeneratorSpec::parse(arguments.has("generate") ? arguments.text("generate")
                                                                      : default_generator);
  if (spec.has_size()) {
    refuse_together(arguments, "generate", "size");
  } else {
    spec = spec.with_vertices(size);
  }
  const GraphEstimate estimate = spec.estimate();
  problem.size = static_cast<std::int64_t>(estimate.vertices);
  check_memory(prepare_problem(program, problem), estimate);
  problem.input = std::make_shared<GraphInput>(spec.generate(problem.seed));
  return prepare_problem(program, problem);
}

}  // namespace

Flags program_option_flags() {
  std::vector<const Program*> programs;
  for (const Program& program : all_programs()) programs.push_back(&program);
  Flags flags;
  for (const Program& program : all_programs()) {
    for (const Option& option : program.options) {
      const auto same_name = [&](const Flag& flag) { return flag.name == option.name; };
      if (std::any_of(flags.begin(), flags.end(), same_name)) continue;
      flags.push_back({option.name, option.value_name, option_help(option.name, programs), "",
                       false, Flag::Kind::program_option});
    }
  }
  return flags;
}

Options options_from(const Arguments& arguments, const std::vector<const Program*>& programs) {
  const TextOptions texts = text_options_from(arguments, programs);
  Options options;
  std::vector<std::string> names;
  for (const Program* const program : programs) {
    names.push_back(program->name);
    for (const Option& option : program->options) {
      const std::optional<std::string> text = given_option(arguments, option.name);
      if (!text || is_text_option(option)) continue;
      options[option.name] = option.value_name.empty()
                                 ? 1
                                 : parse_integer(*text, "--" + option.name, option.min, option.max);
    }
  }
  for (const Flag& flag : program_option_flags()) {
    if (!given_option(arguments, flag.name) || options.contains(flag.name) ||
        texts.contains(flag.name))
      continue;
    throw InputError(fmt::format("--{} is no option of {}; leave it out. It is for {}", flag.name,
                                 fmt::join(names, " or "), flag.help));
  }
  return options;
}

TextOptions text_options_from(const Arguments& arguments,
                              const std::vector<const Program*>& programs) {
  TextOptions options;
  for (const Program* const program : programs) {
    for (const Option& option : program->options) {
      const std::optional<std::string> text = given_option(arguments, option.name);
      if (!text || !is_text_option(option)) continue;
      options[option.name] = canonical_option(option, *text);
    }
  }
  return options;
}

const Program& program_from(const Arguments& arguments, std::size_t position) {
  const std::vector<std::string>& operands = arguments.operands();
  if (operands.size() <= position) {
    throw InputError("name a program, such as stripes; `cubesim list programs` shows them all");
  }
  const Program& program = resolve_program(arguments, operands[position]);
  if (operands.size() > position + 1) {
    throw InputError(fmt::format("unexpected '{}': name one program, and a file with --graph",
                                 operands[position + 1]));
  }
  return program;
}

Flags problem_flags() {
  return Flags{{"dim", "D", "the cube's dimension: it has 2^D nodes", "3"}} + graph_flags() +
         Flags{{"generate", "SPEC",
                "a generated graph, such as random:n=256,density=0.8; see `list generators`", "",
                false, Flag::Kind::graph},
               {"size", "N", "the size of the input: vertices, or what the program counts"}} +
         seed_flags() + program_flags() + program_option_flags();
}

Problem problem_from(const Arguments& arguments, const Program& program, std::int64_t default_size,
                     bool is_drawn) {
  const Tracing tracing = is_drawn                    ? Tracing::picture
                          : arguments.has("trace")    ? Tracing::chrome
                          : arguments.has("messages") ? Tracing::csv
                                                      : Tracing::none;
  const MemoryCheck check_memory = [&](const Problem& prepared, const GraphEstimate& graph) {
    require_memory(program, prepared, graph, available_memory(), tracing,
                   predict_flags(arguments, program));
  };
  Problem problem{.dim = static_cast<int>(arguments.integer("dim", 0, 62)),
                  .seed = seed_from(arguments),
                  .options = options_from(arguments, {&program})};
  problem.text_options = text_options_from(arguments, {&program});
  const std::int64_t size =
      arguments.has("size") ? arguments.integer("size", 1, max_size) : default_size;
  if (program.takes_graph) {
    refuse_together(arguments, "graph", "generate");
    refuse_together(arguments, "graph", "size");
    problem.input = graph_from(arguments);
    return problem.input ? with_file(program, problem, check_memory)
                         : with_generator(arguments, program, problem, size, check_memory);
  }

  for (const Flag& flag : graph_flags() + Flags{{"generate"}}) {
    if (!arguments.has(flag.name)) continue;
    throw InputError(fmt::format("--{}: {} takes no graph; give --{}", flag.name, program.name,
                                 program.size_option.empty() ? "size" : program.size_option));
  }
  refuse_together(arguments, "size", program.size_option);
  if (!arguments.has(program.size_option)) problem.size = size;
  problem = prepare_problem(program, problem);
  check_memory(problem, {});
  return problem;
}

}  // namespace cubesim
