#include <cmath>
#include <nlohmann/json.hpp>

#include "tools/format/json.hpp"
#include "tools/format/records.hpp"
#include "tools/papers/paper_output.hpp"

namespace cubesim {
namespace {

Json option_or_null(const Options& options, const std::string& name) {
  return options.contains(name) ? Json(options.at(name)) : Json();
}

Json figure_records(const PaperFigure& figure) {
  Json records = Json::array();
  for (const FigureCell& cell : figure.cells) {
    Options used = cell.run.chosen;
    used.insert(cell.quantity.options.begin(), cell.quantity.options.end());
    records.push_back({{"program", figure.program()},
                       {"metric", cell.quantity.metric.name()},
                       {"vertices", cell.quantity.size},
                       {"dim", cell.quantity.dim},
                       {"value", number_json(cell.simulated)},
                       {"measured", number_json(cell.measured.value_or(NAN))},
                       {"error", number_json(cell.error().value_or(NAN))},
                       {"figure", figure.name},
                       {"packet", option_or_null(used, "packet")},
                       {"group", option_or_null(used, "group")},
                       {"measured_group", option_or_null(cell.measured_chosen, "group")},
                       {"engine", engine_name(cell.run.engine)}});
  }
  return records;
}

Json error_summary_json(const ErrorSummary& errors) {
  if (errors.count == 0) return {};
  return {{"cells", errors.count},
          {"mean", number_json(errors.mean)},
          {"max", number_json(errors.max)}};
}

/// The figures off the grid: their tables as text, and their runs and checks as numbers.
Json published_json(const std::vector<PaperFigure>& all) {
  const std::vector<CheckTally> tallies = tally_checks(all);
  std::vector<Table> tables;
  Json figures = Json::array();
  for (const PaperFigure& figure : all) {
    if (figure.on_grid) continue;
    tables.push_back(figure.table);
    Json cells = Json::array();
    for (const FigureCell& cell : figure.cells) {
      const Quantity& run = cell.quantity;
      cells.push_back({{"program", run.program->name},
                       {"metric", run.metric.name()},
                       {"vertices", cell.run.size},
                       {"dim", run.dim},
                       {"value", number_json(cell.simulated)},
                       {"measured", number_json(cell.measured.value_or(NAN))},
                       {"generator", run.generator},
                       {"options", options_that_apply(*run.program, run.options)}});
    }
    Json checks = Json::array();
    for (const PaperCheck& check : figure.checks) {
      checks.push_back({{"label", check.label},
                        {"basis", tallies[static_cast<std::size_t>(check.basis)].basis},
                        {"simulated", number_json(check.simulated)},
                        {"published", number_json(check.published)},
                        {"low", number_json(check.low)},
                        {"high", number_json(check.high)},
                        {"passed", check.passed()}});
    }
    figures.push_back(
        {{"figure", figure.name}, {"title", figure.title}, {"cells", cells}, {"checks", checks}});
  }
  Json json{{"checks", 0}, {"misses", 0}, {"tables", Json::parse(tables_json(tables))}};
  json["tables"].erase("schema_version");
  for (const CheckTally& tally : tallies) {
    json["checks"] = json["checks"].get<int>() + tally.checks;
    json["misses"] = json["misses"].get<int>() + tally.misses;
    json[tally.basis] = {{"checks", tally.checks}, {"misses", tally.misses}};
  }
  json["figures"] = figures;
  return json;
}

}  // namespace

std::string paper_json(const PaperReport& report) {
  Json figures = Json::array();
  for (const PaperFigure& figure : report.figures) {
    if (!figure.on_grid) continue;
    figures.push_back({{"figure", figure.name},
                       {"title", figure.title},
                       {"errors", error_summary_json(figure.errors())},
                       {"cells", figure_records(figure)}});
  }
  Json claims = Json::array();
  for (const PaperClaim& claim : report.claims) {
    claims.push_back({{"claim", claim.statement},
                      {"holds", claim.holds},
                      {"evidence", claim.evidence},
                      {"name", claim.name},
                      {"range", claim.range},
                      {"fitted", claim.fitted}});
  }
  return json_text({{"schema_version", schema_version},
                    {"platform", report.platform.name},
                    {"platform_values", platform_values_json(report.platform)},
                    {"trials", report.trials},
                    {"seed", report.seed},
                    {"engine", engine_name(report.engine)},
                    {"efficiency_errors", error_summary_json(efficiency_errors(report.figures))},
                    {"figures", figures},
                    {"claims", claims},
                    {"published", published_json(report.figures)}});
}

std::string paper_csv(const PaperReport& report) {
  Json records = Json::array();
  for (const PaperFigure& figure : report.figures) {
    if (!figure.on_grid) continue;
    for (const Json& record : figure_records(figure)) records.push_back(record);
  }
  return records_csv(records);
}

}  // namespace cubesim
