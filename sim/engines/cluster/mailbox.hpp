#pragma once

#include <deque>
#include <list>
#include <map>

#include "sim/api/trace.hpp"
#include "sim/engines/cluster/requests.hpp"
#include "sim/engines/cluster/world.hpp"

namespace cubesim::cluster {

struct Message {
  MessageRecord record;
  detail::Payload payload;
};

/// One rank's messages. As on the simulated machine, a send never waits for its receiver, and the
/// messages of one sender arrive in order.
class Mailbox {
 public:
  explicit Mailbox(const World& world);

  void send(Message message);

  /// Moves the transfers on, without waiting.
  void poll();

  /// Whether a transfer is under way.
  bool busy() const { return !outgoing_.empty() || !incoming_.empty(); }

  /// Polls until `done(seconds_waited)`.
  template <class Done>
  void poll_until(Done done) {
    const auto poll_and_ask = [&](double waited) {
      poll();
      return done(waited);
    };
    wait_until(poll_and_ask, [&] { return busy(); });
  }

  /// The messages that are here whole, earliest first. Their arrivals are wall_clock readings.
  std::list<Message>& inbox() { return inbox_; }

  std::uint64_t sent() const { return sent_; }
  std::uint64_t arrived() const { return arrived_; }

  /// Waits until MPI has let go of every buffer. Call it once all messages have arrived.
  void close();

 private:
  struct Outgoing {
    std::vector<std::byte> head;
    std::vector<std::byte> body;
    Requests requests;
  };
  struct Incoming {
    Message message;
    Requests requests;
  };

  void expect_head();
  void open_head();
  void drop_finished_sends();
  void deliver_finished_receives();

  const World& world_;
  std::vector<std::byte> next_head_;
  MPI_Request head_request_ = MPI_REQUEST_NULL;
  std::deque<Outgoing> outgoing_;
  std::map<NodeId, std::deque<Incoming>> incoming_;  ///< By sender.
  std::list<Message> inbox_;
  std::uint64_t sent_ = 0;
  std::uint64_t arrived_ = 0;
};

}  // namespace cubesim::cluster
