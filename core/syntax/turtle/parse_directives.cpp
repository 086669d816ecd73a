// The statements that are not triples: directives, and the two ends of a TriG graph.

#include <utility>

#include "core/support/unicode.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/turtle/error_messages.hpp"
#include "core/syntax/turtle/statement_parser.hpp"

namespace shacld::syntax::turtle {

void StatementParser::directive() {
  const Token keyword = tokens_.take();
  const bool needs_dot = spelling(keyword).starts_with('@');
  if (const std::string lower = ascii_lower(spelling(keyword)); needs_dot && spelling(keyword) != lower) {
    report({.span = keyword.span,
            .message = "Expected " + lower + " in lower case",
            .repairs = {replacement("Write " + lower, keyword.span, lower, true)}});
  }
  if (state_.context.in_graph) report({.span = keyword.span, .message = "Expected '}' before a directive"});
  state_.context.in_graph = false;
  Directive directive{.kind = keyword.kind == prefix_keyword ? Directive::Kind::prefix
                              : keyword.kind == base_keyword ? Directive::Kind::base
                                                             : Directive::Kind::version};
  if (keyword.kind == prefix_keyword && !prefix_name(directive)) return tokens_.skip_line();
  if (!(keyword.kind == version_keyword ? version_string() : directive_iri(directive))) {
    tokens_.skip_line();
  } else if (needs_dot && !tokens_.accept(dot)) {
    const bool line_ends = tokens_.peek().starts_line || tokens_.peek().kind == end;
    expected("'.'", {line_ends ? insertion(".", true) : replacement("Write '.'", tokens_.peek().span, ".")});
    tokens_.skip_line();
  }
  directive.span = {keyword.span.begin, tokens_.previous().span.end};
  statement_.directives.push_back(std::move(directive));
}

bool StatementParser::version_string() {
  const Token token = tokens_.peek();
  const std::string_view written = spelling(token);
  if (token.kind != string || (written.size() > 2 && written[1] == written[0])) {
    std::vector<Repair> repairs;
    if (token.kind == decimal)
      repairs.push_back(replacement("Add the quotes", token.span, '"' + std::string(written) + '"', true));
    expected("a version such as \"1.2\"", std::move(repairs));
    return false;
  }
  return check_token(tokens_.take());
}

bool StatementParser::prefix_name(Directive& directive) {
  const Token name = tokens_.peek();
  const std::string_view prefix = prefix_of(spelling(name));
  if (name.kind != prefixed_name || prefix.size() + 1 < spelling(name).size()) {
    std::vector<Repair> repairs;
    if (name.kind == word && tokens_.peek_past().kind == iri) {
      repairs.push_back(replacement("Insert ':'", {name.span.end, name.span.end}, ":", true));
    }
    expected("a prefix that ends in ':'", std::move(repairs));
    if (!name.is(word, prefixed_name) || name.starts_line) return false;
  }
  directive.name = prefix;
  directive.name_span = tokens_.take().span;
  return true;
}

bool StatementParser::directive_iri(Directive& directive) {
  if (tokens_.peek().kind != iri) {
    expected("an IRI between '<' and '>'");
    return false;
  }
  const Token token = tokens_.take();
  if (!check_token(token)) return false;
  std::string resolved = state_.terms.names().expand(spelling(token)).value_or("");
  if (resolved.size() > limits::namespace_bytes) {
    report(explain_long_namespace(token));
    return false;
  }
  directive.iri = std::move(resolved);
  directive.iri_span = token.span;
  return true;
}

bool StatementParser::graph_boundary() {
  if (state_.context.in_graph && tokens_.accept(close_brace)) {
    state_.context.in_graph = false;
    return true;
  }
  const bool keyword = tokens_.accept(graph_keyword);
  const Token label = tokens_.peek();
  rdf::Term name;
  if ((label.is_name() || label.kind == blank_label) && (keyword || tokens_.peek_past().kind == open_brace)) {
    name = simple_term();
  } else if (label.kind == open_bracket && tokens_.peek_past().kind == close_bracket &&
             (keyword || tokens_.peek_past(2).kind == open_brace)) {
    tokens_.skip_group();
    name = state_.terms.anonymous();
  } else if (keyword) {
    expected("the name of a graph");
  } else if (label.kind != open_brace) {
    return false;
  }
  if (state_.context.in_graph) report({.span = tokens_.first().span, .message = "Expected '}' before another graph"});
  state_.context.in_graph = tokens_.accept(open_brace);
  state_.context.graph = std::move(name);
  if (!state_.context.in_graph) expected("'{'");
  return true;
}

}  // namespace shacld::syntax::turtle
