// The collectives that combine data, and their operations.

#include <algorithm>
#include <utility>
#include <vector>

#include "sim/api/subcube.hpp"
#include "sim/mpi/calls/calls.hpp"
#include "sim/mpi/core/team.hpp"

namespace cubesim::mpi::calls {
namespace {

bool is_predefined(MPI_Op op) {
  return op != MPI_OP_NULL && number_of(op) <= number_of(MPI_MINLOC);
}

Combine predefined_operation(Rank& rank, MPI_Op op, const Datatype& type) {
  // The built-in program `reduce` has the same one, so the two take the same time.
  static const Operation add_word{"add_word", 4, "add one word to another"};
  const Datatype* const element = type.element;
  require(type.size == 0 || (element != nullptr && element->arithmetic(op, nullptr, nullptr, 0)),
          MPI_ERR_OP, "{} is not defined for {}", operation_name(op),
          element != nullptr ? element->name : "a mix of datatypes");
  return [&rank, op, element](const Message& lower, Message upper) {
    if (upper.data.empty()) return upper;
    const std::size_t count = upper.data.size() / element->size;
    element->arithmetic(op, lower.data.data(), upper.data.data(), count);
    rank.charge(add_word, static_cast<double>(count));
    return upper;
  };
}

/// The program's function wants the items as they lie in memory.
Combine programs_operation(Rank& rank, MPI_User_function* function, MPI_Datatype handle) {
  return [&rank, function, handle, type = rank.type(handle)](const Message& lower, Message upper) {
    if (upper.data.empty()) return upper;
    int count = static_cast<int>(upper.data.size() / type->size);
    const auto [first_byte, end_byte] = type->true_bounds();
    const MPI_Aint last_item = (count - 1) * type->extent();
    constexpr MPI_Aint alignment = alignof(std::max_align_t);
    const MPI_Aint first =
        (std::min(first_byte, type->lower_bound()) + std::min<MPI_Aint>(last_item, 0)) & -alignment;
    const MPI_Aint end =
        std::max(end_byte, type->lower_bound() + type->extent()) + std::max<MPI_Aint>(last_item, 0);
    Bytes in(end - first);
    Bytes inout(end - first);
    type->unpack(lower.data, displaced(in.data(), -first));
    type->unpack(upper.data, displaced(inout.data(), -first));
    const std::size_t items = count;
    MPI_Datatype type_handle = handle;
    rank.call_back([&] {
      function(displaced(in.data(), -first), displaced(inout.data(), -first), &count, &type_handle);
    });
    upper.data.clear();
    type->pack(displaced(inout.data(), -first), items, upper.data);
    return upper;
  };
}

Combine operation(Rank& rank, MPI_Op op, MPI_Datatype type) {
  return is_predefined(op) ? predefined_operation(rank, op, *rank.type(type))
                           : programs_operation(rank, rank.operations.at(op)->function, type);
}

/// What the calls below start from.
struct Reduction {
  Reduction(Rank& rank, const void* out, void* in, int count, MPI_Datatype type, MPI_Op op,
            Communicator& comm, int root = -1)
      : combine(operation(rank, op, type)),
        mine{.data = rank.pack(rank.buffer(out == MPI_IN_PLACE ? in : out, count, type))},
        team(
            rank, comm,
            {.root = root, .op = is_predefined(op) ? op : MPI_OP_NULL, .bytes = mine.data.size()}) {
  }

  Combine combine;
  Message mine;
  Team team;
};

void scan(Rank& rank, const void* out, void* in, int count, MPI_Datatype type, MPI_Op op,
          MPI_Comm comm, bool exclusive) {
  Reduction all(rank, out, in, count, type, op, rank.intracomm(comm));
  if (const auto prefix = all.team.scan(std::move(all.mine), all.combine, exclusive)) {
    rank.unpack(prefix->data, rank.buffer(in, count, type));
  }
}

}  // namespace

void Reduce(Rank& rank, const void* out, void* in, int count, MPI_Datatype type, MPI_Op op,
            int root, MPI_Comm handle) {
  Communicator& comm = rank.intracomm(handle);
  comm.local->require_rank(root, "root", MPI_ERR_ROOT);
  require(out != MPI_IN_PLACE || comm.rank == root, MPI_ERR_BUFFER,
          "only the root may pass MPI_IN_PLACE");
  Reduction all(rank, out, in, count, type, op, comm, root);
  if (const auto total =
          all.team.reduce(detail::reduce_tag, root, std::move(all.mine), all.combine)) {
    rank.unpack(total->data, rank.buffer(in, count, type));
  }
}

void Allreduce(Rank& rank, const void* out, void* in, int count, MPI_Datatype type, MPI_Op op,
               MPI_Comm comm) {
  Reduction all(rank, out, in, count, type, op, rank.intracomm(comm));
  const Message total =
      all.team.all_reduce(detail::all_reduce_tag, std::move(all.mine), all.combine);
  rank.unpack(total.data, rank.buffer(in, count, type));
}

void Scan(Rank& rank, const void* out, void* in, int count, MPI_Datatype type, MPI_Op op,
          MPI_Comm comm) {
  scan(rank, out, in, count, type, op, comm, false);
}

void Exscan(Rank& rank, const void* out, void* in, int count, MPI_Datatype type, MPI_Op op,
            MPI_Comm comm) {
  scan(rank, out, in, count, type, op, comm, true);
}

void Reduce_scatter(Rank& rank, const void* out, void* in, const int* counts, MPI_Datatype type,
                    MPI_Op op, MPI_Comm handle) {
  Communicator& comm = rank.intracomm(handle);
  std::vector<std::size_t> sizes;
  std::int64_t total = 0;
  for (int member = 0; member < comm.size(); ++member) {
    require_count(counts[member]);
    sizes.push_back(counts[member] * rank.type(type)->size);
    total += counts[member];
  }
  require(std::in_range<int>(total), MPI_ERR_COUNT, "the counts add up to {}, which no int holds",
          total);
  Reduction all(rank, out, in, static_cast<int>(total), type, op, comm);
  all.mine.sizes = std::move(sizes);
  const Message part = all.team.reduce_scatter(std::move(all.mine), all.combine);
  rank.unpack(part.data, rank.buffer(in, counts[comm.rank], type));
}

void Reduce_scatter_block(Rank& rank, const void* out, void* in, int count, MPI_Datatype type,
                          MPI_Op op, MPI_Comm comm) {
  Reduce_scatter(rank, out, in, std::vector(rank.comm(comm).size(), count).data(), type, op, comm);
}

void Reduce_local(Rank& rank, const void* in, void* inout, int count, MPI_Datatype type,
                  MPI_Op op) {
  const Buffer result = rank.buffer(inout, count, type);
  Message lower{.data = rank.pack(rank.buffer(in, count, type))};
  Message upper{.data = rank.pack(result)};
  rank.unpack(operation(rank, op, type)(std::move(lower), std::move(upper)).data, result);
}

void Op_create(Rank& rank, MPI_User_function* function, int commutes, MPI_Op* op) {
  *op =
      rank.operations.add(std::make_shared<UserOperation>(UserOperation{function, commutes != 0}));
}

void Op_commutative(Rank& rank, MPI_Op op, int* commutes) {
  *commutes = is_predefined(op) || rank.operations.at(op)->commutes;
}
void Op_free(Rank& rank, MPI_Op* op) { rank.operations.remove(*op); }

}  // namespace cubesim::mpi::calls
