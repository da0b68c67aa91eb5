// A student's program, with one mistake at a time.
#include <gmock/gmock.h>

#include <csignal>
#include <cstdio>
#include <thread>

#include "programs/core/options.hpp"
#include "programs/core/registry.hpp"
#include "programs/core/run.hpp"
#include "sim/api/collectives.hpp"
#include "tests/support/machines.hpp"

namespace cubesim::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::ExitedWithCode;
using testing::HasSubstr;
using testing::ThrowsMessage;

const Operation count_one{"count_one", 1, "a step of a test"};

Program counting_program() {
  return {.name = "count",
          .options = {{"rounds", "R", "how often", 3},
                      Option::real("fill", "how full", 0.25, 0, 1),
                      Option::choice("method", "which way", {"tree", "ring"})},
          .node =
              [](Node& node, const Problem&) {
                node.charge(count_one, 25);
                if (const auto sum = reduce(node, 1)) node.submit(*sum);
              },
          .sequential = [](Meter& meter, const Problem&) { meter.charge(count_one, 100); },
          .check =
              [](const Problem& problem, const Submissions& submissions) {
                if (submissions.from<int>(0) != problem.nodes()) throw WrongAnswer("it miscounted");
                return Answer{};
              }};
}

Machine counting_machine() { return {textbook_with({{"node.instruction", "1us"}}), simulate}; }

Result run_count(const Program& program, const Machine& machine = counting_machine()) {
  return run_program(program, {.dim = 2}, machine);
}

TEST(Mistakes, ASoundProgramGetsNoWarning) {
  EXPECT_THAT(run_count(counting_program()).warnings, testing::IsEmpty());
}

TEST(Mistakes, MissingChargesGetAWarningWithTheirCure) {
  Program program = counting_program();
  EXPECT_THAT(run_count(program, {textbook_with(), simulate}).warnings,
              ElementsAre(HasSubstr("--set operations.count_one=1us")));
  program.node = [](Node& node, const Problem&) { node.submit(all_reduce(node, 1)); };
  EXPECT_THAT(run_count(program).warnings, ElementsAre(HasSubstr("call node.charge")));
  program.sequential = [](Meter&, const Problem&) {};
  EXPECT_THAT(run_count(program).warnings, ElementsAre(HasSubstr("call meter.charge")));
}

TEST(Mistakes, AMisspeltOptionGetsOneWarningWithTheNearestName) {
  Program program = counting_program();
  program.node = [right = program.node](Node& node, const Problem& problem) {
    problem.option("round");
    right(node, problem);
  };
  EXPECT_THAT(run_count(program).warnings,
              ElementsAre(AllOf(HasSubstr("option(\"round\") gives 0"), HasSubstr("'rounds'"))));
}

TEST(Mistakes, ASumThroughAGlobalIsSuspectedAndThenShown) {
  static std::vector<int> parts(4);
  Program program = counting_program();
  program.node = [](Node& node, const Problem&) {
    node.charge(count_one, 25);
    parts[node.id()] = 1;
    if (node.id() == 3) node.submit(parts[0] + parts[1] + parts[2] + parts[3]);
  };
  program.check = [](const Problem&, const Submissions&) { return Answer{}; };
  EXPECT_THAT(run_count(program).warnings, ElementsAre(HasSubstr("--check-isolation")));

  Machine machine = counting_machine();
  machine.check_isolation = true;
  EXPECT_NO_THROW(run_count(counting_program(), machine));
  EXPECT_THAT([&] { run_count(program, machine); },
              ThrowsMessage<RunError>(
                  AllOf(HasSubstr("node 3 shares memory"), HasSubstr("submits another value"))));
}

TEST(Mistakes, AFailureInTheCheckNamesItAndStillGivesTheRun) {
  Program program = counting_program();
  program.check = [](const Problem&, const Submissions& submissions) {
    return Answer{{{"sum", submissions.from<double>(0)}}};
  };
  Machine machine = counting_machine();
  std::uint64_t messages = 0;
  machine.on_failure = [&](const Result& so_far) { messages = so_far.outcome.messages; };
  EXPECT_THAT([&] { run_count(program, machine); },
              ThrowsMessage<RunError>(HasSubstr("the `check` of count failed: node 0 submitted int "
                                                "of 4 bytes, which was read as double")));
  EXPECT_EQ(messages, 3U);
}

TEST(MistakesDeathTest, ACrashOrAnEndlessLoopOutsideTheNodesIsNamed) {
  Program program = counting_program();
  program.node = [right = program.node](Node& node, const Problem& problem) {
    if (node.id() == 1) std::puts("last words");
    right(node, problem);
  };
  program.sequential = [](Meter&, const Problem&) { std::raise(SIGSEGV); };
  EXPECT_EXIT(run_count(program), ExitedWithCode(1),
              "last words\n.*Segmentation fault.* while running the `sequential` of count");
  program.check = [](const Problem&, const Submissions&) {
    for (volatile bool more = true; more;) {
    }
    return Answer{};
  };
  Machine machine = counting_machine();
  machine.settings.time_limit = 1;
  EXPECT_EXIT(run_count(program, machine), ExitedWithCode(1),
              "--time-limit of 1s while running the `check`");
}

TEST(MistakesDeathTest, AMissingPartIsNamedThoughNothingCatchesTheError) {
  Program program = counting_program();
  program.check = nullptr;
  EXPECT_EXIT(std::thread(add_program, program).join(), ExitedWithCode(2),
              "program 'count' has no `check`");
}

TEST(Options, RealNumbersAndChoicesHaveDefaultsRangesAndReaders) {
  const Program program = counting_program();
  const Problem usual = prepare_problem(program, {});
  EXPECT_EQ(usual.real("fill"), 0.25);
  EXPECT_EQ(usual.choice("method"), "tree");
  EXPECT_THAT([&] { usual.option("fill"); }, ThrowsMessage<RunError>(HasSubstr("real()")));
  EXPECT_THAT([&] { usual.real("fil"); }, ThrowsMessage<RunError>(HasSubstr("'fill'")));

  const auto with = [&](TextOptions given) {
    return prepare_problem(program, {.text_options = std::move(given)});
  };
  EXPECT_EQ(with({{"fill", "5e-1"}}).text_options.at("fill"), "0.5");
  EXPECT_THAT([&] { with({{"fill", "2"}}); }, ThrowsMessage<InputError>(HasSubstr("give 0 to 1")));
  EXPECT_THAT([&] { with({{"method", "rnig"}}); }, ThrowsMessage<InputError>(HasSubstr("ring")));
  EXPECT_EQ(describe_option_values(program.options[1]), "default: 0.25; 0 to 1");
  using Any = std::numeric_limits<std::int64_t>;
  EXPECT_EQ(describe_option_values({"way", "N", "", {}, Any::lowest(), Any::max()}), "");
  EXPECT_EQ(describe_option_values({"way", "N", "", {}, 2, Any::max()}), "at least 2");
}

}  // namespace
}  // namespace cubesim::test
