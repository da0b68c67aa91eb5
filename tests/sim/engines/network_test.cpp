// Message times. On `textbook` the startup is 100 us and a 4-byte word takes 2 us.
#include <gmock/gmock.h>

#include "sim/platform/prices.hpp"
#include "sim/platform/wiring.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

struct Transfer {
  NodeId from;
  NodeId to;
  std::size_t bytes;
};

auto are(const std::vector<double>& expected) { return Pointwise(DoubleNear(1e-7), expected); }

/// Makes each sender send its transfers in turn. Returns their arrivals in microseconds, on which
/// the engines must agree.
std::vector<double> arrivals(const Platform& platform, int dim, const std::vector<Transfer>& plan) {
  const auto play = [&](Node& node) {
    for (std::size_t i = 0; i < plan.size(); ++i) {
      if (plan[i].from == node.id()) node.send(plan[i].to, std::vector<char>(plan[i].bytes), i);
    }
    for (std::size_t i = 0; i < plan.size(); ++i) {
      if (plan[i].to == node.id()) node.receive<std::vector<char>>(plan[i].from, i);
    }
  };
  std::vector<std::vector<double>> by_engine;
  for (const Engine engine : all_engines()) {
    std::vector<double>& times = by_engine.emplace_back(plan.size());
    for (const auto& message : traced_run(platform, dim, play, play, engine).trace.messages) {
      times[message.tag] = message.arrived / us;
    }
  }
  EXPECT_EQ(by_engine.back(), by_engine.front());
  return by_engine.front();
}

TEST(Network, StoreAndForwardPaysForTheWordsOnEveryHop) {
  const Platform platform = textbook_with({{"network.per_hop", "7us"}});
  for (int hops = 1; hops <= 8; ++hops) {
    // 100 + h (7 + 50 * 2)
    EXPECT_THAT(arrivals(platform, 8, {{0, (1 << hops) - 1, 200}}), are({100.0 + hops * 107}));
    EXPECT_NEAR(Prices(platform).message(200, hops) / us, 100 + hops * 107, 1e-7);
  }
}

TEST(Network, WormholePaysForTheWordsOnce) {
  const Platform platform =
      textbook_with({{"network.per_hop", "7us"}, {"network.switching", "wormhole"}});
  for (int hops = 1; hops <= 8; ++hops) {
    // 100 + 7 h + 50 * 2
    EXPECT_THAT(arrivals(platform, 8, {{0, (1 << hops) - 1, 200}}), are({200.0 + hops * 7}));
    EXPECT_NEAR(Prices(platform).message(200, hops) / us, 200 + hops * 7, 1e-7);
  }
}

TEST(Network, BytesRoundUpToWords) {
  EXPECT_THAT(arrivals(textbook_with(), 1, {{0, 1, 9}}), are({106}));  // 3 words
  EXPECT_THAT(arrivals(textbook_with({{"network.word_bytes", "8"}}), 1, {{0, 1, 9}}), are({104}));
}

TEST(Network, EmptyFreeAndOwnMessagesCostTheirStartup) {
  EXPECT_THAT(arrivals(textbook_with(), 3, {{0, 7, 0}}), are({100}));
  EXPECT_THAT(arrivals(textbook_with({{"network.per_word", "0us"}}), 3, {{0, 7, 99}}), are({100}));
  EXPECT_THAT(arrivals(textbook_with(), 3, {{5, 5, 400}}), are({100}));
}

TEST(Network, ALinkIsFullDuplex) {
  EXPECT_THAT(arrivals(textbook_with(), 1, {{0, 1, 400}, {1, 0, 400}}), are({300, 300}));
}

TEST(Network, TwoWormsShareALink) {
  // 0 -> 1 -> 3 and 1 -> 3 both cross the link from 1 to 3. The short one's 100 us take 200 at half
  // the rate; the long one then has 200 of its 300 us left.
  const Platform platform = textbook_with({{"network.switching", "wormhole"}});
  EXPECT_THAT(arrivals(platform, 2, {{0, 3, 600}, {1, 3, 200}}), are({500, 300}));
  // Lowest bit first, 0 -> 3 does not pass node 2.
  EXPECT_THAT(arrivals(platform, 2, {{0, 3, 600}, {2, 3, 200}}), are({400, 200}));
}

TEST(Network, AForwardedMessageSharesItsSecondLink) {
  // The first reaches node 1 at 200, when the second has 200 of its 300 us left. They share until
  // the first has done its 100 us, at 400; the second then needs 100 more.
  EXPECT_THAT(arrivals(textbook_with(), 2, {{0, 3, 200}, {1, 3, 600}}), are({400, 500}));
}

