#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <memory>

#include "sim/api/backend.hpp"

namespace cubesim::simulation {

/// Where the time went on the chain of work and messages that leads up to some moment.
struct PathCost {  // NOLINT(bugprone-exception-escape): moving a small_vector cannot throw.
  CriticalPath communication;
  boost::container::small_vector<double, 3> compute;  ///< By phase.
  double stragglers_delay = 0;
  std::int64_t last_message = -1;  ///< Its serial number, when tracing.

  bool operator==(const PathCost&) const = default;
};

/// A message, from its send to its receive. Its sender and its tag are in the payload.
struct Message {
  detail::Payload payload;
  NodeId to = 0;
  std::int64_t serial = 0;
  double words = 0;
  double departure = 0;
  double arrival = 0;
  std::shared_ptr<const PathCost> path;  ///< Up to its departure.

  NodeId from() const { return payload.from; }
  bool involves_host() const { return from() == host_id || to == host_id; }
  Envelope envelope() const { return {from(), payload.tag, payload.wire_bytes()}; }
  bool matches(NodeId sender, Tag tag) const {
    return (sender == any_node || sender == from()) && (tag == any_tag || tag == payload.tag);
  }
};

}  // namespace cubesim::simulation
