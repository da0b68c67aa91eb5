#pragma once

#include <deque>
#include <vector>

#include "sim/engines/common/simulation.hpp"
#include "sim/engines/fast/agenda.hpp"
#include "sim/engines/fast/flows.hpp"

namespace cubesim::simulation {

/// Carries messages from the end of their startup to their arrival: leg by leg, in order between
/// each pair, and through ports and the host's channels in turn. It owns them until they are
/// received.
class Transport {
 public:
  Transport(Simulation& simulation, Agenda& agenda);

  Agenda& agenda() const { return agenda_; }

  void send(Message&& message);

  /// The earliest message of a pair that has arrived and matches `tag`, or null.
  Transit* find(NodeId from, NodeId to, Tag tag);
  Message remove(const Transit& message);

  /// Runs until a message arrives or a processor is due to wake, and returns that processor.
  /// `arrived` is the message, or null for a wake. Returns any_node when nothing is left to happen.
  NodeId next(Transit*& arrived);

 private:
  struct HostChannels {
    int free;
    std::deque<Transit*> queue;
  };

  void begin_leg(Transit& message);
  void transfer(Transit& message);
  void ask_for_channel(Transit& message);
  void start_flow(Transit& message);
  void end_leg(Transit& message);

  int leg_end(const Transit& message) const;
  void list_wires(const Transit& message);
  int leg_hops(const Transit& message) const;
  HostChannels* host_channels(const Transit& message);

  Simulation& simulation_;
  const Platform::Network& network_;
  Agenda& agenda_;
  Flows flows_;
  EndsTable<Transit> first_of_pair_;
  std::vector<Transit*> last_at_port_;  ///< By node; empty with all ports.
  HostChannels to_host_;
  HostChannels from_host_;
  std::vector<Wire> wires_;  ///< Of the leg that was listed last.
};

}  // namespace cubesim::simulation
