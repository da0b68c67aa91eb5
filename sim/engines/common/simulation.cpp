#include "sim/engines/common/simulation.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <utility>

#include "sim/api/cube.hpp"
#include "sim/api/tags.hpp"
#include "sim/api/warnings.hpp"
#include "sim/base/units.hpp"
#include "sim/engines/common/diagnosis.hpp"
#include "sim/engines/common/simulated_node.hpp"
#include "sim/engines/common/ticks.hpp"

namespace cubesim::simulation {

Simulation::Simulation(const Setup& setup)
    : platform(setup.platform),
      job(setup.job),
      vitals(setup.vitals),
      prices(setup.platform),
      wiring(make_wiring(platform.network.topology, job.dim)),
      recorder(job.settings, *wiring) {}

Report Simulation::run() {
  play();
  return final_report();
}

void Simulation::run_and_exit(Printout& printout, int report_descriptor) {
  report_descriptor_ = report_descriptor;
  printout.capture(
      [this]() -> Printout::Stamp {
        if (running_ == nullptr) return {vitals.simulated_seconds, any_node};
        return {running_->now(), running_->id()};
      },
      [this](const std::string& cause) { abandon(cause); });
  catch_signals();
  exit_with(run());
}

/// The process is lost after a crash, so its handler may as well try to report. If that fails too,
/// the watcher still knows the signal and the node.
void Simulation::catch_signals() {
  static Simulation& self = *this;
  static std::array<char, 1 << 18> handler_stack;
  const stack_t alternate{handler_stack.data(), 0, handler_stack.size()};
  sigaltstack(&alternate, nullptr);

  struct sigaction action {};
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  action.sa_sigaction = [](int signal, siginfo_t* fault, void*) {
    if (signal == SIGXCPU) self.stop_for_time();
    if (signal != SIGSEGV || self.running_ == nullptr || !self.is_stack_guard(fault->si_addr)) {
      self.abandon(fmt::format("the simulation ended early ({})", strsignal(signal)));
    }
    self.exit_with(self.report(fmt::format(
        "{} overflowed its stack of {}; raise it with --stack-size",
        describe_node(self.running_->id()), format_bytes(self.job.settings.stack_bytes))));
  };
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGXCPU}) {
    sigaction(signal, &action, nullptr);
  }
}

void Simulation::set_running(SimulatedNode* node) {
  constexpr auto relaxed = std::memory_order_relaxed;
  running_ = node;
  vitals.running.store(node == nullptr ? any_node : node->id(), relaxed);
  vitals.switches.store(vitals.switches.load(relaxed) + 1, relaxed);
  vitals.messages.store(recorder.messages(), relaxed);
}

void Simulation::note_failure(const SimulatedNode& node, std::string text) {
  const double time = node.now();
  if (failure_ && std::pair(time, node.id()) > std::pair(failure_->time, failure_->processor))
    return;
  failure_ = {time, node.id(), std::move(text)};
}

bool Simulation::is_past_failure(double time) {
  vitals.simulated_seconds.store(time, std::memory_order_relaxed);
  return failure_ && time > failure_->time;
}

double Simulation::per_word(const Message& message) const {
  if (message.from() == message.to) return 0;
  return message.involves_host() ? platform.host.per_word : platform.network.per_word;
}

std::shared_ptr<const PathCost> Simulation::share(const PathCost& path) {
  if (!last_shared_ || *last_shared_ != path) last_shared_ = std::make_shared<PathCost>(path);
  return last_shared_;
}

void Simulation::note_arrival(Message& message, double time) {
  latest_ = message.arrival = time;
  recorder.add_arrival(message);
}

void Simulation::note_tag(NodeId processor, Tag tag) {
  if (tag <= max_user_tag || processor == host_id || collective_name(tag).empty()) return;
  last_collectives_.resize(wiring->nodes());
  last_collectives_[processor] = static_cast<std::uint16_t>(tag);
}

