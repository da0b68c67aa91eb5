#pragma once

#include <cstdio>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "tools/sweep/sweep_journal.hpp"
#include "tools/sweep/sweep_table.hpp"

namespace cubesim {

/// The file of `table --resume`: a line of settings, then a line for each trial as it ends. It is
/// only ever appended to, so a killed process loses at most the line that it was writing.
class ResumeFile final : public SweepJournal {
 public:
  /// Creates the file or reads it. Throws InputError, and leaves it as it is, if it is of another
  /// kind, comes from other settings, or is in use. A file from another release puts its own
  /// release, model and platform values in `settings`. Any file puts its engine there, if that is
  /// open.
  ResumeFile(std::string path, TableSettings& settings, Shard shard, bool engine_is_open = false);

  std::optional<Trial> find(std::size_t cell, int trial) const override;
  void keep(std::size_t cell, int trial, const Trial& samples) override;

  std::size_t trials_found() const { return trials_.size(); }
  /// What the user must know of a file from another release, or else "".
  const std::string& notice() const { return notice_; }

 private:
  std::string open_and_read();
  void read_trials(std::string_view lines);
  void append(const std::string& text);
  [[noreturn]] void refuse(std::string_view cause) const;

  std::string path_;
  std::string notice_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::map<std::pair<std::size_t, int>, Trial> trials_;
};

}  // namespace cubesim
