// Programs' options as users type them.
#pragma once

#include <string>

#include "programs/core/program.hpp"

namespace cubesim {

/// Whether it is a real number or a choice, and so kept in TextOptions.
inline bool is_text_option(const Option& option) { return !option.default_text.empty(); }

/// The one spelling of a text option's value. Throws InputError, with the valid values.
std::string canonical_option(const Option& option, const std::string& text);

/// Its default and its range, for the help: "default: 3; 1 to 10". Empty if there is none.
std::string describe_option_values(const Option& option);

/// What an option means to those of `programs` that have it: "[stripes, triangle] this [squares]
/// that".
std::string option_help(const std::string& name, const std::vector<const Program*>& programs);

}  // namespace cubesim
