// Files that could pass for another graph than the one that they hold.
#include <fmt/format.h>

#include "tests/programs/graph/graph_text.hpp"

namespace cubesim::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// A row of `form` for each of eight edges: {0} is an index with gaps, and {1} and {2} are the
/// ends.
std::string filtered_table(const std::string& form, std::int64_t first_id) {
  std::string text;
  int index = 0;
  for (const auto& [u, v] :
       {std::pair(0, 5), {0, 9}, {1, 7}, {2, 5}, {3, 8}, {4, 10}, {5, 11}, {6, 12}}) {
    index += 1 + v % 2;
    text += fmt::format(fmt::runtime(form + "\n"), index, first_id + u, first_id + v);
  }
  return text;
}

TEST(RisingColumn, IsAskedAboutUnlessAHeaderNamesTheEnds) {
  for (const std::int64_t first_id : {0L, 500L, 1'400'012'345'678'901'001L}) {
    const std::string graph = reading_of(filtered_table("{1},{2}", first_id));
    expect_all_ask_for(graph, {filtered_table("{0},{1},{2}", first_id),
                               filtered_table("{0} {1} {2} 0.5", first_id),
                               "lap,hero,foe\n" + filtered_table("{0},{1},{2}", first_id)});
    for (const char* form : {"{0},{1},{2},knows", "{0},{0},{1},{2}", "{0},77,{1},{2}"}) {
      EXPECT_THAT(offered_readings(filtered_table(form, first_id)), testing::Contains(graph))
          << form;
    }
    expect_all_give(graph, {"lap,source,target\n" + filtered_table("{0},{1},{2}", first_id)});
  }
  expect_all_ask_for("1-2 2-3", {"0,1,2\n4,2,3\n7,2,1\n"});
  expect_all_ask_for("50-51 50-52 50-53", {"1 50 52\n3 50 51\n4 50 53\n"});
  expect_all_ask_for("2-3 3-4 4-5", {"1 2 3\n2 3 4\n3 4 5\n"});
  EXPECT_THAT(offered_readings("0 8 9\n3 9 7\n"), testing::Contains("7-9 8-9"));
}

TEST(RisingColumn, HoldsVerticesIfTheWeightsAreNotLikeThem) {
  expect_graphs({
      {"1 2 70\n2 3 90\n3 4 80\n", "1-2 2-3 3-4"},
      {"2 1 70\n3 1 90\n5 3 80\n", "1-2 1-3 3-5"},
      {"1 2 3\n1 3 2\n2 3 1\n", "1-2 1-3 2-3"},
  });
}

TEST(NamedEnds, HoldVerticesThatLookLikeFractionsOrDates) {
  expect_all_give("1.10-1.1 2.5-3.25", {",source,target\n0,1.10,1.1\n1,2.5,3.25\n",
                                        "note,source,target\nx,1.10,1.1\ny,2.5,3.25\n",
                                        "from,to,weight\n1.10,1.1,3\n2.5,3.25,4\n"});
  expect_graphs({{"id,source,target\n7,2024-01-02,2024-03-04\n", "2024-01-02-2024-03-04"}});
  expect_refusals({{"name,from,to\nAnn,1.5,2.5\nBo,3.5,4.5\n", "two columns"}});
}

TEST(RoundedIds, AreRefusedWithTheirLine) {
  for (const char* id : {"1.40001E+18", "1,40001E+18", "1.23457E+11", "-1.2346E+12", "1E+18",
                         "1.23E+08", "1.23457e+06", "1.400012345678901248e+18", "1.4000123E18",
                         "1400012345678901248.0", "2.31E+19"}) {
    const std::string text = fmt::format("source;target\n1;2\n2;{}\n", id);
    expect_refusals({{text, "g:3: the id"}});
    EXPECT_THAT(reading_with("--columns 1,2", text), HasSubstr("rounded")) << id;
  }
  EXPECT_THAT(reading_with("--graph-format adjacency-list", "1 2 1.40001E+18\n"),
              HasSubstr("rounded"));
}

