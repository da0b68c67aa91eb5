#include "sim/mpi/core/rank.hpp"

#include <algorithm>

namespace cubesim::mpi {

Rank::Rank(AddressSpace& space, World& all, Node& node)
    : Process(space, node),
      world(all),
      mailbox(*this, all),
      comm_world_(std::make_shared<Communicator>(Communicator::over(all.contexts[0], node.id()))) {
  comm_world_->name = "MPI_COMM_WORLD";
}

const std::shared_ptr<Communicator>& Rank::communicator(MPI_Comm handle) {
  if (handle == MPI_COMM_SELF && !comm_self_) {
    Context& context = world.add_context(std::make_shared<Group>(std::vector{id()}));
    comm_self_ = std::make_shared<Communicator>(Communicator::over(context, 0));
    comm_self_->name = "MPI_COMM_SELF";
  }
  const auto& found = handle == MPI_COMM_WORLD  ? comm_world_
                      : handle == MPI_COMM_SELF ? comm_self_
                                                : comms.at(handle);
  if (comm_of_call == MPI_COMM_NULL) comm_of_call = handle;
  return found;
}

Communicator& Rank::intracomm(MPI_Comm handle) {
  Communicator& found = comm(handle);
  require(
      !found.remote, MPI_ERR_COMM,
      "cubesim cannot do this on an intercommunicator; use MPI_Intercomm_merge first, or smpirun");
  return found;
}

GroupPointer Rank::group(MPI_Group handle) const {
  return handle == MPI_GROUP_EMPTY ? std::make_shared<Group>(std::vector<NodeId>())
                                   : groups.at(handle);
}

const std::shared_ptr<Datatype>& Rank::type(MPI_Datatype handle) const {
  const bool is_predefined =
      handle != MPI_DATATYPE_NULL && number_of(handle) < predefined_types().size();
  return is_predefined ? predefined_types()[number_of(handle)] : types.at(handle);
}

Buffer Rank::buffer(const void* address, int count, MPI_Datatype handle, MPI_Aint offset) const {
  require_count(count);
  Buffer made{displaced(address, offset), static_cast<std::size_t>(count), type(handle)};
  require(made.type->committed, MPI_ERR_TYPE,
          "the datatype is not committed; call MPI_Type_commit");
  if (made.bytes() == 0) return made;
  require(address != MPI_IN_PLACE, MPI_ERR_BUFFER, "MPI_IN_PLACE is not allowed there");
  // With MPI_BOTTOM, which is null, the offsets are addresses.
  require(address != nullptr || made.type->blocks[0].offset != 0, MPI_ERR_BUFFER,
          "the buffer is a null pointer");
  return made;
}

void Rank::pack(const Buffer& from, Bytes& packed) {
  from.type->pack(from.address, from.count, packed);
  if (from.type->has_gaps()) charge_copying(from, from.bytes());
}

Bytes Rank::pack(const Buffer& from) {
  Bytes packed;
  packed.reserve(from.bytes());
  pack(from, packed);
  return packed;
}

void Rank::unpack(std::span<const std::byte> packed, const Buffer& to) {
  packed = packed.first(std::min(packed.size(), to.bytes()));
  to.type->unpack(packed, to.address);
  if (to.type->has_gaps()) charge_copying(to, packed.size());
}

void Rank::charge_copying(const Buffer& buffer, std::size_t bytes) {
  constexpr double per_block = 8;
  constexpr double per_byte = 3.0 / 4;  // As for memcpy.
  const Datatype& shape = *buffer.type;
  if (bytes == 0) return;
  const std::size_t blocks = shape.has_gaps() ? bytes / shape.size * shape.blocks.size() : 1;
  charge(machine_instruction(),
         per_block * static_cast<double>(blocks) + per_byte * static_cast<double>(bytes));
}

}  // namespace cubesim::mpi
