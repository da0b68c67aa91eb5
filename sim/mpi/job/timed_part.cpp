#include "sim/mpi/job/timed_part.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <tuple>
#include <utility>

#include "sim/platform/prices.hpp"
#include "sim/platform/wiring.hpp"

namespace cubesim::mpi {
namespace {

using MarksByRank = std::map<NodeId, std::vector<double>>;

/// Stretches of the run's time, and a clock that runs only during them.
class Stretches {
 public:
  struct Stretch {
    double start;
    double end;
    NodeId last;         ///< The rank that ends it.
    double earlier = 0;  ///< The length of those before it.
  };

  explicit Stretches(const MarksByRank& marks) {
    for (const auto& [rank, times] : marks) {
      for (std::size_t k = 0; 2 * k + 1 < times.size(); ++k) {
        const Stretch own{times[2 * k], times[2 * k + 1], rank};
        if (k == all.size()) all.push_back(own);
        if (own.end > all[k].end) all[k] = {all[k].start, own.end, rank};
      }
    }
    for (std::size_t k = 1; k < all.size(); ++k) {
      const Stretch& before = all[k - 1];
      all[k].start = std::max(all[k].start, before.end);
      all[k].end = std::max(all[k].end, all[k].start);
      all[k].earlier = before.earlier + (before.end - before.start);
    }
  }

  double clock(double time) const {
    const auto after = std::partition_point(all.begin(), all.end(),
                                            [&](const Stretch& one) { return one.start <= time; });
    if (after == all.begin()) return 0;
    const Stretch& latest = after[-1];
    return latest.earlier + (std::min(time, latest.end) - latest.start);
  }

  double length(double from, double to) const { return clock(to) - clock(from); }

  std::vector<Stretch> all;
};

/// Follows the work and the messages that each stretch's end waited for, back to its start.
class PathFinder {
 public:
  PathFinder(Outcome& outcome, const Platform& platform, const Wiring& wiring)
      : outcome_(outcome), platform_(platform), wiring_(wiring), prices_(platform) {
    for (MessageRecord& message : outcome.trace.messages) {
      message.critical = false;
      if (message.arrived == message.received)
        awaited_.try_emplace({message.to, message.arrived}, &message);
    }
    for (Phase& phase : outcome.phases) phase.critical_compute = 0;
  }

  void follow(const Stretches::Stretch& stretch) {
    const std::vector<Activity>& activities = outcome_.trace.activities;
    NodeId node = stretch.last;
    for (double time = stretch.end; time > stretch.start;) {
      const Activity& doing = *std::partition_point(
          activities.begin(), activities.end(),
          [&](const Activity& one) { return std::tie(one.node, one.end) < std::tie(node, time); });
      double began = doing.start;
      if (doing.kind == Activity::Kind::wait) {
        // Of messages that take no time, two may each seem to wait for the other.
        MessageRecord* const message = awaited_[{node, doing.end}];
        if (message != nullptr && !(message->critical && message->departed == time)) {
          began = std::min(time, message->departed);
          add_transit(*message, time - std::max(began, stretch.start));
          node = message->from;
        } else {
          path.transfer += time - std::max(began, stretch.start);
        }
      } else {
        add_work(doing, time - std::max(began, stretch.start));
      }
      time = began;
    }
  }

  CriticalPath path;

 private:
  void add_work(const Activity& doing, double seconds) {
    if (doing.kind == Activity::Kind::compute)
      outcome_.phases[doing.phase].critical_compute += seconds;
    if (doing.kind == Activity::Kind::receive) path.receive_overhead += seconds;
    if (doing.kind != Activity::Kind::send) return;
    path.startup += seconds;
    path.startups += seconds / (doing.end - doing.start);
  }

  void add_transit(MessageRecord& message, double seconds) {
    message.critical = true;
    if (seconds == 0) return;
    const int hops = wiring_.hops(message.from, message.to);
    const double taken = message.arrived - message.departed;
    const double idle = prices_.transit(static_cast<double>(message.bytes), hops);
    const double waited = taken - idle > 1e-12 * message.arrived ? seconds * (1 - idle / taken) : 0;
    path.link_wait += waited;
    path.transfer += seconds - waited;
    const Platform::Network& network = platform_.network;
    if (network.per_word > 0)
      path.word_times += seconds * (1 - hops * network.per_hop / taken) / network.per_word;
  }

