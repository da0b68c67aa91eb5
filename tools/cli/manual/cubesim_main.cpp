#include "tools/cli/manual/manual.hpp"

int main(int argc, char** argv) {
  return cubesim::write_manual(
      {"cubesim", "simulate message-passing programs on a hypercube multicomputer",
       "cubesim runs real node programs on a simulated host and 2^d nodes, checks every answer "
       "against a sequential one, and reports time, speedup and efficiency.",
       "cubesim-cluster", cubesim::all_commands()},
      argc, argv);
}
