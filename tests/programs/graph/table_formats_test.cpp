// The formats that are plain tables: edge lists, adjacency matrices and circuit masks.
#include <fmt/format.h>

#include "tests/programs/graph/graph_text.hpp"

namespace cubesim::test {
namespace {

using testing::HasSubstr;

TEST(EdgeList, Numbers) {
  expect_all_give("1-2 2-3 7-9",
                  {
                      "1 2\n2 3\n9 7\n",
                      "# Nodes: 5 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n7\t9\n",
                      "% sym positive\n% 3 5 5\n1 2 0.5\n2 3  4\n7 9 1 1234567\n",
                      "1 2\n2 1\n1 1\n\n2 3 # note\n% note\n7 9\n",
                      "1,2,0.5\n2,3,1\n7,9,2\n,,\n",
                      "1;2;0,5\n2,0;3;1\n7;9;2\n",
                      "\"1\",\"2\"\n 2.0 ,\t3e0\n7, 9\n",
                      " 1 \t2\n2\t\t3\n\t7 9 \n",
                      "1 2 {'a': 1, 'b': 2}\n2 3 {}\n7 9 {'a': 1, 'b': 2}\n",
                      "1 -> 2;\n2 -- 3;\n7 - 9;\n",
                      "[(1, 2),\n (2, 3),\n (7, 9)]\n",
                      "1|2|-1\n2|3|0\n7|9|0\n",
                      "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 7 | 9 |\n",
                  });
  expect_graphs({
      {"0 1\n1 2\n", "0-1 1-2"},
      {"0 1\n", "0-1"},
      {"5 5\n", "5"},
      {"0 1 1\n1 2 1\n2 0 1\n", "0-1 0-2 1-2"},
      {"1 1 5\n1 2 3\n", "1-2"},
      {"1 2 5\n2 3 3\n3 1 4\n4 5 2\n", "1-2 1-3 2-3 4-5"},
      {"9007199254740993 5\n9007199254740992 -4\n", "-4-9007199254740992 5-9007199254740993"},
      {"1 1e9\n1000000000 2\n", "1-1000000000 2-1000000000"},
      {"116374117927631468606 1\n116374117927631468607 2\n",
       "1-116374117927631468606 2-116374117927631468607"},
      {"02134 7\n007 02134\n", "7-02134 02134-007"},
      {"% bip unweighted\n1 1\n2 1\n1 2\n", "left:1-right:1 left:1-right:2 right:1-left:2"},
  });
}

TEST(EdgeList, HeadersAndTitlesAboveNumbers) {
  for (const char* heading : {"Source,Target\n", "u,v\n", "left hand,right hand\n",
                              "Roads\n\nx,y\n", "sep=,\n", "Roads, 2024,\nFROM,TO\n", "```csv\n"}) {
    EXPECT_EQ(reading_of(heading + std::string("1,2\n2,3\n")), "1-2 2-3") << heading;
  }
  expect_all_give("1-2 2-3", {
                                 "Roads from Paris to Rome\n1 2\n2 3\n",
                                 "Graph 7\n\n1 2\n2 3\n",
                                 "Source Node\tTarget Node\n1\t2\n2\t3\n",
                                 "weight,target,source\n9,2,1\n8,3,2\n",
                                 "id,node1,node2\n8,1,2\n9,2,3\n",
                                 ",0,1\n0,1,2\n1,2,3\n2,1,2\n",
                                 "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n",
                                 "u,v,from,to\n1,2,1990,1995\n2,3,1991,1999\n",
                                 "source,target\n1,2\nsource,target\n2,3\n",
                                 "source,target,note\n1,2,\"see\n8,9\"\n2,3,\n",
                             });
}

TEST(EdgeList, Names) {
  expect_all_give("Ann-Bo Cy-Di", {
                                      "Ann Bo\nCy Di\n",
                                      "Ann,Bo\nCy,Di\n",
                                      "Ann Bo {'w': 1, 'x': 2}\nCy Di {'w': 1, 'x': 2}\n",
                                      "Ann Bo 0,5\nCy Di 1,5\n",

                                      "Ann\tBo\nCy Di\nDi\tCy\n",

                                      "Friends\nsource;target\nAnn;Bo\nCy;Di\n",
                                      "Friends in class\n\nAnn Bo\nCy Di\n",
                                      "person_a,person_b\nAnn,Bo\nCy,Di\n",
                                      "who,whom,since\nAnn,Bo,1990\nCy,Di,1991\n",
                                  });
  expect_graphs({
      {"a b\nb c\n", "a-b b-c"},
      {"a,b\nAnna,Bodo\n", "Anna-Bodo"},
      {"p q 3 4\nq r 5 6\n", "p-q q-r"},
      {"u v\nv w\n", "u-v v-w"},
      {"v1 v2\nv3 v4\n", "v1-v2 v3-v4"},
      {"a b\n1 2\n2 a\n", "1-2 2-a a-b"},
      {"New York,Boston\n\"Rome, NY\",Boston\n", "New York-Boston Boston-Rome, NY"},
      {"Doe, J\tRoe, K\nRoe, K\tPoe, E\n", "Doe, J-Roe, K Roe, K-Poe, E"},
      {"\"New York\" Boston\nBoston Rome\n", "New York-Boston Boston-Rome"},
      {"=1+1,b\nb,Nan\n", "=1+1-b b-Nan"},
      {"\"#a\",b\nb,\"#a\"\n", "#a-b"},
  });
}

TEST(EdgeList, TheDescriptionSaysWhatWasUsedIgnoredAndSkipped) {
  EXPECT_EQ(graph_in("1 2\n2 1\n3 3\n").description,
            "edge list, 3 rows; columns 1 and 2 used, none ignored; no rows skipped; 1 self-loop "
            "and 1 repeated or reversed edge dropped");
  const std::string table =
      "# made today\nRoads\n,from,to,km\n,-,-,m\n0,1,2,5\n1,3,NA,6\n,from,to,km\n";
  EXPECT_EQ(
      graph_in(table, "g", {.skip_missing = true}).description,
      "edge list, 1 row; columns 'from' and 'to' used, columns 1, 'km' ignored; 6 rows skipped (1 "
      "comment, 1 title, 1 header, 1 of units, 1 repeated header, 1 with a missing vertex)");
  for (const auto& [text, remark] : Cases{
           {"Rome,Oslo\nAnn,Bo\n", "line 1 taken as an edge"},
           {"0,1\n1,2\n", "line 1 taken as an edge"},
           {"1 7\n007 2\n", "'007' and 7 taken as different"},
           {"Ann Bo\nANN Bo\n", "'Ann' and 'ANN' taken as different"},
           {"Zo\xeb,Bo\nBo,Cy\n", "Windows-1252"},
           {"# Nodes: 9 Edges: 2\n1 2\n2 3\n", "declares 9 vertices, but only 3 appear"},
           {"% bip unweighted\n% 2 3 4\n1 2\n2 3\n", "declares 7 vertices, but only 4 appear"},
       }) {
    EXPECT_THAT(graph_in(text).description, HasSubstr(remark));
  }
}

TEST(EdgeList, ManyNamesKeepTheirIdentity) {
  std::string text;
  for (int i = 0; i < 5000; ++i)
    text += fmt::format("n{0} {1}\nn{2} {1}\n", i, 7'000'000'000'000 - i, i + 1);
  const GraphInput path = graph_in(text);
  EXPECT_EQ(path.graph.vertices(), 10001);
  EXPECT_EQ(path.graph.edges(), 10000);
  EXPECT_EQ(path.name(4999), "7000000000000");
  EXPECT_EQ(path.name(5000), "n0");
  EXPECT_TRUE(path.graph.adjacent(4999, 5000));
}

TEST(EdgeList, Refusals) {
  expect_refusals({
      {"", "empty"},
      {"# nothing\n", "empty"},
      {"source,target\n", "no edges"},
      {",hero,foe\n0,5,\n1,6,\n", "does not have two columns"},
      {"1 2\n2 3\n3", "g:3: '3' is not an edge"},
      {"name,age\nAnn,31\nBo,47\n", "does not have two columns that look like vertices"},
      {"0.5 1.25\n2.5 3.75\n", "does not have two columns"},
      {"    from  to\n0      1   2\n..    ..  ..\n99     5   6\n", "g:3: '..' stands for rows"},
      {"1;2\n2;1.000\n", "'1.000' is ambiguous"},
      {"1,2,5\n2,,5\n", "g:2:"},
      {"1\t2\t5\n2\t\t5\n3\t4\t5\n", "g:2:"},
      {"# Nodes: 3 Edges: 3\n1 2\n2 3\n", "ends after 2 of the 3 edges"},
      {"% asym unweighted\n% 3 3 3\n1 2\n", "ends after 1 of the 3 edges"},
      {"Rome Paris\nNew York Rome\nParis Oslo\n", "line 2: New | York | Rome"},
      {"Graph 7\n1 2\n2 3\n", "g:1: this line is ambiguous"},
      {"a,#b\n#b,c\n", "g:2: this line is ambiguous"},
      {"[(0, 1), (1, 2)]\n", "g:1:"},
      {"a,b\n\"c,d\ne,f\n", "g:2: a quote is opened"},
  });
}

TEST(Matrix, WithoutHeadings) {
  expect_all_give(
      "1-2 2-3 4",
      {
          "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
          "1 1 0 0\n0 0 1 0\n\n0 0 0 0\n0 0 0 1",
          "0;1,0;0;0\n1;0;1;0\n0;1;0;0\n0;0;0;0\n",
          "0.0e+00\t1.0e+00\t0\t0\n1\t0\t1\t0\n0\t1\t0\t0\n0\t0\t0\t0\n",
          "0100\n1010\n0100\n0000\n",
          "[[0, 1, 0, 0],\n [1, 0, 1, 0],\n [0, 1, 0, 0],\n [0, 0, 0, 0]]\n",
          "Exercise 3\n- 1 0 0\n1 - 1 0\n0 1 - 0\n0 0 0 -\n",
          "4\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
          std::string("FALSE,TRUE,FALSE,FALSE\nTRUE,FALSE,TRUE,FALSE\nFALSE,TRUE,FALSE,") +
              "FALSE\nFALSE,FALSE,FALSE,FALSE\n",
      });
}

TEST(Matrix, WithHeadings) {
  expect_all_give("A-B C", {
                               ",A,B,C\nA,0,1,0\nB,1,0,0\nC,0,0,0\n",
                               "Title,,,\nname,A,B,C\nA,0,1,0\nB,1,0,0\nC,0,0,0\n",
                               "  A B C\nA 0 1 0\nB 1 0 0\nC 0 0 0\n",
                               "\tA\tB\tC\nA\t\t1\t\nB\t1\t\t\nC\t\t\t\n",
                               "A,B,C\n0,1,0\n1,0,0\n0,0,0\n",
                               ",A,B,C\nA,0,2.5,0\nB,2.5,0,0\nC,0,0,0\n",

                               "A 0 1 0\nB 1 0 0\nC 0 0 0\n",
                               ",A,B,C\nC,0,0,0\nA,0,1,0\nB,1,0,0\n",
                               ",a,b,c\nA,0,1,0\nB,1,0,0\nC,0,0,0\n",
                           });
  expect_all_give("0-1 2",
                  {",0,1,2\n0,0,1,0\n1,1,0,0\n2,0,0,0\n", "  0 1 2\n0 0 1 0\n1 1 0 0\n2 0 0 0\n",
                   "0,1,2\n0,1,0\n1,0,0\n0,0,0\n"});
  expect_graphs({{",A,B\nA,0,1\nB,1,0\n", "A-B"}, {",0,1\n0,0,0\n1,0,0\n", "0 1"}});
}

TEST(Matrix, ASmallSquareIsAmbiguousUntilNamed) {
  EXPECT_THAT(reading_of("0 0\n0 0\n"), HasSubstr("ambiguous"));
  EXPECT_EQ(reading_of("0 0\n0 0\n", "g", {"matrix"}), "1 2");
  EXPECT_EQ(reading_of("0 0\n0 0\n", "g", {"edge-list"}), "0");
  EXPECT_EQ(reading_of("1 2\n3 4\n"), "1-2 3-4");
  EXPECT_EQ(reading_of("from,to\n0,1\n1,0\n"), "0-1");

  const std::string weighted = "0 5 0\n5 0 2\n0 2 0\n";
  EXPECT_THAT(reading_of(weighted), HasSubstr("ambiguous"));
  EXPECT_EQ(reading_of(weighted, "g", {"matrix"}), "1-2 2-3");
}

TEST(Matrix, Refusals) {
  expect_refusals({
      {"0 1 0 0\n1 0 1 0\n0 1 0 0\n", "3 by 4, not square"},
      {"0 1 0\n1 0 1\n0 1 0\n1 1 1\n", "4 by 3, not square"},
      {"0,NA,0\n1,0,0\n0,0,0\n", "adjacency matrix"},
      {"0,1,0\nl,0,0\n0,0,0\n", "adjacency matrix"},
      {"name,A,B,C\nA,NA,1,0\nB,1,0,0\nC,0,0,0\n", "adjacency matrix"},
      {"name,A,B\nA,0,1\nB,1,0\nC,0,0\n", "adjacency matrix"},
      {"name,A,B,note\nA,0,1,x\nB,1,0,y\n", "ambiguous"},
      {"C,B,A,name\n0,1,0,A\n0,0,1,B\n0,0,0,C\n", "g:"},
      {"0 1 0\n1 0\n0 1 0\n", "g:2: the row has 2 cells"},
      {"0,1,0\n1,0,1\n0,1", "g:3: the row has 2 cells"},
      {"0 1 0 0\n1 0 2 0\n0 1 0 0\n0 0 0 0\n", "g:2: the cell '2'"},
      {",A,B,C\nA,0,-5,0\nB,5,0,0\nC,0,0,0\n", "not 0 or 1"},
      {",A,B,C\nA,0,1,0\nB,1,0,0\n", "2 by 3, not square"},
      {",A,B,C\nA,0,1,0\nB,1,0,0\nD,0,0,0\n", "a row 'D' but no such column"},
      {",A,B,C\nA,0,1,0\nB,1,0,0\nB,0,0,0\n", "'B' appears twice"},
  });
}

TEST(Mask, OverlapsAndSidesJoinButCornersDoNot) {
  expect_graphs({
      {"x1,y1,x2,y2\n0,0,2,2\n1,1,3,3\n", "1-2"},
      {"x1,y1,x2,y2\n0,0,9,9\n4,4,5,5\n", "1-2"},
      {"x1,y1,x2,y2\n0,4,9,5\n4,0,5,9\n", "1-2"},
      {"x1,y1,x2,y2\n0,0,2,2\n2,1,4,5\n0,2,1,3\n", "1-2 1-3"},
      {"x1,y1,x2,y2\n0,0,2,2\n2,2,4,4\n-1,2,0,3\n", "1 2 3"},
      {"x1,y1,x2,y2\n0,0,2,2\n2.000000000000001,0,4,2\n", "1 2"},
      {"Layer 1\nY2;X2;Y1;X1\n0;0;0,1;0,3\n0;0,3;0,1;0,5\n", "1-2"},
  });
}

TEST(Mask, LayersAreJoinedOnlyThroughNamedVias) {
  // Wires 1 and 2 cross, with via 4 between them. Wire 3 passes over that via, two layers up.
  const std::string mask =
      "layer,x1,y1,x2,y2\nm1,0,4,9,5\nm2,4,0,5,9\nm3,3,3,6,6\nv1,4,4,5,5\nM1,9,4,12,5\nv1,12,4,13,"
      "5\n";
  EXPECT_EQ(reading_of(mask), "1-5 2 3 4 6");
  EXPECT_THAT(graph_in(mask).description, HasSubstr("4 layers, not joined"));
  EXPECT_EQ(reading_with("--vias v1:m1:m2", mask), "1-4 1-5 2-4 3 6");
  EXPECT_EQ(reading_with("--vias V1", mask), "1-4 1-5 2-4 3-4 6");
  EXPECT_THAT(reading_with("--vias v2", mask), HasSubstr("unknown layer 'v2'"));
  EXPECT_THAT(reading_with("--vias v1", "x1,y1,x2,y2\n0,0,1,1\n"),
              HasSubstr("needs a column 'layer'"));
}

TEST(Mask, Refusals) {
  expect_refusals({
      {"x1,y1,x2,y2\n", "no rectangles"},
      {"x1,y1,x2,y2\n0,0,0,2\n", "g:2: the rectangle has no area"},
      {"x1,y1,x2,y2\n0,0,2\n", "g:2: the row has no value in the column 'y2'"},
      {"layer,x1,y1,x2,y2\nm,0,0,1,2\nTotal,0,0,1,2\n", "g:3: a row of totals"},
      {"x1,y1,x2,y2\n0,0,inf,2\n", "finite"},
      {"x1,y1,x2,y2\n0,0,1,2\n#N/A,0,1,2\n", "g:3: x1"},
      {"x1,y1,x2,y2,layer\n0,0,1,2,\n", "g:2: the rectangle has no layer"},
      {"x1,y1,x2\n0,0,2\n", "no column 'y2'"},
      {"x,y,width,height\n0,0,2,2\n", "x1,y1,x2,y2"},
  });
}

}  // namespace
}  // namespace cubesim::test
