// cannon: C = A B for n-by-n matrices of 4-byte integers, which wrap around.
//
// Partition: one block of each matrix a node, on a square mesh; blocks differ by at most
//            one row and one column. An odd dimension makes two such meshes, which take the upper
//            and the lower half of every block, and begin by joining their halves of B.
// Messages:  A is skewed along the rows and B along the columns; then both move one place a step.
// Cost:      n^3 / p multiply_add + 2 sqrt(p) (startup + n^2 / p per_word), so that the work n^3
//            must grow as p^1.5.

#include <cmath>
#include <numeric>
#include <set>

#include "programs/basic/programs.hpp"
#include "sim/api/collectives.hpp"
#include "sim/base/random.hpp"

namespace cubesim::basic {
namespace {

using Entry = std::uint32_t;
using Block = std::vector<Entry>;  ///< Row by row.
using Range = VertexRange;

const Operation multiply_add{"multiply_add", 20, "multiply two matrix entries, and add to a third"};

enum class Factor { a, b };

Block input_block(const Problem& problem, Factor factor, Range rows, Range columns) {
  Block block;
  block.reserve(std::size_t{rows.size()} * columns.size());
  for (std::uint64_t i = rows.begin; i < rows.end; ++i) {
    const std::uint64_t row = (2 * i + (factor == Factor::a ? 0 : 1)) * problem.size;
    for (std::uint64_t j = columns.begin; j < columns.end; ++j) {
      block.push_back(static_cast<Entry>(Random(problem.seed, row + j).next()));
    }
  }
  return block;
}

Range part_of(const Problem& problem, int index, int parts) {
  return share_of({0, static_cast<Vertex>(problem.size)}, index, parts);
}

/// The rows and columns of the blocks with which a node starts, and of its block of the product.
/// Places are numbered row by row, and the two meshes of an odd dimension take turns.
std::pair<Range, Range> block_at(const Problem& problem, int place) {
  const int side = 1 << (problem.dim / 2);
  const int meshes = 1 << (problem.dim % 2);
  return {part_of(problem, place / side, side * meshes), part_of(problem, place % side, side)};
}

/// A node's place on a hypercube. Another network lays the mesh out along its own links.
int place_on_hypercube(const Problem& problem, NodeId node) {
  const int side = 1 << (problem.dim / 2);
  const int meshes = 1 << (problem.dim % 2);
  return (gray_position(node / meshes / side) * meshes + node % meshes) * side +
         gray_position(node / meshes % side);
}

/// c += a b, where b and c have `width` columns.
void add_product(Meter& meter, Block& c, const Block& a, const Block& b, std::size_t width) {
  if (c.empty()) return;
  const std::size_t inner = b.size() / width;
  for (std::size_t i = 0; i < c.size() / width; ++i) {
    for (std::size_t k = 0; k < inner; ++k) {
      const Entry factor = a[i * inner + k];
      for (std::size_t j = 0; j < width; ++j) c[i * width + j] += factor * b[k * width + j];
    }
  }
  meter.charge(multiply_add, static_cast<double>(c.size() * inner));
}

void multiply_blocks(Node& node, const Problem& problem) {
  const NodeId odd_dimension = node.dim() % 2;
  const Mesh mesh(Subcube(node, node.nodes() - 1 - odd_dimension));
  const int row = (mesh.row() << odd_dimension) + (node.id() & odd_dimension);
  const int place = row * mesh.columns() + mesh.column();
  const auto [rows, columns] = block_at(problem, place);
  Block a = input_block(problem, Factor::a, rows, columns);
  Block b = input_block(problem, Factor::b, rows, columns);
  Block c(a.size());

  node.phase("skew");
  b = all_gather(Subcube(node, odd_dimension), std::move(b));
  node.allocate((a.size() + b.size() + c.size()) * sizeof(Entry));
  a = mesh.across().shift(std::move(a), -mesh.row());
  b = mesh.down().shift(std::move(b), -mesh.column());

  node.phase("multiply");
  add_product(node, c, a, b, columns.size());
  for (int step = 1; step < mesh.columns(); ++step) {
    a = mesh.across().shift(std::move(a), -1);
    b = mesh.down().shift(std::move(b), -1);
    add_product(node, c, a, b, columns.size());
  }
  c.push_back(place);  // For the check.
  node.submit(c);
}

void multiply_whole(Meter& meter, const Problem& problem) {
  const Range all = part_of(problem, 0, 1);
  const Block b = input_block(problem, Factor::b, all, all);
  Block c(b.size());
  add_product(meter, c, input_block(problem, Factor::a, all, all), b, all.size());
}

/// By the definition: each entry is a row of A times a column of B.
Answer check_product(const Problem& problem, const Submissions& submissions) {
  const Range all = part_of(problem, 0, 1);
  const Block a = input_block(problem, Factor::a, all, all);
  std::vector<Block> b_columns(all.size());
  for (Vertex j = 0; j < all.end; ++j)
    b_columns[j] = input_block(problem, Factor::b, all, {j, j + 1});

  std::set<Entry> places;
  for (NodeId node = 0; node < problem.nodes(); ++node) {
    const auto block = submissions.from<Block>(node);
    const Entry place = block.empty() ? 0 : block.back() % problem.nodes();
    const auto [rows, columns] = block_at(problem, static_cast<int>(place));
    Block expected;
    for (std::size_t i = rows.begin; i < rows.end; ++i) {
      for (std::size_t j = columns.begin; j < columns.end; ++j) {
        expected.push_back(std::inner_product(b_columns[j].begin(), b_columns[j].end(),
                                              &a[i * all.size()], Entry{0}));
      }
    }
    expected.push_back(place);
    if (block != expected || !places.insert(place).second) {
      throw WrongAnswer("node " + std::to_string(node) + " lacks its block of the product");
    }
  }
  return {};
}

/// The node with the largest block sets the pace. Blocks of every size pass through it, and the
/// longest skews cross every dimension of their rings.
Prediction cannon_cost(const Costs& costs, const Problem& problem) {
  const double n = problem.n();
  const int side_dim = problem.dim / 2;
  const double side = std::ldexp(1, side_dim);
  const int meshes = 1 << (problem.dim % 2);
  const double mean = n * n / (side * side * meshes);
  const double largest = std::ceil(n / (side * meshes)) * std::ceil(n / side);
  const auto shift_both = [&](int hops) {
    return costs.message(mean * sizeof(Entry), hops) +
           costs.message(meshes * mean * sizeof(Entry), hops);
  };

  const double skewing =
      (meshes - 1) * costs.message(mean * sizeof(Entry), 1) + (side > 1 ? shift_both(side_dim) : 0);
  const double an_entry = n * costs.price(multiply_add);
  const int blocks_held = 2 + meshes + (side > 1 ? meshes : 0);
  return {.time = skewing + largest * an_entry + (side - 1) * shift_both(1),
          .sequential_time = n * n * an_entry,
          .node_memory = blocks_held * largest * sizeof(Entry)};
}

bool fills_mesh(const Problem& problem) {
  return problem.n() >= std::ldexp(1, (problem.dim + 1) / 2);
}

NodeId cell_owner(const Problem& problem, std::int64_t row, std::int64_t column) {
  const int side = 1 << (problem.dim / 2);
  const int meshes = 1 << (problem.dim % 2);
  const auto part = [&](std::int64_t line, int parts) {
    return static_cast<int>(((line + 1) * parts - 1) / problem.size);
  };
  const int half_row = part(row, side * meshes);
  return (gray_code(half_row / meshes) * side + gray_code(part(column, side))) * meshes +
         half_row % meshes;
}

}  // namespace

Program cannon() {
  return {
      .name = "cannon",
      .summary = "multiplies two matrices of --size rows on a mesh, by Cannon's algorithm",
      .default_size = 64,
      .table_sizes = {16, 32, 64, 128},
      .node = multiply_blocks,
      .sequential = multiply_whole,
      .check = check_product,
      .cost = cannon_cost,
      .isoefficiency = Isoefficiency{.work_power = 3, .lower = {1.5, 0}, .upper = {1.5, 0}},
      .input_bytes =
          [](const Problem& problem, NodeId node) {
            const auto [rows, columns] = block_at(problem, place_on_hypercube(problem, node));
            return 2 * sizeof(Entry) * rows.size() * columns.size();
          },
      .owner = cell_owner,
      .footprint =
          [](const Problem& problem, double) {
            return 3.0 * sizeof(Entry) * std::pow(static_cast<double>(problem.size), 2);
          },
      .memory_power = 2,
      .messages = [](const Problem& problem, double) { return 2 * std::pow(problem.nodes(), 1.5); },
      .cost_range = CostRange{"a matrix with a row for each row of nodes", fills_mesh}};
}

}  // namespace cubesim::basic
