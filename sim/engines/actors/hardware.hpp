#pragma once

#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "sim/api/node.hpp"
#include "sim/engines/actors/clock.hpp"
#include "sim/engines/common/ticks.hpp"
#include "sim/platform/wiring.hpp"

namespace cubesim::simulation {

/// The machine as a SimGrid platform. Each processor and switch is a host, on which a flop is an
/// instruction. Each direction of a wire or a port is a link, with its bandwidth in bytes a second;
/// a wire's latency is `per_hop`.
class Hardware {
 public:
  /// Starts SimGrid, with the user's settings.
  Hardware(const Platform& platform, int dim, const std::vector<std::string>& settings);

  bool is(const Platform& platform, int dim) const;
  void begin_run();

  Clock& clock() { return clock_; }
  s4u::Host* host_of(int place) const { return hosts_[place + 1]; }
  /// One that is no part of the machine.
  s4u::Host* spare_host() const { return spare_; }

  /// These block the calling actor. The words of a message travel without latency, after an empty
  /// communication has paid it: SimGrid would give a route with more latency a smaller share.
  void pass_latency(int from, int to);
  void transfer(int from, int to, double words);

 private:
  using Route = std::vector<s4u::Link*>;

  void add_hosts();
  void add_links();
  Route links_between(int from, int to) const;
  const Route& route(int from, int to);

  double latency_to_pay(const Route& links) const;
  TransferTime time_of(double words, bool involves_host) const;
  double work_of(const TransferTime& time) const;
  void require_own_links(const Route& links, const TransferTime& time);

  const Platform platform_;
  const std::unique_ptr<const Wiring> wiring_;
  s4u::NetZone& zone_;
  Clock clock_;
  std::vector<s4u::Host*> hosts_;  ///< The machine's host first.
  s4u::Host* spare_ = nullptr;
  s4u::Link* host_channels_ = nullptr;
  std::map<std::pair<int, int>, s4u::Link*> wires_;  ///< In a full network, to `any_node`.
  std::vector<s4u::Link*> out_ports_;
  std::vector<s4u::Link*> in_ports_;
  std::map<std::pair<int, int>, Route> routes_;
  std::unordered_map<const s4u::Link*, double> busy_until_;  ///< In a later run of the process.
};

}  // namespace cubesim::simulation
