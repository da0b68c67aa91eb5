// The calls do what the standard says. Open MPI, where it is installed, is the oracle.

#include <filesystem>

#include "tests/tools/cli/mpi/mpi_programs.hpp"

namespace cubesim::test {
namespace {

class MpiStandard : public MpiPrograms {
 protected:
  /// With its lines sorted, or "" if there is no Open MPI.
  std::string under_open_mpi(const std::string& file, int ranks,
                             const std::string& arguments = "") const {
    if (!std::filesystem::exists(CUBESIM_BINARY_DIR "/cubesim-cluster")) return "";
    const Output output = here.shell(fmt::format(
        "set -eo pipefail; source '{}/tests/distribution/local-mpi.env'; {} {} -o real\n"
        "echo 12 | mpirun --mca mpi_yield_when_idle 1 -np {} ./real {} | LC_ALL=C sort",
        CUBESIM_SOURCE_DIR, file.ends_with(".c") ? "mpicc" : "mpicxx -DOMPI_SKIP_MPICXX",
        source(file), ranks, arguments));
    EXPECT_EQ(output.status, 0) << output.err;
    return output.out;
  }

  void expect_passes(const std::string& name) const {
    build(name + ".c");
    const std::string run = fmt::format("./{} --dim 3 --baseline none", name);
    const std::string ours = printed(run);
    EXPECT_THAT(ours, testing::StartsWith("passed"));
    EXPECT_EQ(printed(run + " --engine actors --platform ipsc-860"), ours);
    EXPECT_EQ(printed(run + " --unbuffered --compute none --platform textbook"), ours);
    EXPECT_THAT(under_open_mpi(name + ".c", 8), testing::AnyOf("", ours));
  }
};

TEST_F(MpiStandard, PointToPoint) { expect_passes("point_to_point"); }
TEST_F(MpiStandard, Collectives) { expect_passes("collectives"); }
TEST_F(MpiStandard, Communicators) { expect_passes("communicators"); }
TEST_F(MpiStandard, Datatypes) { expect_passes("datatypes"); }

TEST_F(MpiStandard, EachRankIsAProcessOfItsOwn) {
  build("own_process.cpp");
  // rand() and drand48() are glibc's, after no seed and after the seeds 0 and 1.
  const std::string expected =
      "0 atexit\n0 destructor\n0 file 42\n0 library 1804289383 1804289383 0.170828 b x n 5\n"
      "0 stack 0\n0 streams 12 0 0.333333\n0 variables 5 7 1 1 1\n"
      "1 atexit\n1 destructor\n1 file 42\n1 library 1804289383 1804289383 0.041630 c x n 5\n"
      "1 returns\n1 stack 2\n1 streams -1 1 0.333\n1 variables 6 8 0 2 2\n";
  for (const std::string engine : {"fast", "actors"}) {
    printed("./own_process --dim 1 --engine " + engine + " -- -x -n 5", "12");
    EXPECT_EQ(here.shell("LC_ALL=C sort printed").out, expected) << engine;
    // The run for the baseline has added nothing.
    EXPECT_EQ(here.shell("cat c.log cpp.log; rm *.log").out, "xxyy");
  }
  EXPECT_THAT(under_open_mpi("own_process.cpp", 2, "-x -n 5"), testing::AnyOf("", expected));
}

}  // namespace
}  // namespace cubesim::test
