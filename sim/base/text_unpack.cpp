// Compressed files. zlib expands gzip, because libarchive does not look at a gzip file's checksum,
// and would pass a damaged one.
#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

#include <new>
#include <utility>

#include "sim/base/text_source.hpp"

namespace cubesim {
namespace {

class GzipSource final : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> packed)
      : ByteSource(packed->name(), *packed),
        packed_(std::move(packed)),
        buffer_(chunk_bytes, '\0') {
    if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipSource() override { inflateEnd(&stream_); }

 private:
  std::string_view produce() override {
    std::size_t size = 0;
    while (size == 0 && has_input()) size = expand();
    return {buffer_.data(), size};
  }

  /// A file may hold several streams, and padding after each.
  bool has_input() {
    while (true) {
      if (input_.empty()) input_ = packed_->read();
      if (input_.empty() && in_stream_) fail("the gzip stream is truncated; fetch the file again");
      if (input_.empty()) return false;
      if (in_stream_ || !is_stream_padding(input_.front())) return true;
      input_.remove_prefix(1);
    }
  }

  std::size_t expand() {
    stream_.next_in = reinterpret_cast<const Bytef*>(input_.data());
    stream_.avail_in = static_cast<uInt>(input_.size());
    stream_.next_out = reinterpret_cast<Bytef*>(buffer_.data());
    stream_.avail_out = static_cast<uInt>(buffer_.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      fail(fmt::format("the gzip stream is damaged ({}); fetch the file again",
                       stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
    input_.remove_prefix(input_.size() - stream_.avail_in);
    in_stream_ = status != Z_STREAM_END;
    if (!in_stream_) inflateReset(&stream_);
    return buffer_.size() - stream_.avail_out;
  }

  std::unique_ptr<ByteSource> packed_;
  std::string buffer_;
  std::string_view input_;
  z_stream stream_{};
  bool in_stream_ = false;
};

}  // namespace

bool is_stream_padding(char byte) {
  using namespace std::string_view_literals;
  return "\0 \t\r\n\x1a\xff"sv.find(byte) != std::string_view::npos;
}

std::unique_ptr<ByteSource> uncompressed(std::unique_ptr<ByteSource> source) {
  const std::string_view head = source->head();
  if (head.starts_with("\x1f\x8b")) return std::make_unique<GzipSource>(std::move(source));
  const bool bzip2 = head.starts_with("BZh") && head.find("1AY&SY") == 4;
  const bool xz = head.starts_with("\3757zXZ");
  const bool zstd = head.starts_with("\x28\xb5\x2f\xfd") || head.starts_with("\x50\x2a\x4d\x18");
  return bzip2 || xz || zstd ? expanded_by_libarchive(std::move(source)) : std::move(source);
}

}  // namespace cubesim
