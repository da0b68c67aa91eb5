#include "programs/components/matrix/matrix_program.hpp"

#include "programs/components/checker.hpp"
#include "programs/components/crossing.hpp"
#include "programs/components/matrix/operations.hpp"

namespace cubesim::matrix {
namespace {

void receive_labels(Node& host, const Problem& /*problem*/) {
  host.wait(0);
  host.phase("label");
  host.submit(host.receive<std::vector<Vertex>>(0));
}

/// The one-processor search scans each row of the whole matrix once, and reports every label.
void search_whole_matrix(Meter& meter, const Problem& problem) {
  const VertexRange all{0, problem.graph().vertices()};
  std::vector<Edge> forest;
  meter.charge(clear_entry, all.size());
  grow_forest(meter, problem.graph(), {all, all}, forest);
  meter.charge(label_vertex, all.size());
}

Answer check_host_labels(const Problem& problem, const Submissions& submissions) {
  return check_components(*problem.input, submissions.from<std::vector<Vertex>>(host_id));
}

/// The most edges that the nodes' forests can have.
struct ForestBound {
  double each = 0;  ///< Of a node that holds any cells.
  double all = 0;
};

ForestBound forest_bound(Partition partition, std::int64_t size, int dim) {
  constexpr std::int64_t samples = 64;
  const std::int64_t nodes = std::int64_t{1} << dim;
  double sum = 0;
  std::int64_t filled = 0;
  for (std::int64_t i = 0; i < samples; ++i) {
    const auto node = static_cast<NodeId>((nodes * i / samples + i * i / 2 + i / 3) % nodes);
    double vertices = 0;
    for (const Region& region : partition(size, dim, node)) {
      if (region.rows.empty() || region.columns.empty()) continue;
      vertices += static_cast<double>(region.rows.size()) + region.columns.size();
    }
    sum += std::min(vertices, static_cast<double>(size));
    filled += vertices > 0 ? 1 : 0;
  }
  // Where most nodes hold nothing, a smaller cube has the same forests and is easier to sample.
  if (dim > 0 && 3 * filled < samples) return forest_bound(partition, size, dim - 1);
  return {sum / static_cast<double>(std::max<std::int64_t>(filled, 1)),
          sum / samples * static_cast<double>(nodes)};
}

/// Every node's forest exists at once: in a growing list, in a message, or in a union-find table.
/// That table is an array for a large forest, and a looser hash table for a small one.
double forests_footprint(Partition partition, const Problem& problem, double edges) {
  const ForestBound bound = forest_bound(partition, problem.size, problem.dim);
  const double bytes_a_dense_edge = 4 * bound.each >= problem.n() ? 8 : 18;
  // The whole matrix has an edge between two nodes twice. The more nodes, the longer it takes
  // such forests to meet and shrink.
  const bool is_whole = !partition(problem.size, 0, 0).front().upper;
  const double bytes_a_sparse_edge =
      26 + (is_whole ? 5 * problem.dim * crossing_fraction(problem, MeshCut::ranges) : 0);
  return std::min(bytes_a_dense_edge * bound.all, bytes_a_sparse_edge * edges);
}

double full_packets(const Problem& problem, double edges) {
  const std::int64_t packet = problem.options.contains("packet") ? problem.option("packet") : 0;
  return packet > 0 ? edges / static_cast<double>(packet) : 0;
}

}  // namespace

Program matrix_program(std::string name, std::string summary) {
  return {.name = std::move(name),
          .summary = std::move(summary),
          .takes_graph = true,
          .host = receive_labels,
          .sequential = search_whole_matrix,
          .check = check_host_labels,
          .footprint =
              [](const Problem& problem, double edges) {
                return forests_footprint(triangle_partition, problem, edges);
              },
          .memory_power = 2};
}

Program matrix_program(std::string name, std::string summary, Partition partition) {
  Program program = matrix_program(std::move(name), std::move(summary));
  program.input_bytes = [=](const Problem& problem, NodeId node) {
    return share_bytes(partition(problem.size, problem.dim, node));
  };
  program.owner = [=](const Problem& problem, std::int64_t row, std::int64_t column) {
    return owner_in(partition, problem.size, problem.dim, row, column);
  };
  program.footprint = [=](const Problem& problem, double edges) {
    const double found = found_edges(partition, problem, edges);
    const bool streams = full_packets(problem, found) >= static_cast<double>(problem.nodes());
    return forests_footprint(partition, problem, edges) +
           (streams ? packets_footprint(problem, found) : 0);
  };
  program.messages = [=](const Problem& problem, double edges) {
    return static_cast<double>(problem.nodes()) +
           full_packets(problem, found_edges(partition, problem, edges));
  };
  return program;
}

double found_edges(Partition partition, const Problem& problem, double edges) {
  const double copies = partition(problem.size, 0, 0).front().upper ? 1 : 2;
  return std::min(forest_bound(partition, problem.size, problem.dim).all, copies * edges);
}

double packets_footprint(const Problem& problem, double edges) {
  constexpr double bytes_a_packet = 430;
  return sizeof(Edge) * edges + bytes_a_packet * full_packets(problem, edges);
}

void send_labels(Node& node, SpanningStructure& structure) {
  node.phase("label");
  node.send(host_id, structure.labels());
}

Share my_share(const Node& node, const Problem& problem, Partition partition) {
  return partition(problem.graph().vertices(), node.dim(), node.id());
}

}  // namespace cubesim::matrix
