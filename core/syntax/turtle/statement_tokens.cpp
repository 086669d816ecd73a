#include "core/syntax/turtle/statement_tokens.hpp"

#include <algorithm>

#include "core/syntax/turtle/error_messages.hpp"
#include "core/syntax/turtle/line_syntax.hpp"

namespace shacld::syntax::turtle {
namespace {

bool follows_object(const Token& token) {
  using enum TokenKind;
  return token.is(semicolon, comma, dot, carets, language_tag, close_brace) || token.starts_annotation();
}

/// Reads to the end of a reified triple whose `<<` has been read. Returns false at a token that cannot be inside one.
bool skip_reified_triple(Lexer& ahead) {
  using enum TokenKind;
  for (std::uint32_t depth = 1; depth > 0;) {
    const Token token = ahead.next_in_grammar();
    if (token.opens_triple()) {
      ++depth;
    } else if (token.closes_triple()) {
      --depth;
    } else if (token.kind == open_bracket) {
      if (ahead.next_in_grammar().kind != close_bracket) return false;
    } else if (!token.is_name() && !token.is_literal() &&
               !token.is(blank_label, type_keyword, carets, language_tag, tilde)) {
      return false;
    }
  }
  return true;
}

/// Returns whether the text after a subject is a predicate and an object that no `<< … >>` could hold or end with.
bool reads_as_asserted_pair(Lexer& ahead) {
  using enum TokenKind;
  if (!ahead.next_in_grammar().starts_predicate()) return false;
  const Token object = ahead.next_in_grammar();
  if (!object.starts_object() || object.opens_triple()) return false;
  Token after = ahead.next_in_grammar();
  if (object.opens()) return object.kind == open_parenthesis || after.kind != close_bracket;
  if (after.kind == carets) ahead.next_in_grammar();
  if (after.is(carets, language_tag)) after = ahead.next_in_grammar();
  return after.is(semicolon, comma, dot, open_annotation);
}

}  // namespace

StatementTokens::StatementTokens(std::string_view text, std::uint32_t offset, rdf::Dialect dialect, bool in_graph)
    : text_(text), dialect_(dialect), in_graph_(in_graph), lexer_(text, offset), previous_{.span = {offset, offset}} {
  first_ = peek();
  if (!first_.starts_line) first_.indentation = 0;
}

void StatementTokens::load() {
  for (current_ = lexer_.next(); current_.is_trivia(); current_ = lexer_.next()) trivia_.push_back(current_);
  loaded_ = true;
  if (previous_.kind != TokenKind::end && must_start_statement(current_)) {
    current_ = {.starts_line = true, .span = {current_.span.begin, current_.span.begin}};
  }
}

Token StatementTokens::take() {
  if (peek().kind == TokenKind::end) return current_;
  if (current_.opens()) {
    brackets_.push_back(current_.kind);
    if (directly_inside(TokenKind::open_parenthesis)) ++open_lists_;
  } else if (current_.closes() && !brackets_.empty()) {
    if (directly_inside(TokenKind::open_parenthesis)) --open_lists_;
    brackets_.pop_back();
  }
  loaded_ = false;
  return previous_ = current_;
}

bool StatementTokens::accept(TokenKind kind) {
  if (peek().kind != kind) return false;
  take();
  return true;
}

Token StatementTokens::peek_past(std::uint32_t distance) {
  peek();
  Lexer ahead = lexer_;
  while (--distance > 0) ahead.next_in_grammar();
  const Token token = ahead.next_in_grammar();
  reach_ = std::max(reach_, ahead.reach());
  return token;
}

std::uint32_t StatementTokens::reach() const { return std::max(reach_, lexer_.reach()); }

bool StatementTokens::record_trivia(std::uint32_t end, Statement& statement, bool& in_conflict) const {
  bool conflicted = false;
  for (const Token& token : trivia_) {
    if (token.span.begin >= end) break;
    if (token.kind == TokenKind::comment) {
      statement.comments.push_back(token.span);
      continue;
    }
    if (token.kind != TokenKind::conflict_rest || !in_conflict)
      statement.problems.push_back(explain_trivia(text_, token));
    if (token.kind == TokenKind::unusual_space) continue;
    in_conflict = token.kind == TokenKind::conflict_start;
    conflicted = conflicted || token.span.begin > first_.span.begin;
  }
  return conflicted || in_conflict;
}

bool StatementTokens::is_outdented(const Token& token) const {
  return token.starts_line && token.indentation <= first_.indentation;
}

bool StatementTokens::must_start_statement(const Token& token) {
  if (!token.starts_line) return false;
  if (is_line_based(dialect_)) return true;
  if (token.starts_directive()) return true;
  if (dialect_ == rdf::Dialect::trig && token.kind == TokenKind::graph_keyword) return true;
  if (!is_outdented(token) && !token.after_blank_line) return false;
  if (previous_.kind == TokenKind::graph_keyword) return false;
  if (previous_.kind == TokenKind::prefix_keyword && text_[token.span.end - 1] == ':') return false;
  Lexer ahead = lexer_;
  const bool triple =
      previous_.opens_triple() ? token.is_name() && reads_as_asserted_pair(ahead) : reads_as_triple(token, ahead);
  reach_ = std::max(reach_, ahead.reach());
  return triple;
}

// Returns whether three terms and then punctuation start at `subject`, which proves that a statement starts there.
// Three terms in a row are otherwise valid only in a list, where no punctuation follows them, and directly after `<<`.
bool StatementTokens::reads_as_triple(const Token& subject, Lexer& ahead) const {
  if (subject.kind == TokenKind::open_reified) {
    // Looking ahead from inside another triple or a list would read the same text again at each level of nesting.
    const bool nested =
        open_lists_ > 0 || directly_inside(TokenKind::open_reified) || directly_inside(TokenKind::open_triple_term);
    if (nested || !skip_reified_triple(ahead)) return false;
  } else if (!subject.is_name() && subject.kind != TokenKind::blank_label) {
    return false;
  }
  const Token predicate = ahead.next_in_grammar();
  if (predicate.kind == TokenKind::type_keyword) return true;
  if (predicate.kind == TokenKind::open_brace)
    return dialect_ == rdf::Dialect::trig && first_.kind != TokenKind::prefix_keyword &&
           first_.kind != TokenKind::base_keyword;
  if (!predicate.is_name()) return false;
  const Token object = ahead.next_in_grammar();
  if (!object.starts_object()) return false;
  if (!subject.after_blank_line && (is_outdented(predicate) || is_outdented(object))) return false;
  if (object.opens()) {
    if (!directly_inside(TokenKind::open_parenthesis)) return true;
    // Looking ahead from a nested list would read the same text again at each level of nesting.
    if (open_lists_ > 1) return false;
    for (std::uint32_t depth = 1; depth > 0;) {
      const Token token = ahead.next_in_grammar();
      if (token.is(TokenKind::end, TokenKind::dot)) return false;
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
    }
  }
  const Token after = ahead.next_in_grammar();
  if (object.kind == TokenKind::string && open_lists_ > 0 && after.is(TokenKind::carets, TokenKind::language_tag)) {
    if (after.kind == TokenKind::carets) ahead.next_in_grammar();
    return follows_object(ahead.next_in_grammar());
  }
  return follows_object(after);
}

bool StatementTokens::at_likely_start() {
  const Token& token = peek();
  if (token.kind == TokenKind::end) return true;
  if (previous_.kind == TokenKind::end || !is_outdented(token) || token.closes()) return false;
  return token.after_blank_line || token.kind == TokenKind::open_bracket;
}

bool StatementTokens::dot_ends_statement() {
  peek();
  Lexer ahead = lexer_;
  const Token next = ahead.next_in_grammar();
  const bool ends =
      next.kind == TokenKind::end || (next.kind == TokenKind::close_brace && dialect_ == rdf::Dialect::trig) ||
      next.starts_directive() || (is_outdented(next) && (next.starts_subject() || next.after_blank_line)) ||
      reads_as_triple(next, ahead);
  reach_ = std::max(reach_, ahead.reach());
  return ends;
}

bool StatementTokens::at_statement_end() {
  if (peek().kind == TokenKind::dot) return dot_ends_statement();
  return at_likely_start() || (peek().kind == TokenKind::close_brace && in_graph_);
}

void StatementTokens::skip_group() {
  using enum TokenKind;
  std::uint32_t depth = 0;
  do {
    const Token token = take();
    if (token.opens() || token.kind == open_brace) ++depth;
    if (depth > 0 && (token.closes() || token.kind == close_brace)) --depth;
  } while (depth > 0 && (peek().is(close_brace, open_bracket) || !at_statement_end()));
}

void StatementTokens::skip_line() {
  while (!peek().starts_line && peek().kind != TokenKind::end) {
    if (take().kind == TokenKind::dot) return;
  }
}

void StatementTokens::skip_statement() {
  while (!at_statement_end()) skip_group();
  accept(TokenKind::dot);
}

bool StatementTokens::semicolon_separates_members() {
  const Token next = peek_past();
  if (next.kind == TokenKind::close_parenthesis) return true;
  return next.starts_object() && !(next.is_name() && peek_past(2).starts_object());
}

}  // namespace shacld::syntax::turtle
