#include "sim/engines/fast/fiber.hpp"

#include <gmock/gmock.h>

#include <array>
#include <deque>

#include "sim/base/random.hpp"

namespace cubesim::simulation {
namespace {

class DeepFiber final : public Fiber {
 public:
  explicit DeepFiber(std::uint64_t number) : number_(number) {}

  bool has_ended = false;
  bool is_intact = false;

 private:
  void body() noexcept override {
    Random random(1, number_);
    // The deepest stacks are too long to be compared, and are kept whole.
    is_intact = frames_outlast_a_wait(random, number_ % 24);
    has_ended = true;
  }

  /// Waits `depth` calls down, with a word of each frame set, and returns whether they all last.
  bool frames_outlast_a_wait(Random& random, std::uint64_t depth) {
    std::array<volatile std::uint64_t, 40> words{};
    const std::uint64_t place = random.below(words.size());
    const std::uint64_t value = random.next();
    words[place] = value;
    bool lasts = depth == 0 || frames_outlast_a_wait(random, depth - 1);
    suspend();
    for (std::size_t i = 0; i < words.size(); ++i) lasts &= words[i] == (i == place ? value : 0);
    return lasts;
  }

  std::uint64_t number_;
};

TEST(Fibers, KeepTheirOwnStacksHoweverUnlikeTheyAre) {
  for (const bool compared : {false, true}) {
    SharedStack stack(1 << 20, compared);
    std::deque<DeepFiber> fibers;
    for (std::uint64_t number = 0; number < 2000; ++number) fibers.emplace_back(number);
    for (int round = 0; round <= 24; ++round) {
      for (DeepFiber& fiber : fibers) {
        if (!fiber.has_ended) fiber.resume(stack);
      }
    }
    for (const DeepFiber& fiber : fibers) ASSERT_TRUE(fiber.is_intact) << compared;
  }
}

}  // namespace
}  // namespace cubesim::simulation
