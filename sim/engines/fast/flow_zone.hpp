#pragma once

#include <functional>
#include <map>
#include <simgrid/kernel/routing/NetZoneImpl.hpp>
#include <string>

#include "sim/engines/simgrid/version.hpp"

namespace cubesim::simulation {

/// SimGrid's network model, with a link for each flow. A link has a bandwidth of 1 and no latency.
/// A process has one such zone, which serves its runs in turn.
class FlowZone final : public simgrid::kernel::routing::NetZoneImpl {
 public:
  using Flow = simgrid::kernel::resource::Action;

  /// The zone without a flow under way, and with its clock at 0.
  static FlowZone& afresh();

  static double now() { return simgrid::kernel::EngineImpl::now_; }

  Flow& start_flow(double work, double rate, void* owner);
  static void change_flow(Flow& flow, double work, double rate);
  static void stop_flow(Flow& flow) { flow.cancel(); }

  /// Moves the clock to `limit`, or to the end of a flow if that comes first.
  void step(double limit);
  /// The owner of a flow that has ended and is not yet stopped, or null.
  void* ended_owner() const;

 private:
  explicit FlowZone(const NetZoneImpl& root);

  void get_local_route(const simgrid::kernel::routing::NetPoint*,
                       const simgrid::kernel::routing::NetPoint*,
                       simgrid::kernel::routing::Route* route, double*) override {
    route->link_list_.push_back(newest_link_->get_impl());
  }
  void get_graph(const s_xbt_graph_t*, std::map<std::string, xbt_node_t, std::less<>>*,
                 std::map<std::string, xbt_edge_t, std::less<>>*) override {}

  simgrid::kernel::resource::NetworkModel& model_;
  s4u::Host* from_;
  s4u::Host* to_;
  s4u::Link* newest_link_ = nullptr;
  std::size_t links_made_ = 0;
};

}  // namespace cubesim::simulation
