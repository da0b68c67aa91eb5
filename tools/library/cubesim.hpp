// All of cubesim for a program of your own:
//
//     #include <cubesim/cubesim.hpp>
//
//     int main(int argc, char** argv) {
//       cubesim::add_program({.name = "mine", .node = ..., .sequential = ..., .check = ...});
//       return cubesim::main(argc, argv);
//     }
//
// Link it with cubesim::cubesim to simulate, or with cubesim::mpi to run on real MPI. Include this
// header only: the others may move, and namespace detail may change.
#pragma once

#include "programs/core/program.hpp"
#include "programs/mpi/counted.hpp"
#include "sim/api/collectives.hpp"
#include "sim/api/remote.hpp"
#include "sim/base/random.hpp"

namespace cubesim {

/// The whole command line, for the built-in programs and those added so far. Returns the exit
/// status: 0 for success, 1 for a failed run or check, and 2 for bad usage or input.
int main(int argc, const char* const* argv);

}  // namespace cubesim
