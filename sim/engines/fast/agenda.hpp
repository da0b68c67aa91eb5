#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

#include "sim/engines/common/turn.hpp"
#include "sim/engines/fast/transit.hpp"

namespace cubesim::simulation {

struct Event {
  enum class Kind : std::uint8_t { depart, transfer, ask_for_channel, end_leg, wake };

  Kind kind;
  NodeId processor;  ///< For `wake`.
  Transit* message;  ///< For the rest.
};

/// The machine's clock, and what is due to happen. All its times are ticks.
class Agenda {
 public:
  double now() const { return now_; }

  void schedule(double time, Event::Kind kind, Transit& message) { add(time, {kind, 0, &message}); }
  void wake(double time, NodeId processor) { add(time, {Event::Kind::wake, processor, nullptr}); }
  /// For the end of this tick.
  void schedule(Turn turn, Event event) { turns_.push({turn, event}); }

  bool empty() const { return timed_.empty() && turns_.empty(); }
  double next_time() const { return turn_is_next() ? now_ : next_timed(); }

  Event pop() {
    if (turn_is_next()) {
      const Event event = turns_.top().value;
      turns_.pop();
      return event;
    }
    now_ = std::max(now_, next_timed());
    Batch& batch = *timed_.top().value;
    const Event event = batch.events[batch.done++];
    if (batch.done == batch.events.size()) {
      if (newest_ == &batch) newest_ = nullptr;
      timed_.pop();
      delete &batch;
    }
    return event;
  }

  /// Where many events are due at once: the message of the one that comes `later` after the next,
  /// or null.
  const Transit* upcoming(std::size_t later) const {
    if (timed_.empty()) return nullptr;
    const Batch& batch = *timed_.top().value;
    return batch.done + later < batch.events.size() ? batch.events[batch.done + later].message
                                                    : nullptr;
  }

 private:
  template <class Key, class Value>
  struct Entry {
    Key key;
    Value value;

    bool operator<(const Entry& other) const { return other.key < key; }
  };

  /// Events that were scheduled one after another for the same time, as symmetric programs do.
  struct Batch {
    boost::container::small_vector<Event, 1> events;
    std::size_t done = 0;
  };

  void add(double time, const Event& event) {
    constexpr std::size_t largest_batch = 4096;
    if (newest_ == nullptr || time != newest_time_ || newest_->events.size() == largest_batch) {
      newest_ = new Batch;
      newest_time_ = time;
      timed_.push({{time, ++batches_}, newest_});
    }
    newest_->events.push_back(event);
  }

  double next_timed() const {
    return timed_.empty() ? std::numeric_limits<double>::infinity() : timed_.top().key.first;
  }
  bool turn_is_next() const { return !turns_.empty() && next_timed() > now_; }

  std::priority_queue<Entry<std::pair<double, std::uint64_t>, Batch*>> timed_;
  std::priority_queue<Entry<Turn, Event>> turns_;
  Batch* newest_ = nullptr;
  double newest_time_ = 0;
  std::uint64_t batches_ = 0;
  double now_ = 0;
};

}  // namespace cubesim::simulation
