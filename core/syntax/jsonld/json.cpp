#include "core/syntax/jsonld/json.hpp"

#include <rapidjson/reader.h>

#include <algorithm>
#include <charconv>

#include "core/rdf/limits.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/jsonld/json_errors.hpp"
#include "core/syntax/limits.hpp"

namespace shacld::syntax::jsonld {
namespace {

/// RapidJSON works on a copy of its own streams, whose position is therefore out of date while it reports a value. It
/// does not copy this one. Told to parse in place, it also writes each string back here, and so leaves its own buffer
/// unused, whose first use in version 1.1 is undefined behaviour.
struct PositionedStream {
  using Ch = char;

  std::string_view text;
  std::size_t offset = 0;
  std::string written;  ///< the last string without its escapes, and a zero byte

  [[nodiscard]] char Peek() const { return offset < text.size() ? text[offset] : '\0'; }
  char Take() { return offset < text.size() ? text[offset++] : '\0'; }
  [[nodiscard]] std::size_t Tell() const { return offset; }
  char* PutBegin() {
    written.clear();
    return nullptr;
  }
  void Put(char byte) { written += byte; }
  std::size_t PutEnd(char* /*begin*/) const { return written.size(); }
};

JsonFault fault_of(rapidjson::ParseErrorCode code) {
  switch (code) {
    case rapidjson::kParseErrorDocumentRootNotSingular: return JsonFault::expected_end;
    case rapidjson::kParseErrorObjectMissName: return JsonFault::expected_key;
    case rapidjson::kParseErrorObjectMissColon: return JsonFault::expected_colon;
    case rapidjson::kParseErrorObjectMissCommaOrCurlyBracket: return JsonFault::unclosed_object;
    case rapidjson::kParseErrorArrayMissCommaOrSquareBracket: return JsonFault::unclosed_array;
    case rapidjson::kParseErrorStringUnicodeEscapeInvalidHex:
    case rapidjson::kParseErrorStringEscapeInvalid:
    case rapidjson::kParseErrorStringMissQuotationMark: return JsonFault::in_string;
    case rapidjson::kParseErrorStringUnicodeSurrogateInvalid: return JsonFault::not_unicode;
    case rapidjson::kParseErrorNumberTooBig: return JsonFault::large_number;
    case rapidjson::kParseErrorNumberMissFraction:
    case rapidjson::kParseErrorNumberMissExponent: return JsonFault::malformed_number;
    default: return JsonFault::expected_value;
  }
}

char32_t hex_value(std::string_view digits) {
  std::uint32_t code = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  return code;
}

}  // namespace

/// Turns the events of RapidJSON's reader into the values of a tree.
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
 public:
  JsonBuilder(std::string_view text, std::vector<Json>& values, std::deque<std::string>& unescaped)
      : in_{text}, values_(values), unescaped_(unescaped) {}

  std::optional<Problem> read() {
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag;
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(in_, *this);
    // RapidJSON takes a zero byte for the end of the text.
    if (!result.IsError() && in_.offset == in_.text.size()) return std::nullopt;
    const JsonFault fault = result.IsError() ? refusal_.value_or(fault_of(result.Code())) : JsonFault::expected_end;
    const auto offset = static_cast<std::uint32_t>(result.IsError() ? result.Offset() : in_.offset);
    Problem problem = json_problem(in_.text, {fault, offset, last_end_, next_token()});
    close_all();
    return problem;
  }

  bool Null() { return add_scalar(Json::Kind::null); }
  bool Bool(bool /*value*/) { return add_scalar(Json::Kind::boolean); }
  bool RawNumber(const char* /*text*/, rapidjson::SizeType /*size*/, bool /*copy*/) {
    return add_scalar(Json::Kind::number);
  }
  bool String(const char* /*text*/, rapidjson::SizeType size, bool /*copy*/) {
    return add_string({in_.written.data(), size});
  }
  bool StartObject() { return open(Json::Kind::object); }
  bool StartArray() { return open(Json::Kind::array); }
  bool EndObject(rapidjson::SizeType /*members*/) { return close(take_token().end); }
  bool EndArray(rapidjson::SizeType /*items*/) { return close(take_token().end); }

 private:
  [[nodiscard]] std::uint32_t next_token() const {
    const std::size_t begin = in_.text.find_first_not_of(" \t\r\n,:", last_end_);
    return static_cast<std::uint32_t>(std::min(begin, in_.text.size()));
  }

  /// Returns the span of the token that the reader has just passed.
  Span take_token() {
    const Span span{next_token(), static_cast<std::uint32_t>(in_.offset)};
    last_end_ = span.end;
    return span;
  }

  bool refuse(JsonFault fault) {
    refusal_ = fault;
    return false;
  }

  bool add_scalar(Json::Kind kind) {
    const Span span = take_token();
    values_.push_back(Json(kind, span, in_.text.substr(span.begin, span.end - span.begin)));
    return true;
  }

