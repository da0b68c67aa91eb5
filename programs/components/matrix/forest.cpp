#include "programs/components/matrix/forest.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "programs/components/matrix/operations.hpp"

namespace cubesim::matrix {
namespace {

/// One bit for each vertex of a region's rows and columns, and none for the vertices between.
class Marks {
 public:
  explicit Marks(const Region& region) {
    const bool rows_first = region.rows.begin <= region.columns.begin;
    const VertexRange low = rows_first ? region.rows : region.columns;
    const VertexRange high = rows_first ? region.columns : region.rows;
    first_word_ = low.begin / 64;
    gap_from_ = (low.end - 1) / 64 + 1;
    gap_ = std::max(high.begin / 64, gap_from_) - gap_from_;
    words_.resize(index(std::max(low.end, high.end) - 1) + 1);
  }

  /// The word that holds v's bit.
  std::uint64_t& word(Vertex v) { return words_[index(v)]; }

 private:
  std::size_t index(Vertex v) const {
    return v / 64 - first_word_ - (v / 64 >= gap_from_ ? gap_ : 0);
  }

  Vertex first_word_;
  Vertex gap_from_;
  Vertex gap_;
  std::vector<std::uint64_t> words_;
};

class ForestSearch {
 public:
  ForestSearch(Meter& meter, const Graph& graph, const Region& region, std::vector<Edge>& forest,
               const ForestWatcher& watcher)
      : meter_(meter),
        graph_(graph),
        region_(region),
        forest_(forest),
        watcher_(watcher),
        marks_(region),
        rows_{region.columns.size()},
        columns_{region.rows.size()} {}

  void run() {
    for (Vertex root = region_.rows.begin; root < region_.rows.end; ++root) {
      if ((marks_.word(root) >> root % 64 & 1) != 0) continue;
      // The forest's own edges are the queue: each names the vertex that it reached.
      std::size_t next = forest_.size();
      mark(root);
      visit(root);
      for (; next < forest_.size(); ++next) visit(forest_[next].v);
    }
    charge();
  }

 private:
  /// Scanning in one direction.
  struct Scans {
    Vertex unmarked;  ///< The vertices that such a scan might still find.
    std::uint64_t probes = 0;
  };

  void visit(Vertex v) {
    ++visits_;
    scan(v, region_.row_of(v), rows_);
    // In a block of the whole matrix, the column of one of its own rows only mirrors that row.
    if (region_.upper || !region_.rows.contains(v)) scan(v, region_.column_of(v), columns_);
  }

  void scan(Vertex v, VertexRange line, Scans& scans) {
    if (scans.unmarked > 0 && !line.empty()) line.begin = find_unmarked(v, line, scans);
    scans.probes += line.size();
  }

  /// Returns the first of the line's cells whose probe is not yet counted.
  Vertex find_unmarked(Vertex v, VertexRange line, Scans& scans) {
    Vertex probed = line.begin;
    graph_.for_each_word(v, line, [&](Vertex first, std::uint64_t word) {
      for (word &= ~marks_.word(first); word != 0; word &= word - 1) {
        const Vertex found = first + std::countr_zero(word);
        mark(found);
        forest_.push_back({v, found});
        if (--edges_until_notice_ != 0) continue;
        edges_until_notice_ = watcher_.edges;
        scans.probes += found + 1 - probed;
        probed = found + 1;
        charge();
        watcher_.notify();
      }
    });
    return probed;
  }

  void mark(Vertex v) {
    marks_.word(v) |= std::uint64_t{1} << v % 64;
    if (region_.columns.contains(v)) --rows_.unmarked;
    if (region_.rows.contains(v)) --columns_.unmarked;
  }

  void charge() {
    meter_.charge(row_probe, static_cast<double>(rows_.probes));
    meter_.charge(column_probe, static_cast<double>(columns_.probes));
    if (region_.ragged) meter_.charge(locate_row, static_cast<double>(columns_.probes));
    if (region_.offset) {
      meter_.charge(offset_probe, static_cast<double>(rows_.probes + columns_.probes));
    }
    meter_.charge(visit_vertex, static_cast<double>(visits_));
    rows_.probes = columns_.probes = visits_ = 0;
  }

  Meter& meter_;
  const Graph& graph_;
  const Region& region_;
  std::vector<Edge>& forest_;
  const ForestWatcher& watcher_;
  std::size_t edges_until_notice_ =
      watcher_.edges == 0 ? SIZE_MAX : watcher_.edges - forest_.size() % watcher_.edges;
  Marks marks_;
  Scans rows_;
  Scans columns_;
  std::uint64_t visits_ = 0;
};

}  // namespace

void grow_forest(Meter& meter, const Graph& graph, const Region& region, std::vector<Edge>& forest,
                 const ForestWatcher& watcher) {
  if (region.rows.empty() || region.columns.empty()) return;
  ForestSearch(meter, graph, region, forest, watcher).run();
}

}  // namespace cubesim::matrix
