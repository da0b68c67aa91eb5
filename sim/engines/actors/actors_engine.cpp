#include "sim/engines/actors/actors_engine.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <deque>

#include "sim/api/warnings.hpp"
#include "sim/engines/actors/couriers.hpp"
#include "sim/engines/actors/node_actor.hpp"

namespace cubesim::simulation {
namespace {

Hardware& hardware_for(const Platform& platform, const Job& job) {
  static Hardware& hardware = *new Hardware(platform, job.dim, job.settings.simgrid_settings);
  if (!hardware.is(platform, job.dim)) leave_used_simgrid();
  hardware.begin_run();
  return hardware;
}

bool has_address_space(std::size_t bytes) {
  void* const room = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

class ActorsEngine final : public Simulation {
 public:
  using Simulation::Simulation;

 private:
  void play() override {
    for (const std::string& setting : job.settings.simgrid_settings) {
      if (setting.starts_with("tracing")) continue;
      warn("with --cfg " + setting + ", the times may not be those of cubesim's machine model");
    }
    // SimGrid would abort.
    if (!has_address_space((wiring->nodes() + 2) * NodeActor::whole_stack_bytes(job))) {
      if (job.settings.most_transfers != RunSettings().most_transfers)
        give_up(Report::GivenUp::too_heavy);
      throw RunError(
          "there is no room for a stack for each actor; use --engine fast, or lower --stack-size");
    }
    for (NodeId id = host_id; id < wiring->nodes(); ++id) {
      nodes_.emplace_back(*this, id, hardware_.clock(), couriers_, referee_)
          .start(hardware_.host_of(id));
    }
    s4u::Actor::init("timekeeper", hardware_.spare_host())
        ->set_stacksize(default_stack_bytes / 1024)
        ->start([this] {
          referee_.wait_for_rest();
          // SimGrid would unwind the stacks of deadlocked nodes, and so run their code again.
          const auto waits = [](const NodeActor& node) { return node.waiting().has_value(); };
          if (std::any_of(nodes_.begin(), nodes_.end(), waits)) conclude();
        });
    s4u::Engine::get_instance()->run();
  }

  const SimulatedNode* processor(NodeId id) const override {
    return id + 1 < std::ssize(nodes_) ? &nodes_[id + 1] : nullptr;
  }

  bool is_stack_guard(const void* address) const override {
    return nodes_[running()->id() + 1].is_stack_guard(address);
  }

  Hardware& hardware_ = hardware_for(platform, job);
  Referee referee_{hardware_.spare_host()};
  Couriers couriers_{*this, hardware_, referee_, [this](Message message) {
                       NodeActor& receiver = nodes_[message.to + 1];
                       receiver.deliver(std::move(message));
                     }};
  std::deque<NodeActor> nodes_;  ///< The host first.
};

}  // namespace

std::unique_ptr<Simulation> make_actors_engine(const Setup& setup) {
  return std::make_unique<ActorsEngine>(setup);
}

}  // namespace cubesim::simulation
