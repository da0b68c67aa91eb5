#include "tools/calibrate/calibration_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "sim/base/units.hpp"
#include "sim/platform/platform_file.hpp"
#include "tools/fit/error_summary.hpp"
#include "tools/format/json.hpp"
#include "tools/format/records.hpp"

namespace cubesim {
namespace {

/// The residuals of one figure, program and metric.
struct SeriesErrors {
  std::string figure;
  std::string program;
  std::string metric;
  bool held_out;
  ErrorSummary errors;
};

/// Times span many scales, so their errors are relative.
double comparable_error(const Residual& residual) {
  const bool is_time = residual.measurement.quantity.metric.unit() == Unit::seconds;
  return is_time ? residual.error() / residual.measurement.value : residual.error();
}

void add_to_series(std::vector<SeriesErrors>& all, const SeriesErrors& wanted, double error) {
  auto series = std::find_if(all.begin(), all.end(), [&](const SeriesErrors& known) {
    return known.figure == wanted.figure && known.program == wanted.program &&
           known.metric == wanted.metric && known.held_out == wanted.held_out;
  });
  if (series == all.end()) series = all.insert(all.end(), wanted);
  series->errors.add(error);
}

/// Each series, and then each metric that has several.
std::vector<SeriesErrors> errors_by_series(const Calibration& calibration) {
  std::vector<SeriesErrors> series;
  std::vector<SeriesErrors> totals;
  for (const Residual& residual : calibration.residuals) {
    const Quantity& quantity = residual.measurement.quantity;
    const std::string metric = quantity.metric.name();
    add_to_series(series,
                  {residual.measurement.figure, quantity.program->name, metric, residual.held_out},
                  comparable_error(residual));
    add_to_series(totals, {"", "all", metric, residual.held_out}, comparable_error(residual));
  }
  for (const SeriesErrors& total : totals) {
    const auto is_part = [&](const SeriesErrors& one) {
      return one.metric == total.metric && one.held_out == total.held_out;
    };
    if (std::count_if(series.begin(), series.end(), is_part) > 1) series.push_back(total);
  }
  std::stable_partition(series.begin(), series.end(),
                        [](const SeriesErrors& one) { return !one.held_out; });
  return series;
}

Table fitted_values_table(const Calibration& calibration) {
  Table table{fmt::format("{}, fitted to {}", calibration.platform.name, calibration.measurements),
              {"value", "before", "fitted", "standard error"}};
  for (const FittedValue& value : calibration.values) {
    const auto text = [&](double number) {
      if (!std::isfinite(number)) return std::string("unknown");
      return value.is_time() ? format_time(number) : fmt::format("{:.4g}", number);
    };
    table.rows.push_back(
        {value.key, text(value.start), text(value.value), text(value.standard_error)});
  }
  return table;
}

Table series_errors_table(const Calibration& calibration) {
  Table table{.title = "Absolute errors",
              .header = {"figure", "program", "metric", "use", "rows", "mean", "largest"},
              .text_columns = 4};
  for (const SeriesErrors& series : errors_by_series(calibration)) {
    const auto text = [&](double error) {
      return Metric::parse(series.metric).unit() == Unit::seconds
                 ? fmt::format("{:.2f}%", 100 * error)
                 : fmt::format("{:.3f}", error);
    };
    table.rows.push_back(
        {series.figure, series.program, series.metric, series.held_out ? "held out" : "fitted",
         std::to_string(series.errors.count), text(series.errors.mean), text(series.errors.max)});
  }
  return table;
}

Table residuals_table(const Calibration& calibration) {
  Table table{.title = "Residuals: simulated less measured",
              .header = {"program", "metric", "n", "d", "measured", "simulated", "residual"},
              .text_columns = 2};
  for (const Residual& residual : calibration.residuals) {
    const Quantity& quantity = residual.measurement.quantity;
    const bool is_time = quantity.metric.unit() == Unit::seconds;
    const auto text = [&](double value) {
      return is_time ? format_time(value) : fmt::format("{:.3f}", value);
    };
    table.rows.push_back({quantity.program->name, quantity.metric.name(),
                          std::to_string(quantity.size), std::to_string(quantity.dim),
                          text(residual.measurement.value), text(residual.simulated),
                          is_time ? fmt::format("{:+.2f}%", 100 * comparable_error(residual))
                                  : fmt::format("{:+.3f}", residual.error()),
                          residual.held_out ? "held out" : ""});
  }
  return table;
}

Json residual_records(const Calibration& calibration) {
  Json records = Json::array();
  for (const Residual& residual : calibration.residuals) {
    const Quantity& quantity = residual.measurement.quantity;
    records.push_back({{"program", quantity.program->name},
                       {"metric", quantity.metric.name()},
                       {"vertices", quantity.size},
                       {"dim", quantity.dim},
                       {"simulated", number_json(residual.simulated)},
                       {"measured", residual.measurement.value},
                       {"error", number_json(residual.error())},
                       {"figure", residual.measurement.figure},
                       {"held_out", residual.held_out},
                       {"engine", engine_name(calibration.engine)}});
  }
  return records;
}

Json calibration_json(const Calibration& calibration) {
  Json values = Json::array();
  for (const FittedValue& value : calibration.values) {
    values.push_back({{"key", value.key},
                      {"before", value.start},
                      {"fitted", value.value},
                      {"standard_error", number_json(value.standard_error)}});
  }
  Json errors = Json::array();
  for (const SeriesErrors& series : errors_by_series(calibration)) {
    errors.push_back({{"figure", series.figure},
                      {"program", series.program},
                      {"metric", series.metric},
                      {"held_out", series.held_out},
                      {"rows", series.errors.count},
                      {"mean_error", number_json(series.errors.mean)},
                      {"max_error", number_json(series.errors.max)}});
  }
  return {
      {"schema_version", schema_version},           {"platform", calibration.platform.name},
      {"measurements", calibration.measurements},   {"values", values},
      {"warnings", calibration.warnings},           {"errors", errors},
      {"residuals", residual_records(calibration)}, {"engine", engine_name(calibration.engine)}};
}

}  // namespace

std::string render_calibration(const Calibration& calibration, Format format) {
  if (format == Format::json) return json_text(calibration_json(calibration));
  if (format == Format::csv) return records_csv(residual_records(calibration));
  Table errors = series_errors_table(calibration);
  errors.notes.emplace_back(engine_note(calibration.engine));
  return render_tables({fitted_values_table(calibration), errors}, format);
}

std::string calibrated_platform_toml(const Calibration& calibration) {
  Table errors = series_errors_table(calibration);
  for (const std::string& warning : calibration.warnings) {
    errors.notes.push_back("Warning: " + warning);
  }
  std::string toml = platform_toml(calibration.platform) + "\n";
  std::istringstream lines(render_tables({errors, residuals_table(calibration)}, Format::text));
  for (std::string line; std::getline(lines, line);) {
    toml += line.empty() ? "#\n" : "# " + line + "\n";
  }
  return toml;
}

}  // namespace cubesim
