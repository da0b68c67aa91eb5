#include <gmock/gmock.h>

#include <array>
#include <map>

#include "sim/api/input_loader.hpp"
#include "sim/base/random.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

using testing::ElementsAre;

const Operation test_step{"test_step", 5, "a step of a test"};

/// A step takes 5 us.
Platform stepping(std::vector<std::pair<std::string, std::string>> values = {}) {
  values.emplace_back("node.instruction", "1us");
  return textbook_with(values);
}

TEST(Processor, AnOperationCostsItsWeightUnlessThePlatformNamesIt) {
  const auto work = [](Node& node) { node.charge(test_step, 10); };
  const auto rest = [](Node&) {};
  EXPECT_NEAR(traced_run(stepping(), 0, work).time, 50 * us, 1e-15);
  EXPECT_NEAR(traced_run(stepping({{"operations.test_step", "2us"}}), 0, work).time, 20 * us,
              1e-15);
  EXPECT_NEAR(traced_run(stepping({{"host.speed", "4"}}), 0, rest, work).time, 12.5 * us, 1e-15);
}

TEST(Processor, ATransferRunsBesideItsSendersComputing) {
  const Outcome outcome =
      traced_run(stepping({{"network.receive_overhead", "30us"}}), 1, [](Node& node) {
        if (node.id() == 0) {
          node.send(1, std::vector<int>(100));
          node.charge(test_step, 10);
        } else {
          node.receive<std::vector<int>>(0);
        }
        node.submit(node.now());
      });
  EXPECT_NEAR(outcome.submissions.from<double>(0), 150 * us, 1e-15);  // 100 + 50
  EXPECT_NEAR(outcome.submissions.from<double>(1), 330 * us, 1e-15);  // 100 + 200 + 30
}

TEST(Processor, PipelinedItemsEachPayTheirOverheads) {
  const Outcome outcome =
      traced_run(stepping({{"network.receive_overhead", "30us"}}), 1, [](Node& node) {
        if (node.id() == 0) node.send_each(1, std::vector<int>{4, 5, 6});
        if (node.id() == 1) node.submit(node.receive<std::vector<int>>(0));
      });
  EXPECT_NEAR(outcome.time, 396 * us, 1e-15);  // 3 (100 + 2 + 30)
  EXPECT_EQ(outcome.messages, 3U);
  EXPECT_THAT(outcome.submissions.from<std::vector<int>>(1), ElementsAre(4, 5, 6));
}

TEST(Processor, AnySenderMeansTheEarliestArrival) {
  const Outcome outcome = traced_run(stepping(), 2, [](Node& node) {
    node.charge(test_step, 100 * (4 - node.id()));
    if (node.id() != 0) return node.send(0, node.id());
    node.submit(std::vector{node.receive<int>(any_node), node.receive<int>(any_node),
                            node.receive<int>(any_node)});
  });
  EXPECT_THAT(outcome.submissions.from<std::vector<int>>(0), ElementsAre(3, 2, 1));
}

TEST(Processor, AProbeSeesWhatHasArrivedByItsOwnClock) {
  // The word arrives at 102 us, so polls at 0, 5, ..., 100 us find nothing.
  const Outcome outcome = traced_run(stepping(), 1, [](Node& node) {
    if (node.id() == 1) return node.send(0, 7, 3);
    int polls = 0;
    for (; !node.probe(); ++polls) node.charge(test_step, 1);
    const Envelope envelope = node.wait();
    node.submit(std::vector<int>{polls, envelope.from, envelope.tag, node.receive<int>(1, 3)});
  });
  EXPECT_THAT(outcome.submissions.from<std::vector<int>>(0), ElementsAre(21, 1, 3, 7));
}

TEST(Processor, OfMessagesThatArriveAtOnceTheLowestSendersComesFirst) {
  for (const Engine engine : all_engines()) {
    // Ten steps and one step of ten differ in their rounding only.
    const auto program = [](Node& node) {
      if (node.id() == 0) {
        const int first = node.receive<int>(any_node);
        return node.submit(10 * first + node.receive<int>(any_node));
      }
      if (node.id() == 3) return;
      for (int i = 0; i < (node.id() == 1 ? 10 : 1); ++i)
        node.charge(test_step, node.id() == 1 ? 0.7 : 7);
      node.send(0, node.id());
    };
    EXPECT_EQ(traced_run(stepping(), 2, program, {}, engine).submissions.from<int>(0), 12);
  }
}

TEST(Processor, ASlowNodeComputesLongerAndIsNamed) {
  const auto program = [](Node& node) {
    node.charge(test_step, 100);
    node.id() == 0 ? void(node.receive<int>(1)) : node.send(0, 0);
  };
  const Outcome outcome =
      traced_run(stepping({{"node.slow", "1,5-7"}, {"node.slow_speed", "0.25"}}), 1, program);
  EXPECT_NEAR(outcome.time, 2102 * us, 1e-15);  // 4 * 500 + 100 + 2
  const CriticalPath path = outcome.critical_path.value_or(CriticalPath{});
  EXPECT_EQ(path.straggler, 1);
  EXPECT_NEAR(path.delay, 1500 * us, 1e-15);
}

