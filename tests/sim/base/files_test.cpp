#include "sim/base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>

#include "sim/base/error.hpp"
#include "sim/base/suggest.hpp"
#include "tests/support/text_forms.hpp"
#include "tests/support/tool.hpp"

namespace cubesim::test {
namespace {

TEST(WriteFile, ReplacesTheFileAndLeavesNothingElse) {
  const Scratch scratch;
  write_file(scratch.write("a.txt", "old"), "new");
  EXPECT_EQ(scratch.read("a.txt"), "new");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1);
}

TEST(WriteFile, KeepsASymbolicLink) {
  const Scratch scratch;
  std::filesystem::create_symlink(scratch.write("a.txt", "old"), scratch.path("link"));
  write_file(scratch.path("link"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(scratch.path("link")));
  EXPECT_EQ(scratch.read("a.txt"), "new");
}

TEST(WriteFile, WritesToADescriptorByAnyOfItsNames) {
  const Scratch scratch;
  const int log = open(scratch.write("log", "old").c_str(), O_WRONLY | O_APPEND);
  std::filesystem::create_directory_symlink("/dev/fd", scratch.path("folder"));
  std::filesystem::create_symlink(fmt::format("folder/{}", log), scratch.path("link"));
  for (const std::string& folder :
       std::vector<std::string>{"/dev/fd", "/dev//./fd", "/proc/self/fd", "/proc/thread-self/fd",
                                fmt::format("/proc/{}/fd", getpid()), scratch.path("folder")}) {
    write_file(fmt::format("{}/{}", folder, log), "+");
  }
  write_file(scratch.path("link"), "!");
  close(log);
  EXPECT_EQ(scratch.read("log"), "old++++++!");
}

TEST(WriteFile, GoesOnWhereStandardErrorStands) {
  const Scratch scratch;
  const int saved = dup(STDERR_FILENO);
  const int log = open(scratch.write("log", "").c_str(), O_WRONLY);
  dup2(log, STDERR_FILENO);
  std::fputs("a", stderr);
  write_file("/dev/stderr", "b");
  write_file(scratch.path("log"), "c");
  std::fputs("d", stderr);
  dup2(saved, STDERR_FILENO);
  close(saved);
  close(log);
  EXPECT_EQ(scratch.read("log"), "abcd");
}

TEST(WriteFile, RefusesADescriptorThatIsNotOpenForWriting) {
  const Scratch scratch;
  const int input = open(scratch.write("input", "old").c_str(), O_RDONLY);
  const auto write = [&] { write_file(fmt::format("/dev/fd/{}", input), "new"); };
  EXPECT_THAT(refusal_of(write), testing::HasSubstr("not open for writing"));
  close(input);
  EXPECT_THAT(refusal_of(write), testing::HasSubstr("not open for writing"));
  EXPECT_EQ(scratch.read("input"), "old");
}

TEST(WriteFile, LeavesAReadOnlyFileAloneEvenForRoot) {
  const Scratch scratch;
  std::filesystem::permissions(scratch.write("a.txt", "old"), std::filesystem::perms::owner_read);
  std::filesystem::create_symlink("a.txt", scratch.path("link"));
  for (const char* name : {"a.txt", "link"}) {
    EXPECT_THAT(refusal_of([&] { write_file(scratch.path(name), "new"); }),
                testing::HasSubstr("read-only"));
  }
  EXPECT_EQ(scratch.read("a.txt"), "old");
}

TEST(WriteFile, RefusesWhatItCannotWrite) {
  const Scratch scratch;
  EXPECT_THROW(check_writable(scratch.path("missing/a.txt")), InputError);
  EXPECT_THROW(check_writable(scratch.path("")), InputError);
  EXPECT_THROW(write_file("/dev/full", "text"), InputError);
}

TEST(UnknownName, SuggestsTheNearestOrListsAll) {
  const std::vector<std::string> known{"network.startup", "stripes"};
  EXPECT_THAT(unknown_name("key", "Strips", known), testing::EndsWith("mean 'stripes'?"));
  EXPECT_THAT(unknown_name("key", "startup", known), testing::EndsWith("'network.startup'?"));
  EXPECT_THAT(unknown_name("key", "x", known), testing::EndsWith("network.startup, stripes"));
}

}  // namespace
}  // namespace cubesim::test
