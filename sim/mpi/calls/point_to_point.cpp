// Sends, receives and probes. Each is a Request, which the blocking calls wait for at once.

#include <fmt/format.h>

#include <utility>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

using Kind = Request::Kind;

Request prepare(Rank& rank, Kind kind, const void* buffer, int count, MPI_Datatype type, int peer,
                int tag, MPI_Comm comm) {
  Request request{.kind = kind, .comm = rank.communicator(comm)};
  request.buffer = rank.buffer(buffer, count, type);
  const bool receives = kind == Kind::receive;
  require(tag >= 0 || (receives && tag == MPI_ANY_TAG), MPI_ERR_TAG, "the tag {} is negative", tag);
  if (peer == MPI_PROC_NULL) return request;
  const bool from_any = receives && peer == MPI_ANY_SOURCE;
  const Group& peers = request.comm->peers();
  if (!from_any) peers.require_rank(peer, receives ? "source" : "destination");
  request.address =
      Address{Address::Kind::user, request.comm->context->id,
              from_any ? any_node : peers.node(peer), tag == MPI_ANY_TAG ? any_tag : tag};
  return request;
}

void start_and_wait(Rank& rank, Request request, MPI_Status* status = MPI_STATUS_IGNORE) {
  start(rank, request);
  wait(rank, request);
  complete(rank, request, status);
}

MPI_Request started(Rank& rank, Request request) {
  start(rank, request);
  return rank.requests.add(std::make_shared<Request>(std::move(request)));
}

MPI_Request persistent(Rank& rank, Request request) {
  request.persistent = true;
  return rank.requests.add(std::make_shared<Request>(std::move(request)));
}

void describe(const Message* message, MPI_Status* status) {
  if (status == MPI_STATUS_IGNORE) return;
  *status = message == nullptr ? MPI_Status{MPI_PROC_NULL, MPI_ANY_TAG}
                               : MPI_Status{message->source, message->address.tag, MPI_SUCCESS, 0,
                                            message->data.size()};
}

void check_types(Rank& rank, const Transfer& receive, const Datatype* expected) {
  const Datatype* const sent = receive.message.element;
  if (sent == nullptr || expected == nullptr || sent->arithmetic == expected->arithmetic) return;
  if (receive.message.data.empty() || sent->size == 1 || expected->size == 1) return;  // Raw bytes.
  rank.world.warn(receive.call, fmt::format("rank {} received as {} what rank {} sent as {} ({})",
                                            rank.id(), expected->name, receive.message.address.node,
                                            sent->name, receive.message.call.text()));
}

/// Returns whether there is such a message. With `taken`, no other receive can match it.
bool probe(Rank& rank, int from, int tag, MPI_Comm comm, bool waits, MPI_Message* taken,
           MPI_Status* status) {
  Request request = prepare(rank, Kind::receive, nullptr, 0, MPI_BYTE, from, tag, comm);
  if (!request.address) {
    describe(nullptr, status);
    if (taken != nullptr) *taken = MPI_MESSAGE_NO_PROC;
    return true;
  }
  const Message* found = rank.mailbox.look(*request.address, waits);
  if (found == nullptr) {
    rank.mailbox.poll();
    found = rank.mailbox.look(*request.address, false);
  }
  if (found == nullptr) {
    rank.mailbox.note_fruitless_poll(*request.address);
    if (taken != nullptr) *taken = MPI_MESSAGE_NULL;
    return false;
  }
  describe(found, status);
  if (taken == nullptr) return true;
  request.transfer = rank.mailbox.start_receive(*request.address);
  *taken = rank.messages.add(std::make_shared<Request>(std::move(request)));
  return true;
}

Request receive_taken(Rank& rank, void* buffer, int count, MPI_Datatype type,
                      MPI_Message* message) {
  Request request{Kind::receive};
  if (*message != MPI_MESSAGE_NO_PROC) {
    request = *rank.messages.at(*message);
    rank.messages.remove(*message);
  }
  *message = MPI_MESSAGE_NULL;
  request.buffer = rank.buffer(buffer, count, type);
  request.active = true;
  if (request.transfer) rank.unpack(request.transfer->message.data, request.buffer);
  return request;
}

}  // namespace

void start(Rank& rank, Request& request) {
  require(!request.active, MPI_ERR_REQUEST, "the request is active already");
  request.active = true;
  if (!request.address) return;
  const Buffer& buffer = request.buffer;
  if (request.kind == Kind::receive) {
    request.transfer = rank.mailbox.start_receive(
        *request.address,
        [&rank, buffer](const Message& message) { rank.unpack(message.data, buffer); });
    return;
  }
  require(request.kind != Kind::buffered || buffer.bytes() <= rank.attached.size(), MPI_ERR_BUFFER,
          "the message has {} bytes, but MPI_Buffer_attach gave room for {}", buffer.bytes(),
          rank.attached.size());
  Message message{.address = *request.address,
                  .data = rank.pack(buffer),
                  .source = request.comm->rank,
                  .element = buffer.type->element};
  if (request.kind == Kind::synchronous ||
      (request.kind == Kind::standard && rank.settings().unbuffered)) {
    request.transfer = rank.mailbox.send_synchronously(std::move(message));
  } else {
    rank.mailbox.send(std::move(message));
  }
}

void wait(Rank& rank, const Request& request) {
  if (!request.done()) rank.mailbox.wait_for_any({request.transfer});
}

