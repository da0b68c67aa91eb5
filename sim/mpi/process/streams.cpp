#include "sim/mpi/process/streams.hpp"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <streambuf>
#include <string>
#include <utility>

#include "sim/base/child_process.hpp"

namespace cubesim::mpi {
namespace {

/// A file that all runs share. Its first byte is 1 once the input has ended; the input follows.
int kept_input = -1;

ssize_t read_shared(off_t offset, char* data, std::size_t size) {
  struct stat input {};
  if (fstat(STDIN_FILENO, &input) != 0) return 0;
  if (S_ISREG(input.st_mode)) {
    return pread(STDIN_FILENO, data, size, lseek(STDIN_FILENO, 0, SEEK_CUR) + offset);
  }
  if (lockf(kept_input, F_LOCK, 0) != 0) return -1;
  char ended = 0;
  ssize_t got = pread(kept_input, data, size, 1 + offset);
  if (got == 0 && pread(kept_input, &ended, 1, 0) >= 0 && ended == 0) {
    if (isatty(STDIN_FILENO) != 0) {
      // The program's own prompt is shown only when the run has ended.
      const std::string prompt = "rank 0 reads standard input: ";
      write_fully(STDERR_FILENO, prompt.data(), prompt.size());
    }
    got = read(STDIN_FILENO, data, size);
    const ssize_t kept =
        got > 0 ? pwrite(kept_input, data, got, 1 + offset) : pwrite(kept_input, "\1", 1, 0);
    if (kept < got) got = -1;
  }
  return lockf(kept_input, F_ULOCK, 0) == 0 ? got : -1;
}

class StdioBuffer final : public std::streambuf {
 public:
  explicit StdioBuffer(std::FILE*& stream, void (*flush)() = nullptr)
      : stream_(stream), flush_(flush) {}

 private:
  int_type underflow() override { return std::ungetc(std::getc(stream_), stream_); }
  int_type uflow() override { return last_read_ = std::getc(stream_); }
  int_type pbackfail(int_type c) override {
    return std::ungetc(c == EOF ? last_read_ : c, stream_);
  }
  int_type overflow(int_type c) override { return c == EOF ? 0 : std::fputc(c, stream_); }
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    return static_cast<std::streamsize>(std::fwrite(text, 1, size, stream_));
  }
  int sync() override {
    if (flush_ != nullptr) flush_();
    return 0;
  }

  std::FILE*& stream_;
  void (*flush_)();
  int_type last_read_ = EOF;
};

}  // namespace

void share_standard_input() {
  if (kept_input < 0) kept_input = memfd_create("input", MFD_CLOEXEC);
}

std::FILE* open_standard_input() {
  static off_t offset = 0;
  cookie_io_functions_t functions{};
  functions.read = [](void*, char* data, std::size_t size) {
    const ssize_t got = read_shared(offset, data, size);
    if (got > 0) offset += got;
    return got;
  };
  return fopencookie(nullptr, "r", functions);
}

std::FILE* open_output(std::function<void(std::string_view)> write) {
  using Write = decltype(write);
  cookie_io_functions_t functions{};
  functions.write = [](void* cookie, const char* text, std::size_t size) {
    (*static_cast<Write*>(cookie))({text, size});
    return static_cast<ssize_t>(size);
  };
  std::FILE* const stream = fopencookie(new Write(std::move(write)), "w", functions);
  std::setvbuf(stream, nullptr, _IONBF, 0);
  return stream;
}

const char* private_copy(const char* path, bool writes) {
  namespace fs = std::filesystem;
  static std::map<fs::path, std::string> copies;
  std::error_code ignored;
  const fs::path file = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  if (!copies.contains(file)) {
    const fs::file_status status = fs::status(file, ignored);
    const bool is_new = !fs::exists(status) && fs::is_directory(file.parent_path(), ignored);
    if (!writes || !(is_new || fs::is_regular_file(status))) return path;
    copies[file] = "/proc/self/fd/" + std::to_string(memfd_create("file", MFD_CLOEXEC));
    if (!is_new)
      std::ofstream(copies[file], std::ios::binary)
          << std::ifstream(file, std::ios::binary).rdbuf();
  }
  return copies[file].c_str();
}

void join_cpp_streams(void (*flush)()) {
  static StdioBuffer in(stdin);
  static StdioBuffer out(stdout, flush);
  static StdioBuffer err(stderr);
  std::cin.rdbuf(&in);
  std::cout.rdbuf(&out);
  std::cerr.rdbuf(&err);
  std::clog.rdbuf(&err);
}

}  // namespace cubesim::mpi
