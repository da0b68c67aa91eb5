// A file that cubesim-mpicc built.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/mpi/runtime/interface.h"

namespace cubesim::mpi {

/// The program in memory. None of its code has run, not even its constructors.
struct LoadedProgram {
  using Constructor = void (*)(int, char**, char**);
  using Destructor = void (*)();

  cubesim_program* exports;
  std::span<const Constructor> constructors;
  std::span<const Destructor> destructors;

  std::uintptr_t base;  ///< Its addresses are those of its file plus this.
  std::span<std::byte> code;
  std::span<std::byte> variables;
  std::size_t initialised_bytes;  ///< The variables after these start as zero.
  std::span<std::byte> thread_locals;
};

/// It is read once, so a study that lasts for hours is safe from a rebuild.
class ProgramFile {
 public:
  /// Throws InputError, with the cure, for any other kind of file.
  explicit ProgramFile(std::string path);

  const std::string& path() const { return path_; }
  std::uint64_t digest() const;

  /// Whether its code calls MPI_Init or MPI_Pcontrol anywhere.
  bool calls(std::string_view name) const;

  /// False if it is known that none of its code counts its instructions.
  bool counts() const;

  /// Maps it into this process, for good. Throws RunError.
  LoadedProgram load() const;

 private:
  std::string path_;
  std::string bytes_;
};

}  // namespace cubesim::mpi
