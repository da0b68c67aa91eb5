// Graphs from a specification such as "random:n=256,density=0.8".
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "programs/graph/graph.hpp"

namespace cubesim {

/// What the paper's tables use, with their sizes filled in.
inline constexpr const char* default_generator = "random:density=0.7..0.9";

struct GeneratorInfo {
  std::string name;
  std::string example;
  std::string summary;
};

std::vector<GeneratorInfo> list_generators();

/// What a specification will give, known before it is built.
struct GraphEstimate {
  double vertices;
  double edges;  ///< Expected.
  double bytes;  ///< The most that building it takes on this computer.
  int mesh_axes = 0;

  double density() const { return edges / (vertices * (vertices - 1) / 2); }
};

class GeneratorSpec {
 public:
  /// Throws InputError for an unknown generator or parameter, or a bad value. The size (`n` or
  /// `side`) may be left out, for with_vertices to give.
  static GeneratorSpec parse(std::string_view text);

  const std::string& name() const { return name_; }
  bool has_size() const;
  std::string text() const;

  /// With `vertices` vertices; for a mesh, with the side that comes nearest.
  GeneratorSpec with_vertices(std::int64_t vertices) const;
  GeneratorSpec without_size() const;
  GeneratorSpec with(const std::string& parameter, const std::string& value) const;

  /// These two throw InputError if there is no size.
  GraphEstimate estimate() const;
  GraphInput generate(std::uint64_t seed) const;

 private:
  std::string name_;
  std::map<std::string, std::string> parameters_;
};

}  // namespace cubesim
