// Runs a built MPI program as a job, with rank i on node i.
#pragma once

#include "sim/api/backend.hpp"
#include "sim/mpi/process/program_file.hpp"
#include "sim/mpi/process/settings.hpp"

namespace cubesim::mpi {

/// Supplies what `job` runs on its nodes. The back end must run it in a process of its own. The
/// outcome covers the timed part only. Throws RunError.
Outcome run_ranks(const ProgramFile& file, const Settings& settings, const Backend& backend,
                  const Platform& platform, Job job);

}  // namespace cubesim::mpi
