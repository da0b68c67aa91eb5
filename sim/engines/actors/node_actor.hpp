#pragma once

#include <cstddef>
#include <map>
#include <tuple>
#include <vector>

#include "sim/engines/actors/couriers.hpp"
#include "sim/engines/common/simulated_node.hpp"

namespace cubesim::simulation {

/// A node or the host as a SimGrid actor.
class NodeActor final : public SimulatedNode {
 public:
  NodeActor(Simulation& simulation, NodeId id, Clock& clock, Couriers& couriers, Referee& referee)
      : SimulatedNode(simulation, id), clock_(clock), couriers_(couriers), referee_(referee) {}

  /// With its guard.
  static std::size_t whole_stack_bytes(const Job& job);

  void start(s4u::Host* host);
  void deliver(Message message);

  bool is_stack_guard(const void* address) const;
  std::vector<Envelope> unread() const override;

 private:
  void stay_busy(double until) override;
  void launch(Message&& message) override;
  const Message* look_for(NodeId from, Tag tag, bool may_wait) override;
  Message remove(const Message& message) override;

  const Message* first_match(NodeId from, Tag tag) const;

  Clock& clock_;
  Couriers& couriers_;
  Referee& referee_;
  std::map<std::tuple<double, NodeId, std::int64_t>, Message> inbox_;  ///< By arrival and sender.
  s4u::SemaphorePtr doorbell_ = s4u::Semaphore::create(0);
  bool blocked_ = false;
  std::byte* guard_ = nullptr;
};

}  // namespace cubesim::simulation
