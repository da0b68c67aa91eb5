// An isoefficiency curve for programs to read.

#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/base/units.hpp"
#include "tools/format/records.hpp"
#include "tools/iso/iso_check.hpp"
#include "tools/iso/iso_growth.hpp"
#include "tools/iso/iso_output.hpp"

namespace cubesim {
namespace {

Json point_record(const IsoStudy& study, const IsoPoint& point) {
  const auto if_reached = [&](double value) {
    return point.reached() ? number_json(value) : Json();
  };
  const std::string note =
      point.reason.empty() && !point.in_range ? describe_range(study, point) : point.reason;
  return {{"program", study.settings.cell.program->name},
          {"dim", point.dim},
          {"vertices", if_reached(point.size)},
          {"predicted_vertices", number_json(point.predicted_size())},
          {"efficiency", if_reached(point.efficiency)},
          {"predicted_efficiency", if_reached(point.formula_efficiency)},
          {"target_efficiency", study.settings.efficiency},
          {"ceiling", number_json(point.ceiling)},
          {"nodes", std::int64_t{1} << point.dim},
          {"platform", study.settings.cell.platform.name},
          {"fits_node_memory", point.reached() ? Json(point.fits_node_memory) : Json()},
          {"status", status_name(point.status)},
          {"note", note.empty() ? Json() : Json(note)},
          {"checked", study.remarks.checked},
          {"relative_speedup", study.remarks.baseline == study.settings.cell.program->name},
          {"engine", engine_name(study.remarks.engine)},
          {"caveats", caveats_text(study.settings.cell, study.remarks)}};
}

Json growth_json(const IsoStudy& study) {
  if (!study.growth) return nullptr;
  const IsoGrowth& growth = *study.growth;
  const std::optional<Isoefficiency>& classes = study.settings.cell.program->isoefficiency;
  return {{"first_dim", growth.first_dim},
          {"last_dim", growth.last_dim},
          {"work_power", classes ? number_json(classes->work_power) : Json()},
          {"work_log_power", classes ? number_json(classes->work_log_power) : Json()},
          {"exponent", *growth.simulated},
          {"predicted_exponent", growth.formula ? Json(*growth.formula) : Json()},
          {"class", classes ? Json(class_text(*classes)) : Json()},
          {"class_exponents", growth.classes ? Json(*growth.classes) : Json()}};
}

Json iso_json(const IsoStudy& study) {
  Json points = Json::array();
  for (const IsoPoint& point : study.points) {
    points.push_back(point_record(study, point));
    points.back()["chosen_options"] = point.chosen;
  }
  Json checks = Json::array();
  for (const IsoVerdict& verdict : check_iso(study)) {
    checks.push_back({{"name", verdict.name},
                      {"agrees", verdict.outcome == IsoVerdict::Outcome::agrees},
                      {"detail", verdict.detail},
                      {"verdict", outcome_name(verdict.outcome)},
                      {"efficiency", study.settings.efficiency},
                      {"first_dim", verdict.first_dim},
                      {"last_dim", verdict.last_dim}});
  }
  const Cell& cell = study.settings.cell;
  return {{"schema_version", schema_version},
          {"program", cell.program->name},
          {"platform", cell.platform.name},
          {"target_efficiency", study.settings.efficiency},
          {"generator", cell.program->takes_graph ? Json(cell.generator) : Json()},
          {"options", options_json(cell.options, cell.text_options)},
          {"trials", study.trials},
          {"seed", study.seed},
          {"engine", engine_name(study.remarks.engine)},
          {"points", points},
          {"growth", growth_json(study)},
          {"checks", checks},
          {"platform_values", platform_values_json(cell.platform)}};
}

}  // namespace

Json options_json(const Options& options, const TextOptions& text_options) {
  Json json = options;
  for (const auto& [name, text] : text_options) {
    const std::optional<double> number = as_real(text);
    json[name] = number && std::isfinite(*number) ? Json(*number) : Json(text);
  }
  return json;
}

std::string render_iso(const std::vector<IsoStudy>& studies, Format format) {
  const bool alone = studies.size() == 1;
  if (format != Format::json && format != Format::csv) {
    return render_table(alone ? iso_table(studies.front()) : iso_comparison(studies), format);
  }
  Json all = Json::array();
  for (const IsoStudy& study : studies) {
    if (format == Format::json) {
      all.push_back(iso_json(study));
    } else {
      for (const IsoPoint& point : study.points) all.push_back(point_record(study, point));
    }
  }
  if (format == Format::csv) return records_csv(all);
  return json_text(alone ? all.front()
                         : Json{{"schema_version", schema_version}, {"studies", all}});
}

}  // namespace cubesim
