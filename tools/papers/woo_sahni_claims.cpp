// Each claim of Woo and Sahni as a test that a simulation can fail.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "programs/components/matrix/operations.hpp"
#include "sim/platform/prices.hpp"
#include "tools/papers/paper.hpp"

namespace cubesim {
namespace {

constexpr int paper_dims = 6;

std::string place_of(const FigureCell& cell) {
  return fmt::format("n = {}, p = {}", cell.quantity.size, 1 << cell.quantity.dim);
}

/// The cells of one dimension, by size.
std::vector<FigureCell> column_of(const PaperFigure& figure, int dim) {
  std::vector<FigureCell> column;
  std::copy_if(figure.cells.begin(), figure.cells.end(), std::back_inserter(column),
               [&](const FigureCell& cell) { return cell.quantity.dim == dim; });
  return column;
}

std::string span_of(const char* name, const std::set<std::int64_t>& values) {
  return values.size() == 1 ? fmt::format("{} = {}", name, *values.begin())
                            : fmt::format("{} = {} to {}", name, *values.begin(), *values.rbegin());
}

/// A claim that holds if all its parts do. Its range is that of the cells which they looked at.
class ClaimParts {
 public:
  void add(bool holds, const std::string& evidence, const std::vector<FigureCell>& cells) {
    holds_ = holds_ && holds;
    parts_.push_back(evidence);
    for (const FigureCell& cell : cells) {
      sizes_.insert(cell.quantity.size);
      nodes_.insert(std::int64_t{1} << cell.quantity.dim);
    }
  }
  PaperClaim claim(std::string name, std::string statement) const {
    const std::string range =
        sizes_.empty() ? "no cell" : span_of("n", sizes_) + ", " + span_of("p", nodes_);
    return {std::move(statement), holds_, fmt::format("{}", fmt::join(parts_, "; ")),
            std::move(name), range};
  }

