#include "sim/engines/actors/actors_engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "sim/engines/actors/couriers.hpp"
#include "sim/engines/actors/node_actor.hpp"
#include "sim/engines/simgrid/start.hpp"

namespace cubesim::simulation {
namespace {

class ActorsEngine final : public Simulation {
 public:
  using Simulation::Simulation;

 private:
  void play() override {
    for (NodeId id = host_id; id < wiring->nodes(); ++id) {
      nodes_.emplace_back(*this, id, couriers_, referee_).start(hardware_.host_of(id));
    }
    // SimGrid's precision is absolute, and the model's grows with the clock. So the engine runs
    // from one power of two to the next.
    const s4u::Engine& engine = *s4u::Engine::get_instance();
    for (double horizon = 0x1p-60; !at_rest(); horizon *= 2) {
      set_time_precision(resolution_at(horizon / 2));
      while (s4u::Engine::get_clock() < horizon) engine.run_until(horizon);
    }
  }

  bool at_rest() const {
    const auto is_idle = [](const NodeActor& node) { return node.is_idle(); };
    return couriers_.are_idle() && std::all_of(nodes_.begin(), nodes_.end(), is_idle);
  }

  const SimulatedNode* processor(NodeId id) const override {
    return id + 1 < std::ssize(nodes_) ? &nodes_[id + 1] : nullptr;
  }

  bool is_stack_guard(const void* address) const override {
    return nodes_[running()->id() + 1].is_stack_guard(address);
  }

  Hardware hardware_{platform, *wiring};
  Referee referee_{hardware_.spare_host()};
  Couriers couriers_{*this, hardware_, referee_, [this](Message message) {
                       NodeActor& receiver = nodes_[message.to + 1];
                       receiver.deliver(std::move(message));
                     }};
  std::deque<NodeActor> nodes_;  ///< The host first.
};

}  // namespace

void check_actors_fit(const Platform& platform, const Job& job) {
  // SimGrid's table of routes grows as the square of this, and every node has a whole stack.
  constexpr int most_places = 4096;
  constexpr std::uint64_t most_stack_bytes = std::uint64_t{16} << 30;
  int most = 0;
  while (make_wiring(platform.network.topology, most + 1)->places() <= most_places &&
         job.settings.stack_bytes << (most + 1) <= most_stack_bytes) {
    ++most;
  }
  if (job.dim <= most) return;
  throw InputError(fmt::format(
      "--engine actors holds this machine up to dimension {}, not {}; {}", most, job.dim,
      default_engine == Engine::fast ? "use --engine fast" : "choose a smaller one"));
}

std::unique_ptr<Simulation> make_actors_engine(const Setup& setup) {
  return std::make_unique<ActorsEngine>(setup);
}

}  // namespace cubesim::simulation
