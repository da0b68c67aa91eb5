#include "sim/engines/fast/transport.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace cubesim::simulation {

Transport::Transport(Simulation& simulation, Agenda& agenda)
    : simulation_(simulation),
      network_(simulation.platform.network),
      agenda_(agenda),
      flows_(agenda),
      last_at_port_(network_.ports == Ports::one ? simulation.wiring->nodes() : 0),
      to_host_{simulation.platform.host.channels, {}},
      from_host_{simulation.platform.host.channels, {}} {}

void Transport::send(Message&& sent) {
  Transit& message = *new Transit(std::move(sent));
  const NodeId from = message.from();
  if (Transit& first = first_of_pair_.find_or_add(message); &first != &message) {
    message.ahead = std::exchange(first.last, &message);
    message.ahead->behind = &message;
  }
  if (!last_at_port_.empty() && from != host_id && from != message.to) {
    Transit* const last = std::exchange(last_at_port_[from], &message);
    message.port_is_taken = last != nullptr;
    if (last != nullptr) last->next_at_port = &message;
  }
  agenda_.schedule(message.departure, Event::Kind::depart, message);
}

Transit* Transport::find(NodeId from, NodeId to, Tag tag) {
  for (Transit* next = first_of_pair_.find({from, to}); next != nullptr && next->has_arrived();
       next = next->behind) {
    if (next->matches(from, tag)) return next;
  }
  return nullptr;
}

Message Transport::remove(const Transit& message) {
  Transit& first = *first_of_pair_.find(message.ends());
  const std::unique_ptr<Transit> owned(message.ahead == nullptr ? &first : message.ahead->behind);
  if (message.behind != nullptr) message.behind->ahead = message.ahead;
  if (message.ahead != nullptr) {
    message.ahead->behind = message.behind;
    if (message.behind == nullptr) first.last = message.ahead;
  } else {
    first_of_pair_.erase(first);
    if (message.behind != nullptr) first_of_pair_.find_or_add(*message.behind).last = first.last;
  }
  return std::move(*owned);
}

NodeId Transport::next(Transit*& arrived) {
  arrived = nullptr;
  while (true) {
    if (agenda_.next_time() > agenda_.now()) flows_.run_to_next_event();
    if (agenda_.empty()) return any_node;
    if (const Transit* const later = agenda_.upcoming(12)) prefetch(later, sizeof(Transit));
    const auto [kind, processor, message] = agenda_.pop();
    if (kind == Event::Kind::wake) return processor;
    if (kind == Event::Kind::depart) begin_leg(*message);
    if (kind == Event::Kind::transfer) transfer(*message);
    if (kind == Event::Kind::ask_for_channel) ask_for_channel(*message);
    if (kind != Event::Kind::end_leg) continue;
    end_leg(*message);
    if (message->has_arrived()) {
      arrived = message;
      return message->to;
    }
  }
}

/// Latency comes first. It holds no link, so it overlaps with the transfers ahead.
void Transport::begin_leg(Transit& message) {
  const double latency = leg_hops(message) * network_.per_hop;
  if (latency > 0) {
    agenda_.schedule(to_tick(agenda_.now() + latency), Event::Kind::transfer, message);
  } else {
    transfer(message);
  }
}

/// A pair's messages cross each leg one after another, so a short one never overtakes a long one.
void Transport::transfer(Transit& message) {
  message.held = message.port_is_taken ||
                 (message.ahead != nullptr && message.ahead->legs_done <= message.legs_done);
  if (message.held) return;
  if (host_channels(message) == nullptr) return start_flow(message);
  agenda_.schedule(Turn::for_channel(message.from(), message.serial),
                   {Event::Kind::ask_for_channel, 0, &message});
}

void Transport::ask_for_channel(Transit& message) {
  HostChannels& channels = *host_channels(message);
  if (channels.free == 0) return channels.queue.push_back(&message);
  --channels.free;
  start_flow(message);
}

void Transport::start_flow(Transit& message) {
  list_wires(message);
  flows_.start(wires_, {agenda_.now(), message.words, simulation_.per_word(message)}, message);
}

void Transport::end_leg(Transit& message) {
  flows_.end(message);
  if (HostChannels* const channels = host_channels(message)) {
    if (channels->queue.empty()) {
      ++channels->free;
    } else {
      start_flow(*channels->queue.front());
      channels->queue.pop_front();
    }
  }

  Transit* const next_at_port = std::exchange(message.next_at_port, nullptr);
  if (!last_at_port_.empty() && message.from() != host_id &&
      last_at_port_[message.from()] == &message) {
    last_at_port_[message.from()] = nullptr;
  }
  if (next_at_port != nullptr) next_at_port->port_is_taken = false;

  message.at = leg_end(message);
  if (message.at == message.to) {
    message.legs_done = Transit::all_legs;
    simulation_.note_arrival(message, agenda_.now());
  } else {
    ++message.legs_done;
    begin_leg(message);
  }
  for (Transit* const next : {message.behind, next_at_port}) {
    if (next != nullptr && next->held) transfer(*next);
  }
}

int Transport::leg_end(const Transit& message) const {
  const bool hop_by_hop = network_.switching == Switching::store_and_forward &&
                          !message.involves_host() && message.from() != message.to;
  return hop_by_hop ? simulation_.wiring->next(message.at, message.to) : message.to;
}

/// Only wires at which it may meet another transfer and be slowed. One that a single pair uses is
/// no such wire, nor is one whose transfers all pass the same port.
void Transport::list_wires(const Transit& message) {
  const Wiring& wiring = *simulation_.wiring;
  const int end = leg_end(message);
  const auto has_port = [&](int place) {
    return network_.ports == Ports::one && place != host_id && place < wiring.nodes();
  };
  wires_.clear();
  // With wormhole switching a node forwards nothing, so its messages have the port out in turn.
  const bool hop_by_hop = network_.switching == Switching::store_and_forward;
  if (has_port(message.at) && hop_by_hop) wires_.push_back(Ends{message.at, any_node});
  if (has_port(end)) wires_.push_back(Ends{any_node, end});
  if (message.involves_host() || network_.topology == Topology::full) return;
  if (hop_by_hop) {
    if (wires_.empty()) wires_.push_back(Ends{message.at, end});
    return;
  }
  for (int at = message.at, next = 0; at != end; at = next) {
    next = wiring.next(at, end);
    wires_.push_back(Ends{at, next});
  }
}

int Transport::leg_hops(const Transit& message) const {
  if (message.from() == message.to) return 0;
  if (message.involves_host() || network_.switching == Switching::store_and_forward) return 1;
  return simulation_.wiring->hops(message.at, message.to);
}

Transport::HostChannels* Transport::host_channels(const Transit& message) {
  if (!message.involves_host() || message.from() == message.to) return nullptr;
  return message.to == host_id ? &to_host_ : &from_host_;
}

}  // namespace cubesim::simulation
