#include "sim/engines/fast/fast_engine.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "sim/engines/fast/processor.hpp"

namespace cubesim::simulation {
namespace {

class FastEngine final : public Simulation {
 public:
  using Simulation::Simulation;

 private:
  void play() override {
    if (is_large()) huge_pages_.emplace();
    for (NodeId id = host_id; id < wiring->nodes(); ++id) {
      processors_[id + 1] = std::make_unique<Processor>(*this, id, transport_);
      resume(id);
    }
    Transit* arrived = nullptr;
    for (NodeId id = 0; (id = transport_.next(arrived)) != any_node;) {
      if (is_past_failure(agenda_.now())) return;
      if (is_large()) prefetch_receivers();
      std::unique_ptr<Processor>& next = processors_[id + 1];
      if (!next) next = std::make_unique<Processor>(*this, id, transport_);  // To hold leftovers.
      if (arrived == nullptr || next->deliver(*arrived)) resume(id);
    }
  }

  /// Whether its nodes no longer fit in a processor's cache.
  bool is_large() const { return job.dim >= 13; }

  /// Fetches what the next receivers will need. A processor must be there to show its stack.
  void prefetch_receivers() const {
    constexpr std::size_t most_bytes = 1024;
    if (const Transit* const later = agenda_.upcoming(5)) {
      prefetch(processors_[later->to + 1].get(), sizeof(Processor));
    }
    if (const Transit* const next = agenda_.upcoming(1)) {
      if (processors_[next->to + 1]) processors_[next->to + 1]->prefetch_stack();
      prefetch(next->payload.data.data(), std::min(next->payload.data.size(), most_bytes));
    }
  }

  void resume(NodeId id) {
    std::unique_ptr<Processor>& processor = processors_[id + 1];
    if (huge_pages_) huge_pages_->follow_heap();
    processor->resume(stack_);
    if (processor->has_ended_well() && processor->unread().empty()) processor.reset();
  }

  const SimulatedNode* processor(NodeId id) const override { return processors_[id + 1].get(); }

  bool is_stack_guard(const void* address) const override { return stack_.guards(address); }

  std::optional<HugePages> huge_pages_;
  Agenda agenda_;
  Transport transport_{*this, agenda_};
  SharedStack stack_{job.settings.stack_bytes, job.dim >= 18};
  std::vector<std::unique_ptr<Processor>> processors_{static_cast<std::size_t>(wiring->nodes()) +
                                                      1};  ///< The host first.
};

}  // namespace

std::unique_ptr<Simulation> make_fast_engine(const Setup& setup) {
  return std::make_unique<FastEngine>(setup);
}

}  // namespace cubesim::simulation
