// squares: searching and merging at the same time, in groups of K nodes.
//
// Partition: see squares_layout.hpp.
// Messages:  a searcher sends, square by square, the edges that survive its own union-find. In a
//            pair the even node does so first, but keeps its last Q squares, and then the two swap
//            roles. In a larger group the first node only merges. Each group's first node passes
//            its result to the group before, and node 0 sends the labels to the host.
// Cost:      the first group's search, or else the chain of p/K merges, which overlap.
// Source:    Woo and Sahni, section 6.

#include <fmt/format.h>

#include <bit>
#include <limits>

#include "programs/components/matrix/cost.hpp"
#include "programs/components/matrix/edge_stream.hpp"
#include "programs/components/matrix/matrix_program.hpp"
#include "programs/components/matrix/squares_layout.hpp"

namespace cubesim::matrix {
namespace {

class SquaresNode {
 public:
  SquaresNode(Node& node, const Problem& problem)
      : node_(node),
        layout_(problem),
        share_(layout_.share(node.id())),
        first_kept_(problem.nodes() - problem.option("keep", problem.nodes())),
        structure_(node, problem.graph(), share_) {}

  void run() {
    const NodeId size = layout_.group_size();
    const NodeId first = node_.id() - node_.id() % size;
    if (node_.id() != first) {
      size == 2 ? play_odd(share_.front()) : play_searcher(first);
      return;
    }
    if (size <= 2) play_even(share_.front());

    node_.phase("merge");
    const bool has_next_group = first + size < node_.nodes();
    merge_streams(node_, structure_, any_node, size - 1 + (has_next_group ? 1 : 0));
    if (first == 0) {
      send_labels(node_, structure_);
    } else {
      EdgeStream(node_, structure_, first - size).close();
    }
  }

 private:
  void play_even(const Region& row) {
    const Vertex kept_from = std::max(row.columns.begin, layout_.band(first_kept_).begin);
    if (node_.id() < first_kept_ && node_.nodes() > 1) {
      EdgeStream to_odd(node_, structure_, node_.id() + 1);
      send_squares(row.within({0, kept_from}), to_odd);
      to_odd.close();
      add(row.within({kept_from, row.columns.end}));
    } else {
      add(row);
    }
  }

  void play_odd(const Region& row) {
    const NodeId even = node_.id() - 1;
    EdgeStream to_even(node_, structure_, even);
    if (even < first_kept_) {
      const std::vector<Edge> diagonal = structure_.search_apart(row.within(row.rows));
      node_.phase("merge");
      merge_streams(node_, structure_, even);
      to_even.skip();
      structure_.merge(diagonal);
    } else {
      add(row.within(row.rows));
    }
    send_squares(row.within({row.rows.end, row.columns.end}), to_even);
    to_even.close();
  }

  void play_searcher(NodeId merger) {
    EdgeStream to_merger(node_, structure_, merger);
    for (const Region& row : share_) send_squares(row, to_merger);
    to_merger.close();
  }

  /// Works through a row of squares. The edges of one leave as the next begins, so that those of
  /// the last can end the stream.
  void send_squares(const Region& row, EdgeStream& stream) {
    if (row.rows.empty()) return;
    for (Vertex begin = row.columns.begin; begin < row.columns.end;) {
      stream.flush();
      const VertexRange square = layout_.band_with(begin);
      add(row.within(square));
      begin = square.end;
    }
  }

  /// Searches a region, and keeps the edges that close no cycle with those before.
  void add(const Region& region) {
    node_.phase("forest");
    if (structure_.edges().empty()) {
      structure_.search(region);
      return;
    }
    const std::vector<Edge> forest = structure_.search_apart(region);
    node_.phase("merge");
    structure_.merge(forest);
  }

  Node& node_;
  SquaresLayout layout_;
  Share share_;
  std::int64_t first_kept_;  ///< The first column of squares that an even node keeps.
  SpanningStructure structure_;
};

void check_group_and_keep(const Problem& problem) {
  const std::int64_t p = problem.nodes();
  const std::int64_t least = std::min<std::int64_t>(2, p);
  const std::int64_t group = problem.option("group", least);
  if (group < least || group > p || !std::has_single_bit(static_cast<std::uint64_t>(group))) {
    throw InputError(
        fmt::format("--group {} does not suit --dim {}; give a power of two from {} to {}", group,
                    problem.dim, least, p));
  }
  const std::int64_t keep = problem.option("keep", p);
  if (keep < 0 || keep > p) {
    throw InputError(
        fmt::format("--keep {} does not suit --dim {}; give 0 to {}", keep, problem.dim, p));
  }
}

std::vector<Options> group_sizes(const Problem& problem) {
  std::vector<Options> sizes;
  if (problem.options.contains("group")) return sizes;
  for (std::int64_t size = 2; size <= problem.nodes(); size *= 2) {
    sizes.push_back({{"group", size}});
  }
  return sizes;
}

}  // namespace

Program squares() {
  // The ranges depend on the cube, so check_group_and_keep has them.
  using Any = std::numeric_limits<std::int64_t>;
  Program program =
      matrix_program("squares", "connected components: groups that merge while they search");
  program.options = {{"group",
                      "K",
                      "nodes in a group, a power of two; by default the fastest",
                      {},
                      Any::lowest(),
                      Any::max()},
                     {"keep",
                      "Q",
                      "in pairs, the last squares that the even node keeps; by default p",
                      {},
                      Any::lowest(),
                      Any::max()}};
  program.validate = check_group_and_keep;
  program.candidates = group_sizes;
  program.node = [](Node& node, const Problem& problem) {
    node.phase("forest");
    SquaresNode(node, problem).run();
  };
  // A message for each square with an edge. They wait for their mergers nearly all at once.
  program.messages = [](const Problem& problem, double edges) {
    const auto nodes = static_cast<double>(problem.nodes());
    const double bands = std::min(nodes, problem.n());
    return nodes + std::min(bands * bands / 2, edges);
  };
  program.footprint = [forests = program.footprint, messages = program.messages](
                          const Problem& problem, double edges) {
    constexpr double bytes_a_message = 300;
    return forests(problem, edges) + bytes_a_message * messages(problem, edges);
  };
  program.input_bytes = [](const Problem& problem, NodeId node) {
    return share_bytes(SquaresLayout(problem).share(node));
  };
  program.owner = [](const Problem& problem, std::int64_t row, std::int64_t column) {
    return SquaresLayout(problem).owner(row, column);
  };
  squares_analysis().attach_to(program);
  return program;
}

}  // namespace cubesim::matrix
