#include "sim/engines/cluster/world.hpp"

#include <array>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "sim/engines/cluster/requests.hpp"

namespace cubesim::cluster {
namespace {

void meet_all_ranks() {
  Requests barrier;
  MPI_Ibarrier(MPI_COMM_WORLD, barrier.add());
  barrier.wait();
}

template <class Items>
void send_and_wait(const Items& items, int to, Channel channel) {
  Requests requests;
  requests.send(std::as_bytes(std::span(items)), to, channel);
  requests.wait();
}

template <class Items>
void receive_and_wait(Items& items, int from, Channel channel) {
  Requests requests;
  requests.receive(std::as_writable_bytes(std::span(items)), from, channel);
  requests.wait();
}

}  // namespace

World::World() {
  int granted = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks_);

  int lowest = 0;
  Requests minimum;
  MPI_Iallreduce(&granted, &lowest, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, minimum.add());
  minimum.wait();
  if (lowest >= MPI_THREAD_FUNNELED) thread_level_ = ThreadLevel::funneled;
  if (lowest >= MPI_THREAD_SERIALIZED) thread_level_ = ThreadLevel::serialized;
}

World::~World() {
  meet_all_ranks();
  MPI_Finalize();
}

int World::largest_dim() const {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(ranks_ - 1))) - 1;
}

double World::from_leader(double value) const {
  Requests broadcast;
  MPI_Ibcast(&value, 1, MPI_DOUBLE, 0, MPI_COMM_WORLD, broadcast.add());
  broadcast.wait();
  return value;
}

std::vector<detail::Payload> World::gather_payloads(detail::Payload mine) const {
  std::array<std::uint64_t, 2> type_and_size{mine.type, mine.data.size()};
  if (!is_leader()) {
    send_and_wait(type_and_size, 0, Channel::results);
    send_and_wait(mine.data, 0, Channel::results);
    return {};
  }
  std::vector<detail::Payload> all(ranks_);
  all[0] = std::move(mine);
  for (int from = 1; from < ranks_; ++from) {
    receive_and_wait(type_and_size, from, Channel::results);
    all[from] = {std::vector<std::byte>(type_and_size[1]), type_and_size[0]};
    receive_and_wait(all[from].data, from, Channel::results);
  }
  return all;
}

/// How far this rank's clock is ahead of the leader's. The leader reads its clock at some moment
/// of each round trip, which bounds the offset; it is zero on the leader's own computer.
double World::offset_from_leader() const {
  constexpr int round_trips = 4;
  std::array<double, 1> reading{};
  if (is_leader()) {
    for (int trip = 0; trip < round_trips * (ranks_ - 1); ++trip) {
      const int other = 1 + trip / round_trips;
      receive_and_wait(reading, other, Channel::clock);
      send_and_wait(std::array{wall_clock()}, other, Channel::clock);
    }
    return 0;
  }
  double most = std::numeric_limits<double>::infinity();
  double least = -most;
  for (int trip = 0; trip < round_trips; ++trip) {
    const double asked = wall_clock();
    send_and_wait(reading, 0, Channel::clock);
    receive_and_wait(reading, 0, Channel::clock);
    least = std::max(least, asked - reading[0]);
    most = std::min(most, wall_clock() - reading[0]);
  }
  return least <= 0 && most >= 0 ? 0 : (least + most) / 2;
}

double World::start_together() const {
  const double offset = offset_from_leader();
  meet_all_ranks();
  // Long enough for the news to pass down the broadcast's tree, whose ranks may be napping.
  const double notice = 2e-3 * (largest_dim() + 2);
  const double start = from_leader(wall_clock() + notice) + offset;
  while (wall_clock() < start) std::this_thread::yield();
  return start;
}

void World::abort(int status) const {
  std::fflush(nullptr);
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace cubesim::cluster
