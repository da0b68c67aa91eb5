#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include "programs/components/checker.hpp"
#include "programs/graph/generate/generators.hpp"
#include "sim/base/csv.hpp"
#include "tests/programs/graph/graph_text.hpp"

namespace cubesim::test {
namespace {

using testing::HasSubstr;

/// One graph, with vertices from 1, in each format that keeps isolated vertices.
std::map<std::string, std::string> files_of(const Graph& graph) {
  const Vertex n = graph.vertices();
  std::map<std::string, std::string> files{
      {"size line", fmt::format("{0} {0} {1}\n", n, graph.edges())},
      {"array", fmt::format("%%MatrixMarket matrix array integer general\n{0} {0}\n", n)},
      {"metis", fmt::format("{} {}\n", n, graph.edges())},
      {"weighted metis", fmt::format("{} {} 11\n", n, graph.edges())},
      {"dimacs", fmt::format("p edge {} {}\n", n, graph.edges())}};
  for (Vertex u = 0; u < n; ++u) {
    files["weighted metis"] += "5";
    files["edge list"] += graph.degree(u) == 0 ? fmt::format("{0} {0}\n", u + 1) : "";
    graph.for_each_neighbour(u, [&](Vertex v) {
      files["metis"] += fmt::format(" {}", v + 1);
      files["weighted metis"] += fmt::format(" {} 2", v + 1);
      if (v < u) return;
      files["size line"] += fmt::format("{} {}\n", v + 1, u + 1);
      files["dimacs"] += fmt::format("e {} {}\n", u + 1, v + 1);
      files["edge list"] += fmt::format("{} {}\n", u + 1, v + 1);
    });
    for (Vertex v = 0; v < n; ++v) {
      files["array"] += graph.adjacent(u, v) ? "7\n" : "0\n";
      files["matrix"] += graph.adjacent(u, v) ? "1 " : "0 ";
    }
    for (const char* format : {"metis", "weighted metis", "matrix"}) files[format] += "\n";
  }
  files["coordinate"] = "%%MatrixMarket matrix coordinate pattern symmetric\n" + files["size line"];
  return files;
}

/// The same in the formats that mark their ends, or that declare no size.
std::map<std::string, std::string> other_files_of(const Graph& graph) {
  std::map<std::string, std::string> files{
      {"g.graphml", "<graphml><graph>\n"},
      {"g.gexf", "<gexf><graph><nodes>\n"},
      {"g.gml", "graph [\n"},
      {"g.dot", "graph {\n"},
      {"g.net", fmt::format("*Vertices {}\n*Edges\n", graph.vertices())},
      {"g.json", "{\"nodes\": ["}};
  std::string xml_edges;
  std::vector<std::string> links;
  for (Vertex u = 1; u <= graph.vertices(); ++u) {
    for (const char* name : {"g.graphml", "g.gexf"})
      files[name] += fmt::format("<node id='{}'/>\n", u);
    files["g.gml"] += fmt::format("node [ id {} ]\n", u);
    files["g.dot"] += fmt::format("{};\n", u);
    files["g.json"] += fmt::format("{}{{\"id\": {}}}", u > 1 ? ", " : "", u);
    if (graph.edges() > 0) files["g.lgl"] += fmt::format("# {}\n", u);
    std::string later;
    std::string lines;
    graph.for_each_neighbour(u - 1, {u, graph.vertices()}, [&](Vertex w) {
      const Vertex v = w + 1;
      xml_edges += fmt::format("<edge source='{}' target='{}'/>\n", u, v);
      links.push_back(fmt::format(R"({{"source": {}, "target": {}}})", u, v));
      files["g.gml"] += fmt::format("edge [ source {} target {} ]\n", u, v);
      files["g.dot"] += fmt::format("{} -- {};\n", u, v);
      files["g.net"] += fmt::format("{} {}\n", u, v);
      files["g.lgl"] += fmt::format("{} 0.5\n", v);
      later += fmt::format(" {}", v);
      lines += fmt::format("{} {{}}\n", v);
    });
    files["g.adjlist"] += fmt::format("{}{}\n", u, later);
    files["g.sif"] += fmt::format("{}{}{}\n", u, later.empty() ? "" : " pp", later);
    if (graph.edges() > 0)
      files["g.multiline"] +=
          fmt::format("{} {}\n{}", u, std::count(lines.begin(), lines.end(), '\n'), lines);
  }
  files["g.graphml"] += xml_edges + "</graph></graphml>\n";
  files["g.gexf"] += "</nodes><edges>\n" + xml_edges + "</edges></graph></gexf>\n";
  files["g.gml"] += "]\n";
  files["g.dot"] += "}\n";
  files["g.json"] += fmt::format("], \"links\": [{}]}}\n", fmt::join(links, ", "));
  return files;
}

GraphInput small_random_graph(std::uint64_t seed) {
  GraphInput input =
      GeneratorSpec::parse(fmt::format("random:n={},density=0.1..0.9", 3 + seed % 10))
          .generate(seed);
  input.first_number = 1;
  return input;
}

TEST(ReadGraph, AnyGraphInAnyFormatIsRecognisedOrCalledAmbiguous) {
  int ambiguous = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const GraphInput input = small_random_graph(seed);
    for (const auto& [format, text] : files_of(input.graph)) {
      const std::string reading = reading_of(text);
      if (format == "edge list" && reading.find("ambiguous") != std::string::npos) {
        ++ambiguous;
      } else {
        EXPECT_EQ(reading, spelled_out(input)) << format << "\n" << text;
      }
    }
  }
  EXPECT_LE(ambiguous, 3);
}

TEST(ReadGraph, AnyGraphComesBackFromTheOtherFormats) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const GraphInput input = small_random_graph(seed);
    for (const auto& [name, text] : other_files_of(input.graph)) {
      EXPECT_EQ(reading_of(text, name), spelled_out(input)) << text;
    }
  }
}

