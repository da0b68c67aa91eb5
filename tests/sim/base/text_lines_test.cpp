#include "sim/base/text_lines.hpp"

#include <gmock/gmock.h>

#include "sim/base/text.hpp"
#include "tests/support/text_forms.hpp"

namespace cubesim {
namespace {

using test::gzipped;
using test::repeated;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> lines_in(const std::string& bytes) {
  LineReader lines(memory_source("f", bytes));
  std::vector<std::string> all;
  while (const auto line = lines.next()) all.emplace_back(*line);
  return all;
}

std::string text_refusal(const std::string& bytes) {
  return test::refusal_of([&] { lines_in(bytes); });
}

TEST(LineReader, EveryEncodingGivesTheSameLines) {
  for (const auto& [form, bytes] : test::encodings_of("Zoë 5€\n\nlast\n")) {
    EXPECT_THAT(lines_in(bytes), ElementsAre("Zoë 5€", "", "last")) << form;
  }
}

TEST(LineReader, LinesAndCharactersMaySpanChunks) {
  // Files are read 65,536 bytes at a time.
  for (std::size_t length = 65533; length <= 65537; ++length) {
    const std::string first(length, 'x');
    EXPECT_THAT(lines_in(first + "ë\r\ny"), ElementsAre(first + "ë", "y"));
  }
  const std::string wide =
      "\xff\xfe" + repeated({"x\0", 2}, 32766) + std::string("\x3d\xd8\x00\xde", 4);
  EXPECT_THAT(lines_in(wide), ElementsAre(std::string(32766, 'x') + "\U0001f600"));
}

TEST(LineReader, RewindGivesTheLinesAgainWithTheirNumbers) {
  LineReader lines(memory_source("f", "a\nb\nc\n"));
  lines.next();
  lines.mark();
  lines.next();
  lines.rewind();
  EXPECT_EQ(lines.location(), "f:1");
  EXPECT_EQ(lines.next(), "b");
  EXPECT_EQ(lines.next(), "c");
  EXPECT_EQ(lines.location(), "f:3");
  EXPECT_EQ(lines.next(), std::nullopt);
}

TEST(LineReader, AGzipStreamCutAnywhereIsRefused) {
  const std::string packed = gzipped("1 2\n2 3\n");
  for (std::size_t size = 2; size < packed.size(); ++size) {
    EXPECT_THAT(text_refusal(packed.substr(0, size)), HasSubstr("truncated")) << size;
  }
  std::string damaged = packed;
  damaged[damaged.size() - 6] ^= 1;  // In the checksum.
  EXPECT_THAT(text_refusal(damaged), HasSubstr("damaged"));
}

TEST(LineReader, OtherCompressedStreamsCutAnywhereAreRefused) {
  for (const char* filter : {"bzip2", "xz", "zstd"}) {
    const std::string packed = test::compressed("1 2\n2 3\n", filter);
    for (std::size_t size = 10; size < packed.size(); ++size) {
      EXPECT_NE(text_refusal(packed.substr(0, size)), "accepted") << filter << " " << size;
    }
  }
}

TEST(LineReader, ALaterStreamIsReadWholeOrRefused) {
  for (const std::string filter : {"gzip", "bzip2", "xz", "zstd"}) {
    const auto pack = [&](const std::string& text) {
      return filter == "gzip" ? gzipped(text) : test::compressed(text, filter);
    };
    const std::string first = pack("1 2\n");
    const std::string second = pack("2 3\n");
    EXPECT_THAT(lines_in(first + second), ElementsAre("1 2", "2 3")) << filter;
    for (std::size_t size = 1; size < second.size(); ++size) {
      EXPECT_THAT(text_refusal(first + second.substr(0, size)), HasSubstr("fetch"))
          << filter << " " << size;
    }
    for (const std::string& rest :
         {"x" + second.substr(1), std::string("2 3\n"), std::string(70'000, '\0') + "2 3\n"}) {
      EXPECT_THAT(text_refusal(first + rest), HasSubstr("damaged")) << filter;
    }
  }
  EXPECT_THAT(lines_in(test::compressed("1 2\n", "bzip2") + std::string(70'000, '\0') + "\n"),
              ElementsAre("1 2"));
}

TEST(LineReader, PaddingAfterAGzipStreamIsNoDamage) {
  for (const std::string& padding :
       {std::string(100, '\0'), std::string("\r\n"), std::string("  \x1a\x1a")}) {
    std::string stream = gzipped("1 2\n");
    stream.append(padding).append(gzipped("2 3\n")).append(padding);
    EXPECT_THAT(lines_in(stream), ElementsAre("1 2", "2 3"));
  }
  // Rows that were appended as text would be lost.
  EXPECT_THAT(text_refusal(gzipped("1 2\n") + "2 3\n"), HasSubstr("damaged"));
}

TEST(LineReader, ACompressedStreamExpandsOnlyAsFarAsItsReaderAllows) {
  const std::string bomb = repeated(gzipped(repeated(std::string(65535, '1') + "\n", 16)), 64);
  const auto lines_read = [&](std::uint64_t allowance) {
    LineReader lines(memory_source("f", bomb));
    lines.allow([&] { return allowance; });
    while (lines.next()) {
    }
    return lines.number();
  };
  EXPECT_EQ(lines_read(64 << 20), 1024);
  EXPECT_THAT(test::refusal_of([&] { lines_read(0); }), HasSubstr("beyond the limit"));
}

TEST(LineReader, PiecesMakeUpLinesOfAnyLength) {
  const std::string text = "a\n" + repeated("xë", 100'000) + "\nb\n";
  LineReader lines(memory_source("f", text));
  std::string joined;
  for (auto piece = lines.next_piece(); !piece.empty(); piece = lines.next_piece()) joined += piece;
  EXPECT_EQ(joined, text);
  EXPECT_EQ(lines.number(), 3);
}

TEST(LineReader, WhatIsNoTextIsNamed) {
  EXPECT_THAT(text_refusal(std::string(LineReader::max_line_bytes + 1, 'x')),
              HasSubstr("f:1: the line is longer than the limit"));
  EXPECT_THAT(text_refusal(std::string("1 2\n3 4\n\0\0\0\0", 12)),
              HasSubstr("f:3: it holds a zero byte"));
  EXPECT_THAT(text_refusal(std::string("\xff\xfex\0y", 5)), HasSubstr("truncated"));
  EXPECT_THAT(text_refusal("BZh91AY&SY..."), HasSubstr("cannot be unpacked"));
  EXPECT_THAT(text_refusal("PK\x03\x04..."), HasSubstr("spreadsheet"));
  EXPECT_THAT(text_refusal(gzipped(gzipped("1 2\n"))), HasSubstr("twice"));
  EXPECT_THAT(text_refusal(gzipped(test::archived({{"a", "1 2\n"}}, "ustar"))),
              HasSubstr("archive"));
  EXPECT_THAT(test::refusal_of([] { LineReader("no-such-file"); }),
              HasSubstr("no-such-file: cannot open it"));
  EXPECT_THAT(test::refusal_of([] { LineReader("."); }), HasSubstr("directory"));
}

TEST(Text, AnExcerptIsShortAndPrintable) {
  EXPECT_EQ(excerpt("a\x1b[0m"), "'a?[0m'");
  EXPECT_EQ(excerpt(std::string(59, 'x') + "ëë"), "'" + std::string(59, 'x') + "...'");
}

}  // namespace
}  // namespace cubesim
