// Events are written as text, one a line: a trace can hold millions, too many for a JSON tree.

#include "tools/run/chrome_trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "sim/platform/prices.hpp"
#include "tools/format/json.hpp"
#include "tools/format/label_text.hpp"

namespace cubesim {
namespace {

std::string json_string(const std::string& text) { return Json(label_text(text)).dump(); }

std::string track_name(NodeId node) {
  return node == host_id ? "host" : fmt::format("node {}", node);
}

/// Viewers treat thread 0 as the idle task, so the host is 1 and the nodes follow.
int track_of(NodeId node) { return node + 2; }

/// Viewers count whole nanoseconds. Rounding both ends of a slice keeps neighbours from
/// overlapping.
double nanoseconds(double seconds) { return std::round(seconds * 1e9); }

/// Times are nanoseconds.
struct Slice {
  enum class Kind { receive, send, activity, last_wait };
  NodeId node;
  double start;
  double end;
  Kind kind;
  std::size_t index;  ///< In the trace's list of its kind.
};

/// Sends and receives come from their messages, as flows need a slice at each end even where it
/// takes no time. They come first: of slices that begin together, viewers bind a flow to the latest
/// that they read.
std::vector<Slice> slices_of(const Result& result) {
  const Trace& trace = result.outcome.trace;
  const Prices prices(result.platform);
  std::vector<Slice> slices;
  const auto add = [&](NodeId node, double start, double end, Slice::Kind kind, std::size_t index) {
    slices.push_back(
        {node, nanoseconds(start), nanoseconds(std::min(end, result.outcome.time)), kind, index});
  };
  for (std::size_t i = 0; i < trace.messages.size(); ++i) {
    const MessageRecord& message = trace.messages[i];
    add(message.from, message.sent, message.departed, Slice::Kind::send, i);
    if (message.fate != MessageRecord::Fate::received) continue;
    const auto taking = [&](double bytes) {
      return message.to == host_id ? prices.host_receive_time(bytes) : prices.receive_time(bytes);
    };
    add(message.to, message.received,
        message.received + taking(static_cast<double>(message.bytes)) +
            taking(0) * static_cast<double>(message.pieces - 1),
        Slice::Kind::receive, i);
  }
  std::set<NodeId> waiting;
  for (const Wait& wait : trace.waits) waiting.insert(wait.node);
  for (std::size_t i = 0; i < trace.activities.size(); ++i) {
    const Activity& activity = trace.activities[i];
    if (activity.kind != Activity::Kind::compute && activity.kind != Activity::Kind::wait) continue;
    const bool never_ends = activity.end >= result.outcome.time && waiting.contains(activity.node);
    if (activity.kind == Activity::Kind::wait && never_ends) continue;
    add(activity.node, activity.start, activity.end, Slice::Kind::activity, i);
  }
  for (std::size_t i = 0; i < trace.waits.size(); ++i) {
    add(trace.waits[i].node, trace.waits[i].since, result.outcome.time, Slice::Kind::last_wait, i);
  }
  return slices;
}

/// An arrow starts in the middle of its send, where no other slice can claim it. So a send that
/// takes no time gets two nanoseconds from what follows it.
void widen_instant_sends(std::vector<Slice>& slices) {
  constexpr double least = 2;
  const auto is_short = [&](const Slice& slice) {
    return slice.kind == Slice::Kind::send && slice.end - slice.start < least;
  };
  if (std::none_of(slices.begin(), slices.end(), is_short)) return;
  std::vector<Slice*> ordered;
  ordered.reserve(slices.size());
  for (Slice& slice : slices) ordered.push_back(&slice);
  std::stable_sort(ordered.begin(), ordered.end(), [](const Slice* a, const Slice* b) {
    return std::tie(a->node, a->start, a->end, a->kind) <
           std::tie(b->node, b->start, b->end, b->kind);
  });
  const Slice* before = nullptr;
  for (Slice* const slice : ordered) {
    if (before != nullptr && before->node == slice->node)
      slice->start = std::max(slice->start, before->end);
    slice->end = std::max(slice->end, slice->start + (is_short(*slice) ? least : 0));
    before = slice;
  }
}

class TraceWriter {
 public:
  explicit TraceWriter(const Outcome& outcome) : trace_(outcome.trace) {
    for (const Phase& phase : outcome.phases) phases_.push_back(json_string(phase.name));
  }

