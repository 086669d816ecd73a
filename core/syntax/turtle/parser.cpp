// The start and the end of a statement's parse, its problems, and the recovery from them.

#include "core/syntax/turtle/parser.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <utility>

#include "core/rdf/limits.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/turtle/error_messages.hpp"
#include "core/syntax/turtle/line_syntax.hpp"
#include "core/syntax/turtle/statement_parser.hpp"

namespace shacld::syntax::turtle {

StatementParser::StatementParser(ParserState& state, std::uint32_t offset)
    : state_(state),
      text_(state.text),
      offset_(offset),
      tokens_(state.text, offset, state.dialect, state.context.in_graph),
      graph_(state.context.graph) {
  statement_.context = state.context;
}

Statement StatementParser::parse() && {
  const Token first = tokens_.first();
  if (first.kind == end) {
    if (state_.context.in_graph) report({.span = first.span, .message = "Expected '}' to close the graph"});
    finish(first.span.end);
  } else if (refuse_other_format()) {
    finish(static_cast<std::uint32_t>(text_.size()));
  } else {
    statement();
    finish(tokens_.previous().span.end);
  }
  return std::move(statement_);
}

bool StatementParser::refuse_other_format() {
  const bool declares = tokens_.first().is(prefix_keyword, base_keyword);
  if (state_.context.after_triples || tokens_.first().kind == prefixed_name) return false;
  if (declares && !is_line_based(state_.dialect)) return false;
  // A text that opens with a prefix is Turtle under the wrong name, and each of its lines would be an error.
  auto message =
      declares ? explain_lack(text_, tokens_.first(), state_.dialect) : explain_other_format(text_, tokens_.first());
  reach_ = tokens_.first().span.begin + tuning::format_detection_bytes;
  if (!message) return false;
  report({.span = tokens_.first().span, .message = std::move(*message)});
  reach_ = static_cast<std::uint32_t>(text_.size() + 1);
  return statement_.other_format = true;
}

void StatementParser::statement() {
  if (is_line_based(state_.dialect)) {
    line();
  } else if (tokens_.peek().starts_directive()) {
    directive();
  } else if (state_.dialect != rdf::Dialect::trig || !graph_boundary()) {
    triples();
  }
}

void StatementParser::damage() {
  for (auto node = open_.rbegin(); node != open_.rend(); ++node) {
    if (std::exchange(node->damaged, true)) break;
    statement_.damaged.push_back(node->term);
    if (node->closer != close_parenthesis) break;
  }
}

void StatementParser::report(Problem problem) {
  statement_.problems.push_back(std::move(problem));
  failed_ = true;
  damage();
}

bool StatementParser::reads_as_stray_pair(const Token& found) const {
  const Token& first = tokens_.first();
  return state_.context.after_triples && first.is_name() && first.indentation > 0 && state_.scratch.empty() &&
         !state_.context.in_graph && (found.starts_object() || found.is(semicolon, comma, dot));
}

void StatementParser::expected(std::string_view what, std::vector<Repair> repairs) {
  if (failed_) return damage();
  Token found = tokens_.peek();
  if (tokens_.at_likely_start()) found.kind = end;
  Problem problem = explain_unexpected(text_, tokens_.previous(), found, what);
  // The part of a bare URL before its colon was never meant as a prefix.
  auto& problems = statement_.problems;
  if (!problems.empty() && found.kind == invalid && problems.back().span.begin == problem.span.begin)
    problems.pop_back();
  if (reads_as_stray_pair(found)) problem.message += ". To continue the statement above, end it with ';' and not '.'";
  if (problem.repairs.empty()) problem.repairs = std::move(repairs);
  report(std::move(problem));
}

Repair StatementParser::insertion(const std::string& mark, bool certain) const {
  const std::uint32_t at = tokens_.previous().span.end;
  return replacement("Insert '" + mark + "'", {at, at}, mark == "," ? mark : ' ' + mark, certain);
}

bool StatementParser::check_token(const Token& token) {
  if (token.flaw != Flaw::none) report(explain_flaw(text_, token));
  return token.flaw == Flaw::none;
}

bool StatementParser::refuse_nesting() {
  if (depth_ < rdf::limits::nesting) return false;
  report({.span = tokens_.peek().span,
          .message = "Brackets nest deeper than the limit of " + std::to_string(rdf::limits::nesting)});
  tokens_.skip_group();
  return true;
}

bool StatementParser::at_enclosing_closer() {
  const Token& token = tokens_.peek();
  return token.closes() &&
         std::any_of(open_.rbegin(), open_.rend(), [&](const OpenNode& node) { return node.closer == token.kind; });
}

bool StatementParser::resume() {
  while (!tokens_.at_statement_end() && !at_enclosing_closer()) {
    if (tokens_.peek().starts_line && tokens_.peek().starts_predicate()) return true;
    tokens_.skip_group();
    if (tokens_.previous().is(semicolon, dot) && tokens_.peek().starts_predicate()) return true;
  }
  return false;
}

void StatementParser::finish(std::uint32_t end_offset) {
  const bool conflicted = tokens_.record_trivia(end_offset, statement_, state_.context.in_conflict);
  damage_reified_subjects();
  std::erase_if(state_.scratch, [](const SourceTriple& triple) { return !triple.predicate || !triple.object; });
  statement_.triples.reserve(state_.scratch.size());
  std::ranges::move(state_.scratch, std::back_inserter(statement_.triples));
  state_.scratch.clear();
  if (graph_) {
    for (SourceTriple& triple : statement_.triples) triple.graph = graph_;
  }
  if (!state_.context.in_graph) state_.context.graph = {};
  if (conflicted) {
    for (const SourceTriple& triple : statement_.triples) statement_.damaged.push_back(triple.subject);
  }
  statement_.size = end_offset - offset_;
  statement_.span = {tokens_.first().span.begin, end_offset};
  statement_.reach = std::max(reach_, tokens_.reach()) - offset_;
}

namespace {

[[maybe_unused]] bool is_complete(const SourceTriple& triple, Span statement) {
  return triple.subject && triple.predicate && triple.object && statement.contains(triple.subject_span) &&
         statement.contains(triple.predicate_span) && statement.contains(triple.object_span);
}

}  // namespace

std::shared_ptr<const Statement> parse_statement(ParserState& state, std::uint32_t offset) {
  Statement statement = StatementParser(state, offset).parse();
  std::ranges::stable_sort(statement.problems, {}, &Problem::span);
  assert((statement.span.begin < statement.span.end || statement.span.end == state.text.size()) &&
         "Only the last statement is empty, so parsing always advances.");
  assert(statement.reach >= statement.size && "A statement depends on all of its own text.");
  assert(std::ranges::all_of(statement.triples,
                             [&](const SourceTriple& triple) { return is_complete(triple, statement.span); }) &&
         "Each triple has three terms, which are written inside its statement.");
  if (!statement.directives.empty()) {
    const Directive& directive = statement.directives.front();
    state.terms.declare(directive);
    state.context.directives =
        state.context.directives.then(Digest::of(directive.name))
            .then(Digest::of(directive.iri))
            .then(static_cast<std::uint64_t>(directive.kind) * 2 + (directive.has_iri() ? 1 : 0));
  } else {
    state.context.after_triples = true;
  }
  statement.make_relative(offset);
  return std::make_shared<const Statement>(std::move(statement));
}

}  // namespace shacld::syntax::turtle
