#include "sim/engines/cluster/rank_log.hpp"

#include <algorithm>
#include <tuple>

#include "sim/engines/common/diagnosis.hpp"
#include "sim/platform/prices.hpp"

namespace cubesim::cluster {
namespace {

/// One line from each rank that has one.
Findings gather_findings(const World& world, const std::string& mine) {
  Findings findings;
  for (const auto& line : world.gather(std::vector<char>(mine.begin(), mine.end()))) {
    if (!line.empty()) findings.add([&] { return std::string(line.begin(), line.end()); });
  }
  return findings;
}

std::vector<std::vector<Phase>> gather_phases(const World& world, const std::vector<Phase>& mine) {
  struct Span {
    std::size_t name_length;
    double start;
    double end;
  };
  std::vector<Span> my_spans;
  std::vector<char> my_names;
  for (const Phase& phase : mine) {
    my_spans.push_back({phase.name.size(), phase.start, phase.end});
    my_names.insert(my_names.end(), phase.name.begin(), phase.name.end());
  }
  const auto spans = world.gather(my_spans);
  const auto names = world.gather(my_names);
  std::vector<std::vector<Phase>> phases(spans.size());
  for (std::size_t rank = 0; rank < spans.size(); ++rank) {
    const char* name = names[rank].data();
    for (const Span& span : spans[rank]) {
      phases[rank].push_back({std::string(name, span.name_length), span.start, span.end});
      name += span.name_length;
    }
  }
  return phases;
}

int index_by_name(const std::vector<Phase>& phases, const std::string& name) {
  const auto named = [&](const Phase& phase) { return phase.name == name; };
  return static_cast<int>(std::find_if(phases.begin(), phases.end(), named) - phases.begin());
}

std::vector<Phase> unite_phases(const std::vector<std::vector<Phase>>& by_rank) {
  std::vector<Phase> all;
  for (const std::vector<Phase>& phases : by_rank) {
    for (const Phase& phase : phases) {
      const int index = index_by_name(all, phase.name);
      if (index == std::ssize(all)) all.push_back(phase);
      all[index].start = std::min(all[index].start, phase.start);
      all[index].end = std::max(all[index].end, phase.end);
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Phase& a, const Phase& b) { return a.start < b.start; });
  return all;
}

void merge_phases_and_traces(const World& world, const RankLog& log, Outcome& outcome) {
  const auto phases = gather_phases(world, log.phases);
  outcome.phases = unite_phases(phases);
  const auto renumber = [&](NodeId id, int& phase) {
    if (phase >= 0) phase = index_by_name(outcome.phases, phases[world.rank_of(id)][phase].name);
  };
  auto& [messages, activities, waits] = outcome.trace;
  for (const auto& some : world.gather(log.trace.messages)) {
    messages.insert(messages.end(), some.begin(), some.end());
  }
  for (const auto& some : world.gather(log.trace.activities)) {
    activities.insert(activities.end(), some.begin(), some.end());
  }
  for (MessageRecord& message : messages) renumber(message.from, message.phase);
  for (Activity& activity : activities) renumber(activity.node, activity.phase);
  std::stable_sort(messages.begin(), messages.end(), [](const auto& a, const auto& b) {
    return std::tie(a.sent, a.from) < std::tie(b.sent, b.from);
  });
  std::stable_sort(activities.begin(), activities.end(),
                   [](const Activity& a, const Activity& b) { return a.node < b.node; });
}

}  // namespace

Outcome merge_logs(const World& world, RankLog log) {
  Outcome outcome{.measured = true};
  merge_phases_and_traces(world, log, outcome);
  const auto totals = world.gather(std::vector{log.totals});
  auto answers = world.gather_payloads(std::move(log.answer));
  for (int rank = 0; rank < std::ssize(totals); ++rank) {
    const RankLog::Totals& one = totals[rank].front();
    const NodeId id = world.processor_of(rank);
    outcome.time = std::max(outcome.time, one.finished_at);
    outcome.messages += one.messages;
    outcome.bytes += one.bytes;
    if (id != host_id)
      outcome.peak_node_memory = std::max(outcome.peak_node_memory, one.peak_memory);
    answers[rank].from = id;
    if (one.submitted) outcome.submissions.payloads()[id] = std::move(answers[rank]);
  }

  const Findings waits = gather_findings(world, log.wait);
  const Findings leftovers = gather_findings(world, log.leftover);
  if (!waits.empty()) throw RunError(waits.under(deadlock_heading));
  if (!leftovers.empty()) throw RunError(leftovers.under(leftover_heading));
  return outcome;
}

std::vector<WorkSample> gather_work(const World& world, const RankLog& log) {
  // An operation that only some ranks define, inside a function, has no index that they share.
  const auto operations = static_cast<std::size_t>(world.from_leader(known_operations().size()));
  std::vector<double> rows;
  for (WorkSample sample : log.work) {
    sample.counts.resize(operations);
    rows.push_back(sample.seconds);
    rows.insert(rows.end(), sample.counts.begin(), sample.counts.end());
  }
  std::vector<WorkSample> samples;
  for (const std::vector<double>& some : world.gather(rows)) {
    for (auto row = some.begin(); row != some.end(); row += 1 + operations) {
      samples.push_back({*row, {row + 1, row + 1 + operations}});
    }
  }
  return samples;
}

}  // namespace cubesim::cluster