  bool add_string(std::string_view value) {
    // RapidJSON lets the second half of a surrogate pair pass by itself.
    if (find_invalid_utf8(value) != std::string_view::npos) return refuse(JsonFault::not_unicode);
    const Span span = take_token();
    const bool has_escape = value.size() != span.end - span.begin - 2;
    value = has_escape ? unescaped_.emplace_back(value) : in_.text.substr(span.begin + 1, value.size());
    values_.push_back(Json(Json::Kind::string, span, value));
    return true;
  }

  bool open(Json::Kind kind) {
    if (open_.size() == rdf::limits::nesting) return refuse(JsonFault::too_deep);
    open_.push_back(values_.size());
    values_.push_back(Json(kind, take_token(), {}));
    return true;
  }

  bool close(std::uint32_t end) {
    Json& value = values_[open_.back()];
    value.size_ = static_cast<std::uint32_t>(values_.size() - open_.back() - 1);
    value.span_.end = end;
    if (value.is_object()) mark_repeated_keys();
    open_.pop_back();
    return true;
  }

  /// A key that the text left without a value gets null.
  void mark_repeated_keys() {
    keys_.clear();
    for (std::size_t key = open_.back() + 1; key < values_.size();) {
      if (key + 1 == values_.size()) {
        values_.push_back(Json(Json::Kind::null, {last_end_, last_end_}, "null"));
        ++values_[open_.back()].size_;
      }
      keys_.emplace_back(values_[key].text(), key);
      key = static_cast<std::size_t>(values_[key + 1].next() - values_.data());
    }
    std::ranges::sort(keys_);
    for (std::size_t i = 1; i < keys_.size(); ++i) {
      if (keys_[i - 1].first == keys_[i].first) values_[keys_[i - 1].second].kind_ = Json::Kind::repeated_key;
    }
  }

  void close_all() {
    while (!open_.empty()) close(last_end_);
    if (values_.empty()) values_.push_back(Json(Json::Kind::null, {}, "null"));
  }

  PositionedStream in_;
  std::vector<Json>& values_;
  std::deque<std::string>& unescaped_;
  std::vector<std::size_t> open_;  ///< the indexes of the arrays and objects that have not ended
  std::vector<std::pair<std::string_view, std::size_t>> keys_;
  std::uint32_t last_end_ = 0;
  std::optional<JsonFault> refusal_;
};

JsonTree::JsonTree(std::string_view text) { problem_ = JsonBuilder(text, values_, unescaped_).read(); }

Span Json::inner_span() const {
  const bool has_quotes = kind_ == Kind::string || kind_ == Kind::repeated_key;
  return has_quotes && size_ > 0 ? Span{span_.begin + 1, span_.end - 1} : span_;
}

std::vector<Member> Json::members() const {
  std::vector<Member> members;
  for (const Json* key = this + 1; is_object() && key != next(); key = key[1].next()) {
    if (key->is_string()) members.push_back({*key, key[1]});
  }
  return members;
}

const Json* Json::find(std::string_view key) const {
  for (const Json* at = this + 1; is_object() && at != next(); at = at[1].next()) {
    if (at->is(key)) return at + 1;
  }
  return nullptr;
}

std::vector<const Json*> Json::repeated_keys() const {
  std::vector<const Json*> keys;
  for (const Json* key = this + 1; is_object() && key != next(); key = key[1].next()) {
    if (!key->is_string()) keys.push_back(key);
  }
  return keys;
}

std::optional<LiteralText> json_string_at(std::string_view text, Span span) {
  std::string_view rest = text.substr(span.begin, span.end - span.begin);
  if (rest.size() < 2 || rest.front() != '"' || rest.back() != '"') return std::nullopt;
  rest = rest.substr(1, rest.size() - 2);
  LiteralText literal(span.begin + 1);
  for (auto at = rest.find('\\'); at != std::string_view::npos; at = rest.find('\\')) {
    literal.append(rest.substr(0, at));
    rest.remove_prefix(at);
    constexpr std::string_view letters = "bfnrt";
    const std::size_t letter = letters.find(rest[1]);
    char32_t code = letter != std::string_view::npos ? "\b\f\n\r\t"[letter] : rest[1];
    std::uint32_t size = rest[1] == 'u' ? 6 : 2;
    if (size == 6) code = hex_value(rest.substr(2, 4));
    if (is_surrogate(code)) {
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (hex_value(rest.substr(8, 4)) & 0x3FFU);
      size = 12;
    }
    literal.append_escaped(code, size);
    rest.remove_prefix(size);
  }
  literal.append(rest);
  return literal;
}

std::string in_quotes(std::string_view text) { return '"' + on_one_line(text, tuning::quoted_key_bytes) + '"'; }

}  // namespace shacld::syntax::jsonld
