#include "tools/sweep/store/resume.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <nlohmann/json.hpp>

#include "sim/base/child_process.hpp"
#include "sim/base/files.hpp"
#include "sim/platform/platform_keys.hpp"
#include "tools/sweep/store/sweep_record.hpp"

namespace cubesim {
namespace {

constexpr const char* resume_kind = "cubesim table resume file";

/// A trial records every figure, so the metrics may change from one run to the next.
Json resume_identity(const TableSettings& settings, Shard shard) {
  Json identity = table_identity(settings);
  identity.erase("metrics");
  identity["shard"] = fmt::format("{}/{}", shard.index, shard.count);
  return identity;
}

/// Another release may have other values for a built-in platform. Its table goes on with the ones
/// that it began with, except for those that the command line sets: these must agree.
void continue_from(const TableSettings& stored, TableSettings& settings) {
  settings.release = stored.release;
  settings.model = stored.model;
  for (Platform& platform : settings.platforms) {
    for (Platform earlier : stored.platforms) {
      if (earlier.name != platform.name) continue;
      for (const auto& [key, text] : changed_values(platform)) {
        set_value(earlier, key, text, platform.sources.at(key));
      }
      platform = earlier;
    }
  }
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

}  // namespace

ResumeFile::ResumeFile(std::string path, TableSettings& settings, Shard shard, bool engine_is_open)
    : path_(std::move(path)) {
  const std::string content = open_and_read();
  if (content.empty()) {
    Json header = stored_file_json(resume_kind);
    header["settings"] = resume_identity(settings, shard);
    append(header.dump() + "\n");
    return;
  }

  std::string_view lines = content;
  const Json header = parse_shallow_json(take_line(lines));
  if (!is_stored_file(header, resume_kind, path_)) {
    refuse("it is not a file that --resume wrote; name a new file");
  }
  TableSettings stored;
  Json found = header.value("settings", Json());
  try {
    found["metrics"] = Json::array();
    stored = table_settings_from(found);
    const Json stored_shard = found.at("shard");
    found = resume_identity(stored, shard);
    found["shard"] = stored_shard;
  } catch (const std::exception&) {
    refuse("its line of settings is damaged; name a new file");
  }
  if (engine_is_open) settings.engine = stored.engine;
  if (stored.model != settings.model || stored.release != settings.release) {
    notice_ = stored.model != settings.model ? older_model_notice(stored)
                                             : "cubesim " + stored.release + " made it";
    notice_ +=
        ". Its trials are kept, and any others run on the platform values that it stores; "
        "name a new file to start afresh";
    continue_from(stored, settings);
  }
  const std::string difference = settings_difference(found, resume_identity(settings, shard));
  if (!difference.empty()) {
    refuse(fmt::format("it comes from other settings: there, {}. Repeat those, or name a new file",
                       difference));
  }
  read_trials(lines);
  if (!content.ends_with('\n')) append("\n");
}

std::optional<Trial> ResumeFile::find(std::size_t cell, int trial) const {
  const auto found = trials_.find({cell, trial});
  return found == trials_.end() ? std::nullopt : std::optional(found->second);
}

void ResumeFile::keep(std::size_t cell, int trial, const Trial& samples) {
  append(fmt::format("[{},{},{}]\n", cell, trial, trial_text(samples)));
}

std::string ResumeFile::open_and_read() {
  if (is_stream(path_)) refuse("name a regular file");
  check_writable(path_);
  file_.reset(std::fopen(path_.c_str(), "a+e"));
  if (!file_) refuse(std::strerror(errno));

  // Unlike flock's, this lock is not inherited, so it ends with this process and not its workers.
  struct flock whole {};
  whole.l_type = F_WRLCK;
  if (fcntl(fileno(file_.get()), F_SETLK, &whole) != 0 && (errno == EACCES || errno == EAGAIN)) {
    refuse("another run is using it; give each run a file of its own");
  }
  std::string content;
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t bytes = std::fread(chunk.data(), 1, chunk.size(), file_.get())) {
    content.append(chunk.data(), bytes);
  }
  if (std::ferror(file_.get()) != 0) refuse(std::strerror(errno));
  return content;
}

/// A line that was cut short is passed over, and its trial runs again.
void ResumeFile::read_trials(std::string_view lines) {
  while (!lines.empty()) {
    const Json line = parse_shallow_json(take_line(lines));
    if (!line.is_array() || line.size() != 3 || !line[0].is_number_unsigned() ||
        !line[1].is_number_unsigned()) {
      continue;
    }
    if (std::optional<Trial> trial = parse_trial(line[2].dump())) {
      trials_[{line[0].get<std::size_t>(), line[1].get<int>()}] = std::move(*trial);
    }
  }
}

void ResumeFile::append(const std::string& text) {
  if (!write_fully(fileno(file_.get()), text.data(), text.size())) refuse(std::strerror(errno));
}

void ResumeFile::refuse(std::string_view cause) const {
  throw InputError(fmt::format("--resume {}: {}", path_, cause));
}

}  // namespace cubesim
