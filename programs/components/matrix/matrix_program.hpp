// What all the matrix programs have in common.
#pragma once

#include <string>

#include "programs/components/matrix/partitions.hpp"
#include "programs/components/matrix/structure.hpp"
#include "programs/core/program.hpp"

namespace cubesim::matrix {

/// A program that takes a graph and leaves its labels at the host, with its baseline and check. Its
/// host waits for send_labels.
Program matrix_program(std::string name, std::string summary);

/// The same, for a program whose input is dealt out by `partition`.
Program matrix_program(std::string name, std::string summary, Partition partition);

/// Labels every vertex with its root, and sends the labels to the host.
void send_labels(Node& node, SpanningStructure& structure);

Share my_share(const Node& node, const Problem& problem, Partition partition);

Program stripes();
Program rectangles();
Program triangle();
Program blocks();
Program squares();
Program host_stripes();
Program host_rectangles();

/// About how many edges all nodes together find in a graph with `edges`.
double found_edges(Partition partition, const Problem& problem, double edges);

/// The memory of so many edges in packets of --packet. Nearly all wait for their receivers at once.
double packets_footprint(const Problem& problem, double edges);

}  // namespace cubesim::matrix
