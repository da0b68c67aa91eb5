#pragma once

#include <boost/intrusive/unordered_set.hpp>
#include <cstdint>
#include <vector>

#include "sim/engines/fast/memory.hpp"

namespace cubesim::simulation {

/// Two places: the ends of a message, or of a wire.
struct Ends {
  int from;
  int to;

  bool operator==(const Ends&) const = default;

  /// Symmetric programs go through the nodes in order, and so through the table.
  struct Hash {
    std::size_t operator()(const Ends& ends) const noexcept {
      const int direction = ends.from < 0 ? ends.from
                            : ends.to < 0 ? -ends.to
                                          : ends.from ^ ends.to;
      return (ends.from < 0 ? ends.to : ends.from) +
             (static_cast<std::uint64_t>(direction) * 0x9e3779b97f4a7c15 >> 32);
    }
  };
};

/// The base of what an EndsTable holds.
using EndsHook = boost::intrusive::unordered_set_base_hook<
    boost::intrusive::link_mode<boost::intrusive::normal_link>>;

/// Finds objects by their `ends()`. It links the objects themselves, so that a look-up waits for
/// memory once and not three times. It does not own them.
template <class T>
class EndsTable {
 public:
  T* find(Ends ends) {
    const auto found = set_.find(ends);
    return found == set_.end() ? nullptr : &*found;
  }

  /// Returns the object that is there with the same ends, or else adds this one and returns it.
  T& find_or_add(T& object) {
    if (2 * set_.size() > buckets_.size()) {
      Buckets more(2 * buckets_.size());
      set_.rehash({more.data(), more.size()});
      buckets_.swap(more);
    }
    return *set_.insert(object).first;
  }

  void erase(T& object) { set_.erase(set_.iterator_to(object)); }

  void prefetch(Ends ends) const { simulation::prefetch(&buckets_[set_.bucket(ends)], 0); }

 private:
  struct Key {
    using type = Ends;
    Ends operator()(const T& object) const { return object.ends(); }
  };
  using Set = boost::intrusive::unordered_set<T, boost::intrusive::key_of_value<Key>,
                                              boost::intrusive::hash<Ends::Hash>,
                                              boost::intrusive::power_2_buckets<true>>;
  using Buckets = std::vector<typename Set::bucket_type>;

  Buckets buckets_ = Buckets(64);
  Set set_{{buckets_.data(), buckets_.size()}};
};

}  // namespace cubesim::simulation
