#include "tools/pictures/frame.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/format/label_text.hpp"

namespace cubesim::pictures {
namespace {

constexpr double least_frame_width = 600;

/// In as few lines as fit the width.
Lines fitted_lines(const std::string& text, const Font& font, double width) {
  for (auto columns = static_cast<std::size_t>(2.2 * width / font.size);; --columns) {
    Lines lines = wrapped_lines(text, columns);
    if (columns <= 1 || text_box({}, lines, font).width() <= width) return lines;
  }
}

/// Writes paragraphs one after another, downwards or upwards.
class TextColumn {
 public:
  TextColumn(Canvas& canvas, Point start, double width)
      : canvas_(canvas), at_(start), width_(width) {}

  void write_down(const std::string& text, const Font& font) {
    for (const std::string& line : fitted_lines(text, font, width_)) write(line, font, 1);
  }

  void write_up(const std::string& text, const Font& font) {
    Lines lines = fitted_lines(text, font, width_);
    std::reverse(lines.begin(), lines.end());
    for (const std::string& line : lines) write(line, font, -1);
  }

 private:
  void write(const std::string& line, const Font& font, int direction) {
    const double step = 1.5 * font.size * direction;
    canvas_.text({at_.x, at_.y + step / 2}, line, font);
    at_.y += step;
  }

  Canvas& canvas_;
  Point at_;
  double width_;
};

constexpr double sample_width = 26;

void draw_sample(Canvas& canvas, const LegendItem& item, Point left) {
  using Sample = LegendItem::Sample;
  const Point right = left + Point{sample_width, 0};
  if (item.sample == Sample::patch) {
    canvas.fill(Box{left.x + 8, left.y - 6, right.x, left.y + 6}, item.pen.colour);
  } else if (item.sample == Sample::dot) {
    canvas.fill(Box::around(right - Point{4, 0}, 5, 5), item.pen.colour);
  } else if (item.sample == Sample::line) {
    canvas.line({left, right}, item.pen);
  } else {
    const Point base = right - Point{9, 0};
    const std::vector<Point> head{base, base + Point{0, 3.5}, right, base - Point{0, 3.5}, base};
    canvas.line({left, base}, item.pen);
    if (item.sample == Sample::arrow) canvas.fill(head, item.pen.colour);
    canvas.line(head, {item.pen.colour, 1.2});
  }
}

/// Returns where it ends.
double draw_legend(Canvas& canvas, const std::vector<LegendItem>& legend, Point start, double width,
                   const Font& font) {
  const double line_height = 1.8 * font.size;
  Point at = start;
  for (const LegendItem& item : legend) {
    const double item_width = sample_width + 6 + text_width(item.text, font);
    if (at.x > start.x && at.x + item_width > start.x + width) at = {start.x, at.y + line_height};
    draw_sample(canvas, item, at);
    canvas.text(at + Point{sample_width + 6, 0}, item.text, font);
    at.x += item_width + 16;
  }
  return at.y + line_height * 0.7;
}

}  // namespace

void add_frame(Canvas& canvas, const Frame& frame, const Result& result, const Folding& folding) {
  const Box body = canvas.bounds();
  const double width = std::max(body.width(), least_frame_width);
  // A wide picture is shown smaller, and its frame must stay legible.
  const double scale = std::clamp(width / 950, 1.0, 1.7);

  TextColumn heading(canvas, {body.left, body.top - 14 * scale}, width);
  heading.write_up(folding.notice(), {11 * scale, palette::ink, true});
  if (!result.failure.empty()) {
    std::string cause = result.failure.substr(0, result.failure.find('\n'));
    if (cause.ends_with(':')) cause.pop_back();
    heading.write_up(wrapped_lines("The run failed: " + cause, 300).front(),
                     {11 * scale, failure_colour, true});
  }
  heading.write_up(figures_text(result), {11 * scale, palette::muted});
  heading.write_up(input_text(result) + " on " + platform_text(result.platform),
                   {11 * scale, palette::muted});
  heading.write_up(fmt::format("{}: {}, d = {} ({})", frame.subject, result.program, folding.dim,
                               counted(result.problem.nodes(), "node")),
                   {16 * scale, palette::ink, true});

  double y = body.bottom + 26 * scale;
  if (!frame.legend.empty())
    y = draw_legend(canvas, frame.legend, {body.left, y}, width, {11 * scale});
  TextColumn notes(canvas, {body.left, y}, width);
  std::vector<std::string> sentences = frame.notes;
  sentences.emplace_back(engine_note(result.outcome.engine));
  notes.write_down(fmt::format("{}", fmt::join(sentences, " ")), {10 * scale, palette::muted});
}

}  // namespace cubesim::pictures