 private:
  bool holds_ = true;
  std::vector<std::string> parts_;
  std::set<std::int64_t> sizes_;
  std::set<std::int64_t> nodes_;
};

bool is_lower(const FigureCell& a, const FigureCell& b) { return a.simulated < b.simulated; }

PaperClaim fitted_by(std::vector<std::string> keys, PaperClaim claim) {
  claim.fitted = std::move(keys);
  return claim;
}

/// The keys of the values that are fitted, by a note that names `source`.
std::vector<std::string> keys_fitted_to(const Platform& platform, std::string_view source) {
  std::vector<std::string> keys;
  for (const auto& [key, from] : platform.sources) {
    if (from.kind == Source::Kind::fitted && from.note.find(source) != std::string::npos) {
      keys.push_back(key);
    }
  }
  return keys;
}

struct Ceiling {
  const char* statement;
  int from_dim;
  double (*at)(double nodes);
};

constexpr Ceiling stripes_ceiling{"On complete graphs, stripes stay under p/(2p-1)", 1,
                                  [](double p) { return p / (2 * p - 1); }};
// On 2 nodes the rectangles are stripes.
constexpr Ceiling rectangles_ceiling{"On complete graphs, rectangles stay under 1/2 from 4 nodes",
                                     2, [](double /*p*/) { return 0.5; }};

/// The paper's analysis has one price for every probe, which a platform need not have.
void test_ceiling(const PaperFigure& figure, const Ceiling& ceiling, const Platform& platform,
                  SweepSettings settings, std::vector<PaperClaim>& claims) {
  std::vector<FigureCell> cells;
  std::vector<Quantity> runs;
  for (const FigureCell& cell : figure.cells) {
    if (cell.quantity.dim < ceiling.from_dim) continue;
    cells.push_back(cell);
    runs.push_back(cell.quantity);
    runs.back().generator = "complete";
  }
  Platform one_price = platform;
  one_price.operations["column_probe"] = Prices(platform).price(matrix::row_probe);
  one_price.operations["offset_probe"] = 0;
  settings.trials = 1;
  const auto values = simulate_quantities(runs, {one_price, platform}, settings);

  for (const bool own_prices : {false, true}) {
    const std::vector<SimulatedValue>& efficiency = values[own_prices ? 1 : 0];
    const auto bound = [&](std::size_t i) { return ceiling.at(1 << runs[i].dim); };
    std::size_t worst = 0;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (efficiency[i].value - bound(i) > efficiency[worst].value - bound(worst)) worst = i;
    }
    ClaimParts parts;
    parts.add(efficiency[worst].value < bound(worst),
              fmt::format("at worst {:.3f} against {:.3f}, at {}", efficiency[worst].value,
                          bound(worst), place_of(cells[worst])),
              cells);
    claims.push_back(
        parts.claim(figure.program() + (own_prices ? "-bound-at-own-prices" : "-bound"),
                    fmt::format("{}, {}", ceiling.statement,
                                own_prices ? "even at this platform's prices for probes"
                                           : "if all probes cost the same")));
    if (own_prices) claims.back().fitted = fitted_to_efficiencies(platform);
  }
}

/// The paper's reason for its efficiencies above the ceiling. If it is right, its own graphs reach
/// them where all probes cost the same, and all the more where nothing else costs any time.
PaperClaim unexamined_lines_explain(const PaperFigure& figure, const Ceiling& ceiling,
                                    const SweepSettings& settings) {
  std::vector<FigureCell> above;
  std::vector<Quantity> runs;
  for (const FigureCell& cell : figure.cells) {
    const int dim = cell.quantity.dim;
    if (dim < ceiling.from_dim || cell.measured.value_or(0) <= ceiling.at(1 << dim)) continue;
    above.push_back(cell);
    runs.push_back(cell.quantity);
  }
  const Platform probes_alone{.operations = {{"row_probe", 1e-6}, {"column_probe", 1e-6}}};
  const auto values = simulate_quantities(runs, {probes_alone}, settings).front();
  ClaimParts parts;
  for (std::size_t i = 0; i < above.size(); ++i) {
    parts.add(values[i].value >= *above[i].measured,
              fmt::format("probes alone give {:.3f} against the measured {:.2f} at {}",
                          values[i].value, *above[i].measured, place_of(above[i])),
              {above[i]});
  }
  return parts.claim(
      figure.program() + "-unexamined-lines",
      fmt::format("Rows and columns that are never examined lift {} above that bound",
                  figure.program()));
}

PaperClaim size_must_more_than_double(const PaperFigure& figure) {
  int pairs = 0;
  int falls = 0;
  double least_fall = INFINITY;
  for (const FigureCell& cell : figure.cells) {
    const FigureCell* doubled = figure.cell(2 * cell.quantity.size, cell.quantity.dim + 1);
    if (doubled == nullptr) continue;
    ++pairs;
    falls += doubled->simulated < cell.simulated ? 1 : 0;
    least_fall = std::min(least_fall, cell.simulated - doubled->simulated);
  }
  ClaimParts parts;
  parts.add(falls == pairs,
            fmt::format("doubling both lowers the efficiency in {} of {} cases, by {:.3f} or more",
                        falls, pairs, least_fall),
            figure.cells);
  return parts.claim(
      figure.program() + "-more-than-double",
      fmt::format("For {}, n must more than double when p doubles", figure.program()));
}

/// "For large n" is at the largest n that the paper ran on each cube.
ClaimParts ahead_for_large_n(const PaperFigure& figure,
                             const std::vector<const PaperFigure*>& rivals, int from_dim,
                             int to_dim) {
  ClaimParts parts;
  for (int dim = from_dim; dim <= to_dim; ++dim) {
    const FigureCell own = column_of(figure, dim).back();
    std::vector<FigureCell> others;
    others.reserve(rivals.size());
    for (const PaperFigure* rival : rivals) others.push_back(*rival->cell(own.quantity.size, dim));
    const FigureCell& best = *std::max_element(others.begin(), others.end(), is_lower);
    parts.add(own.simulated > best.simulated,
              fmt::format("{:.3f} against {:.3f} for {} at {}, where the paper measured {:.2f} "
                          "against {:.2f}",
                          own.simulated, best.simulated, best.quantity.program->name, place_of(own),
                          own.measured.value_or(NAN), best.measured.value_or(NAN)),
              {own});
  }
  return parts;
}

/// The paper gives no number for "not much". Its own changes are all under 2%.
PaperClaim packets_move_little(const PaperFigure& figure) {
  constexpr double little = 2;
  const auto [least, most] =
      std::minmax_element(figure.cells.begin(), figure.cells.end(), is_lower);
  ClaimParts parts;
  parts.add(least->simulated > -little && most->simulated < little,
            fmt::format("from {:+.2f}% at {} to {:+.2f}% at {}", least->simulated, place_of(*least),
                        most->simulated, place_of(*most)),
            figure.cells);
  return parts.claim(figure.program() + "-packets",
                     fmt::format("Packets do not change the time of {} much, taken as under {}%",
                                 figure.program(), little));
}

/// From 8 nodes: on fewer, the paper's best group is always a pair.
PaperClaim best_group_grows(const PaperFigure& squares) {
  ClaimParts parts;
  for (int dim = 3; dim <= paper_dims; ++dim) {
    const std::vector<FigureCell> column = column_of(squares, dim);
    std::vector<std::int64_t> groups;
    groups.reserve(column.size());
    for (const FigureCell& cell : column) groups.push_back(cell.run.chosen.at("group"));
    parts.add(std::is_sorted(groups.begin(), groups.end()) && groups.back() > groups.front(),
              fmt::format("p = {}: K = {}", 1 << dim, fmt::join(groups, ", ")), column);
  }
  return parts.claim("best-group-grows", "On a given cube, the best group size grows with n");
}

/// The sizes at which the host helps, as "n = 64 to 512 of 32 to 1024".
struct HelpedSizes {
  std::vector<FigureCell> column;
  std::vector<std::int64_t> sizes;

