// The way in from the program, and back.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <exception>
#include <new>
#include <string>
#include <utility>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

void check_stage(const Rank& rank) {
  constexpr std::array<std::string_view, 6> allowed_at_any_time{
      "MPI_Initialized",         "MPI_Finalized", "MPI_Get_version",
      "MPI_Get_library_version", "MPI_Abort",     "MPI_Error_string"};
  const std::string_view name = rank.call.name;
  if (std::count(allowed_at_any_time.begin(), allowed_at_any_time.end(), name) > 0) return;
  require(rank.stage != Rank::Stage::finalized, MPI_ERR_OTHER, "it comes after MPI_Finalize");
  require(name.starts_with("MPI_Init"), MPI_ERR_OTHER, "it comes before MPI_Init");
}

/// Runs `body(data)` as a call. No exception gets out, as the program's frames lie above.
int enter(Process::Call call, void (*body)(Rank&, void*), void* data) {
  Rank& rank = Rank::current();
  rank.leave_program();
  // A function of the program's, such as an operation, may make calls within a call.
  const Process::Call outer = std::exchange(rank.call, call);
  MPI_Comm outer_comm = std::exchange(rank.comm_of_call, MPI_COMM_NULL);
  int code = MPI_SUCCESS;
  std::string failure;
  const auto word = [&](const char* cause) {
    return fmt::format("rank {}, in {}: {}", rank.id(), call.text(), cause);
  };
  try {
    if (rank.stage != Rank::Stage::running) check_stage(rank);
    body(rank, data);
  } catch (const Mistake& mistake) {
    code = mistake.code;
    failure = word(mistake.what());
  } catch (const WordedError& error) {
    failure = error.what();
  } catch (const std::bad_alloc&) {
    failure = word(out_of_memory_text);
  } catch (const std::exception& error) {
    failure = word(error.what());
  }
  const bool handled =
      code != MPI_SUCCESS && rank.stage == Rank::Stage::running && handle_error(rank, code);
  if (!failure.empty() && !handled) rank.fail(std::move(failure));
  rank.call = outer;
  rank.comm_of_call = outer_comm;
  rank.enter_program();
  return code;
}

template <auto Body, class Signature = decltype(Body)>
struct Entry;

template <auto Body, class... Parameters>
struct Entry<Body, void (*)(Rank&, Parameters...)> {
  static inline const char* name;

  static int call(Parameters... arguments, const char* line) {
    auto bound = [&](Rank& rank) { Body(rank, arguments...); };
    return enter(
        {name, line}, [](Rank& rank, void* data) { (*static_cast<decltype(bound)*>(data))(rank); },
        &bound);
  }

  static auto named(const char* text) {
    name = text;
    return reinterpret_cast<void (*)()>(&call);
  }
};

}  // namespace

cubesim_services services() {
#define CUBESIM_MPI_CALL(index, name, ...) Entry<&name>::named("MPI_" #name),
  static const std::vector<void (*)()> table{
#include "mpi_calls.inc"
  };
#undef CUBESIM_MPI_CALL

  cubesim_services all{table.data()};
  all.pcontrol = [](int level, const char* phase) {
    Rank& rank = Rank::current();
    rank.leave_program();
    if (rank.stage == Rank::Stage::running) pcontrol(rank, level, phase);
    rank.enter_program();
  };
  all.now = [](int is_wtime) {
    Rank& rank = Rank::current();
    rank.leave_program();
    rank.note_spin();
    if (is_wtime != 0) note_wtime(rank);
    rank.enter_program();
    return rank.now();
  };
  return all;
}

}  // namespace cubesim::mpi::calls
