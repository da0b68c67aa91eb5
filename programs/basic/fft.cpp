// fft: the discrete Fourier transform of n complex numbers, by the binary-exchange algorithm.
//
// Partition: m = n / p consecutive points a node. The result is left in bit-reversed order.
// Messages:  in each of the first d of the log n stages, every node swaps all its points with a
//            neighbour. The other stages pair points within a node.
// Cost:      m log n update_point + d (startup + 4 m per_word), as a point is 16 bytes.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>
#include <string>
#include <vector>

#include "programs/basic/programs.hpp"
#include "sim/base/random.hpp"

namespace cubesim::basic {
namespace {

using Point = std::complex<double>;
using Points = std::vector<Point>;

const Operation update_point{"update_point", 40, "one point's half of a butterfly, in an FFT"};

Points input_points(const Problem& problem, std::int64_t first, std::int64_t count) {
  Points points(count);
  for (Point& point : points) {
    Random random(problem.seed, first++);
    point = Point{random.unit() - 0.5, random.unit() - 0.5};
  }
  return points;
}

/// e^(-2 pi i k / n).
Point twiddle(std::int64_t k, std::int64_t n) {
  return std::polar(1.0, -2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(n));
}

/// One stage, which pairs points that are `span` apart. `partners` is the block with their other
/// halves: the same points, or the neighbour's.
Points butterflies(Meter& meter, const Points& points, const Points& partners, std::int64_t first,
                   std::int64_t span) {
  Points next(points.size());
  for (std::int64_t i = 0; i < std::ssize(points); ++i) {
    const Point partner = partners[(i ^ span) % std::ssize(points)];
    next[i] = ((first + i) & span) == 0
                  ? points[i] + partner
                  : (partner - points[i]) * twiddle((first + i) % span, 2 * span);
  }
  meter.charge(update_point, static_cast<double>(points.size()));
  return next;
}

Points local_stages(Meter& meter, Points points) {
  for (std::int64_t span = std::ssize(points) / 2; span >= 1; span /= 2) {
    points = butterflies(meter, points, points, 0, span);
  }
  return points;
}

void transform_points(Node& node, const Problem& problem) {
  const std::int64_t m = problem.size / problem.nodes();
  Points points = input_points(problem, node.id() * m, m);
  node.allocate(2 * m * sizeof(Point));

  node.phase("exchange");
  for (int dimension = node.dim() - 1; dimension >= 0; --dimension) {
    node.send(node.neighbour(dimension), points);
    points = butterflies(node, points, node.receive<Points>(node.neighbour(dimension)),
                         node.id() * m, m << dimension);
  }
  node.phase("local");
  node.submit(local_stages(node, points));
}

/// By another algorithm: the transforms of the even and of the odd points, joined.
Points recursive_transform(const Points& points) {
  const std::int64_t half = std::ssize(points) / 2;
  if (half == 0) return points;
  Points even(half);
  Points odd(half);
  for (std::int64_t i = 0; i < 2 * half; ++i) (i % 2 == 0 ? even : odd)[i / 2] = points[i];
  even = recursive_transform(even);
  odd = recursive_transform(odd);
  Points joined(2 * half);
  for (std::int64_t k = 0; k < half; ++k) {
    const Point turned = odd[k] * twiddle(k, 2 * half);
    joined[k] = even[k] + turned;
    joined[k + half] = even[k] - turned;
  }
  return joined;
}

Answer check_transform(const Problem& problem, const Submissions& submissions) {
  const Points expected = recursive_transform(input_points(problem, 0, problem.size));
  // A result is about sqrt(n), and each of at most 31 stages rounds it by a few parts in 10^16.
  const double tolerance = 1e-12 * std::sqrt(problem.n());
  const std::int64_t m = problem.size / problem.nodes();
  for (NodeId node = 0; node < problem.nodes(); ++node) {
    const auto points = submissions.from<Points>(node);
    for (std::int64_t i = 0; i < m; ++i) {
      std::int64_t reversed = 0;
      for (std::int64_t bit = 1; bit < problem.size; bit *= 2) {
        reversed = 2 * reversed + (((node * m + i) & bit) != 0 ? 1 : 0);
      }
      if (std::ssize(points) != m || !(std::abs(points[i] - expected[reversed]) <= tolerance)) {
        throw WrongAnswer("node " + std::to_string(node) + " lacks its share of the transform");
      }
    }
  }
  return {};
}

void require_power_of_two(const Problem& problem) {
  int exponent = 0;
  if (std::frexp(problem.n(), &exponent) != 0.5 || exponent <= problem.dim) {
    throw InputError("fft needs a --size that is a power of two, and at least the " +
                     std::to_string(problem.nodes()) + " nodes");
  }
}

Prediction fft_cost(const Costs& costs, const Problem& problem) {
  const double m = std::ldexp(problem.n(), -problem.dim);
  const double a_point = std::log2(problem.n()) * costs.price(update_point);
  return {.time = m * a_point + problem.dim * costs.message(m * sizeof(Point), 1),
          .sequential_time = problem.n() * a_point,
          .node_memory = (problem.dim == 0 ? 2 : 3) * m * sizeof(Point)};
}

}  // namespace

Program fft() {
  return {
      .name = "fft",
      .summary = "the Fourier transform of --size points, by binary exchange",
      .default_size = 1024,
      .table_sizes = {256, 1024, 4096, 16384},
      .validate = require_power_of_two,
      .node = transform_points,
      .sequential =
          [](Meter& meter, const Problem& problem) {
            local_stages(meter, input_points(problem, 0, problem.size));
          },
      .check = check_transform,
      .cost = fft_cost,
      .isoefficiency = Isoefficiency{.lower = {1, 1}, .upper = {1, 1}, .work_log_power = 1},
      .input_bytes = [](const Problem& problem,
                        NodeId) { return problem.size / problem.nodes() * sizeof(Point); },
      .footprint = [](const Problem& problem, double) { return 5 * sizeof(Point) * problem.n(); },
      .memory_power = 1,
      .cost_range = CostRange{}};
}

}  // namespace cubesim::basic
