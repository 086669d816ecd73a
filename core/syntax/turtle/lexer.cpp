#include "core/syntax/turtle/lexer.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "core/rdf/term.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/support/unicode.hpp"

namespace shacld::syntax::turtle {
namespace {

/// The size of the longest escape, `\UXXXXXXXX`.
constexpr std::uint32_t longest_escape = 10;

enum ByteClass : std::uint8_t { in_name = 1, in_iri = 2, in_string = 4, blank = 8, delimiter = 16 };

constexpr std::array<std::uint8_t, 256> byte_classes = [] {
  std::array<std::uint8_t, 256> classes{};
  for (char32_t code = 0; code < 0x80; ++code) {
    const auto among = [code](std::u32string_view codes) { return codes.find(code) != std::u32string_view::npos; };
    if (is_ascii_letter(code) || is_ascii_digit(code) || among(U"_-")) classes[code] |= in_name;
    if (code > ' ' && !among(U"<>\"{}|^`\\")) classes[code] |= in_iri;
    if (!among(U"\"'\\\r\n")) classes[code] |= in_string;
    if (among(U" \t\r\n")) classes[code] |= blank | delimiter;
    if (among(U";,[]()\"<")) classes[code] |= delimiter;
  }
  return classes;
}();

bool has_class(char byte, ByteClass wanted) { return (byte_classes[static_cast<unsigned char>(byte)] & wanted) != 0; }
bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }

std::uint32_t skip_class(std::string_view text, std::uint32_t at, ByteClass wanted) {
  while (at < text.size() && has_class(text[at], wanted)) ++at;
  return at;
}

/// Returns the character that is repeated in the merge-conflict marker at the start of `line`, or NUL if there is none.
char conflict_marker(std::string_view line) {
  constexpr std::size_t size = 7;
  if (line.size() < size || std::string_view("<|=>").find(line[0]) == std::string_view::npos) return '\0';
  if (line.substr(0, size).find_first_not_of(line[0]) != std::string_view::npos) return '\0';
  return line.size() == size || has_class(line[size], blank) ? line[0] : '\0';
}

TokenKind keyword_kind(std::string_view word) {
  if (word == "a") return TokenKind::type_keyword;
  if (word == "true" || word == "false") return TokenKind::boolean;
  const std::string lower = ascii_lower(word);
  if (lower == "prefix") return TokenKind::prefix_keyword;
  if (lower == "base") return TokenKind::base_keyword;
  if (lower == "version") return TokenKind::version_keyword;
  return lower == "graph" ? TokenKind::graph_keyword : TokenKind::word;
}

}  // namespace

bool is_unusual_space(char32_t code) {
  constexpr std::u32string_view others = U"\v\f\x85\u00A0\u00AD\u200E\u200F\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF";
  return (code >= 0x2000 && code <= 0x200B) || others.find(code) != std::u32string_view::npos;
}

bool is_curly_quote(char32_t code) { return (code >= 0x2018 && code <= 0x201F) || code == 0xAB || code == 0xBB; }

std::uint32_t end_of_line(std::string_view text, std::uint32_t offset) {
  while (offset < text.size() && !is_line_end(text[offset])) ++offset;
  return offset;
}

ConflictMarkers find_conflict_markers(std::string_view text, std::uint32_t line_start) {
  ConflictMarkers markers;
  std::uint32_t at = line_start;
  for (char last = '\0'; at < text.size() && last != '>';) {
    const char marker = conflict_marker(text.substr(at));
    const std::uint32_t end = end_of_line(text, at);
    const Span line{at, end + (text.substr(end, 2) == "\r\n" ? 2 : end < text.size() ? 1 : 0)};
    at = line.end;
    if (marker == '\0' || (marker == '<' && line.begin == line_start)) continue;
    if (marker == '<' || marker == last || (marker == '|' && last == '=')) break;
    if (last == '\0') markers.first_divider = markers.last_divider = line;
    (marker == '>' ? markers.end : markers.last_divider) = line;
    last = marker;
  }
  markers.reach = at + 1;
  return markers;
}

Lexer::Lexer(std::string_view text, std::uint32_t offset)
    : text_(text), at_(offset), line_start_(offset), line_is_fresh_(offset == 0) {
  if (offset == 0 && text.starts_with("\xEF\xBB\xBF")) line_start_ = at_ = 3;
}

// To decide where a token ends, a scan looks at most one escape past it, and never past a blank. A scan that looks
// further records that with `look_at`.
std::uint32_t Lexer::reach() const {
  return std::max(furthest_, at_ + (has_class(peek(), blank) ? 1 : longest_escape));
}

