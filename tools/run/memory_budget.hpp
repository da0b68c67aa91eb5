// Whether a run fits the simulating computer.
#pragma once

#include <string>

#include "programs/core/program.hpp"
#include "programs/graph/generate/generators.hpp"

namespace cubesim {

/// The bytes that this process may still take: the least of free memory, its control group's limit
/// and its address-space limit.
double available_memory();

/// What is made of the messages of a run.
enum class Tracing { none, picture, csv, chrome };

/// The program's own estimate, or else p d.
double estimated_messages(const Program& program, Problem problem, const GraphEstimate& graph);

/// What simulating a prepared problem takes, in bytes. `graph` describes its input, which need not
/// exist yet; it is all zero for a program that takes none.
double estimated_memory(const Program& program, const Problem& problem, const GraphEstimate& graph,
                        Tracing tracing = Tracing::none);

/// Throws InputError if that is more than `available`, with the estimate, the largest dimension
/// that fits, and the `predict` command to use. `predict_flags` ends that command.
void require_memory(const Program& program, const Problem& problem, const GraphEstimate& graph,
                    double available = available_memory(), Tracing tracing = Tracing::none,
                    const std::string& predict_flags = "");

}  // namespace cubesim
