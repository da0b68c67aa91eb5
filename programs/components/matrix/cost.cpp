// The formulas of the programs that merge in dimension order, and of those whose host merges.
#include "programs/components/matrix/cost.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "programs/components/matrix/cost_terms.hpp"

namespace cubesim::matrix {
namespace {

/// The critical path through the merges. The subcubes of one dimension have few distinct shapes,
/// and each is worked out once.
template <class Shape>
class MergeTree {
 public:
  MergeTree(const CostTerms& terms, int dim, double packet)
      : terms_(terms), packet_(packet), known_(dim + 1) {}

  /// The last so many of a stream's full packets, which cannot leave before a time.
  struct Burst {
    double time = 0;
    double packets = 0;
  };

  /// How far the lowest node of a subcube has got when it holds the subcube's merged structure.
  struct Merged {
    Shape shape;
    double edges;
    double time;
    double link_free = 0;  ///< When its full packets will have crossed the link to its parent.
    /// Those that its last merge filled, and those that the last message of that merge did.
    std::array<Burst, 2> bursts{};
  };

  /// Node 0 has no parent, so it packs nothing.
  Merged merged(const Shape& shape, int dim, bool is_root) {
    for (const Merged& known : known_[dim]) {
      if (!is_root && known.shape == shape) return known;
    }
    const double packet = is_root ? 0 : packet_;
    const Extent extent = shape.extent(terms_.density);
    Merged before{shape, 0, terms_.clearing(terms_.n)};
    if (dim > 0) before = merged(shape.half(0), dim - 1, is_root);
    const double onward =
        terms_.streaming(extent.edges, packet) - terms_.streaming(before.edges, packet);
    const double new_packets =
        Packets(extent.edges, packet).full - Packets(before.edges, packet).full;

    const double on_link = new_packets * (terms_.transit(packet) - terms_.transit(0));
    Merged result{shape, extent.edges, 0, std::max(before.link_free, before.time) + on_link};
    if (dim == 0) {
      result.time = before.time + terms_.searching(extent) + onward;
    } else {
      const Merged sender = merged(shape.half(1), dim - 1, false);
      const double merging = terms_.merging(sender.edges, extent.edges - before.edges);
      result.time = end_of_merge(before.time, sender, merging + onward);
      const double last_joins = (extent.edges - before.edges) * part_of(sender, 0);
      const double last_packets =
          Packets(extent.edges, packet).full - Packets(extent.edges - last_joins, packet).full;
      result.bursts = {
          Burst{before.time, new_packets},
          Burst{result.time - (last_packets - 1) * terms_.sending(packet), last_packets}};
    }
    if (!is_root) known_[dim].push_back(result);
    return result;
  }

 private:
  /// The part of a sender's edges that is in its last message and the packets just before it.
  double part_of(const Merged& sender, double packets) const {
    const Packets stream(sender.edges, packet_);
    return stream.full == 0 ? 1 : (stream.rest + packets * packet_) / sender.edges;
  }

  /// The receiver never waits, or last waits for a burst of packets or for the last message.
  double end_of_merge(double start, const Merged& sender, double work) const {
    const Packets stream(sender.edges, packet_);
    const auto finish_from = [&](double time, double packets) {
      return time + packets * terms_.receiving(packet_) + terms_.receiving(stream.rest) +
             part_of(sender, packets) * work;
    };
    const double last_leaves =
        std::max(sender.time + terms_.sending(stream.rest), sender.link_free);
    double end = std::max(finish_from(start, stream.full),
                          finish_from(last_leaves + terms_.transit(stream.rest), 0));
    for (const auto& [time, packets] : sender.bursts) {
      if (packets > 0) end = std::max(end, finish_from(time + terms_.transit(packet_), packets));
    }
    return end;
  }

