#include "sim/engines/actors/simgrid.hpp"

#include <malloc.h>

#include <array>
#include <csignal>
#include <xbt/config.hpp>

#include "sim/base/error.hpp"

#define CUBESIM_SIMGRID_FROM(major, minor) \
  (SIMGRID_VERSION_MAJOR * 100 + SIMGRID_VERSION_MINOR >= (major)*100 + (minor))

#if !CUBESIM_SIMGRID_FROM(3, 33)
#include <simgrid/kernel/resource/NetworkModelIntf.hpp>  // What NetZone::get_network_model returns.
#endif

namespace cubesim::simulation {
namespace {

constexpr std::array model_settings {
  "debug/clean-atexit:0",
      // The system allows too few mappings to guard the stack of every courier.
      "contexts/guard-size:0",
      // Plain bandwidth sharing, without the corrections for TCP.
      "network/model:CM02", "network/crosstraffic:0", "network/TCP-gamma:0",
  // SimGrid takes no two dates for one: the model's ticks say what is simultaneous.
#if CUBESIM_SIMGRID_FROM(3, 34)
      "precision/timing:1e-200", "precision/work-amount:1e-10",
#else
      "surf/precision:1e-200", "maxmin/precision:1e-10",
#endif
      // With `tracing:yes`: the use of each host and link. The routes are not all declared, so the
      // graph that SimGrid would make of them is wrong.
      "tracing/uncategorized:yes", "tracing/precision:12", "tracing/platform/topology:no"
};

/// Unlike Engine::set_config, it takes a value with spaces or commas.
void configure(const std::string& setting) try {
  const std::size_t colon = setting.find(':');
  simgrid::config::set_as_string(setting.substr(0, colon).c_str(), setting.substr(colon + 1));
} catch (const std::exception& error) {
  // An unknown key gets a list of all that there are.
  const std::string text = error.what();
  throw RunError(setting + ": " + text.substr(0, text.find("\nExisting config keys")));
}

}  // namespace

s4u::NetZone& start_simgrid(const std::vector<std::string>& settings) {
  // SimGrid clears each actor's stack, which costs nothing only for memory fresh from the system.
  mallopt(M_MMAP_THRESHOLD, 1 << 19);
  mallopt(M_TRIM_THRESHOLD, 1 << 20);

  // SimGrid takes these two signals for reports about its own actors.
  struct sigaction on_interrupt {};
  struct sigaction on_fault {};
  sigaction(SIGINT, nullptr, &on_interrupt);
  sigaction(SIGSEGV, nullptr, &on_fault);

  std::vector<std::string> words{"cubesim", "--log=root.thres:critical", "--log=no_loc"};
  for (const char* const setting : model_settings) words.push_back(std::string("--cfg=") + setting);
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  int argc = static_cast<int>(argv.size());
  argv.push_back(nullptr);
  new s4u::Engine(&argc, argv.data());  // It lasts as long as the process.
  for (const std::string& setting : settings) configure(setting);

  sigaction(SIGINT, &on_interrupt, nullptr);
  sigaction(SIGSEGV, &on_fault, nullptr);
#if CUBESIM_SIMGRID_FROM(4, 0)
  return *s4u::Engine::get_instance()->get_netzone_root();
#else
  return *s4u::create_full_zone("root");
#endif
}

s4u::Host* new_host(s4u::NetZone& zone, const std::string& name, double speed) {
#if CUBESIM_SIMGRID_FROM(4, 0)
  return zone.add_host(name, speed);
#else
  return zone.create_host(name, speed);
#endif
}

s4u::Link* new_link(s4u::NetZone& zone, const std::string& name, double bandwidth) {
#if CUBESIM_SIMGRID_FROM(4, 0)
  return zone.add_link(name, bandwidth);
#else
  return zone.create_link(name, bandwidth);
#endif
}

void add_one_way_route(s4u::NetZone& zone, const s4u::Host* from, const s4u::Host* to,
                       const std::vector<s4u::Link*>& links) {
  const std::vector<s4u::LinkInRoute> route(links.begin(), links.end());
#if CUBESIM_SIMGRID_FROM(3, 35)
  zone.add_route(from, to, route, false);
#else
  zone.add_route(from->get_netpoint(), to->get_netpoint(), nullptr, nullptr, route, false);
#endif
}

void set_network_factors(s4u::NetZone& zone, const NetworkFactor& latency,
                         const NetworkFactor& bandwidth) {
#if CUBESIM_SIMGRID_FROM(3, 33)
  zone.set_latency_factor_cb(latency);
  zone.set_bandwidth_factor_cb(bandwidth);
#else
  zone.get_network_model()->set_lat_factor_cb(latency);
  zone.get_network_model()->set_bw_factor_cb(bandwidth);
#endif
}

}  // namespace cubesim::simulation
