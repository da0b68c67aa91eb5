#include "tools/report/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <string_view>

#include "sim/base/text.hpp"
#include "sim/base/units.hpp"
#include "sim/platform/platform_keys.hpp"
#include "tools/format/label_text.hpp"
#include "tools/pictures/layout/words.hpp"
#include "tools/plot/palette.hpp"
#include "tools/report/heat_map.hpp"
#include "tools/report/player_data.hpp"
#include "tools/sweep/output/sweep_output.hpp"
#include "tools/sweep/table_reading.hpp"

namespace cubesim {
namespace {

std::string report_asset(std::string_view name) {
  static const std::map<std::string_view, std::string_view> assets{
#include "report_assets.inc"
  };
  return std::string(assets.at(name));
}

/// Replaces each {{NAME}} in one pass, so that a value is never searched for more of them.
std::string filled_in(std::string_view page,
                      const std::map<std::string_view, std::string>& values) {
  std::string html;
  for (auto open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    html += page.substr(0, open);
    html += values.at(page.substr(open + 2, close - open - 2));
    page.remove_prefix(close + 2);
  }
  return html += page;
}

/// As an image, an SVG keeps its ids to itself and can run nothing.
std::string svg_address(const std::string& svg) {
  std::string address = "data:image/svg+xml,";
  for (const char c : svg) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::isalnum(byte) != 0 ||
        std::string_view(" -.,:/=()'").find(c) != std::string_view::npos) {
      address += c;
    } else {
      address += c == '\n' || c == '\t' ? " " : fmt::format("%{:02X}", byte);
    }
  }
  return address;
}

/// Each panel is an image of its own, so that they can stack on a narrow screen.
std::string plots_html(const Plot& plot) {
  std::string html;
  for (const Panel& panel : plot.panels) {
    html += fmt::format("<img alt=\"{}: {} against {}\" src=\"{}\">\n", xml_text(panel.title),
                        xml_text(panel.y.label), xml_text(panel.x.label),
                        svg_address(plot_svg({.panels = {panel}, .compact = true})));
  }
  return html;
}

std::string fit_note(const Platform& platform) {
  for (const auto& [key, source] : platform.sources) {
    if (source.kind != Source::Kind::fitted) continue;
    return R"(Some of the <a href="#platform">platform's values</a> are fitted; agreement with )"
           "the cells that they were fitted to is no prediction.";
  }
  return "";
}

std::string platform_rows_html(const Platform& platform) {
  std::string html;
  for (const PlatformValue& value : platform_values(platform)) {
    html +=
        fmt::format("<tr><th scope=\"row\">{}</th><td>{}</td><td>{}{}{}</td></tr>\n",
                    xml_text(value.key), xml_text(value.text), source_kind_name(value.source.kind),
                    value.source.note.empty() ? "" : ": ", xml_text(value.source.note));
  }
  return html;
}

/// A cell of efficiency begins with its number, which gives it a shade.
std::string table_html(const Table& table) {
  const bool shaded = table.title.ends_with(": efficiency");
  std::string html = fmt::format("<figure>\n<table class=\"heat study\"><caption>{}</caption><tr>",
                                 xml_text(table.title));
  for (const std::string& heading : table.header)
    html += fmt::format("<th scope=\"col\">{}</th>", xml_text(heading));
  for (const std::vector<std::string>& row : table.rows) {
    html += "</tr>\n<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string text = xml_text(trimmed(row[column]));
      const std::optional<double> value = as_real(text.substr(0, text.find_first_of(" *")));
      if (column < table.label_columns) {
        html += fmt::format("<th scope=\"row\">{}</th>", text);
      } else if (shaded && value) {
        html += fmt::format("<td style=\"background:{}\"{}>{}</td>",
                            palette::tint("#00508a", std::clamp(*value, 0.0, 1.0)),
                            *value > 0.7 ? " class=\"dark\"" : "", text);
      } else {
        html += fmt::format("<td class=\"plain\">{}</td>", text);
      }
    }
  }
  return html + fmt::format("</tr></table>\n<figcaption>{}</figcaption>\n</figure>\n",
                            xml_text(fmt::format("{}", fmt::join(table.notes, " "))));
}

std::string page_html(const std::string& subject, const Platform& platform,
                      const std::string& tables, const Plot& plot,
                      const std::vector<Result>& runs) {
  return filled_in(report_asset("page.html"),
                   {{"subject", xml_text(subject)},
                    {"description", xml_text(platform.description)},
                    {"tables", tables},
                    {"plot_note", xml_text(plot.note)},
                    {"plots", plots_html(plot)},
                    {"platform_rows", platform_rows_html(platform)},
                    {"runs", player_json(runs)},
                    {"style", report_asset("page.css")},
                    {"script", report_asset("drawing.js") + report_asset("player.js")}});
}

}  // namespace

std::string report_html(const PaperReport& paper, const std::vector<Result>& runs) {
  std::string heat_maps;
  for (const PaperFigure& figure : paper.figures) heat_maps += heat_maps_html(figure);
  const std::string tables = filled_in(report_asset("paper.html"),
                                       {{"graphs", pictures::counted(paper.trials, "random graph")},
                                        {"seed", std::to_string(paper.seed)},
                                        {"engine", xml_text(engine_note(paper.engine))},
                                        {"fit_note", fit_note(paper.platform)},
                                        {"heat_scales", heat_scales_html()},
                                        {"heat_maps", heat_maps}});
  return page_html(pictures::platform_text(paper.platform), paper.platform, tables,
                   paper_plot(paper), runs);
}

std::string report_html(const TableStudy& study, const std::vector<Result>& runs) {
  const TableSettings& settings = study.settings;
  std::string html = "  <h2>Tables</h2>\n";
  for (const std::string& warning : study_warnings(study))
    html += fmt::format("<p>Warning: {}</p>\n", xml_text(warning));
  html += "  <div class=\"tables\">\n";
  for (const Table& table : study_tables(study)) html += table_html(table);
  const Platform& platform = settings.platforms.front();
  return page_html(fmt::format("{} on {}", fmt::join(settings.programs, ", "),
                               pictures::platform_text(platform)),
                   platform, html + "  </div>\n", study_plot(study), runs);
}

}  // namespace cubesim
