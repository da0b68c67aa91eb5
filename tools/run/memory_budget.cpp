#include "tools/run/memory_budget.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>

#include "sim/api/cube.hpp"
#include "sim/base/text.hpp"
#include "sim/base/units.hpp"

namespace cubesim {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

// The constants were measured with `tools/dev/bench/run memory`. They count the simulating process
// and its parent together.

/// A message under way, with its share of the nodes that wait. In a tree of messages, half the
/// nodes send and end at once. In a longer program all stay, and each costs as much as a few
/// messages.
constexpr double bytes_a_message = 410;
constexpr double most_messages_a_node = 4;
/// The libraries, the stack and SimGrid's engine.
constexpr double bytes_a_run = 38 << 20;
/// For each message: its record, its processors' activities, and their text. By Tracing.
constexpr std::array<double, 4> traced_bytes{0, 390, 390, 2700};
/// The checker's labels and counts, and the labels' copies on their way to it.
constexpr double bytes_a_vertex = 20;

/// The number after `key` at the start of a line, or the file's first number for an empty key.
std::optional<double> number_in(const std::filesystem::path& path, const std::string& key = "") {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(key)) continue;
    char* end = nullptr;
    const double value = std::strtod(line.c_str() + key.size(), &end);
    if (end != line.c_str() + key.size()) return value;
  }
  return std::nullopt;
}

/// The least room in a control group and its ancestors. The file cache can be reclaimed.
double room_in_groups(const std::filesystem::path& root, std::filesystem::path group,
                      const char* limit_file, const char* used_key) {
  double room = unlimited;
  for (group = group.relative_path();; group = group.parent_path()) {
    if (const auto limit = number_in(root / group / limit_file)) {
      room = std::min(room, *limit - number_in(root / group / "memory.stat", used_key).value_or(0));
    }
    if (group.empty()) return room;
  }
}

double control_group_room() {
  double room = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.find(':', line.find(':') + 1) + 1);
    if (line.starts_with("0::")) {
      room = std::min(room, room_in_groups("/sys/fs/cgroup", group, "memory.max", "anon "));
    } else if (line.find(":memory:") != std::string::npos) {
      room = std::min(room, room_in_groups("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes",
                                           "total_rss "));
    }
  }
  return room;
}

double room_under_limit(decltype(RLIMIT_AS) resource, const char* used_key) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  const double used = 1024 * number_in("/proc/self/status", used_key).value_or(0);
  return static_cast<double>(limit.rlim_cur) - used;
}

}  // namespace

double available_memory() {
  const double free = 1024 * number_in("/proc/meminfo", "MemAvailable:").value_or(unlimited);
  return std::max(0.0, std::min({free, control_group_room(), room_under_limit(RLIMIT_AS, "VmSize:"),
                                 room_under_limit(RLIMIT_DATA, "VmData:")}));
}

double estimated_messages(const Program& program, Problem problem, const GraphEstimate& graph) {
  problem.mesh_axes = graph.mesh_axes;
  return program.messages ? program.messages(problem, graph.edges)
                          : static_cast<double>(problem.nodes()) * problem.dim;
}

double estimated_memory(const Program& program, const Problem& problem, const GraphEstimate& graph,
                        Tracing tracing) {
  // A footprint need not cope with cubes whose nodes cannot be numbered.
  if (problem.dim > max_simulated_dim) {
    Problem largest = problem;
    largest.dim = max_simulated_dim;
    return std::ldexp(estimated_memory(program, largest, graph, tracing),
                      problem.dim - largest.dim);
  }
  const auto nodes = static_cast<double>(problem.nodes());
  const double messages = estimated_messages(program, problem, graph);
  Problem described = problem;
  described.mesh_axes = graph.mesh_axes;
  const double running = sizeof(void*) * nodes +
                         bytes_a_message * std::min(most_messages_a_node * nodes, messages) +
                         traced_bytes.at(static_cast<std::size_t>(tracing)) * messages +
                         (program.footprint ? program.footprint(described, graph.edges) : 0);
  // Building the graph, running and checking come one after another. The graph stays: as lists, or
  // as a bit matrix.
  const double kept = std::min(8 * (graph.vertices + graph.edges), graph.bytes);
  return bytes_a_run +
         std::max(graph.bytes, kept + std::max(running, bytes_a_vertex * graph.vertices));
}

void require_memory(const Program& program, const Problem& problem, const GraphEstimate& graph,
                    double available, Tracing tracing, const std::string& predict_flags) {
  const double needed = estimated_memory(program, problem, graph, tracing);
  if (needed <= available) return;

  Problem smaller = problem;
  while (--smaller.dim >= 0 && estimated_memory(program, smaller, graph, tracing) > available) {
  }
  const bool has_size = problem.size > 0;
  std::string message =
      fmt::format("{}{} at --dim {} needs about {} of memory, and this computer has {} free.\n",
                  program.name, has_size ? fmt::format(" of size {}", problem.size) : "",
                  problem.dim, format_bytes(needed), format_bytes(available));
  message += smaller.dim >= 0
                 ? fmt::format("The largest dimension that fits is --dim {}.", smaller.dim)
                 : "No dimension fits; choose a smaller input.";
  if (estimated_memory(program, problem, graph) <= available) {
    message += "\nThe run itself would fit; it is the record of its messages that does not.";
  } else if (!has_size) {
    message += "\nFor a prediction, put {n} for a size in its arguments, and use `predict`.";
  } else {
    message += fmt::format("\nFor a prediction, run: cubesim predict {} --size {} --dim {}{}",
                           shell_word(program.name), problem.size, problem.dim, predict_flags);
  }
  throw InputError(message);
}

}  // namespace cubesim
