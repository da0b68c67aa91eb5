// Turns a signal in a rank's code into words.
#pragma once

#include <cstdint>
#include <string>

#include "sim/mpi/process/program_file.hpp"

namespace cubesim::mpi {

struct Crash {
  int signal = 0;
  std::uintptr_t address = 0;  ///< That it could not read or write.
  std::uintptr_t instruction =
      0;  ///< The program's innermost, as an address in its file; 0 if none.

  /// "a segmentation fault", and so on.
  std::string cause() const;
  /// " at FILE:LINE", if binutils' addr2line can tell; or else "".
  std::string place(const std::string& path) const;
};

/// Calls `leave` at each fatal signal, on a stack of its own. If it returns, the signal goes to the
/// handler that was there before.
void catch_crashes(const LoadedProgram& program, void (*leave)(const Crash&));

}  // namespace cubesim::mpi