  HelpedSizes(const PaperFigure& figure, int dim) : column(column_of(figure, dim)) {
    for (const FigureCell& cell : column) {
      if (cell.simulated < 1) sizes.push_back(cell.quantity.size);
    }
  }
  bool includes(const FigureCell& cell) const {
    return std::count(sizes.begin(), sizes.end(), cell.quantity.size) > 0;
  }
  std::string text() const {
    const int nodes = 1 << column.front().quantity.dim;
    if (sizes.empty()) return fmt::format("p = {}: for no n", nodes);
    return fmt::format("p = {}: for n = {} of {} to {}", nodes, fmt::join(sizes, ", "),
                       column.front().quantity.size, column.back().quantity.size);
  }
};

void test_host(const PaperFigure& figure, int never_from_dim, const Platform& platform,
               std::vector<PaperClaim>& claims) {
  const std::string& plain = figure.metric().over;
  ClaimParts middle;
  bool ever_helps = false;
  for (int dim = 1; dim < never_from_dim; ++dim) {
    const HelpedSizes helped(figure, dim);
    ever_helps = ever_helps || !helped.sizes.empty();
    middle.add(!helped.includes(helped.column.front()) && !helped.includes(helped.column.back()),
               helped.text(), helped.column);
  }
  claims.push_back(
      middle.claim(plain + "-host-helps-in-a-range",
                   fmt::format("The host helps {} only in a middle range of n", plain)));
  claims.back().holds = claims.back().holds && ever_helps;

  ClaimParts never;
  for (int dim = never_from_dim; dim <= paper_dims; ++dim) {
    const std::vector<FigureCell> column = column_of(figure, dim);
    const FigureCell& best = *std::min_element(column.begin(), column.end(), is_lower);
    never.add(best.simulated >= 1,
              fmt::format("at best {:.3f} times as long, at {}", best.simulated, place_of(best)),
              column);
  }
  claims.push_back(fitted_by(
      keys_fitted_to(platform, "Woo and Sahni found that the host stops helping"),
      never.claim(
          plain + "-host-never-helps",
          fmt::format("The host never helps {1} from {0} nodes", 1 << never_from_dim, plain))));
}

}  // namespace

std::vector<std::string> fitted_to_efficiencies(const Platform& platform) {
  return keys_fitted_to(platform, "woo-sahni.csv");
}

std::vector<PaperClaim> test_paper_claims(const std::vector<PaperFigure>& figures,
                                          const Platform& platform, const SweepSettings& settings) {
  std::map<std::string, const PaperFigure*> named;
  for (const PaperFigure& figure : figures) named[figure.name] = &figure;
  const PaperFigure* stripes = named["4.6"];
  const PaperFigure* rectangles = named["4.7"];
  const PaperFigure* squares = named["6.4"];
  const PaperFigure* triangle = named["6.5"];

  std::vector<PaperClaim> claims;
  for (const auto& [figure, ceiling] :
       {std::pair{stripes, stripes_ceiling}, std::pair{rectangles, rectangles_ceiling}}) {
    if (figure == nullptr) continue;
    test_ceiling(*figure, ceiling, platform, settings, claims);
    claims.push_back(unexamined_lines_explain(*figure, ceiling, settings));
  }
  const auto add_on_efficiency = [&](PaperClaim claim) {
    claims.push_back(fitted_by(fitted_to_efficiencies(platform), std::move(claim)));
  };
  for (const PaperFigure* figure : {stripes, rectangles}) {
    if (figure) add_on_efficiency(size_must_more_than_double(*figure));
  }
  if (stripes && rectangles) {
    add_on_efficiency(
        ahead_for_large_n(*stripes, {rectangles}, rectangles_ceiling.from_dim, 3)
            .claim("stripes-beat-rectangles", "Stripes beat rectangles for large n and small p"));
  }
  if (stripes && rectangles && squares && triangle) {
    add_on_efficiency(
        ahead_for_large_n(*triangle, {stripes, rectangles, squares}, 1, 4)
            .claim("triangle-fastest", "For large n, the triangle is fastest on up to 16 nodes"));
    add_on_efficiency(ahead_for_large_n(*rectangles, {stripes, squares, triangle}, 5, paper_dims)
                          .claim("rectangles-fastest",
                                 "For large n, rectangles are fastest on more than 16 nodes"));
  }
  for (const PaperFigure* figure : {named["5.2a"], named["5.2b"]}) {
    if (figure) claims.push_back(packets_move_little(*figure));
  }
  if (const PaperFigure* figure = squares ? squares : named["6.3"]) {
    claims.push_back(best_group_grows(*figure));
  }
  if (named["7.1a"]) test_host(*named["7.1a"], 5, platform, claims);
  if (named["7.1b"]) test_host(*named["7.1b"], 6, platform, claims);
  return claims;
}

}  // namespace cubesim
