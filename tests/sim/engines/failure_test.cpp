#include <gmock/gmock.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <iostream>

#include "sim/api/collectives.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// What a run on every engine fails with.
FailedRun failed_run(int dim, const std::function<void(Node&)>& node, RunSettings settings = {}) {
  std::vector<FailedRun> failures;
  for (const Engine engine : all_engines()) {
#ifdef __SANITIZE_ADDRESS__
    // It does not know SimGrid's stacks, and takes an exception on one for an overflow.
    if (engine != Engine::fast) continue;
#endif
    settings.engine = engine;
    try {
      failures.emplace_back("no failure", simulate(textbook_with(), {dim, node, {}, settings}));
    } catch (const FailedRun& failure) {
      failures.push_back(failure);
    }
  }
  EXPECT_STREQ(failures.front().what(), failures.back().what());
  return failures.front();
}

std::string failure_of(int dim, const std::function<void(Node&)>& node, RunSettings settings = {}) {
  return failed_run(dim, node, std::move(settings)).what();
}

TEST(Failure, ADeadlockSaysWhoWaitsForWhom) {
  const std::string report = failure_of(2, [](Node& node) {
    node.phase("swap");
    if (node.id() < 3) node.receive<int>(node.neighbour(0), 4);
  });
  EXPECT_EQ(report,
            "deadlock:\n"
            "  node 0 waits for node 1 (tag 4) in phase 'swap'\n"
            "  node 1 waits for node 0 (tag 4) in phase 'swap'\n"
            "  node 2 waits for node 3 (tag 4) in phase 'swap'; node 3 has finished");
}

TEST(Failure, ALargeDeadlockIsSummedUp) {
  EXPECT_THAT(failure_of(8, [](Node& node) { node.wait(); }), HasSubstr("and 244 more"));
}

TEST(Failure, AWrongTagIsPointedOut) {
  const auto program = [](Node& node) {
    node.id() == 0 ? node.send(1, 5, 1) : void(node.receive<int>(0, 2));
  };
  EXPECT_THAT(failure_of(1, program), HasSubstr("an unread message from node 0 (tag 1)"));
}

TEST(Failure, AMessageMustBeReceived) {
  const auto program = [](Node& node) {
    if (node.id() == 1) node.send(3, 5);
  };
  EXPECT_THAT(failure_of(2, program), HasSubstr("node 3 never received 4 bytes from node 1"));
}

TEST(Failure, AnExceptionNamesItsNode) {
  const auto program = [](Node& node) {
    if (node.id() == 5) throw std::logic_error("no luck");
  };
  EXPECT_EQ(failure_of(3, program), "node 5 failed: no luck");
}

TEST(Failure, ANodeMayWaitWhileItHandlesAnException) {
  const auto program = [](Node& node) {
    try {
      throw std::runtime_error("thrown by " + std::to_string(node.id()));
    } catch (const std::exception&) {
      if (node.id() == 1) node.send(0, 0);
      node.receive<int>(node.neighbour(0));
      throw;
    }
  };
  EXPECT_EQ(failure_of(1, program), "node 0 failed: thrown by 0");
}

TEST(Failure, MisuseOfTheNodeIsNamed) {
  const Operation misuse{"test_misuse", 1, "a step of a test"};
  EXPECT_THAT(failure_of(1, [](Node& node) { node.send(2, 0); }), HasSubstr("nodes are 0 to 1"));
  EXPECT_THAT(failure_of(0, [&](Node& node) { node.charge(misuse, -1); }),
              HasSubstr("test_misuse"));
  EXPECT_THAT(
      failure_of(0, [](Node& node) { node.on_cores([&](int, Meter&) { node.send(0, 1); }); }),
      HasSubstr("inside on_cores"));
  EXPECT_THAT(failure_of(1, [](Node& node) { node.send(node.id() - 1, 0); }),
              HasSubstr("it sent to node -1, which is the host, but this program has no host"));
  const auto mistyped = [](Node& node) {
    node.send(0, 1.5F);
    node.receive<int>(0);
  };
  EXPECT_THAT(failure_of(0, mistyped),
              HasSubstr("node 0 sent float of 4 bytes (tag 0), which was received as int"));
  const auto spinning = [](Node& node) {
    while (!node.probe()) {
    }
  };
  EXPECT_THAT(
      [&] {
        simulate(textbook_with(), {0, spinning});
      },
      testing::ThrowsMessage<RunError>(HasSubstr("probes for ever")));
}

TEST(Failure, ACrashNamesItsNode) {
  const auto program = [](Node& node) {
    if (node.id() == 2) std::raise(SIGSEGV);
  };
  EXPECT_THAT(failure_of(2, program), AllOf(HasSubstr("Segmentation fault"), HasSubstr("node 2")));
}

