// Where a datatype's bytes lie in memory. A message is those bytes, packed without gaps.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sim/mpi/core/declarations.hpp"

namespace cubesim::mpi {

using Bytes = std::vector<std::byte>;

/// Applies a predefined operation to `count` packed items: upper = lower OP upper. Returns false if
/// the operation is not defined for them.
using Arithmetic = bool (*)(MPI_Op op, const std::byte* lower, std::byte* upper, std::size_t count);

struct Datatype {
  /// Consecutive values of one basic type.
  struct Block {
    MPI_Aint offset;
    std::size_t bytes;
    std::size_t value_bytes;
  };

  std::string name;
  std::vector<Block> blocks;
  std::size_t size = 0;
  std::size_t alignment = 1;
  bool committed = false;

  /// The predefined type that all of it consists of, if there is just one.
  const Datatype* element = nullptr;
  Arithmetic arithmetic = nullptr;  ///< Of a predefined type.

  /// The bounds. One that MPI_LB, MPI_UB or a resizing has set stays, whatever else is added.
  struct Bound {
    std::optional<MPI_Aint> at;
    bool is_set = false;
  } lower, upper;

  MPI_Aint lower_bound() const { return lower.at.value_or(0); }
  MPI_Aint extent() const { return upper.at.value_or(0) - lower_bound(); }
  /// The first byte that holds data, and the one after the last.
  std::pair<MPI_Aint, MPI_Aint> true_bounds() const;
  /// Whether it is derived, and consecutive items leave bytes out.
  bool has_gaps() const { return element != this && static_cast<MPI_Aint>(size) != extent(); }
  /// Whether consecutive items are one block.
  bool is_dense() const { return blocks.size() == 1 && static_cast<MPI_Aint>(size) == extent(); }

  /// Appends `count` items of `part`, from `offset` on.
  void add(const Datatype& part, MPI_Aint offset, std::int64_t count);
  void resize(MPI_Aint new_lower, MPI_Aint new_extent);

  /// Appends `count` items to `packed`.
  void pack(const void* items, std::size_t count, Bytes& packed) const;
  /// The last item may be incomplete.
  void unpack(std::span<const std::byte> packed, void* items) const;
  /// The basic values in so many packed bytes, unless those end within a value.
  std::optional<std::size_t> values_in(std::size_t bytes) const;
};

/// By the numbers of their handles. The first, for MPI_DATATYPE_NULL, is null.
const std::vector<std::shared_ptr<Datatype>>& predefined_types();

/// "MPI_SUM", and so on. Any that is not predefined is "an operation of its own".
const char* operation_name(MPI_Op op);

/// An address plus an offset, where the address may be MPI_BOTTOM.
inline void* displaced(const void* address, MPI_Aint offset) {
  const std::uintptr_t sum = reinterpret_cast<std::uintptr_t>(address) + offset;
  return reinterpret_cast<void*>(sum);  // NOLINT(*-no-int-to-ptr)
}

}  // namespace cubesim::mpi
