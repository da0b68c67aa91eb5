// host-stripes and host-rectangles: the nodes search, and the host does all the merging.
//
// Partition: that of stripes or rectangles.
// Messages:  each node streams its forest to the host in packets, as it finds the edges. No node
//            sends to a node.
// Cost:      the longer of one search and the host's merging of p forests, which overlap.
// Source:    Woo and Sahni, section 7.

#include <bit>

#include "programs/components/matrix/cost.hpp"
#include "programs/components/matrix/edge_stream.hpp"
#include "programs/components/matrix/matrix_program.hpp"

namespace cubesim::matrix {
namespace {

void stream_forest(Node& node, const Problem& problem, Partition partition) {
  const Share share = my_share(node, problem, partition);
  node.phase("forest");
  SpanningStructure structure(node, problem.graph(), share);
  EdgeStream to_host(node, structure, host_id, problem.option("packet"));
  to_host.search(share);
  to_host.close();
}

void merge_all_forests(Node& host, const Problem& problem) {
  host.phase("merge");
  SpanningStructure structure(host, problem.graph(), {});
  merge_streams(host, structure, any_node, host.nodes());
  host.phase("label");
  host.submit(structure.labels());
}

/// From a whole forest in one packet down to a 64th of it, by halves.
std::vector<Options> packet_sizes(const Problem& problem, Partition partition) {
  if (problem.options.contains("packet")) return {};
  const Region last = partition(problem.size, problem.dim, problem.nodes() - 1).front();
  const std::uint64_t whole = std::bit_ceil(
      std::min<std::uint64_t>(problem.size, std::uint64_t{last.rows.size()} + last.columns.size()));
  std::vector<Options> sizes;
  for (auto size = static_cast<std::int64_t>(whole); size >= 1 && sizes.size() < 7; size /= 2) {
    sizes.push_back({{"packet", size}});
  }
  return sizes;
}

Program host_program(std::string name, std::string summary, Partition partition,
                     const Analysis& analysis) {
  Program program = matrix_program(std::move(name), std::move(summary), partition);
  program.options = {{.name = "packet",
                      .value_name = "EDGES",
                      .help = "edges in a packet; by default the fastest power of two",
                      .min = 1}};
  program.candidates = [=](const Problem& problem) { return packet_sizes(problem, partition); };
  program.node = [=](Node& node, const Problem& problem) {
    stream_forest(node, problem, partition);
  };
  program.host = merge_all_forests;
  // No node merges. Of the packets that are tried, the smallest need the most memory.
  program.footprint = [=](Problem problem, double edges) {
    const std::vector<Options> sizes = packet_sizes(problem, partition);
    if (!sizes.empty()) problem.options = sizes.back();
    return packets_footprint(problem, found_edges(partition, problem, edges)) + 16 * problem.n();
  };
  analysis.attach_to(program);
  return program;
}

}  // namespace

Program host_stripes() {
  return host_program("host-stripes", "connected components: stripes, with the host merging",
                      stripes_partition, host_stripes_analysis());
}

Program host_rectangles() {
  return host_program("host-rectangles", "connected components: rectangles, with the host merging",
                      rectangles_partition, host_rectangles_analysis());
}

}  // namespace cubesim::matrix
