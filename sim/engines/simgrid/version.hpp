// All that differs between SimGrid's versions, from 3.32 on. cmake/dependencies.cmake says which of
// them the fast engine knows.
#pragma once

#include <simgrid/forward.h>
#include <simgrid/version.h>

#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <string>
#include <vector>

#define CUBESIM_SIMGRID_FROM(major, minor) \
  (SIMGRID_VERSION_MAJOR * 100 + SIMGRID_VERSION_MINOR >= (major)*100 + (minor))

namespace cubesim::simulation {

namespace s4u = simgrid::s4u;

#if CUBESIM_SIMGRID_FROM(3, 34)
inline constexpr const char* time_precision_key = "precision/timing";
inline constexpr const char* work_precision_key = "precision/work-amount";
#else
inline constexpr const char* time_precision_key = "surf/precision";
inline constexpr const char* work_precision_key = "maxmin/precision";
#endif

/// The root of the platform, with a table of routes. Call it once.
inline s4u::NetZone* root_zone() {
#if CUBESIM_SIMGRID_FROM(4, 0)
  return s4u::Engine::get_instance()->get_netzone_root();
#else
  return s4u::create_full_zone("root");
#endif
}

/// These two take an s4u::NetZone, or the kernel's zone behind one.
template <class Zone>
s4u::Host* new_host(Zone& zone, const std::string& name, double speed) {
#if CUBESIM_SIMGRID_FROM(4, 0)
  return zone.add_host(name, std::vector{speed});
#else
  return zone.create_host(name, std::vector{speed});
#endif
}

template <class Zone>
s4u::Link* new_link(Zone& zone, const std::string& name, double bandwidth) {
#if CUBESIM_SIMGRID_FROM(4, 0)
  return zone.add_link(name, std::vector{bandwidth});
#else
  return zone.create_link(name, std::vector{bandwidth});
#endif
}

inline void add_one_way_route(s4u::NetZone& zone, const s4u::Host* from, const s4u::Host* to,
                              const std::vector<s4u::LinkInRoute>& links) {
#if CUBESIM_SIMGRID_FROM(3, 35)
  zone.add_route(from, to, links, false);
#else
  zone.add_route(from->get_netpoint(), to->get_netpoint(), nullptr, nullptr, links, false);
#endif
}

}  // namespace cubesim::simulation

#if CUBESIM_FAST_ENGINE
#include <simgrid/kernel/resource/Model.hpp>

// The fast engine starts its flows beneath Comm::sendto_async, which costs two to ten times as much
// and cannot weight a flow. SimGrid does not install this class's header, so the order of its first
// virtual functions is declared here, as in src/kernel/resource/NetworkModel.hpp.
class simgrid::kernel::resource::NetworkModel : public Model {
 public:
  ~NetworkModel() override;
  virtual void makes_a_link() = 0;
  virtual void makes_a_wifi_link() = 0;
#if CUBESIM_SIMGRID_FROM(3, 34)
  virtual Action* communicate(s4u::Host* from, s4u::Host* to, double size, double rate_limit = -1,
                              bool streamed = false) = 0;
#else
  virtual Action* communicate(s4u::Host* from, s4u::Host* to, double size,
                              double rate_limit = -1) = 0;
#endif
};

// It also moves the clock itself, and turns it back for the next run. This is as in
// src/kernel/EngineImpl.hpp, which is not installed either.
class simgrid::kernel::EngineImpl {
 public:
  static double now_;
};
#endif
