#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "programs/core/registry.hpp"
#include "programs/graph/generate/generators.hpp"
#include "programs/graph/read/read_graph.hpp"
#include "sim/platform/platform_file.hpp"
#include "tools/cli/completion.hpp"

namespace cubesim {
namespace {

using Words = std::vector<std::string>;

/// The literal choices in a usage such as "(merge|cube) PROGRAM": its words in lower case.
Words choices_in(const std::string& usage) {
  Words choices{""};
  for (const unsigned char c : usage) {
    if (std::isalnum(c) != 0 || c == '-') {
      choices.back() += static_cast<char>(c);
    } else {
      choices.emplace_back();
    }
  }
  std::erase_if(choices, [](const std::string& word) {
    return word.empty() || std::islower(static_cast<unsigned char>(word[0])) == 0;
  });
  return choices;
}

/// Whether the shell takes it as it is.
bool is_plain_word(const std::string& word) {
  return std::all_of(word.begin(), word.end(), [](unsigned char c) {
    return std::isalnum(c) != 0 || c >= 0x80 ||
           std::string_view("-_.+").find(c) != std::string::npos;
  });
}

/// The shell statements that say what may stand for a value or the operands.
std::string offer_for(const std::string& usage, Words words) {
  std::erase_if(words, [](const std::string& word) { return !is_plain_word(word); });
  return fmt::format("words='{}'{}", fmt::join(words, " "),
                     usage.find("FILE") == std::string::npos ? "" : " files=yes");
}

Words values_of(const Flag& flag) {
  if (flag.name == "platform") return builtin_platform_names();
  if (flag.name == "graph-format") return graph_format_names();
  Words values;
  for (const Program& program : all_programs()) {
    for (const Option& option : program.options) {
      if (option.name != flag.name) continue;
      values.insert(values.end(), option.choices.begin(), option.choices.end());
    }
  }
  if (values.empty()) values = choices_in(flag.value_name);
  if (flag.name == "generate") {
    for (const GeneratorInfo& generator : list_generators()) values.push_back(generator.name);
  }
  if (flag.name == "format") {
    for (const char* const format : {"text", "json", "csv", "markdown", "latex"}) {
      if (flag.help.find(format) != std::string::npos) values.emplace_back(format);
    }
  }
  return values;
}

std::string command_case(const Command& command) {
  std::string out = fmt::format("    {})\n", command.name);
  Words flags{"--help", "--help-all"};
  std::string values;
  for (const Flag& flag : command.flags) {
    if (!is_plain_word(flag.name)) continue;
    flags.push_back("--" + flag.name);
    if (flag.value_name.empty()) continue;
    values += fmt::format("        --{}) {} ;;\n", flag.name,
                          offer_for(flag.value_name, values_of(flag)));
  }
  Words operands = choices_in(command.operands);
  if (command.operands.find("PROGRAM") != std::string::npos) {
    for (const Program& program : all_programs()) operands.push_back(program.name);
  }
  return out + fmt::format(
                   "      flags='{}'\n      case $previous in\n{}        *) {} ;;\n      esac ;;\n",
                   fmt::join(flags, " "), values, offer_for(command.operands, operands));
}

}  // namespace

std::string bash_completion(const std::string& tool, const std::vector<Command>& commands) {
  if (!is_plain_word(tool)) throw InputError("rename this executable to one plain word first");
  std::string function = "_" + tool;
  std::replace(function.begin(), function.end(), '-', '_');
  Words names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += command_case(command);
  }
  return fmt::format(R"sh(# bash completion for {0}
{1}() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local command=${{COMP_WORDS[1]}} words='{2}' flags='--help --version' files=no
  # bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  ((COMP_CWORD > 1)) || command=
  case $command in
{3}  esac
  [[ $current != -* ]] || words=$flags files=no
  mapfile -t COMPREPLY < <(
    compgen -W "$words" -- "$current"
    [[ $files == no ]] || compgen -f -- "$current"
  )
  [[ $files == no ]] || compopt -o filenames 2>/dev/null
  return 0
}}
complete -F {1} {0}
)sh",
                     tool, function, fmt::join(names, " "), cases);
}

}  // namespace cubesim
