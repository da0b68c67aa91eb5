// A file that cubesim-mpicc built, as a Program that every command can run.
#pragma once

#include <optional>
#include <string>

#include "programs/core/program.hpp"
#include "sim/mpi/process/settings.hpp"

namespace cubesim {

inline constexpr const char* no_baseline = "none";

/// In the arguments and in `check`, {n}, {p} and {seed} stand for the size, the nodes and the seed.
struct MpiOptions {
  mpi::Settings settings;
  /// Replaces settings.timed. By default, MPI_Pcontrol chooses the timed part if the program calls
  /// it.
  std::optional<mpi::Timed> timed;
  std::string baseline;  ///< Another such file, which gets the same arguments; no_baseline; or "".
  std::string check;     ///< A shell command that gets the output; or "".
};

/// What `no_baseline` stands for: its time is not a number.
Program absent_baseline();

/// Throws InputError.
Program mpi_program(const std::string& path, const MpiOptions& options);

}  // namespace cubesim