TEST(Processor, NoiseFollowsTheSeedAndAddsItsShareOnAverage) {
  const auto time_with = [](std::uint64_t seed) {
    const auto program = [](Node& node) {
      for (int stretch = 0; stretch < 10'000; ++stretch) {
        node.charge(test_step, 1);
        node.phase("work");
      }
    };
    return simulate(stepping({{"node.noise", "10%"}}), {.node = program, .seed = seed}).time;
  };
  EXPECT_EQ(time_with(1), time_with(1));
  EXPECT_NE(time_with(1), time_with(2));
  // Each stretch of 5 us gains 0 to 1 us, with a deviation of 0.29: 29 us in all. This is four.
  EXPECT_NEAR(time_with(1), 55'000 * us, 116 * us);
}

TEST(Processor, CoresRunAtOnce) {
  const Outcome outcome = traced_run(stepping({{"node.cores", "4"}}), 0, [](Node& node) {
    node.on_cores([](int core, Meter& meter) { meter.charge(test_step, core == 2 ? 8 : 3); });
  });
  EXPECT_NEAR(outcome.time, 40 * us, 1e-15);
}

TEST(Processor, ThePeakMemoryIsTheGreatestNodes) {
  const auto node = [](Node& self) {
    self.allocate(100 * self.id());
    self.release(50 * self.id());
    self.allocate(10);
  };
  const auto host = [](Node& self) { self.allocate(9999); };
  EXPECT_EQ(traced_run(stepping(), 2, node, host).peak_node_memory, 300U);
}

TEST(Processor, LoadingComesFirst) {
  const Job job{1, [](Node& node) { node.charge(test_step, 2); }};
  const Outcome outcome =
      simulate(stepping(), InputLoader::before(job, [](NodeId) { return 400; }));
  // One channel: the second 200 us transfer follows the first, which began at 100.
  EXPECT_NEAR(outcome.time, 510 * us, 1e-15);
  EXPECT_EQ(outcome.phases.front().name, "load");
  EXPECT_EQ(outcome.bytes, 800U);
}

TEST(Recorder, TheCriticalPathFollowsTheMessagesThatWereWaitedFor) {
  const Outcome outcome = traced_run(stepping({{"network.ports", "one"}}), 2, [](Node& node) {
    if (node.id() == 3) return;
    node.phase("before");
    node.charge(test_step, node.id() == 0 ? 1 : 10);
    node.phase("after");
    if (node.id() != 0) return node.send(0, std::vector<int>(50 * node.id()));
    node.receive<std::vector<int>>(2);
    node.receive<std::vector<int>>(1);
    node.charge(test_step, 4);
  });
  // Node 2 computes for 50 us and starts up for 100. Its 200 us transfer shares node 0's port with
  // node 1's of 100 us. Node 0 then computes for 20 us.
  ASSERT_TRUE(outcome.critical_path);
  EXPECT_NEAR(outcome.time, 470 * us, 1e-15);
  EXPECT_NEAR(outcome.phases[0].critical_compute, 50 * us, 1e-15);
  EXPECT_NEAR(outcome.phases[1].critical_compute, 20 * us, 1e-15);
  EXPECT_NEAR(outcome.critical_path->startup, 100 * us, 1e-15);
  EXPECT_NEAR(outcome.critical_path->transfer, 200 * us, 1e-15);
  EXPECT_NEAR(outcome.critical_path->link_wait, 100 * us, 1e-15);
  EXPECT_NEAR(outcome.phases[1].start, 5 * us, 1e-15);
  for (const MessageRecord& message : outcome.trace.messages) {
    EXPECT_EQ(message.critical, message.from == 2);
  }
}

/// Every node sends seeded messages to every node, and takes them as they come.
void chatter(Node& node) {
  Random random(7, node.id());
  for (int round = 0; round < 3; ++round) {
    for (NodeId to = 0; to < node.nodes(); ++to) {
      node.charge(test_step, random.below(30));
      node.send(to, std::vector<int>(1 + random.below(200), round));
    }
  }
  std::map<NodeId, int> rounds;
  for (int left = 3 * node.nodes(); left > 0; --left) {
    const NodeId from = node.wait().from;
    if (node.receive<std::vector<int>>(from)[0] != rounds[from]++) throw RunError("out of order");
  }
}

TEST(Recorder, BusyNetworksKeepOrderAccountForAllTimeAndRepeatExactly) {
  for (const char* const switching : {"wormhole", "store-and-forward"}) {
    for (const char* const ports : {"one", "all"}) {
      const Platform platform = stepping({{"network.switching", switching},
                                          {"network.ports", ports},
                                          {"network.per_hop", "3us"},
                                          {"network.receive_overhead", "11us"}});
      const Outcome outcome = traced_run(platform, 4, chatter);
      EXPECT_EQ(outcome.time, simulate(platform, {4, chatter}).time);

      const CriticalPath path = outcome.critical_path.value_or(CriticalPath{});
      EXPECT_NEAR(outcome.phases[0].critical_compute + path.startup + path.transfer +
                      path.link_wait + path.receive_overhead,
                  outcome.time, 1e-13);
      std::map<NodeId, double> clocks;
      for (const Activity& activity : outcome.trace.activities) {
        EXPECT_EQ(activity.start, std::exchange(clocks[activity.node], activity.end));
      }
    }
  }
}

TEST(Scale, SixteenDimensionsRun) {
  const Outcome outcome =
      simulate(textbook_with(), {16, [](Node& node) {
                                   int count = 1;
                                   for (int k = 0; k < node.dim(); ++k) {
                                     if (node.neighbour(k) < node.id())
                                       return node.send(node.neighbour(k), count);
                                     count += node.receive<int>(node.neighbour(k));
                                   }
                                   node.submit(count);
                                 }});
  EXPECT_EQ(outcome.submissions.from<int>(0), 65536);
  EXPECT_NEAR(outcome.time, 16 * 102 * us, 1e-14);
}

}  // namespace
}  // namespace cubesim::test
