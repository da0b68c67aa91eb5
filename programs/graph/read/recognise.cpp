// Formats without a signature are told apart by their shape. Those that can check themselves come
// first, as they do not fit by chance. The edge list comes last, and must explain every column.
#include "programs/graph/read/recognise.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "programs/graph/read/shape.hpp"
#include "programs/graph/read/tables/columns.hpp"
#include "programs/graph/read/tables/header_words.hpp"
#include "programs/graph/read/tables/matrix_layout.hpp"
#include "programs/graph/read/tables/readers.hpp"
#include "programs/graph/read/unread_formats.hpp"
#include "sim/base/csv_fields.hpp"

namespace cubesim {
namespace {

/// "source,target" says that these are edges, unless they head rows as well.
bool has_edge_header(const Shape& shape) {
  for (const SampleRow& row :
       shape.rows.first(std::min(shape.rows.size(), FileSample::most_headings))) {
    if (row.begins_with_numbers()) break;
    const std::vector<NamedEnds> ends = named_ends(row.fields);
    if (std::none_of(ends.begin(), ends.end(), [](const NamedEnds& pair) { return pair.sure; }))
      continue;
    if (shape.sample.separator == Fields::blanks && row.size() > shape.rows.back().size()) continue;
    return !shape.rows_are_named_as_columns();
  }
  return false;
}

bool any_row(const Shape& shape, bool (*test)(const SampleRow&)) {
  return std::any_of(shape.rows.begin(), shape.rows.end(), test);
}

/// It begins with "# NAME", and its rows may be a name and a weight.
bool has_lgl_shape(const Shape& shape) {
  const auto is_vertex_line = [](const SampleComment& comment) {
    return comment.text.starts_with("# ");
  };
  return !shape.sample.comments.empty() &&
         shape.sample.comments[0].line + 1 == shape.rows[0].line &&
         std::all_of(shape.sample.comments.begin(), shape.sample.comments.end(), is_vertex_line) &&
         !any_row(shape,
                  [](const SampleRow& row) { return row.size() > 2 && row.begins_with_numbers(); });
}

Reading as_lgl(const Shape& shape) {
  if (shape.file.has_ending({".lgl"}) && !shape.sample.comments.empty()) return shape.insist("lgl");
  if (!has_lgl_shape(shape)) return std::nullopt;
  // It is an edge list with comments too, but these name vertices.
  const std::set<std::string> first_words = profile_columns(shape.rows)[0].values;
  const auto names_vertex = [&](const SampleComment& comment) {
    return comment.line > shape.rows[0].line &&
           first_words.contains(comment.text.substr(2, comment.text.find(' ', 2) - 2));
  };
  if (std::any_of(shape.sample.comments.begin(), shape.sample.comments.end(), names_vertex) &&
      shape.attempt("lgl")) {
    shape.refuse_ambiguous(
        shape.sample.comments[0].line,
        "a line such as this may be a comment, or name the vertex of the rows below it", "lgl");
  }
  return std::nullopt;
}

/// By its name, if the second column may be a relation and the third is no weight.
Reading as_sif(const Shape& shape) {
  if (!shape.file.has_ending({".sif"})) return std::nullopt;
  const std::vector<Column> columns = profile_columns(shape.rows, 3);
  const bool weights = columns[2].is_numeric() && !columns[0].is_numeric();
  return columns[1].is_numeric() || weights ? std::nullopt : shape.attempt("sif");
}

/// NetworkX begins both its kinds of lists with the time.
Reading as_networkx_lists(const Shape& shape) {
  const bool stamped =
      std::any_of(shape.sample.comments.begin(), shape.sample.comments.end(),
                  [](const SampleComment& comment) { return comment.text.starts_with("# GMT "); });
  const bool attributes = any_row(shape, [](const SampleRow& row) { return row.has_attributes; });
  if (shape.rows[0].has_attributes ||
      !(stamped || attributes || shape.file.has_ending({".adjlist"})))
    return std::nullopt;
  Reading input = shape.attempt(attributes ? "multiline-adjacency-list" : "adjacency-list");
  if (input || !stamped) return input;
  shape.file.fail(shape.rows[0].line,
                  "NetworkX wrote it as lists of neighbours, but its vertices do not have one list "
                  "each; if names hold spaces, write it again with delimiter=';'");
}

Reading as_matrix(const Shape& shape) {
  const MatrixEvidence evidence = matrix_evidence(shape.sample, shape.file.options().header);
  if (evidence == MatrixEvidence::square) {
    shape.refuse_ambiguous(shape.rows[0].line,
                           "this square table may be an adjacency matrix, or a list of edges",
                           "matrix");
  }
  return evidence == MatrixEvidence::clear ? Reading(shape.insist("matrix")) : std::nullopt;
}

/// Lists of many lengths, or "a: b c", if every vertex has exactly one.
Reading as_adjacency_list(const Shape& shape) {
  std::set<std::size_t> widths;
  for (const SampleRow& row : shape.rows) widths.insert(row.size());
  const bool colons =
      shape.rows[0][0].ends_with(':') || shape.rows[0][0].find(": ") != std::string::npos;
  return widths.size() >= 3 || colons ? shape.attempt("adjacency-list") : std::nullopt;
}

/// What else the file may be, once it has been refused.
Cures plausible_formats(const Shape& shape) {
  Cures cures;
  if (!shape.file.options().columns.empty() || shape.rows_are_named_as_columns()) return cures;
  const std::vector<Column> columns = profile_columns(shape.rows, 3);
  const bool ragged =
      is_ragged(shape.rows) && (!has_edge_header(shape) || shape.rows[0].size() == 2);
  if (shape.rows.size() == 2 && shape.rows[0].size() > 2 && shape.rows[0].begins_with_numbers())
    cures.push_back(shape.as("edge-index"));
  if (shape.rows[0][0].starts_with('[')) cures.push_back(shape.as("json"));
  if (has_lgl_shape(shape) &&
      (shape.sample.comments.size() > 1 || columns[1].kind == Column::Kind::empty))
    cures.push_back(shape.as("lgl"));
  if (ragged && columns[1].kind == Column::Kind::word && !share_values(columns[0], columns[1]) &&
      !share_values(columns[1], columns[2]))
    cures.push_back(shape.as("sif"));
  const bool lists = ragged || (columns[0].distinct && shape.rows.size() > 2 &&
                                columns[2].kind == columns[0].kind);
  if (lists) cures.push_back(shape.as("adjacency-list"));
  if (ragged && columns[1].kind == Column::Kind::whole)
    cures.push_back(shape.as("multiline-adjacency-list"));
  if (columns[1].kind == Column::Kind::empty) {
    for (const char mark : {':', '-', '>', '/', '~'}) {
      if (shape.rows.back()[0].find(mark) != std::string::npos)
        cures.push_back(shape.file.with(&GraphOptions::separator, std::string(1, mark)));
    }
  }
  return cures;
}

/// The most likely first.
Cures all_cures(const Shape& shape, const Cures& own) {
  Cures cures = plausible_formats(shape);
  const bool no_table = shape.rows.size() <= 2 || is_ragged(shape.rows.subspan(1));
  const bool names_format = !own.empty() && !own[0].format.empty();
  cures.insert(no_table && !names_format ? cures.end() : cures.begin(), own.begin(), own.end());
  return cures;
}

}  // namespace

GraphInput read_by_shape(GraphFile& file) {
  const FileSample sample = read_sample(file);
  const Shape shape{file, sample};
  refuse_unread_ending(shape);
  try {
    if (has_edge_header(shape) || !file.options().columns.empty()) return read_edge_list(file);
    for (const auto reading : {as_lgl, as_sif, as_networkx_lists, as_numbered, refuse_unread_shape,
                               as_matrix, as_adjacency_list}) {
      if (Reading input = reading(shape)) return std::move(*input);
    }
    return read_edge_list(file);
  } catch (const FormatError& error) {
    throw FormatError(
        error.what() + ("\nIts first rows were split as follows:" + show_rows(sample)),
        all_cures(shape, error.cures()));
  }
}

}  // namespace cubesim
