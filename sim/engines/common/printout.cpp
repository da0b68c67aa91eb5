#include "sim/engines/common/printout.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <map>
#include <streambuf>
#include <tuple>
#include <utility>
#include <vector>

#include "sim/base/child_process.hpp"
#include "sim/base/units.hpp"

namespace cubesim::simulation {
namespace {

constexpr std::size_t most_printed_bytes = std::size_t{256} << 20;

struct PieceHead {
  Printout::Stamp stamp;
  std::size_t size;
};

struct Line {
  Printout::Stamp stamp;
  std::string text;
};

/// Passes std::cout on to whatever stream `stdout` is.
class StdoutBuffer final : public std::streambuf {
  int_type overflow(int_type c) override { return c == EOF ? 0 : std::fputc(c, stdout); }
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    return static_cast<std::streamsize>(std::fwrite(text, 1, size, stdout));
  }
};

std::string contents_of(int file) {
  std::string bytes(lseek(file, 0, SEEK_END), '\0');
  lseek(file, 0, SEEK_SET);
  read_fully(file, bytes.data(), bytes.size());
  return bytes;
}

std::vector<Line> lines_in(const std::string& pieces, bool by_piece) {
  std::vector<Line> lines;
  std::map<NodeId, Line> unfinished;
  for (std::size_t at = 0; at + sizeof(PieceHead) <= pieces.size();) {
    PieceHead head{};
    std::memcpy(&head, pieces.data() + at, sizeof head);
    Line& line = unfinished[head.stamp.processor];
    for (const char c : pieces.substr(at + sizeof head, head.size)) {
      line.stamp = head.stamp;
      line.text += c;
      if (c == '\n') lines.push_back(std::exchange(line, {}));
    }
    if (by_piece && !line.text.empty()) lines.push_back(std::exchange(line, {}));
    at += sizeof head + head.size;
  }
  for (auto& [processor, line] : unfinished) {
    if (!line.text.empty()) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace

Printout::Printout()
    : pieces_(memfd_create("pieces", MFD_CLOEXEC)),
      unstamped_(memfd_create("unstamped", MFD_CLOEXEC)) {
  if (pieces_ < 0 || unstamped_ < 0) throw RunError("there is no room for what the nodes print");
}

Printout::~Printout() {
  close(pieces_);
  close(unstamped_);
}

void Printout::capture(std::function<Stamp()> stamp,
                       std::function<void(const std::string&)> overflow) {
  stamp_ = std::move(stamp);
  overflow_ = std::move(overflow);
  cookie_io_functions_t functions{};
  functions.write = [](void* cookie, const char* text, std::size_t size) -> ssize_t {
    Printout& self = *static_cast<Printout*>(cookie);
    const PieceHead head{self.stamp_(), size};
    const bool had_room = self.bytes_ <= most_printed_bytes;
    self.bytes_ += sizeof head + size;
    if (self.bytes_ > most_printed_bytes) {
      if (had_room) self.overflow_("the nodes printed over " + format_bytes(most_printed_bytes));
      return 0;
    }
    write_fully(self.pieces_, &head, sizeof head);
    write_fully(self.pieces_, text, size);
    return static_cast<ssize_t>(size);
  };
  dup2(unstamped_, STDOUT_FILENO);
  stdout = fopencookie(this, "w", functions);
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  static StdoutBuffer buffer;
  std::cout.rdbuf(&buffer);
}

std::string Printout::text(bool by_piece) const {
  std::vector<Line> lines = lines_in(contents_of(pieces_), by_piece);
  const auto by_stamp = [](const Line& a, const Line& b) {
    return std::tie(a.stamp.time, a.stamp.processor) < std::tie(b.stamp.time, b.stamp.processor);
  };
  std::stable_sort(lines.begin(), lines.end(), by_stamp);
  std::string all;
  for (const Line& line : lines) all += line.text;
  return all + contents_of(unstamped_);
}

}  // namespace cubesim::simulation
