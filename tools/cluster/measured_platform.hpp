#pragma once

#include <vector>

#include "sim/engines/cluster/rank_log.hpp"
#include "sim/platform/platform.hpp"
#include "tools/cluster/link_times.hpp"

namespace cubesim::cluster {

/// The machine on which a job of `ranks` took these times. Each value says where it comes from.
Platform measured_platform(const LinkTimes& node_link, const LinkTimes& host_link,
                           std::vector<WorkSample> samples, int ranks);

}  // namespace cubesim::cluster
