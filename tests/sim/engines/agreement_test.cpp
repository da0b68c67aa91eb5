// The two engines on seeded random traffic.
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

/// With round prices, many things happen at once.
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
}

/// Every node keeps a few messages of odd sizes on their way to nodes near and far, so that the
/// links are never free. Such traffic amplifies the least difference.
void congest(Node& node, std::uint64_t seed) {
  const int rounds = 2000 / node.nodes();
  const int ahead = 2 + static_cast<int>(seed % 3);
  Random random(seed, node.id());
  const auto distance = [&](int round) {
    return 1 + static_cast<int>(Random(seed + 1, round).below(node.nodes() - 1));
  };
  for (int round = 0; round < rounds + ahead; ++round) {
    const std::vector<int> words(1 + random.below(200));
    if (round < rounds) node.send((node.id() + distance(round)) % node.nodes(), words);
    if (round < ahead) continue;
    node.receive<std::vector<int>>((node.id() + node.nodes() - distance(round - ahead)) %
                                   node.nodes());
  }
}

std::uint64_t traffic_seeds() {
  const char* const more = std::getenv("CUBESIM_TRAFFIC_SEEDS");
  return more == nullptr ? 25 : std::stoull(more);
}

/// Every message must be sent, arrive and be received on the same tick. Returns the waiting for
/// links on the critical path.
double expect_agreement(const Platform& platform, int dim, const std::function<void(Node&)>& node,
                        const std::function<void(Node&)>& host, std::uint64_t seed) {
  const auto times = [](const Outcome& outcome) {
    std::vector<std::array<double, 3>> all;
    for (const MessageRecord& message : outcome.trace.messages) {
      all.push_back({message.sent, message.arrived, message.received});
    }
    return all;
  };
  const Outcome fast = traced_run(platform, dim, node, host, Engine::fast);
  const Outcome actors = traced_run(platform, dim, node, host, Engine::actors);
  EXPECT_TRUE(times(actors) == times(fast) && actors.time == fast.time)
      << "seed " << seed << ": " << actors.time << " and " << fast.time << "\n"
      << platform_toml(platform);
  return fast.critical_path->link_wait;
}

TEST(Engines, AgreeOnRandomTraffic) {
  for (std::uint64_t seed = 1; seed <= traffic_seeds(); ++seed) {
    Random random(seed);
    const int dim = static_cast<int>(random.below(5));
    const auto program = [&](Node& node) { pass_tokens(node, seed); };
    for (const Platform& platform : in_all_modes(random_platform(random))) {
      expect_agreement(platform, dim, program, program, seed);
    }
  }
}

TEST(Engines, AgreeOnCongestedTraffic) {
  double waiting = 0;
  for (std::uint64_t seed = 1; seed <= traffic_seeds(); ++seed) {
    Random random(seed);
    const int dim = 3 + static_cast<int>(random.below(4));
    Platform platform = in_all_modes(random_platform(random)).at(seed % 4);
    platform.network.startup = 3 * us * random.unit();
    platform.network.per_word = (0.1 + random.unit()) * us;
    waiting += expect_agreement(
        platform, dim, [&](Node& node) { congest(node, seed); }, {}, seed);
  }
  EXPECT_GT(waiting, 0);
}

}  // namespace
}  // namespace cubesim::test
