#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/tool.hpp"

namespace cubesim::test {

/// Runs MPI jobs on this computer alone, or skips the test in a build without MPI.
class MpiJob : public testing::Test {
 protected:
  static constexpr const char* user = "'" CUBESIM_BINARY_DIR "/tests/mpi_user' ";

  void SetUp() override {
    if (!std::filesystem::exists(CUBESIM_BINARY_DIR "/cubesim-cluster")) GTEST_SKIP() << "no MPI";
  }

  Output mpirun(int ranks, const std::string& command) const {
    return here.shell(
        fmt::format("source '{}/tests/distribution/local-mpi.env'; "
                    "mpirun -np {} {}",
                    CUBESIM_SOURCE_DIR, ranks, command));
  }

  static nlohmann::json record(const Output& output) {
    EXPECT_EQ(output.status, 0) << output.err;
    return nlohmann::json::parse(output.out);
  }

  static void expect_failure(const Output& output, int status, const std::string& message) {
    EXPECT_EQ(output.status, status);
    EXPECT_EQ(output.out, "");
    EXPECT_THAT(output.err, testing::HasSubstr(message));
  }

  Scratch here;
};

}  // namespace cubesim::test