  void name_tracks(const std::string& title, NodeId nodes) {
    add(R"({{"ph":"M","name":"process_name","pid":1,"args":{{"name":{}}}}})", json_string(title));
    for (NodeId node = host_id; node < nodes; ++node) {
      add(R"({{"ph":"M","name":"thread_name","pid":1,"tid":{},"args":{{"name":"{}"}}}})",
          track_of(node), track_name(node));
      add(R"({{"ph":"M","name":"thread_sort_index","pid":1,"tid":{0},"args":{{"sort_index":{0}}}}})",
          track_of(node));
    }
  }

  void add_slice(const Slice& slice) {
    if (slice.kind == Slice::Kind::activity) {
      const Activity& activity = trace_.activities[slice.index];
      const bool computes = activity.kind == Activity::Kind::compute;
      write_slice(computes ? phases_[activity.phase] : "\"wait\"", computes ? "compute" : "wait",
                  slice, "");
    } else if (slice.kind == Slice::Kind::last_wait) {
      const Wait& wait = trace_.waits[slice.index];
      const std::string awaited = wait.from == any_node ? "any node" : track_name(wait.from);
      write_slice(json_string("waits for " + awaited), "wait", slice,
                  fmt::format(R"("waits_for":"{}","tag":{})", awaited, wait.tag));
    } else {
      add_message_end(slice);
    }
  }

  void add_failure(const std::string& failure, double time) {
    add(R"({{"ph":"i","s":"g","name":"the run failed","pid":1,"tid":{},"ts":{},"args":{{"failure":{}}}}})",
        track_of(host_id), nanoseconds(time) / 1000, json_string(failure));
  }

  std::string& events() { return events_; }

 private:
  template <class... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    if (!events_.empty()) events_ += ",\n";
    fmt::format_to(std::back_inserter(events_), format, std::forward<Values>(values)...);
  }

  void add_message_end(const Slice& slice) {
    const MessageRecord& message = trace_.messages[slice.index];
    const bool received = message.fate == MessageRecord::Fate::received;
    const std::string details = fmt::format(
        R"("from":"{}","to":"{}","bytes":{},"messages":{},"tag":{},"phase":{},"arrived_us":{},"critical":{}{})",
        track_name(message.from), track_name(message.to), message.bytes, message.pieces,
        message.tag, phases_[message.phase],
        message.fate == MessageRecord::Fate::under_way
            ? "null"
            : fmt::to_string(nanoseconds(message.arrived) / 1000),
        message.critical, received ? "" : R"(,"received":false)");
    const bool sends = slice.kind == Slice::Kind::send;
    write_slice(sends ? "\"send\"" : "\"receive\"", sends ? "send" : "receive", slice, details);
    if (!received) return;
    add(R"({{{},"name":"message","cat":"message","id":{},"pid":1,"tid":{},"ts":{}}})",
        sends ? R"("ph":"s")" : R"("ph":"f","bp":"e")", slice.index + 1, track_of(slice.node),
        (sends ? std::floor((slice.start + slice.end) / 2) : slice.start) / 1000);
  }

  void write_slice(const std::string& name, const char* category, const Slice& slice,
                   const std::string& details) {
    add(R"({{"ph":"X","name":{},"cat":"{}","pid":1,"tid":{},"ts":{},"dur":{},"args":{{{}}}}})",
        name, category, track_of(slice.node), slice.start / 1000, (slice.end - slice.start) / 1000,
        details);
  }

  const Trace& trace_;
  std::vector<std::string> phases_;  ///< As JSON strings.
  std::string events_;
};

}  // namespace

std::string chrome_trace(const Result& result) {
  TraceWriter writer(result.outcome);
  writer.name_tracks(fmt::format("{} on {}, dimension {}", result.program, result.platform.name,
                                 result.problem.dim),
                     static_cast<NodeId>(result.problem.nodes()));
  std::vector<Slice> slices = slices_of(result);
  widen_instant_sends(slices);
  for (const Slice& slice : slices) writer.add_slice(slice);
  if (!result.failure.empty()) writer.add_failure(result.failure, result.outcome.time);
  return fmt::format(
      "{{\"displayTimeUnit\":\"ms\",\"otherData\":{{\"schema_version\":{},\"engine\":\"{}\"}},"
      "\"traceEvents\":[\n{}\n]}}\n",
      schema_version, engine_name(result.outcome), writer.events());
}

}  // namespace cubesim
