// The notations of RDF 1.2 for speaking about a triple:
//   <<( :s :p :o )>>            a triple term
//   << :s :p :o ~ :r >>         stands for :r, and adds  :r rdf:reifies <<( :s :p :o )>>
//   :s :p :o ~ :r {| :a :b |}   asserts the triple, and adds the same and  :r :a :b
// Where no reifier is named, it is a new blank node.

#include <unordered_set>
#include <utility>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/turtle/error_messages.hpp"
#include "core/syntax/turtle/statement_parser.hpp"

namespace shacld::syntax::turtle {

rdf::Term StatementParser::triple_term() {
  if (refuse_nesting()) return {};
  const std::optional<rdf::Term> term = quoted_terms(tokens_.take().kind).term;
  return close_quoted(close_triple_term) ? term.value_or(rdf::Term()) : rdf::Term();
}

StatementParser::WrittenTerm StatementParser::reified_triple() {
  const Span mark = tokens_.peek().span;
  const std::size_t index = state_.scratch.size();
  add({}, {rdf::reifies, mark}, {{}, mark});
  WrittenTerm subject{{}, mark};
  rdf::Term term;
  if (!refuse_nesting()) {
    const auto [about, quoted] = quoted_terms(tokens_.take().kind);
    if (quoted && tokens_.peek().kind == tilde) subject = reifier();
    if (close_quoted(close_reified)) term = quoted.value_or(rdf::Term());
    // The triple is lost, and with it what the reifier says of it.
    if (!term && about) statement_.damaged.push_back(about);
  }
  if (!subject.term) subject.term = state_.terms.anonymous();
  if (!term) statement_.damaged.push_back(subject.term);
  if (is_anonymous(subject.term)) subject.span = mark;
  SourceTriple& triple = state_.scratch[index];
  triple.subject = subject.term;
  triple.subject_span = subject.span;
  triple.object = std::move(term);
  return subject;
}

StatementParser::Quoted StatementParser::quoted_terms(TokenKind opening) {
  ++depth_;
  const auto subject = quoted_term(Place::subject, opening);
  const auto predicate = subject ? quoted_term(Place::predicate, opening) : std::nullopt;
  const auto value = predicate ? quoted_term(Place::object, opening) : std::nullopt;
  --depth_;
  if (!subject || !predicate || !value) return {subject.value_or(rdf::Term())};
  return {*subject,
          *subject && *predicate && *value ? rdf::Term::triple_term({*subject, *predicate, *value}) : rdf::Term()};
}

std::optional<rdf::Term> StatementParser::quoted_term(Place place, TokenKind opening) {
  const Token token = tokens_.peek();
  if (place == Place::predicate) {
    if (token.starts_predicate()) return simple_term();
    expected("a predicate");
    return std::nullopt;
  }
  const bool is_object = place == Place::object;
  if (token.is_name() || token.kind == blank_label || (token.kind == open_reified && opening == open_reified) ||
      (is_object && (token.is_literal() || token.kind == open_triple_term))) {
    return node();
  }
  if (accept_empty_brackets()) return state_.terms.anonymous();
  if (!failed_ && token.is(open_bracket, open_parenthesis, open_reified) && !tokens_.at_likely_start()) {
    const std::string holder = opening == open_reified ? "A reified triple" : "A triple term";
    const std::string held = token.kind == open_bracket       ? "a blank node with properties"
                             : token.kind == open_parenthesis ? "a list"
                                                              : "a reified triple";
    const bool mistyped = token.kind == open_parenthesis && tokens_.previous().kind == open_reified;
    report({.span = token.span,
            .message = holder + " cannot hold " + held +
                       (mistyped ? "; a triple term opens with '<<(', without a space"
                                 : "; write that elsewhere, and use its label here")});
  } else {
    expected(is_object ? "an object" : "a subject");
  }
  return std::nullopt;
}

bool StatementParser::close_quoted(TokenKind closer) {
  if (tokens_.accept(closer)) return true;
  const auto at_end = [this] {
    return tokens_.peek().closes() || tokens_.peek().is(semicolon, comma) || tokens_.at_statement_end();
  };
  const std::string mark = closer == close_reified ? ">>" : ")>>";
  const Token found = tokens_.peek();
  std::vector<Repair> repairs;
  if (found.kind == close_parenthesis && tokens_.peek_past().kind == close_reified) {
    repairs.push_back(replacement("Write '" + mark + "'", {found.span.begin, tokens_.peek_past().span.end}, mark));
  } else if (found.closes() && !at_enclosing_closer()) {
    repairs.push_back(replacement("Write '" + mark + "'", found.span, mark));
  } else if (at_end()) {
    repairs.push_back(insertion(mark));
  }
  expected("'" + mark + "'", std::move(repairs));
  while (!at_end()) tokens_.skip_group();
  if (tokens_.peek().closes() && !at_enclosing_closer()) tokens_.take();
  return false;
}

bool StatementParser::accept_empty_brackets() {
  if (tokens_.peek().kind != open_bracket || tokens_.peek_past().kind != close_bracket) return false;
  tokens_.take();
  return tokens_.accept(close_bracket);
}

StatementParser::WrittenTerm StatementParser::reifier() {
  const Span mark = tokens_.take().span;
  const Token name = tokens_.peek();
  if (!name.is_name() && name.kind != blank_label) {
    accept_empty_brackets();
    return {state_.terms.anonymous(), mark};
  }
  if (rdf::Term term = simple_term()) return {std::move(term), name.span};
  return {statement_.damaged.emplace_back(state_.terms.anonymous()), mark};
}

void StatementParser::annotations(std::size_t index) {
  const rdf::Triple& asserted = state_.scratch[index];
  const rdf::Term term = asserted.predicate && asserted.object ? rdf::Term::triple_term(asserted) : rdf::Term();
  while (tokens_.peek().starts_annotation()) {
    const Token mark = tokens_.peek();
    WrittenTerm subject = mark.kind == tilde ? reifier() : WrittenTerm{state_.terms.anonymous(), mark.span};
    add(subject, {rdf::reifies, mark.span}, {term, mark.span});
    if (!term) statement_.damaged.push_back(subject.term);
    if (tokens_.peek().kind != open_annotation || refuse_nesting()) continue;
    if (is_anonymous(subject.term)) subject.span = tokens_.peek().span;
    annotation_block(subject);
  }
}

void StatementParser::annotation_block(const WrittenTerm& subject) {
  tokens_.take();
  open_.push_back({.term = subject.term, .closer = close_annotation});
  ++depth_;
  pairs(subject, close_annotation);
  --depth_;
  const bool closed = tokens_.accept(close_annotation);
  if (!closed && tokens_.peek().kind == close_brace) {
    // Inside a graph, the brace may well be the end of that graph.
    const bool is_own = !state_.context.in_graph;
    expected("'|}'", {is_own ? replacement("Write '|}'", tokens_.peek().span, "|}") : insertion("|}")});
    if (is_own) tokens_.take();
  }
  open_.pop_back();
  // Without its closer, the block may have taken triples from the node around it.
  if (!closed) damage();
}

void StatementParser::damage_reified_subjects() {
  if (statement_.damaged.empty()) return;
  std::unordered_set<rdf::Term> damaged(statement_.damaged.begin(), statement_.damaged.end());
  // An annotation of an annotation comes later in the text, so its damage spreads outwards in one pass from the end.
  for (auto triple = state_.scratch.rbegin(); triple != state_.scratch.rend(); ++triple) {
    if (triple->predicate != rdf::reifies || !triple->object || !triple->object.is_triple()) continue;
    const rdf::Term& subject = triple->object.triple().subject;
    if (damaged.contains(triple->subject) && damaged.insert(subject).second) statement_.damaged.push_back(subject);
  }
}

}  // namespace shacld::syntax::turtle
