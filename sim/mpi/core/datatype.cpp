#include "sim/mpi/core/datatype.hpp"

#include <algorithm>
#include <cstring>

namespace cubesim::mpi {
namespace {

/// `sign` is 1 for an upper bound and -1 for a lower.
void widen(Datatype::Bound& bound, MPI_Aint to, bool is_set, int sign) {
  if (bound.is_set && !is_set) return;
  if (!bound.at || is_set != bound.is_set || sign * to > sign * *bound.at) bound = {to, is_set};
}

/// Calls `visit(offset, bytes)` for each stretch of memory that the first `bytes` come from.
template <class Visit>
void for_each_stretch(const Datatype& type, std::size_t bytes, Visit visit) {
  if (bytes == 0 || type.size == 0) return;
  if (type.is_dense()) return visit(type.blocks[0].offset, bytes);
  for (MPI_Aint item = 0;; item += type.extent()) {
    for (const Datatype::Block& block : type.blocks) {
      const std::size_t taken = std::min(bytes, block.bytes);
      visit(item + block.offset, taken);
      if ((bytes -= taken) == 0) return;
    }
  }
}

}  // namespace

std::pair<MPI_Aint, MPI_Aint> Datatype::true_bounds() const {
  Bound first;
  Bound end;
  for (const Block& block : blocks) {
    widen(first, block.offset, false, -1);
    widen(end, block.offset + static_cast<MPI_Aint>(block.bytes), false, 1);
  }
  return {first.at.value_or(0), end.at.value_or(0)};
}

void Datatype::add(const Datatype& part, MPI_Aint offset, std::int64_t count) {
  if (count == 0) return;
  const MPI_Aint last = offset + (count - 1) * part.extent();
  if (part.lower.at) widen(lower, std::min(offset, last) + *part.lower.at, part.lower.is_set, -1);
  if (part.upper.at) widen(upper, std::max(offset, last) + *part.upper.at, part.upper.is_set, 1);
  if (part.size == 0) return;

  element = size == 0 || element == part.element ? part.element : nullptr;
  alignment = std::max(alignment, part.alignment);
  size += count * part.size;
  const std::int64_t at_once = part.is_dense() ? count : 1;
  for (std::int64_t item = 0; item < count; item += at_once) {
    for (Block block : part.blocks) {
      block.offset += offset + item * part.extent();
      block.bytes *= at_once;
      if (!blocks.empty() && blocks.back().value_bytes == block.value_bytes &&
          blocks.back().offset + static_cast<MPI_Aint>(blocks.back().bytes) == block.offset) {
        blocks.back().bytes += block.bytes;
      } else {
        blocks.push_back(block);
      }
    }
  }
}

void Datatype::resize(MPI_Aint new_lower, MPI_Aint new_extent) {
  lower = {new_lower, true};
  upper = {new_lower + new_extent, true};
}

void Datatype::pack(const void* items, std::size_t count, Bytes& packed) const {
  for_each_stretch(*this, count * size, [&](MPI_Aint offset, std::size_t bytes) {
    const auto* const first = static_cast<const std::byte*>(displaced(items, offset));
    packed.insert(packed.end(), first, first + bytes);
  });
}

void Datatype::unpack(std::span<const std::byte> packed, void* items) const {
  const std::byte* next = packed.data();
  for_each_stretch(*this, packed.size(), [&](MPI_Aint offset, std::size_t bytes) {
    std::memcpy(displaced(items, offset), next, bytes);
    next += bytes;
  });
}

std::optional<std::size_t> Datatype::values_in(std::size_t bytes) const {
  if (size == 0) return 0;
  std::size_t values = 0;
  std::size_t rest = bytes % size;
  for (const Block& block : blocks) {
    const std::size_t taken = std::min(rest, block.bytes);
    if (taken % block.value_bytes != 0) return std::nullopt;
    values += (bytes / size * block.bytes + taken) / block.value_bytes;
    rest -= taken;
  }
  return values;
}

}  // namespace cubesim::mpi
