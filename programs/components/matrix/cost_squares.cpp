// The formula of squares: searchers feed their group's merger, and the mergers form a chain.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "programs/components/matrix/cost.hpp"
#include "programs/components/matrix/cost_terms.hpp"

namespace cubesim::matrix {
namespace {

/// Neighbouring groups and searchers differ little. Where there are more than so many, that many
/// are worked out, evenly spaced, and each stands for those beside it.
constexpr std::uint64_t sampled_groups = 32;
constexpr double sampled_searchers = 15;

constexpr double never = std::numeric_limits<double>::infinity();

/// The squares that one node works through one by one.
struct SquareRun {
  double rows;       ///< Of the matrix, in each square.
  double squares;    ///< All of them.
  double diagonals;  ///< Those on the diagonal.
  double fresh;      ///< Those with vertices that are new to the receiver. They alone send edges.
  bool starts_on_diagonal = true;
  bool ragged = false;
};

class SquaresFormula {
 public:
  SquaresFormula(const CostTerms& terms, const Problem& problem, std::int64_t group)
      : terms_(terms),
        p_(std::ldexp(1, problem.dim)),
        side_(terms.n / p_),
        group_(static_cast<double>(group)),
        groups_(problem.nodes() / group),
        kept_(static_cast<double>(problem.option("keep", problem.nodes()))) {}

  /// Its time may be `never` in place of one above `to_beat`.
  Prediction prediction(double to_beat = never) const {
    const double cells = group_ <= 2 ? rows_of(0) * terms_.n
                                     : std::ceil(squares_of(p_) / (group_ - 1)) * side_ * side_;
    const double from_next = groups_ > 1 ? edge_bytes(edges_from(group_)) : 0;
    const double merger = terms_.memory(group_ <= 2 ? cells : 0, edges_from(0),
                                        std::max(from_next, terms_.label_bytes()));
    const double searched = std::min(edges_from(0), cells / side_ + side_);
    return {.time = terms_.with_labels_sent(end_of_chain(to_beat)),
            .sequential_time = terms_.sequential_time(),
            .node_memory = std::max(merger, terms_.memory(cells, searched, edge_bytes(2 * side_)))};
  }

 private:
  /// From the last group to the first, each merger also takes the structure of the one after it.
  double end_of_chain(double to_beat) const {
    if (arriving_from(own_work(0), 0).work > to_beat) return never;
    const std::uint64_t stride = std::max<std::uint64_t>(1, groups_ / sampled_groups);
    double end = finish_time(own_work(p_ - group_), joins_at(p_ - group_));
    for (std::uint64_t next = groups_ - 1; next > 0;) {
      if (end > to_beat) return never;
      // The groups that are passed over only merge and pass on, over two hops on average.
      const std::uint64_t index = (next - 1) / stride * stride;
      const auto passed = static_cast<double>(next - 1 - index);
      const double mean = edges_from((static_cast<double>(next) - (passed - 1) / 2) * group_);
      end += passed * (terms_.costs.message(edge_bytes(mean), 2) + terms_.merging(mean, 0));

      const double first = static_cast<double>(index) * group_;
      const double edges = edges_from(first + group_);
      end += terms_.sending(edges) + terms_.transit(edges, std::countr_zero(index + 1) + 1);
      std::vector<Arrival> arrivals = own_work(first);
      arrivals.push_back(messages(end, end, 1, edges));
      end = finish_time(arrivals, joins_at(first));
      next = index;
    }
    return end;
  }

  /// The even node of a pair has met every vertex in its own search.
  double joins_at(double first) const { return group_ <= 2 ? 0 : edges_from(first); }

