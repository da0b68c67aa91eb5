// Gives each rank its own global and static variables, at the one address that the code knows.
#pragma once

#include <cstddef>
#include <cstdio>
#include <ios>
#include <span>
#include <vector>

#include "sim/mpi/process/program_file.hpp"

namespace cubesim::mpi {

/// The variables of the C and C++ libraries that programs set.
struct LibraryVariables {
  struct Stream {
    std::ios::fmtflags flags;
    std::streamsize precision;
    std::streamsize width;
    char fill;
    std::ios::iostate state;
  };

  static LibraryVariables current();
  void install() const;

  std::FILE* in;
  std::FILE* out;
  std::FILE* err;
  Stream cin, cout, cerr;
  int optind, opterr, optopt;
  char* optarg;
  int error_number;
};

/// One rank's variables while another rank runs.
struct SavedVariables {
  LibraryVariables library;
  std::vector<std::byte> copied;
  std::byte* moved = nullptr;
};

/// Small variables are copied out and in. Large ones have their pages moved, so an array costs
/// memory and time only where it is used.
class Variables {
 public:
  /// The values at this moment are those that each rank starts with.
  Variables(const LoadedProgram& program, int ranks);

  /// These three throw std::bad_alloc.
  void install_fresh();
  void save(SavedVariables& saved);
  void install(SavedVariables& saved);

 private:
  std::vector<std::span<std::byte>> copied_;
  std::span<std::byte> moved_;  ///< Whole pages.
  SavedVariables fresh_;
  std::vector<std::byte> start_of_moved_;  ///< Its first values; the rest are zero.
};

}  // namespace cubesim::mpi