PathCost Simulation::path_through(const Message& message) const {
  const double time = message.arrival;
  const Platform::Network& network = platform.network;
  const int hops = message.from() == message.to ? 0
                   : message.involves_host()    ? 1
                                                : wiring->hops(message.from(), message.to);
  const int copies = network.switching == Switching::wormhole ? std::min(hops, 1) : hops;
  const double taken = time - message.departure;
  const double delay =
      taken - (hops * network.per_hop + copies * message.words * per_word(message));
  const double wait = delay > (hops + 1) * tick_at(time) ? delay : 0;  // Each hop is rounded.

  PathCost through = *message.path;
  if (job.settings.trace) through.last_message = message.serial;
  CriticalPath& path = through.communication;
  path.transfer += taken - wait;
  path.link_wait += wait;
  const double latency = std::min(hops * network.per_hop, taken);
  path.by_source[sources.per_hop()] += latency;
  path.by_source[sources.of(message.involves_host()).per_word] += taken - latency;
  if (!message.involves_host()) {
    path.word_times += copies * message.words;
    if (network.per_word > 0) path.word_times += wait / network.per_word;
  }
  return through;
}

template <class Visit>
void Simulation::for_each_processor(Visit visit) const {
  for (NodeId id = host_id; id < wiring->nodes(); ++id) {
    if (const SimulatedNode* const node = processor(id)) visit(*node);
  }
}

std::string Simulation::diagnose() const {
  Findings waits;
  Findings leftovers;
  const auto wait_of = [&](NodeId id) {
    return processor(id) == nullptr ? std::nullopt : processor(id)->waiting();
  };
  bool in_collective = false;
  const auto see_tag = [&](Tag tag) { in_collective |= !collective_name(tag).empty(); };
  for_each_processor([&](const SimulatedNode& node) {
    const std::vector<Envelope> unread = node.unread();
    for (const Envelope& message : unread) {
      see_tag(message.tag);
      leftovers.add([&] { return describe_leftover(node.id(), message); });
    }
    const std::optional<Wait> wait = node.waiting();
    if (!wait) return;
    see_tag(wait->tag);
    waits.add([&] {
      if (job.describe_wait) return job.describe_wait(node.id());
      Waiter waiter{node.id(), wait->from, wait->tag, node.phase_name()};
      waiter.sender_has_finished = wait->from != any_node && !wait_of(wait->from);
      if (!unread.empty()) waiter.unread = unread.front();
      return describe_wait(waiter);
    });
  });
  if (waits.empty() && (leftovers.empty() || job.may_leave_messages)) return "";

  std::string text =
      waits.empty() ? leftovers.under(leftover_heading) : waits.under(deadlock_heading);
  if (!in_collective || job.describe_wait) return text;
  CollectiveRoll roll;
  for (NodeId id = 0; id < std::ssize(last_collectives_); ++id) {
    const std::optional<Wait> wait = wait_of(id);
    roll.add(id, last_collectives_[id], wait && wait->tag == last_collectives_[id]);
  }
  return text + roll.describe();
}

std::string Simulation::whereabouts() const {
  if (running_ == nullptr) return "";
  const std::string phase = running_->phase_name();
  return fmt::format(" while running {} in phase '{}'", describe_node(running_->id()),
                     phase.empty() ? default_phase : phase);
}

void Simulation::abandon(const std::string& cause) { exit_with(report(cause + whereabouts())); }

void Simulation::conclude() { exit_with(final_report()); }

void Simulation::give_up(Report::GivenUp why) const { exit_with({.given_up = why}); }

void Simulation::stop_for_time() { abandon(describe_time_limit(job.settings)); }

Report Simulation::report(std::string failure) {
  Report report{failure_ ? failure_->text : std::move(failure), {}};
  if (report.failure.empty()) {
    report.outcome = recorder.finish();
  } else {
    double time = std::max(latest_, recorder.last_finish());
    for_each_processor([&](const SimulatedNode& node) { time = std::max(time, node.now()); });
    if (failure_) time = failure_->time;
    for_each_processor([&](const SimulatedNode& node) { node.record_until(time); });
    report.outcome = recorder.finish_early(time);
  }
  report.outcome.warnings = take_warnings();
  return report;
}

void Simulation::exit_with(Report report) const {
  std::cout.flush();
  std::fflush(nullptr);
  write_report(report_descriptor_, report);
  _exit(0);
}

}  // namespace cubesim::simulation
