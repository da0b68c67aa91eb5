#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <initializer_list>
#include <ranges>
#include <type_traits>
#include <typeinfo>
#include <vector>

#include "../base/error.hpp"

namespace cubesim {

namespace detail {

/// Whether a T only refers to memory that lies elsewhere.
template <class T>
inline constexpr bool is_reference_like =
    std::is_pointer_v<T> || std::ranges::borrowed_range<T> || std::ranges::view<T>;
template <class T>
inline constexpr bool is_reference_like<std::reference_wrapper<T>> = true;
template <class T>
inline constexpr bool is_reference_like<std::initializer_list<T>> = true;
template <class T, std::size_t N>
inline constexpr bool is_reference_like<std::array<T, N>> = is_reference_like<T>;

}  // namespace detail

/// What a message may carry: a plain value, or the plain values of a contiguous range.
template <class T>
concept Plain = std::is_trivially_copyable_v<T> && !detail::is_reference_like<T>;

/// The plumbing under Node. Not part of the stable interface.
namespace detail {

/// A copy of a value, as it travels.
struct Payload {
  std::vector<std::byte> data;
  std::uint64_t type = 0;     ///< Tells a receiver that asks for another type of its mistake.
  std::uint64_t padding = 0;  ///< Bytes that cross the wire unread: input that is already in place.
  std::uint64_t pieces = 1;   ///< The number of messages that this transfer is priced as.
  int from = 0;
  int tag = -1;  ///< Negative for a submitted answer.

  std::uint64_t wire_bytes() const { return data.size() + padding; }
};

/// Zeroes those of a value's bytes that may hold anything, so that the rest can be compared.
using PaddingCleaner = void (*)(std::vector<std::byte>&);

template <class T>
void clean_items(std::vector<std::byte>& bytes) {
  if constexpr (!std::has_unique_object_representations_v<T> && !std::is_same_v<T, float> &&
                !std::is_same_v<T, double>) {
#if __has_builtin(__builtin_clear_padding)
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(T)) {
      __builtin_clear_padding(reinterpret_cast<T*>(&bytes[at]));
    }
#else
    bytes.assign(bytes.size(), {});
#endif
  }
}

template <class T>
inline constexpr PaddingCleaner padding_cleaner = clean_items<T>;
template <class T>
inline constexpr PaddingCleaner padding_cleaner<std::vector<T>> = clean_items<T>;

/// Returns the type's code, and remembers the type for the two functions below.
std::uint64_t register_type(const std::type_info& type, PaddingCleaner cleaner);
void clear_padding(std::uint64_t type, std::vector<std::byte>& bytes);
[[noreturn]] void throw_mismatch(const Payload& payload, const std::type_info& wanted);

template <class T>
inline const std::uint64_t type_code = register_type(typeid(T), padding_cleaner<T>);

template <class T>
concept PlainRange = std::ranges::contiguous_range<const T> && std::ranges::sized_range<const T> &&
    Plain<std::ranges::range_value_t<const T>>;

template <class T>
concept Resizable = PlainRange<T> && requires(T range) {
  range.resize(0);
};

template <class T>
inline constexpr bool is_std_array = false;
template <class T, std::size_t N>
inline constexpr bool is_std_array<std::array<T, N>> = true;

inline std::vector<std::byte> copy_bytes(const void* first, std::size_t size) {
  const auto* bytes = static_cast<const std::byte*>(first);
  return {bytes, bytes + size};
}

template <class T>
Payload pack(const T& value) {
  static_assert(Plain<T> || PlainRange<T>,
                "cubesim cannot send this type. Nodes share no memory, so a pointer or a view "
                "inside a message would mean nothing to its receiver. Send a plain value, or a "
                "contiguous range of plain values, such as std::span(pointer, count).");
  if constexpr (PlainRange<T>) {
    using Item = std::ranges::range_value_t<const T>;
    const void* const first = std::ranges::data(value);
    if constexpr (Plain<T> && !std::is_array_v<T> && !is_std_array<T>) {
      // A plain value that holds its own items travels whole.
      const std::less_equal<const void*> up_to;
      if (up_to(&value, first) && up_to(first, &value + 1)) {
        return {copy_bytes(&value, sizeof(T)), type_code<T>};
      }
    }
    return {copy_bytes(first, std::ranges::size(value) * sizeof(Item)),
            type_code<std::vector<Item>>};
  } else {
    return {copy_bytes(&value, sizeof(T)), type_code<T>};
  }
}

template <class T>
T unpack(const Payload& payload) {
  static_assert(Plain<T> || Resizable<T>,
                "cubesim cannot receive this type. A pointer or a view, such as std::span, owns no "
                "memory for the message. Receive a plain value, or a std::vector of plain values.");
  const std::vector<std::byte>& data = payload.data;
  T value{};
  if constexpr (is_std_array<T> || (Resizable<T> && !Plain<T>)) {
    using Item = std::ranges::range_value_t<T>;
    if constexpr (std::is_same_v<T, std::vector<Item>> &&
                  alignof(Item) <= alignof(std::max_align_t)) {
      // The commonest case, without clearing the items first.
      const auto* const first = reinterpret_cast<const Item*>(data.data());
      if (payload.type != type_code<T>) throw_mismatch(payload, typeid(T));
      return T(first, first + data.size() / sizeof(Item));
    }
    if constexpr (!is_std_array<T>) value.resize(data.size() / sizeof(Item));
    if (payload.type != type_code<std::vector<Item>> ||
        data.size() != value.size() * sizeof(Item)) {
      throw_mismatch(payload, typeid(T));
    }
    if (!data.empty()) std::memcpy(value.data(), data.data(), data.size());
  } else if constexpr (Plain<T>) {
    if (payload.type != type_code<T>) throw_mismatch(payload, typeid(T));
    std::memcpy(&value, data.data(), sizeof(T));
  }
  return value;
}

}  // namespace detail
}  // namespace cubesim
