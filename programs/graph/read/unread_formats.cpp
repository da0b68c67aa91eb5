#include "programs/graph/read/unread_formats.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "programs/graph/read/common/cells.hpp"
#include "programs/graph/read/common/rows.hpp"

namespace cubesim {
namespace {

struct UnreadFormat {
  std::string_view name;
  const char* opening;  ///< A pattern of fnmatch, or null.
  std::vector<std::string_view> endings;
};

constexpr std::string_view hmetis_name = "an hMETIS hypergraph";
constexpr std::string_view tgf_name = "Trivial Graph Format";

const std::vector<UnreadFormat>& unread_formats() {
  // clang-format off
  static const std::vector<UnreadFormat> formats{
      {"a web page (did the download fail?)", "@(<!doctype html|<html)*", {}},
      {hmetis_name, nullptr, {".hgr", ".hmetis"}},
      {"a PaToH hypergraph", nullptr, {".patoh"}},
      {"a Bookshelf netlist", "ucla nets *", {}},
      {"a Harwell-Boeing or Rutherford-Boeing matrix", "*\n[(]*([0-9])i+([0-9])[)]*",
       {".hb", ".rb", ".rua", ".rsa", ".rra", ".rza", ".rse", ".pua", ".psa", ".pra", ".pse",
        ".cua", ".csa", ".cha", ".iua", ".isa"}},
      {"an SMS matrix", "+([0-9]) +([0-9]) m\n+([0-9]) +([0-9]) ?(-)[0-9]*", {".sms"}},
      {"a FROSTT tensor", nullptr, {".tns"}},
      {"a Scotch graph", "0\n+([0-9]) +([0-9])\n[01] [01][01][01]\n*", {".grf"}},
      {"a PBBS adjacency graph", "?(weighted)adjacency?(hyper)graph[ \n]*", {}},
      {"graph6", ">>@(graph|sparse|digraph)6<<*", {".g6", ".s6", ".d6"}},
      {"nauty's dreadnaut", "n=+([0-9])?( $=[01]) g[ \n]*", {".dre"}},
      {"LAD", nullptr, {".lad"}},
      {"gSpan", "t @(#|+([0-9])) +([0-9])\nv [01] *", {}},
      {"GRAIL", "graph_for_greach\n*", {}},
      {"an MCL matrix", "[(]mclheader*", {}},
      {"a PACE tree decomposition", "?(*\n)s td +([0-9]) +([0-9]) +([0-9])\n*", {".td"}},
      {"TSPLIB", "*\n@(node_coord|edge_data|edge_weight)_section*", {".tsp", ".atsp", ".hcp"}},
      {"SteinLib", "@(33d32945 stp|section graph\nnodes )*", {".stp"}},
      {tgf_name, nullptr, {".tgf"}},
      {"GDF", "nodedef>*", {".gdf"}},
      {"UCINET DL", "dl+([ ,\n])@(n|nr|nm|format)?( )=*", {".dl"}},
      {"Netdraw VNA", "[*]@(node|tie) @(data|properties)\n*", {".vna"}},
      {"Network Workbench", "[*]nodes?( +([0-9]))\n*", {".nwb"}},
      {"LEDA", "leda.graph*", {".gw"}},
      {"Tulip", "[(]tlp *", {".tlp"}},
      {"a GFA assembly graph", "h vn:z:*", {".gfa"}},
      {"a mesh", "@(off\n+([0-9]) +([0-9]) +([0-9])\n|ply\nformat |$meshformat\n)*",
       {".off", ".ply", ".obj", ".msh", ".mesh", ".ele", ".vtk"}},
  };
  // clang-format on
  return formats;
}

std::string not_read(std::string_view format) {
  return fmt::format(
      "{}, which cubesim does not read; export the graph as GraphML or as an edge list", format);
}

/// Nothing unless the file is "NETS VERTICES [fmt]", a row of vertices for each net, and the
/// weights that fmt announces. Otherwise the flags that read it exactly, if it is only a graph.
std::optional<Cures> hmetis_cures(const Shape& shape) {
  const SampleRow& header = shape.rows[0];
  const std::int64_t nets = plain_digits(header[0]);
  const std::int64_t vertices = plain_digits(header[1]);
  const std::int64_t form = header.size() == 2 ? 0 : plain_digits(header[2]);
  if (shape.sample.separator != Fields::blanks || header.size() > 3 || nets < 1 ||
      (form != 0 && form != 1 && form != 10 && form != 11))
    return std::nullopt;
  const std::size_t first_pin = form % 10 == 1 ? 1 : 0;

  GraphRows rows(shape.file);
  rows.next();
  std::unordered_set<std::int64_t> pins;
  bool is_graph = form < 10;
  for (std::int64_t net = 0; net < nets; ++net) {
    if (!rows.next()) return std::nullopt;
    is_graph = is_graph && rows.size() == first_pin + 2;
    for (std::size_t i = first_pin; i < rows.size(); ++i) {
      const std::int64_t pin = plain_digits(rows[i]);
      if (pin < 1 || pin > vertices) return std::nullopt;
      if (is_graph) pins.insert(pin);
    }
  }
  for (std::int64_t weights = form < 10 ? 0 : vertices; weights > 0; --weights) {
    if (!rows.next() || rows.size() != 1) return std::nullopt;
  }
  if (rows.next()) return std::nullopt;
  if (!is_graph || std::ssize(pins) != vertices) return Cures();

  GraphOptions cure = shape.as("edge-list");
  cure.skip_lines = header.line;
  if (first_pin > 0) cure.columns = "2,3";
  return Cures{cure};
}

/// A row for each vertex, a line "#", and edges between those vertices.
bool has_tgf_shape(const Shape& shape) {
  const std::vector<SampleComment>& comments = shape.sample.comments;
  if (comments.size() != 1 || comments[0].text != "#") return false;
  std::set<std::string_view> ids;
  return comments[0].line < shape.rows.back().line &&
         std::all_of(shape.rows.begin(), shape.rows.end(), [&](const SampleRow& row) {
           return row.line < comments[0].line ? ids.insert(row[0]).second
                                              : ids.contains(row[0]) && ids.contains(row[1]);
         });
}

}  // namespace

void refuse_unread_opening(const GraphFile& file, const std::string& opening) {
  for (const UnreadFormat& format : unread_formats()) {
    if (format.opening != nullptr && fnmatch(format.opening, opening.c_str(), FNM_EXTMATCH) == 0)
      file.fail(0, "it is " + not_read(format.name));
  }
}

void refuse_unread_ending(const Shape& shape) {
  for (const UnreadFormat& format : unread_formats()) {
    for (const std::string_view ending : format.endings) {
      if (!shape.file.has_ending({ending})) continue;
      shape.file.fail(0,
                      fmt::format("by its ending {}, it is {}. If it is something else, give "
                                  "--graph-format",
                                  ending, not_read(format.name)),
                      format.name == hmetis_name ? hmetis_cures(shape).value_or(Cures()) : Cures());
    }
  }
}

Reading refuse_unread_shape(const Shape& shape) {
  // One net is two rows, which is too little to tell.
  const auto hmetis = shape.rows.size() > 2 ? hmetis_cures(shape) : std::nullopt;
  if (!hmetis && !has_tgf_shape(shape)) return std::nullopt;
  const std::string cause = "it has the shape of " + not_read(hmetis ? hmetis_name : tgf_name);
  Cures cures = hmetis.value_or(Cures());
  // No other reading is worth offering.
  if (cures.empty() && is_ragged(shape.rows)) {
    throw InputError(fmt::format("{}: {}. If it is something else, give --graph-format",
                                 shape.file.lines().name(), cause));
  }
  cures.push_back(shape.as("edge-list"));
  shape.file.fail(hmetis ? shape.rows[0].line : shape.sample.comments[0].line, cause, cures);
}

}  // namespace cubesim