  /// What the merger of the group that begins at node `first` gets from its own group.
  std::vector<Arrival> own_work(double first) const {
    const double length = std::max(group_, p_ - first);  // Of the group's first row, in squares.
    if (group_ <= 2) return pair_work(first, length);
    std::vector<Arrival> arrivals{{0, 0, cleared()}};
    const double searchers = group_ - 1;
    const double samples = std::min(searchers, sampled_searchers);
    const double mean = squares_of(length) / searchers;
    for (int sample = 0; sample < samples; ++sample) {
      const double searcher = std::floor((sample + 0.5) * searchers / samples);
      const double begin = std::ceil(searcher * mean);
      const double squares =
          std::clamp(std::ceil((searcher + 1) * mean) - begin, std::floor(mean), std::ceil(mean));
      const auto row_at = [&](double part) { return row_of(begin + part * squares, length); };
      const double row = std::floor(row_at(0));
      const bool on_diagonal = row == row_at(0);
      // It touches its first row's band and one more for each square, until none is left.
      const double fresh = std::min(squares, length - row - (on_diagonal ? 0 : 1));
      const double rows =
          (rows_of(first + std::floor(row_at(0.25))) + rows_of(first + std::floor(row_at(0.75)))) /
          2;
      const double diagonals =
          std::clamp(std::ceil(row_at(1)) - std::ceil(row_at(0)), 0.0, squares);
      add_stream(arrivals, {rows, squares, diagonals, fresh, on_diagonal, true},
                 searchers / samples);
    }
    return arrivals;
  }

  std::vector<Arrival> pair_work(double even, double length) const {
    const double rows = rows_of(even);
    const SquareRun odd{rows_of(even + 1), length - 1, 1, length - 1};
    if (group_ == 1 || kept_ >= length) {
      const Extent row = block_extent(rows, vertices_from(even), true, terms_.density);
      std::vector<Arrival> arrivals{{0, 0, cleared() + terms_.searching(row)}};
      if (group_ == 2) add_stream(arrivals, odd);
      return arrivals;
    }
    // The odd node first merges the squares that the even one does not keep. Of its own squares,
    // only those under the kept ones then have anything new, and they come last.
    const Extent diagonal = square(odd.rows, true);
    std::vector<Arrival> at_odd{{0, 0, cleared() + apart(diagonal, 2 * odd.rows)}};
    const double closed = add_stream(at_odd, {rows, length - kept_, 1, length - kept_});
    const double each = apart(square(odd.rows, false), odd.rows + side_);
    const double fresh = std::min(kept_, length - 2);
    const double resumed = finish_time(at_odd, terms_.n) + (length - 2 - fresh) * each;
    const double end = resumed + fresh * (each + fresh_extra(side_)) + terms_.transit(side_);
    const Extent kept = block_extent(rows, kept_ * side_, false, terms_.density);
    return {
        {0, 0,
         closed + (kept_ > 0 ? apart(kept.with_offset(), rows + kept_ * side_, kept_ * side_) : 0)},
        messages(std::min(resumed + each, end), end, std::max(0.0, fresh - 1), side_),
        messages(end, end, 1, fresh > 0 ? side_ : 0)};
  }

  /// Adds the messages of so many searchers that are alike, and returns when they have finished.
  double add_stream(std::vector<Arrival>& arrivals, const SquareRun& run,
                    double searchers = 1) const {
    // With fewer rows than nodes, only so many of the squares have any cells.
    const double filled = run.rows > 0 ? std::min(1.0, side_) : 0;
    const Extent plain = square(run.rows, false, run.ragged);
    const Extent diagonal = square(run.rows, true);
    const Extent& first = run.starts_on_diagonal ? diagonal : plain;
    const double each = filled * apart(plain, run.rows + side_);
    const double diagonals = std::max(0.0, run.diagonals - (run.starts_on_diagonal ? 1 : 0));
    const double new_edges = plain.vertices - run.rows;

    const double started = cleared() + terms_.searching(first) + terms_.sending(first.edges);
    const double more = std::max(0.0, run.fresh - 1);
    const bool ends_fresh = run.fresh == run.squares;
    const double closed =
        started + (run.squares - 1 - diagonals) * each + diagonals * apart(diagonal, 2 * run.rows) +
        filled * more * fresh_extra(new_edges) + (ends_fresh ? 0 : terms_.sending(0));

    const auto add = [&](double from, double to, double count, double edges) {
      const double transit = terms_.transit(edges);
      arrivals.push_back(messages(from + transit, to + transit, searchers * count, edges));
    };
    const double step = each + filled * fresh_extra(new_edges);
    const double between = ends_fresh ? more - 1 : more;
    add(started, started, 1, first.edges);
    if (between > 0) {
      add(started + step,
          std::min(started + (between + 1) * step, std::max(closed, started + step)),
          filled * between, new_edges);
    }
    if (run.squares > 1) add(closed, closed, 1, ends_fresh ? filled * new_edges : 0);
    return closed;
  }

