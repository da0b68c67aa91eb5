// The simulator's side of each call in mpi.h: for `int MPI_Send(...)` there is
// `void calls::Send(Rank&, ...)`, which throws a Mistake in place of returning an error.
#pragma once

#include <memory>
#include <string_view>
#include <type_traits>

#include "sim/mpi/core/rank.hpp"

namespace cubesim::mpi::calls {

template <class... Parameters>
auto body_for(int (*)(Parameters...)) -> void (*)(Rank&, Parameters...);

#define CUBESIM_MPI_CALL(index, name, ...) \
  std::remove_pointer_t<decltype(body_for(MPI_##name))> name;
#include "mpi_calls.inc"
#undef CUBESIM_MPI_CALL

/// MPI's entries; the rest are left for AddressSpace.
cubesim_services services();

// What the files of this folder share.

void pcontrol(Rank& rank, int level, const char* phase);
void note_wtime(Rank& rank);

/// Copies a text and its length to the program, which has room for `room` characters with the NUL.
void give_text(std::string_view text, std::size_t room, char* to, int* length);

/// Passes an error to the handler of the call's communicator. Returns false if that is fatal.
bool handle_error(Rank& rank, int code);

/// Starts a send or a receive.
void start(Rank& rank, Request& request);
void wait(Rank& rank, const Request& request);
/// Ends a request that is done, and reports a truncation.
void complete(Rank& rank, Request& request, MPI_Status* status);

/// The collective call that puts the members of each colour in a communicator, by key. With
/// `all_learn_all`, as in MPI_Comm_split, it costs an all-gather of two words from each; otherwise
/// an all-reduce of one word. Returns null for the colour MPI_UNDEFINED.
std::shared_ptr<Communicator> divide(Rank& rank, Communicator& comm, int colour, int key,
                                     bool all_learn_all = false);
/// Gives the program a handle for it, which is MPI_COMM_NULL for null.
MPI_Comm handle_for(Rank& rank, std::shared_ptr<Communicator> comm);

void copy_attributes(Rank& rank, MPI_Comm from, Communicator& to);
void delete_attributes(Rank& rank, MPI_Comm comm);

}  // namespace cubesim::mpi::calls
