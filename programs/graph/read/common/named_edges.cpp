#include "programs/graph/read/common/named_edges.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <utility>

#include "programs/graph/read/common/cells.hpp"
#include "programs/graph/read/common/description.hpp"
#include "sim/base/text.hpp"

namespace cubesim {
namespace {

/// The codes that are in use, each with its place among them.
class CodeSet {
 public:
  CodeSet(const std::vector<Edge>& edges, std::size_t codes) : words_(codes / 64 + 1) {
    for (const Edge edge : edges) {
      for (const Vertex code : {edge.u, edge.v})
        words_[code / 64].bits |= std::uint64_t{1} << (code % 64);
    }
    for (Word& word : words_) {
      word.before = size_;
      size_ += static_cast<Vertex>(std::popcount(word.bits));
    }
  }

  Vertex size() const { return size_; }
  Vertex place(Vertex code) const {
    const Word& word = words_[code / 64];
    return word.before +
           static_cast<Vertex>(std::popcount(word.bits & ((std::uint64_t{1} << (code % 64)) - 1)));
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t bits = words_[i].bits; bits != 0; bits &= bits - 1) {
        visit(static_cast<Vertex>(i * 64) + static_cast<Vertex>(std::countr_zero(bits)));
      }
    }
  }

 private:
  struct Word {
    std::uint64_t bits = 0;
    Vertex before = 0;
  };
  std::vector<Word> words_;
  Vertex size_ = 0;
};

using NumberedPlace = std::pair<std::int64_t, Vertex>;
using NamedPlace = std::pair<std::string_view, Vertex>;

constexpr std::size_t most_compared_names = 10'000;

/// A few words among numbers are often slips. "007" beside 7, or "ANN" beside "Ann", may be meant
/// as one vertex.
void remark_on_names(GraphInput& input, const std::vector<NumberedPlace>& numbers,
                     const std::vector<NamedPlace>& words) {
  for (const NamedPlace& word : words) {
    const auto number = numbers.empty() ? std::nullopt : as_whole_number(word.first);
    if (!number) continue;
    const auto same = std::lower_bound(numbers.begin(), numbers.end(), NumberedPlace(*number, 0));
    if (same == numbers.end() || same->first != *number) continue;
    return add_remark(
        input, fmt::format("{} and {} taken as different vertices", excerpt(word.first), *number));
  }
  std::unordered_map<std::string, std::string_view> by_lower_case;
  for (std::size_t i = 0; i < std::min(words.size(), most_compared_names); ++i) {
    const auto [same, is_new] = by_lower_case.emplace(lower_case(words[i].first), words[i].first);
    if (is_new) continue;
    add_remark(input, fmt::format("{} and {} taken as different vertices", excerpt(same->second),
                                  excerpt(words[i].first)));
    break;
  }
  if (!words.empty() && words.size() < numbers.size()) {
    add_remark(input, fmt::format("{} among the numbers, such as {}", counted(words.size(), "name"),
                                  excerpt(words[0].first)));
  }
}

}  // namespace

std::uint64_t text_allowance(std::vector<Edge> edges) {
  constexpr std::uint64_t bytes_per_edge = 512;
  std::sort(edges.begin(), edges.end(),
            [](Edge a, Edge b) { return a.u != b.u ? a.u < b.u : a.v < b.v; });
  return bytes_per_edge *
         static_cast<std::uint64_t>(std::unique(edges.begin(), edges.end()) - edges.begin());
}

NamedEdges::NamedEdges(GraphFile& file, Spelling spelling)
    : file_(file), spelling_(spelling), rounded_(file) {
  file.lines().allow([this] { return text_allowance(edges_); });
}

void NamedEdges::add(std::string_view u, std::string_view v) {
  if (edges_.size() == max_file_edges) file_.fail_limit(max_file_edges, "edges");
  edges_.push_back({code(u, 2 * edges_.size()), code(v, 2 * edges_.size() + 1)});
  if (waiting_.size() >= 256) flush();
}

void NamedEdges::add_vertex(std::string_view name) {
  add(name, name);
  ++lone_vertices_;
}