void Lexer::look_at(std::uint32_t offset) { furthest_ = std::max(furthest_, offset + longest_escape); }

TokenKind Lexer::take(std::uint32_t size, TokenKind kind) {
  at_ += size;
  return kind;
}

void Lexer::flag(Flaw flaw) {
  if (token_.flaw != Flaw::none) return;
  token_.flaw = flaw;
  token_.flaw_offset = at_;
}

Token Lexer::next() {
  skip_blanks();
  token_ = {.starts_line = line_is_fresh_, .after_blank_line = saw_blank_line_, .indentation = at_ - line_start_};
  token_.span.begin = at_;
  token_.kind = at_end() ? TokenKind::end : scan();
  token_.span.end = at_;
  assert((token_.kind == TokenKind::end || at_ > token_.span.begin) && "Every token but the last has a byte.");
  if (!token_.is_trivia()) line_is_fresh_ = saw_blank_line_ = false;
  return token_;
}

Token Lexer::next_in_grammar() {
  Token token = next();
  while (token.is_trivia()) token = next();
  return token;
}

void Lexer::skip_blanks() {
  std::uint32_t at = at_;
  for (bool line_ended = false; at < text_.size() && has_class(text_[at], blank); ++at) {
    if (!is_line_end(text_[at]) || (text_[at] == '\r' && text_.substr(at + 1, 1) == "\n")) continue;
    saw_blank_line_ = saw_blank_line_ || line_ended;
    line_is_fresh_ = line_ended = true;
    line_start_ = at + 1;
  }
  at_ = at;
}

TokenKind Lexer::scan() {
  const char c = peek();
  if (is_ascii_letter(c) || c == ':') return scan_name();
  switch (c) {
    case ';': return take(1, TokenKind::semicolon);
    case ',': return take(1, TokenKind::comma);
    case '[': return take(1, TokenKind::open_bracket);
    case ']': return take(1, TokenKind::close_bracket);
    case '(': return take(1, TokenKind::open_parenthesis);
    case ')':
      return rest().starts_with(")>>") ? take(3, TokenKind::close_triple_term) : take(1, TokenKind::close_parenthesis);
    case '#': return take(end_of_line(text_, at_) - at_, TokenKind::comment);
    case '"':
    case '\'': return peek(1) == c && peek(2) == c ? scan_long_string() : scan_short_string();
    case '.': return is_ascii_digit(peek(1)) ? scan_number() : take(1, TokenKind::dot);
    case '@': return scan_at_word();
    default: return is_ascii_digit(c) || c == '+' || c == '-' ? scan_number() : scan_mark();
  }
}

TokenKind Lexer::scan_mark() {
  if (at_conflict_marker()) return scan_conflict();
  const std::string_view pair = rest().substr(0, 2);
  if (pair == "^^") return take(2, TokenKind::carets);
  if (pair == "<<") return peek(2) == '(' ? take(3, TokenKind::open_triple_term) : take(2, TokenKind::open_reified);
  if (pair == ">>") return take(2, TokenKind::close_reified);
  if (pair == "{|") return take(2, TokenKind::open_annotation);
  if (pair == "|}") return take(2, TokenKind::close_annotation);
  if (pair == "_:") {
    const std::uint32_t label = at_ += 2;
    scan_name_characters(false);
    return at_ > label ? TokenKind::blank_label : TokenKind::invalid;
  }
  switch (peek()) {
    case '<': return scan_iri();
    case '{': return take(1, TokenKind::open_brace);
    case '}': return take(1, TokenKind::close_brace);
    case '~': return take(1, TokenKind::tilde);
    default: return scan_unusual();
  }
}

TokenKind Lexer::scan_unusual() {
  const Character first = character_at(text_, at_);
  if (is_curly_quote(first.code)) return scan_curly_string();
  if (!is_unusual_space(first.code))
    return first.valid && rdf::is_name_start(first.code) ? scan_name() : scan_invalid();
  // A run of unusual spaces is one token, and so one problem, even with plain spaces among them.
  std::uint32_t at = at_;
  while (at < text_.size()) {
    const Character character = character_at(text_, at);
    if (character.code != ' ' && !is_unusual_space(character.code)) break;
    at += character.size;
    if (character.code != ' ') at_ = at;
  }
  look_at(at);
  return TokenKind::unusual_space;
}

bool Lexer::at_conflict_marker() const {
  return line_is_fresh_ && at_ == line_start_ && conflict_marker(rest()) != '\0';
}

