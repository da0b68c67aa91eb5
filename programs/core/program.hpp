// How a program describes itself to cubesim. Only `name`, `node`, `sequential` and `check` are
// required.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "../../sim/api/node.hpp"
#include "../../sim/api/submissions.hpp"
#include "../../sim/platform/costs.hpp"
#include "../graph/graph.hpp"

namespace cubesim {

/// An option, given on the command line as --NAME VALUE. It is a whole number, unless it is made
/// by `real` or `choice`.
struct Option {
  std::string name;
  std::string value_name;  ///< Shown in the help. Empty for a switch, which is 1 when given.
  std::string help;
  std::optional<std::int64_t> default_value;
  std::int64_t min = 0;
  std::int64_t max = std::numeric_limits<std::int32_t>::max();

  /// For the two kinds below.
  std::string default_text;
  std::vector<std::string> choices;
  double real_min = 0;
  double real_max = 0;

  /// A real number from `min` to `max`, read with Problem::real.
  static Option real(std::string name, std::string help, double default_value,
                     double min = std::numeric_limits<double>::lowest(),
                     double max = std::numeric_limits<double>::max());
  /// One of several names, read with Problem::choice. The first is the default.
  static Option choice(std::string name, std::string help, std::vector<std::string> choices);
};

using Options = std::map<std::string, std::int64_t>;
/// The real numbers and the choices, as text.
using TextOptions = std::map<std::string, std::string>;

/// One input on one cube. Every processor sees it, and reads only its own share of the input.
struct Problem {
  int dim = 0;
  std::int64_t size = 0;  ///< n: a graph's vertices, or whatever the program counts.
  std::uint64_t seed = 1;
  Options options;                          ///< Those given, and the defaults of the rest.
  std::shared_ptr<const GraphInput> input;  ///< For programs that take a graph.
  double beyond_size = 0;  ///< n, when `predict` asks for more than `size` can hold.
  TextOptions text_options;
  double density = 0;  ///< For cost formulas: the share of the pairs of vertices that are edges.
  /// The names of the program's options, so that a misspelt one gets a warning.
  std::optional<std::vector<std::string>> declared_options;
  int mesh_axes = 0;  ///< For `footprint`: of a generated mesh, or 1 for a path in order.

  /// For cost formulas: `size`, or a larger n than that can hold.
  double n() const { return beyond_size > 0 ? beyond_size : static_cast<double>(size); }
  std::int64_t nodes() const { return std::int64_t{1} << dim; }
  const Graph& graph() const { return input->graph; }
  std::int64_t option(const std::string& name, std::int64_t otherwise = 0) const;
  double real(const std::string& name) const;
  const std::string& choice(const std::string& name) const;
};

/// A figure that a program reports about its run, such as {"components", 3}.
struct Fact {
  std::string name;
  double value;
};

/// What a check found in a right answer.
struct Answer {
  std::vector<Fact> facts;
  std::vector<Vertex> labels;  ///< For --labels: the lowest vertex of each vertex's component.
  bool checked = true;         ///< False if there was nothing to compare the answer with.
};

/// What a cost formula gives. Times are seconds.
struct Prediction {
  double time = 0;
  double sequential_time = 0;
  double node_memory = 0;  ///< Bytes; 0 if unknown.
  Options chosen;  ///< The options that the formula picked as the fastest, if it had a choice.
};

/// The inputs that a cost formula holds for. Outside them, `predict` and `iso` do not use it.
struct CostRange {
  std::string inputs = "any input";              ///< In words that follow "it holds for".
  std::function<bool(const Problem&)> contains;  ///< Gets what the formula gets. If unset, all do.
};

/// Growth as p^power * log(p)^log_power.
struct Growth {
  double power = 1;
  double log_power = 0;
};

/// How the work, n^work_power * log(n)^work_log_power, must grow with p to keep the efficiency:
/// between two classes, which may be the same. An infinite `upper` power means no upper bound.
struct Isoefficiency {
  double work_power = 1;
  Growth lower;
  Growth upper;
  double work_log_power = 0;
};

namespace detail {
struct Launcher;
}

struct Program {
  std::string name;
  std::string summary;
  std::vector<Option> options;

  /// Whether the input is a graph (--graph, --generate) or just a size (--size).
  bool takes_graph = false;
  std::int64_t default_size = 256;
  /// An option that is the size under another name, as "words" is for reduce.
  std::string size_option;
  /// The sizes of a table when none are given; if empty, the grid of Woo and Sahni.
  std::vector<std::int64_t> table_sizes;

  /// Throws InputError, with the valid range, for options or sizes that do not suit the cube.
  std::function<void(const Problem&)> validate;
  /// Settings to try for options that were not given. The fastest is the one reported.
  std::function<std::vector<Options>(const Problem&)> candidates;

  /// What runs on every node, and on the host.
  std::function<void(Node&, const Problem&)> node;
  std::function<void(Node&, const Problem&)> host;

  /// Solves the problem the ordinary way on one processor, and charges that work.
  std::function<void(Meter&, const Problem&)> sequential;
  /// Compares what was submitted with an independent answer, and throws WrongAnswer if they differ.
  std::function<Answer(const Problem&, const Submissions&)> check;

  /// The cost formula, for `predict` and `iso`. It gets no graph, and `dim` may be up to 62.
  std::function<Prediction(const Costs&, const Problem&)> cost;
  std::optional<Isoefficiency> isoefficiency;

  /// The bytes of input that a node starts with, for --load.
  std::function<std::uint64_t(const Problem&, NodeId)> input_bytes;
  /// The node that starts with a cell of the size-by-size input matrix, for `draw partition`.
  std::function<std::optional<NodeId>(const Problem&, std::int64_t row, std::int64_t column)> owner;
  /// The bytes that all nodes together hold at once on the simulating computer, so that a run that
  /// cannot fit is refused at once. It gets no graph, but its expected number of edges.
  std::function<double(const Problem&, double edges)> footprint;

  /// The graph that suits it when none is named, as --generate takes it but without a size.
  std::string default_generator;
  /// Its data grows as n^memory_power, for weak scaling; 0 if unknown.
  double memory_power = 0;
  /// It measures messages alone, so no warning says that it charges too little.
  bool only_communicates = false;
  /// About how many messages a run sends, for the memory of its trace. If unset, p d.
  std::function<double(const Problem&, double edges)> messages;
  /// Set by cubesim itself, for an MPI program.
  std::shared_ptr<const detail::Launcher> launcher;
  /// If unset, `predict` gives the formula's figures for any input, with a warning if they fail
  /// its check.
  std::optional<CostRange> cost_range;
};

/// Makes a program known to every command. Call it before cubesim::main.
void add_program(Program program);

}  // namespace cubesim
