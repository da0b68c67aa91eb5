#include "programs/graph/read/common/graph_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.hpp"

namespace cubesim {

LineReader& GraphFile::open() {
  lines_.reset();
  lines_ = std::make_unique<LineReader>(reopen_());
  while (lines_->number() < options_.skip_lines && lines_->next()) {
  }
  return *lines_;
}

bool GraphFile::has_ending(std::initializer_list<std::string_view> endings) const {
  const std::string whole = lower_case(lines_->name());
  std::string_view name = whole;
  // A file in an archive is named "ARCHIVE(MEMBER)".
  for (const std::string_view wrapping : {")", ".gz", ".bz2", ".xz", ".zst"}) {
    if (name.ends_with(wrapping)) name.remove_suffix(wrapping.size());
  }
  return std::any_of(endings.begin(), endings.end(),
                     [&](std::string_view ending) { return name.ends_with(ending); });
}

void GraphFile::fail(std::uint64_t line, std::string_view cause, Cures cures) const {
  throw FormatError(line == 0 ? fmt::format("{}: {}", lines_->name(), cause)
                              : fmt::format("{}:{}: {}", lines_->name(), line, cause),
                    std::move(cures));
}

void GraphFile::fail_limit(std::int64_t limit, std::string_view things) const {
  lines_->fail(fmt::format("it has more than the limit of {} {}", limit, things));
}

}  // namespace cubesim
