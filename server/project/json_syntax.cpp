#include "server/project/json_syntax.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/support/unicode.hpp"
#include "server/limits.hpp"

namespace shacld::server {

/// Copies a text token by token, and mends each slip on the way. What it cannot make sense of it copies as it is, for
/// the JSON parser to reject.
class HandwrittenJson::Mender {
 public:
  Mender(std::string_view text, HandwrittenJson& json) : text_(text), json_(json) {}

  /// Returns false if it met a slip that leaves no way to read on.
  bool run() {
    if (text_.starts_with("\uFEFF")) at_ = 3;
    while (at_ < text_.size() && !is_stuck_) {
      if (!skip_blank() && !read_token()) copy(text_.size() - at_);
    }
    if (last_ == Token::none && !is_stuck_ && json_.mended_.find_first_not_of(blanks) == std::string::npos)
      give_up(0, 0, "The file is empty, where a JSON object was expected");
    return !is_stuck_;
  }

 private:
  enum class Token : std::uint8_t { none, opening, comma, key, colon, value };

  struct Container {
    bool is_object = false;
    std::set<std::string> keys;
  };

  struct Quotes {
    std::string_view opening;
    std::string_view closing;
    std::string_view slip;
  };

  static constexpr std::string_view blanks = " \t\r\n";
  static constexpr std::array<Quotes, 4> quotes{{
      {"\"", "\"", ""},
      {"'", "'", "JSON needs double quotes, not single quotes"},
      {"“", "”", "JSON needs straight double quotes, not curly quotes"},
      {"‘", "’", "JSON needs straight double quotes, not curly quotes"},
  }};

  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] std::size_t next_of(std::string_view bytes) const {
    return std::min(text_.find_first_of(bytes, at_), text_.size());
  }

  void emit(char byte, std::size_t origin) {
    json_.mended_ += byte;
    json_.origins_.push_back(static_cast<std::uint32_t>(origin));
  }

  void copy(std::size_t count) {
    for (const std::size_t end = at_ + count; at_ < end; ++at_) emit(text_[at_], at_);
  }

