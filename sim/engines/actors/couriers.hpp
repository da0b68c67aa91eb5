#pragma once

#include <functional>
#include <list>
#include <map>
#include <tuple>

#include "sim/engines/actors/hardware.hpp"
#include "sim/engines/actors/referee.hpp"
#include "sim/engines/common/simulation.hpp"

namespace cubesim::simulation {

/// Carries messages while the processors go on computing. Messages that must follow one another
/// form a queue, and a queue that is not empty has an actor that transfers them in turn.
class Couriers {
 public:
  Couriers(Simulation& simulation, Hardware& hardware, Referee& referee,
           std::function<void(Message)> deliver);

  /// Takes on a message that is at the place `at`.
  void forward(Message message, int at);

 private:
  /// The messages of one sender and receiver that are at one place; or all that a sender has
  /// waiting for its one port.
  using QueueName = std::tuple<NodeId, NodeId, int>;

  /// A hop with store-and-forward switching, and otherwise the whole way.
  struct Leg {
    Message message;
    int start;
    int end;
    double entered;  ///< When it came to `start`.
    double ready;    ///< When its latency has passed.
  };

  void serve(const QueueName& name);
  void carry(const Leg& leg);

  Simulation& simulation_;
  Hardware& hardware_;
  Clock& clock_;
  Referee& referee_;
  std::function<void(Message)> deliver_;
  std::map<QueueName, std::list<Leg>> queues_;
  std::uint64_t transfers_ = 0;
  s4u::SemaphorePtr channels_to_host_;
  s4u::SemaphorePtr channels_from_host_;
};

}  // namespace cubesim::simulation
