// Derived datatypes, and packing.

#include <algorithm>
#include <climits>
#include <functional>
#include <utility>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

MPI_Datatype handle_for_type(Rank& rank, Datatype type) {
  type.name.clear();
  return rank.types.add(std::make_shared<Datatype>(std::move(type)));
}

/// `count` runs of items of `old`. `run(i)` gives the i-th run's offset in bytes, and its length.
MPI_Datatype of_runs(Rank& rank, int count, MPI_Datatype old,
                     const std::function<std::pair<MPI_Aint, int>(int)>& run) {
  require_count(count);
  const Datatype& part = *rank.type(old);
  Datatype type;
  for (int i = 0; i < count; ++i) {
    const auto [offset, length] = run(i);
    require_count(length);
    type.add(part, offset, length);
  }
  return handle_for_type(rank, std::move(type));
}

MPI_Aint extent_of(Rank& rank, MPI_Datatype type) { return rank.type(type)->extent(); }

/// Packing is a copy, even where the datatype has no gaps.
void check_and_charge_packing(Rank& rank, const Buffer& items, int size, int position) {
  require(position >= 0 && position + static_cast<std::int64_t>(items.bytes()) <= size,
          MPI_ERR_TRUNCATE, "{} bytes from position {} do not fit in a buffer of {}", items.bytes(),
          position, size);
  rank.charge_copying(items, items.bytes());
}

}  // namespace

void Type_contiguous(Rank& rank, int count, MPI_Datatype old, MPI_Datatype* made) {
  Type_vector(rank, 1, count, 0, old, made);
}

void Type_vector(Rank& rank, int count, int length, int stride, MPI_Datatype old,
                 MPI_Datatype* made) {
  Type_create_hvector(rank, count, length, stride * extent_of(rank, old), old, made);
}

void Type_create_hvector(Rank& rank, int count, int length, MPI_Aint stride, MPI_Datatype old,
                         MPI_Datatype* made) {
  *made = of_runs(rank, count, old, [&](int i) { return std::pair(i * stride, length); });
}

void Type_indexed(Rank& rank, int count, const int* lengths, const int* places, MPI_Datatype old,
                  MPI_Datatype* made) {
  *made = of_runs(rank, count, old,
                  [&](int i) { return std::pair(places[i] * extent_of(rank, old), lengths[i]); });
}

void Type_create_hindexed(Rank& rank, int count, const int* lengths, const MPI_Aint* places,
                          MPI_Datatype old, MPI_Datatype* made) {
  *made = of_runs(rank, count, old, [&](int i) { return std::pair(places[i], lengths[i]); });
}

void Type_create_indexed_block(Rank& rank, int count, int length, const int* places,
                               MPI_Datatype old, MPI_Datatype* made) {
  *made = of_runs(rank, count, old,
                  [&](int i) { return std::pair(places[i] * extent_of(rank, old), length); });
}

void Type_create_hindexed_block(Rank& rank, int count, int length, const MPI_Aint* places,
                                MPI_Datatype old, MPI_Datatype* made) {
  *made = of_runs(rank, count, old, [&](int i) { return std::pair(places[i], length); });
}

void Type_create_struct(Rank& rank, int count, const int* lengths, const MPI_Aint* places,
                        const MPI_Datatype* types, MPI_Datatype* made) {
  require_count(count);
  Datatype type;
  for (int i = 0; i < count; ++i) {
    require_count(lengths[i]);
    type.add(*rank.type(types[i]), places[i], lengths[i]);
  }
  // As a C compiler pads a struct.
  const auto alignment = static_cast<MPI_Aint>(type.alignment);
  if (type.upper.at && !type.upper.is_set)
    *type.upper.at += (alignment - type.extent() % alignment) % alignment;
  *made = handle_for_type(rank, std::move(type));
}

void Type_create_subarray(Rank& rank, int count, const int* sizes, const int* lengths,
                          const int* starts, int order, MPI_Datatype old, MPI_Datatype* made) {
  require(count > 0, MPI_ERR_DIMS, "the number of dimensions is {}", count);
  Datatype type = *rank.type(old);
  for (int i = 0; i < count; ++i) {
    const int axis = order == MPI_ORDER_C ? count - 1 - i : i;
    require(lengths[axis] >= 0 && starts[axis] >= 0 && starts[axis] <= sizes[axis] - lengths[axis],
            MPI_ERR_ARG, "in dimension {}, {} items from {} on do not fit in {}", axis,
            lengths[axis], starts[axis], sizes[axis]);
    Datatype outer;
    outer.add(type, starts[axis] * type.extent(), lengths[axis]);
    outer.resize(0, sizes[axis] * type.extent());
    type = std::move(outer);
  }
  *made = handle_for_type(rank, std::move(type));
}

