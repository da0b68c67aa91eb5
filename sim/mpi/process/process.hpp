// A rank as its program sees it apart from MPI: a process with its own variables, streams and
// clock. In truth all ranks share one process, and take turns inside the node API.
#pragma once

#include <csetjmp>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "sim/api/backend.hpp"
#include "sim/mpi/process/crash.hpp"
#include "sim/mpi/process/settings.hpp"
#include "sim/mpi/process/variables.hpp"

namespace cubesim::mpi {

class Process;

/// What the ranks of a run share. There is one in an operating system's process, ever.
class AddressSpace {
 public:
  /// Loads the program, and takes over the standard streams and the fatal signals. `services` comes
  /// with MPI's own entries, and gets the rest.
  AddressSpace(const ProgramFile& file, const Settings& settings, const Job& job,
               cubesim_services services);

  const ProgramFile& file;
  const Settings& settings;

 private:
  friend class Process;

  const Job& job_;
  const bool uses_mpi_;
  cubesim_services services_;
  LoadedProgram program_;
  std::FILE* const output_ = stdout;
  std::optional<Variables> variables_;
  Process* installed_ = nullptr;  ///< Whose variables are in place.
  std::unordered_map<void*, std::size_t> heap_blocks_;
};

class Process {
 public:
  Process(AddressSpace& space, Node& node) : space_(space), node_(node) {}

  /// The one whose code, or call into the simulator, is running.
  static Process& current() { return *running; }

  NodeId id() const { return node_.id(); }
  const Settings& settings() const { return space_.settings; }

  /// Runs the program from its constructors to its end. Returns its exit status, or throws
  /// WordedError.
  int run();

  /// Ends the run. It jumps over the program's frames, which may be C's or may catch everything.
  [[noreturn]] void fail(std::string text);

  /// The MPI call that it is in, for reports.
  struct Call {
    const char* name = nullptr;
    const char* line = nullptr;
    /// "MPI_Send at sort.c:12".
    std::string text() const;
  } call;

  /// Control passes from the program to the simulator, and back. The first charges the program's
  /// work since the second.
  void leave_program();
  void enter_program();

  /// Work is charged only between these two.
  void start_clock() { charging_ = true; }
  void stop_clock() { charging_ = false; }

  /// For work that the MPI library does. It is free under --compute none.
  void charge(const Operation& operation, double count);

  double now() const { return node_.now(); }
  /// Keeps a loop that waits for the clock or for a message from spinning for ever where computing
  /// is free: after many turns at one moment, each further one takes a microsecond.
  void note_spin();

  /// The instructions that the program has executed.
  std::uint64_t instructions() const { return instructions_; }

  /// Calls `use(node)`, during which other ranks may run.
  template <class Use>
  auto on_node(Use use) {
    running = nullptr;
    if constexpr (std::is_void_v<decltype(use(node_))>) {
      use(node_);
      install();
    } else {
      auto result = use(node_);
      install();
      return result;
    }
  }

 private:
  friend class AddressSpace;

  void install(bool fresh = false);
  void run_main();
  [[noreturn]] void exit(int status);
  void print(std::string_view text);
  void flush();
  std::string describe_crash(const void* stack_top) const;

  static inline Process* running = nullptr;

  AddressSpace& space_;
  Node& node_;
  SavedVariables saved_;
  std::vector<std::string> arguments_;
  std::vector<char*> argv_;
  std::string unfinished_line_;

  bool charging_ = false;
  bool in_program_ = false;
  std::uint64_t instructions_ = 0;
  double cpu_seconds_ = 0;  ///< When it last entered the program.
  double spinning_at_ = -1;
  std::uint64_t spins_ = 0;

  sigjmp_buf end_{};
  bool exiting_ = false;
  int status_ = 0;
  std::string failure_;
  Crash crash_;
};

}  // namespace cubesim::mpi
