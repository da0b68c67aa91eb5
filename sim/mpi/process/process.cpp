#include "sim/mpi/process/process.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "sim/base/child_process.hpp"
#include "sim/base/units.hpp"
#include "sim/mpi/process/streams.hpp"

namespace cubesim::mpi {
namespace {

double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// Every rank may have files open.
void allow_many_files() {
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

}  // namespace

AddressSpace::AddressSpace(const ProgramFile& program_file, const Settings& run_settings,
                           const Job& job, cubesim_services services)
    : file(program_file),
      settings(run_settings),
      job_(job),
      uses_mpi_(file.calls("MPI_Init")),
      services_(services) {
  // Threads would race for the count of instructions.
  setenv("OMP_NUM_THREADS", "1", 1);
  setenv("OMP_THREAD_LIMIT", "1", 1);
  allow_many_files();
  program_ = file.load();
  program_.exports->services = &services_;
  // The search is slow, and every rank would make it again.
  static const auto search = *program_.exports->find;
  *program_.exports->find = [](const char* name) {
    static std::unordered_map<const char*, void*> found;
    void*& function = found[name];
    return function != nullptr ? function : function = search(name);
  };

  services_.seed = job.seed;
  services_.file = [](const char* path, int writes) {
    const bool is_baseline =
        Process::running != nullptr && Process::running->space_.job_.is_baseline;
    return is_baseline ? private_copy(path, writes != 0) : path;
  };
  services_.rank = [] { return Process::current().id(); };
  services_.exit = [](int status) { Process::current().exit(status); };
  services_.flush = [] {
    if (Process::running != nullptr) Process::running->flush();
  };
  services_.sleep = [](double seconds) {
    Process& process = Process::current();
    process.leave_program();
    if (process.charging_ && seconds > 0) detail::NodeAccess::pause(process.node_, seconds);
    process.enter_program();
  };
  services_.allocated = [](void* block, std::size_t bytes) {
    Process& process = Process::current();
    // A block that is still listed was freed inside a library.
    process.node_.release(std::exchange(process.space_.heap_blocks_[block], bytes));
    process.node_.allocate(bytes);
  };
  services_.freed = [](void* block) {
    Process& process = Process::current();
    if (const auto entry = process.space_.heap_blocks_.extract(block))
      process.node_.release(entry.mapped());
  };

  stdin = std::fopen("/dev/null", "r");
  stdout = open_output([](std::string_view text) {
    if (Process::running != nullptr) Process::running->print(text);
  });
  stderr = open_output([quiet = job.is_baseline](std::string_view text) {
    if (!quiet) write_fully(STDERR_FILENO, text.data(), text.size());
  });
  join_cpp_streams(services_.flush);
  variables_.emplace(program_, 1 << job.dim);

  catch_crashes(program_, [](const Crash& crash) {
    if (Process::running == nullptr) return;
    Process::running->crash_ = crash;
    siglongjmp(Process::running->end_, 1);
  });
}

std::string Process::Call::text() const {
  return line == nullptr ? name : fmt::format("{} at {}", name, line);
}

int Process::run() {
  arguments_ = settings().arguments;
  arguments_.insert(arguments_.begin(), space_.file.path());
  for (std::string& argument : arguments_) argv_.push_back(argument.data());
  argv_.push_back(nullptr);

  install(true);
  if (id() == 0) stdin = open_standard_input();
  node_.allocate(space_.program_.variables.size());
  charging_ = !space_.uses_mpi_;
  if (sigsetjmp(end_, 0) == 0) run_main();

  if (crash_.signal != 0) failure_ = describe_crash(__builtin_frame_address(0));
  if (space_.installed_ == this) leave_program();
  flush();
  std::fflush(nullptr);
  saved_ = {};
  running = space_.installed_ = nullptr;
  if (!failure_.empty()) throw WordedError(failure_);
  return status_;
}

void Process::run_main() {
  const LoadedProgram& program = space_.program_;
  const int argc = static_cast<int>(arguments_.size());
  const auto uncaught = [&](const char* what) {
    failure_ = fmt::format("rank {} threw an exception that it did not catch: {}", id(), what);
  };
  try {
    enter_program();
    for (const auto construct : program.constructors) construct(argc, argv_.data(), environ);
    exit(program.exports->main(argc, argv_.data(), environ));
  } catch (const std::exception& error) {
    uncaught(error.what());
  } catch (...) {
    uncaught("it is not a std::exception");
  }
}

void Process::exit(int status) {
  status_ = status & 0xff;
  if (!std::exchange(exiting_, true)) {
    const LoadedProgram& program = space_.program_;
    program.exports->run_exit_handlers();
    std::for_each(program.destructors.rbegin(), program.destructors.rend(),
                  [](auto destroy) { destroy(); });
  }
  siglongjmp(end_, 1);
}

void Process::fail(std::string text) {
  failure_ = std::move(text);
  siglongjmp(end_, 1);
}

std::string Process::describe_crash(const void* stack_top) const {
  constexpr std::uint64_t slack = 1 << 18;  // For the frames above this one, and the guard.
  const std::uint64_t stack = space_.job_.settings.stack_bytes;
  const std::uint64_t depth = reinterpret_cast<std::uintptr_t>(stack_top) - crash_.address;
  if (depth + slack > stack && depth < stack + slack) {
    return fmt::format("rank {} overflowed its stack of {}{}; raise it with --stack-size", id(),
                       format_bytes(stack), crash_.place(space_.file.path()));
  }
  if (!in_program_ && call.name != nullptr) {
    return fmt::format("rank {} crashed in {}, with {}; check that call's buffers and counts", id(),
                       call.text(), crash_.cause());
  }
  return fmt::format("rank {} crashed{}, with {}", id(), crash_.place(space_.file.path()),
                     crash_.cause());
}

void Process::install(bool fresh) {
  if (space_.installed_ != this) {
    Variables& variables = *space_.variables_;
    if (space_.installed_ != nullptr) variables.save(space_.installed_->saved_);
    space_.installed_ = nullptr;
    fresh ? variables.install_fresh() : variables.install(saved_);
    space_.installed_ = this;
  }
  running = this;
}

void Process::leave_program() {
  if (!std::exchange(in_program_, false)) return;
  const std::uint64_t counted = std::exchange(*space_.program_.exports->instructions, 0);
  instructions_ += counted;
  const bool by_cpu = settings().compute == Compute::cpu;
  charge(machine_instruction(), by_cpu ? (cpu_seconds() - cpu_seconds_) * settings().cpu_rate
                                       : static_cast<double>(counted));
}

void Process::enter_program() {
  in_program_ = true;
  if (settings().compute == Compute::cpu) cpu_seconds_ = cpu_seconds();
}

void Process::charge(const Operation& operation, double count) {
  if (charging_ && count > 0 && settings().compute != Compute::none) node_.charge(operation, count);
}

void Process::note_spin() {
  constexpr std::uint64_t free_spins = 1000;
  constexpr double slow_spin = 1e-6;
  if (now() != spinning_at_) spins_ = 0;
  if (++spins_ > free_spins && charging_) detail::NodeAccess::pause(node_, slow_spin);
  spinning_at_ = now();
}

void Process::print(std::string_view text) {
  const std::size_t line_end = text.rfind('\n') + 1;
  if (line_end > 0) {
    unfinished_line_ += text.substr(0, line_end);
    flush();
  }
  unfinished_line_ += text.substr(line_end);
}

void Process::flush() {
  if (unfinished_line_.empty()) return;
  const bool was_in_program = in_program_;
  leave_program();  // The line bears the time at which it was printed.
  std::fwrite(unfinished_line_.data(), 1, unfinished_line_.size(), space_.output_);
  unfinished_line_.clear();
  if (was_in_program) enter_program();
}

}  // namespace cubesim::mpi
