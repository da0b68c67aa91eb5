// The layers under LineReader: a file's bytes, then without compression, then as UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cubesim {

/// A stream of bytes. Its errors are InputErrors that begin with its name.
///
/// A few compressed bytes can hold hours of reading. So a stream that is made from another may
/// give 32 MiB, 100 bytes for each stored byte, and whatever its reader finds worth keeping.
class ByteSource {
 public:
  /// The bytes of text that would be reasonable for what the reader has kept so far.
  using Allowance = std::function<std::uint64_t()>;

  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  const std::string& name() const { return name_; }

  /// The next bytes, valid until the next call; empty at the end.
  std::string_view read();

  /// The first bytes (a few thousand, if there are that many), which read() will still give.
  std::string_view head();

  /// Holds for all the layers of this stream. It is asked only when the rest is used up.
  void allow(Allowance allowance) { shared_->allowance = std::move(allowance); }

  /// Lets this layer alone give `bytes` more.
  void grant(std::uint64_t bytes) { granted_ += bytes; }

 protected:
  static constexpr std::size_t chunk_bytes = 1 << 16;

  /// Stored bytes.
  explicit ByteSource(std::string name);
  /// A layer that is made from `below`.
  ByteSource(std::string name, const ByteSource& below);

  virtual std::string_view produce() = 0;
  void rename(std::string name) { name_ = std::move(name); }
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  struct Shared {
    std::uint64_t stored_bytes = 0;
    Allowance allowance;
  };

  std::string_view produce_within_limit();

  std::string name_;
  std::shared_ptr<Shared> shared_;
  bool stored_;
  std::uint64_t given_ = 0;
  std::uint64_t granted_ = 0;
  std::uint64_t allowed_ = 0;
  std::string head_;
  bool head_unread_ = false;
};

/// A file, or standard input for "-".
std::unique_ptr<ByteSource> file_source(const std::string& path);
std::unique_ptr<ByteSource> memory_source(std::string name, std::string bytes);

/// Gives the same bytes from their start, each time that it is called.
using Reopener = std::function<std::unique_ptr<ByteSource>()>;

/// What has been read of a pipe is kept in memory for this.
Reopener reopener(const std::string& path);

/// Expands gzip, bzip2, xz and zstd, and passes anything else through.
std::unique_ptr<ByteSource> uncompressed(std::unique_ptr<ByteSource> source);

/// Whether `byte` may follow a compressed stream: a zero, a blank, a line end, Ctrl-Z or 0xff.
bool is_stream_padding(char byte);

/// Expands bzip2, xz or zstd.
std::unique_ptr<ByteSource> expanded_by_libarchive(std::unique_ptr<ByteSource> source);

/// Whether `source`, which is uncompressed, is a tar or zip archive.
bool is_archive(ByteSource& source);

/// The names of an archive's files. It reads them all, and so finds any damage.
std::vector<std::string> archive_members(std::unique_ptr<ByteSource> archive);

/// The file that archive_members lists at `index`, named "ARCHIVE(MEMBER)".
std::unique_ptr<ByteSource> archive_member(std::unique_ptr<ByteSource> archive, std::size_t index);

/// Refuses by name what is known not to be text, and turns UTF-16 and UTF-32, with or without a
/// byte-order mark, into UTF-8.
std::unique_ptr<ByteSource> as_text(std::unique_ptr<ByteSource> source);

/// Empty for 0, and for a number that is no character.
std::string utf8_of(std::uint32_t code_point);

bool is_utf8(std::string_view text);
std::string from_windows_1252(std::string_view text);

}  // namespace cubesim
