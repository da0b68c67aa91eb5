#include "programs/core/registry.hpp"
#include "tests/tools/cluster/mpi_job.hpp"

namespace cubesim::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST_F(MpiJob, EveryShippedProgramGivesTheSimulatorsAnswer) {
  for (const Program& program : all_programs()) {
    SCOPED_TRACE(program.name);
    const char* const size = program.name == "fft" ? "--size 32" : "--size 37";
    const std::string run =
        fmt::format(" run {} --dim 2 --format json --set node.cores=2 {}", program.name,
                    program.takes_graph ? "--generate random:n=61,density=0.03" : size);
    const auto real = record(mpirun(5, "cubesim-cluster" + run));
    const auto simulated = record(here.shell("cubesim" + run));
    EXPECT_EQ(real["timing"], "measured");
    EXPECT_GT(real["time_s"], 0);
    for (const char* const field :
         {"program", "size", "edges", "components", "largest_component"}) {
      EXPECT_EQ(real[field], simulated[field]) << field;
    }
  }
}

TEST_F(MpiJob, StripesOnAFileSendsWhatTheSimulatorSends) {
  here.write("graph.txt", "a b\nb c\nd e\nf g\ng h\nh f\ni j\nj a\n");
  const std::string run = " run stripes --dim 3 --graph graph.txt --load --format json --labels ";
  const auto real =
      record(mpirun(9, "cubesim-cluster" + run + "real.csv --messages real-sent.csv"));
  const auto simulated =
      record(here.shell("cubesim" + run + "model.csv --messages model-sent.csv"));
  EXPECT_EQ(real["components"], 3);
  for (const char* const field : {"messages", "bytes", "peak_node_memory_bytes"}) {
    EXPECT_EQ(real[field], simulated[field]) << field;
  }
  for (const auto& phase : simulated["phases"].items()) {
    EXPECT_LE(real["phases"].at(phase.key())["end_s"], real["time_s"]);
  }
  EXPECT_EQ(here.read("real.csv"), here.read("model.csv"));
  const auto untimed = [&](const std::string& file) {
    return here.shell("cut -d, -f1-3,6 " + file + " | sort").out;
  };
  EXPECT_EQ(untimed("real-sent.csv"), untimed("model-sent.csv"));
  EXPECT_EQ(here.shell("awk -F, 'NR > 1 && $5 < $4' real-sent.csv").out, "")
      << "arrived before sent";
}

TEST_F(MpiJob, MessagesKeepTheNodeApisPromises) {
  const auto result = record(mpirun(3, user + std::string("run messages --format json")));
  EXPECT_EQ(result["dim"], 1);
  EXPECT_EQ(result["messages"], 2 * (3 + 40 + 1));
}

TEST_F(MpiJob, CoresAreThreads) {
  const Output output = mpirun(2, user + std::string("run threads --set node.cores=3"));
  EXPECT_EQ(output.status, 0) << output.err;
}

TEST_F(MpiJob, TimesAreTheWallClocks) {
  const auto result = record(mpirun(3, user + std::string("run late --format json")));
  EXPECT_GE(result["time_s"], 0.2);
  EXPECT_GE(result["sequential_time_s"], 0.03);
}

TEST_F(MpiJob, AFailureEndsTheJob) {
  const auto run = [&](const std::string& name) { return mpirun(3, user + ("run " + name)); };
  expect_failure(run("wrong"), 1, "wrong gave a wrong answer: node 0 says no");
  expect_failure(run("throws"), 1, "node 1 failed: on purpose");
  expect_failure(run("core-throws --set node.cores=2"), 1, "failed: on purpose");
  expect_failure(run("crashes"), 3, "");
  expect_failure(run("deadlock"), 1, "node 1 waits for node 0 (tag 5) in phase 'stuck'");
  expect_failure(run("leftover"), 1, "the host never received 1048576 bytes from node");
}

TEST_F(MpiJob, BadUsageIsReportedOnce) {
  const auto expect_once = [&](int ranks, const std::string& flags, const std::string& message) {
    const Output output = mpirun(ranks, "cubesim-cluster run stripes " + flags);
    expect_failure(output, 2, message);
    EXPECT_EQ(output.err.find(message), output.err.rfind(message));
  };
  expect_once(3, "--dim 3", "mpirun -np 9, or give --dim 1");
  expect_once(4, "", "needs 3 ranks");
  expect_once(1, "", "needs 2 ranks");
  expect_once(3, "--graph missing.txt", "missing.txt");
  expect_once(3, "--graph -", "standard input");
  expect_once(3, "--dmi 1", "--dmi");
}

TEST_F(MpiJob, RanksThatReadDifferentGraphsAreRefused) {
  here.write("0.txt", "1 2\n2 3\n");
  here.write("1.txt", "1 2\n");
  expect_failure(
      mpirun(2, "bash -c 'exec cubesim-cluster run stripes --graph $OMPI_COMM_WORLD_RANK.txt'"), 2,
      "rank 1 read another graph");
}

TEST_F(MpiJob, TheToolHasNoSimGridAndHelpsWithoutMpirun) {
  EXPECT_THAT(here.shell("ldd \"$(command -v cubesim-cluster)\"").out,
              testing::AllOf(HasSubstr("libmpi"), Not(HasSubstr("simgrid"))));
  EXPECT_THAT(here.shell("cubesim-cluster run --help").out, HasSubstr("2^D + 1"));
}

}  // namespace
}  // namespace cubesim::test