TEST(Failure, MismatchedCollectivesAreNamedWithTheirMembers) {
  const auto two_kinds = [](Node& node) {
    node.id() == 0 ? void(broadcast(node, 1)) : void(all_reduce(node, 1));
  };
  EXPECT_THAT(failure_of(2, two_kinds), AllOf(HasSubstr("node 1 waits for node 0 (in all_reduce)"),
                                              HasSubstr("\n  in all_reduce: nodes 1-3"),
                                              HasSubstr("\n  last called broadcast: node 0")));
  EXPECT_THAT(failure_of(1, [](Node& node) { broadcast(node, 1, node.id()); }),
              AllOf(HasSubstr("node 0 never received 4 bytes from node 1 (in broadcast)"),
                    HasSubstr("the same root")));
}

TEST(Failure, TheEarliestFailureInSimulatedTimeIsReported) {
  const auto program = [](Node& node) {
    if (node.id() == 0) node.send(1, 0);
    throw std::logic_error("no luck");
  };
  EXPECT_EQ(failure_of(1, program), "node 1 failed: no luck");
}

TEST(Failure, TheTimeLimitNamesTheRunningNodeAndItsPhase) {
  const auto program = [](Node& node) {
    node.phase("count");
    for (volatile bool more = node.id() == 2; more;) {
    }
  };
  EXPECT_EQ(failure_of(2, program, {.time_limit = 0.3}),
            "the run reached its --time-limit of 300ms while running node 2 in phase 'count'");
  const auto rally = [](Node& node) {
    while (true) {
      node.send(0, 0);
      node.receive<int>(0);
    }
  };
  EXPECT_THAT(failure_of(0, rally, {.time_limit = 0.05}), HasSubstr("50ms while running node 0"));
}

TEST(Failure, AFailedRunKeepsItsTraceAndItsWaits) {
  const auto program = [](Node& node) {
    if (node.id() == 0) node.send(1, std::vector<int>(10), 1);
    node.receive<int>(node.neighbour(0), 2);
  };
  const Outcome outcome = *failed_run(1, program, {.trace = true}).outcome;
  EXPECT_NEAR(outcome.time, 120 * us, 1e-15);
  ASSERT_EQ(outcome.trace.messages.size(), 1U);
  EXPECT_EQ(outcome.trace.messages[0].fate, MessageRecord::Fate::unread);
  ASSERT_EQ(outcome.trace.waits.size(), 2U);
  EXPECT_EQ(outcome.trace.waits[0].from, 1);
  EXPECT_NEAR(outcome.trace.waits[0].since, 100 * us, 1e-15);
  EXPECT_EQ(outcome.trace.activities.back().end, outcome.time);
}

TEST(Failure, WhatWasPrintedOutlivesACrashInTheOrderOfSimulatedTime) {
  const auto program = [](Node& node) {
    std::printf("node %d ", node.id());
    if (node.id() == 0) node.send(1, 0);
    std::cout << "is here\n";
    if (node.id() == 0) return;
    node.receive<int>(0);
    std::fputs("and ends", stdout);
    std::raise(SIGKILL);
  };
  EXPECT_EQ(failed_run(1, program).outcome->submissions.printed(),
            "node 1 is here\nnode 0 is here\nand ends");
}

TEST(Failure, TheActorsEngineRefusesWhatItCannotHold) {
  const Job job{13, [](Node&) {}, {}, {.engine = Engine::actors}};
  EXPECT_THAT([&] { simulate(textbook_with(), job); },
              testing::ThrowsMessage<InputError>(HasSubstr("up to dimension 12, not 13")));
}

/// Takes a kilobyte of stack a level, and blocks at the bottom.
int descend(Node& node, int levels) {
  std::array<volatile int, 256> frame{};
  frame[levels % 256] = node.id() + 1;
  if (levels == 0) {
    node.send(node.neighbour(0), 0);
    return node.receive<int>(node.neighbour(0));
  }
  const int below = descend(node, levels - 1);
  return below + frame[levels % 256];
}

TEST(Failure, AStackOverflowNamesTheFlagAndALargerStackCuresIt) {
  const auto program = [](Node& node) {
    if (descend(node, 2000) != 2000 * (node.id() + 1)) throw RunError("the stack was corrupted");
  };
  EXPECT_THAT(failure_of(2, program), AllOf(HasSubstr("node 0"), HasSubstr("--stack-size")));
  EXPECT_EQ(failure_of(2, program, {.stack_bytes = 8 << 20}), "no failure");
}

}  // namespace
}  // namespace cubesim::test