TokenKind Lexer::scan_conflict() {
  const bool starts = peek() == '<';
  const ConflictMarkers markers = find_conflict_markers(text_, at_);
  look_at(markers.reach);
  at_ = end_of_line(text_, starts ? at_ : std::max(at_, markers.end.begin));
  return starts ? TokenKind::conflict_start : TokenKind::conflict_rest;
}

TokenKind Lexer::scan_iri() {
  const std::uint32_t begin = at_++;
  for (;;) {
    at_ = skip_class(text_, at_, in_iri);
    if (peek() == '>') return take(1, TokenKind::iri);
    if (at_end() || is_line_end(peek()) || peek() == '<') break;
    if (peek() == '\\') {
      scan_escape(true);
      continue;
    }
    const Character character = character_at(text_, at_);
    if (!character.valid || character.code < 0x80) flag(Flaw::bad_character);
    at_ += character.size;
  }
  look_at(at_);
  at_ = skip_class(text_, begin + 1, in_iri);
  token_.flaw = Flaw::unclosed;
  return TokenKind::iri;
}

void Lexer::scan_escape(bool in_iri_reference) {
  const Escape escape = escape_at(text_, at_);
  const bool fits_iri = escape.size > 2 && (escape.code >= 0x80 || has_class(static_cast<char>(escape.code), in_iri));
  if (escape.size == 0 || (in_iri_reference && !fits_iri)) flag(Flaw::bad_escape);
  at_ += std::max(escape.size, 1U);
}

void Lexer::scan_string_character() {
  if (peek() == '\\') return scan_escape(false);
  const Character character = character_at(text_, at_);
  if (!character.valid) flag(Flaw::bad_character);
  at_ += character.size;
}

TokenKind Lexer::scan_short_string() {
  const char quote = text_[at_++];
  std::uint32_t after_curly_quote = 0;
  for (;;) {
    at_ = skip_class(text_, at_, in_string);
    if (peek() == quote) return take(1, TokenKind::string);
    if (at_end() || is_line_end(peek())) break;
    const char32_t code = character_at(text_, at_).code;
    scan_string_character();
    if (quote == '"' ? code == U'”' || code == U'“' : code == U'’') after_curly_quote = at_;
  }
  look_at(at_);
  token_.flaw = after_curly_quote > 0 ? Flaw::curly_quotes : Flaw::unclosed;
  if (after_curly_quote > 0) at_ = after_curly_quote;
  return TokenKind::string;
}

TokenKind Lexer::scan_long_string() {
  const std::string_view quotes = rest().substr(0, 3);
  at_ += 3;
  while ((at_ = skip_class(text_, at_, in_string)) < text_.size() && !rest().starts_with(quotes)) {
    scan_string_character();
  }
  if (!at_end() && !opens_another_string(at_)) return take(3, TokenKind::string);
  look_at(at_);
  at_ = end_of_line(text_, token_.span.begin);
  token_.flaw = Flaw::unclosed;
  return TokenKind::string;
}

// A long string whose closing quotes are not typed yet seems to end at the quotes that open the next long string. Those
// are recognised by standing after a predicate and before a plain word, which closing quotes never do in valid text:
//   sh:message """Half typed
//   sh:description """The next string""" ;
bool Lexer::opens_another_string(std::uint32_t quotes) {
  const std::string_view content = text_.substr(token_.span.begin, quotes - token_.span.begin);
  if (!has_class(content.back(), blank)) return false;
  const auto line_end = content.find_last_of("\r\n");
  if (line_end == std::string_view::npos) return false;
  const std::string_view last_lines = content.substr(0, content.find_last_not_of(" \t\r\n"));
  if (last_lines.find(':', last_lines.find_last_of(" \t\r\n")) == std::string_view::npos) return false;
  Lexer ahead(text_, skip_class(text_, quotes + 3, blank));
  const bool prose = is_ascii_letter(ahead.peek()) && ahead.scan_name() == TokenKind::word;
  look_at(ahead.reach());
  return prose;
}

TokenKind Lexer::scan_curly_string() {
  const Character opening = character_at(text_, at_);
  const std::u32string_view closers = opening.code >= U'‘' && opening.code <= U'‛' ? U"’‘'" : U"”“\"»«";
  token_.flaw = Flaw::curly_quotes;
  for (at_ += opening.size; !at_end() && !is_line_end(peek());) {
    const Character character = character_at(text_, at_);
    at_ += character.size;
    if (closers.find(character.code) != std::u32string_view::npos && !is_ascii_letter(peek())) break;
  }
  return TokenKind::string;
}

