#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "programs/core/program.hpp"
#include "sim/api/backend.hpp"

namespace cubesim {

/// What a program that was built apart from cubesim, such as an MPI program, adds to its Program.
struct detail::Launcher {
  /// If set, it is called in place of the back end.
  std::function<Outcome(const Backend&, const Platform&, Job, const Problem&)> launch;

  /// The program whose time on one node is the baseline, in place of Program::sequential. If null,
  /// that is the program itself, and the speedup is called relative.
  std::shared_ptr<const Program> baseline;

  std::string identity;           ///< Changes with the file, its arguments and its flags.
  std::uint64_t stack_bytes = 0;  ///< Unless --stack-size is given; 0 is the usual.
  int default_trials = 0;         ///< 0 is the usual.
  bool is_mpi = false;
};

inline bool is_mpi(const Program& program) { return program.launcher && program.launcher->is_mpi; }

}  // namespace cubesim
