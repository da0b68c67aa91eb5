#include "sim/engines/fast/flow_zone.hpp"

#include <algorithm>

#include "sim/base/error.hpp"

namespace cubesim::simulation {

/// The root zone brings SimGrid's models into being. This one lies outside it, borrows those models
/// and is never sealed.
FlowZone::FlowZone(const NetZoneImpl& root)
    : NetZoneImpl("flows"), model_(*root.get_network_model()) {
  set_network_model(root.get_network_model());
  set_cpu_pm_model(root.get_cpu_pm_model());
  from_ = new_host<NetZoneImpl>(*this, "from", 1);
  to_ = new_host<NetZoneImpl>(*this, "to", 1);
  // A library that was linked to keep its variables to itself would give wrong times in silence.
  simgrid::kernel::EngineImpl::now_ = 1;
  if (s4u::Engine::get_clock() != 1) {
    throw RunError("the fast engine cannot set the clock of this SimGrid; give --engine actors");
  }
}

FlowZone& FlowZone::afresh() {
  static FlowZone& zone = *new FlowZone(*root_zone()->get_impl());
  for (auto* const flows :
       {zone.model_.get_started_action_set(), zone.model_.get_finished_action_set()}) {
    while (!flows->empty()) stop_flow(flows->front());
  }
  simgrid::kernel::EngineImpl::now_ = 0;
  return zone;
}

/// A stopped flow keeps its link, and is started again: that costs far less than a new one.
FlowZone::Flow& FlowZone::start_flow(double work, double rate, void* owner) {
  Flow::StateSet& stopped = *model_.get_failed_action_set();
  Flow* flow = nullptr;
  if (stopped.empty()) {
    newest_link_ = new_link<NetZoneImpl>(*this, std::to_string(links_made_++), 1)->seal();
    flow = model_.communicate(from_, to_, work, rate);
  } else {
    flow = &stopped.back();
    flow->set_state(Flow::State::STARTED);
    flow->set_last_update();
    change_flow(*flow, work, rate);
  }
  // Only SimGrid's main loop would follow this pointer, and that never runs here.
  flow->set_activity(static_cast<simgrid::kernel::activity::ActivityImpl*>(owner));
  return *flow;
}

void FlowZone::change_flow(Flow& flow, double work, double rate) {
  flow.set_remains(work);
  flow.set_bound(rate);
}

void FlowZone::step(double limit) {
  const double to_limit = limit - now();
  const double to_end = model_.next_occurring_event(now());
  const double delta = to_end >= 0 ? std::min(to_end, to_limit) : to_limit;
  simgrid::kernel::EngineImpl::now_ += delta;
  model_.update_actions_state(now(), delta);
}

void* FlowZone::ended_owner() const {
  const Flow::StateSet& ended = *model_.get_finished_action_set();
  return ended.empty() ? nullptr : ended.front().get_activity();
}

}  // namespace cubesim::simulation