TEST(ReadGraph, ADocumentCutShortIsRefused) {
  const auto files = other_files_of(small_random_graph(21).graph);
  for (const char* name : {"g.graphml", "g.gexf", "g.gml", "g.dot", "g.json"}) {
    const std::string& text = files.at(name);
    for (std::size_t size = 9; size + 1 < text.size(); ++size) {
      EXPECT_THAT(reading_of(text.substr(0, size)), testing::StartsWith("refused"))
          << text.substr(0, size);
    }
  }
}

TEST(ReadGraph, EveryEncodingGivesTheSameGraph) {
  auto files = files_of(small_random_graph(5).graph);
  for (const auto& [name, text] : other_files_of(small_random_graph(5).graph)) {
    if (name != "g.lgl" && name != "g.sif" && name != "g.adjlist") files[name] = text;
  }
  files["declared encoding"] =
      "<?xml version='1.0' encoding='UTF-16'?>\n<gexf><node id='Zoë'/></gexf>\n";
  files["names"] = "from,to\nZoë,Søren\nSøren,5€\n";
  files["mask"] = "x1,y1,x2,y2\n0,0,2,2\n1,1,3,3\n";
  for (const auto& [format, text] : files) {
    const std::string expected = spelled_out(graph_in(text));
    for (const auto& [form, bytes] : encodings_of(text))
      EXPECT_EQ(reading_of(bytes), expected) << format << ", " << form;
  }
}

TEST(ReadGraph, AFileThatDeclaresItsSizeIsNeverMisreadWhenCutShort) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const GraphInput input = small_random_graph(10 * seed + 5);
    for (const auto& [format, text] : files_of(input.graph)) {
      if (format == "edge list") continue;
      // Its first two lines may be a whole edge list, and so may METIS lines of two neighbours
      // each, if the file's name gives no hint.
      for (std::size_t size = text.find('\n', text.find('\n') + 1) + 4; size < text.size();
           ++size) {
        const std::string part = text.substr(0, size);
        const std::string reading = reading_of(part, format == "metis" ? "g.graph" : "g");
        if (reading.starts_with("refused") || reading == spelled_out(input)) continue;
        // Exactly half of a DIMACS file is what some writers make of the whole.
        EXPECT_THAT(graph_in(part).description, HasSubstr("or else half of the file is missing"))
            << format << "\n"
            << text.substr(0, size);
      }
    }
  }
}

