#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "programs/core/program.hpp"

namespace cubesim {

/// The built-in programs, then the user's.
const std::deque<Program>& all_programs();

/// Throws InputError, with the nearest name, if there is no such program.
const Program& find_program(std::string_view name);

/// Whether it is one of ours, and not a user's or a changed copy.
bool is_built_in(const Program& program);

/// Each family lists its programs in its own registry.cpp.
std::vector<Program> matrix_programs();
std::vector<Program> sparse_programs();
std::vector<Program> basic_programs();

}  // namespace cubesim
