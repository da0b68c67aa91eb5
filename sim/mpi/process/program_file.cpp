#include "sim/mpi/process/program_file.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <utility>

#include "mpi_interface.inc"
#include "sim/base/child_process.hpp"
#include "sim/base/error.hpp"

namespace cubesim::mpi {
namespace {

using Segment = ElfW(Phdr);

/// Zeros, if the file ends first.
template <class T>
T read_at(const std::string& bytes, std::size_t offset) {
  T value{};
  if (offset <= bytes.size() && sizeof value <= bytes.size() - offset) {
    std::memcpy(&value, bytes.data() + offset, sizeof value);
  }
  return value;
}

std::vector<Segment> segments_of(const std::string& bytes) {
  const auto header = read_at<ElfW(Ehdr)>(bytes, 0);
  std::vector<Segment> segments(header.e_phnum);
  for (std::size_t i = 0; i < segments.size(); ++i) {
    segments[i] = read_at<Segment>(bytes, header.e_phoff + i * sizeof(Segment));
  }
  return segments;
}

/// All zeros, if there is none.
Segment last_segment(const std::vector<Segment>& segments, unsigned type, unsigned flags = 0) {
  Segment found{};
  for (const Segment& segment : segments) {
    if (segment.p_type == type && (segment.p_flags & flags) == flags) found = segment;
  }
  return found;
}

/// Hides the constructors and destructors from the system's loader, as each rank runs them for
/// itself. Returns the dynamic section as it was.
std::map<std::int64_t, std::uintptr_t> hide_constructors(std::string& bytes,
                                                         const Segment& dynamic) {
  std::map<std::int64_t, std::uintptr_t> values;
  for (std::size_t at = 0; at + sizeof(ElfW(Dyn)) <= dynamic.p_filesz; at += sizeof(ElfW(Dyn))) {
    auto entry = read_at<ElfW(Dyn)>(bytes, dynamic.p_offset + at);
    values[entry.d_tag] = entry.d_un.d_val;
    if (entry.d_tag == DT_INIT_ARRAYSZ || entry.d_tag == DT_FINI_ARRAYSZ) entry.d_un.d_val = 0;
    std::memcpy(bytes.data() + dynamic.p_offset + at, &entry, sizeof entry);
  }
  return values;
}

template <class T>
std::span<T> span_at(std::uintptr_t address, std::size_t bytes) {
  return {reinterpret_cast<T*>(address), bytes / sizeof(T)};  // NOLINT(*-no-int-to-ptr)
}

}  // namespace

ProgramFile::ProgramFile(std::string path) : path_(std::move(path)) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(
        fmt::format("{} {}; build it with cubesim-mpicc or cubesim-mpicxx, as in "
                    "`cubesim-mpicc -O2 sort.c -o sort`, and then name ./sort",
                    path_, why));
  };
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) refuse("does not exist");
  if (!std::filesystem::is_regular_file(path_, ignored)) refuse("is not a file");
  const std::ifstream file(path_, std::ios::binary);
  if (!file) throw InputError(fmt::format("cannot read {}: {}", path_, std::strerror(errno)));
  std::ostringstream content;
  content << file.rdbuf();
  bytes_ = content.str();

  if (!bytes_.starts_with(ELFMAG)) refuse("is not a compiled program");
  const std::vector<Segment> segments = segments_of(bytes_);
  if (segments.empty()) refuse("is not linked");
  if (std::any_of(segments.begin(), segments.end(), [&](const Segment& segment) {
        return segment.p_offset > bytes_.size() ||
               segment.p_filesz > bytes_.size() - segment.p_offset;
      })) {
    refuse("is cut short");
  }
  if (bytes_.find(CUBESIM_INTERFACE_MARK) == std::string::npos) refuse("was not built for cubesim");
  if (bytes_.find(std::string(CUBESIM_INTERFACE_MARK) += CUBESIM_MPI_INTERFACE) ==
      std::string::npos) {
    refuse("was built for another version of cubesim");
  }
  std::string copy = bytes_;
  if (read_at<ElfW(Ehdr)>(bytes_, 0).e_type != ET_DYN ||
      (hide_constructors(copy, last_segment(segments, PT_DYNAMIC))[DT_FLAGS_1] & DF_1_PIE) != 0) {
    refuse(
        "was linked without the wrapper's options (in CMake, link with MPI::MPI_C or "
        "MPI::MPI_CXX)");
  }
}

std::uint64_t ProgramFile::digest() const {
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
  for (const unsigned char byte : bytes_) hash = (hash ^ byte) * 0x100000001b3;
  return hash;
}

bool ProgramFile::calls(std::string_view name) const {
  return bytes_.find(std::string(CUBESIM_CALL_MARK) += name) != std::string::npos;
}

bool ProgramFile::counts() const {
  return read_at<ElfW(Ehdr)>(bytes_, 0).e_machine != EM_X86_64 ||
         bytes_.find("cubesim counts this code") != std::string::npos;
}

LoadedProgram ProgramFile::load() const {
  const std::vector<Segment> segments = segments_of(bytes_);
  std::string bytes = bytes_;
  auto dynamic = hide_constructors(bytes, last_segment(segments, PT_DYNAMIC));

  // The descriptor stays open, for debuggers.
  const int copy = memfd_create("program", MFD_CLOEXEC);
  if (copy < 0 || !write_fully(copy, bytes.data(), bytes.size())) {
    throw RunError(fmt::format("cannot load {}: {}", path_, std::strerror(errno)));
  }
  void* const handle = dlopen(fmt::format("/proc/{}/fd/{}", getpid(), copy).c_str(), RTLD_NOW);
  void* const exports = handle == nullptr ? nullptr : dlsym(handle, "cubesim_program");
  if (exports == nullptr) throw RunError(fmt::format("cannot load {}: {}", path_, dlerror()));

  LoadedProgram program{static_cast<cubesim_program*>(exports)};
  link_map* map = nullptr;
  dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&map));
  const std::uintptr_t base = program.base = map->l_addr;
  program.constructors = span_at<const LoadedProgram::Constructor>(base + dynamic[DT_INIT_ARRAY],
                                                                   dynamic[DT_INIT_ARRAYSZ]);
  program.destructors = span_at<const LoadedProgram::Destructor>(base + dynamic[DT_FINI_ARRAY],
                                                                 dynamic[DT_FINI_ARRAYSZ]);

  const Segment code = last_segment(segments, PT_LOAD, PF_X);
  program.code = span_at<std::byte>(base + code.p_vaddr, code.p_memsz);

  const Segment data = last_segment(segments, PT_LOAD, PF_W);
  const Segment constants = last_segment(segments, PT_GNU_RELRO);
  const std::uintptr_t first = std::max(data.p_vaddr, constants.p_vaddr + constants.p_memsz);
  program.variables = span_at<std::byte>(base + first, data.p_vaddr + data.p_memsz - first);
  program.initialised_bytes = data.p_vaddr + data.p_filesz - first;

  program.exports->make_thread_locals();
  void* thread_locals = nullptr;
  dlinfo(handle, RTLD_DI_TLS_DATA, static_cast<void*>(&thread_locals));
  program.thread_locals = {static_cast<std::byte*>(thread_locals),
                           last_segment(segments, PT_TLS).p_memsz};
  return program;
}

}  // namespace cubesim::mpi