TEST(Network, TransfersOnOneRouteEachCountWhereTheyShareAPort) {
  const Platform platform = textbook_with({{"network.ports", "one"}, {"network.startup", "0us"}});
  // 0 -> 1 runs from 0 to 100. Meanwhile 1 -> 3 and 2 -> 3 share node 3's port, and do 50 us each.
  // From 100 all three have 100 us left, at a third of the rate each.
  EXPECT_THAT(arrivals(platform, 2, {{0, 3, 200}, {1, 3, 300}, {2, 3, 300}}), are({400, 400, 400}));
}

TEST(Network, OnePortIsSharedInwardAndTakenInTurnOutward) {
  const Platform one = textbook_with({{"network.ports", "one"}});
  const std::vector<Transfer> inward{{1, 0, 400}, {2, 0, 400}};
  EXPECT_THAT(arrivals(textbook_with(), 2, inward), are({300, 300}));
  EXPECT_THAT(arrivals(one, 2, inward), are({500, 500}));  // 100 + 2 * 200

  // The second is ready at 200, and waits until the first has left at 300.
  const std::vector<Transfer> outward{{0, 1, 400}, {0, 2, 400}};
  EXPECT_THAT(arrivals(textbook_with(), 2, outward), are({300, 400}));
  EXPECT_THAT(arrivals(one, 2, outward), are({300, 500}));
  EXPECT_THAT(arrivals(one, 2, {{0, 1, 400}, {2, 0, 400}}), are({300, 300}));
}

TEST(Network, SendsLeaveOnePortInTheirOrderWhateverTheirLatency) {
  const Platform platform = textbook_with(
      {{"network.ports", "one"}, {"network.switching", "wormhole"}, {"network.per_hop", "90us"}});
  // The first is ready at 100 + 3 * 90 = 370, and the second at 200 + 90 = 290. Each takes 20 us.
  EXPECT_THAT(arrivals(platform, 3, {{0, 7, 40}, {0, 1, 40}}), are({390, 410}));
  // A message to the host takes the port too, and one to the sender itself does not.
  EXPECT_THAT(arrivals(platform, 3, {{0, host_id, 4000}, {0, 0, 4}, {0, 1, 40}}),
              are({2190, 200, 2210}));
}

TEST(Network, ALongMessagePaysForItsProtocolAndCopyingForEachWord) {
  const Platform protocol =
      textbook_with({{"network.short_bytes", "100B"}, {"network.long_startup", "300us"}});
  EXPECT_THAT(arrivals(protocol, 1, {{0, 1, 100}, {1, 0, 104}}), are({150, 452}));
  const Platform copying = textbook_with({{"network.copy_per_word", "3us"}});
  EXPECT_THAT(arrivals(copying, 1, {{0, 1, 40}}), are({150}));  // 100 + 10 * 3 + 10 * 2
  for (const Platform& platform : {protocol, copying}) {
    const Outcome outcome = traced_run(platform, 1, [](Node& node) {
      node.id() == 0 ? node.send(1, std::vector<int>(50)) : void(node.receive<std::vector<int>>(0));
    });
    EXPECT_NEAR(outcome.time, 500 * us, 1e-15);  // 100 + 300 + 100, and 100 + 150 + 100 + 150
    EXPECT_NEAR(Prices(platform).message(200, 1), 500 * us, 1e-15);
  }
}

TEST(Network, ALoneMessagePaysForTheHopsOfItsTopology) {
  // From node 0 to node 63 of 64, ten words: 100 + h (7 + 20), or 100 + 7 h + 20.
  for (const auto& [topology, hops] :
       {std::pair{"ring", 1}, {"mesh2d", 14}, {"torus2d", 2}, {"torus3d", 3}, {"fat-tree", 6}}) {
    for (const Platform& platform : in_all_modes(
             textbook_with({{"network.topology", topology}, {"network.per_hop", "7us"}}))) {
      const int copies = platform.network.switching == Switching::wormhole ? 1 : hops;
      EXPECT_THAT(arrivals(platform, 6, {{0, 63, 40}}), are({100.0 + 7 * hops + 20 * copies}))
          << topology;
    }
  }
}

