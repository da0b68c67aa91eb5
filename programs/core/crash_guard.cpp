#include "programs/core/crash_guard.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <string_view>

#include "sim/base/child_process.hpp"

namespace cubesim {
namespace {

constexpr std::array guarded_signals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGALRM};

/// Made beforehand, as a signal's handler cannot allocate.
struct GuardState {
  std::string_view printed;
  std::array<std::string, guarded_signals.size()> lines;
  std::array<struct sigaction, guarded_signals.size()> earlier_actions;
  stack_t earlier_stack;
  std::array<char, 1 << 16> stack;
} guard_state;

void report_and_exit(int signal) {
  const auto index =
      std::find(guarded_signals.begin(), guarded_signals.end(), signal) - guarded_signals.begin();
  for (const std::string_view text : {guard_state.printed, {guard_state.lines[index]}}) {
    write_fully(STDERR_FILENO, text.data(), text.size());
  }
  _exit(1);
}

void set_alarm(double seconds) {
  const auto micro = static_cast<long>(std::min(seconds, 1e8) * 1e6);
  const itimerval timer{{}, {micro / 1'000'000, micro % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void flush_standard_output() {
  std::cout.flush();
  std::fflush(stdout);
}

}  // namespace

OutputDiversion::OutputDiversion() : standard_output_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) {
  flush_standard_output();
  dup2(STDERR_FILENO, STDOUT_FILENO);
  std::setvbuf(stdout, nullptr, _IONBF, 0);  // Or a crash would lose the last lines.
}

OutputDiversion::~OutputDiversion() {
  flush_standard_output();
  dup2(standard_output_, STDOUT_FILENO);
  close(standard_output_);
}

CrashGuard::CrashGuard(const std::string& part, const RunSettings& settings,
                       const std::string& printed) {
  guard_state.printed = printed;
  const stack_t stack{guard_state.stack.data(), 0, guard_state.stack.size()};
  sigaltstack(&stack, &guard_state.earlier_stack);
  struct sigaction action {};
  action.sa_flags = SA_ONSTACK;
  action.sa_handler = report_and_exit;
  for (std::size_t i = 0; i < guarded_signals.size(); ++i) {
    const std::string cause =
        guarded_signals[i] == SIGALRM
            ? describe_time_limit(settings)
            : fmt::format("the run ended early ({})", strsignal(guarded_signals[i]));
    guard_state.lines[i] =
        fmt::format("{}: {} while running {}\n", program_invocation_short_name, cause, part);
    sigaction(guarded_signals[i], &action, &guard_state.earlier_actions[i]);
  }
  if (settings.time_limit > 0) set_alarm(std::max(settings.time_limit - settings.time_used, 1e-3));
}

CrashGuard::~CrashGuard() {
  set_alarm(0);
  for (std::size_t i = 0; i < guarded_signals.size(); ++i) {
    sigaction(guarded_signals[i], &guard_state.earlier_actions[i], nullptr);
  }
  sigaltstack(&guard_state.earlier_stack, nullptr);
}

}  // namespace cubesim
