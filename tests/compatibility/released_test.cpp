// What a release wrote must still open and mean the same. Each has a folder, in which commands.txt
// lists its files.
#include <gmock/gmock.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "sim/base/units.hpp"
#include "tests/support/tool.hpp"
#include "tools/sweep/sweep_table.hpp"

namespace cubesim {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

class Released : public testing::Test {
 protected:
  explicit Released(const std::string& folder = "stored")
      : stored_folder(CUBESIM_SOURCE_DIR "/tests/compatibility/" + folder) {
    scratch.shell("cp '" + stored_folder + "'/* .");
  }

  test::Output run(const std::string& command) const {
    return scratch.shell("PATH='" CUBESIM_BINARY_DIR "/tests':$PATH " + command);
  }

  /// Returns how many outputs it compared.
  int expect_outputs_kept() const;

  const std::string stored_folder;
  test::Scratch scratch;
};

class SecondRelease : public Released {
 protected:
  SecondRelease() : Released("stored_2") {}
};

/// Each row as an object. A comma inside quotes divides nothing.
json csv_records(const std::string& text) {
  std::vector<std::vector<std::string>> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::vector<std::string>& row = rows.emplace_back(1);
    bool quoted = false;
    for (const char c : line) {
      quoted ^= c == '"';
      if (c == ',' && !quoted) {
        row.emplace_back();
      } else {
        row.back() += c;
      }
    }
  }
  json records = json::array();
  for (std::size_t row = 1; row < rows.size(); ++row) {
    json& record = records.emplace_back();
    for (std::size_t i = 0; i < rows[0].size(); ++i) {
      const std::optional<double> number = as_real(rows[row].at(i));
      record[rows[0][i]] = number ? json(*number) : json(rows[row][i]);
    }
  }
  return records;
}

/// Fields may be added. The prices of operations come and go with the programs, and the release
/// and the model move on.
void expect_kept(const json& then, const json& now, bool values, const std::string& path) {
  if (then.is_object() && now.is_object()) {
    for (const auto& field : then.items()) {
      if (field.key().find("operations.") != std::string::npos || field.key() == "release" ||
          field.key() == "model_version")
        continue;
      ASSERT_TRUE(now.contains(field.key())) << path << " lost " << field.key();
      expect_kept(field.value(), now[field.key()], values, path + "." + field.key());
    }
  } else if (then.is_array() && now.is_array()) {
    ASSERT_TRUE(values ? now.size() == then.size() : then.empty() || !now.empty()) << path;
    for (std::size_t i = 0; i < std::min(then.size(), now.size()); ++i) {
      expect_kept(then[i], now[i], values, path + "[" + std::to_string(i) + "]");
    }
  } else if (then.is_number() && now.is_number()) {
    if (!values) return;
    // Sums may be taken in another order.
    EXPECT_NEAR(now, then, 1e-9 * std::abs(then.get<double>())) << path;
  } else if (values) {
    EXPECT_EQ(now, then) << path;
  } else if (!then.is_null() && then.dump() != "\"\"") {
    EXPECT_STREQ(now.type_name(), then.type_name()) << path;
  }
}

int Released::expect_outputs_kept() const {
  std::ifstream commands(stored_folder + "/commands.txt");
  int compared = 0;
  for (std::string how, file, command; commands >> how >> file && getline(commands, command);) {
    if (how != "values" && how != "fields" && how != "setup") continue;
    const test::Output output = run(command);
    EXPECT_EQ(output.status, 0) << command << ": " << output.err;
    if (output.status != 0 || how == "setup") continue;
    ++compared;
    const std::string then = scratch.read(file);
    if (file.ends_with(".json")) {
      expect_kept(json::parse(then), json::parse(output.out), how == "values", file);
    } else if (file.ends_with(".csv")) {
      expect_kept(csv_records(then), csv_records(output.out), how == "values", file);
      if (file == "run.csv") continue;  // Its columns follow the platform's keys.
      EXPECT_THAT(output.out, testing::StartsWith(then.substr(0, then.find('\n')))) << file;
    } else {
      EXPECT_EQ(output.out, then);
    }
  }
  return compared;
}

TEST_F(Released, OutputsKeepTheirFieldsAndValues) { EXPECT_EQ(expect_outputs_kept(), 22); }

TEST_F(SecondRelease, OutputsKeepTheirFieldsAndValues) { EXPECT_EQ(expect_outputs_kept(), 16); }

