#include "sim/engines/cluster/rank.hpp"

#include <fmt/format.h>

#include <ctime>
#include <future>
#include <utility>

#include "sim/api/cube.hpp"
#include "sim/engines/common/diagnosis.hpp"
#include "sim/engines/common/misuse.hpp"

namespace cubesim::cluster {
namespace {

/// A rank joins the termination detector only after so many idle seconds, so that it disturbs no
/// short run.
constexpr double detector_delay = 0.02;

/// Unwinds a program that will never get its message. Programs catch std::exception at most.
struct Deadlock {};

double thread_cpu_time() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

void add_count(std::vector<double>& counts, const Operation& operation, double count) {
  check_charge(operation, count);
  if (counts.size() <= operation.index()) counts.resize(operation.index() + 1);
  counts[operation.index()] += count;
}

void add_counts(std::vector<double>& sum, const std::vector<double>& more) {
  sum.resize(std::max(sum.size(), more.size()));
  for (std::size_t i = 0; i < more.size(); ++i) sum[i] += more[i];
}

struct CoreMeter final : Meter {
  void charge(const Operation& operation, double count) override {
    add_count(counts, operation, count);
  }
  std::vector<double> counts;
};

Envelope envelope_of(const Message& message) {
  return {message.record.from, message.record.tag, message.record.bytes};
}

}  // namespace

Rank::Rank(const World& world, const Job& job, int cores, bool time_work)
    : Node(world.processor_of(world.rank()), job.dim, cores),
      world_(world),
      job_(job),
      time_work_(time_work),
      mailbox_(world),
      progress_(mailbox_) {}

RankLog Rank::play() {
  // The thread starts before the clock and stops after all ranks, so that neither is timed.
  auto paused = progress_.pause();
  if (world_.thread_level() >= ThreadLevel::serialized) progress_.start();
  start_ = world_.start_together();
  paused.unlock();
  const bool finished = run_program();
  paused = progress_.pause();
  if (finished) mailbox_.poll_until([&](double waited) { return all_idle(waited); });
  progress_.stop();
  mailbox_.close();
  if (!mailbox_.inbox().empty()) {
    log_.leftover = describe_leftover(id(), envelope_of(mailbox_.inbox().front()));
  }
  return std::move(log_);
}

bool Rank::run_program() {
  const auto& program = id() == host_id ? job_.host : job_.node;
  if (!program || id() >= nodes()) return true;
  try {
    book(Activity::Kind::wait);
    program(*this);
    phase("");
  } catch (const Deadlock&) {
    return false;  // The log says what it waited for, and the other ranks have seen it too.
  } catch (...) {
    throw RunError(describe_exception(id()));
  }
  log_.totals.finished_at = booked_until_;
  log_.totals.peak_memory = peak_memory();
  return true;
}

void Rank::charge(const Operation& operation, double count) {
  if (on_cores_) throw RunError("it charged the node inside on_cores; charge the core's meter");
  add_count(unbooked_counts_, operation, count);
}

void Rank::on_cores(const std::function<void(int, Meter&)>& work) {
  const auto on_core = [&](int core) {
    CoreMeter meter;
    work(core, meter);
    return std::move(meter.counts);
  };
  on_cores_ = true;
  std::vector<std::future<std::vector<double>>> others;
  for (int core = 1; core < cores(); ++core) {
    others.push_back(std::async(std::launch::async, on_core, core));
  }
  add_counts(unbooked_counts_, on_core(0));
  for (auto& other : others) add_counts(unbooked_counts_, other.get());
  on_cores_ = false;
}

void Rank::phase(std::string_view name) {
  if (on_cores_) throw RunError("it changed phase inside on_cores, where cores may only compute");
  book_computing();
  if (phase_ >= 0) log_.phases[phase_].end = booked_until_;
  phase_ = -1;
  if (!name.empty()) enter_phase(name);
}

void Rank::post(NodeId to, Tag tag, detail::Payload payload) {
  check_send(job_, on_cores_, to, tag);
  book_computing();
  if (phase_ < 0) enter_phase(default_phase);
  allocate(payload.data.size());
  release(payload.data.size());
  log_.totals.messages += payload.pieces;
  log_.totals.bytes += payload.wire_bytes();
  const MessageRecord record{
      id(), to, tag, phase_, payload.wire_bytes(), payload.pieces, booked_until_, booked_until_};
  const auto paused = progress_.pause();
  mailbox_.send({record, std::move(payload)});
  book(Activity::Kind::send);
}

detail::Payload Rank::take(NodeId from, Tag tag) {
  const auto [paused, place] = await(from, tag);
  Message message = std::move(*place);
  mailbox_.inbox().erase(place);
  allocate(message.payload.data.size());
  release(message.payload.data.size());
  message.record.arrived -= start_;
  message.record.received = booked_until_;
  if (job_.settings.trace) log_.trace.messages.push_back(message.record);
  return std::move(message.payload);
}

std::optional<Envelope> Rank::probe(NodeId from, Tag tag) {
  check_communication(job_, on_cores_, "probed for", from, tag);
  book_computing();
  const auto paused = progress_.pause();
  mailbox_.poll();
  const auto place = find(from, tag);
  book(Activity::Kind::receive);
  if (place == mailbox_.inbox().end()) return std::nullopt;
  return envelope_of(*place);
}

Envelope Rank::wait(NodeId from, Tag tag) { return envelope_of(*await(from, tag).place); }

void Rank::keep(detail::Payload answer) {
  log_.answer = std::move(answer);
  log_.totals.submitted = true;
}

Rank::Place Rank::find(NodeId from, Tag tag) {
  return std::find_if(mailbox_.inbox().begin(), mailbox_.inbox().end(),
                      [&](const Message& message) {
                        return (from == any_node || from == message.record.from) &&
                               (tag == any_tag || tag == message.record.tag);
                      });
}

Rank::Found Rank::await(NodeId from, Tag tag) {
  check_communication(job_, on_cores_, "waited for", from, tag);
  book_computing();
  auto paused = progress_.pause();
  auto place = find(from, tag);
  if (place == mailbox_.inbox().end()) {
    std::uint64_t searched = mailbox_.arrived();
    mailbox_.poll_until([&](double waited) {
      if (std::exchange(searched, mailbox_.arrived()) < mailbox_.arrived()) place = find(from, tag);
      return place != mailbox_.inbox().end() || all_idle(waited);
    });
  }
  if (place == mailbox_.inbox().end()) {
    Waiter waiter{id(), from, tag, phase_ < 0 ? "" : log_.phases[phase_].name};
    if (!mailbox_.inbox().empty()) waiter.unread = envelope_of(mailbox_.inbox().front());
    log_.wait = describe_wait(waiter);
    throw Deadlock();
  }
  book(Activity::Kind::wait);
  return {std::move(paused), place};
}

bool Rank::all_idle(double waited) {
  return waited > detector_delay && detector_.all_idle(mailbox_);
}

void Rank::enter_phase(std::string_view name) {
  auto& phases = log_.phases;
  const auto named = [&](const Phase& known) { return known.name == name; };
  phase_ = static_cast<int>(std::find_if(phases.begin(), phases.end(), named) - phases.begin());
  if (phase_ < std::ssize(phases)) return;
  phases.push_back({std::string(name), booked_until_, booked_until_});
  log_.work.emplace_back();
}

void Rank::book_computing() {
  if (phase_ < 0 && !unbooked_counts_.empty()) enter_phase(default_phase);
  const double cpu_time_before = booked_cpu_time_;
  book(Activity::Kind::compute);
  if (phase_ < 0) return;
  log_.work[phase_].seconds += booked_cpu_time_ - cpu_time_before;
  add_counts(log_.work[phase_].counts, unbooked_counts_);
  unbooked_counts_.clear();
}

void Rank::book(Activity::Kind kind) {
  const double until = now();
  if (job_.settings.trace) {
    if (phase_ < 0) kind = Activity::Kind::wait;  // A trace has nothing else outside a phase.
    log_.trace.activities.push_back({id(), kind, phase_, booked_until_, until});
  }
  booked_until_ = until;
  if (time_work_) booked_cpu_time_ = thread_cpu_time();
}

}  // namespace cubesim::cluster
