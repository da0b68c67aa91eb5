// Starting and ending, the timed part, errors, and what a rank can ask about itself.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {

void give_text(std::string_view text, std::size_t room, char* to, int* length) {
  const std::size_t copied = text.copy(to, room - 1);
  to[copied] = '\0';
  if (length != nullptr) *length = static_cast<int>(copied);
}

void Init(Rank& rank, int* /*argc*/, char*** /*argv*/) {
  require(rank.stage == Rank::Stage::before_init, MPI_ERR_OTHER, "MPI is initialised already");
  rank.stage = Rank::Stage::running;
  rank.start_clock();
}

void Init_thread(Rank& rank, int* argc, char*** argv, int required, int* provided) {
  Init(rank, argc, argv);
  rank.thread_level = std::min(required, MPI_THREAD_FUNNELED);
  if (provided != nullptr) *provided = rank.thread_level;
}

void Finalize(Rank& rank) {
  delete_attributes(rank, MPI_COMM_SELF);
  for (const TransferPointer& transfer : rank.freed_transfers)
    rank.mailbox.wait_for_any({transfer});
  rank.mailbox.warn_of_leftovers();
  if (rank.marks.size() % 2 == 1) rank.marks.push_back(rank.now());
  rank.stop_clock();
  rank.stage = Rank::Stage::finalized;
}

void Abort(Rank& rank, MPI_Comm /*comm*/, int code) {
  throw WordedError(
      fmt::format("rank {} called {}, with error code {}", rank.id(), rank.call.text(), code));
}

void Initialized(Rank& rank, int* flag) { *flag = rank.stage != Rank::Stage::before_init; }
void Finalized(Rank& rank, int* flag) { *flag = rank.stage == Rank::Stage::finalized; }
void Query_thread(Rank& rank, int* provided) { *provided = rank.thread_level; }
void Is_thread_main(Rank& /*rank*/, int* flag) { *flag = 1; }

void Get_version(Rank& /*rank*/, int* version, int* subversion) {
  *version = MPI_VERSION;
  *subversion = MPI_SUBVERSION;
}

void Get_library_version(Rank& /*rank*/, char* text, int* length) {
  give_text("cubesim", MPI_MAX_LIBRARY_VERSION_STRING, text, length);
}

void Get_processor_name(Rank& rank, char* name, int* length) {
  give_text(fmt::format("node-{}", rank.id()), MPI_MAX_PROCESSOR_NAME, name, length);
}

void Alloc_mem(Rank& /*rank*/, MPI_Aint size, MPI_Info /*info*/, void* base) {
  void* const block = std::calloc(std::max<MPI_Aint>(size, 1), 1);
  require(block != nullptr, MPI_ERR_NO_MEM, "there is no room for {} bytes", size);
  *static_cast<void**>(base) = block;
}

void Free_mem(Rank& /*rank*/, void* base) { std::free(base); }

// ---- The timed part. A rank is in it while it has an odd number of marks.

void pcontrol(Rank& rank, int level, const char* phase) {
  if (phase != nullptr) {
    rank.on_node([&](Node& node) { node.phase(level > 0 ? phase : ""); });
  }
  if (rank.settings().timed != Timed::pcontrol) return;
  TimeMarks& marks = rank.marks;
  if (level == 0 && marks.empty()) marks.push_back(0);
  if (level == (marks.size() % 2 == 0 ? 1 : 0)) marks.push_back(rank.now());
}

void note_wtime(Rank& rank) {
  if (rank.settings().timed != Timed::wtime) return;
  if (rank.marks.size() == 2) rank.marks.pop_back();
  rank.marks.push_back(rank.now());
}

// ---- Hints, which are kept and never acted on

void Info_create(Rank& rank, MPI_Info* info) {
  *info = rank.infos.add(std::make_shared<std::map<std::string, std::string>>());
}
void Info_set(Rank& rank, MPI_Info info, const char* key, const char* value) {
  (*rank.infos.at(info))[key] = value;
}
void Info_free(Rank& rank, MPI_Info* info) { rank.infos.remove(*info); }

void Info_get(Rank& rank, MPI_Info info, const char* key, int length, char* value, int* flag) {
  const auto& hints = *rank.infos.at(info);
  *flag = hints.contains(key);
  if (*flag != 0) give_text(hints.at(key), length + 1, value, nullptr);
}

// ---- Errors

bool handle_error(Rank& rank, int code) {
  MPI_Comm comm = rank.comm_of_call == MPI_COMM_NULL ? MPI_COMM_WORLD : rank.comm_of_call;
  MPI_Errhandler handler = rank.comm(comm).handler;
  if (handler != MPI_ERRORS_ARE_FATAL && handler != MPI_ERRORS_RETURN) {
    rank.call_back([&] { (*rank.handlers.at(handler))(&comm, &code); });
  }
  return handler != MPI_ERRORS_ARE_FATAL;
}

void Comm_create_errhandler(Rank& rank, MPI_Comm_errhandler_function* function,
                            MPI_Errhandler* handler) {
  *handler = rank.handlers.add(std::make_shared<MPI_Comm_errhandler_function*>(function));
}

void Comm_set_errhandler(Rank& rank, MPI_Comm comm, MPI_Errhandler handler) {
  if (handler != MPI_ERRORS_ARE_FATAL && handler != MPI_ERRORS_RETURN) rank.handlers.at(handler);
  rank.comm(comm).handler = handler;
}

void Comm_get_errhandler(Rank& rank, MPI_Comm comm, MPI_Errhandler* handler) {
  *handler = rank.comm(comm).handler;
}
void Errhandler_free(Rank& /*rank*/, MPI_Errhandler* handler) { *handler = MPI_ERRHANDLER_NULL; }

void Comm_call_errhandler(Rank& rank, MPI_Comm comm, int code) {
  rank.comm(comm);
  require(handle_error(rank, code), code, "the program reported error {}", code);
}

void Error_class(Rank& /*rank*/, int code, int* error_class) { *error_class = code; }

void Error_string(Rank& /*rank*/, int code, char* text, int* length) {
  constexpr std::array<const char*, MPI_ERR_LASTCODE> texts{
      "MPI_SUCCESS: no errors",
      "MPI_ERR_BUFFER: invalid buffer pointer",
      "MPI_ERR_COUNT: invalid count argument",
      "MPI_ERR_TYPE: invalid datatype",
      "MPI_ERR_TAG: invalid tag",
      "MPI_ERR_COMM: invalid communicator",
      "MPI_ERR_RANK: invalid rank",
      "MPI_ERR_REQUEST: invalid request",
      "MPI_ERR_ROOT: invalid root",
      "MPI_ERR_GROUP: invalid group",
      "MPI_ERR_OP: invalid reduce operation",
      "MPI_ERR_TOPOLOGY: invalid topology",
      "MPI_ERR_DIMS: invalid dimension",
      "MPI_ERR_ARG: invalid argument",
      "MPI_ERR_UNKNOWN: unknown error",
      "MPI_ERR_TRUNCATE: message truncated",
      "MPI_ERR_OTHER: other error",
      "MPI_ERR_INTERN: internal error",
      "MPI_ERR_IN_STATUS: error code in status",
      "MPI_ERR_PENDING: pending request",
      "MPI_ERR_KEYVAL: invalid key",
      "MPI_ERR_INFO: invalid info object",
      "MPI_ERR_NO_MEM: out of memory"};
  give_text(texts[code >= 0 && code < MPI_ERR_LASTCODE ? code : MPI_ERR_UNKNOWN],
            MPI_MAX_ERROR_STRING, text, length);
}

}  // namespace cubesim::mpi::calls
