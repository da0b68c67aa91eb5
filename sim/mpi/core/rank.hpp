// One rank's MPI library: its objects, and the checks that most calls share.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/mpi/core/handles.hpp"
#include "sim/mpi/core/world.hpp"

namespace cubesim::mpi {

/// So many items of a datatype in the program's memory.
struct Buffer {
  void* address;
  std::size_t count;
  std::shared_ptr<const Datatype> type;

  std::size_t bytes() const { return count * type->size; }
};

/// What a receive fills, or a send empties.
struct Request {
  enum class Kind { receive, standard, synchronous, buffered };
  Kind kind;
  Buffer buffer;
  std::shared_ptr<Communicator> comm;
  std::optional<Address> address;  ///< None for MPI_PROC_NULL.
  bool persistent = false;
  bool active = false;
  TransferPointer transfer;  ///< Null if there is nothing to wait for.

  bool done() const { return !transfer || transfer->done; }
};

struct UserOperation {
  MPI_User_function* function;
  bool commutes;
};

struct AttributeKey {
  MPI_Comm_copy_attr_function* on_copy;
  MPI_Comm_delete_attr_function* on_delete;
  void* extra;
};

/// The times at which a rank's timed part began and ended, in turn.
using TimeMarks = std::vector<double>;

class Rank : public Process {
 public:
  Rank(AddressSpace& space, World& all, Node& node);

  static Rank& current() { return static_cast<Rank&>(Process::current()); }

  /// These look up a handle, predefined or not, and throw a Mistake for a bad one.
  const std::shared_ptr<Communicator>& communicator(MPI_Comm handle);
  Communicator& comm(MPI_Comm handle) { return *communicator(handle); }
  /// Refuses an intercommunicator.
  Communicator& intracomm(MPI_Comm handle);
  GroupPointer group(MPI_Group handle) const;
  const std::shared_ptr<Datatype>& type(MPI_Datatype handle) const;
  /// It begins `offset` bytes after `address`.
  Buffer buffer(const void* address, int count, MPI_Datatype handle, MPI_Aint offset = 0) const;

  /// Copying is charged only where the datatype has gaps, as a real library sends the rest in
  /// place.
  void pack(const Buffer& from, Bytes& packed);
  Bytes pack(const Buffer& from);
  /// Copies as much as fits.
  void unpack(std::span<const std::byte> packed, const Buffer& to);
  void charge_copying(const Buffer& buffer, std::size_t bytes);

  /// Calls one of the program's functions, whose work is charged like any other.
  template <class Callback>
  void call_back(Callback callback) {
    enter_program();
    callback();
    leave_program();
  }

  World& world;
  Mailbox mailbox;
  enum class Stage { before_init, running, finalized } stage = Stage::before_init;
  int thread_level = MPI_THREAD_SINGLE;
  /// The one whose error handler gets this call's mistakes. Null stands for MPI_COMM_WORLD.
  MPI_Comm comm_of_call = MPI_COMM_NULL;

  Handles<MPI_Comm, Communicator> comms{"communicator", MPI_ERR_COMM, number_of(MPI_COMM_SELF) + 1};
  Handles<MPI_Group, const Group> groups{"group", MPI_ERR_GROUP, number_of(MPI_GROUP_EMPTY) + 1};
  Handles<MPI_Datatype, Datatype> types{"datatype", MPI_ERR_TYPE, number_of(MPI_UB) + 1};
  Handles<MPI_Op, UserOperation> operations{"operation", MPI_ERR_OP, number_of(MPI_MINLOC) + 1};
  Handles<MPI_Request, Request> requests{"request", MPI_ERR_REQUEST, 1};
  Handles<MPI_Message, Request> messages{"message", MPI_ERR_ARG,
                                         number_of(MPI_MESSAGE_NO_PROC) + 1};
  Handles<MPI_Info, std::map<std::string, std::string>> infos{"info object", MPI_ERR_INFO, 1};
  /// Never freed, as communicators share them.
  Handles<MPI_Errhandler, MPI_Comm_errhandler_function*> handlers{"error handler", MPI_ERR_ARG,
                                                                  number_of(MPI_ERRORS_RETURN) + 1};
  std::vector<AttributeKey> keys;

  std::span<std::byte> attached;  ///< For buffered sends.
  std::vector<TransferPointer>
      freed_transfers;  ///< Whose requests were freed before they were done.
  TimeMarks marks;

 private:
  std::shared_ptr<Communicator> comm_world_;
  std::shared_ptr<Communicator> comm_self_;
};

}  // namespace cubesim::mpi