void complete(Rank& rank, Request& request, MPI_Status* status) {
  const TransferPointer transfer = std::move(request.transfer);
  request.active = false;
  const bool received = request.kind == Kind::receive && transfer && !transfer->cancelled;
  describe(received ? &transfer->message : nullptr, status);
  if (status != MPI_STATUS_IGNORE && transfer) status->cubesim_cancelled = transfer->cancelled;
  if (!received) return;

  const Message& message = transfer->message;
  check_types(rank, *transfer, request.buffer.type->element);
  if (message.data.size() <= request.buffer.bytes()) return;
  if (status != MPI_STATUS_IGNORE) status->MPI_ERROR = MPI_ERR_TRUNCATE;
  const bool is_this_call = transfer->call.name == rank.call.name;
  throw Mistake(
      MPI_ERR_TRUNCATE,
      fmt::format(
          "message truncated: rank {} sent {} bytes with tag {} ({}), but {} has room for {}",
          message.address.node, message.data.size(), message.address.tag, message.call.text(),
          is_this_call ? "the receive" : transfer->call.text(), request.buffer.bytes()));
}

// A ready send is a standard one.
#define CUBESIM_SEND_CALLS(blocking, immediate, kind)                                           \
  void blocking(Rank& rank, const void* buffer, int count, MPI_Datatype type, int to, int tag,  \
                MPI_Comm comm) {                                                                \
    start_and_wait(rank, prepare(rank, kind, buffer, count, type, to, tag, comm));              \
  }                                                                                             \
  void immediate(Rank& rank, const void* buffer, int count, MPI_Datatype type, int to, int tag, \
                 MPI_Comm comm, MPI_Request* request) {                                         \
    *request = started(rank, prepare(rank, kind, buffer, count, type, to, tag, comm));          \
  }                                                                                             \
  void blocking##_init(Rank& rank, const void* buffer, int count, MPI_Datatype type, int to,    \
                       int tag, MPI_Comm comm, MPI_Request* request) {                          \
    *request = persistent(rank, prepare(rank, kind, buffer, count, type, to, tag, comm));       \
  }
CUBESIM_SEND_CALLS(Send, Isend, Kind::standard)
CUBESIM_SEND_CALLS(Rsend, Irsend, Kind::standard)
CUBESIM_SEND_CALLS(Ssend, Issend, Kind::synchronous)
CUBESIM_SEND_CALLS(Bsend, Ibsend, Kind::buffered)

void Recv(Rank& rank, void* buffer, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
          MPI_Status* status) {
  start_and_wait(rank, prepare(rank, Kind::receive, buffer, count, type, from, tag, comm), status);
}

void Irecv(Rank& rank, void* buffer, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
           MPI_Request* request) {
  *request = started(rank, prepare(rank, Kind::receive, buffer, count, type, from, tag, comm));
}

void Recv_init(Rank& rank, void* buffer, int count, MPI_Datatype type, int from, int tag,
               MPI_Comm comm, MPI_Request* request) {
  *request = persistent(rank, prepare(rank, Kind::receive, buffer, count, type, from, tag, comm));
}

void Sendrecv(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, int to,
              int out_tag, void* in, int in_count, MPI_Datatype in_type, int from, int in_tag,
              MPI_Comm comm, MPI_Status* status) {
  Request send = prepare(rank, Kind::standard, out, out_count, out_type, to, out_tag, comm);
  Request receive = prepare(rank, Kind::receive, in, in_count, in_type, from, in_tag, comm);
  start(rank, send);
  start_and_wait(rank, std::move(receive), status);
  wait(rank, send);
}

void Sendrecv_replace(Rank& rank, void* buffer, int count, MPI_Datatype type, int to, int out_tag,
                      int from, int in_tag, MPI_Comm comm, MPI_Status* status) {
  Sendrecv(rank, buffer, count, type, to, out_tag, buffer, count, type, from, in_tag, comm, status);
}

void Buffer_attach(Rank& rank, void* buffer, int size) {
  require_count(size);
  require(rank.attached.empty(), MPI_ERR_BUFFER, "a buffer is attached already");
  rank.attached = {static_cast<std::byte*>(buffer), static_cast<std::size_t>(size)};
}

void Buffer_detach(Rank& rank, void* buffer, int* size) {
  *static_cast<void**>(buffer) = rank.attached.data();
  *size = static_cast<int>(std::exchange(rank.attached, {}).size());
}

void Probe(Rank& rank, int from, int tag, MPI_Comm comm, MPI_Status* status) {
  probe(rank, from, tag, comm, true, nullptr, status);
}

void Iprobe(Rank& rank, int from, int tag, MPI_Comm comm, int* flag, MPI_Status* status) {
  *flag = probe(rank, from, tag, comm, false, nullptr, status);
}

void Mprobe(Rank& rank, int from, int tag, MPI_Comm comm, MPI_Message* message,
            MPI_Status* status) {
  probe(rank, from, tag, comm, true, message, status);
}

void Improbe(Rank& rank, int from, int tag, MPI_Comm comm, int* flag, MPI_Message* message,
             MPI_Status* status) {
  *flag = probe(rank, from, tag, comm, false, message, status);
}

void Mrecv(Rank& rank, void* buffer, int count, MPI_Datatype type, MPI_Message* message,
           MPI_Status* status) {
  Request request = receive_taken(rank, buffer, count, type, message);
  complete(rank, request, status);
}

void Imrecv(Rank& rank, void* buffer, int count, MPI_Datatype type, MPI_Message* message,
            MPI_Request* request) {
  *request = rank.requests.add(
      std::make_shared<Request>(receive_taken(rank, buffer, count, type, message)));
}

}  // namespace cubesim::mpi::calls
