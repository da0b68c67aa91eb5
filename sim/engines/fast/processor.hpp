#pragma once

#include <vector>

#include "sim/engines/common/simulated_node.hpp"
#include "sim/engines/fast/fiber.hpp"
#include "sim/engines/fast/transport.hpp"

namespace cubesim::simulation {

/// A node or the host. It runs ahead of the machine on a clock of its own, and stops only for a
/// message that has not arrived yet, or to let the machine catch up before it looks.
class Processor final : public SimulatedNode, public Fiber, public Pooled<Processor> {
 public:
  Processor(Simulation& simulation, NodeId id, Transport& transport)
      : SimulatedNode(simulation, id), transport_(transport) {}

  /// Puts an arrived message in the inbox. Returns whether this processor was blocked for it.
  bool deliver(Transit& message);

  std::vector<Envelope> unread() const override;

 private:
  void body() noexcept override { run_program(); }
  void stay_busy(double /*until*/) override {}
  void launch(Message&& message) override { transport_.send(std::move(message)); }
  const Message* look_for(NodeId from, Tag tag, bool may_wait) override;
  Message remove(const Message& message) override;

  const Transit* find(NodeId from, Tag tag) const;
  void give_way();

  Transport& transport_;
  bool blocked_ = false;
  boost::intrusive::list<Transit, boost::intrusive::constant_time_size<false>>
      inbox_;  ///< By arrival, and then by sender.
};

}  // namespace cubesim::simulation
