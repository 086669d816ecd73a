#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/span.hpp"

// The tokens of Turtle and TriG. Documents do not store them: whoever needs tokens lexes a statement again.

namespace shacld::syntax::turtle {

/// The predicates of Token test for ranges of these, so related kinds must stay together.
enum class TokenKind : std::uint8_t {
  // These four are trivia: they may stand between any two tokens of the grammar.
  comment,
  unusual_space,   ///< no-break spaces and their like
  conflict_start,  ///< the `<<<<<<<` line
  conflict_rest,   ///< from `|||||||` or `=======` through the `>>>>>>>` line

  iri,
  prefixed_name,
  blank_label,
  string,
  integer,
  decimal,
  double_number,
  boolean,

  type_keyword,    ///< `a`
  prefix_keyword,  ///< with or without `@`, like the next two
  base_keyword,
  version_keyword,
  graph_keyword,
  language_tag,  ///< with its text direction
  carets,
  dot,
  semicolon,
  comma,
  open_bracket,
  open_parenthesis,
  open_annotation,   ///< `{|`
  open_reified,      ///< `<<`
  open_triple_term,  ///< `<<(`
  close_bracket,
  close_parenthesis,
  close_annotation,   ///< `|}`
  close_reified,      ///< `>>`
  close_triple_term,  ///< `)>>`
  open_brace,
  close_brace,
  tilde,
  word,  ///< a name without a colon
  invalid,
  end,
};

/// A mistake inside a token whose kind is still clear, such as a string that lacks its closing quote.
enum class Flaw : std::uint8_t { none, unclosed, bad_escape, bad_character, curly_quotes, bad_direction };

struct Token {
  TokenKind kind = TokenKind::end;
  Flaw flaw = Flaw::none;
  bool starts_line = false;  ///< no token of the grammar is before it on its line
  bool after_blank_line = false;
  Span span;
  std::uint32_t indentation = 0;  ///< in bytes, if it starts its line
  std::uint32_t flaw_offset = 0;  ///< of the first bad escape or character

  template <class... Kinds>
  [[nodiscard]] bool is(Kinds... kinds) const {
    return ((kind == kinds) || ...);
  }
  [[nodiscard]] bool is_trivia() const { return kind <= TokenKind::conflict_rest; }
  [[nodiscard]] bool is_name() const { return is(TokenKind::iri, TokenKind::prefixed_name); }
  [[nodiscard]] bool is_literal() const { return kind >= TokenKind::string && kind <= TokenKind::boolean; }
  [[nodiscard]] bool opens() const { return kind >= TokenKind::open_bracket && kind <= TokenKind::open_triple_term; }
  [[nodiscard]] bool closes() const { return kind >= TokenKind::close_bracket && kind <= TokenKind::close_triple_term; }
  /// Returns whether a triple that is not asserted follows, in a reified triple or in a triple term.
  [[nodiscard]] bool opens_triple() const { return is(TokenKind::open_reified, TokenKind::open_triple_term); }
  [[nodiscard]] bool closes_triple() const { return is(TokenKind::close_reified, TokenKind::close_triple_term); }
  [[nodiscard]] bool starts_annotation() const { return is(TokenKind::tilde, TokenKind::open_annotation); }
  [[nodiscard]] bool starts_subject() const {
    return is_name() ||
           is(TokenKind::blank_label, TokenKind::open_bracket, TokenKind::open_parenthesis, TokenKind::open_reified);
  }
  [[nodiscard]] bool starts_predicate() const { return is_name() || kind == TokenKind::type_keyword; }
  [[nodiscard]] bool starts_object() const {
    return starts_subject() || is_literal() || kind == TokenKind::open_triple_term;
  }
  [[nodiscard]] bool starts_directive() const {
    return kind >= TokenKind::prefix_keyword && kind <= TokenKind::version_keyword;
  }
};

/// Returns the tokens that start inside `span`, trivia included. `span` must not begin inside a token.
std::vector<Token> tokens_in(std::string_view text, Span span);

struct Escape {
  char32_t code = 0;
  std::uint32_t size = 0;  ///< in bytes; 0 if it is not a valid escape in a string
};
/// Reads the escape whose backslash is at `offset`.
Escape escape_at(std::string_view text, std::size_t offset);

/// Resolves the escapes of a string or an IRI. Any other backslash is dropped, which resolves those of a local name.
std::string unescape(std::string_view text);

}  // namespace shacld::syntax::turtle
