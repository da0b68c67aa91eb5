#include <algorithm>

#include "programs/graph/read/common/file_sample.hpp"
#include "programs/graph/read/numbered/readers.hpp"
#include "programs/graph/read/recognise.hpp"
#include "programs/graph/read/tables/readers.hpp"
#include "programs/graph/read/unread_formats.hpp"
#include "sim/base/text.hpp"

namespace cubesim {
namespace {

/// Comments above a DIMACS problem line can run to thousands.
constexpr std::uint64_t signature_reach = 100'000;
constexpr std::size_t opening_bytes = 1000;

/// The start of the file without its comments, in lower case, with one space or line feed for each
/// run of blanks.
std::string opening_lines(GraphFile& file) {
  LineReader& lines = file.open();
  std::string words;
  bool in_comment = false;
  while (words.size() < opening_bytes && lines.number() < signature_reach) {
    std::string_view text = lines.next_piece();
    if (text.empty()) break;
    text = trimmed(text);
    in_comment = in_comment || text.starts_with("/*");
    if (in_comment) {
      const std::size_t end = text.find("*/");
      in_comment = end == std::string_view::npos;
      text = in_comment ? "" : text.substr(end + 2);
    }
    if (text.find_first_of("#%") == 0 || text.starts_with("//") || text.starts_with("```"))
      continue;
    for (const char c : text.substr(0, opening_bytes)) {
      const bool blank = c == ' ' || c == '\t' || c == '\n';
      if (c == '\n' && words.ends_with(' ')) words.pop_back();
      if (!blank || !(words.empty() || words.ends_with(' ') || words.ends_with('\n')))
        words += c == '\t' ? ' ' : c;
    }
  }
  return lower_case(words);
}

template <class... Starts>
bool starts_with_any(std::string_view text, Starts... starts) {
  return (text.starts_with(starts) || ...);
}

/// "strict digraph NAME {", but not an edge from a vertex named graph, with NetworkX's "{}".
bool opens_dot_graph(std::string_view words) {
  if (words.starts_with("strict ")) words.remove_prefix(7);
  if (words.starts_with("di")) words.remove_prefix(2);
  const std::size_t brace = words.find('{');
  if (!starts_with_any(words, "graph ", "graph{", "graph\"") || brace == std::string_view::npos)
    return false;
  const std::string_view name = trimmed(words.substr(5, brace - 5));
  const bool one_name =
      name.find(' ') == std::string_view::npos || starts_with_any(name, "\"", "/");
  return one_name && (name.empty() || !starts_with_any(words.substr(brace), "{}", "{'"));
}

/// The name of the format, for those that a file's first words give away.
std::string_view format_of_opening(std::string_view words) {
  if (starts_with_any(words, "<?xml", "<graphml", "<gexf", "<graph ", "<!--", "<!doctype g") ||
      (words.starts_with('<') &&
       (words.find(":graphml") < words.find(' ') || words.find(":gexf") < words.find(' '))))
    return "graphml";
  if (opens_dot_graph(words)) return "dot";
  const bool credits = starts_with_any(words, "creator ", "version ", "comment ");
  if (starts_with_any(words, "graph [", "graph[") ||
      (credits && (words.find(" graph [") != std::string_view::npos ||
                   words.find(" graph[") != std::string_view::npos)))
    return "gml";
  if (starts_with_any(words, "*vertices", "*network")) return "pajek";
  if (starts_with_any(words, "{\"", "{ \"", "[{", "[ {", "[[\"", "[ [ \"")) return "json";
  return "";
}

/// For the formats whose mark may stand below a title.
std::string_view format_of_line(std::string_view line) {
  if (is_matrix_market_banner(line)) return "matrix-market";
  if (is_dimacs_problem_line(line)) return "dimacs";
  if (line.starts_with("*vertices")) return "pajek";
  if (!line.starts_with("c ") && !line.starts_with('%') && is_mask_header(line)) return "mask";
  return "";
}

}  // namespace

std::optional<Signature> find_signature(GraphFile& file) {
  const std::string opening = opening_lines(file);
  std::string words = opening;
  std::replace(words.begin(), words.end(), '\n', ' ');
  if (const std::string_view format = format_of_opening(words); !format.empty()) {
    return Signature{&graph_format_named(format), 0};
  }
  refuse_unread_opening(file, opening);

  LineReader& lines = file.open();
  for (std::size_t rows = 0;
       rows < FileSample::most_headings && lines.number() < signature_reach;) {
    const auto line = lines.next();
    if (!line) break;
    const std::string lower = lower_case(trimmed(with_plain_spaces(line->substr(0, 4096))));
    if (const std::string_view format = format_of_line(lower); !format.empty()) {
      return Signature{&graph_format_named(format), lines.number()};
    }
    const bool comment = lower.empty() || lower.find_first_of("#%c") == 0;
    rows += comment ? 0 : 1;
  }
  return std::nullopt;
}

}  // namespace cubesim
