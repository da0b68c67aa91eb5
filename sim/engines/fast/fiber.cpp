#include "sim/engines/fast/fiber.hpp"

#include <sys/mman.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

#include <algorithm>
#include <bit>
#include <utility>

#include "sim/base/error.hpp"
#include "sim/engines/fast/memory.hpp"

namespace cubesim::simulation {

namespace {

namespace context = boost::context::detail;

context::fcontext_t jump_onto([[maybe_unused]] const SharedStack& stack, context::fcontext_t to,
                              Fiber* fiber) {
#ifdef __SANITIZE_ADDRESS__
  // AddressSanitizer must know the stack in use, and forget the frames of the fiber that leaves it.
  const void* own_stack = nullptr;
  std::size_t own_size = 0;
  __sanitizer_start_switch_fiber(nullptr, stack.top() - stack.size(), stack.size());
  __sanitizer_finish_switch_fiber(nullptr, &own_stack, &own_size);
  void* const left_at = context::jump_fcontext(to, fiber).fctx;
  __asan_unpoison_memory_region(left_at, stack.top() - static_cast<std::byte*>(left_at));
  __sanitizer_start_switch_fiber(nullptr, own_stack, own_size);
  __sanitizer_finish_switch_fiber(nullptr, nullptr, nullptr);
  return left_at;
#else
  return context::jump_fcontext(to, fiber).fctx;
#endif
}

}  // namespace

SharedStack::SharedStack(std::size_t bytes, bool many_fibers)
    : size_((bytes + 4095) / 4096 * 4096), patterns_(many_fibers ? 1024 : 0) {
  void* const mapping = mmap(nullptr, guard_bytes + size_, PROT_NONE,
                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  base_ = static_cast<std::byte*>(mapping);
  if (mapping == MAP_FAILED || mprotect(base_ + guard_bytes, size_, PROT_READ | PROT_WRITE) != 0) {
    throw RunError("there is no room for the nodes' stack; lower --stack-size");
  }
}

SharedStack::~SharedStack() { munmap(base_, guard_bytes + size_); }

bool SharedStack::guards(const void* address) const {
  return address >= base_ && address < base_ + guard_bytes;
}

bool SharedStack::Pattern::fits(std::span<const Word> stack) const {
  Word differences = 0;
  for (std::size_t i = 0; i < stack.size(); ++i) differences |= (stack[i] ^ words[i]) & fixed[i];
  return differences == 0;
}

/// The first few nodes are seldom typical, so the second, the fourth, the eighth and so on begin
/// anew.
void SharedStack::Patterns::fit(std::span<const Word> stack) {
  if (++uses; (uses & (uses - 1)) == 0) {
    all.push_back({{stack.begin(), stack.end()}, std::vector(stack.size(), ~Word{0}), {}});
  }
  if (all.back().fits(stack)) return;
  Pattern wider = all.back();
  for (std::size_t i = 0; i < stack.size(); ++i) {
    if (stack[i] != wider.words[i] && std::exchange(wider.fixed[i], 0) != 0) {
      wider.places.push_back(static_cast<std::uint16_t>(i));
    }
  }
  std::sort(wider.places.begin(), wider.places.end());
  all.push_back(std::move(wider));
}

void SharedStack::save(const void* lowest, std::unique_ptr<Word[]>& copy) {
  const std::span stack(static_cast<const Word*>(lowest), reinterpret_cast<const Word*>(top()));
  const auto begin_copy = [&](std::size_t words, Word pattern) {
    Word capacity = copy ? static_cast<std::uint32_t>(copy[0]) : 0;
    if (!copy || capacity < words || capacity > 4 * words) {
      capacity = words;
      copy = std::make_unique_for_overwrite<Word[]>(capacity + 1);
    }
    copy[0] = pattern << 32 | capacity;
    return copy.get() + 1;
  };
  if (stack.size() >= patterns_.size()) {
    std::copy(stack.begin(), stack.end(), begin_copy(stack.size(), 0));
    return;
  }
  Patterns& patterns = patterns_[stack.size()];
  patterns.fit(stack);
  const std::vector<std::uint16_t>& places = patterns.all.back().places;
  Word* out = begin_copy(places.size(), patterns.all.size() - 1);
  for (const std::uint16_t place : places) *out++ = stack[place];
}

void SharedStack::restore(void* lowest, const Word* copy) const {
  const std::span stack(static_cast<Word*>(lowest), reinterpret_cast<Word*>(top()));
  const Word number = *copy++ >> 32;
  if (stack.size() >= patterns_.size()) {
    std::copy_n(copy, stack.size(), stack.begin());
    return;
  }
  const Pattern& pattern = patterns_[stack.size()].all[number];
  std::copy(pattern.words.begin(), pattern.words.end(), stack.begin());
  for (const std::uint16_t place : pattern.places) stack[place] = *copy++;
}

void Fiber::resume(SharedStack& stack) {
  if (other_ == nullptr) {
    other_ = context::make_fcontext(stack.top(), stack.size(), &Fiber::enter);
  } else {
    stack.restore(other_, saved_.get());
  }
  other_ = jump_onto(stack, other_, this);
  finished_ ? saved_.reset() : stack.save(other_, saved_);
}

void Fiber::prefetch_stack() const { prefetch(saved_.get(), 1024); }

void Fiber::suspend() { other_ = context::jump_fcontext(other_, nullptr).fctx; }

void Fiber::enter(context::transfer_t from) noexcept {
  auto* const fiber = static_cast<Fiber*>(from.data);
  fiber->other_ = from.fctx;
  fiber->body();
  fiber->finished_ = true;
  fiber->suspend();
}

}  // namespace cubesim::simulation
