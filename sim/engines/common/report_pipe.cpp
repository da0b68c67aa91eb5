#include "sim/engines/common/report_pipe.hpp"

#include <unistd.h>

#include <cstdio>
#include <memory>

namespace cubesim::simulation {
namespace {

/// Writes or reads, so that one list of fields serves both directions.
class Stream {
 public:
  Stream(int descriptor, bool writing)
      : file_(fdopen(dup(descriptor), writing ? "w" : "r"), &std::fclose), writing_(writing) {
    if (file_) std::setvbuf(file_.get(), buffer_.get(), _IOFBF, buffer_bytes);
  }

  bool writing() const { return writing_; }
  bool good() const { return file_ != nullptr && good_; }

  template <Plain T>
  void value(T& item) {
    bytes(&item, sizeof item);
  }

  /// The number of items that follow.
  std::size_t count(std::size_t written) {
    value(written);
    return good() ? written : 0;
  }

  template <class Items>
  void array(Items& items) {
    items.resize(count(items.size()));
    bytes(items.data(), items.size() * sizeof(typename Items::value_type));
  }

 private:
  void bytes(void* data, std::size_t size) {
    if (!good() || size == 0) return;
    good_ = (writing_ ? std::fwrite(data, 1, size, file_.get())
                      : std::fread(data, 1, size, file_.get())) == size;
  }

  static constexpr std::size_t buffer_bytes = 1 << 16;  ///< What a pipe holds.

  std::unique_ptr<char[]> buffer_ = std::make_unique_for_overwrite<char[]>(buffer_bytes);
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  bool writing_;
  bool good_ = true;
};

void move_submissions(Stream& stream, std::map<NodeId, detail::Payload>& payloads) {
  auto next = payloads.begin();
  for (std::size_t left = stream.count(payloads.size()); left > 0; --left, ++next) {
    NodeId processor = stream.writing() ? next->first : 0;
    stream.value(processor);
    if (!stream.writing()) next = payloads.try_emplace(payloads.end(), processor);
    next->second.from = processor;
    stream.value(next->second.type);
    stream.array(next->second.data);
  }
}

void move_report(Stream& stream, Report& report) {
  Outcome& outcome = report.outcome;
  stream.array(report.failure);
  stream.value(report.given_up);
  stream.value(outcome.time);
  stream.value(outcome.messages);
  stream.value(outcome.bytes);
  stream.value(outcome.peak_node_memory);
  stream.value(outcome.critical_path);
  outcome.phases.resize(stream.count(outcome.phases.size()));
  for (Phase& phase : outcome.phases) {
    stream.array(phase.name);
    stream.value(phase.start);
    stream.value(phase.end);
    stream.value(phase.critical_compute);
  }
  move_submissions(stream, outcome.submissions.payloads());
  stream.array(outcome.trace.messages);
  stream.array(outcome.trace.activities);
  stream.array(outcome.trace.waits);
  stream.value(outcome.computing);
  stream.value(outcome.busiest_link);
  stream.value(outcome.traffic);
  stream.value(outcome.cores_used);
  outcome.warnings.resize(stream.count(outcome.warnings.size()));
  for (std::string& warning : outcome.warnings) stream.array(warning);
}

}  // namespace

void write_report(int descriptor, Report& report) {
  Stream stream(descriptor, true);
  move_report(stream, report);
}

std::optional<Report> read_report(int descriptor) {
  Stream stream(descriptor, false);
  Report report;
  move_report(stream, report);
  if (!stream.good()) return std::nullopt;
  return report;
}

}  // namespace cubesim::simulation
