// N-Triples and N-Quads, in which each statement is one line. After a mistake, the rest of the line is skipped.

#include <utility>

#include "core/rdf/datatype.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/turtle/error_messages.hpp"
#include "core/syntax/turtle/line_syntax.hpp"
#include "core/syntax/turtle/statement_parser.hpp"

namespace shacld::syntax::turtle {

void StatementParser::line() {
  const Token first = tokens_.peek();
  if (!first.starts_line && first.is(iri, blank_label, version_keyword)) {
    // The statement is still read, so this is no damage.
    statement_.problems.push_back(
        {.span = first.span, .message = explain_lack("second statement on a line", state_.dialect)});
  }
  if (first.kind != version_keyword) {
    line_triple();
  } else if (!refuse_turtle()) {
    tokens_.take();
    if (tokens_.peek().kind != string || !refuse_turtle()) version_string();
    if (tokens_.peek().kind != end) expected("the end of the line");
    statement_.directives.push_back(
        {.kind = Directive::Kind::version, .span = {first.span.begin, tokens_.previous().span.end}});
  }
  if (!failed_) return;
  while (tokens_.take().kind != end) {
  }
}

void StatementParser::line_triple() {
  const auto written = [this](Place place) {
    const std::uint32_t begin = tokens_.peek().span.begin;
    return WrittenTerm{line_term(place), {begin, tokens_.previous().span.end}};
  };
  const WrittenTerm subject = written(Place::subject);
  if (subject.term) open_.push_back({.term = subject.term});
  const WrittenTerm predicate = written(Place::predicate);
  const WrittenTerm value = written(Place::object);
  if (!value.term) return;
  add(subject, predicate, value);
  if (tokens_.peek().is(iri, blank_label)) {
    if (state_.dialect == rdf::Dialect::nquads) {
      graph_ = line_term(Place::graph);
    } else if (tokens_.peek_past().kind == dot) {
      report({.span = tokens_.peek().span,
              .message = "N-Triples has no graph names. If this is N-Quads, rename the file to .nq"});
    }
  }
  if (failed_ || tokens_.accept(dot) || refuse_turtle()) return;
  expected("'.'", tokens_.peek().kind == end ? std::vector{insertion(".", true)} : std::vector<Repair>{});
}

rdf::Term StatementParser::line_term(Place place) {
  if (failed_ || refuse_turtle()) return {};
  const TokenKind kind = tokens_.peek().kind;
  const bool iri_only = place == Place::predicate || place == Place::datatype;
  if (kind == iri || (kind == blank_label && !iri_only)) return simple_term();
  if (place == Place::object && kind == string) return line_literal();
  if (place == Place::object && kind == open_triple_term) return line_triple_term();
  expected(iri_only                 ? "a full IRI"
           : place == Place::object ? "a full IRI, a blank node label, a string or a triple term"
                                    : "a full IRI or a blank node label");
  return {};
}

rdf::Term StatementParser::line_triple_term() {
  if (refuse_nesting()) return {};
  tokens_.take();
  ++depth_;
  rdf::Triple triple{line_term(Place::subject), line_term(Place::predicate), line_term(Place::object)};
  --depth_;
  return triple.object && close_quoted(close_triple_term) ? rdf::Term::triple_term(std::move(triple)) : rdf::Term();
}

// The test suite of N-Triples 1.2 counts these two literals as syntax errors. In Turtle they are only ill-formed.
rdf::Term StatementParser::line_literal() {
  static const rdf::XsdType& language_code =
      *rdf::xsd_type(rdf::Term::iri(std::string(xsd::namespace_iri) + "language"));
  rdf::Term term = literal();
  if (!term) return term;
  const Span last = tokens_.previous().span;
  if (!term.language().empty() && !rdf::is_in_lexical_space(term.language(), language_code)) {
    report({.span = last, .message = "Each part of a language tag has at most 8 characters"});
  } else if (term.language().empty() &&
             (term.datatype() == rdf::lang_string || term.datatype() == rdf::dir_lang_string)) {
    report({.span = last, .message = "A string gets this datatype only from a language tag, such as @en or @ar--rtl"});
  }
  return failed_ ? rdf::Term() : term;
}

bool StatementParser::refuse_turtle() {
  const Token token = tokens_.peek();
  if (token.kind == prefixed_name && text_.substr(token.span.end - 1).starts_with("://")) {
    // An IRI without its angle brackets starts like a prefixed name, and `expected` recognises the rest.
    tokens_.take();
    expected("a full IRI");
    return true;
  }
  std::optional<std::string> message = explain_lack(text_, token, state_.dialect);
  if (message) report({.span = first_line_of(text_, token.span), .message = std::move(*message)});
  return message.has_value();
}

}  // namespace shacld::syntax::turtle