  void slip(std::size_t begin, std::size_t end, std::string_view message, bool is_legal = false) {
    if (json_.slips_.size() >= limits::project_mistakes) return;
    json_.slips_.push_back(
        {{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)}, std::string(message), is_legal});
  }

  void give_up(std::size_t begin, std::size_t end, std::string_view message) {
    slip(begin, end, message);
    is_stuck_ = true;
  }

  bool skip_blank() {
    constexpr std::string_view no_break_space = "\u00A0";
    constexpr std::string_view no_comments = "JSON does not allow comments";
    const std::size_t begin = at_;
    if (blanks.find(text_[at_]) != std::string_view::npos) {
      ++at_;
    } else if (rest().starts_with(no_break_space)) {
      while (rest().starts_with(no_break_space)) at_ += no_break_space.size();
      slip(begin, at_, "JSON does not allow a no-break space here");
    } else if (rest().starts_with("//") || rest().starts_with('#')) {
      at_ = next_of("\r\n");
      slip(begin, at_, no_comments);
    } else if (rest().starts_with("/*")) {
      at_ = std::min(text_.find("*/", at_ + 2), text_.size() - 2) + 2;
      slip(begin, at_, no_comments);
    } else {
      return false;
    }
    emit(' ', begin);
    return true;
  }

  /// Returns false for a token that has no place here.
  bool read_token() {
    const char first = text_[at_];
    if (rest().starts_with("<<<<<<<")) {
      give_up(at_, next_of("\r\n"), "This is the marker of a merge conflict");
    } else if (first == ':' || last_ == Token::key) {
      if (first != ':' || last_ != Token::key) return false;
      copy(1);
      last_ = Token::colon;
    } else if (open_.empty() && (last_ != Token::none || (first != '{' && first != '['))) {
      return false;
    } else if (first == ',') {
      if (last_ != Token::value) return false;
      comma_ = json_.mended_.size();
      copy(1);
      last_ = Token::comma;
    } else if (first == '}' || first == ']') {
      return close_container(first == '}');
    } else {
      return read_member();
    }
    return true;
  }

  bool close_container(bool is_object) {
    if (open_.back().is_object != is_object || last_ == Token::colon) return false;
    if (last_ == Token::comma) {
      slip(json_.origins_[comma_], json_.origins_[comma_] + 1, "JSON does not allow a trailing comma");
      json_.mended_[comma_] = ' ';
    }
    open_.pop_back();
    copy(1);
    last_ = Token::value;
    return true;
  }

  /// Reads a key, a string, a word or an opening bracket.
  bool read_member() {
    const std::size_t begin = at_;
    const bool is_key = !open_.empty() && open_.back().is_object && last_ != Token::colon;
    const bool opens = text_[at_] == '{' || text_[at_] == '[';
    if (opens && is_key) return false;
    const bool lacks_comma = last_ == Token::value;
    if (lacks_comma) emit(',', at_);
    const std::size_t start = json_.mended_.size();
    const auto* quoted =
        std::ranges::find_if(quotes, [&](const Quotes& kind) { return rest().starts_with(kind.opening); });
    last_ = opens ? Token::opening : is_key ? Token::key : Token::value;
    if (opens) {
      open_.push_back({.is_object = text_[at_] == '{'});
      copy(1);
    } else if (quoted != quotes.end()) {
      read_string(*quoted);
    } else {
      read_word(is_key);
    }
    if (is_stuck_) return true;
    if (lacks_comma) slip(begin, at_, "A comma is missing before this");
    if (const std::string key = json_.mended_.substr(start); is_key && !open_.back().keys.insert(key).second)
      slip(begin, at_, "The key " + key + " is a duplicate, which hides the earlier one", true);
    return true;
  }

  void read_string(const Quotes& kind) {
    const std::size_t begin = at_;
    emit('"', at_);
    at_ += kind.opening.size();
    while (!rest().starts_with(kind.closing)) {
      if (at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r')
        return give_up(begin, at_, "This string has no closing quote");
      if (text_[at_] == '"') emit('\\', at_);
      text_[at_] == '\\' ? read_escape(kind) : copy(1);
    }
    at_ += kind.closing.size();
    emit('"', at_ - 1);
    if (!kind.slip.empty()) slip(begin, at_, kind.slip);
  }

  void read_escape(const Quotes& kind) {
    const std::string_view after = rest().substr(1, 5);
    const bool is_code = after.size() == 5 && after.starts_with('u') &&
                         std::ranges::all_of(after.substr(1), [](unsigned char digit) { return is_hex_digit(digit); });
    if (is_code || after.find_first_of(R"("\/bfnrt)") == 0) return copy(2);
    if (after.starts_with(kind.closing)) {
      ++at_;
      return copy(kind.closing.size());
    }
    slip(at_, at_ + 1, "A backslash starts an escape in JSON; write a path with /");
    emit('/', at_++);
  }

  void read_word(bool is_key) {
    const std::size_t begin = at_;
    std::string_view word = text_.substr(at_, std::max(next_of(" \t\r\n,:[]{}\"'#"), at_ + 1) - at_);
    word = word.substr(0, word.find("//", 1));
    const std::string lower = ascii_lower(word);
    const bool is_keyword = lower == "true" || lower == "false" || lower == "null";
    if (!is_key && (is_keyword || is_ascii_digit(word.front()) || word.front() == '-')) {
      if (is_keyword && lower != word) slip(begin, begin + word.size(), "JSON writes this in lower case: " + lower);
      for (const char byte : lower) emit(byte, at_++);
      return;
    }
    emit('"', at_);
    copy(word.size());
    emit('"', at_ - 1);
    slip(begin, at_,
         is_key ? "JSON does not allow an unquoted key; put it in double quotes"
                : "This is not a JSON value; a string needs double quotes");
  }

  std::string_view text_;
  HandwrittenJson& json_;
  std::size_t at_ = 0;
  Token last_ = Token::none;
  std::size_t comma_ = 0;  ///< the last one, as an offset into the mended text
  std::vector<Container> open_;
  bool is_stuck_ = false;
};

HandwrittenJson::HandwrittenJson(std::string_view text) {
  if (!Mender(text, *this).run()) return;
  try {
    value_ = protocol::Value::parse(mended_);
  } catch (const protocol::JsonError& error) {
    const auto size = static_cast<std::uint32_t>(text.size());
    const std::uint32_t begin = error.offset() < origins_.size() ? origins_[error.offset()] : size;
    // What follows the error may have been taken for slips only because of it.
    std::erase_if(slips_, [&](const Slip& slip) { return slip.span.begin >= begin; });
    slips_.push_back({{begin, std::min(begin + 1, size)}, std::string("not JSON: ") + error.what()});
  }
}

syntax::Span HandwrittenJson::span_of(const JsonMistake& mistake) const {
  const protocol::JsonPlace place = protocol::locate_json(mended_, mistake.path);
  const protocol::ByteRange range = mistake.in_key ? place.key : place.value;
  return {origins_[range.begin], origins_[range.end - 1] + 1};
}

}  // namespace shacld::server