void Type_create_resized(Rank& rank, MPI_Datatype old, MPI_Aint lower, MPI_Aint extent,
                         MPI_Datatype* made) {
  Type_dup(rank, old, made);
  rank.type(*made)->resize(lower, extent);
}

void Type_dup(Rank& rank, MPI_Datatype old, MPI_Datatype* made) {
  *made = handle_for_type(rank, *rank.type(old));
}
void Type_commit(Rank& rank, MPI_Datatype* type) { rank.type(*type)->committed = true; }
void Type_free(Rank& rank, MPI_Datatype* type) { rank.types.remove(*type); }

void Type_size(Rank& rank, MPI_Datatype type, int* size) {
  const std::size_t bytes = rank.type(type)->size;
  *size = bytes > INT_MAX ? MPI_UNDEFINED : static_cast<int>(bytes);
}

void Type_size_x(Rank& rank, MPI_Datatype type, MPI_Count* size) {
  *size = static_cast<MPI_Count>(rank.type(type)->size);
}

void Type_get_extent(Rank& rank, MPI_Datatype type, MPI_Aint* lower, MPI_Aint* extent) {
  Type_lb(rank, type, lower);
  Type_extent(rank, type, extent);
}

void Type_get_true_extent(Rank& rank, MPI_Datatype type, MPI_Aint* lower, MPI_Aint* extent) {
  const auto [first, end] = rank.type(type)->true_bounds();
  *lower = first;
  *extent = end - first;
}

void Type_extent(Rank& rank, MPI_Datatype type, MPI_Aint* extent) {
  *extent = extent_of(rank, type);
}
void Type_lb(Rank& rank, MPI_Datatype type, MPI_Aint* lower) {
  *lower = rank.type(type)->lower_bound();
}
void Type_ub(Rank& rank, MPI_Datatype type, MPI_Aint* upper) {
  *upper = rank.type(type)->lower_bound() + extent_of(rank, type);
}

/// All ranks share the predefined types, so those keep their names.
void Type_set_name(Rank& rank, MPI_Datatype type, const char* name) {
  Datatype& named = *rank.type(type);
  if (named.element != &named) named.name = name;
}

void Type_get_name(Rank& rank, MPI_Datatype type, char* name, int* length) {
  give_text(rank.type(type)->name, MPI_MAX_OBJECT_NAME, name, length);
}

void Get_address(Rank& /*rank*/, const void* location, MPI_Aint* address) {
  *address = reinterpret_cast<MPI_Aint>(location);
}

void Pack(Rank& rank, const void* buffer, int count, MPI_Datatype type, void* packed, int size,
          int* position, MPI_Comm comm) {
  rank.comm(comm);
  const Buffer items = rank.buffer(buffer, count, type);
  check_and_charge_packing(rank, items, size, *position);
  Bytes bytes;
  items.type->pack(buffer, items.count, bytes);
  std::copy(bytes.begin(), bytes.end(), static_cast<std::byte*>(packed) + *position);
  *position += static_cast<int>(bytes.size());
}

void Unpack(Rank& rank, const void* packed, int size, int* position, void* buffer, int count,
            MPI_Datatype type, MPI_Comm comm) {
  rank.comm(comm);
  const Buffer items = rank.buffer(buffer, count, type);
  check_and_charge_packing(rank, items, size, *position);
  items.type->unpack({static_cast<const std::byte*>(packed) + *position, items.bytes()}, buffer);
  *position += static_cast<int>(items.bytes());
}

void Pack_size(Rank& rank, int count, MPI_Datatype type, MPI_Comm /*comm*/, int* size) {
  require_count(count);
  const std::size_t bytes = count * rank.type(type)->size;
  *size = bytes > INT_MAX ? MPI_UNDEFINED : static_cast<int>(bytes);
}

}  // namespace cubesim::mpi::calls
