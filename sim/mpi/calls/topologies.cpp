// Grids and graphs of ranks.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "sim/api/embeddings.hpp"
#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

using Layout = Communicator::Layout;

const Layout& layout_of(Rank& rank, MPI_Comm comm, int kind) {
  const auto& layout = rank.comm(comm).layout;
  require(layout && layout->kind == kind, MPI_ERR_TOPOLOGY, "the communicator was not made by {}",
          kind == MPI_CART ? "MPI_Cart_create" : "MPI_Graph_create");
  return *layout;
}

MPI_Comm with_layout(Rank& rank, Communicator& comm, int colour, int key, Layout layout) {
  std::shared_ptr<Communicator> made = divide(rank, comm, key == MPI_UNDEFINED ? key : colour, key);
  if (made) made->layout = std::make_shared<Layout>(std::move(layout));
  return handle_for(rank, std::move(made));
}

void copy_out(std::span<const int> values, int room, int* to) {
  std::copy_n(values.begin(), std::clamp<std::ptrdiff_t>(room, 0, std::ssize(values)), to);
}

/// Ranks run through the grid with the last coordinate changing fastest.
std::vector<int> coordinates_of(const std::vector<int>& sizes, int rank) {
  std::vector<int> coordinates(sizes.size());
  for (std::size_t axis = sizes.size(); axis-- > 0; rank /= sizes[axis])
    coordinates[axis] = rank % sizes[axis];
  return coordinates;
}

/// Nothing, if the place is off the grid.
std::optional<int> rank_at(const Layout& grid, const int* coordinates) {
  int rank = 0;
  for (std::size_t axis = 0; axis < grid.sizes.size(); ++axis) {
    const int size = grid.sizes[axis];
    const int wrapped = (coordinates[axis] % size + size) % size;
    if (wrapped != coordinates[axis] && grid.periodic[axis] == 0) return std::nullopt;
    rank = rank * size + wrapped;
  }
  return rank;
}

Layout grid_of(int count, const int* sizes, const int* periodic) {
  require(count >= 0, MPI_ERR_DIMS, "the number of dimensions is {}", count);
  Layout grid{MPI_CART};
  for (int axis = 0; axis < count; ++axis) {
    require(sizes[axis] > 0, MPI_ERR_DIMS, "dimension {} has the size {}", axis, sizes[axis]);
    grid.sizes.push_back(sizes[axis]);
    grid.periodic.push_back(periodic[axis] != 0 ? 1 : 0);
  }
  return grid;
}

/// Each axis of the grid takes some of the cube's dimensions, and is a Ring in those. On a
/// hypercube that is a Gray code, so neighbours in the grid are neighbours in the cube.
int rank_on_network(Node& node, NodeId dimensions, const Layout& grid) {
  std::vector<int> coordinates(grid.sizes.size());
  for (std::size_t axis = coordinates.size(); axis-- > 0;) {
    const NodeId before = dimensions;
    for (int size = grid.sizes[axis]; size > 1; size /= 2) dimensions &= dimensions - 1;
    coordinates[axis] = Ring(Subcube(node, before ^ dimensions)).position();
  }
  const bool is_left_over = (node.id() & dimensions) != 0;
  return is_left_over ? MPI_UNDEFINED : rank_at(grid, coordinates.data()).value_or(MPI_UNDEFINED);
}

int rank_in_grid(Rank& rank, const Communicator& comm, const Layout& grid, bool reorder) {
  std::int64_t places = 1;
  for (const int size : grid.sizes) {
    places *= size;
    require(places <= comm.size(), MPI_ERR_DIMS, "the grid has more places than the {} ranks",
            comm.size());
  }
  const NodeId span = comm.local->span();
  const bool is_subcube = comm.size() == 1 << std::popcount(static_cast<unsigned>(span));
  if (reorder && rank.settings().reorders && is_subcube && comm.size() % places == 0) {
    return rank.on_node([&](Node& node) { return rank_on_network(node, span, grid); });
  }
  return comm.rank < places ? comm.rank : MPI_UNDEFINED;
}

