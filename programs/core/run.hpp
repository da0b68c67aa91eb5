// One program on one input: run, checked, and compared with the sequential baseline.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "programs/core/program.hpp"
#include "sim/api/backend.hpp"

namespace cubesim {

/// The record of a run, from which every output is made.
struct Result {
  std::string program;
  Platform platform;
  Problem problem;  ///< With every option that was used.
  Options chosen;   ///< The options among those that were picked as the fastest.
  bool loaded = false;
  Outcome outcome;
  Answer answer;
  double sequential_time = 0;  ///< Not a number if the baseline could not run.
  std::string baseline;        ///< The program that gave that time on one node, if one did.
  std::string identity;        ///< Of an MPI program: changes with its file and its arguments.
  std::string printed;         ///< By the nodes, in the order of simulated time.
  std::vector<std::string> warnings;
  std::string failure;  ///< Empty, except in what Machine::on_failure gets.
  bool is_mpi = false;

  /// Whether the baseline is the parallel program itself, on one node.
  bool speedup_is_relative() const { return baseline == program; }

  /// Not a number when the run or its baseline took no time.
  double speedup() const;
  double efficiency() const { return speedup() / static_cast<double>(problem.nodes()); }
  bool fits_node_memory() const;
  std::optional<double> fact(const std::string& name) const;
};

/// Where and how programs run.
struct Machine {
  Platform platform;
  Backend backend;
  RunSettings settings;
  bool load = false;  ///< The host first sends each node its input, on the clock.
  bool check_isolation = false;
  /// Gets the run up to its failure, or with its wrong answer, before run_program throws.
  std::function<void(const Result&)> on_failure;
};

/// Fills in the size and the options' defaults, drops options that the program does not have, and
/// checks the rest. It needs no graph. Throws InputError.
Problem prepare_problem(const Program& program, Problem problem);

/// Prepares the problem, runs and checks each candidate, and returns the fastest. Throws
/// InputError, RunError or WrongAnswer.
Result run_program(const Program& program, const Problem& problem, const Machine& machine);

}  // namespace cubesim
