#include "sim/engines/simulate.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>

#include "sim/api/cube.hpp"
#include "sim/base/child_process.hpp"
#include "sim/engines/actors/actors_engine.hpp"
#include "sim/engines/common/report_pipe.hpp"
#include "sim/engines/fast/fast_engine.hpp"

namespace cubesim {
namespace {

using simulation::Report;
using simulation::Vitals;

/// Vitals in memory that a child process shares.
std::shared_ptr<Vitals> share_vitals() {
  void* const page =
      mmap(nullptr, sizeof(Vitals), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::bad_alloc();
  return {new (page) Vitals, [](Vitals* vitals) { munmap(vitals, sizeof(Vitals)); }};
}

void check_job(const Platform& platform, const Job& job) {
  if (job.dim < 0 || job.dim > max_simulated_dim) {
    throw InputError(fmt::format("the dimension must be from 0 to {}", max_simulated_dim));
  }
  if (job.settings.engine != Engine::actors) return;
  const int most = most_actors_dim(platform, job.settings);
  if (job.dim <= most) return;
  throw InputError(fmt::format(
      "the actors engine holds this machine up to dimension {}, not {}; use --engine fast", most,
      job.dim));
}

std::unique_ptr<simulation::Simulation> make_engine(const simulation::Setup& setup) {
  if (setup.job.settings.engine == Engine::fast) return simulation::make_fast_engine(setup);
  return simulation::make_actors_engine(setup);
}

/// What `run` returns, or else a report of what it threw.
template <class Run>
Report report_of(Run run) {
  try {
    return run();
  } catch (const std::bad_alloc&) {
    return {out_of_memory_text};
  } catch (const std::exception& error) {
    return {error.what()};
  }
}

/// Shows the progress and keeps the time limit, until the child begins its report or ends.
void watch(const ChildProcess& child, Vitals& vitals, const RunSettings& settings) {
  using Clock = std::chrono::steady_clock;
  const auto seconds_since = [](Clock::time_point then) {
    return std::chrono::duration<double>(Clock::now() - then).count();
  };
  const auto ends_within = [&](double seconds) {
    pollfd report{child.descriptor(), POLLIN, 0};
    return poll(&report, 1, static_cast<int>(1000 * seconds) + 1) > 0;
  };
  const Clock::time_point start = Clock::now();
  Clock::time_point last_switch = start;
  for (std::uint64_t switches = 0;;) {
    const double left = settings.time_limit > 0
                            ? settings.time_limit - settings.time_used - seconds_since(start)
                            : 1;
    if (left <= 0) break;
    if (ends_within(std::min(left, 0.5))) return;
    if (std::exchange(switches, vitals.switches) != switches) last_switch = Clock::now();
    if (!settings.on_progress) continue;
    settings.on_progress({vitals.simulated_seconds, vitals.messages, vitals.started_nodes,
                          vitals.finished_nodes, vitals.running, seconds_since(last_switch)});
  }
  // A node stops at its next message. One that makes no call needs a signal.
  vitals.out_of_time = true;
  if (ends_within(0.3)) return;
  child.signal(SIGXCPU);
  if (!ends_within(10)) child.signal(SIGKILL);
}

std::string describe_silent_end(const Vitals& vitals, const Job& job, const std::string& ending) {
  const NodeId running = vitals.running;
  const std::string cause = vitals.out_of_time ? describe_time_limit(job.settings)
                                               : fmt::format("the simulation ended early ({})",
                                                             ending.empty() ? "it exited" : ending);
  return running == any_node ? cause : cause + " while running " + describe_node(running);
}

Report run_in_child(const Platform& platform, const Job& job) {
  const std::shared_ptr<Vitals> vitals = share_vitals();
  simulation::Printout printout;
  ChildProcess child([&](int descriptor) {
    Report report = report_of([&]() -> Report {
      make_engine({platform, job, *vitals}).release()->run_and_exit(printout, descriptor);
    });
    write_report(descriptor, report);
  });
  watch(child, *vitals, job.settings);
  std::optional<Report> report = simulation::read_report(child.descriptor());
  const std::string ending = child.finish();
  if (!report) report = Report{describe_silent_end(*vitals, job, ending), {}};
  if (!job.settings.simgrid_settings.empty() && vitals->switches == 0) {
    throw InputError("--cfg: SimGrid does not start with these settings: " + report->failure);
  }
  report->outcome.submissions.printed() = printout.text(job.prints_whole_lines);
  return std::move(*report);
}

Report run_here(const Platform& platform, const Job& job) {
  Vitals vitals;
  return report_of([&] { return make_engine({platform, job, vitals})->run(); });
}

/// Whether nothing needs a watcher: no limit is to be kept, and no small stack may overflow.
bool can_run_here(const RunSettings& settings) {
  return !settings.needs_own_process && settings.simgrid_settings.empty() &&
         settings.time_limit == 0 && std::isinf(settings.time_to_beat) &&
         settings.stack_bytes >= default_stack_bytes;
}

}  // namespace

Outcome simulate(const Platform& platform, const Job& asked) {
  Job job = asked;
  if (job.settings.stack_bytes == 0) job.settings.stack_bytes = default_stack_bytes;
  check_job(platform, job);
  Report report = (can_run_here(job.settings) ? run_here : run_in_child)(platform, job);
  if (report.given_up == Report::GivenUp::overtaken) throw Overtaken{};
  if (report.given_up == Report::GivenUp::too_heavy) throw TooHeavy{};
  report.outcome.engine = job.settings.engine;
  if (!report.failure.empty()) throw FailedRun(report.failure, std::move(report.outcome));
  return std::move(report.outcome);
}

}  // namespace cubesim
