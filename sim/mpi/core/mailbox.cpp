#include "sim/mpi/core/mailbox.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/mpi/core/world.hpp"

namespace cubesim::mpi {
namespace {

/// The node API's tag for an acknowledgement, as traces show it.
constexpr Tag acknowledgement_tag = max_user_tag + 2;

bool matches(const Address& wanted, const Address& found) {
  return wanted.kind == found.kind && wanted.context == found.context &&
         (wanted.node == any_node || wanted.node == found.node) &&
         (wanted.tag == any_tag || wanted.tag == found.tag);
}

std::string describe_address(const Address& address) {
  std::string peer = address.node == any_node ? "any rank" : fmt::format("rank {}", address.node);
  if (address.kind != Address::Kind::user) return peer;
  return address.tag == any_tag ? peer + " with any tag"
                                : fmt::format("{} with tag {}", peer, address.tag);
}

}  // namespace

void Mailbox::send(Message message) {
  const Address to = message.address;
  message.address.node = process_.id();
  message.call = process_.call;
  detail::Payload payload{.data = std::move(message.data), .padding = message.padding};
  payload.type = world_.add_in_flight(std::move(message), to.node);
  process_.on_node(
      [&](Node& node) { detail::NodeAccess::post(node, to.node, to.tag, std::move(payload)); });
  world_.note_progress(process_.now());
}

TransferPointer Mailbox::send_synchronously(Message message) {
  auto transfer = std::make_shared<Transfer>(Transfer{message.address, process_.call, true});
  message.waiting_send = transfer;
  send(std::move(message));
  return transfer;
}

TransferPointer Mailbox::start_receive(const Address& address,
                                       std::function<void(const Message&)> deliver) {
  auto receive = std::make_shared<Transfer>(Transfer{address, process_.call});
  receive->deliver = std::move(deliver);
  const auto found =
      std::find_if(unexpected_.begin(), unexpected_.end(),
                   [&](const Message& message) { return matches(address, message.address); });
  if (found == unexpected_.end()) return posted_.emplace_back(std::move(receive));
  Message message = std::move(*found);
  unexpected_.erase(found);
  match(*receive, std::move(message));
  return receive;
}

void Mailbox::cancel(const TransferPointer& receive) {
  if (posted_.remove(receive) > 0) receive->done = receive->cancelled = true;
}

Message Mailbox::receive(const Address& address) {
  const TransferPointer transfer = start_receive(address);
  wait_for_any({transfer});
  return std::move(transfer->message);
}

void Mailbox::wait_for_any(const std::vector<TransferPointer>& transfers) {
  const Transfer& first = *transfers.front();
  const auto is_done = [](const TransferPointer& transfer) { return transfer->done; };
  while (std::none_of(transfers.begin(), transfers.end(), is_done)) {
    awaited_ = {first.address, first.call, first.is_send};
    take_next(transfers.size() == 1 ? first.address.node : any_node);
  }
}

void Mailbox::poll() {
  while (const auto arrived = process_.on_node([](Node& node) { return node.probe(); })) {
    take_next(arrived->from);
  }
}

void Mailbox::note_fruitless_poll(const Address& address) {
  constexpr double poll_instructions = 100;
  constexpr std::uint64_t longest_empty_loop = 32;
  const std::uint64_t work =
      process_.instructions() - std::exchange(instructions_at_poll_, process_.instructions());
  if (work > longest_empty_loop) world_.note_progress(process_.now());
  if (world_.polls_for_ever(process_.now())) {
    throw WordedError(
        fmt::format("deadlock: rank {} polls for ever in {} for {}; no message is on its way, and "
                    "no rank works",
                    process_.id(), process_.call.text(), describe_address(address)));
  }
  process_.charge(machine_instruction(), poll_instructions);
  process_.note_spin();
}

const Message* Mailbox::look(const Address& address, bool waits) {
  for (const Message& message : unexpected_) {
    if (matches(address, message.address)) return &message;
  }
  if (!waits) return nullptr;
  awaited_ = {address, process_.call};
  do {
    take_next(address.node);
  } while (unexpected_.empty() || !matches(address, unexpected_.back().address));
  return &unexpected_.back();
}

void Mailbox::take_next(NodeId node) {
  // A synchronous sender may be waiting for any posted receive, so all of them make progress.
  const auto wants_another = [&](const TransferPointer& receive) {
    return receive->address.node != node;
  };
  if (node != any_node && std::any_of(posted_.begin(), posted_.end(), wants_another))
    node = any_node;
  detail::Payload payload =
      process_.on_node([&](Node& self) { return detail::NodeAccess::take(self, node, any_tag); });
  world_.note_progress(process_.now());
  Message message = world_.remove_in_flight(payload.type);
  message.data = std::move(payload.data);

  if (message.address.kind == Address::Kind::acknowledgement) {
    message.waiting_send->done = true;
    return;
  }
  const auto wanting = std::find_if(
      posted_.begin(), posted_.end(),
      [&](const TransferPointer& receive) { return matches(receive->address, message.address); });
  if (wanting == posted_.end()) return unexpected_.push_back(std::move(message));
  const TransferPointer receive = *wanting;
  posted_.erase(wanting);
  match(*receive, std::move(message));
}

void Mailbox::match(Transfer& receive, Message message) {
  if (message.waiting_send) {
    send({.address = {Address::Kind::acknowledgement, 0, message.address.node, acknowledgement_tag},
          .waiting_send = std::move(message.waiting_send)});
  }
  if (receive.deliver) receive.deliver(message);
  receive.message = std::move(message);
  receive.done = true;
}

void Mailbox::warn_of_leftovers() const {
  if (!unexpected_.empty()) warn_unreceived(unexpected_.front(), process_.id());
  if (posted_.empty()) return;
  world_.warn(posted_.front()->call,
              fmt::format("rank {} never completed its receive from {}", process_.id(),
                          describe_address(posted_.front()->address)));
}

void Mailbox::warn_unreceived(const Message& message, NodeId receiver) const {
  if (message.address.kind != Address::Kind::user) return;
  world_.warn(message.call, fmt::format("rank {} never received the message from {}", receiver,
                                        describe_address(message.address)));
}

std::string Mailbox::describe_wait() const {
  std::string text = awaited_.is_send ? fmt::format("until its send to {} is received",
                                                    describe_address(awaited_.address))
                                      : "for a message from " + describe_address(awaited_.address);
  if (awaited_.call.name != process_.call.name) text += fmt::format(" ({})", awaited_.call.text());
  if (const std::string* const ending = world_.ending_of(awaited_.address.node)) {
    text += fmt::format("; rank {} {}", awaited_.address.node, *ending);
  }
  if (!unexpected_.empty()) {
    const Message& unread = unexpected_.front();
    text += fmt::format("; it has an unreceived message from {} ({})",
                        describe_address(unread.address), unread.call.text());
  }
  return text;
}

}  // namespace cubesim::mpi