TEST_F(SecondRelease, EveryCommandKeepsItsFlags) {
  std::istringstream lines(scratch.read("flags.txt"));
  int flags = 0;
  for (std::string line, command; std::getline(lines, line);) {
    std::istringstream words(line);
    words >> command;
    const std::string help = run("cubesim " + command + " --help-all").out;
    for (std::string flag; words >> flag; ++flags) EXPECT_THAT(help, HasSubstr("  " + flag + " "));
  }
  EXPECT_GT(flags, 300);
}

TEST_F(SecondRelease, AResumeFileIsFinishedAsItWasBegun) {
  scratch.shell("sed -i '$d' table.resume");
  const test::Output output =
      run("cubesim table rectangles --sizes 16,32 --dims 1-2 --trials 2 --resume table.resume "
          "--format csv");
  ASSERT_EQ(output.status, 0) << output.err;
  EXPECT_THAT(output.err, HasSubstr("7 finished trials"));
  json then = csv_records(scratch.read("resumed.csv"));
  for (json& row : then) row.erase("stddev");  // Equal trials may now differ in their last digit.
  expect_kept(then, csv_records(output.out), true, "table");
  EXPECT_EQ(csv_records(output.out)[0]["engine"], "fast");
}

const std::string resumed_table =
    "cubesim table stripes --sizes 16,32 --dims 1-2 --trials 2 --resume table.resume --format csv";

TEST_F(Released, AResumeFileOpensAndSaysThatTheModelHasChanged) {
  const test::Output output = run(resumed_table);
  ASSERT_EQ(output.status, 0) << output.err;
  EXPECT_THAT(output.err, HasSubstr("8 finished trials"));
  EXPECT_THAT(output.err, HasSubstr("model has changed"));
  expect_kept(csv_records(scratch.read("resumed.csv")), csv_records(output.out), true, "table");
}

TEST_F(Released, AResumeFileIsFinishedOnThePlatformThatItStores) {
  scratch.shell("sed -i '$d' table.resume");
  const test::Output output = run(resumed_table + " --metric sequential_time");
  ASSERT_EQ(output.status, 0) << output.err;
  EXPECT_THAT(output.err, HasSubstr("7 finished trials"));
  // The baseline depends on the prices alone, so the new trial has the one that was removed.
  const test::Scratch whole;
  expect_kept(csv_records(whole
                              .shell("cp '" + stored_folder + "'/table.resume .; " + resumed_table +
                                     " --metric sequential_time")
                              .out),
              csv_records(output.out), true, "table");
}

TEST_F(Released, AResumeFileStillRefusesOtherSettings) {
  for (const std::string flag : {" --seed 2", " --startup 1ms", " --platform textbook"}) {
    EXPECT_EQ(run(resumed_table + flag).status, 2) << flag;
  }
}

TEST_F(Released, ShardsSayTheirModelAndDoNotMixWithTodays) {
  EXPECT_THAT(run("cubesim combine shard-1.json shard-2.json").err, HasSubstr("model has changed"));
  run("cubesim table squares --relative-to stripes --metric time,merge --sizes 12 --dims 1-2 "
      "--densities 0.1,0.5 --trials 2 --shard 2/2 --output new.json");
  const test::Output mixed = run("cubesim combine shard-1.json new.json");
  EXPECT_EQ(mixed.status, 2);
  EXPECT_THAT(mixed.err, HasSubstr("model_version"));
  EXPECT_THAT(mixed.err, Not(HasSubstr("damaged")));
}

// A resume file names cells by their number, so a default grid may never change.
TEST(ReleasedGrids, StayAsTheyWere) {
  using Sizes = std::set<std::int64_t>;
  const std::vector<std::tuple<std::vector<std::string>, Sizes, std::size_t>> grids{
      {{"ping-pong", "reduce", "exchange"}, {1, 16, 256, 4096}, 24},
      {{"bitonic-sort"}, {256, 1024, 4096, 16384}, 24},
      {{"cannon"}, {16, 32, 64, 128}, 24},
      {{"stripes", "rectangles", "triangle", "squares", "host-stripes", "host-rectangles", "blocks",
        "hybrid", "shiloach-vishkin", "edge-split", "one-sided", "sampling"},
       {16, 32, 64, 128, 256, 512, 1024, 2048, 4096},
       35}};
  for (const auto& [programs, sizes, cells] : grids) {
    for (const std::string& program : programs) {
      const TableStudy study = lay_out_table({.programs = {program}, .platforms = {{}}});
      Sizes found;
      for (const TableCell& cell : study.cells) found.insert(cell.place.size);
      EXPECT_EQ(found, sizes) << program;
      EXPECT_EQ(study.cells.size(), cells) << program;
    }
  }
}

}  // namespace
}  // namespace cubesim
