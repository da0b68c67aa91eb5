#include "sim/engines/common/recorder.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace cubesim::simulation {

int Recorder::enter_phase(std::string_view name, double time) {
  auto& phases = outcome_.phases;
  auto phase = std::find_if(phases.begin(), phases.end(),
                            [&](const Phase& known) { return known.name == name; });
  if (phase == phases.end()) phase = phases.insert(phase, {std::string(name), time, time});
  phase->start = std::min(phase->start, time);
  return static_cast<int>(phase - phases.begin());
}

void Recorder::leave_phase(int phase, double time) {
  outcome_.phases[phase].end = std::max(outcome_.phases[phase].end, time);
}

void Recorder::add_send(Message& message, int phase, double began) {
  const detail::Payload& payload = message.payload;
  message.serial = transfers_++;
  outcome_.messages += payload.pieces;
  outcome_.bytes += payload.wire_bytes();
  if (payload.from != message.to) {
    auto& [between_nodes, to_host, from_host] = outcome_.traffic;
    (message.to == host_id     ? to_host
     : payload.from == host_id ? from_host
                               : between_nodes) += payload.pieces;
  }
  if (trace_) {
    outcome_.trace.messages.push_back(
        {payload.from, message.to, payload.tag, phase, payload.wire_bytes(), payload.pieces, began,
         message.departure, 0, 0, false, MessageRecord::Fate::under_way});
    previous_on_path_.push_back(message.path->last_message);
  }
  if (!count_links_ || message.involves_host()) return;
  for (int at = payload.from, next = 0; at != message.to; at = next) {
    next = wiring_.next(at, message.to);
    const std::uint64_t key = std::uint64_t{1} * at * wiring_.places() + next;
    link_loads_.try_emplace(key, LinkLoad{at, next, 0}).first->second.bytes += payload.wire_bytes();
  }
}

void Recorder::add_arrival(const Message& message) {
  if (!trace_) return;
  MessageRecord& record = outcome_.trace.messages[message.serial];
  record.arrived = record.received = message.arrival;
  record.fate = MessageRecord::Fate::unread;
}

void Recorder::add_receive(const Message& message, double began) {
  if (!trace_) return;
  MessageRecord& record = outcome_.trace.messages[message.serial];
  record.received = began;
  record.fate = MessageRecord::Fate::received;
}

void Recorder::add_answer(NodeId processor, detail::Payload answer) {
  outcome_.submissions.payloads()[processor] = std::move(answer);
}

void Recorder::add_finish(const Node& processor, const PathCost& path) {
  if (processor.id() != host_id) {
    outcome_.peak_node_memory = std::max(outcome_.peak_node_memory, processor.peak_memory());
  }
  // Of two that end together, the later to get there may have waited for the other.
  if (processor.now() < outcome_.time) return;
  outcome_.time = processor.now();
  longest_path_ = path;
}

Outcome Recorder::finish() {
  outcome_.critical_path = longest_path_.communication;
  for (std::size_t phase = 0; phase < longest_path_.compute.size(); ++phase) {
    outcome_.phases[phase].critical_compute = longest_path_.compute[phase];
  }
  const auto rank = [](const LinkLoad& link) {
    return std::tuple(link.bytes, -link.from, -link.to);
  };
  for (const auto& [key, link] : link_loads_) {
    if (!outcome_.busiest_link || rank(link) > rank(*outcome_.busiest_link))
      outcome_.busiest_link = link;
  }
  order_phases();
  if (trace_) order_trace();
  return std::move(outcome_);
}

Outcome Recorder::finish_early(double time) {
  longest_path_ = {};
  Outcome outcome = finish();
  outcome.time = time;
  outcome.critical_path.reset();
  for (Phase& phase : outcome.phases) {
    phase.start = std::min(phase.start, time);
    phase.end = std::min(phase.end, time);
  }
  auto& [messages, activities, waits] = outcome.trace;
  std::erase_if(waits, [&](const Wait& wait) { return wait.since > time; });
  std::erase_if(activities, [&](const Activity& activity) { return activity.start >= time; });
  for (Activity& activity : activities) activity.end = std::min(activity.end, time);
  std::erase_if(messages, [&](const MessageRecord& message) { return message.sent > time; });
  for (MessageRecord& message : messages) {
    using Fate = MessageRecord::Fate;
    message.departed = std::min(message.departed, time);
    if (message.fate == Fate::under_way || message.arrived > time) {
      message.fate = Fate::under_way;
      message.arrived = message.received = time;
    } else if (message.received > time) {
      message.fate = Fate::unread;
      message.received = message.arrived;
    }
  }
  return outcome;
}

void Recorder::order_phases() {
  const std::vector<Phase> as_found = outcome_.phases;
  std::vector<int> by_start(as_found.size());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::stable_sort(by_start.begin(), by_start.end(),
                   [&](int a, int b) { return as_found[a].start < as_found[b].start; });
  std::vector<int> rank(as_found.size());
  for (std::size_t i = 0; i < by_start.size(); ++i) {
    outcome_.phases[i] = as_found[by_start[i]];
    rank[by_start[i]] = static_cast<int>(i);
  }
  for (MessageRecord& message : outcome_.trace.messages) message.phase = rank[message.phase];
  for (Activity& activity : outcome_.trace.activities) {
    if (activity.phase >= 0) activity.phase = rank[activity.phase];
  }
}

void Recorder::order_trace() {
  auto& [messages, activities, waits] = outcome_.trace;
  for (auto serial = longest_path_.last_message; serial >= 0; serial = previous_on_path_[serial]) {
    messages[serial].critical = true;
  }
  std::stable_sort(messages.begin(), messages.end(), [](const auto& a, const auto& b) {
    return std::tie(a.sent, a.from) < std::tie(b.sent, b.from);
  });
  std::stable_sort(activities.begin(), activities.end(),
                   [](const Activity& a, const Activity& b) { return a.node < b.node; });
}

}  // namespace cubesim::simulation
