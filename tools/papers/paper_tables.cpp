#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "tools/papers/paper_output.hpp"
#include "tools/sweep/output/sweep_words.hpp"

namespace cubesim {
namespace {

Table figure_errors_table(const std::vector<PaperFigure>& figures) {
  Table table{.title = "Absolute errors",
              .header = {"figure", "program", "metric", "cells", "mean", "largest"},
              .text_columns = 3};
  const auto add = [&](std::vector<std::string> row, const ErrorSummary& errors) {
    if (errors.count == 0) return;
    row.insert(row.end(), {std::to_string(errors.count), fmt::format("{:.3f}", errors.mean),
                           fmt::format("{:.3f}", errors.max)});
    table.rows.push_back(std::move(row));
  };
  for (const PaperFigure& figure : figures) {
    if (figure.on_grid)
      add({figure.name, figure.program(), figure.metric().name()}, figure.errors());
  }
  add({"all", "", "efficiency"}, efficiency_errors(figures));
  return table;
}

std::vector<Table> tables_of(const PaperReport& report, bool on_grid) {
  std::vector<Table> tables;
  for (const PaperFigure& figure : report.figures) {
    if (figure.on_grid == on_grid) tables.push_back(figure.table);
  }
  return tables;
}

std::string grid_text(const PaperReport& report, std::vector<Table> tables, Format format) {
  const Table errors = figure_errors_table(report.figures);
  if (tables.size() > 1 && !errors.rows.empty()) tables.push_back(errors);
  std::vector<std::string>& notes = tables.back().notes;
  notes.push_back(fmt::format(
      "Simulated on {}, with {} random graph{} per cell. Measured by Woo and Sahni on an NCUBE.",
      report.platform.name, report.trials, report.trials == 1 ? "" : "s"));
  notes.emplace_back(engine_note(report.engine));
  if (const std::string note = changed_values_note({report.platform}); !note.empty()) {
    notes.push_back(note);
  }
  if (efficiency_errors(report.figures).count > 0 &&
      !fitted_to_efficiencies(report.platform).empty()) {
    notes.emplace_back("These efficiencies test the prices of computing, and not the network.");
    notes.emplace_back(
        "The platform is fitted to these efficiencies. For its error on cells that it has not "
        "seen:");
    notes.emplace_back("cubesim calibrate --hold-out dim=6 --hold-out vertices=2048");
  }
  return render_tables(tables, format);
}

std::string checked_text(const PaperReport& report, std::vector<Table> tables, Format format) {
  for (const CheckTally& tally : tally_checks(report.figures)) {
    if (tally.checks == 0) continue;
    tables.back().notes.push_back(
        fmt::format("In all, {} of {} checks of {} values are within their tolerance.",
                    tally.checks - tally.misses, tally.checks, tally.basis));
  }
  tables.back().notes.emplace_back(engine_note(report.engine));
  return render_tables(tables, format);
}

const char* verdict_of(const PaperClaim& claim) { return claim.holds ? "holds" : "does not hold"; }

std::string with_range(const PaperClaim& claim) {
  return fmt::format("{} ({})", claim.statement, claim.range);
}

std::string with_caveat(const PaperClaim& claim) {
  if (claim.fitted.empty()) return claim.evidence;
  return fmt::format("no independent test: {} fitted to what it describes; {}",
                     claim.fitted.size() == 1 ? claim.fitted.front() + " was"
                                              : fmt::format("{} prices were", claim.fitted.size()),
                     claim.evidence);
}

/// Sentences are too long for the columns of a terminal.
std::string claims_text(const std::vector<PaperClaim>& claims, Format format) {
  constexpr const char* title = "The paper's claims";
  if (format != Format::text) {
    Table table{title, {"verdict", "claim", "simulated"}, {}, {}, 3};
    for (const PaperClaim& claim : claims) {
      table.rows.push_back({verdict_of(claim), with_range(claim), with_caveat(claim)});
    }
    return render_table(table, format);
  }
  std::string text = fmt::format("{}\n", title);
  for (const PaperClaim& claim : claims) {
    text += fmt::format("{:15}{}.\n", verdict_of(claim), with_range(claim));
    const std::string lines = with_caveat(claim);
    for (std::size_t begin = 0; begin < lines.size();) {
      const std::size_t end = std::min(lines.find("; ", begin), lines.size());
      text += fmt::format("{:17}{}\n", "", lines.substr(begin, end - begin));
      begin = end + 2;
    }
  }
  return text;
}

}  // namespace

std::vector<CheckTally> tally_checks(const std::vector<PaperFigure>& figures) {
  std::vector<CheckTally> tallies{{"fitted"}, {"predicted"}, {"counted"}};
  for (const PaperFigure& figure : figures) {
    for (const PaperCheck& check : figure.checks) {
      CheckTally& tally = tallies[static_cast<std::size_t>(check.basis)];
      ++tally.checks;
      tally.misses += check.passed() ? 0 : 1;
    }
  }
  return tallies;
}

std::string render_paper(const PaperReport& report, Format format) {
  if (format == Format::json) return paper_json(report);
  std::vector<std::string> parts;
  if (const auto tables = tables_of(report, true); !tables.empty()) {
    parts.push_back(format == Format::csv ? paper_csv(report) : grid_text(report, tables, format));
  }
  if (!report.claims.empty() && format != Format::csv) {
    parts.push_back(claims_text(report.claims, format));
  }
  if (const auto tables = tables_of(report, false); !tables.empty()) {
    parts.push_back(checked_text(report, tables, format));
  }
  return fmt::format("{}", fmt::join(parts, "\n"));
}

}  // namespace cubesim
