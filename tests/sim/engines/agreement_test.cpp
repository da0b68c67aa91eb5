// The two engines on seeded random traffic, in which round prices make many things happen at once.
#include <gmock/gmock.h>

#include <cstdlib>

#include "sim/base/random.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

const Operation traffic_step{"traffic_step", 5, "a step of a test"};

Platform random_platform(Random& random) {
  const auto one_of = [&](std::vector<std::string> texts) {
    return texts[random.below(texts.size())];
  };
  Platform platform = textbook_with({
      {"network.topology", one_of({"hypercube", "hypercube", "full", "ring", "mesh2d", "torus2d",
                                   "torus3d", "fat-tree"})},
      {"network.startup", one_of({"0us", "10us", "100us"})},
      {"network.per_hop", one_of({"0us", "0us", "3us"})},
      {"network.per_word", one_of({"0us", "1us", "2us", "0.7us"})},
      {"network.receive_overhead", one_of({"0us", "10us"})},
      {"network.copy_per_word", one_of({"0us", "0us", "0.1us"})},
      {"node.instruction", one_of({"1us", "0.1us", "30ms"})},
      {"node.slow", one_of({"none", "none", "1"})},
      {"node.noise", one_of({"0", "0", "0", "0.1"})},
      {"host.startup", one_of({"0us", "10us"})},
      {"host.per_word", one_of({"0us", "1us", "3us"})},
      {"host.channels", one_of({"1", "2"})},
  });
  return platform;
}

/// Every processor passes tokens on, to a place and with a size that depend on all that it has seen
/// so far. So one message taken out of order changes the rest of the run.
void pass_tokens(Node& node, std::uint64_t seed) {
  constexpr int tokens = 3;
  constexpr int moves = 5;
  constexpr Tag token = 0;
  constexpr Tag spent = 1;
  Random random(seed, node.id() + 1);
  const auto pass_on = [&](int moves_left) {
    node.charge(traffic_step, static_cast<double>(2 * random.below(3)));
    if (moves_left == 0) {
      for (NodeId to = host_id; to < node.nodes(); ++to) node.send(to, std::vector<int>(), spent);
      return;
    }
    const NodeId to = static_cast<NodeId>(random.below(node.nodes() + 1)) - 1;
    node.send(to, std::vector<int>(1 + 10 * random.below(4), moves_left - 1), token);
  };
  for (int i = 0; i < tokens; ++i) pass_on(moves);
  for (int left = tokens * (node.nodes() + 1); left > 0;) {
    for (int polls = 0; polls < 2 && !node.probe(); ++polls) node.charge(traffic_step, polls);
    const Envelope next = node.wait();
    const auto words = node.receive<std::vector<int>>(next.from, next.tag);
    random = Random(random.next(), next.from + 1);
    next.tag == spent ? void(--left) : pass_on(words[0]);
  }
  node.submit(node.now());
}

TEST(Engines, AgreeOnRandomTraffic) {
  const char* const more = std::getenv("CUBESIM_TRAFFIC_SEEDS");
  const std::uint64_t seeds = more == nullptr ? 25 : std::stoull(more);
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    Random random(seed);
    const int dim = static_cast<int>(random.below(5));
    const auto program = [&](Node& node) { pass_tokens(node, seed); };
    for (const Platform& platform : in_all_modes(random_platform(random))) {
      const Outcome fast = traced_run(platform, dim, program, program, Engine::fast);
      const Outcome actors = traced_run(platform, dim, program, program, Engine::actors);
      for (NodeId id = host_id; id < 1 << dim; ++id) {
        const auto time = fast.submissions.from<double>(id);
        const bool agree = std::abs(actors.submissions.from<double>(id) - time) <= 1e-6 * time;
        EXPECT_TRUE(agree) << "seed " << seed << ", processor " << id << "\n"
                           << platform_toml(platform);
        if (!agree) break;
      }
    }
  }
}

}  // namespace
}  // namespace cubesim::test
