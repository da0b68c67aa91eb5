// A message is a head, which holds a short payload itself, and for a long payload a body. The head
// tells the receiver how much room the body needs.
#include "sim/engines/cluster/mailbox.hpp"

#include <cstring>

namespace cubesim::cluster {
namespace {

struct Head {
  MessageRecord record;
  std::uint64_t type;
  std::uint64_t padding;
};

/// With the head, it stays under the 4 KiB that Open MPI sends at once over shared memory.
constexpr std::size_t longest_short_payload = 3840;

}  // namespace

Mailbox::Mailbox(const World& world)
    : world_(world), next_head_(sizeof(Head) + longest_short_payload) {
  expect_head();
}

void Mailbox::send(Message message) {
  const Head head{message.record, message.payload.type, message.payload.padding};
  Outgoing& out = outgoing_.emplace_back();
  out.head = detail::copy_bytes(&head, sizeof head);
  out.body = std::move(message.payload.data);
  out.body.resize(head.record.bytes);  // Padding really crosses the wire.
  if (out.body.size() <= longest_short_payload) {
    out.head.insert(out.head.end(), out.body.begin(), out.body.end());
    out.body.clear();
  }
  const int to = world_.rank_of(head.record.to);
  out.requests.send(out.head, to, Channel::header);
  out.requests.send(out.body, to, Channel::body);
  ++sent_;
  drop_finished_sends();
}

void Mailbox::poll() {
  while (true) {
    int here = 0;
    MPI_Test(&head_request_, &here, MPI_STATUS_IGNORE);
    if (here == 0) break;
    open_head();
    expect_head();
  }
  deliver_finished_receives();
  drop_finished_sends();
}

void Mailbox::close() {
  for (Outgoing& out : outgoing_) out.requests.wait();
  MPI_Cancel(&head_request_);
  MPI_Wait(&head_request_, MPI_STATUS_IGNORE);
}

void Mailbox::expect_head() {
  MPI_Irecv(next_head_.data(), static_cast<int>(next_head_.size()), MPI_BYTE, MPI_ANY_SOURCE,
            static_cast<int>(Channel::header), MPI_COMM_WORLD, &head_request_);
}

void Mailbox::open_head() {
  Head head{};
  std::memcpy(&head, next_head_.data(), sizeof head);
  Incoming& in = incoming_[head.record.from].emplace_back();
  in.message = {
      head.record,
      {{}, head.type, head.padding, head.record.pieces, head.record.from, head.record.tag}};
  std::vector<std::byte>& data = in.message.payload.data;
  if (head.record.bytes <= longest_short_payload) {
    data = detail::copy_bytes(next_head_.data() + sizeof head, head.record.bytes);
  } else {
    data.resize(head.record.bytes);
    in.requests.receive(data, world_.rank_of(head.record.from), Channel::body);
  }
}

void Mailbox::drop_finished_sends() {
  while (!outgoing_.empty() && outgoing_.front().requests.done()) outgoing_.pop_front();
}

void Mailbox::deliver_finished_receives() {
  for (auto sender = incoming_.begin(); sender != incoming_.end();) {
    std::deque<Incoming>& queue = sender->second;
    for (; !queue.empty() && queue.front().requests.done(); queue.pop_front()) {
      Message& message = inbox_.emplace_back(std::move(queue.front().message));
      message.payload.data.resize(message.record.bytes - message.payload.padding);
      message.record.arrived = wall_clock();
      ++arrived_;
    }
    sender = queue.empty() ? incoming_.erase(sender) : std::next(sender);
  }
}

}  // namespace cubesim::cluster