TokenKind Lexer::scan_number() {
  const auto digits = [&] {
    const std::uint32_t begin = at_;
    while (is_ascii_digit(peek())) ++at_;
    return at_ > begin;
  };
  const auto exponent_at = [&](std::uint32_t ahead) -> std::uint32_t {
    if (peek(ahead) != 'e' && peek(ahead) != 'E') return 0;
    const std::uint32_t size = peek(ahead + 1) == '+' || peek(ahead + 1) == '-' ? 2 : 1;
    return is_ascii_digit(peek(ahead + size)) ? size : 0;
  };
  if (peek() == '+' || peek() == '-') ++at_;
  const bool whole = digits();
  const bool point = peek() == '.' && (is_ascii_digit(peek(1)) || (whole && exponent_at(1) > 0));
  if (!whole && !point) {
    at_ = token_.span.begin;
    return scan_invalid();
  }
  if (point) ++at_;
  digits();
  if (exponent_at(0) == 0) return point ? TokenKind::decimal : TokenKind::integer;
  at_ += exponent_at(0);
  digits();
  return TokenKind::double_number;
}

TokenKind Lexer::scan_at_word() {
  if (!is_ascii_letter(peek(1))) return scan_invalid();
  const bool after_string = at_ > 0 && (text_[at_ - 1] == '"' || text_[at_ - 1] == '\'');
  const auto alphanumeric = [](char c) { return is_ascii_letter(c) || is_ascii_digit(c); };
  const std::uint32_t word = ++at_;
  while (is_ascii_letter(peek())) ++at_;
  while (peek() == '-' && alphanumeric(peek(1))) {
    for (++at_; alphanumeric(peek());) ++at_;
  }
  if (rest().starts_with("--") && is_ascii_letter(peek(2))) {
    std::uint32_t size = 2;
    while (is_ascii_letter(peek(size))) ++size;
    if (rdf::direction_named(rest().substr(2, size - 2)) == rdf::TextDirection::none) flag(Flaw::bad_direction);
    at_ += size;
  }
  if (after_string) return TokenKind::language_tag;
  const Token keyword{.kind = keyword_kind(text_.substr(word, at_ - word))};
  return keyword.starts_directive() ? keyword.kind : TokenKind::language_tag;
}

TokenKind Lexer::scan_name() {
  const std::uint32_t begin = at_;
  scan_name_characters(false);
  if (peek() != ':') return keyword_kind(text_.substr(begin, at_ - begin));
  ++at_;
  scan_name_characters(true);
  return TokenKind::prefixed_name;
}

/// Scans a prefix, a blank node label or a local name. A name may hold dots but not end in one, so final dots are left.
void Lexer::scan_name_characters(bool local) {
  const std::uint32_t begin = at_;
  if (peek() == '-' || peek() == '.') return;
  for (std::uint32_t end = at_;;) {
    if (const std::uint32_t plain = skip_class(text_, at_, in_name); plain > at_) end = at_ = plain;
    if (peek() == '.') {
      ++at_;
    } else if (const std::uint32_t size = name_extra_size(local, at_ == begin); size > 0) {
      end = at_ += size;
    } else {
      if (at_ > end + 1) look_at(at_);
      at_ = end;
      return;
    }
  }
}

/// Returns the size of the escape, colon or non-ASCII character with which a name goes on, or 0 if it ends here.
std::uint32_t Lexer::name_extra_size(bool local, bool first) const {
  constexpr std::string_view escapable = "_~.-!$&'()*+,;=/?#@%";
  const char c = peek();
  if (static_cast<unsigned char>(c) >= 0x80) {
    const auto [code, size, valid] = character_at(text_, at_);
    return valid && (first ? rdf::is_name_start(code) : rdf::is_name_part(code)) ? size : 0;
  }
  if (!local) return 0;
  if (c == '%') return is_hex_digit(peek(1)) && is_hex_digit(peek(2)) ? 3 : 0;
  if (c == '\\') return escapable.find(peek(1)) != std::string_view::npos ? 2 : 0;
  return c == ':' ? 1 : 0;
}

/// Takes everything up to the next delimiter as one token, so that the dots and the `#` of a bare URL do not pass for
/// punctuation.
TokenKind Lexer::scan_invalid() {
  do {
    at_ += peek() == '\\' && (peek(1) == '"' || peek(1) == '\'') ? 2 : character_at(text_, at_).size;
  } while (!at_end() && !has_class(peek(), delimiter) && !(peek() == '.' && has_class(peek(1), blank)));
  return TokenKind::invalid;
}

}  // namespace shacld::syntax::turtle
