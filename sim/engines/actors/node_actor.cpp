#include "sim/engines/actors/node_actor.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <utility>

#include "sim/api/cube.hpp"

namespace cubesim::simulation {
namespace {

/// A multiple of any page size.
constexpr std::size_t guard_size = 64 << 10;

}  // namespace

std::size_t NodeActor::whole_stack_bytes(const Job& job) {
  return job.settings.stack_bytes + 3 * guard_size;
}

void NodeActor::start(s4u::Host* host) {
  const std::size_t stack_bytes = simulation_.job.settings.stack_bytes;
  const auto body = [this, stack_bytes] {
    guard_ = static_cast<std::byte*>(__builtin_frame_address(0)) - stack_bytes - guard_size;
    guard_ -= reinterpret_cast<std::uintptr_t>(guard_) % guard_size;
    mprotect(guard_, guard_size, PROT_NONE);
    run_program();
    mprotect(guard_, guard_size, PROT_READ | PROT_WRITE);
    referee_.note_idle();
  };
  referee_.note_busy();
  s4u::Actor::init(describe_node(id()), host)
      ->set_stacksize(whole_stack_bytes(simulation_.job) / 1024)
      ->start(body);
}

bool NodeActor::is_stack_guard(const void* address) const {
  return address >= guard_ && address < guard_ + guard_size;
}

void NodeActor::stay_busy(double until) {
  const GiveWay others_run(*this);
  clock_.execute_until(until);
  simulation_.stop_if_past_failure(until);
}

void NodeActor::launch(Message&& message) {
  const GiveWay others_run(*this);
  couriers_.forward(std::move(message), id());
}

void NodeActor::deliver(Message message) {
  const bool ring = blocked_ && awaits(message);
  const std::tuple key{message.arrival, message.from(), message.serial};
  inbox_.emplace(key, std::move(message));
  if (!ring) return;
  blocked_ = false;
  referee_.note_busy();
  doorbell_->release();
}

const Message* NodeActor::look_for(NodeId from, Tag tag, bool may_wait) {
  const GiveWay others_run(*this);
  if (may_wait && first_match(from, tag) == nullptr) {
    blocked_ = true;
    referee_.note_idle();
    doorbell_->acquire();
  }
  // A message may yet arrive on this tick, or one from a lower sender.
  const Message* const first = first_match(from, tag);
  if (first == nullptr || (from == any_node && first->arrival == clock_.now())) {
    referee_.wait_for(Turn::to_look(id(), fruitless_probes()));
  }
  return first_match(from, tag);
}

const Message* NodeActor::first_match(NodeId from, Tag tag) const {
  for (const auto& [key, message] : inbox_) {
    if (message.matches(from, tag)) return &message;
  }
  return nullptr;
}

Message NodeActor::remove(const Message& message) {
  return std::move(inbox_.extract({message.arrival, message.from(), message.serial}).mapped());
}

std::vector<Envelope> NodeActor::unread() const {
  std::vector<Envelope> envelopes;
  envelopes.reserve(inbox_.size());
  for (const auto& [key, message] : inbox_) envelopes.push_back(message.envelope());
  return envelopes;
}

}  // namespace cubesim::simulation