std::optional<std::int64_t> NamedEdges::vertex_number(std::string_view field) const {
  const bool padded = field.size() > 1 && field[0] == '0' && field[1] >= '0' && field[1] <= '9';
  if (padded || field.starts_with('+')) return std::nullopt;
  const auto number = as_whole_number(field);
  const bool same = !number || spelling_ == Spelling::loose || std::to_string(*number) == field;
  return same ? number : std::nullopt;
}

Vertex NamedEdges::code(std::string_view field, std::size_t end) {
  const std::int64_t plain = field.starts_with('0') ? -1 : plain_digits(field);
  if ((plain < 0 || field.size() > RoundedIds::kept_digits) && spelling_ == Spelling::loose)
    rounded_.check(field);
  if (plain >= 0) return code(plain, end);
  if (const auto number = vertex_number(field)) return code(*number, end);
  table_.enqueue(field);
  waiting_.push_back(end);
  return first_name;
}

Vertex NamedEdges::code(std::int64_t number, std::size_t end) {
  if (number >= 0 && number < first_name) {
    largest_number_ = std::max(largest_number_, static_cast<Vertex>(number));
    return static_cast<Vertex>(number);
  }
  table_.enqueue(number);
  waiting_.push_back(end);
  return first_name;
}

void NamedEdges::flush() {
  const std::vector<std::uint32_t>& places = table_.resolve();
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    Edge& edge = edges_[waiting_[i] / 2];
    (waiting_[i] % 2 == 0 ? edge.u : edge.v) += places[i];
  }
  waiting_.clear();
  if (table_.size() > max_file_vertices) file_.fail_limit(max_file_vertices, "vertices");
}

GraphInput NamedEdges::build(const std::string& format) && {
  flush();
  if (edges_.empty()) file_.fail(0, "it has no edges and no vertices");
  rounded_.check_whole_file();
  // Close the gap between the numbers and the names, so that a small graph has few codes.
  const Vertex names_from = largest_number_ + 1;
  const auto closed = [&](Vertex code) {
    return code < first_name ? code : code - first_name + names_from;
  };
  for (Edge& edge : edges_) edge = {closed(edge.u), closed(edge.v)};
  const CodeSet codes(edges_, names_from + table_.size());

  std::vector<NumberedPlace> numbers;
  std::vector<NamedPlace> words;
  codes.for_each([&](Vertex code) {
    const auto place = static_cast<Vertex>(numbers.size() + words.size());
    const std::string_view name = code < names_from ? "" : table_.name(code - names_from);
    const auto number = code < names_from ? code : vertex_number(name);
    if (number) numbers.emplace_back(*number, place);
    if (!number) words.emplace_back(name, place);
  });

  for (Edge& edge : edges_) edge = {codes.place(edge.u), codes.place(edge.v)};
  if (!numbers.empty() && table_.size() > 0) {
    std::sort(numbers.begin(), numbers.end());
    std::vector<Vertex> vertex_at(codes.size());
    Vertex next = 0;
    for (const NumberedPlace& number : numbers) vertex_at[number.second] = next++;
    for (const NamedPlace& word : words) vertex_at[word.second] = next++;
    for (Edge& edge : edges_) edge = {vertex_at[edge.u], vertex_at[edge.v]};
  }

  if (codes.size() > max_file_vertices) file_.fail_limit(max_file_vertices, "vertices");
  // One self-loop stands for each call of add_vertex, and is not the file's.
  std::erase_if(edges_, [&](Edge edge) {
    const bool ours = edge.u == edge.v && lone_vertices_ > 0;
    lone_vertices_ -= ours ? 1 : 0;
    return ours;
  });
  GraphInput input = graph_of_entries(format, codes.size(), std::move(edges_));
  if (words.empty() && numbers.front().first >= 0 &&
      numbers.back().first - numbers.front().first == std::ssize(numbers) - 1) {
    input.first_number = static_cast<std::uint64_t>(numbers.front().first);
    return input;
  }
  input.names.reserve(codes.size());
  for (const NumberedPlace& number : numbers) input.names.push_back(std::to_string(number.first));
  for (const NamedPlace& word : words) input.names.emplace_back(word.first);
  remark_on_names(input, numbers, words);
  return input;
}

}  // namespace cubesim