  Extent square(double rows, bool diagonal, bool ragged = false) const {
    Extent extent =
        block_extent(rows, diagonal ? rows : std::max(1.0, side_), diagonal, terms_.density);
    extent.ragged = ragged;
    return extent.with_offset();
  }

  /// Searching a block with marks of its own, and merging its forest.
  double apart(const Extent& block, double marks, double joins = 0) const {
    return terms_.clearing(marks) + terms_.searching(block) + terms_.merging(block.edges, joins);
  }
  /// What it changes if so many of a square's edges join two trees, and so are sent.
  double fresh_extra(double edges) const {
    return terms_.sending(edges) + terms_.merging(edges, edges) - terms_.merging(edges, 0);
  }
  Arrival messages(double from, double to, double count, double edges) const {
    const double joining = terms_.merging(edges, edges);
    return {from, to, count * (terms_.receiving(edges) + joining), count * edges,
            count * (terms_.merging(edges, 0) - joining)};
  }
  double cleared() const { return terms_.clearing(terms_.n); }

  double rows_of(double band) const {
    return std::clamp(vertices_from(band) - vertices_from(band + 1), std::floor(side_),
                      std::ceil(side_));
  }
  double vertices_from(double band) const { return terms_.n - std::floor(band * side_); }
  double edges_from(double band) const {
    return block_extent(vertices_from(band), vertices_from(band), true, terms_.density).edges;
  }

  /// The squares of a group whose first row has `length`. Each further row has one fewer.
  double squares_of(double length) const { return group_ * (length - (group_ - 1) / 2); }
  /// The inverse: how many of the group's rows come before a square, with the fraction.
  static double row_of(double square, double length) {
    const double middle = length + 0.5;
    return 2 * square / (middle + std::sqrt(std::max(0.0, middle * middle - 2 * square)));
  }

  const CostTerms& terms_;
  double p_;
  double side_;  ///< Of a square: n/p.
  double group_;
  std::uint64_t groups_;
  double kept_;
};

Prediction squares_cost(const Costs& costs, const Problem& problem) {
  const CostTerms terms(costs, problem);
  if (problem.dim == 0 || problem.options.contains("group")) {
    return SquaresFormula(terms, problem, problem.option("group", 1)).prediction();
  }
  // A group of about sqrt(p) nodes is near the best, so most others can be given up early.
  const double to_beat =
      SquaresFormula(terms, problem, std::int64_t{1} << (problem.dim + 1) / 2).prediction().time;
  Prediction best{.time = never};
  for (int group_dim = 1; group_dim <= problem.dim; ++group_dim) {
    const std::int64_t group = std::int64_t{1} << group_dim;
    const Prediction prediction = SquaresFormula(terms, problem, group).prediction(to_beat);
    if (prediction.time >= best.time) continue;
    best = prediction;
    best.chosen = {{"group", group}};
  }
  return best;
}

}  // namespace

Analysis squares_analysis() {
  Analysis analysis{squares_cost, {3, 0}};
  // The formula takes every square to have cells, and most of their rows to have an edge.
  analysis.range.inputs += ", with n at least p and the degree at least p/2";
  analysis.range.contains = [dense = analysis.range.contains](const Problem& problem) {
    const double side = std::ldexp(problem.n(), -problem.dim);
    return dense(problem) && side >= 1 && problem.density * side >= 0.5;
  };
  return analysis;
}

}  // namespace cubesim::matrix
