// A large simulation spends its time waiting for memory. These shorten the waits.
#pragma once

#include <boost/pool/pool.hpp>
#include <cstddef>
#include <new>

namespace cubesim::simulation {

/// A base for a final class whose objects come from a pool.
template <class T>
struct Pooled {
#ifndef __SANITIZE_ADDRESS__
  static void* operator new(std::size_t) {
    void* const object = pool().malloc();
    if (object == nullptr) throw std::bad_alloc();
    return object;
  }
  static void operator delete(void* object) { pool().free(object); }

 private:
  static boost::pool<>& pool() {
    static boost::pool<>& objects = *new boost::pool<>(sizeof(T), 32, 4096);
    return objects;
  }
#endif
};

/// Starts to fetch some bytes into the processor's cache. They need not exist.
inline void prefetch(const void* first, std::size_t bytes) {
  constexpr std::size_t cache_line = 64;
  const auto* const start = static_cast<const char*>(first);
  for (std::size_t at = 0; at < bytes; at += cache_line) __builtin_prefetch(start + at);
  __builtin_prefetch(start + bytes);
  asm volatile("");  // Or g++ would drop a function that does nothing else, as having no effect.
}

/// Asks for huge pages as the heap grows, which spares most page faults and address translations.
class HugePages {
 public:
  HugePages();
  void follow_heap();

 private:
  char* advised_until_;
};

}  // namespace cubesim::simulation
