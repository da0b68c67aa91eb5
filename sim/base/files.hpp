#pragma once

#include <string>
#include <string_view>

namespace cubesim {

/// Whether `path` is written to where it stands, and never replaced: "-" for standard output, a
/// descriptor by any of its names, the file behind standard output or error, a device or a pipe.
bool is_stream(const std::string& path);

/// Unless `path` is a stream, writes a temporary file and renames it, so that a failure leaves the
/// old file whole. Throws InputError, also for a read-only file.
void write_file(const std::string& path, std::string_view content);

/// Throws InputError if write_file is sure to fail. Call it before long work.
void check_writable(const std::string& path);

}  // namespace cubesim
