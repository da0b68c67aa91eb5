#include "sim/base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <functional>
#include <optional>

#include "sim/base/child_process.hpp"
#include "sim/base/error.hpp"
#include "sim/base/units.hpp"

namespace cubesim {
namespace {

[[noreturn]] void cannot_write(const std::string& path, std::string_view cause) {
  throw InputError(
      fmt::format("cannot write '{}': {}", path == "-" ? "standard output" : path, cause));
}

/// Writes and closes. Returns 0, or the error's number.
int write_and_close(int descriptor, std::string_view content) {
  if (descriptor < 0) return errno;
  const int error = write_fully(descriptor, content.data(), content.size()) ? 0 : errno;
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

bool lies_in(const std::filesystem::path& file, const char* folder) {
  std::error_code error;
  const auto real = std::filesystem::canonical(folder, error);
  return !error &&
         std::mismatch(real.begin(), real.end(), file.begin(), file.end()).first == real.end();
}

/// Such as /proc/7/fd/2, where /dev/stderr and /dev/fd/2 lead.
bool names_descriptor(const std::filesystem::path& file) {
  return file.parent_path().filename() == "fd" && lies_in(file, "/proc");
}

/// Where symbolic links lead, so that they survive; but not past a descriptor, to the file behind.
std::filesystem::path real_target(const std::string& path) {
  constexpr int most_links = 40;
  std::error_code error;
  std::filesystem::path file = std::filesystem::absolute(path, error);
  for (int links = 0; links < most_links; ++links) {
    const auto folder = std::filesystem::weakly_canonical(file.parent_path(), error);
    if (error) cannot_write(path, error.message());
    file = folder / file.filename();
    if (names_descriptor(file)) return file;
    const auto next = std::filesystem::read_symlink(file, error);
    if (error) return file;
    file = folder / next;
  }
  cannot_write(path, std::strerror(ELOOP));
}

/// The descriptor of ours that `path` names. To name the file behind standard output or standard
/// error is to name that.
std::optional<int> own_descriptor(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  const std::filesystem::path target = real_target(path);
  if (names_descriptor(target) && lies_in(target, "/proc/self")) {
    const std::int64_t number = as_integer(target.filename().string()).value_or(-1);
    return static_cast<int>(std::clamp<std::int64_t>(number, -1, INT_MAX));
  }
  struct stat named {};
  if (stat(target.c_str(), &named) != 0 || !S_ISREG(named.st_mode)) return std::nullopt;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat opened {};
    if (fstat(descriptor, &opened) == 0 && opened.st_dev == named.st_dev &&
        opened.st_ino == named.st_ino)
      return descriptor;
  }
  return std::nullopt;
}

bool is_open_for_writing(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

}  // namespace

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return own_descriptor(path) || names_descriptor(real_target(path)) ||
         std::filesystem::is_other(path, ignored);
}

void check_writable(const std::string& path) {
  if (path.empty()) cannot_write(path, "give a file's name");
  if (const auto descriptor = own_descriptor(path)) {
    if (is_open_for_writing(*descriptor)) return;
    cannot_write(path, "that descriptor is not open for writing; redirect it, or name a file");
  }
  std::error_code ignored;
  const std::filesystem::path target = real_target(path);
  if (std::filesystem::is_directory(target, ignored)) {
    cannot_write(path, "it is a directory; give a file's name");
  }
  // A rename would not ask the file, and access() says yes to root.
  if (struct stat old{}; stat(target.c_str(), &old) == 0 &&
                         ((old.st_mode & S_IWUSR) == 0 || access(target.c_str(), W_OK) != 0)) {
    cannot_write(path, "it is read-only; name another file, or make it writable");
  }
  if (is_stream(path)) return;
  if (!std::filesystem::is_directory(target.parent_path(), ignored)) {
    cannot_write(path, "its directory does not exist; create that first");
  }
  if (access(target.parent_path().c_str(), W_OK) != 0) cannot_write(path, std::strerror(errno));
}

void write_file(const std::string& path, std::string_view content) {
  check_writable(path);
  if (is_stream(path)) {
    // What was printed comes first, as the stream may lead to the same place.
    if (std::fflush(stdout) != 0) cannot_write("-", std::strerror(errno));
    const auto own = own_descriptor(path);
    const int error = write_and_close(
        own ? fcntl(*own, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC),
        content);
    if (error != 0) cannot_write(path, std::strerror(error));
    return;
  }

  const std::filesystem::path target = real_target(path);
  // Computers that share a folder may have processes with the same id, which write different files.
  const std::size_t name_hash = std::hash<std::string>{}(target.filename().string());
  const std::filesystem::path temporary =
      target.parent_path() / fmt::format(".cubesim-{}-{:x}.tmp", getpid(), name_hash);
  struct stat old {};
  const mode_t mode = stat(target.c_str(), &old) == 0 ? old.st_mode & 0777 : 0666;
  unlink(temporary.c_str());
  int error = write_and_close(
      open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode), content);
  if (error == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(temporary.c_str());
    cannot_write(path, std::strerror(error));
  }
}

}  // namespace cubesim