TEST(Network, WormsMeetWhereTheirTopologyMakesThem) {
  // Each takes 100 us alone, after its startup.
  const auto on = [](const char* topology, const std::vector<Transfer>& plan) {
    return arrivals(
        textbook_with({{"network.topology", topology}, {"network.switching", "wormhole"}}), 4,
        plan);
  };
  // Three cross from node 2 to node 3, and the fourth goes the other way round.
  EXPECT_THAT(on("ring", {{0, 3, 200}, {1, 4, 200}, {2, 5, 200}, {3, 14, 200}}),
              are({400, 400, 400, 200}));
  // Along the row first: 0 -> 1 -> 2 -> 3 -> 7 meets 1 -> 2, but not 4 -> 6. A torus has 0 -> 3.
  EXPECT_THAT(on("mesh2d", {{0, 7, 200}, {1, 2, 200}, {4, 6, 200}}), are({300, 300, 200}));
  EXPECT_THAT(on("torus2d", {{0, 7, 200}, {1, 2, 200}, {4, 6, 200}}), are({200, 200, 200}));
  // In 4 x 2 x 2, 1 -> 0 -> 4 -> 12 meets 4 -> 12.
  EXPECT_THAT(on("torus3d", {{1, 12, 200}, {4, 12, 200}, {8, 12, 200}}), are({300, 300, 200}));
  // 4 and 8 end in the same digit, so one link up serves both.
  EXPECT_THAT(on("fat-tree", {{0, 4, 200}, {1, 8, 200}, {2, 5, 200}}), are({300, 300, 200}));
}

TEST(Network, AShortMessageFollowsALongOne) {
  EXPECT_THAT(arrivals(textbook_with(), 1, {{0, 1, 4000}, {0, 1, 4}, {0, 1, 0}}),
              are({2100, 2102, 2102}));
}

TEST(Network, PacketsPipelineOverSeveralHops) {
  // Each takes 200 us a hop: the first arrives at 100 + 3 * 200, and the rest a hop apart.
  EXPECT_THAT(arrivals(textbook_with(), 3, {{0, 7, 400}, {0, 7, 400}, {0, 7, 400}}),
              are({700, 900, 1100}));
}

TEST(Network, AFullTopologyHasOneHopBetweenAnyPair) {
  const Platform platform =
      textbook_with({{"network.topology", "full"}, {"network.per_hop", "7us"}});
  EXPECT_THAT(arrivals(platform, 3, {{0, 7, 400}, {1, 7, 400}}), are({307, 307}));
}

TEST(Network, SendersQueueForTheHostsChannels) {
  const std::vector<Transfer> plan{{0, host_id, 400}, {1, host_id, 400}, {2, host_id, 400}};
  EXPECT_THAT(arrivals(textbook_with({{"host.per_word", "3us"}}), 2, plan), are({400, 700, 1000}));
  EXPECT_THAT(arrivals(textbook_with({{"host.channels", "2"}}), 2, plan), are({300, 300, 500}));
}

TEST(Network, OfSendersThatAskAtOnceTheLowestGetsTheHostsChannel) {
  for (const Engine engine : all_engines()) {
    // Nodes 1 and 0 both send at 202 us, though the message that node 1 waits for is sent first.
    const auto node = [](Node& self) {
      if (self.id() >= 2) return self.send(3 - self.id(), 0);
      self.receive<int>(any_node);
      self.send(host_id, self.id());
    };
    const auto host = [](Node& self) {
      self.submit(self.receive<int>(any_node));
      self.receive<int>(any_node);
    };
    const Platform platform = textbook_with({{"network.topology", "full"}});
    EXPECT_EQ(traced_run(platform, 2, node, host, engine).submissions.from<int>(host_id), 0);
  }
}

TEST(Network, TheHostHasItsOwnStartupAndWordTime) {
  const Platform platform =
      textbook_with({{"host.startup", "30us"}, {"host.per_word", "1us"}, {"network.ports", "one"}});
  EXPECT_THAT(arrivals(platform, 2, {{host_id, 3, 400}, {host_id, 1, 400}}), are({130, 230}));
}

TEST(Network, KeepsItsDigitsAtEveryScale) {
  for (const auto& [text, seconds] : {std::pair{"0.001ns", 1e-12}, {"3s", 3.0}}) {
    const Platform platform = textbook_with(
        {{"network.startup", "0s"}, {"network.per_word", text}, {"network.switching", "wormhole"}});
    // As in TwoWormsShareALink: 200 and 100 word times.
    const std::vector<double> times = arrivals(platform, 2, {{0, 3, 600}, {1, 3, 200}});
    EXPECT_NEAR(times[0] * us / seconds, 200, 1e-9);
    EXPECT_NEAR(times[1] * us / seconds, 100, 1e-9);
  }
}

TEST(Cube, RoutesFixTheLowestBitFirst) {
  EXPECT_THAT(hypercube_wiring(4)->route(0b0110, 0b1001), testing::ElementsAre(6, 7, 5, 1, 9));
}

}  // namespace
}  // namespace cubesim::test