  const CostTerms& terms_;
  double packet_;
  std::vector<std::vector<Merged>> known_;
};

/// Node 0's, with its largest message: a packet, a whole structure or the labels.
template <class Shape>
double root_memory(const CostTerms& terms, int dim, double packet) {
  Shape own{terms.n};
  const double edges = own.extent(terms.density).edges;
  double largest = 0;
  for (int cut = 0; cut < dim; ++cut, own = own.half(0)) {
    largest = std::max(largest, own.half(1).extent(terms.density).edges);
  }
  if (packet > 0) largest = std::min(largest, packet);
  return terms.memory(own.extent(terms.density).cells, edges,
                      std::max(edge_bytes(largest), terms.label_bytes()));
}

template <class Shape>
Prediction tree_cost(const Costs& costs, const Problem& problem) {
  const CostTerms terms(costs, problem);
  const auto packet = static_cast<double>(problem.option("packet"));
  MergeTree<Shape> tree(terms, problem.dim, packet);
  return {.time = terms.with_labels_sent(tree.merged(Shape{terms.n}, problem.dim, true).time),
          .sequential_time = terms.sequential_time(),
          .node_memory = root_memory<Shape>(terms, problem.dim, packet)};
}

/// Nodes that hold blocks of one kind, and stream their forests to the host.
struct Senders {
  double nodes;
  double rows;
  double columns;
  bool diagonal;
  bool offset;
};

/// The host's work on the streams of `senders`. A search finds its edges in two bursts. Its first
/// row reaches most columns. The rest wait for a second row, which is queued behind those columns,
/// or on the diagonal somewhere among them.
void add_streams(std::vector<Arrival>& arrivals, const CostTerms& terms, const Senders& senders,
                 double packet) {
  const Costs& costs = terms.costs;
  // The slower of the host's link and its processor sets the pace, and the other adds a delay.
  const auto add = [&](double from, double to, double messages, double edges) {
    const double bytes = edge_bytes(edges);
    const double joining = costs.host_receive_time(bytes) + edges * costs.host_price(merge_edge);
    const double cycling = joining + edges * costs.host_price(cycle_edge);
    const auto network = [&](double size) {
      return costs.message_to_host(size) - costs.send_time(size) - costs.host_receive_time(size);
    };
    const double link = (network(bytes) - network(0)) / costs.host_channels();
    const double pace = std::max(link, joining);
    const double surcharge = std::max(link, cycling) - pace;
    const double delay = terms.clearing(terms.n) + network(bytes) + cycling - pace - surcharge;
    const double all = senders.nodes * messages;
    if (all > 0)
      arrivals.push_back({from + delay, to + delay, all * pace, all * edges, all * surcharge});
  };

  const Extent extent = block_extent(senders.rows, senders.columns, senders.diagonal, terms.density)
                            .with_offset(senders.offset);
  const Packets stream(extent.edges, packet);
  const double neighbours = terms.density * senders.columns;
  const double early = std::min(
      stream.full, std::floor((neighbours + (senders.diagonal ? 0 : senders.rows)) / packet));
  const auto sent = [&](double packets) {
    const double probes = std::min(senders.columns, packets * packet / terms.density);
    return terms.searching({probes, 0, 0, 0, false, senders.offset}) +
           terms.streaming(packets * packet, packet);
  };
  const double queued =
      terms.searching({0, neighbours * senders.rows, neighbours, 0, false, senders.offset});
  add(sent(1), sent(early), early, packet);
  add(sent(early + 1) + (senders.diagonal ? 0 : queued), sent(stream.full) + queued,
      stream.full - early, packet);
  const double closed =
      terms.searching(extent) + terms.streaming(extent.edges, packet) + terms.sending(stream.rest);
  add(closed, closed, 1, stream.rest);
}

/// For a matrix that is cut into 2^row_cuts by 2^(d - row_cuts) blocks, one a row on the diagonal.
Prediction host_cost(const Costs& costs, const Problem& problem, int row_cuts, bool offset) {
  const CostTerms terms(costs, problem);
  // With fewer rows than nodes, only so many nodes hold any.
  const double down = std::min(terms.n, std::ldexp(1, row_cuts));
  const double across = std::min(terms.n, std::ldexp(1, problem.dim - row_cuts));
  const double rows = terms.n / down;
  const double columns = terms.n / across;
  const double idle = std::ldexp(1, problem.dim) - down * across;
  const double taller = rows - std::floor(rows);  // The part of the blocks that have one more row.
  const Extent largest =
      block_extent(std::ceil(rows), std::ceil(columns), across == 1, terms.density);

  const auto with_packet = [&](double packet) {
    std::vector<Arrival> arrivals{{0, 0, terms.n * costs.host_price(clear_entry)},
                                  {0, 0, idle * costs.host_receive_time(0)}};
    for (const bool diagonal : {true, false}) {
      const double nodes = down * (diagonal ? 1 : across - 1);
      for (const Senders& senders :
           {Senders{nodes * (1 - taller), std::floor(rows), columns, diagonal, offset},
            Senders{nodes * taller, std::ceil(rows), columns, diagonal, offset}}) {
        if (senders.nodes > 0) add_streams(arrivals, terms, senders, packet);
      }
    }
    return Prediction{.time = finish_time(arrivals, terms.whole().edges) +
                              terms.n * costs.host_price(label_vertex),
                      .sequential_time = terms.sequential_time(),
                      .node_memory = terms.memory(largest.cells, largest.edges,
                                                  edge_bytes(Packets(largest.edges, packet).rest))};
  };
  if (problem.options.contains("packet")) {
    return with_packet(static_cast<double>(problem.option("packet")));
  }

  // The program's own candidates: the power of two that holds a whole forest, and its halves.
  constexpr int candidates = 7;
  const double touched = std::min(terms.n, std::ceil(rows) + std::ceil(columns));
  double packet = std::exp2(std::ceil(std::log2(touched)));
  Prediction best{.time = std::numeric_limits<double>::infinity()};
  for (int tried = 0; tried < candidates && packet >= 1; ++tried, packet /= 2) {
    const Prediction prediction = with_packet(packet);
    if (prediction.time >= best.time) continue;
    best = prediction;
    if (packet < 0x1p63) best.chosen = {{"packet", static_cast<std::int64_t>(packet)}};
  }
  return best;
}

Prediction host_stripes_cost(const Costs& costs, const Problem& problem) {
  return host_cost(costs, problem, problem.dim, false);
}

Prediction host_rectangles_cost(const Costs& costs, const Problem& problem) {
  return host_cost(costs, problem, (problem.dim + 1) / 2, true);
}

}  // namespace

CostRange dense_graphs() {
  return {"a random graph with a density of at least 0.5 or a mean degree of at least 32",
          [](const Problem& problem) {
            return problem.density >= 0.5 || problem.density * problem.n() >= 32;
          }};
}

Analysis stripes_analysis() { return {tree_cost<StripeShape>, {2, 2}}; }
Analysis rectangles_analysis() { return {tree_cost<RectangleShape>, {2, 0}, {2, 2}}; }
Analysis triangle_analysis() { return {tree_cost<TriangleRunShape>, {2, 2}}; }
Analysis blocks_analysis() { return {tree_cost<BlockShape>, {2, 0}}; }
Analysis host_stripes_analysis() { return {host_stripes_cost, {4, 0}}; }
Analysis host_rectangles_analysis() { return {host_rectangles_cost, {3, 0}}; }

}  // namespace cubesim::matrix