/// `count` falling factors of `product`, none above `most`, with the largest as small as can be.
std::optional<std::vector<int>> even_factors(int product, int count, int most) {
  if (product == 1) return std::vector(count, 1);
  std::vector<int> divisors;
  for (int small = 1; count > 0 && small <= product / small; ++small) {
    if (product % small == 0) divisors.insert(divisors.end(), {small, product / small});
  }
  std::sort(divisors.begin(), divisors.end());
  for (const int largest : divisors) {
    if (largest == 1 || largest > most) continue;
    if (auto rest = even_factors(product / largest, count - 1, largest)) {
      rest->insert(rest->begin(), largest);
      return rest;
    }
  }
  return std::nullopt;
}

std::span<const int> neighbours_of(Rank& rank, MPI_Comm comm, int member) {
  const Layout& graph = layout_of(rank, comm, MPI_GRAPH);
  rank.comm(comm).local->require_rank(member, "one asked about");
  return {graph.edges.begin() + (member == 0 ? 0 : graph.ends[member - 1]),
          graph.edges.begin() + graph.ends[member]};
}

}  // namespace

void Topo_test(Rank& rank, MPI_Comm comm, int* kind) {
  const auto& layout = rank.comm(comm).layout;
  *kind = layout ? layout->kind : MPI_UNDEFINED;
}

void Dims_create(Rank& /*rank*/, int ranks, int count, int* sizes) {
  require_count(count);
  int left = ranks;
  for (int axis = 0; axis < count; ++axis) {
    if (sizes[axis] == 0) continue;
    require(sizes[axis] > 0 && left % sizes[axis] == 0, MPI_ERR_DIMS,
            "dimension {} is given as {}, which does not divide {} ranks; a size to be chosen must "
            "be 0",
            axis, sizes[axis], ranks);
    left /= sizes[axis];
  }
  const auto factors =
      even_factors(left, static_cast<int>(std::count(sizes, sizes + count, 0)), left);
  if (!factors) throw Mistake(MPI_ERR_DIMS, fmt::format("no such grid has {} ranks", ranks));
  auto next = factors->begin();
  for (int axis = 0; axis < count; ++axis) {
    if (sizes[axis] == 0) sizes[axis] = *next++;
  }
}

void Cart_create(Rank& rank, MPI_Comm handle, int count, const int* sizes, const int* periodic,
                 int reorder, MPI_Comm* made) {
  Communicator& comm = rank.intracomm(handle);
  const Layout grid = grid_of(count, sizes, periodic);
  *made = with_layout(rank, comm, 0, rank_in_grid(rank, comm, grid, reorder != 0), grid);
}

void Cart_map(Rank& rank, MPI_Comm comm, int count, const int* sizes, const int* periodic,
              int* result) {
  const Communicator& whole = rank.intracomm(comm);
  *result = rank_in_grid(rank, whole, grid_of(count, sizes, periodic), true);
}

void Cart_sub(Rank& rank, MPI_Comm comm, const int* kept, MPI_Comm* made) {
  const Layout& grid = layout_of(rank, comm, MPI_CART);
  Communicator& whole = rank.comm(comm);
  const std::vector<int> mine = coordinates_of(grid.sizes, whole.rank);
  Layout part{MPI_CART};
  int colour = 0;
  for (std::size_t axis = 0; axis < mine.size(); ++axis) {
    if (kept[axis] == 0) {
      colour = colour * grid.sizes[axis] + mine[axis];
    } else {
      part.sizes.push_back(grid.sizes[axis]);
      part.periodic.push_back(grid.periodic[axis]);
    }
  }
  *made = with_layout(rank, whole, colour, whole.rank, std::move(part));
}

void Cartdim_get(Rank& rank, MPI_Comm comm, int* count) {
  *count = static_cast<int>(layout_of(rank, comm, MPI_CART).sizes.size());
}

