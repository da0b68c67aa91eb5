// The standard streams of the ranks, and their files.
#pragma once

#include <cstdio>
#include <functional>
#include <string_view>

namespace cubesim::mpi {

/// Call it before any run. From then on, what one run reads from standard input is kept, so that
/// every other, such as the baseline or the next cell of a table, reads the same.
void share_standard_input();

/// A stream that reads that input from its start.
std::FILE* open_standard_input();

/// An unbuffered stream that hands on what is written to it.
std::FILE* open_output(std::function<void(std::string_view)> write);

/// Makes std::cin, cout, cerr and clog use whatever stdin, stdout and stderr are at the time.
/// `flush` is called when cout is flushed.
void join_cpp_streams(void (*flush)());

/// For a run that must leave no trace. Once it `writes` a regular file, this gives the path of a
/// copy in memory, which lasts as long as the process.
const char* private_copy(const char* path, bool writes);

}  // namespace cubesim::mpi
