// Starting SimGrid, and all that differs between its versions, from 3.32 on.
#pragma once

#include <simgrid/forward.h>
#include <simgrid/version.h>

#include <functional>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/s4u/Semaphore.hpp>
#include <string>
#include <unordered_set>
#include <vector>

namespace cubesim::simulation {

namespace s4u = simgrid::s4u;

/// Starts the process's one engine, with these settings as KEY:VALUE on top of the model's. Returns
/// the root of its platform, which has a table of routes.
s4u::NetZone& start_simgrid(const std::vector<std::string>& settings);

s4u::Host* new_host(s4u::NetZone& zone, const std::string& name, double speed);
s4u::Link* new_link(s4u::NetZone& zone, const std::string& name, double bandwidth);
void add_one_way_route(s4u::NetZone& zone, const s4u::Host* from, const s4u::Host* to,
                       const std::vector<s4u::Link*>& links);

/// SimGrid multiplies a communication's latency, and its share of the bandwidth, by these.
using NetworkFactor =
    std::function<double(double bytes, const s4u::Host* from, const s4u::Host* to,
                         const std::vector<s4u::Link*>&, const std::unordered_set<s4u::NetZone*>&)>;
void set_network_factors(s4u::NetZone& zone, const NetworkFactor& latency,
                         const NetworkFactor& bandwidth);

}  // namespace cubesim::simulation
