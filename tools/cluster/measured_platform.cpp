#include "tools/cluster/measured_platform.hpp"

#include <fmt/format.h>

#include "sim/platform/platform_keys.hpp"
#include "sim/platform/prices.hpp"
#include "tools/cluster/price_fit.hpp"

namespace cubesim::cluster {
namespace {

/// To three digits, which is more than a second measurement would repeat.
void set_measured(Platform& platform, const std::string& key, double seconds, std::string how) {
  set_value(platform, key, fmt::format("{:.3g}ns", seconds * 1e9),
            {Source::Kind::measured, std::move(how)});
}

void set_link(Platform& platform, const std::string& section, const LinkTimes& link,
              const std::string& partner) {
  const std::string how = "ping-pong between node 0 and " + partner + ": ";
  set_measured(platform, section + ".startup", link.startup, how + "the median send of one word");
  set_measured(platform, section + ".receive_overhead", link.receive_overhead,
               how + "the median receive of a word that has arrived");
  set_measured(platform, section + ".per_word", link.per_word,
               how + "the median over messages of 4 KiB to 1 MiB");
}

void set_operations(Platform& platform, std::vector<WorkSample> samples) {
  const std::vector<OperationInfo>& operations = known_operations();
  std::vector<double> weights;
  weights.reserve(operations.size());
  for (const OperationInfo& operation : operations) weights.push_back(operation.instructions);
  const PriceFit fit = fit_prices(std::move(samples), weights);

  std::vector<double> instructions;
  for (std::size_t i = 0; i < operations.size(); ++i) {
    if (fit.samples[i] == 0) continue;
    set_measured(platform, "operations." + operations[i].name, fit.prices[i],
                 fmt::format("its share of the CPU time of {} timed phases", fit.samples[i]));
    if (weights[i] > 0) instructions.push_back(fit.prices[i] / weights[i]);
  }
  if (instructions.empty()) {
    throw InputError(
        "the programs charged for no work, so there is nothing to price; name others, "
        "or start more ranks");
  }
  set_measured(platform, "node.instruction", median(instructions),
               "the median of the measured operations' prices over their weights");
  platform.description +=
      fmt::format("; the prices miss the median phase by {:.0f}%", 100 * fit.typical_error);
}

}  // namespace

Platform measured_platform(const LinkTimes& node_link, const LinkTimes& host_link,
                           std::vector<WorkSample> samples, int ranks) {
  Platform platform{.name = "measured",
                    .description = fmt::format("Measured by cubesim-cluster on {} ranks", ranks)};
  const auto assume = [&](const char* key, const char* value, const char* why) {
    set_value(platform, key, value, {Source::Kind::assumed, why});
  };
  assume("network.topology", "full", "MPI hides the routes, and one pair of ranks stands for all");
  assume("network.switching", "wormhole", "with one hop it makes no difference");
  assume("network.ports", "one", "a rank moves one message at a time each way");
  assume("network.word_bytes", "4", "one vertex a word");
  assume("node.memory", "unlimited", "not measured");
  assume("node.cores", "1", "one thread a rank");
  assume("host.speed", "1", "a rank like the others");
  assume("host.channels", "1", "a rank like the others");

  set_link(platform, "network", node_link, ranks > 2 ? "node 1" : "the host");
  set_link(platform, "host", host_link, "the host");
  set_measured(platform, "network.per_hop", node_link.latency,
               "half the median round trip of one word, less the send and the receive");
  set_operations(platform, std::move(samples));
  return platform;
}

}  // namespace cubesim::cluster
