// The rule of `--engine auto`.
#pragma once

#include <cstdint>

#include "programs/core/run.hpp"
#include "programs/graph/generate/generators.hpp"

namespace cubesim {

/// A run is heavy if its messages make more hops than this in all.
inline constexpr std::uint64_t most_light_hops = 50'000;

/// Whether the actors engine should take a run: of a program that is not an MPI program, on a cube
/// of up to ten dimensions, within 1 GiB, and not heavy by the program's own estimate of its
/// messages.
bool suits_actors(const Program& program, const Problem& problem, const GraphEstimate& graph,
                  const Platform& platform, const RunSettings& settings);
/// The same for a problem that has its input.
bool suits_actors(const Program& program, const Problem& problem, const Machine& machine);

}  // namespace cubesim
