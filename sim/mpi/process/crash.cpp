#include "sim/mpi/process/crash.hpp"

#include <execinfo.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>

#include "sim/base/child_process.hpp"

namespace cubesim::mpi {
namespace {

struct CrashWatch {
  const LoadedProgram* program;
  void (*leave)(const Crash&);
  std::array<struct sigaction, NSIG> earlier;
} crash_watch;

void on_fatal_signal(int signal, siginfo_t* fault, void* /*context*/) {
  const LoadedProgram& program = *crash_watch.program;
  Crash crash{signal, reinterpret_cast<std::uintptr_t>(fault->si_addr)};
  std::array<void*, 32> frames{};
  const int depth = backtrace(frames.data(), frames.size());
  for (int i = 0; i < depth && crash.instruction == 0; ++i) {
    const auto* const at = static_cast<const std::byte*>(frames[i]);
    if (at < program.code.data() || at >= program.code.data() + program.code.size()) continue;
    // After this handler and the kernel's frame comes the faulting instruction. The later ones are
    // return addresses, which lie just past their calls.
    crash.instruction = reinterpret_cast<std::uintptr_t>(at) - program.base - (i > 2 ? 1 : 0);
  }
  crash_watch.leave(crash);
  sigaction(signal, &crash_watch.earlier[signal], nullptr);
  if (fault->si_code <= 0) raise(signal);  // A true fault comes again by itself.
}

}  // namespace

std::string Crash::cause() const {
  if (signal == SIGFPE) return "an arithmetic fault, such as a whole number divided by 0";
  if (signal == SIGABRT) return "abort, perhaps after a failed assertion";
  if (signal == SIGILL || signal == SIGTRAP) return "an illegal instruction";
  return address < 4096 ? "a segmentation fault, through a null pointer" : "a segmentation fault";
}

std::string Crash::place(const std::string& path) const {
  if (instruction == 0) return "";
  ChildProcess tool([&](int descriptor) {
    dup2(descriptor, STDOUT_FILENO);
    close(STDERR_FILENO);
    execlp("addr2line", "addr2line", "-e", path.c_str(), fmt::format("{:#x}", instruction).c_str(),
           nullptr);
  });
  std::string line;
  for (char c = 0; read_fully(tool.descriptor(), &c, 1) && c != '\n';) line += c;
  line = std::filesystem::path(line.substr(0, line.find(" (discriminator"))).filename();
  return line.empty() || line.find('?') != std::string::npos ? "" : " at " + line;
}

void catch_crashes(const LoadedProgram& program, void (*leave)(const Crash&)) {
  crash_watch.program = &program;
  crash_watch.leave = leave;
  void* frame = nullptr;
  backtrace(&frame, 1);  // Its first call loads a library, which a handler must not do.

  static std::array<char, 1 << 17> stack;
  const stack_t alternate{stack.data(), 0, stack.size()};
  sigaltstack(&alternate, nullptr);
  struct sigaction action {};
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  action.sa_sigaction = on_fatal_signal;
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT}) {
    sigaction(signal, &action, &crash_watch.earlier[signal]);
  }
}

}  // namespace cubesim::mpi
