#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/graph/graph.hpp"
#include "programs/graph/read/common/graph_file.hpp"
#include "programs/graph/read/common/name_table.hpp"
#include "programs/graph/read/common/rounded_ids.hpp"

namespace cubesim {

/// How far a compressed file may expand for these edges: only distinct ones count.
std::uint64_t text_allowance(std::vector<Edge> edges);

/// Collects edges between vertices that are known by numbers or names. "003" is a name, and not 3.
class NamedEdges {
 public:
  enum class Spelling {
    loose,  ///< "3", "3.0" and "3e0" are one vertex, and rounded numbers are refused.
    exact
  };

  /// For the file's current lines().
  explicit NamedEdges(GraphFile& file, Spelling spelling = Spelling::loose);
  NamedEdges(const NamedEdges&) = delete;
  NamedEdges& operator=(const NamedEdges&) = delete;

  void add(std::string_view u, std::string_view v);

  /// A vertex that may have no edges.
  void add_vertex(std::string_view name);

  std::size_t size() const { return edges_.size() - lone_vertices_; }

  /// Whole numbers come first, in rising order, and then names, in order of appearance.
  GraphInput build(const std::string& format) &&;

 private:
  /// A number below this is its own code. Any other vertex has this plus its place in the table.
  static constexpr Vertex first_name = 1 << 26;

  std::optional<std::int64_t> vertex_number(std::string_view field) const;
  Vertex code(std::string_view field, std::size_t end);
  Vertex code(std::int64_t number, std::size_t end);
  void flush();

  GraphFile& file_;
  Spelling spelling_;
  RoundedIds rounded_;
  std::vector<Edge> edges_;
  std::size_t lone_vertices_ = 0;
  NameTable table_;
  std::vector<std::size_t> waiting_;  ///< The ends (two an edge) whose names are queued.
  Vertex largest_number_ = 0;
};

}  // namespace cubesim