TEST(ReadGraph, ContentCountsAndNotTheFileName) {
  const GraphInput input = small_random_graph(7);
  for (const auto& [format, text] : files_of(input.graph)) {
    for (const char* name : {"g.gr", "g.graph", "g.mtx", "g.csv"})
      EXPECT_EQ(reading_of(text, name), spelled_out(input)) << format << name;
  }
}

TEST(ReadGraph, ANamedFormatMustBeKnownAndFitTheFile) {
  EXPECT_THAT(reading_of("1 2\n", "g", {"metsi"}), HasSubstr("did you mean 'metis'?"));
  EXPECT_THAT(reading_of("p edge 2 1\ne 1 2\n", "g", {"edge-list"}),
              HasSubstr("the file is DIMACS, not an edge list"));
  EXPECT_THAT(reading_with("--columns 1,2", "p edge 2 1\ne 1 2\n"),
              HasSubstr("--columns has no meaning for DIMACS"));
  for (const std::string& format : graph_format_names())
    EXPECT_THAT(reading_of("", "g", {format}), HasSubstr("refused: g"));
}

TEST(ReadGraph, OtherFormatsAreRefusedByName) {
  expect_refusals({
      {"<!DOCTYPE html>\n<title>404 Not Found</title>\n", "web page"},
      {"nodedef>name VARCHAR\na\n", "GDF"},
      {"DL n=2\ndata:\n0 1\n1 0\n", "UCINET"},
  });
}

/// A folder of files that are not ours to ship, with the right answers in expected.csv.
std::string outside_folder(const char* name) {
  const char* const root = std::getenv("CUBESIM_OUTSIDE_FILES");
  return root == nullptr || *root == '\0' ? "" : fmt::format("{}/{}/", root, name);
}

TEST(ReadGraph, FilesOfOtherToolsAreReadOrRefusedWithTheirCure) {
  const std::string directory = outside_folder("inputs");
  if (directory.empty()) GTEST_SKIP() << "CUBESIM_OUTSIDE_FILES is not set";
  LineReader lines(directory + "expected.csv");
  CsvReader expected(lines, {"file", "must", "vertices", "edges", "components"});
  while (expected.next()) {
    const std::string path = directory + std::string(expected.text("file"));
    SCOPED_TRACE(path);
    const std::string refusal = refusal_of([&] { read_graph(path); });
    if (expected.text("must") == "refuse") {
      EXPECT_THAT(refusal, testing::ContainsRegex(":[0-9]+: |damaged or truncated"));
      continue;
    }
    GraphOptions options;
    if (const std::size_t cure = refusal.find("\n  --");
        expected.text("must") == "read-or-ask" && cure != std::string::npos) {
      options = options_of(refusal.substr(cure, refusal.find("  (", cure) - cure));
    }
    const Graph graph = read_graph(path, options).graph;
    const std::vector<Vertex> labels = sequential_components(graph);
    EXPECT_EQ(graph.vertices(), expected.real("vertices"));
    EXPECT_EQ(graph.edges(), expected.real("edges"));
    EXPECT_EQ(std::set(labels.begin(), labels.end()).size(), expected.real("components"));
  }
}

TEST(ReadGraph, PublicFilesGiveTheirKnownAnswers) {
  const std::string directory = outside_folder("graphs");
  if (directory.empty()) GTEST_SKIP() << "CUBESIM_OUTSIDE_FILES is not set";
  LineReader lines(directory + "expected.csv");
  CsvReader expected(lines, {"file", "vertices", "edges", "components", "largest"});
  while (expected.next()) {
    const Graph graph = read_graph(directory + std::string(expected.text("file"))).graph;
    std::map<Vertex, double> sizes;
    double largest = 0;
    for (const Vertex label : sequential_components(graph))
      largest = std::max(largest, ++sizes[label]);
    SCOPED_TRACE(expected.text("file"));
    EXPECT_EQ(graph.vertices(), expected.real("vertices"));
    EXPECT_EQ(graph.edges(), expected.real("edges"));
    EXPECT_EQ(sizes.size(), expected.real("components"));
    EXPECT_EQ(largest, expected.real("largest"));
  }
  EXPECT_THAT(refusal_of([&] { read_graph(directory + "lp_afiro.mtx"); }),
              HasSubstr("27 by 51, not square, so it is no adjacency matrix"));
}

}  // namespace
}  // namespace cubesim::test
