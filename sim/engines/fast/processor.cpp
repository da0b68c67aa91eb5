#include "sim/engines/fast/processor.hpp"

#include <iterator>

namespace cubesim::simulation {

bool Processor::deliver(Transit& message) {
  auto place = inbox_.end();
  for (; place != inbox_.begin(); --place) {
    const Transit& before = *std::prev(place);
    if (before.arrival < message.arrival || before.from() <= message.from()) break;
  }
  inbox_.insert(place, message);
  return blocked_ && awaits(message);
}

const Message* Processor::look_for(NodeId from, Tag tag, bool may_wait) {
  Agenda& agenda = transport_.agenda();
  const Transit* first = find(from, tag);
  if (first == nullptr && (may_wait || now() > agenda.now())) {
    blocked_ = may_wait;
    if (!may_wait) agenda.wake(now(), id());
    give_way();
    blocked_ = false;
    first = find(from, tag);
  }
  if (first != nullptr && (from != any_node || first->arrival < agenda.now())) return first;
  agenda.schedule(Turn::to_look(id(), fruitless_probes()), {Event::Kind::wake, id(), nullptr});
  give_way();
  return find(from, tag);
}

Message Processor::remove(const Message& message) {
  const auto& found = static_cast<const Transit&>(message);
  inbox_.erase(inbox_.iterator_to(found));
  return transport_.remove(found);
}

const Transit* Processor::find(NodeId from, Tag tag) const {
  if (from != any_node) return inbox_.empty() ? nullptr : transport_.find(from, id(), tag);
  for (const Transit& message : inbox_) {
    if (message.matches(from, tag)) return &message;
  }
  return nullptr;
}

void Processor::give_way() {
  const GiveWay others_run(*this);
  suspend();
}

std::vector<Envelope> Processor::unread() const {
  std::vector<Envelope> envelopes;
  for (const Transit& message : inbox_) envelopes.push_back(message.envelope());
  return envelopes;
}

}  // namespace cubesim::simulation
