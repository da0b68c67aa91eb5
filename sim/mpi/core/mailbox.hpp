// MPI's matching of messages with receives, over the node API's sends and takes.
//
// A rank takes each sender's messages from the machine in the order in which they were sent, and
// gives each to the oldest receive that matches. That is MPI's rule of order.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <string>
#include <vector>

#include "sim/mpi/core/datatype.hpp"
#include "sim/mpi/process/process.hpp"

namespace cubesim::mpi {

struct World;
struct Transfer;

/// What a receive matches a message by.
struct Address {
  enum class Kind { user, collective, acknowledgement };
  Kind kind = Kind::user;
  int context = 0;
  NodeId node = any_node;  ///< The other end.
  Tag tag = any_tag;
};

/// Only `data` and `padding` take time on the network. The rest stands for a header, whose cost is
/// part of the startup.
struct Message {
  Address address;
  Bytes data;
  std::uint64_t padding = 0;       ///< Bytes that are priced, but stored once for all ranks.
  std::vector<std::size_t> sizes;  ///< Of the ranks' parts, in a gather or a scatter.
  int source = 0;                  ///< The sender's rank in the communicator.
  const Datatype* element = nullptr;
  Process::Call call;
  std::shared_ptr<Transfer> waiting_send;  ///< Done when this is acknowledged.
};

/// A receive, or a send that waits for one.
struct Transfer {
  Address address;
  Process::Call call;
  bool is_send = false;
  bool done = false;
  bool cancelled = false;
  Message message;                              ///< That it received.
  std::function<void(const Message&)> deliver;  ///< If set, it is called at the match.
};

using TransferPointer = std::shared_ptr<Transfer>;

class Mailbox {
 public:
  Mailbox(Process& process, World& world) : process_(process), world_(world) {}

  void send(Message message);
  /// The transfer is done when a receive has matched the message, and word of that has come back.
  TransferPointer send_synchronously(Message message);

  TransferPointer start_receive(const Address& address,
                                std::function<void(const Message&)> deliver = {});
  void cancel(const TransferPointer& receive);
  Message receive(const Address& address);

  /// Waits until at least one of them is done.
  void wait_for_any(const std::vector<TransferPointer>& transfers);
  /// Handles the messages that have arrived by now.
  void poll();
  /// Charges for a test or a probe that found nothing. Throws if the ranks poll for ever.
  void note_fruitless_poll(const Address& address);

  /// The message that a receive would get, if it has been handled. With `waits`, there is one.
  const Message* look(const Address& address, bool waits);

  /// What follows "rank 3 waits in MPI_Recv at a.c:12" in a deadlock report.
  std::string describe_wait() const;
  /// For a rank that ends with a message or a receive that nothing has matched.
  void warn_of_leftovers() const;
  void warn_unreceived(const Message& message, NodeId receiver) const;

 private:
  /// Waits for the next message from `node`, or one that a posted receive may want, and handles it.
  void take_next(NodeId node);
  void match(Transfer& receive, Message message);

  Process& process_;
  World& world_;
  std::list<TransferPointer> posted_;
  std::list<Message> unexpected_;
  Transfer awaited_;  ///< A copy, as the rank's stack is not in place when a deadlock is reported.
  std::uint64_t instructions_at_poll_ = 0;
};

}  // namespace cubesim::mpi
