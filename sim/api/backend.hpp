// The contract between programs and whatever runs them: the simulator, or MPI.
#pragma once

#include <array>
#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sim/api/node.hpp"
#include "sim/api/submissions.hpp"
#include "sim/api/trace.hpp"
#include "sim/platform/platform.hpp"

namespace cubesim {

/// Rises when a correction changes simulated times, so that stored results can tell.
inline constexpr int model_version = 3;

enum class Engine { fast, actors };

inline const char* engine_name(Engine engine) { return engine == Engine::fast ? "fast" : "actors"; }

/// A sentence for under a table or a picture.
inline const char* engine_note(Engine engine) {
  return engine == Engine::fast ? "Engine: fast, cubesim's own." : "Engine: SimGrid's actors.";
}

/// How far a run has come.
struct RunProgress {
  double simulated_seconds;
  std::uint64_t messages;
  std::uint64_t started_nodes;
  std::uint64_t finished_nodes;
  NodeId running;          ///< any_node between programs.
  double running_seconds;  ///< The real time for which it has not given way to another.
};

struct RunSettings {
  bool trace = false;
  std::uint64_t stack_bytes = 0;  ///< 0 is the program's own wish, or else default_stack_bytes.
  std::function<void(const RunProgress&)> on_progress;  ///< Called about twice a second, if set.
  Engine engine = Engine::fast;
  double time_limit = 0;  ///< Real seconds; 0 is none.
  double time_used = 0;   ///< Of that limit, before this job.
  bool busiest_link = false;
  /// A simulation may stop once a clock has passed this, and then throws Overtaken.
  double time_to_beat = std::numeric_limits<double>::infinity();
  /// False for a job that changes no global variable and prints nothing, so that it can run in the
  /// caller's process. A crash is then the caller's too. So is, on the actors engine, a failure and
  /// a job that its used SimGrid cannot serve: those end the process.
  bool needs_own_process = true;
  /// For the actors engine: SimGrid's settings, each as KEY:VALUE; and the transfers after which it
  /// stops, and throws TooHeavy.
  std::vector<std::string> simgrid_settings;
  std::uint64_t most_transfers = std::numeric_limits<std::uint64_t>::max();
};

/// Not a failure: the run was given up, as it is slower than RunSettings::time_to_beat.
struct Overtaken {};
/// Nor is this: the run has more than RunSettings::most_transfers, or has that limit and finds no
/// room for its actors.
struct TooHeavy : std::exception {
  const char* what() const noexcept override {
    return "the run is too heavy for the actors engine";
  }
};

/// The words for a run that has reached RunSettings::time_limit, or the end of memory.
std::string describe_time_limit(const RunSettings& settings);
inline constexpr const char* out_of_memory_text =
    "this computer has no more memory; lower --dim or the size";

inline constexpr std::uint64_t default_stack_bytes = 1 << 20;

/// The largest cube that the actors engine holds.
int most_actors_dim(const Platform& platform, const RunSettings& settings);

struct Job {
  int dim = 0;
  std::function<void(Node&)> node;
  std::function<void(Node&)> host;  ///< May be empty.
  RunSettings settings;
  std::uint64_t seed = 1;  ///< Of the platform's noise.

  /// For a layer with calls of its own, such as MPI: a processor's line in a deadlock report, and
  /// whether a message that is never received is no failure.
  std::function<std::string(NodeId)> describe_wait;
  bool may_leave_messages = false;
  bool prints_whole_lines = false;  ///< Each write keeps its own time, even without a line's end.
  bool is_baseline = false;
};

/// A failure on a node whose text already says where it happened.
class WordedError : public RunError {
 public:
  using RunError::RunError;
};

/// The name of the phase that a processor is in until it names one.
inline constexpr const char* default_phase = "main";

struct Phase {
  std::string name;
  double start = 0;             ///< The first processor entered it.
  double end = 0;               ///< The last one left it.
  double critical_compute = 0;  ///< Computing in this phase along the critical path.
};

/// Seconds, by Source::Kind.
using BySource = std::array<double, 5>;

/// Communication along the critical path. With the phases' computing it adds up to the run's time.
struct CriticalPath {
  double startup = 0;
  double transfer = 0;   ///< What its messages would take on an idle network.
  double link_wait = 0;  ///< What they took beyond that, sharing links and queueing.
  double receive_overhead = 0;

  double startups = 0;    ///< How often it pays network.startup.
  double word_times = 0;  ///< And network.per_word, with the waits for the links between nodes.

  /// Of the computing, what slow nodes and noise added; and the node that added the most at a go.
  double delay = 0;
  NodeId straggler = any_node;

  /// The whole time, by where its prices come from.
  BySource by_source{};

  bool operator==(const CriticalPath&) const = default;
};

/// One direction of a link between two nodes or switches.
struct LinkLoad {
  int from;
  int to;
  std::uint64_t bytes;
};

/// Messages by their ends, without those that a processor sends to itself.
struct Traffic {
  std::uint64_t between_nodes = 0;
  std::uint64_t to_host = 0;
  std::uint64_t from_host = 0;
};

struct Outcome {
  double time = 0;        ///< The last processor finished.
  bool measured = false;  ///< Times are wall-clock, not simulated.
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  std::uint64_t peak_node_memory = 0;  ///< The greatest of any node; the host is not counted.
  std::vector<Phase> phases;           ///< By start.
  std::optional<CriticalPath> critical_path;
  Submissions submissions;
  Trace trace;  ///< Empty unless RunSettings::trace asks for it.
  Engine engine = Engine::fast;
  double computing = 0;  ///< What all processors charged together, at a node's prices.
  std::optional<LinkLoad> busiest_link;  ///< If RunSettings::busiest_link asks for it.
  std::vector<std::string> warnings;
  Traffic traffic;
  int cores_used = 1;  ///< The most that computed at once on a node.
};

inline const char* engine_name(const Outcome& outcome) {
  return outcome.measured ? "cluster" : engine_name(outcome.engine);
}

/// A failed run, with what had happened until then.
class FailedRun : public RunError {
 public:
  FailedRun(const std::string& failure, Outcome so_far)
      : RunError(failure), outcome(std::make_shared<Outcome>(std::move(so_far))) {}

  std::shared_ptr<Outcome> outcome;
};

/// Runs a job to its end. Throws RunError if it fails.
using Backend = std::function<Outcome(const Platform&, const Job&)>;

}  // namespace cubesim
