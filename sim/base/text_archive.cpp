// tar, zip, bzip2, xz and zstd through libarchive, as streams: nothing is unpacked to disk.
#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <clocale>
#include <exception>
#include <new>
#include <optional>
#include <utility>

#include "sim/base/error.hpp"
#include "sim/base/text.hpp"
#include "sim/base/text_source.hpp"

namespace cubesim {
namespace {

/// What the files of an archive may take beyond the usual limit, while nothing of them is kept.
constexpr std::uint64_t listing_bytes = 256 << 20;
constexpr std::size_t max_archive_entries = 100'000;
constexpr std::size_t max_name_bytes = 1024;

/// libarchive is loaded on first use: with the libraries that it needs, it would make every
/// command start a seventh slower.
void* libarchive_symbol(const char* name) {
  static void* const library = dlopen("libarchive.so.13", RTLD_LAZY | RTLD_LOCAL);
  void* const symbol = library == nullptr ? nullptr : dlsym(library, name);
  if (symbol == nullptr) {
    throw InputError("this file needs libarchive; install libarchive13, or unpack the file first");
  }
  return symbol;
}

#define CUBESIM_LIBARCHIVE(function) \
  reinterpret_cast<decltype(&(function))>(libarchive_symbol(#function))

/// libarchive gives names in the thread's locale, and none at all if they have no form there.
class Utf8Locale {
 public:
  Utf8Locale() : previous_(uselocale(utf8())) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(previous_); }

 private:
  static locale_t utf8() {
    static auto* const locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }

  locale_t previous_;
};

/// The bytes of the file that next_file() has moved to.
class ArchiveSource final : public ByteSource {
 public:
  enum class Kind { compressed_file, archive };

  ArchiveSource(std::unique_ptr<ByteSource> packed, Kind kind)
      : ByteSource(packed->name(), *packed),
        kind_(kind),
        packed_(std::move(packed)),
        handle_(CUBESIM_LIBARCHIVE(archive_read_new)(), CUBESIM_LIBARCHIVE(archive_read_free)) {
    if (!handle_) throw std::bad_alloc();
    if (kind == Kind::archive) {
      packed_->grant(listing_bytes);
      support(CUBESIM_LIBARCHIVE(archive_read_support_format_tar));
      support(CUBESIM_LIBARCHIVE(archive_read_support_format_zip_streamable));
    } else {
      support(CUBESIM_LIBARCHIVE(archive_read_support_format_raw));
      // One filter alone, or libarchive would unpack layers within layers, unseen by the limit.
      const char first = packed_->head().front();
      support(first == 'B'      ? CUBESIM_LIBARCHIVE(archive_read_support_filter_bzip2)
              : first == '\375' ? CUBESIM_LIBARCHIVE(archive_read_support_filter_xz)
                                : CUBESIM_LIBARCHIVE(archive_read_support_filter_zstd));
    }
    check(CUBESIM_LIBARCHIVE(archive_read_open)(handle_.get(), this, nullptr, feed, nullptr));
    // The stored bytes count as a filter too.
    const int layers = CUBESIM_LIBARCHIVE(archive_filter_count)(handle_.get()) - 1;
    if (layers > 1) fail("it is compressed twice; unpack it once");
    if (layers == 0 && kind == Kind::compressed_file)
      fail("it cannot be unpacked, as it is truncated; fetch it again");
  }

  /// Moves past folders and links, and returns the file's name.
  std::optional<std::string> next_file() {
    const Utf8Locale locale;
    while (++entries_ <= max_archive_entries) {
      archive_entry* entry = nullptr;
      const int status = CUBESIM_LIBARCHIVE(archive_read_next_header)(handle_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      // A warning is about the name or the attributes.
      if (status != ARCHIVE_WARN) check(status);
      if (CUBESIM_LIBARCHIVE(archive_entry_filetype)(entry) != AE_IFREG) continue;
      const char* const name = CUBESIM_LIBARCHIVE(archive_entry_pathname)(entry);
      if (name == nullptr) return fmt::format("file-{}", entries_);
      if (std::string_view(name).size() > max_name_bytes) fail("a file in it has too long a name");
      return is_utf8(name) ? name : from_windows_1252(name);
    }
    fail(fmt::format("the archive has more than the limit of {} files", max_archive_entries));
  }

  /// The checksum of a compressed tar file comes after the end of the archive.
  void read_to_the_end() {
    while (!read_packed().empty()) {
    }
  }

  using ByteSource::rename;

 private:
  std::string_view produce() override {
    const la_ssize_t size = read_data_(handle_.get(), buffer_.data(), buffer_.size());
    check(size);
    if (size == 0 && kind_ == Kind::compressed_file) check_nothing_is_left();
    return {buffer_.data(), static_cast<std::size_t>(size)};
  }

  /// libarchive ends in silence at bytes that it does not take for the start of another stream.
  void check_nothing_is_left() {
    const la_int64_t used = CUBESIM_LIBARCHIVE(archive_filter_bytes)(handle_.get(), -1);
    read_to_the_end();
    if (std::cmp_less(used, content_bytes_))
      fail("a later stream in it is damaged or truncated; fetch the file again");
  }

  std::string_view read_packed() {
    const std::string_view chunk = packed_->read();
    const auto content = std::find_if_not(chunk.rbegin(), chunk.rend(), is_stream_padding).base();
    if (content != chunk.begin())
      content_bytes_ = packed_bytes_ + static_cast<std::uint64_t>(content - chunk.begin());
    packed_bytes_ += chunk.size();
    return chunk;
  }

  /// Without the library for a format, libarchive would run a program instead.
  void support(int (*format)(archive*)) {
    if (format(handle_.get()) != ARCHIVE_OK)
      fail("this libarchive cannot read it; unpack it first");
  }

  static la_ssize_t feed(archive* /*handle*/, void* self, const void** bytes) {
    auto& source = *static_cast<ArchiveSource*>(self);
    try {
      const std::string_view chunk = source.read_packed();
      *bytes = chunk.data();
      return static_cast<la_ssize_t>(chunk.size());
    } catch (...) {
      source.failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  void check(la_ssize_t status) const {
    if (failure_) std::rethrow_exception(failure_);
    if (status >= 0) return;
    const char* const cause = CUBESIM_LIBARCHIVE(archive_error_string)(handle_.get());
    fail(fmt::format("it cannot be unpacked ({}); if it is damaged or truncated, fetch it again",
                     excerpt(cause == nullptr ? "no cause given" : cause)));
  }

  Kind kind_;
  std::unique_ptr<ByteSource> packed_;
  std::uint64_t packed_bytes_ = 0;
  std::uint64_t content_bytes_ = 0;  ///< The same, without padding at the end.
  std::exception_ptr failure_;
  std::unique_ptr<archive, int (*)(archive*)> handle_;
  decltype(&archive_read_data) read_data_ = CUBESIM_LIBARCHIVE(archive_read_data);
  std::string buffer_ = std::string(chunk_bytes, '\0');
  std::size_t entries_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> expanded_by_libarchive(std::unique_ptr<ByteSource> source) {
  auto file =
      std::make_unique<ArchiveSource>(std::move(source), ArchiveSource::Kind::compressed_file);
  file->next_file();
  return file;
}

bool is_archive(ByteSource& source) {
  using namespace std::string_view_literals;
  constexpr std::size_t tar_magic_offset = 257;
  const std::string_view head = source.head();
  const std::string_view tar = head.size() > tar_magic_offset ? head.substr(tar_magic_offset) : "";
  return head.starts_with("PK\x03\x04") || tar.starts_with("ustar\0"sv) ||
         tar.starts_with("ustar  \0"sv);
}

std::vector<std::string> archive_members(std::unique_ptr<ByteSource> archive) {
  ArchiveSource files(std::move(archive), ArchiveSource::Kind::archive);
  files.grant(listing_bytes);
  std::vector<std::string> names;
  while (const auto name = files.next_file()) {
    names.push_back(printable(*name));
    while (!files.read().empty()) {
    }
  }
  files.read_to_the_end();
  return names;
}

std::unique_ptr<ByteSource> archive_member(std::unique_ptr<ByteSource> archive, std::size_t index) {
  auto files = std::make_unique<ArchiveSource>(std::move(archive), ArchiveSource::Kind::archive);
  for (std::size_t i = 0; i < index; ++i) files->next_file();
  const std::string member = files->next_file().value_or("");
  files->rename(fmt::format("{}({})", files->name(), printable(member)));
  return files;
}

}  // namespace cubesim
