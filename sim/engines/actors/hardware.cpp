#include "sim/engines/actors/hardware.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <simgrid/s4u/Comm.hpp>

namespace cubesim::simulation {
namespace {

/// The size of a communication that only keeps a share of its links, until it is cancelled.
constexpr std::uint64_t endless_bytes = std::uint64_t{1} << 62;

/// SimGrid has no infinite bandwidth. Free words never enter its links.
double bandwidth_of(const Platform& platform, double per_word) {
  return per_word > 1e-30 ? platform.network.word_bytes / per_word : 1e30;
}

std::vector<std::string> with_weights(const Platform& platform, std::vector<std::string> settings) {
  // An empty communication is in SimGrid's solver for an instant, with the weight 1 / (latency +
  // S / bandwidth for each link). This keeps that near the others' weight, which is 1.
  settings.insert(settings.begin(), fmt::format("network/weight-S:{}",
                                                bandwidth_of(platform, platform.network.per_word)));
  return settings;
}

}  // namespace

Hardware::Hardware(const Platform& platform, int dim, const std::vector<std::string>& settings)
    : platform_(platform),
      wiring_(make_wiring(platform.network.topology, dim)),
      zone_(start_simgrid(with_weights(platform, settings))) {
  add_hosts();
  add_links();
  zone_.seal();

  const auto latency_factor = [this](double bytes, auto*, auto*, const Route& links, const auto&) {
    if (bytes > 0) return 0.0;
    double whole = 0;
    for (const s4u::Link* const link : links) whole += link->get_latency();
    return latency_to_pay(links) / whole;
  };
  // It is 1 but for the transfer's lead, except where the host's words pass a node's one port.
  const auto bandwidth_factor = [this](double bytes, const s4u::Host* from, const s4u::Host* to,
                                       const Route& links, const auto&) {
    if (bytes == 0 || bytes == static_cast<double>(endless_bytes)) return 1.0;
    const bool involves_host = from == host_of(host_id) || to == host_of(host_id);
    const double work = work_of(time_of(bytes / platform_.network.word_bytes, involves_host));
    return bytes / (links.front()->get_bandwidth() * work);
  };
  set_network_factors(zone_, latency_factor, bandwidth_factor);
}

void Hardware::add_hosts() {
  // Where instructions are free, a flop is a microsecond of the operations that have a price.
  const double instruction = platform_.node.instruction;
  const double speed = 1 / (instruction > 1e-30 ? instruction : 1e-6);
  hosts_.push_back(new_host(zone_, "host", speed * platform_.host.speed));
  for (int place = 0; place < wiring_->places(); ++place) {
    const bool is_node = place < wiring_->nodes();
    hosts_.push_back(new_host(zone_, wiring_->describe(place),
                              is_node ? speed * platform_.node.speed_of(place) : speed)
                         ->set_core_count(is_node ? platform_.node.cores : 1));
  }
  spare_ = new_host(zone_, "referee", speed);
}

void Hardware::add_links() {
  const Platform::Network& network = platform_.network;
  const double bandwidth = bandwidth_of(platform_, network.per_word);
  const auto add_wire = [&](const std::string& name, double its_bandwidth) {
    return new_link(zone_, name, its_bandwidth)->set_latency(network.per_hop);
  };
  // A link that is never shared stands for several wires that only one pair uses.
  constexpr auto unshared = s4u::Link::SharingPolicy::FATPIPE;
  const bool has_ports = network.ports == Ports::one;
  const double of_host = bandwidth_of(platform_, platform_.host.per_word);
  // However slow the host's words are, they take a node's whole port.
  host_channels_ = add_wire("host channels", has_ports ? std::max(of_host, bandwidth) : of_host)
                       ->set_sharing_policy(unshared);
  if (network.topology == Topology::full) {
    for (int node = 0; node < wiring_->nodes(); ++node) {
      wires_[{node, any_node}] =
          add_wire(fmt::format("{} to each", node), bandwidth)->set_sharing_policy(unshared);
    }
  } else {
    for (const auto& [a, b] : wiring_->links()) {
      wires_[{a, b}] = add_wire(fmt::format("{} to {}", a, b), bandwidth);
      wires_[{b, a}] = add_wire(fmt::format("{} to {}", b, a), bandwidth);
    }
  }
  for (int node = 0; has_ports && node < wiring_->nodes(); ++node) {
    out_ports_.push_back(new_link(zone_, fmt::format("out of {}", node), bandwidth));
    in_ports_.push_back(new_link(zone_, fmt::format("into {}", node), bandwidth));
  }
}

bool Hardware::is(const Platform& platform, int dim) const {
  return dim == wiring_->dim() && platform.network == platform_.network &&
         platform.node == platform_.node && platform.host == platform_.host;
}

void Hardware::begin_run() {
  clock_.begin_run();
  busy_until_.clear();
}

/// The first is the slowest.
Hardware::Route Hardware::links_between(int from, int to) const {
  Route links;
  const auto has_port = [&](int place) { return place >= 0 && place < std::ssize(in_ports_); };
  if (has_port(from)) links.push_back(out_ports_[from]);
  if (has_port(to)) links.push_back(in_ports_[to]);

  if (from == host_id || to == host_id) {
    links.push_back(host_channels_);
  } else if (platform_.network.topology == Topology::full) {
    links.push_back(wires_.at({from, any_node}));
  } else if (platform_.network.switching == Switching::store_and_forward) {
    links.push_back(wires_.at({from, to}));
  } else {
    const std::vector<int> places = wiring_->route(from, to);
    for (std::size_t i = 1; i < places.size(); ++i) {
      links.push_back(wires_.at({places[i - 1], places[i]}));
    }
  }
  return links;
}

/// Few of the p^2 routes are ever taken, so each is declared when it first is.
const Hardware::Route& Hardware::route(int from, int to) {
  Route& links = routes_[{from, to}];
  if (links.empty()) {
    links = links_between(from, to);
    add_one_way_route(zone_, host_of(from), host_of(to), links);
  }
  return links;
}

/// A little short of the whole, so that it ends before its tick.
double Hardware::latency_to_pay(const Route& links) const {
  double whole = 0;
  for (const s4u::Link* const link : links) whole += link->get_latency();
  const double end = clock_.now() + whole;
  return whole * (1 - 0x1p-32) - tick_at(end) - clock_.blur_at(end);
}

void Hardware::pass_latency(int from, int to) {
  // The weight that with_weights gives would be out of scale on the host's link, or after hours.
  if (from == host_id || to == host_id || platform_.network.per_hop > 1000) return;
  if (latency_to_pay(route(from, to)) > 0) s4u::Comm::sendto(host_of(from), host_of(to), 0);
}

TransferTime Hardware::time_of(double words, bool involves_host) const {
  return {clock_.now(), words,
          involves_host ? platform_.host.per_word : platform_.network.per_word};
}

double Hardware::work_of(const TransferTime& time) const {
  return time.work() - clock_.blur_at(time.end_alone());
}

void Hardware::transfer(int from, int to, double words) {
  const TransferTime time = time_of(words, from == host_id || to == host_id);
  const Route& links = route(from, to);
  if (!clock_.is_first_run()) require_own_links(links, time);
  if (work_of(time) <= 0) return clock_.sleep_until(time.end_alone());

  const auto bytes = static_cast<std::uint64_t>(words) * platform_.network.word_bytes;
  s4u::Comm::sendto(host_of(from), host_of(to), bytes);
  const double done = clock_.reading();
  if (!time.was_slowed(done)) return clock_.sleep_until(time.end_alone());

  const s4u::CommPtr share = s4u::Comm::sendto_async(host_of(from), host_of(to), endless_bytes);
  clock_.sleep_until(time.end_when_slowed(done));
  share->cancel();
}

/// At a late date, SimGrid's clock has too few digits to round a slowed transfer as a first run
/// would.
void Hardware::require_own_links(const Route& links, const TransferTime& time) {
  for (const s4u::Link* const link : links) {
    if (link->get_sharing_policy() == s4u::Link::SharingPolicy::FATPIPE) continue;
    if (std::exchange(busy_until_[link], time.end_alone()) > clock_.now()) leave_used_simgrid();
  }
}

}  // namespace cubesim::simulation
