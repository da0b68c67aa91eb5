// mpi.h's datatypes, and the predefined operations on them.

#include <algorithm>
#include <array>
#include <complex>
#include <cstring>
#include <type_traits>

#include "sim/mpi/core/datatype.hpp"
#include "sim/mpi/core/handles.hpp"

namespace cubesim::mpi {
namespace {

template <class T, class Combine>
bool combine_each(const std::byte* lower, std::byte* upper, std::size_t count, Combine combine) {
  for (std::size_t at = 0; at < count * sizeof(T); at += sizeof(T)) {
    T one;
    T other;
    std::memcpy(&one, lower + at, sizeof(T));
    std::memcpy(&other, upper + at, sizeof(T));
    other = static_cast<T>(combine(one, other));
    std::memcpy(upper + at, &other, sizeof(T));
  }
  return true;
}

template <class T>
bool on_numbers(MPI_Op op, const std::byte* lower, std::byte* upper, std::size_t count) {
  const auto each = [&](auto combine) { return combine_each<T>(lower, upper, count, combine); };
  using Wrapping = std::conditional_t<std::is_integral_v<T>, std::uint64_t, T>;
  if (op == MPI_SUM) return each([](Wrapping a, Wrapping b) { return a + b; });
  if (op == MPI_PROD) return each([](Wrapping a, Wrapping b) { return a * b; });
  if constexpr (std::is_arithmetic_v<T>) {
    if (op == MPI_MAX) return each([](T a, T b) { return std::max(a, b); });
    if (op == MPI_MIN) return each([](T a, T b) { return std::min(a, b); });
    if (op == MPI_LAND) return each([](T a, T b) { return a != 0 && b != 0; });
    if (op == MPI_LOR) return each([](T a, T b) { return a != 0 || b != 0; });
    if (op == MPI_LXOR) return each([](T a, T b) { return (a != 0) != (b != 0); });
  }
  if constexpr (std::is_integral_v<T>) {
    if (op == MPI_BAND) return each([](T a, T b) { return a & b; });
    if (op == MPI_BOR) return each([](T a, T b) { return a | b; });
    if (op == MPI_BXOR) return each([](T a, T b) { return a ^ b; });
  }
  return false;
}

template <class T>
bool on_pairs(MPI_Op op, const std::byte* lower, std::byte* upper, std::size_t count) {
  struct __attribute__((packed)) Pair {
    T value;
    int index;
  };
  if (op != MPI_MAXLOC && op != MPI_MINLOC) return false;
  return combine_each<Pair>(lower, upper, count, [&](Pair a, Pair b) {
    if (a.value == b.value) return a.index < b.index ? a : b;
    return (a.value > b.value) == (op == MPI_MAXLOC) ? a : b;
  });
}

template <class T>
Datatype number_type() {
  return {.blocks = {{0, sizeof(T), sizeof(T)}},
          .size = sizeof(T),
          .alignment = alignof(T),
          .arithmetic = on_numbers<T>,
          .lower = {0},
          .upper = {sizeof(T)}};
}

template <class T>
Datatype pair_type() {
  struct Pair {
    T value;
    int index;
  };
  Datatype type = number_type<T>();
  type.add(number_type<int>(), offsetof(Pair, index), 1);
  type.upper = {sizeof(Pair)};
  type.arithmetic = on_pairs<T>;
  return type;
}

std::vector<std::shared_ptr<Datatype>> make_predefined_types() {
  std::vector<std::shared_ptr<Datatype>> types(number_of(MPI_UB) + 1);
  const auto define = [&](MPI_Datatype handle, const char* name, Datatype shape) {
    auto& type = types[number_of(handle)] = std::make_shared<Datatype>(std::move(shape));
    type->name = name;
    type->element = type.get();
    type->committed = true;
  };
#define NUMBER(handle, T) define(handle, #handle, number_type<T>())
#define PAIR(handle, T) define(handle, #handle, pair_type<T>())
  NUMBER(MPI_BYTE, unsigned char);
  NUMBER(MPI_PACKED, unsigned char);
  NUMBER(MPI_CHAR, char);
  NUMBER(MPI_SIGNED_CHAR, signed char);
  NUMBER(MPI_UNSIGNED_CHAR, unsigned char);
  NUMBER(MPI_WCHAR, wchar_t);
  NUMBER(MPI_SHORT, short);
  NUMBER(MPI_UNSIGNED_SHORT, unsigned short);
  NUMBER(MPI_INT, int);
  NUMBER(MPI_UNSIGNED, unsigned);
  NUMBER(MPI_LONG, long);
  NUMBER(MPI_UNSIGNED_LONG, unsigned long);
  NUMBER(MPI_LONG_LONG_INT, std::int64_t);
  NUMBER(MPI_UNSIGNED_LONG_LONG, std::uint64_t);
  NUMBER(MPI_FLOAT, float);
  NUMBER(MPI_DOUBLE, double);
  NUMBER(MPI_LONG_DOUBLE, long double);
  NUMBER(MPI_INT8_T, std::int8_t);
  NUMBER(MPI_INT16_T, std::int16_t);
  NUMBER(MPI_INT32_T, std::int32_t);
  NUMBER(MPI_INT64_T, std::int64_t);
  NUMBER(MPI_UINT8_T, std::uint8_t);
  NUMBER(MPI_UINT16_T, std::uint16_t);
  NUMBER(MPI_UINT32_T, std::uint32_t);
  NUMBER(MPI_UINT64_T, std::uint64_t);
  NUMBER(MPI_C_BOOL, unsigned char);
  NUMBER(MPI_C_FLOAT_COMPLEX, std::complex<float>);
  NUMBER(MPI_C_DOUBLE_COMPLEX, std::complex<double>);
  NUMBER(MPI_C_LONG_DOUBLE_COMPLEX, std::complex<long double>);
  NUMBER(MPI_AINT, MPI_Aint);
  NUMBER(MPI_OFFSET, std::int64_t);
  NUMBER(MPI_COUNT, std::int64_t);
  PAIR(MPI_FLOAT_INT, float);
  PAIR(MPI_DOUBLE_INT, double);
  PAIR(MPI_LONG_INT, long);
  PAIR(MPI_2INT, int);
  PAIR(MPI_SHORT_INT, short);
  PAIR(MPI_LONG_DOUBLE_INT, long double);
#undef NUMBER
#undef PAIR
  define(MPI_LB, "MPI_LB", {.lower = {0, true}, .upper = {0}});
  define(MPI_UB, "MPI_UB", {.lower = {0}, .upper = {0, true}});
  return types;
}

}  // namespace

const char* operation_name(MPI_Op op) {
  constexpr std::array names{"MPI_MAX",  "MPI_MIN",  "MPI_SUM",    "MPI_PROD",
                             "MPI_LAND", "MPI_BAND", "MPI_LOR",    "MPI_BOR",
                             "MPI_LXOR", "MPI_BXOR", "MPI_MAXLOC", "MPI_MINLOC"};
  const std::uintptr_t place = number_of(op) - number_of(MPI_MAX);
  return place < names.size() ? names[place] : "an operation of its own";
}

const std::vector<std::shared_ptr<Datatype>>& predefined_types() {
  static const auto types = make_predefined_types();
  return types;
}

}  // namespace cubesim::mpi
