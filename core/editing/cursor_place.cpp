#include "core/editing/cursor_place.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <vector>

#include "core/rdf/vocabulary.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

using Slot = CursorPlace::Slot;
using turtle::Token;
using turtle::TokenKind;

/// Returns the text whose tokens tell what the cursor is in. That is its own statement, but if the cursor comes before
/// the first token and the statement before has a problem, the cursor is taken to continue that unfinished one.
syntax::Span context_span(const syntax::Document& document, std::uint32_t offset) {
  const syntax::PlacedBlock& here = document.block_at(std::max(offset, 1U) - 1);
  syntax::Span span{here.offset, std::max(offset, here.offset + here->size)};
  if (here.offset == 0 || here.span().begin < offset) return span;
  const syntax::PlacedBlock& before = document.block_at(here.offset - 1);
  return before->problems.empty() ? syntax::Span{here.offset, offset} : syntax::Span{before.offset, offset};
}

bool is_word_like(const Token& token) {
  using enum TokenKind;
  return token.starts_directive() || token.is(word, prefixed_name, type_keyword, boolean, graph_keyword, language_tag);
}

/// If the cursor is in the text direction of a language tag, returns what is typed of it after the two dashes. These
/// are a token of their own until a letter follows them.
std::optional<syntax::Span> direction_before(const syntax::Text& text, std::span<const Token> tokens,
                                             std::uint32_t offset) {
  const Token& tag = tokens[tokens.size() - (tokens.size() > 1 && tokens.back().kind == TokenKind::invalid ? 2 : 1)];
  if (tag.kind != TokenKind::language_tag) return std::nullopt;
  const std::size_t dashes = text.view({tag.span.begin, offset}).find("--");
  if (dashes == std::string_view::npos || tag.span.begin + dashes > tag.span.end) return std::nullopt;
  return syntax::Span{tag.span.begin + static_cast<std::uint32_t>(dashes) + 2, offset};
}

/// Follows the grammar loosely over the tokens before the cursor, with a stack of the open brackets.
class PlaceFinder {
  using enum TokenKind;

 public:
  PlaceFinder(const turtle::TurtleDocument& document, std::uint32_t offset)
      : text_(document.text()), names_(document.names_at(offset)) {}

  void read(const Token& token) {
    assert(!levels_.empty() && "The level of the statement is never closed.");
    Level& level = levels_.back();
    if (token.kind == open_annotation) {
      const rdf::Term link = level.predicate;
      level.slot = Slot::none;
      levels_.push_back({.slot = Slot::predicate, .link = link, .opening = token.kind});
    } else if (token.opens_triple()) {
      fill(level, {});
      levels_.push_back({.slot = Slot::subject, .opening = token.kind});
    } else if (token.kind == tilde) {
      level.slot = Slot::name;
    } else if (token.opens()) {
      const rdf::Term link = level.slot == Slot::subject ? rdf::Term() : level.predicate;
      fill(level, {});
      const bool is_list = token.kind == open_parenthesis;
      levels_.push_back(
          {.slot = is_list ? Slot::member : Slot::predicate, .link = link, .predicate = link, .opening = token.kind});
    } else if (token.closes()) {
      if (levels_.size() > 1) levels_.pop_back();
    } else if (token.is(dot, open_brace, close_brace)) {
      levels_ = {Level()};
    } else if (token.starts_directive()) {
      levels_ = {Level{token.kind == prefix_keyword ? Slot::prefix_name : Slot::none}};
      place_.wants_dot = text_.view(token.span).starts_with('@');
    } else if (token.is(semicolon, comma)) {
      if (level.slot != Slot::member) level.slot = token.kind == comma ? Slot::object : Slot::predicate;
    } else if (level.slot == Slot::prefix_name) {
      place_.declared_prefix = turtle::prefix_of(text_.view(token.span));
      level.slot = Slot::prefix_iri;
    } else if (!token.is(carets, language_tag) && !after_carets_) {
      fill(level, term_of(token));
    }
    after_carets_ = token.kind == carets;
  }

  /// `rest` are the tokens after the cursor.
  CursorPlace finish(std::span<const Token> rest) && {
    Level& level = levels_.back();
    int depth = 0;
    for (auto token = rest.begin(); token != rest.end() && depth >= 0 && token->kind != dot; ++token) {
      depth += token->opens() ? 1 : token->closes() ? -1 : 0;
      if (depth == 0) level.written.insert(term_of(*token));
    }
    place_.slot = after_carets_ ? Slot::datatype : level.slot;
    if (place_.slot == Slot::subject && level.opening != end) place_.slot = Slot::name;
    place_.opening = level.opening;
    place_.predicate = level.slot == Slot::predicate ? level.link : level.predicate;
    place_.subject = level.subject;
    place_.neighbours = std::move(level.written);
    return std::move(place_);
  }

 private:
  struct Level {
    Slot slot = Slot::subject;
    rdf::Term link;  ///< the predicate whose value these brackets are
    rdf::Term predicate;
    rdf::Term subject;
    TokenKind opening = TokenKind::end;
    std::unordered_set<rdf::Term> written;
  };

  [[nodiscard]] rdf::Term term_of(const Token& token) const {
    if (token.kind == type_keyword) return rdf::type;
    const auto iri = token.is_name() ? names_.expand(text_.view(token.span)) : std::nullopt;
    return iri ? rdf::Term::iri(*iri) : rdf::Term();
  }

  static void fill(Level& level, const rdf::Term& term) {
    level.written.insert(term);
    if (level.slot == Slot::subject) {
      level.subject = term;
      level.slot = Slot::predicate;
    } else if (level.slot == Slot::predicate || level.slot == Slot::none) {
      // After a complete pair, the likeliest slip is a missing semicolon.
      level.predicate = term;
      level.slot = Slot::object;
    } else if (level.slot != Slot::member) {
      level.slot = Slot::none;
    }
  }

  const syntax::Text& text_;
  turtle::Names names_;
  std::vector<Level> levels_{Level()};
  bool after_carets_ = false;
  CursorPlace place_;
};

}  // namespace

CursorPlace place_at(const turtle::TurtleDocument& document, std::uint32_t offset) {
  const syntax::Text& text = document.text();
  const std::vector<Token> tokens = document.tokens(context_span(document, offset));
  const auto after =
      std::ranges::partition_point(tokens, [&](const Token& token) { return token.span.begin < offset; });
  auto before = after;
  syntax::Span typed{offset, offset};
  if (after != tokens.begin() && std::prev(after)->span.end >= offset) {
    const Token& touched = *std::prev(after);
    if (const auto direction = direction_before(text, {tokens.begin(), after}, offset))
      return {.slot = Slot::direction, .typed = *direction};
    if (is_word_like(touched) || text.view(touched.span) == "@") {
      typed.begin = (--before)->span.begin;
    } else if (!touched.opens() &&
               !touched.is(TokenKind::semicolon, TokenKind::comma, TokenKind::carets, TokenKind::tilde)) {
      return {};
    }
  }
  PlaceFinder finder(document, offset);
  for (auto token = tokens.begin(); token != before; ++token) {
    if (!token->is_trivia()) finder.read(*token);
  }
  CursorPlace place = std::move(finder).finish({after, tokens.end()});
  place.typed = typed;
  place.ends_line =
      text.view({offset, std::max(offset, text.line(text.line_of(offset)).end)}).find_first_not_of(" \t") ==
      std::string_view::npos;
  return place;
}

}  // namespace shacld::editing
