// Charges a C++ program for the instructions that it executes, so that it needs no `charge`.
#pragma once

#include <utility>

#include "../core/program.hpp"

/// If the linker misses this, add cubesim::counting to the executable's libraries.
extern "C" unsigned long long cubesim_instructions;

namespace cubesim {

namespace detail {
Program counted(Program program, unsigned long long& instructions);
}

/// The same program, whose node, host and sequential code pay node.instruction for each
/// instruction. What they charge themselves comes on top. Link the executable with
/// cubesim::counting.
inline Program counted(Program program) {
  return detail::counted(std::move(program), cubesim_instructions);
}

}  // namespace cubesim
