#include "sim/mpi/job/run.hpp"

#include <fmt/format.h>

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sim/mpi/calls/calls.hpp"
#include "sim/mpi/job/timed_part.hpp"

namespace cubesim::mpi {
namespace {

/// The ranks of one run, in the process that simulates it.
class Ranks {
 public:
  Ranks(const ProgramFile& file, const Settings& settings, const Job& job)
      : space_(file, settings, job, calls::services()),
        world_(1 << job.dim),
        ranks_(1 << job.dim) {}

  void run(Node& node) {
    std::unique_ptr<Rank>& rank = ranks_[node.id()] = std::make_unique<Rank>(space_, world_, node);
    note_end(*rank, rank->run());
    if (!rank->marks.empty()) node.submit(rank->marks);
    if (++ended_ == ranks_.size()) check_end(*rank);
    rank.reset();
  }

  std::string describe_wait(NodeId node) const {
    const Rank& rank = *ranks_[node];
    return fmt::format("rank {} waits in {} {}", node, rank.call.text(),
                       rank.mailbox.describe_wait());
  }

 private:
  /// A bad ending is reported once all ranks have ended, so that each has printed what it will.
  void note_end(const Rank& rank, int status) {
    const bool is_early = rank.stage == Rank::Stage::running;
    std::string& ending = world_.endings[rank.id()];
    ending = status != 0 ? fmt::format("exited with status {}", status) : "has ended";
    if (is_early) ending += " without calling MPI_Finalize";
    if (status == 0 && !is_early) return;
    const std::string failure = fmt::format("rank {} {}", rank.id(), ending);
    if (status != 0 && rank.stage != Rank::Stage::finalized) throw WordedError(failure);
    if (bad_ending_.second.empty() || rank.id() < bad_ending_.first)
      bad_ending_ = {rank.id(), failure};
  }

  void check_end(const Rank& last) const {
    if (!bad_ending_.second.empty()) throw WordedError(bad_ending_.second);
    if (const std::string text = world_.describe_incomplete_meeting(); !text.empty())
      throw WordedError(text);
    // By receiver and then sender, as the order of their numbers depends on the engine.
    std::map<std::pair<NodeId, NodeId>, const Message*> unreceived;
    for (const auto& sent : world_.in_flight) {
      if (sent) unreceived[{sent->second, sent->first.address.node}] = &sent->first;
    }
    for (const auto& [ends, message] : unreceived)
      last.mailbox.warn_unreceived(*message, ends.first);
  }

  AddressSpace space_;
  World world_;
  std::vector<std::unique_ptr<Rank>> ranks_;
  std::size_t ended_ = 0;
  std::pair<NodeId, std::string> bad_ending_;
};

}  // namespace

Outcome run_ranks(const ProgramFile& file, const Settings& settings, const Backend& backend,
                  const Platform& platform, Job job) {
  const bool wants_trace = job.settings.trace;
  job.settings.trace = wants_trace || settings.timed != Timed::all;
  job.may_leave_messages = true;
  job.prints_whole_lines = true;

  std::optional<Ranks> ranks;
  job.node = [&](Node& node) {
    try {
      if (!ranks) ranks.emplace(file, settings, job);
    } catch (const RunError& error) {
      throw WordedError(error.what());
    }
    ranks->run(node);
  };
  job.describe_wait = [&](NodeId node) { return ranks ? ranks->describe_wait(node) : ""; };
  Outcome outcome = backend(platform, job);

  std::map<NodeId, std::vector<double>> marks;
  for (const auto& [node, submitted] : outcome.submissions.payloads()) {
    marks[node] = detail::unpack<TimeMarks>(submitted);
  }
  if (!marks.empty()) {
    keep_timed_part(outcome, marks, platform, job.dim);
  } else if (settings.timed != Timed::all && !file.calls("MPI_Pcontrol") &&
             file.calls("MPI_Init")) {
    outcome.warnings.push_back(file.path() +
                               " marks no timed part as --timed asks, so all of it is timed");
  }
  if (!wants_trace) outcome.trace = {};
  return outcome;
}

}  // namespace cubesim::mpi
