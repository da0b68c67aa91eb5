#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cubesim {

/// "unknown KIND 'name'; did you mean 'nearest'?", or with all known names if none is near; but
/// only the nearest few of those, if `whole_list` says where the rest can be seen.
std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known, std::string_view whole_list = "");

}  // namespace cubesim
