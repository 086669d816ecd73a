#include "core/rdf/serd_input.hpp"

#include <cassert>

#include "core/rdf/limits.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

/// Scans just enough of Turtle's tokens to make the insertions that Serd needs, and to count the nesting.
class SerdInputRewriter {
 public:
  SerdInputRewriter(std::string_view original, std::string& out) : original_(original), out_(out) {}

  bool run() && {
    while (at_ < original_.size() && depth_ <= limits::nesting) token();
    out_.append(original_.substr(copied_));
    return depth_ <= limits::nesting;
  }

 private:
  static bool in_word(char c) {
    return is_ascii_letter(c) || is_ascii_digit(c) || c == '_' || c == '-' || (c & 0x80) != 0;
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < original_.size() ? original_[at_ + ahead] : '\0';
  }

  void insert(std::size_t offset, char byte) {
    assert(offset >= copied_ && "insertions come in the order of the text");
    out_.append(original_.substr(copied_, offset - copied_)) += byte;
    copied_ = offset;
  }

  void token() {
    const char c = peek();
    if (c == '<') {
      at_ = original_.find('>', at_);
    } else if (c == '#') {
      at_ = original_.find_first_of("\r\n", at_);
    } else if (c == '"' || c == '\'') {
      string(c);
    } else if (is_ascii_digit(c) || (c == '.' && is_ascii_digit(peek(1)))) {
      number();
    } else if (c == '@') {
      for (++at_; is_ascii_letter(peek()) || is_ascii_digit(peek()) || peek() == '-';) ++at_;
    } else if (c == ':' || (c != '-' && in_word(c))) {
      name();
    } else {
      if (c == '[' || c == '(') ++depth_;
      if ((c == ']' || c == ')') && depth_ > 0) --depth_;
      ++at_;
    }
  }

  void string(char quote) {
    const auto at_long_quote = [&] { return peek() == quote && peek(1) == quote && peek(2) == quote; };
    const bool is_long = at_long_quote();
    for (at_ += is_long ? 3 : 1; at_ < original_.size() && !(is_long ? at_long_quote() : peek() == quote);) {
      if (peek() == quote && peek(1) == '\\') insert(at_, '\\');
      at_ += peek() == '\\' ? 2 : 1;
    }
    at_ += is_long ? 3 : 1;
  }

  /// Returns the length of the `e` and its sign if an exponent starts `ahead` bytes from here, or else 0.
  [[nodiscard]] std::size_t exponent_size(std::size_t ahead) const {
    if (peek(ahead) != 'e' && peek(ahead) != 'E') return 0;
    const std::size_t size = peek(ahead + 1) == '+' || peek(ahead + 1) == '-' ? 2 : 1;
    return is_ascii_digit(peek(ahead + size)) ? size : 0;
  }

  void number() {
    const auto digits = [&] {
      while (is_ascii_digit(peek())) ++at_;
    };
    digits();
    if (peek() == '.' && (is_ascii_digit(peek(1)) || exponent_size(1) > 0)) ++at_;
    digits();
    at_ += exponent_size(0);
    digits();
    if (peek() == '.' || peek() == 'e' || peek() == 'E') insert(at_, ' ');
  }

  void name() {
    const std::size_t begin = at_;
    const char first = peek();
    while (in_word(peek()) || peek() == '.') ++at_;
    if (peek() != ':') return;
    if (first == '_' && in_word(peek(1)) && peek(1) != '-') insert(at_ + 1, serd_mark);
    if (first == 't' || first == 'f' || first == serd_mark) insert(begin, serd_mark);
    if (peek(1) == '.') {
      ++at_;
      return;
    }
    while (in_word(peek()) || peek() == '.' || peek() == ':' || peek() == '%' || peek() == '\\') {
      at_ += peek() == '\\' ? 2 : 1;
    }
  }

  std::string_view original_;
  std::string& out_;
  std::size_t at_ = 0;
  std::size_t copied_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

bool append_for_serd(std::string_view original, std::string& out) {
  return original.find('\0') == std::string_view::npos && SerdInputRewriter(original, out).run();
}

}  // namespace shacld::rdf
