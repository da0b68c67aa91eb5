#pragma once

#include "programs/core/program.hpp"

namespace cubesim {

/// How a program divides the vertices of a mesh among the nodes. Any other graph is cut into
/// ranges.
enum class MeshCut { ranges, blocks };

/// For estimates of memory: about what fraction of the edges join vertices of two nodes. It samples
/// the graph if that is there, and otherwise takes all but a mesh to be random.
double crossing_fraction(const Problem& problem, MeshCut cut);

/// The memory of the messages that carry so many requests at once: one from each node to each other
/// that it asks anything. On a mesh, those are its neighbours.
double requests_footprint(const Problem& problem, double requests);

}  // namespace cubesim
