// Node-link JSON, as NetworkX, D3, vis.js, Cytoscape.js and JSON Graph Format write it: "nodes",
// and a list of "links" or "edges".
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>
#include <utility>
#include <vector>

#include "programs/graph/read/common/cells.hpp"
#include "programs/graph/read/documents/declared_graph.hpp"
#include "programs/graph/read/documents/readers.hpp"
#include "sim/base/text.hpp"

namespace cubesim {
namespace {

using Json = nlohmann::json;

constexpr std::size_t max_json_depth = 100;

/// The values that one vertex, one edge or the rest of the file may hold at a time.
constexpr std::size_t max_json_values = 1 << 20;

/// Stands for the NaN and Infinity that Python writes and JSON does not allow.
constexpr std::string_view no_json_number = "0e0";

/// The file's text, with no_json_number in their place.
class JsonText final : public std::streambuf {
 public:
  explicit JsonText(LineReader& lines) : lines_(lines) {}

 private:
  int_type underflow() override {
    piece_ = lines_.next_piece();
    if (piece_.empty()) return traits_type::eof();
    for (char& c : piece_) c = mended(c);
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return traits_type::to_int_type(piece_.front());
  }

  char mended(char c) {
    if (in_string_) {
      in_string_ = escaped_ || c != '"';
      escaped_ = !escaped_ && c == '\\';
      return c;
    }
    in_string_ = c == '"';
    const bool in_word = c == 'N' || c == 'I' || (letters_ > 0 && c >= 'a' && c <= 'z');
    letters_ = in_word ? letters_ + 1 : 0;
    return !in_word ? c : letters_ <= no_json_number.size() ? no_json_number[letters_ - 1] : ' ';
  }

  LineReader& lines_;
  std::string piece_;
  bool in_string_ = false;
  bool escaped_ = false;
  std::size_t letters_ = 0;  ///< Of the current word.
};

/// A NetworkX vertex may be a tuple.
std::string id_text(const Json& id) {
  if (id.is_null()) return "";
  return id.is_string() ? id.get<std::string>() : id.dump();
}

/// The first of `keys` that `object` has, or null.
const Json& first_member(const Json& object, std::initializer_list<const char*> keys) {
  static const Json none;
  for (const char* const key : keys) {
    if (object.contains(key)) return object[key];
  }
  return none;
}

/// Takes each vertex and edge out of the document as soon as it is parsed, so that memory does not
/// grow with their attributes.
class JsonReader final : public Json::json_sax_t {
 public:
  /// D3 leaves the ids out, and its links give a vertex's place from 0, or its name.
  enum class Links { by_place, by_name };

  /// Parses the file.
  JsonReader(GraphFile& file, Links links)
      : file_(file), links_(links), text_(file.open()), graph_(file) {
    std::istream stream(&text_);
    if (!Json::sax_parse(stream, this)) {
      file_.fail(file_.lines().number(), stream.eof()
                                             ? "the JSON ends too early; is the file truncated?"
                                             : "it is not valid JSON");
    }
    if (!has_edge_list_) {
      file_.fail(0,
                 "it is JSON without a list of \"links\" or \"edges\"; in NetworkX, write it with "
                 "node_link_data");
    }
    if (vertices_ == 0) refuse_unread_vertices("", rest_);
  }

  bool may_link_by_name() const {
    return lacks_ids_ && (has_quoted_end_ || last_end_ >= vertices_);
  }
  bool may_link_by_place() const { return last_end_ != UINT64_MAX; }

  GraphInput build() { return std::move(graph_).build("node-link JSON"); }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool string(std::string& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return false; }

  /// What a double would spell otherwise stays text, as it may be an id.
  bool number_float(double value, const std::string& text) override {
    if (text == no_json_number || text.substr(1) == no_json_number) return null();
    return Json(value).dump() == text ? add(value) : add(text);
  }

  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    open_.back().key = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& /*error*/) override {
    return false;
  }

 private:
  enum class List { other, vertices, edges };

  /// An array or an object that has not ended yet.
  struct Open {
    Json value;
    List list;
    std::string key;  ///< Of the member that is being parsed.
  };

  /// For a `value` that opens now. The lists stand at the top, or in "elements" or "graph".
  List list_of(const Json& value) const {
    // A bare list of edges.
    if (open_.empty()) return value.is_array() ? List::edges : List::other;
    const bool placed =
        open_.size() == 1 ||
        (open_.size() == 2 && (open_[0].key == "elements" || open_[0].key == "graph"));
    if (!placed || open_.back().list != List::other) return List::other;
    const std::string key = lower_case(open_.back().key);
    if (key == "nodes" || key == "vertices") return List::vertices;
    return value.is_array() && (key == "links" || key == "edges") ? List::edges : List::other;
  }

