#include "tools/cli/manual/manual.hpp"
#include "tools/cluster/commands.hpp"

int main(int argc, char** argv) {
  return cubesim::write_manual(
      {"cubesim-cluster", "run cubesim's programs on real MPI",
       "cubesim-cluster runs the same programs as cubesim, with one rank for each node and a last "
       "one "
       "for the host. Start it with mpirun. Its times are measured by the wall clock.",
       "cubesim", cubesim::cluster::commands(nullptr)},
      argc, argv);
}