TEST(RoundedIds, AreNotExactNumbersNamesOrWeights) {
  expect_graphs({
      {"1e+05 1.2e+07\n", "100000-12000000"},                                     // R.
      {"1.000000000000000000e+00 1.234567890120000000e+11\n", "1-123456789012"},  // NumPy.
      {"1.0E7 1.23E8\n", "10000000-123000000"},                                   // Java.
      {"from,to\n2310009E13,Actb\n", "2310009E13-Actb"},
      {"1 2 1.40001E+18\n", "1-2"},
  });
}

TEST(RoundedIds, MayBeWrittenOutWithZeros) {
  const std::string zeroed = "7 8\n1400012345678910000 1400012345678920000\n";
  expect_refusals({{zeroed, "g:2: all long ids"}});
  EXPECT_EQ(reading_with("--graph-format edge-list", zeroed),
            "7-8 1400012345678910000-1400012345678920000");
  EXPECT_EQ(graph_in(zeroed + "8 1400012345678920001\n").graph.vertices(), 5);
  EXPECT_EQ(graph_in("1000000000000000000 2000000000000000000\n").graph.vertices(), 2);
}

TEST(UnreadFormats, AreKnownByTheirContent) {
  for (const auto& [text, name] : Cases{
           {"% nets\n3 6\n1 2\n1 6 5 4\n2 3 4\n", "hMETIS"},
           {"2 3 10\n1 2\n2 3\n5\n6\n7\n", "hMETIS"},
           {"Title  KEY\n 2 1 1 0\nPSA   3 3 2 0\n(16I5)    (16I5)\n 1 2 3 3\n 2 3\n", "Boeing"},
           {"0\n4 4\n0 000\n1 1\n1 0\n1 3\n1 2\n", "Scotch"},
           {"3 3 M\n1 2 1\n2 3 1\n0 0 0\n", "SMS"},
           {"NAME: a\nDIMENSION: 2\nNODE_COORD_SECTION\n1 5 6\n2 7 8\n", "TSPLIB"},
           {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1\nEND\n", "SteinLib"},
           {"*Node data\nID x\na 1\n*Tie data\nfrom to\na b\n", "VNA"},
           {"*Nodes 1\nid*int label*string\n1 \"a\"\n", "Workbench"},
           {"dl nr=3, nc=3\ndata:\n1 2\n", "UCINET"},
           {"AdjacencyHypergraph\n2\n2\n1\n", "PBBS"},
           {"t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", "gSpan"},
           {"c note\ns td 1 2 2\nb 1 1 2\n", "tree decomposition"},
           {"ply\nformat ascii 1.0\nend_header\n0 0 0\n1 0 0\n0 1 0\n", "mesh"},
           {"1\n2\n3\n#\n1 2\n", "Trivial Graph Format"},
       }) {
    EXPECT_THAT(reading_of(text),
                AllOf(HasSubstr(name), HasSubstr("does not read"), Not(HasSubstr("read with"))));
  }
  expect_refusals({{"1 Ann\n2 Bo\n3 Cy\n#\n1 2\n", "g:4: it has the shape of Trivial Graph"}});
  expect_graphs({{"ply wood\nwood off\n", "ply-wood wood-off"},
                 {"1 2\n2 3\n#\n3 4\n", "1-2 2-3 3-4"},
                 {"2 4\n1 2\n4 5\n", "1-2 2-4 4-5"}});
}

TEST(UnreadFormats, AreKnownByTheirEndingUnlessTheContentOrAFlagSaysMore) {
  for (const auto& [file, name] : Cases{{"g.HGR", "hMETIS"},
                                        {"g.rua.gz", "Boeing"},
                                        {"g.patoh", "PaToH"},
                                        {"g.tns", "tensor"}}) {
    EXPECT_THAT(reading_of("1 2\n", file), AllOf(HasSubstr(name), Not(HasSubstr("read with"))));
    EXPECT_EQ(reading_of("1 2\n", file, {"edge-list"}), "1-2");
    EXPECT_EQ(reading_of("p edge 3 1\ne 1 2\n", file), "1-2 3");
  }
}

TEST(UnreadFormats, AHypergraphHasACureOnlyIfThatGivesItExactly) {
  for (const char* text : {"% nets\n2 4\n1 2\n3 4\n", "2 4 1\n9 1 2\n8 3 4\n"}) {
    EXPECT_THAT(offered_readings(text, "g.hgr"), ElementsAre("1-2 3-4"));
    expect_all_ask_for("1-2 3-4", {text});
  }
  for (const char* text : {"2 5\n1 2\n3 4\n", "2 4\n1 2 3\n3 4\n"})
    EXPECT_THAT(offered_readings(text, "g.hgr"), ElementsAre());
}

TEST(Json, KeepsItsIdsExactly) {
  expect_graphs({
      {R"([{"source": 90000000000000000000001, "target": 90000000000000000000002}])",
       "90000000000000000000001-90000000000000000000002"},
      {R"({"nodes": [1.10, 1.1, 1e2], "edges": [[1.10, 1.1]]})", "1.10-1.1 1e2"},
      {R"({"edges": [[[0.5, 1], [1.5, 1]]]})", "[0.5,1]-[1.5,1]"},
  });
  expect_refusals({
      {R"({"edges": [{"source": 1, "target": NaN}]})", "an edge has no target"},
      {R"({"edges": [{"source": -Infinity, "target": 1}]})", "an edge has no source"},
      {R"({"nodes": [{"id": null}], "edges": []})", "a vertex has no id"},
  });
}

TEST(Json, ReadsItsNodesOrRefuses) {
  const auto with_edge = [](const std::string& rest) {
    return R"({"edges": [{"source": "a", "target": "b"}], )" + rest + "}";
  };
  expect_all_give("a-b c",
                  {
                      with_edge(R"("nodes": {"a": {}, "b": {"x": 1}, "c": {}})"),
                      R"({"graph": )" + with_edge(R"("nodes": {"a": {}, "b": {}, "c": {}})") + "}",
                      with_edge(R"("Nodes": ["a", "b", "c"], "groups": [{"id": 1}])"),
                  });
  EXPECT_EQ(reading_of(with_edge(R"("tags": ["x"], "about": {"nodes": 2})")), "a-b");
  expect_refusals({
      {with_edge(R"("data": {"nodes": ["a", "b", "c"]})"), "'nodes' may list the vertices"},
      {with_edge(R"("isolated_nodes": ["c"])"), "'isolated_nodes' may list"},
      {with_edge(R"("people": [{"id": "c"}])"), "'people' may list"},
      {with_edge(R"("V": ["a", "b", "c"])"), "'V' may list"},
      {with_edge(R"("ages": {"a": 1, "b": 2, "c": 3})"), "'ages' may list"},
      {with_edge(R"("nodes": {"id": ["a", "b", "c"]})"), "'id' among the nodes"},
  });
}

TEST(Json, LinksGiveThePlacesOrTheNamesOfNodesWithoutIds) {
  const auto d3 = [](const char* a, const char* b, const char* source, const char* target) {
    return fmt::format(
        R"({{"nodes": [{{"name": {}}}, {{"name": {}}}, {{"name": "z"}}], "links": [{{"source": {}, "target": {}}}]}})",
        a, b, source, target);
  };
  expect_graphs({
      {d3(R"("a")", R"("b")", R"("a")", R"("b")"), "a-b z"},
      {d3(R"("a")", R"("b")", R"("0")", R"("1")"), "a-b z"},
      {d3(R"("1")", R"("2")", R"("1")", R"("2")"), "1-2 z"},
      {d3("1", "2", "1", "2"), "1 2-z"},
      {d3("10", "20", "10", "20"), "10-20 z"},
  });
  expect_refusals({
      {d3(R"("a")", R"("b")", R"("a")", R"("c")"), "an edge ends at 'c'"},
      {d3(R"("a")", R"("a")", R"("a")", R"("z")"), "two vertices have the id 'a'"},
      {d3(R"("a")", R"("b")", "0", "3"), "an edge ends at '3'"},
  });
}

}  // namespace
}  // namespace cubesim::test
