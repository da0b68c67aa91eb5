#pragma once

#include <string>
#include <vector>

#include "tools/cli/command.hpp"

namespace cubesim {

/// Such as "1.0.0".
std::string release_version();

std::string tool_help(const std::string& tool, const std::vector<Command>& commands);
/// With programs among `operands`, only the usual flags that apply to those.
std::string command_help(const std::string& tool, const Command& command,
                         const std::vector<std::string>& operands);

}  // namespace cubesim
