#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "sim/mpi/core/mistake.hpp"

namespace cubesim::mpi {

inline std::uintptr_t number_of(const void* handle) {
  return reinterpret_cast<std::uintptr_t>(handle);
}

/// The objects of one kind that a rank has handles for. An object outlives its handle for as long
/// as something else, such as a pending receive, holds it.
template <class Handle, class Object>
class Handles {
 public:
  /// Numbers below `first` are mpi.h's own.
  Handles(const char* kind, int error_class, std::uintptr_t first)
      : kind_(kind), error_class_(error_class), first_(first) {}

  Handle add(std::shared_ptr<Object> object) {
    if (unused_.empty()) {
      unused_.push_back(objects_.size());
      objects_.emplace_back();
    }
    const std::size_t place = unused_.back();
    unused_.pop_back();
    objects_[place] = std::move(object);
    return reinterpret_cast<Handle>(first_ + place);  // NOLINT(*-no-int-to-ptr)
  }

  const std::shared_ptr<Object>& at(Handle handle) const {
    const std::uintptr_t place = number_of(handle) - first_;
    require(handle != nullptr, error_class_, "the {} is null", kind_);
    require(place < objects_.size() && objects_[place], error_class_,
            "the {} was never made, or has been freed", kind_);
    return objects_[place];
  }

  /// Sets `handle` to null.
  void remove(Handle& handle) {
    require(handle == nullptr || number_of(handle) >= first_, error_class_,
            "a predefined {} cannot be freed", kind_);
    at(handle);
    unused_.push_back(number_of(std::exchange(handle, nullptr)) - first_);
    objects_[unused_.back()].reset();
  }

 private:
  const char* kind_;
  int error_class_;
  std::uintptr_t first_;
  std::vector<std::shared_ptr<Object>> objects_;
  std::vector<std::size_t> unused_;
};

}  // namespace cubesim::mpi
