#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstdint>

namespace cubesim::simulation {

/// The base of what a Heap holds.
struct HeapHook {
  static constexpr std::uint32_t nowhere = UINT32_MAX;
  std::uint32_t place = nowhere;
};

/// A priority queue from which any object can be removed. Its keys stand in one array: Boost's
/// trees and mutable heaps wait for memory at every comparison. It does not own the objects.
template <class Key, class T>
class Heap {
 public:
  bool empty() const { return entries_.empty(); }
  T& top() const { return *entries_.front().object; }
  const Key& top_key() const { return entries_.front().key; }

  /// Adds the object, or changes its key.
  void set(T& object, Key key) {
    if (object.place == HeapHook::nowhere) {
      object.place = static_cast<std::uint32_t>(entries_.size());
      entries_.emplace_back();
    }
    sift(object.place, {key, &object});
  }

  /// It need not be there.
  void erase(T& object) {
    const std::uint32_t hole = object.place;
    if (hole == HeapHook::nowhere) return;
    object.place = HeapHook::nowhere;
    const Entry last = entries_.back();
    entries_.pop_back();
    if (hole < entries_.size()) sift(hole, last);
  }

 private:
  static constexpr std::size_t children = 4;

  struct Entry {
    Key key;
    T* object;
  };

  void put(std::size_t place, const Entry& entry) {
    entries_[place] = entry;
    entry.object->place = static_cast<std::uint32_t>(place);
  }

  /// Moves the hole up or down to where the entry belongs.
  void sift(std::size_t hole, const Entry entry) {
    while (hole > 0 && entry.key < entries_[(hole - 1) / children].key) {
      put(hole, entries_[(hole - 1) / children]);
      hole = (hole - 1) / children;
    }
    for (std::size_t first = 0; (first = children * hole + 1) < entries_.size();) {
      std::size_t least = first;
      for (std::size_t i = first + 1; i < std::min(first + children, entries_.size()); ++i) {
        if (entries_[i].key < entries_[least].key) least = i;
      }
      if (!(entries_[least].key < entry.key)) break;
      put(hole, entries_[least]);
      hole = least;
    }
    put(hole, entry);
  }

  boost::container::small_vector<Entry, 2> entries_;
};

}  // namespace cubesim::simulation
