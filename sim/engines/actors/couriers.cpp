#include "sim/engines/actors/couriers.hpp"

#include <fmt/format.h>

#include <utility>

namespace cubesim::simulation {

Couriers::Couriers(Simulation& simulation, Hardware& hardware, Referee& referee,
                   std::function<void(Message)> deliver)
    : simulation_(simulation),
      hardware_(hardware),
      clock_(hardware.clock()),
      referee_(referee),
      deliver_(std::move(deliver)),
      channels_to_host_(s4u::Semaphore::create(simulation.platform.host.channels)),
      channels_from_host_(s4u::Semaphore::create(simulation.platform.host.channels)) {}

void Couriers::forward(Message message, int at) {
  const double now = clock_.now();
  simulation_.stop_if_past_failure(now);
  if (at == message.to) {
    simulation_.note_arrival(message, now);
    return deliver_(std::move(message));
  }

  const Platform::Network& network = simulation_.platform.network;
  int end = message.to;
  int hops = 1;
  if (!message.involves_host() && network.switching == Switching::wormhole) {
    hops = simulation_.wiring->hops(at, end);
  } else if (!message.involves_host()) {
    end = simulation_.wiring->next(at, end);
  }

  transfers_ += hops;
  if (transfers_ > simulation_.job.settings.most_transfers) {
    simulation_.give_up(Report::GivenUp::too_heavy);
  }

  const bool at_port = network.ports == Ports::one && at == message.from() && at != host_id;
  const QueueName name{message.from(), at_port ? any_node : message.to, at};
  const auto [queue, is_new] = queues_.try_emplace(name);
  queue->second.push_back(
      {std::move(message), at, end, now, to_tick(now + hops * network.per_hop)});
  if (!is_new) return;

  constexpr std::size_t most_couriers = 100'000;
  if (queues_.size() > most_couriers) {
    simulation_.abandon(fmt::format(
        "the actors engine holds {} transfers at once, and this run has more; use --engine fast",
        most_couriers));
  }
  referee_.note_busy();
  s4u::Actor::init("courier", hardware_.host_of(at))
      ->set_stacksize(small_stack_kib)
      ->start([this, name] { serve(name); });
}

void Couriers::serve(const QueueName& name) {
  for (std::list<Leg>& queue = queues_.at(name); !queue.empty(); queue.pop_front()) {
    Leg& leg = queue.front();
    carry(leg);
    forward(std::move(leg.message), leg.end);
  }
  queues_.erase(name);
  referee_.note_idle();
}

void Couriers::carry(const Leg& leg) {
  // The latency of a message that had to queue has been passing meanwhile.
  if (leg.entered == clock_.now()) hardware_.pass_latency(leg.start, leg.end);
  if (leg.ready > clock_.now()) clock_.sleep_until(leg.ready);

  const Message& message = leg.message;
  if (!message.involves_host()) return hardware_.transfer(leg.start, leg.end, message.words);

  const s4u::SemaphorePtr channels =
      message.to == host_id ? channels_to_host_ : channels_from_host_;
  referee_.wait_for(Turn::for_channel(message.from(), message.serial));
  channels->acquire();
  hardware_.transfer(leg.start, leg.end, message.words);
  channels->release();
}

}  // namespace cubesim::simulation
