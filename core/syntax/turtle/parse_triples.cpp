// The triples of Turtle and TriG, and the terms in them.

#include <utility>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/turtle/error_messages.hpp"
#include "core/syntax/turtle/line_syntax.hpp"
#include "core/syntax/turtle/statement_parser.hpp"

namespace shacld::syntax::turtle {

namespace {

/// Returns the spelling of a token that ends a row of pairs.
std::string spell_closer(TokenKind closer) {
  return closer == TokenKind::dot ? "." : closer == TokenKind::close_bracket ? "]" : "|}";
}

}  // namespace

void StatementParser::add(const WrittenTerm& subject, const WrittenTerm& predicate, WrittenTerm object) {
  state_.scratch.push_back(
      {{subject.term, predicate.term, std::move(object.term)}, subject.span, predicate.span, object.span});
}

void StatementParser::triples() {
  const Token first = tokens_.peek();
  if (first.kind == dot) {
    expected("a subject", {replacement("Remove the '.'", first.span, "", true)});
    while (tokens_.accept(dot)) {
    }
    return;
  }
  if (!first.starts_subject()) {
    expected("a subject or a directive");
    tokens_.skip_group();
    return tokens_.skip_statement();
  }
  const std::size_t before = state_.scratch.size();
  WrittenTerm subject = first.kind == open_reified ? reified_triple() : WrittenTerm{node(), first.span};
  const bool usable = static_cast<bool>(subject.term);
  if (!usable) {
    subject.term = rdf::Term::iri(spelling(first));
    statement_.damaged.push_back(subject.term);
  }
  open_.push_back({.term = subject.term, .damaged = !usable});
  const bool described = first.is(open_bracket, open_reified) && state_.scratch.size() > before;
  if (!described || !at_pairs_end(dot)) pairs(subject, dot);
  tokens_.accept(dot);
}

bool StatementParser::at_pairs_end(TokenKind closer) {
  const TokenKind kind = tokens_.peek().kind;
  if (closer != dot) return kind == closer || (closer == close_annotation && kind == close_brace);
  return (kind == dot && (!failed_ || tokens_.dot_ends_statement())) ||
         (kind == close_brace && state_.context.in_graph);
}

void StatementParser::pairs(const WrittenTerm& subject, TokenKind closer) {
  for (;;) {
    if (!tokens_.peek().starts_predicate()) {
      expected_predicate(closer);
    } else if (pair(subject)) {
      const bool separated = tokens_.accept(semicolon);
      while (tokens_.accept(semicolon)) {
      }
      if (at_pairs_end(closer)) return;
      if (separated) continue;
      expected_separator(closer);
    }
    if (!resume()) return;
  }
}

void StatementParser::expected_predicate(TokenKind closer) {
  const Token previous = tokens_.previous();
  if (previous.kind != semicolon) return expected("a predicate");
  if (!tokens_.at_statement_end()) {
    if (!tokens_.peek().starts_object()) return expected("a predicate");
    return expected("a predicate", {replacement("Replace ';' with ','", previous.span, ",")});
  }
  if (closer != dot) return expected("a predicate or '" + spell_closer(closer) + "'");
  expected("a predicate or '.'", {replacement("Replace ';' with '.'", previous.span, ".")});
}

void StatementParser::expected_separator(TokenKind closer) {
  const Token found = tokens_.peek();
  std::vector<Repair> repairs;
  if (tokens_.at_statement_end() || at_enclosing_closer()) {
    repairs.push_back(insertion(spell_closer(closer)));
  } else if (found.kind == dot) {
    repairs.push_back(replacement("Replace '.' with ';'", found.span, ";"));
  } else if (found.starts_predicate() && tokens_.peek_past().starts_object()) {
    repairs.push_back(insertion(";"));
  } else if (found.starts_object()) {
    repairs.push_back(insertion(","));
  }
  expected("';', ',' or '" + spell_closer(closer) + "'", std::move(repairs));
}

bool StatementParser::pair(const WrittenTerm& subject) {
  const Token verb = tokens_.peek();
  const WrittenTerm predicate{simple_term(), verb.span};
  do {
    const Token& next = tokens_.peek();
    const bool next_pair = next.starts_line && next.is_name() && verb.starts_line &&
                           next.indentation <= verb.indentation && tokens_.peek_past().starts_object();
    if (!next.starts_object() || next_pair) {
      expected("an object");
      return false;
    }
    const std::size_t index = state_.scratch.size();
    object(subject, predicate);
    if (tokens_.peek().starts_annotation()) annotations(index);
  } while (tokens_.accept(comma));
  return true;
}

Span StatementParser::object(const WrittenTerm& subject, const WrittenTerm& predicate) {
  const std::size_t index = state_.scratch.size();
  const std::uint32_t begin = tokens_.peek().span.begin;
  add(subject, predicate, {});
  rdf::Term term = node();
  if (!predicate.term && term && is_anonymous(term)) statement_.damaged.push_back(term);
  SourceTriple& triple = state_.scratch[index];
  triple.object = std::move(term);
  return triple.object_span = {begin, tokens_.previous().span.end};
}

rdf::Term StatementParser::node() {
  const Token& token = tokens_.peek();
  if (token.kind == string) return literal();
  if (!token.opens()) return simple_term();
  if (token.kind == open_reified) return reified_triple().term;
  if (token.kind == open_triple_term) return triple_term();
  if (refuse_nesting()) return {};
  const bool is_list = token.kind == open_parenthesis;
  const Span bracket = tokens_.take().span;
  const TokenKind closer = is_list ? close_parenthesis : close_bracket;
  if (tokens_.accept(closer)) return is_list ? rdf::nil : state_.terms.anonymous();
  WrittenTerm place{state_.terms.anonymous(), bracket};
  open_.push_back({.term = place.term, .closer = closer});
  ++depth_;
  is_list ? members(place) : pairs(place, closer);
  --depth_;
  open_.pop_back();
  // Without its closer, the node may have taken triples from the one around it.
  if (!tokens_.accept(closer)) damage();
  return std::move(place.term);
}

void StatementParser::members(WrittenTerm cell) {
  Span member;
  while (tokens_.peek().kind != close_parenthesis) {
    if (tokens_.peek().starts_object()) {
      if (member != Span{}) {
        rdf::Term next = state_.terms.anonymous();
        add(cell, {rdf::rest, member}, {next, member});
        cell.term = std::move(next);
      }
      const std::size_t index = state_.scratch.size();
      member = object(cell, {rdf::first, {}});
      state_.scratch[index].predicate_span = member;
      continue;
    }
    const Token found = tokens_.peek();
    const bool ended = tokens_.at_statement_end() || at_enclosing_closer() ||
                       (found.kind == semicolon && !tokens_.semicolon_separates_members());
    std::vector<Repair> repairs;
    if (ended) repairs.push_back(insertion(")"));
    if (found.kind == comma) repairs.push_back(replacement("Remove the ','", found.span, " "));
    expected("a list member or ')'", std::move(repairs));
    if (ended) break;
    tokens_.skip_group();
  }
  if (member != Span{}) add(cell, {rdf::rest, member}, {rdf::nil, member});
}

rdf::Term StatementParser::simple_term() {
  const Token token = tokens_.take();
  if (!check_token(token)) return {};
  rdf::Term term = state_.terms.simple(token);
  if (term) return term;
  damage();
  const std::string prefix(prefix_of(spelling(token)));
  if (!state_.terms.names().knows(prefix)) {
    statement_.problems.push_back({.kind = Problem::Kind::undefined_prefix,
                                   .span = token.span,
                                   .message = "The prefix " + prefix + ": is not declared",
                                   .prefix = prefix});
  }
  return {};
}

rdf::Term StatementParser::datatype_name() {
  if (tokens_.peek().is_name()) return simple_term();
  expected("a datatype");
  return {};
}

rdf::Term StatementParser::literal() {
  const Token token = tokens_.take();
  bool valid = check_token(token);
  rdf::Term datatype = xsd::string;
  std::string_view language;
  if (tokens_.peek().kind == language_tag) {
    valid = check_token(tokens_.take()) && valid;
    language = spelling(tokens_.previous()).substr(1);
  } else if (tokens_.accept(carets)) {
    datatype = is_line_based(state_.dialect) ? line_term(Place::datatype) : datatype_name();
  }
  return valid && datatype ? state_.terms.string(token, tokens_.previous().span.end, datatype, language) : rdf::Term();
}

}  // namespace shacld::syntax::turtle
