// A study for programs to read: a record for each cell and metric, as JSON or CSV.

#include <nlohmann/json.hpp>
#include <set>

#include "sim/base/units.hpp"
#include "tools/format/records.hpp"
#include "tools/sweep/output/sweep_caveats.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/store/sweep_record.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {
namespace {

Json density_json(const TableSettings& settings, const TablePlace& place) {
  if (settings.densities.empty()) return nullptr;
  const std::string& text = settings.densities[place.density];
  const std::optional<double> number = as_real(text);
  return number ? Json(*number) : Json(text);
}

int cores_at(const TableSettings& settings, const TablePlace& place) {
  if (settings.total_cores > 0) return settings.total_cores >> place.dim;
  for (std::size_t i = 0; i < settings.varied.size(); ++i) {
    if (settings.varied[i].target != "node.cores") continue;
    return static_cast<int>(as_integer(settings.varied[i].values[place.values.at(i)]).value_or(0));
  }
  return settings.platforms[place.platform].node.cores;
}

/// The cell whose state is reported: the baseline, if only that is at fault.
const TableCell& cell_at_fault(const TableReading& reading, const TableCell& cell) {
  const TableCell* const baseline = reading.baseline(cell.place);
  return cell.result.done() && baseline != nullptr ? *baseline : cell;
}

Json cell_record(const TableSettings& settings, const TableReading& reading, const TableCell& cell,
                 const Metric& metric) {
  const TablePlace& place = cell.place;
  const Spread value = reading.value(cell, metric).value_or(spread_of({}));
  const TableCell& blamed = cell_at_fault(reading, cell);
  const bool ran = cell.result.done();
  const Platform& platform = settings.platforms[place.platform];
  return {
      {"program", cell.program},
      {"metric", metric.name()},
      {"vertices", cell.result.size},
      {"dim", place.dim},
      {"value", number_json(value.mean)},
      {"stddev", number_json(value.deviation)},
      {"min", number_json(value.min)},
      {"max", number_json(value.max)},
      {"trials", settings.trials},
      {"nodes", std::int64_t{1} << place.dim},
      {"cores", cores_at(settings, place)},
      {"platform", platform.name},
      {"generator", cell.generator.empty() ? Json() : Json(cell.generator)},
      {"density", density_json(settings, place)},
      {"fits_node_memory", ran ? Json(cell.result.fits_node_memory) : Json()},
      {"fastest", ran ? Json(cell.result.mean("time") ==
                             reading.ranking().at(place).front()->result.mean("time"))
                      : Json()},
      {"status", status_name(blamed.result.status)},
      {"note", blamed.result.done() ? Json() : Json(blamed.program + ": " + blamed.result.reason)}};
}

/// A number where the text is one.
Json value_json(const std::string& text) {
  const std::optional<double> number = as_real(text);
  return number ? number_json(*number) : Json(text);
}

Json options_used(const TableCell& cell) {
  Options options = cell.result.chosen;
  options.insert(cell.options.begin(), cell.options.end());
  Json json = options;
  for (const auto& [name, text] : cell.text_options) json[name] = value_json(text);
  return json;
}

/// A field for each varied value, named as it was typed, and for each changed one. A time or a
/// size has a second field with the plain number.
void add_values(Json& record, const TableSettings& settings, const TablePlace& place) {
  for (std::size_t i = 0; i < settings.varied.size(); ++i) {
    const Variation& variation = settings.varied[i];
    const std::string& text = variation.values[place.values.at(i)];
    record.emplace(variation.key, value_json(text));
    for (const std::string& other : variation.values) {
      const Amount::Kind kind = Amount::parse(other).value_or(Amount{}).kind;
      if (kind == Amount::Kind::plain) continue;
      const std::optional<Amount> amount = Amount::parse(text);
      record.emplace(variation.key + (kind == Amount::Kind::time ? "_s" : "_bytes"),
                     amount ? number_json(amount->value) : Json());
      break;
    }
  }
  for (const auto& [key, text] : changed_values(settings.platforms[place.platform]))
    record.emplace(key, value_json(text));
}

void add_checks(Json& record, const CellResult& result) {
  record.emplace("checked", result.done() ? Json(result.checked) : Json());
  record.emplace("baseline", result.baseline.empty() ? Json() : Json(result.baseline));
}

/// `add` gives each record the fields that only one of the two formats has.
template <class Add>
Json study_records(const TableStudy& study, Add add) {
  const TableReading reading(study);
  Json records = Json::array();
  for (const std::string& metric : study.settings.metrics) {
    for (const TableCell& cell : study.cells) {
      if (!cell.shown) continue;
      add(records.emplace_back(
              cell_record(study.settings, reading, cell, {metric, study.settings.relative_to})),
          cell);
    }
  }
  return records;
}

std::string study_csv(const TableStudy& study) {
  std::set<std::string> names;
  bool unusual = false;
  for (const TableCell& cell : study.cells) {
    const Json options = options_used(cell);
    for (const auto& option : options.items()) names.insert(option.key());
    unusual |= !cell.result.checked || !cell.result.baseline.empty();
  }
  const bool baselines_differ = !baselines_caveat(study).empty();
  const std::string caveats = caveats_text(study);
  return records_csv(study_records(study, [&](Json& record, const TableCell& cell) {
    const Json options = options_used(cell);
    for (const std::string& name : names) {
      record[record.contains(name) ? "option_" + name : name] = options.value(name, Json());
    }
    add_values(record, study.settings, cell.place);
    if (unusual) add_checks(record, cell.result);
    record.emplace("engine", engine_name(study.settings.engine));
    if (baselines_differ) {
      record.emplace("sequential_time_s", number_json(cell.result.mean("sequential_time")));
    }
    if (!caveats.empty()) record.emplace("caveats", caveats);
  }));
}

std::string study_json(const TableStudy& study) {
  const Json cells = study_records(study, [&](Json& record, const TableCell& cell) {
    record["options"] = options_used(cell);
    record["chosen_options"] = cell.result.chosen;
    Json& figures = record["figures"] = Json::object();
    for (const auto& [name, spread] : cell.result.figures) {
      figures[name] = {{"mean", number_json(spread.mean)},
                       {"stddev", number_json(spread.deviation)},
                       {"min", number_json(spread.min)},
                       {"max", number_json(spread.max)}};
    }
    add_values(record, study.settings, cell.place);
    add_checks(record, cell.result);
  });
  Json json{{"schema_version", schema_version},
            {"timing", "simulated"},
            {"engine", engine_name(study.settings.engine)},
            {"settings", table_settings_json(study.settings)},
            {"cells", cells},
            {"warnings", study_warnings(study)},
            {"caveats", caveats_text(study)}};
  for (const TableCell* const best : best_mixes(study)) {
    json["best_mixes"].push_back({{"program", best->program},
                                  {"vertices", best->result.size},
                                  {"platform", study.settings.platforms[best->place.platform].name},
                                  {"density", density_json(study.settings, best->place)},
                                  {"dim", best->place.dim},
                                  {"cores", study.settings.total_cores >> best->place.dim}});
    add_values(json["best_mixes"].back(), study.settings, best->place);
  }
  return json_text(json);
}

}  // namespace

std::string render_study(const TableStudy& study, Format format) {
  if (format == Format::json) return study_json(study);
  if (format == Format::csv) return study_csv(study);
  return render_tables(study_tables(study), format);
}

}  // namespace cubesim