  Outcome& outcome_;
  const Platform& platform_;
  const Wiring& wiring_;
  Prices prices_;
  std::map<std::pair<NodeId, double>, MessageRecord*> awaited_;  ///< By receiver and arrival.
};

/// By the marks of its two ranks if they have any, as ranks reach them at different times.
bool is_timed(const MessageRecord& message, const MarksByRank& marks, const Stretches& stretches) {
  const bool overlaps = stretches.length(message.sent, message.arrived) > 0;
  const auto sender = marks.find(message.from);
  if (sender == marks.end() || (overlaps && message.critical)) return overlaps;
  const std::vector<double>& sent = sender->second;
  if ((std::upper_bound(sent.begin(), sent.end(), message.sent) - sent.begin()) % 2 == 1)
    return true;
  if (!overlaps || !marks.contains(message.to)) return false;
  const std::vector<double>& got = marks.at(message.to);
  return (std::lower_bound(got.begin(), got.end(), message.received) - got.begin()) % 2 == 1;
}

/// A rank that stops early goes on to untimed work while others are still timed.
void drop_untimed(Trace& trace, const MarksByRank& marks, const Stretches& stretches) {
  std::erase_if(trace.messages,
                [&](const MessageRecord& message) { return !is_timed(message, marks, stretches); });
  std::map<NodeId, double> ends;
  for (const MessageRecord& message : trace.messages) {
    ends[message.from] = std::max(ends[message.from], message.departed);
    ends[message.to] = std::max(ends[message.to], message.received);
  }
  std::erase_if(trace.activities, [&](const Activity& one) {
    return marks.contains(one.node) &&
           one.start >= std::max(ends[one.node], marks.at(one.node).back());
  });
}

void cut_messages(Outcome& outcome, const Stretches& stretches, const Wiring& wiring) {
  outcome.messages = outcome.trace.messages.size();
  outcome.bytes = 0;
  std::map<std::pair<int, int>, std::uint64_t> loads;
  for (MessageRecord& message : outcome.trace.messages) {
    outcome.bytes += message.bytes;
    for (double* time : {&message.sent, &message.departed, &message.arrived, &message.received})
      *time = stretches.clock(*time);
    if (!outcome.busiest_link) continue;
    const std::vector<int> route = wiring.route(message.from, message.to);
    for (std::size_t i = 1; i < route.size(); ++i) loads[{route[i - 1], route[i]}] += message.bytes;
  }
  outcome.busiest_link.reset();
  for (const auto& [link, bytes] : loads) {
    if (bytes > (outcome.busiest_link ? outcome.busiest_link->bytes : 0))
      outcome.busiest_link = {link.first, link.second, bytes};
  }
}

void cut_activities(Outcome& outcome, const MarksByRank& marks, const Stretches& stretches) {
  std::map<NodeId, Stretches> owns;
  std::map<NodeId, double> missed;
  outcome.computing = 0;
  for (Activity& activity : outcome.trace.activities) {
    const double kept = stretches.length(activity.start, activity.end);
    if (activity.kind == Activity::Kind::compute) {
      outcome.computing += kept;
      // Marks fall within a stretch of computing, so a rank's own clock tells how much is timed.
      if (marks.contains(activity.node)) {
        const Stretches& own =
            owns.try_emplace(activity.node, MarksByRank{*marks.find(activity.node)}).first->second;
        missed[activity.node] += own.length(activity.start, activity.end) - kept;
      }
    }
    activity.start = stretches.clock(activity.start);
    activity.end = stretches.clock(activity.end);
  }
  std::erase_if(outcome.trace.activities, [](const Activity& one) { return one.end <= one.start; });

  constexpr double noticeable_share = 0.05;
  for (const auto& [rank, seconds] : missed) {
    if (seconds <= noticeable_share * outcome.time) continue;
    outcome.warnings.push_back(
        fmt::format("some ranks work in their timed part before rank {} begins its own, and that "
                    "work is left out; put an MPI_Barrier before the timed part",
                    marks.begin()->first));
    return;
  }
}

/// Drops the phases that nothing refers to any more.
void cut_phases(Outcome& outcome, const Stretches& stretches) {
  std::vector<Phase> kept;
  std::vector<int> numbers(outcome.phases.size(), -1);
  const auto for_each_use = [&](auto visit) {
    for (Activity& activity : outcome.trace.activities) visit(activity.phase);
    for (MessageRecord& message : outcome.trace.messages) visit(message.phase);
  };
  for_each_use([&](int phase) {
    if (phase >= 0) numbers[phase] = 0;
  });
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] < 0) continue;
    numbers[i] = static_cast<int>(kept.size());
    Phase& phase = kept.emplace_back(outcome.phases[i]);
    phase.start = stretches.clock(phase.start);
    phase.end = stretches.clock(phase.end);
  }
  for_each_use([&](int& phase) { phase = phase < 0 ? phase : numbers[phase]; });
  outcome.phases = std::move(kept);
}

}  // namespace

void keep_timed_part(Outcome& outcome, const MarksByRank& marks, const Platform& platform,
                     int dim) {
  const Stretches stretches(marks);
  const std::unique_ptr<Wiring> wiring = make_wiring(platform.network.topology, dim);
  PathFinder finder(outcome, platform, *wiring);
  for (const Stretches::Stretch& stretch : stretches.all) finder.follow(stretch);
  outcome.critical_path = finder.path;
  outcome.time = stretches.clock(outcome.time);
  drop_untimed(outcome.trace, marks, stretches);
  cut_messages(outcome, stretches, *wiring);
  cut_activities(outcome, marks, stretches);
  cut_phases(outcome, stretches);
}

}  // namespace cubesim::mpi
