#include "sim/mpi/process/variables.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <iostream>
#include <new>

namespace cubesim::mpi {
namespace {

constexpr std::size_t most_copied_bytes = 128 << 10;
/// Each rank's moved pages are a mapping, and Linux allows a process 65,530 of those.
constexpr int most_ranks_moved = 1 << 15;

LibraryVariables::Stream state_of(const std::ios& stream) {
  return {stream.flags(), stream.precision(), stream.width(), stream.fill(), stream.rdstate()};
}

void set_state(std::ios& stream, const LibraryVariables::Stream& state) {
  stream.flags(state.flags);
  stream.precision(state.precision);
  stream.width(state.width);
  stream.fill(state.fill);
  if (stream.rdstate() != state.state) stream.clear(state.state);
}

std::uintptr_t address_of(const std::byte* place) {
  return reinterpret_cast<std::uintptr_t>(place);
}

std::byte* mapped(void* result) {
  if (result == MAP_FAILED) throw std::bad_alloc();
  return static_cast<std::byte*>(result);
}

std::byte* map_zeros(std::byte* place, std::size_t size, int protection) {
  const int flags =
      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (place != nullptr ? MAP_FIXED : 0);
  return mapped(mmap(place, size, protection, flags, -1, 0));
}

std::byte* move_pages(std::byte* from, std::size_t size, std::byte* to) {
  return mapped(mremap(from, size, size, MREMAP_MAYMOVE | MREMAP_FIXED, to));
}

/// Linux moves whole page tables, and not single pages, between places that are aligned alike.
std::byte* move_aside(std::span<std::byte> pages) {
  constexpr std::size_t table_span = 2 << 20;
  std::byte* const room = map_zeros(nullptr, pages.size() + table_span, PROT_NONE);
  const std::size_t skipped = (address_of(pages.data()) - address_of(room)) % table_span;
  if (skipped > 0) munmap(room, skipped);
  munmap(room + skipped + pages.size(), table_span - skipped);
  return move_pages(pages.data(), pages.size(), room + skipped);
}

}  // namespace

LibraryVariables LibraryVariables::current() {
  return {stdin,
          stdout,
          stderr,
          state_of(std::cin),
          state_of(std::cout),
          state_of(std::cerr),
          ::optind,
          ::opterr,
          ::optopt,
          ::optarg,
          errno};
}

void LibraryVariables::install() const {
  stdin = in;
  stdout = out;
  stderr = err;
  set_state(std::cin, cin);
  set_state(std::cout, cout);
  set_state(std::cerr, cerr);
  ::optind = optind;
  ::opterr = opterr;
  ::optopt = optopt;
  ::optarg = optarg;
  errno = error_number;
}

Variables::Variables(const LoadedProgram& program, int ranks) : copied_{program.thread_locals} {
  const std::span<std::byte> all = program.variables;
  const bool moves = all.size() > most_copied_bytes && ranks <= most_ranks_moved;
  if (!moves) copied_.push_back(all);
  save(fresh_);
  if (!moves) return;
  const auto page = static_cast<std::size_t>(getpagesize());
  const std::size_t before = address_of(all.data()) % page;
  moved_ = {all.data() - before, (before + all.size() + page - 1) / page * page};
  start_of_moved_.assign(moved_.data(), all.data() + program.initialised_bytes);
}

void Variables::install_fresh() {
  install(fresh_);
  if (moved_.empty()) return;
  map_zeros(moved_.data(), moved_.size(), PROT_READ | PROT_WRITE);
  std::copy(start_of_moved_.begin(), start_of_moved_.end(), moved_.begin());
}

void Variables::save(SavedVariables& saved) {
  saved.library = LibraryVariables::current();
  saved.copied.clear();
  for (const std::span<std::byte> part : copied_) {
    saved.copied.insert(saved.copied.end(), part.begin(), part.end());
  }
  if (!moved_.empty()) saved.moved = move_aside(moved_);
}

void Variables::install(SavedVariables& saved) {
  const std::byte* next = saved.copied.data();
  for (const std::span<std::byte> part : copied_) {
    std::copy_n(next, part.size(), part.begin());
    next += part.size();
  }
  if (saved.moved != nullptr) move_pages(saved.moved, moved_.size(), moved_.data());
  saved.library.install();
}

}  // namespace cubesim::mpi
