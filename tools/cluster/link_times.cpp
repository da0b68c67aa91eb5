#include "tools/cluster/link_times.hpp"

#include <algorithm>

#include "sim/engines/cluster/execute.hpp"
#include "tools/cluster/price_fit.hpp"

namespace cubesim::cluster {
namespace {

using Words = std::vector<std::uint32_t>;

struct Rally {
  double send;
  double receive;
  double one_way;
};

Rally play_rally(Node& node, NodeId partner, std::size_t words, int round_trips) {
  const bool serves = node.id() == 0;
  const NodeId other = serves ? partner : 0;
  Words ball(words);
  std::vector<double> sends;
  std::vector<double> receives;
  std::vector<double> one_ways;
  for (int trip = 0; trip < round_trips; ++trip) {
    if (!serves) ball = node.receive<Words>(other);
    const double start = node.now();
    node.send(other, ball);
    if (!serves) continue;
    sends.push_back(node.now() - start);
    node.wait(other);
    const double arrival = node.now();
    ball = node.receive<Words>(other);
    receives.push_back(node.now() - arrival);
    one_ways.push_back((node.now() - start) / 2);
  }
  return serves ? Rally{median(sends), median(receives), median(one_ways)} : Rally{};
}

LinkTimes play_rallies(Node& node, NodeId partner) {
  const Rally one_word = play_rally(node, partner, 1, 201);
  std::vector<double> slopes;
  for (const std::size_t words : {1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18}) {
    const double extra = play_rally(node, partner, words, 21).one_way - one_word.one_way;
    slopes.push_back(std::max(extra, 0.0) / static_cast<double>(words - 1));
  }
  return {one_word.send, one_word.receive,
          std::max(one_word.one_way - one_word.send - one_word.receive, 0.0), median(slopes)};
}

}  // namespace

std::optional<LinkTimes> time_link(const World& world, NodeId partner) {
  const auto play = [&](Node& node) {
    if (node.id() == 0 || node.id() == partner) node.submit(play_rallies(node, partner));
  };
  const Outcome outcome = execute(world, {partner == host_id ? 0 : 1, play, play});
  if (!world.is_leader()) return std::nullopt;
  return outcome.submissions.from<LinkTimes>(0);
}

}  // namespace cubesim::cluster
