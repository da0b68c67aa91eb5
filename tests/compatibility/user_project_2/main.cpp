// Uses the names that the second release added to the public header. Structs are filled by
// position, and read back by name, so a field that moves fails to compile or fails a check.
#include <cubesim/cubesim.hpp>

#include <cstdio>

using namespace cubesim;

namespace {

const Operation step{"relay_step", 3, "one step of the relay"};

void expect(bool holds, const char* what) {
  if (!holds) throw RunError(std::string("this has changed its meaning: ") + what);
}
#define EXPECT(...) expect(__VA_ARGS__, #__VA_ARGS__)

static_assert(std::is_same_v<TextOptions, std::map<std::string, std::string>>);
static_assert(std::is_same_v<decltype(counted(Program())), Program>);

void check_struct_orders() {
  const Option option{"a", "b", "c", 4, 5, 6, "d", {"e"}, 7, 8};
  EXPECT(option.default_text == "d" && option.choices[0] == "e");
  EXPECT(option.real_min == 7 && option.real_max == 8);
  const Problem problem{1, 2, 3, {}, nullptr, 0, {{"k", "0.5"}}, 0.25, std::nullopt, 2};
  EXPECT(problem.text_options.size() == 1 && problem.real("k") == 0.5);
  EXPECT(problem.density == 0.25 && !problem.declared_options && problem.mesh_axes == 2);
  EXPECT(!Answer{{}, {}, false}.checked && Answer{}.checked);
  EXPECT(Prediction{1, 2, 3, {{"k", 4}}}.chosen.at("k") == 4);
  EXPECT(Isoefficiency{1, {}, {}, 2}.work_log_power == 2);
}

void on_node(Node& node, const Problem& problem) {
  const Ring ring(node);
  EXPECT(ring.rank_at(ring.position()) == node.id());
  node.charge(step, problem.real("fill") * problem.n());
  const int got = ring.shift(node.id(), problem.choice("way") == "back" ? -1 : 1);
  if (node.id() == 0) std::printf("got %d\n", got);
}

Answer check(const Problem& /*problem*/, const Submissions& submissions) {
  EXPECT(submissions.printed().starts_with("got "));
  return {{{"got", std::stod(submissions.printed().substr(4))}}};
}

Prediction cost(const Costs& costs, const Problem& problem) {
  EXPECT(costs.host_channels() == 2 && costs.host_receive_time(4) > 0);
  EXPECT(costs.send_time(4) + costs.receive_time(4) < costs.message(4, 1));
  const double share = costs.price(step) * problem.real("fill") * problem.n();
  return {share + costs.message(4, 1), share * static_cast<double>(problem.nodes())};
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  check_struct_orders();
  const Program relay{
      "relay",
      "uses the newer names",
      {Option::real("fill", "the share of n", 0.25, 0, 1),
       Option::choice("way", "round the ring", {"forth", "back"})},
      false,
      64,
      "",
      {64},
      {},
      {},
      on_node,
      {},
      [](Meter& meter, const Problem& problem) {
        meter.charge(step,
                     problem.real("fill") * problem.n() * static_cast<double>(problem.nodes()));
      },
      check,
      cost,
      {},
      {},
      {},
      {},
      "path",
      2,
      true,
      [](const Problem& problem, double) { return static_cast<double>(problem.nodes()); },
      nullptr};
  EXPECT(relay.default_generator == "path" && relay.memory_power == 2);
  EXPECT(relay.only_communicates && relay.messages && !relay.launcher);
  add_program(relay);
  return cubesim::main(argc, argv);
}