  bool open(Json value) {
    if (open_.size() >= max_json_depth) file_.fail_limit(max_json_depth, "levels of brackets");
    const List list = list_of(value);
    has_edge_list_ = has_edge_list_ || list == List::edges;
    open_.push_back({std::move(value), list, ""});
    return true;
  }

  bool close() {
    Json value = std::move(open_.back().value);
    open_.pop_back();
    return add(std::move(value));
  }

  bool add(Json value) {
    if (++values_ > max_json_values) file_.fail_limit(max_json_values, "values beside its graph");
    if (open_.empty()) {
      rest_ = std::move(value);
    } else if (Open& parent = open_.back(); parent.list != List::other) {
      take(parent, value);
      values_ = 0;
    } else if (parent.value.is_array()) {
      parent.value.push_back(std::move(value));
    } else {
      parent.value[parent.key] = std::move(value);
    }
    return true;
  }

  void take(const Open& list, const Json& value) {
    // Cytoscape.js keeps everything in "data".
    const bool wrapped = value.contains("data") &&
                         value["data"].contains(list.list == List::edges ? "source" : "id");
    const Json& item = wrapped ? value["data"] : value;
    if (list.list == List::vertices) {
      graph_.add_vertex(vertex_id(list, item), id_text(first_member(item, {"name", "label"})));
      ++vertices_;
    } else if (item.is_array() && (item.size() == 2 || (item.size() == 3 && item[2].is_object()))) {
      take_edge(item[0], item[1]);
    } else {
      take_edge(first_member(item, {"source", "from"}), first_member(item, {"target", "to"}));
    }
  }

  std::string vertex_id(const Open& list, const Json& item) {
    if (list.value.is_object() && !item.is_object()) {
      file_.fail(file_.lines().number(),
                 fmt::format("{} among the nodes is no object; write them as a list, or each as "
                             "\"ID\": {{}}",
                             excerpt(list.key)));
    }
    if (!item.is_object()) return id_text(item);
    if (item.contains("id")) return id_text(item["id"]);
    if (list.value.is_object()) return list.key;
    if (item.contains("key")) return id_text(item["key"]);
    lacks_ids_ = true;
    return links_ == Links::by_name ? id_text(first_member(item, {"name", "label"}))
                                    : std::to_string(vertices_);
  }

  void take_edge(const Json& source, const Json& target) {
    const std::string u = id_text(source);
    const std::string v = id_text(target);
    graph_.add_edge(u, v);
    if (first_end_.empty()) first_end_ = u;
    has_quoted_end_ = has_quoted_end_ || source.is_string() || target.is_string();
    last_end_ = std::max({last_end_, static_cast<std::uint64_t>(plain_digits(u)),
                          static_cast<std::uint64_t>(plain_digits(v))});
  }

  /// Isolated vertices would be lost, if their list had another name or stood somewhere else.
  void refuse_unread_vertices(const std::string& key, const Json& value) const {
    if (!value.is_structured() || value.empty()) return;
    const std::string word = lower_case(key);
    const auto may_be_vertex = [&](const Json& item) {
      return item.is_object() || id_text(item) == first_end_;
    };
    const bool named = word.ends_with("nodes") || word.ends_with("vertices");
    if (named || (!key.empty() && value.contains(first_end_)) ||
        (value.is_array() && std::any_of(value.begin(), value.end(), may_be_vertex))) {
      file_.fail(0, fmt::format("{} may list the vertices; call it \"nodes\" and put it beside the "
                                "edges, or else remove it",
                                excerpt(key)));
    }
    for (const auto& item : value.items())
      refuse_unread_vertices(value.is_object() ? item.key() : key, item.value());
  }

  GraphFile& file_;
  Links links_;
  JsonText text_;
  DeclaredGraph graph_;
  std::vector<Open> open_;
  Json rest_;  ///< The document without its vertices and edges.
  std::size_t values_ = 0;
  std::uint64_t vertices_ = 0;
  std::string first_end_;
  std::uint64_t last_end_ = 0;  ///< The highest; UINT64_MAX if one is no number.
  bool has_edge_list_ = false;
  bool has_quoted_end_ = false;
  bool lacks_ids_ = false;
};

}  // namespace

GraphInput read_json_graph(GraphFile& file) {
  JsonReader by_place(file, JsonReader::Links::by_place);
  if (by_place.may_link_by_name()) {
    try {
      return JsonReader(file, JsonReader::Links::by_name).build();
    } catch (const FormatError&) {
      if (!by_place.may_link_by_place()) throw;
    }
  }
  return by_place.build();
}

}  // namespace cubesim
