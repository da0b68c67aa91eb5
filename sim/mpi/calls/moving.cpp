// The collectives that move data.

#include <fmt/format.h>

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "sim/api/subcube.hpp"
#include "sim/mpi/calls/calls.hpp"
#include "sim/mpi/core/team.hpp"

namespace cubesim::mpi::calls {
namespace {

/// The part of a buffer that belongs to each member.
using Parts = std::function<Buffer(int member)>;

Parts equal_parts(Rank& rank, const void* address, int count, MPI_Datatype type) {
  return [=, &rank](int member) {
    return rank.buffer(address, count, type, rank.type(type)->extent() * count * member);
  };
}

Parts listed_parts(Rank& rank, const void* address, const int* counts, const int* places,
                   MPI_Datatype type) {
  return [=, &rank](int member) {
    return rank.buffer(address, counts[member], type, rank.type(type)->extent() * places[member]);
  };
}

Team rooted_team(Rank& rank, MPI_Comm handle, int root, std::size_t bytes = 0) {
  Communicator& comm = rank.intracomm(handle);
  comm.local->require_rank(root, "root", MPI_ERR_ROOT);
  return {rank, comm, {.root = root, .bytes = bytes}};
}

/// The standard wants the amounts to be equal. Spare room is common, and real libraries allow it.
void deliver(Rank& rank, std::span<const std::byte> data, const Buffer& to, NodeId from) {
  require(data.size() <= to.bytes(), MPI_ERR_TRUNCATE,
          "message truncated: the counts are mismatched, as rank {} sent {} bytes and there is "
          "room for {}",
          from, data.size(), to.bytes());
  if (data.size() < to.bytes()) {
    rank.world.warn(rank.call,
                    fmt::format("mismatched counts: rank {} expected {} bytes, but rank {} sent {}",
                                rank.id(), to.bytes(), from, data.size()));
  }
  rank.unpack(data, to);
}

/// The i-th part of `data` has `size_of(i)` bytes.
void deliver_parts(Rank& rank, const Team& team, std::span<const std::byte> data,
                   const std::function<std::size_t(int)>& size_of, const Parts& to) {
  for (int member = 0; member < team.size(); ++member) {
    const std::size_t size = size_of(member);
    deliver(rank, data.first(size), to(member), team.node(member));
    data = data.subspan(size);
  }
}

void gather(Rank& rank, const void* out, int count, MPI_Datatype type, const Parts& in, int root,
            MPI_Comm comm) {
  Team team = rooted_team(rank, comm, root);
  const bool in_place = out == MPI_IN_PLACE && team.me() == root;
  Message mine{.data = rank.pack(in_place ? in(root) : rank.buffer(out, count, type))};
  mine.sizes = {mine.data.size()};
  if (const auto all = team.reduce(detail::gather_tag, root, std::move(mine), concatenate)) {
    deliver_parts(
        rank, team, all->data, [&](int member) { return all->sizes[member]; }, in);
  }
}

void scatter(Rank& rank, const Parts& out, void* in, int count, MPI_Datatype type, int root,
             MPI_Comm comm) {
  Team team = rooted_team(rank, comm, root);
  Message parts;
  for (int member = 0; team.me() == root && member < team.size(); ++member) {
    const Buffer part = out(member);
    rank.pack(part, parts.data);
    parts.sizes.push_back(part.bytes());
  }
  const Message mine = team.scatter(root, std::move(parts));
  if (in != MPI_IN_PLACE || team.me() != root)
    deliver(rank, mine.data, rank.buffer(in, count, type), team.node(root));
}

void all_gather(Rank& rank, const void* out, int count, MPI_Datatype type, const Parts& in,
                bool equal, MPI_Comm handle) {
  Communicator& comm = rank.intracomm(handle);
  Message mine{.data =
                   rank.pack(out == MPI_IN_PLACE ? in(comm.rank) : rank.buffer(out, count, type))};
  const std::size_t bytes = mine.data.size();
  if (!equal) mine.sizes = {bytes};
  Team team(rank, comm, {.bytes = equal ? bytes : 0});
  const Message all = team.all_reduce(detail::all_gather_tag, std::move(mine), concatenate);
  deliver_parts(
      rank, team, all.data, [&](int member) { return equal ? bytes : all.sizes[member]; }, in);
}

void exchange_pairwise(Rank& rank, const Parts& out, const Parts& in, MPI_Comm comm) {
  Team team(rank, rank.intracomm(comm));
  std::vector<Bytes> blocks(team.size());
  for (int member = 0; member < team.size(); ++member) blocks[member] = rank.pack(out(member));
  blocks = team.all_to_all(std::move(blocks));
  for (int member = 0; member < team.size(); ++member)
    deliver(rank, blocks[member], in(member), team.node(member));
}

}  // namespace

void Barrier(Rank& rank, MPI_Comm comm) {
  Team(rank, rank.comm(comm)).all_reduce(detail::barrier_tag, {}, concatenate);
}

void Bcast(Rank& rank, void* buffer, int count, MPI_Datatype type, int root, MPI_Comm comm) {
  rank.comm(comm);  // Its handler gets any mistake in the buffer.
  const Buffer items = rank.buffer(buffer, count, type);
  Team team = rooted_team(rank, comm, root, items.bytes());
  const Message value =
      team.broadcast(root, {.data = team.me() == root ? rank.pack(items) : Bytes()});
  if (team.me() != root) rank.unpack(value.data, items);
}

void Gather(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, void* in,
            int in_count, MPI_Datatype in_type, int root, MPI_Comm comm) {
  gather(rank, out, out_count, out_type, equal_parts(rank, in, in_count, in_type), root, comm);
}

void Gatherv(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, void* in,
             const int* in_counts, const int* in_places, MPI_Datatype in_type, int root,
             MPI_Comm comm) {
  gather(rank, out, out_count, out_type, listed_parts(rank, in, in_counts, in_places, in_type),
         root, comm);
}

void Scatter(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, void* in,
             int in_count, MPI_Datatype in_type, int root, MPI_Comm comm) {
  scatter(rank, equal_parts(rank, out, out_count, out_type), in, in_count, in_type, root, comm);
}

void Scatterv(Rank& rank, const void* out, const int* out_counts, const int* out_places,
              MPI_Datatype out_type, void* in, int in_count, MPI_Datatype in_type, int root,
              MPI_Comm comm) {
  scatter(rank, listed_parts(rank, out, out_counts, out_places, out_type), in, in_count, in_type,
          root, comm);
}

void Allgather(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, void* in,
               int in_count, MPI_Datatype in_type, MPI_Comm comm) {
  all_gather(rank, out, out_count, out_type, equal_parts(rank, in, in_count, in_type), true, comm);
}

void Allgatherv(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, void* in,
                const int* in_counts, const int* in_places, MPI_Datatype in_type, MPI_Comm comm) {
  all_gather(rank, out, out_count, out_type, listed_parts(rank, in, in_counts, in_places, in_type),
             false, comm);
}

void Alltoall(Rank& rank, const void* out, int out_count, MPI_Datatype out_type, void* in,
              int in_count, MPI_Datatype in_type, MPI_Comm handle) {
  Communicator& comm = rank.intracomm(handle);
  const Parts to = equal_parts(rank, in, in_count, in_type);
  const Parts from = out == MPI_IN_PLACE ? to : equal_parts(rank, out, out_count, out_type);
  Bytes blocks;
  for (int member = 0; member < comm.size(); ++member) rank.pack(from(member), blocks);
  const std::size_t bytes = from(0).bytes();
  Team team(rank, comm, {.bytes = bytes});
  deliver_parts(
      rank, team, team.all_to_all(std::move(blocks)), [&](int) { return bytes; }, to);
}

void Alltoallv(Rank& rank, const void* out, const int* out_counts, const int* out_places,
               MPI_Datatype out_type, void* in, const int* in_counts, const int* in_places,
               MPI_Datatype in_type, MPI_Comm comm) {
  const Parts to = listed_parts(rank, in, in_counts, in_places, in_type);
  exchange_pairwise(
      rank, out == MPI_IN_PLACE ? to : listed_parts(rank, out, out_counts, out_places, out_type),
      to, comm);
}

void Alltoallw(Rank& rank, const void* out, const int* out_counts, const int* out_places,
               const MPI_Datatype* out_types, void* in, const int* in_counts, const int* in_places,
               const MPI_Datatype* in_types, MPI_Comm comm) {
  const auto parts = [&](const void* address, const int* counts, const int* places,
                         const MPI_Datatype* types) -> Parts {
    return [=, &rank](int i) {
      return rank.buffer(address, counts[i], counts[i] == 0 ? MPI_BYTE : types[i], places[i]);
    };
  };
  const Parts to = parts(in, in_counts, in_places, in_types);
  exchange_pairwise(rank, out == MPI_IN_PLACE ? to : parts(out, out_counts, out_places, out_types),
                    to, comm);
}

}  // namespace cubesim::mpi::calls