void Cart_get(Rank& rank, MPI_Comm comm, int room, int* sizes, int* periodic, int* coordinates) {
  const Layout& grid = layout_of(rank, comm, MPI_CART);
  copy_out(grid.sizes, room, sizes);
  copy_out(grid.periodic, room, periodic);
  Cart_coords(rank, comm, rank.comm(comm).rank, room, coordinates);
}

void Cart_rank(Rank& rank, MPI_Comm comm, const int* coordinates, int* result) {
  *result = rank_at(layout_of(rank, comm, MPI_CART), coordinates).value_or(MPI_PROC_NULL);
  require(*result != MPI_PROC_NULL, MPI_ERR_ARG,
          "a coordinate is off the grid, in a dimension that is not periodic");
}

void Cart_coords(Rank& rank, MPI_Comm comm, int member, int room, int* coordinates) {
  const Layout& grid = layout_of(rank, comm, MPI_CART);
  rank.comm(comm).local->require_rank(member, "one asked about");
  copy_out(coordinates_of(grid.sizes, member), room, coordinates);
}

void Cart_shift(Rank& rank, MPI_Comm comm, int direction, int distance, int* from, int* to) {
  const Layout& grid = layout_of(rank, comm, MPI_CART);
  require(direction >= 0 && direction < std::ssize(grid.sizes), MPI_ERR_DIMS,
          "the direction is {}, but the grid has {} dimensions", direction, grid.sizes.size());
  const auto shifted = [&](int by) {
    std::vector<int> place = coordinates_of(grid.sizes, rank.comm(comm).rank);
    place[direction] += by;
    return rank_at(grid, place.data()).value_or(MPI_PROC_NULL);
  };
  *from = shifted(-distance);
  *to = shifted(distance);
}

void Graph_map(Rank& rank, MPI_Comm handle, int count, const int* /*ends*/, const int* /*edges*/,
               int* result) {
  const Communicator& comm = rank.intracomm(handle);
  require(count >= 0 && count <= comm.size(), MPI_ERR_ARG,
          "the graph has {} members, and there are {} ranks", count, comm.size());
  *result = comm.rank < count ? comm.rank : MPI_UNDEFINED;
}

void Graph_create(Rank& rank, MPI_Comm comm, int count, const int* ends, const int* edges,
                  int /*reorder*/, MPI_Comm* made) {
  int place = 0;
  Graph_map(rank, comm, count, ends, edges, &place);
  require(count == 0 || (ends[0] >= 0 && std::is_sorted(ends, ends + count)), MPI_ERR_ARG,
          "the index must never fall");
  Layout graph{MPI_GRAPH};
  graph.ends.assign(ends, ends + count);
  graph.edges.assign(edges, edges + (count == 0 ? 0 : ends[count - 1]));
  *made = with_layout(rank, rank.comm(comm), 0, place, std::move(graph));
}

void Graphdims_get(Rank& rank, MPI_Comm comm, int* count, int* edges) {
  const Layout& graph = layout_of(rank, comm, MPI_GRAPH);
  *count = static_cast<int>(graph.ends.size());
  *edges = static_cast<int>(graph.edges.size());
}

void Graph_get(Rank& rank, MPI_Comm comm, int room, int edge_room, int* ends, int* edges) {
  const Layout& graph = layout_of(rank, comm, MPI_GRAPH);
  copy_out(graph.ends, room, ends);
  copy_out(graph.edges, edge_room, edges);
}

void Graph_neighbors_count(Rank& rank, MPI_Comm comm, int member, int* count) {
  *count = static_cast<int>(neighbours_of(rank, comm, member).size());
}

void Graph_neighbors(Rank& rank, MPI_Comm comm, int member, int room, int* neighbours) {
  copy_out(neighbours_of(rank, comm, member), room, neighbours);
}

}  // namespace cubesim::mpi::calls
