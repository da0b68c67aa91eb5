#include <algorithm>
#include <cstring>
#include <map>
#include <utility>
#include <vector>

#include "sim/api/subcube.hpp"
#include "sim/mpi/calls/calls.hpp"
#include "sim/mpi/core/team.hpp"

namespace cubesim::mpi::calls {
namespace {

/// Each member would work this out from the wishes that reached it. Here the first does, for all.
void assign_places(World& world, const GroupPointer& old, Meeting& meeting) {
  std::map<int, std::vector<std::pair<int, int>>> by_colour;
  for (int member = 0; member < old->size(); ++member) {
    const auto [colour, key] = meeting.wishes[member];
    if (colour != MPI_UNDEFINED) by_colour[colour].emplace_back(key, member);
  }
  meeting.places.resize(old->size());
  for (auto& [colour, members] : by_colour) {
    std::sort(members.begin(), members.end());
    std::vector<NodeId> nodes;
    for (const auto& [key, member] : members) nodes.push_back(old->node(member));
    Context& context =
        world.add_context(nodes == old->nodes() ? old : std::make_shared<Group>(std::move(nodes)));
    for (int place = 0; place < std::ssize(members); ++place)
      meeting.places[members[place].second] = {&context, place};
  }
}

/// A context travels as its number.
Message message_naming(const Context& context) {
  return {.data = detail::copy_bytes(&context.id, sizeof context.id)};
}

Context& context_named(World& world, const Message& message) {
  int id = 0;
  std::memcpy(&id, message.data.data(), sizeof id);
  return world.contexts[id];
}

/// The two leaders' part of MPI_Intercomm_create. The one on the lower node makes the context.
Message agree_on_context(Rank& rank, const Communicator& local, const Communicator& bridge,
                         int remote_leader, int tag) {
  bridge.peers().require_rank(remote_leader, "remote leader");
  require(tag >= 0, MPI_ERR_TAG, "the tag {} is negative", tag);
  const Address other{Address::Kind::collective, bridge.context->id,
                      bridge.peers().node(remote_leader), tag};
  const auto tell = [&](Message message) {
    message.address = other;
    rank.mailbox.send(std::move(message));
  };
  if (other.node < rank.id()) {
    tell(message_naming(*local.context));
    return rank.mailbox.receive(other);
  }
  std::vector<NodeId> nodes = local.local->nodes();
  for (const NodeId node : context_named(rank.world, rank.mailbox.receive(other)).group->nodes())
    nodes.push_back(node);
  Message made = message_naming(rank.world.add_context(std::make_shared<Group>(std::move(nodes))));
  tell(made);
  return made;
}

Communicator& intercomm(Rank& rank, MPI_Comm handle) {
  require(rank.comm(handle).remote != nullptr, MPI_ERR_COMM, "it needs an intercommunicator");
  return rank.comm(handle);
}

}  // namespace

std::shared_ptr<Communicator> divide(Rank& rank, Communicator& comm, int colour, int key,
                                     bool all_learn_all) {
  Team team(rank, comm);
  Meeting& meeting = team.meeting();
  meeting.wishes.resize(team.size());
  meeting.wishes[team.me()] = {colour, key};
  if (all_learn_all) {
    team.all_reduce(detail::all_gather_tag, {.padding = sizeof colour + sizeof key}, concatenate);
  } else {
    team.all_reduce(detail::all_reduce_tag, {.padding = sizeof(int)},
                    [](Message one, const Message&) { return one; });
  }
  if (meeting.places.empty()) assign_places(rank.world, comm.context->group, meeting);
  const auto [context, place] = meeting.places[team.me()];
  if (context == nullptr) return nullptr;
  auto made = std::make_shared<Communicator>(Communicator::over(*context, place));
  made->handler = comm.handler;
  return made;
}

MPI_Comm handle_for(Rank& rank, std::shared_ptr<Communicator> comm) {
  return comm ? rank.comms.add(std::move(comm)) : MPI_COMM_NULL;
}

void Comm_size(Rank& rank, MPI_Comm comm, int* size) { *size = rank.comm(comm).size(); }
void Comm_rank(Rank& rank, MPI_Comm comm, int* result) { *result = rank.comm(comm).rank; }
void Comm_group(Rank& rank, MPI_Comm comm, MPI_Group* group) {
  *group = rank.groups.add(rank.comm(comm).local);
}
void Comm_set_name(Rank& rank, MPI_Comm comm, const char* name) { rank.comm(comm).name = name; }

void Comm_get_name(Rank& rank, MPI_Comm comm, char* name, int* length) {
  give_text(rank.comm(comm).name, MPI_MAX_OBJECT_NAME, name, length);
}

void Comm_compare(Rank& rank, MPI_Comm one, MPI_Comm other, int* result) {
  const Communicator& a = rank.comm(one);
  const Communicator& b = rank.comm(other);
  *result =
      &a == &b
          ? MPI_IDENT
          : std::max({MPI_CONGRUENT, a.local->compare(*b.local), a.peers().compare(b.peers())});
}

void Comm_dup(Rank& rank, MPI_Comm handle, MPI_Comm* made) {
  Communicator& comm = rank.comm(handle);
  const std::shared_ptr<Communicator> copy = divide(rank, comm, 0, comm.place);
  copy->local = comm.local;
  copy->rank = comm.rank;
  copy->remote = comm.remote;
  copy->layout = comm.layout;
  *made = MPI_COMM_NULL;
  copy_attributes(rank, handle, *copy);
  *made = handle_for(rank, copy);
}

void Comm_split(Rank& rank, MPI_Comm comm, int colour, int key, MPI_Comm* made) {
  Communicator& whole = rank.intracomm(comm);
  require(colour >= 0 || colour == MPI_UNDEFINED, MPI_ERR_ARG, "the colour {} is negative", colour);
  *made = handle_for(rank, divide(rank, whole, colour, key, true));
}

/// No two nodes share memory.
void Comm_split_type(Rank& rank, MPI_Comm comm, int kind, int key, MPI_Info /*info*/,
                     MPI_Comm* made) {
  Comm_split(rank, comm, kind == MPI_UNDEFINED ? kind : rank.id(), key, made);
}

void Comm_create(Rank& rank, MPI_Comm comm, MPI_Group group, MPI_Comm* made) {
  const GroupPointer members = rank.group(group);
  const int place = members->rank_of(rank.id());
  const auto part =
      divide(rank, rank.intracomm(comm), place == MPI_UNDEFINED ? place : members->node(0), place);
  require(!part || part->local->compare(*members) == MPI_IDENT, MPI_ERR_GROUP,
          "the members of a group must all pass that same group");
  *made = handle_for(rank, part);
}

void Comm_create_group(Rank& rank, MPI_Comm comm, MPI_Group group, int /*tag*/, MPI_Comm* made) {
  const Communicator& whole = rank.intracomm(comm);
  const GroupPointer members = rank.group(group);
  *made = MPI_COMM_NULL;
  if (members->rank_of(rank.id()) == MPI_UNDEFINED) return;
  Team team(rank, whole, members);
  const Message named = team.broadcast(
      0, team.me() == 0 ? message_naming(rank.world.add_context(members)) : Message{});
  Communicator part = Communicator::over(context_named(rank.world, named), team.me());
  part.handler = whole.handler;
  *made = handle_for(rank, std::make_shared<Communicator>(std::move(part)));
}

void Comm_free(Rank& rank, MPI_Comm* comm) {
  delete_attributes(rank, *comm);
  rank.comms.remove(*comm);
}

void Comm_test_inter(Rank& rank, MPI_Comm comm, int* flag) {
  *flag = rank.comm(comm).remote != nullptr;
}
void Comm_remote_size(Rank& rank, MPI_Comm comm, int* size) {
  *size = intercomm(rank, comm).remote->size();
}
void Comm_remote_group(Rank& rank, MPI_Comm comm, MPI_Group* group) {
  *group = rank.groups.add(intercomm(rank, comm).remote);
}

void Intercomm_create(Rank& rank, MPI_Comm comm, int leader, MPI_Comm bridge, int remote_leader,
                      int tag, MPI_Comm* made) {
  Communicator& side = rank.intracomm(comm);
  side.local->require_rank(leader, "leader");
  Team team(rank, side, {.root = leader});
  Message named = side.rank == leader
                      ? agree_on_context(rank, side, rank.comm(bridge), remote_leader, tag)
                      : Message{};
  Context& context = context_named(rank.world, team.broadcast(leader, std::move(named)));

  std::vector<NodeId> others = context.group->nodes();
  std::erase_if(others, [&](NodeId node) { return side.local->rank_of(node) != MPI_UNDEFINED; });
  Communicator both{&context, context.group->rank_of(rank.id()), side.local, side.rank,
                    std::make_shared<Group>(std::move(others))};
  both.handler = side.handler;
  *made = handle_for(rank, std::make_shared<Communicator>(std::move(both)));
}

void Intercomm_merge(Rank& rank, MPI_Comm comm, int high, MPI_Comm* made) {
  *made = handle_for(rank, divide(rank, intercomm(rank, comm), 0, high != 0 ? 1 : 0));
}

}  // namespace cubesim::mpi::calls
