#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/cmdline.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <set>
#include <utility>

#include "sim/base/error.hpp"
#include "sim/base/files.hpp"
#include "sim/base/suggest.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/help.hpp"
#include "tools/format/escape.hpp"

namespace cubesim {
namespace {

namespace po = boost::program_options;

bool is_hidden(const Command& command, const std::string& name) {
  const auto named = [&](const Flag& flag) { return flag.name == name; };
  return std::count_if(command.flags.begin(), command.flags.end(), named) > 1;
}

std::vector<po::option> split_options(const Command& command,
                                      const std::vector<std::string>& words) {
  po::options_description description;
  std::vector<std::string> names;
  for (const Flag& flag : command.flags) {
    if (!flag.is_program_option() && is_hidden(command, flag.name)) continue;
    description.add_options()(flag.name.c_str(), new po::untyped_value(flag.value_name.empty()));
    names.push_back("--" + flag.name);
  }
  // No abbreviations, which a new flag could break. Without short options, "-1" is a value.
  constexpr int style = po::command_line_style::allow_long |
                        po::command_line_style::long_allow_adjacent |
                        po::command_line_style::long_allow_next;
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    const std::string word = error.get_option_name();
    throw InputError(unknown_name("option", word.substr(0, word.find('=')), names, "--help-all"));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words,
                          std::vector<std::string> after_dashes) {
  std::set<std::string> repeatable;
  for (const Flag& flag : command.flags) {
    if (flag.repeatable) repeatable.insert(flag.name);
  }
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> given;
  const auto add_operand = [&](const std::string& word) {
    if (command.operands.empty() || (word.size() > 1 && word.starts_with('-'))) {
      throw InputError(
          fmt::format("unexpected '{}'; options begin with two dashes (see --help)", word));
    }
    operands.push_back(word);
  };
  for (const po::option& option : split_options(command, words)) {
    const std::string& name = option.string_key;
    const std::string value = option.value.empty() ? "" : option.value.front();
    if (name.empty()) {
      add_operand(value);
    } else if (value.starts_with("--")) {
      throw InputError(fmt::format("--{} needs a value before {}", name, value));
    } else if (is_hidden(command, name)) {
      fmt::print(stderr,
                 "warning: --{} is taken as a program's option, and not as the flag of `{}`\n",
                 name, command.name);
      given[hiding_option_name(name)] = {value};
    } else if (given.contains(name) && !repeatable.contains(name)) {
      throw InputError(fmt::format("--{} is given twice; give it once", name));
    } else {
      given[name].push_back(value);
    }
  }
  if (!command.takes_program_arguments() ||
      std::none_of(operands.begin(), operands.end(), names_file)) {
    for (const std::string& word : std::exchange(after_dashes, {})) add_operand(word);
  }
  return {command.flags, std::move(operands), std::move(given), std::move(after_dashes)};
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw InputError(unknown_name("command", name, names));
}

/// The words between the command and its first flag.
std::vector<std::string> leading_operands(const std::vector<std::string>& words) {
  const auto is_flag = [](const std::string& word) { return word.starts_with("--"); };
  return {words.begin() + 1, std::find_if(words.begin() + 1, words.end(), is_flag)};
}

int dispatch(const std::string& tool, const std::vector<Command>& commands,
             std::vector<std::string> words) {
  if (words.empty()) {
    fmt::print(stderr, "{}", tool_help(tool, commands));
    return 2;
  }
  if (words.front() == "--version") {
    write_file("-", tool + " " + release_version() + "\n");
    return 0;
  }
  if (words.front() == "help") words.front() = "--help";
  const auto dashes = std::find(words.begin() + 1, words.end(), "--");
  std::vector<std::string> after_dashes(dashes == words.end() ? dashes : dashes + 1, words.end());
  words.erase(dashes, words.end());
  const bool all = std::erase(words, "--help-all") > 0;
  if (std::erase(words, "--help") + std::erase(words, "-h") > 0 || all) {
    write_file("-", words.empty()
                        ? tool_help(tool, commands)
                        : command_help(tool, find_command(commands, words.front()),
                                       all ? std::vector<std::string>() : leading_operands(words)));
    return 0;
  }
  const Command& command = find_command(commands, words.front());
  return command.run(
      parse_arguments(command, {words.begin() + 1, words.end()}, std::move(after_dashes)));
}

int report_failure(const std::string& tool, std::string_view message, int status) {
  std::string text = printable_text(message);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (message[i] == '\n') text[i] = '\n';
  }
  fmt::print(stderr, "{}: {}\n", tool, text);
  return status;
}

}  // namespace

std::string release_version() { return CUBESIM_VERSION; }

int run_command_line(const std::string& tool, const std::vector<Command>& commands, int argc,
                     const char* const* argv) {
  try {
    return dispatch(tool, commands, {argv + std::min(argc, 1), argv + argc});
  } catch (const InputError& error) {
    return report_failure(tool, error.what(), 2);
  } catch (const std::bad_alloc&) {
    return report_failure(tool, "this computer has no more memory; choose a smaller run", 1);
  } catch (const std::exception& error) {
    return report_failure(tool, error.what(), 1);
  }
}

}  // namespace cubesim
