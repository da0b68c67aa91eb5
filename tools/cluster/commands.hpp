#pragma once

#include <vector>

#include "tools/cli/command.hpp"
#include "tools/cluster/session.hpp"

namespace cubesim::cluster {

/// The commands of `cubesim-cluster`. Without a session, `run` and `measure` can only be described.
std::vector<Command> commands(Session* session);

Command run_command(Session* session);
Command measure_command(Session* session);

}  // namespace cubesim::cluster
