#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/platform/operation.hpp"

namespace cubesim::mpi {

enum class Compute { counted, cpu, none };
enum class Timed { all, pcontrol, wtime };

/// How an MPI program runs.
struct Settings {
  std::vector<std::string> arguments;  ///< Without the program's name.
  Compute compute = Compute::counted;
  double cpu_rate =
      0;  ///< For Compute::cpu: the instructions that a second of CPU time stands for.
  Timed timed = Timed::all;
  bool unbuffered = false;  ///< A standard send waits for its receive.
  bool reorders = true;     ///< MPI_Cart_create lays a grid on the cube, where the program lets it.
};

/// What counted code is charged as. It is defined on first use, as it is not for platform files
/// to price: they have node.instruction.
inline const Operation& machine_instruction() {
  static const Operation instruction{"instruction", 1, "one instruction of compiled code"};
  return instruction;
}

}  // namespace cubesim::mpi
