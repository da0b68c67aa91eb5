// Blocking style for a million nodes. All fibers run on one stack, with a guard below it; a fiber
// that waits keeps a copy of just the part that it uses, typically about a kilobyte. Nodes that
// wait at the same place have nearly the same stack, so on the largest cubes only the differences
// are kept.
#pragma once

#include <boost/context/detail/fcontext.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace cubesim::simulation {

class SharedStack {
 public:
  /// Comparing stacks takes longer than copying them, so it is done only for `many_fibers`, to save
  /// memory.
  SharedStack(std::size_t bytes, bool many_fibers);
  SharedStack(const SharedStack&) = delete;
  SharedStack& operator=(const SharedStack&) = delete;
  ~SharedStack();

  std::byte* top() const { return base_ + guard_bytes + size_; }
  std::size_t size() const { return size_; }

  /// Whether a fault at `address` is an overflow of this stack.
  bool guards(const void* address) const;

  using Word = std::uint64_t;

  /// Copies the stack from `lowest` up. The copy's first word holds its capacity, and above that
  /// the number of its pattern.
  void save(const void* lowest, std::unique_ptr<Word[]>& copy);
  void restore(void* lowest, const Word* copy) const;

 private:
  /// A stack, and the places at which others of its length have differed from it.
  struct Pattern {
    std::vector<Word> words;
    std::vector<Word> fixed;  ///< All ones, except at those places.
    std::vector<std::uint16_t> places;

    bool fits(std::span<const Word> stack) const;
  };

  struct Patterns {
    std::vector<Pattern> all;
    std::uint64_t uses = 0;

    /// Makes the last of them fit.
    void fit(std::span<const Word> stack);
  };

  /// Wide, so that even code built without stack probes cannot step over it.
  static constexpr std::size_t guard_bytes = std::size_t{16} << 20;

  std::size_t size_;
  std::byte* base_;
  std::vector<Patterns> patterns_;  ///< By length, for the stacks that are compared.
};

class Fiber {
 public:
  Fiber() = default;
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  virtual ~Fiber() = default;

  /// Runs the fiber until it suspends or ends.
  void resume(SharedStack& stack);

  /// For a fiber that will soon be resumed: fetches its saved stack into the cache.
  void prefetch_stack() const;

 protected:
  virtual void body() noexcept = 0;

  /// Returns to the caller of resume.
  void suspend();

 private:
  static void enter(boost::context::detail::transfer_t from) noexcept;

  /// The side that is not running: the fiber's own stack pointer, or else its resumer's.
  boost::context::detail::fcontext_t other_ = nullptr;
  std::unique_ptr<SharedStack::Word[]> saved_;
  bool finished_ = false;
};

}  // namespace cubesim::simulation
