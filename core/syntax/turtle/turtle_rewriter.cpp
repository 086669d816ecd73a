#include "core/syntax/turtle/turtle_rewriter.hpp"

#include <string>

#include "core/syntax/turtle/lexer.hpp"
#include "core/syntax/turtle/line_syntax.hpp"
#include "core/syntax/turtle/rewrite.hpp"
#include "core/syntax/turtle/strings.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::syntax::turtle {
namespace {

using Edits = Rewriter::Edits;

bool is_in_parentheses(const TripleSpans& triple) { return triple.predicate == triple.object; }

/// Returns whether the span is not a term, but a reified triple or one of the marks that imply a reifier.
bool stands_for_reifier(const Document& document, Span written) {
  const Token first = Lexer(document.text().view(), written.begin).next();
  return first.kind == TokenKind::open_reified || first.starts_annotation();
}

std::string spell_members(const Document& document, std::span<const rdf::Term> members, std::uint32_t offset) {
  const rdf::Prefixes prefixes = document.prefixes_at(offset);
  std::string text;
  for (const rdf::Term& member : members) text += (text.empty() ? "" : " ") + rdf::abbreviate(member, prefixes);
  return text;
}

}  // namespace

TurtleRewriter::TurtleRewriter(const TurtleDocument& document) : document_(document), quoted_(document) {}

bool TurtleRewriter::accepts_turtle() const { return !is_line_based(document_.options().dialect); }

Edits TurtleRewriter::replace(Span written, std::string text) const {
  if (quoted_.asserted_at(written)) return {};
  return {{written, std::move(text)}};
}

Edits TurtleRewriter::remove_triple(const TripleSpans& triple) const {
  return is_in_parentheses(triple) || quoted_.asserted_at(triple.object)
             ? Edits()
             : turtle::remove_triple(document_, triple.object);
}

Edits TurtleRewriter::remove_member(const TripleSpans& first) const {
  return is_in_parentheses(first) ? turtle::remove_member(document_, first.object) : Edits();
}

Edits TurtleRewriter::replace_term(Span written, const rdf::Term& term) const {
  if (stands_for_reifier(document_, written)) return {};
  return replace(written, accepts_turtle() ? document_.abbreviate(term, written.begin) : rdf::to_ntriples(term));
}

Edits TurtleRewriter::replace_with_full_iri(Span written, std::string_view iri) const {
  if (stands_for_reifier(document_, written)) return {};
  return replace(written, std::string("<").append(iri).append(">"));
}

Edits TurtleRewriter::replace_prefix(Span name, std::string_view from, std::string_view to) const {
  if (!document_.text().view(name).starts_with(std::string(from) + ':')) return {};
  return {{{name.begin, name.begin + static_cast<std::uint32_t>(from.size())}, std::string(to)}};
}

Edits TurtleRewriter::split_predicate(const TripleSpans& triple, const rdf::Term& first,
                                      const rdf::Term& second) const {
  const std::uint32_t at = triple.predicate.begin;
  const std::string object(document_.text().view({triple.object.begin, end_of_annotations(document_, triple.object)}));
  if (!accepts_turtle()) return {};
  return replace(triple.predicate,
                 document_.abbreviate(first, at) + ' ' + object + " ; " + document_.abbreviate(second, at));
}

Edits TurtleRewriter::wrap_in_list(Span object) const {
  if (!accepts_turtle()) return {};
  return replace(object, std::string("( ").append(document_.text().view(object)).append(" )"));
}

Edits TurtleRewriter::wrap_in_node(Span object, const rdf::Term& predicate) const {
  if (!accepts_turtle()) return {};
  const std::string value(document_.text().view(object));
  return replace(object, "[ " + document_.abbreviate(predicate, object.begin) + ' ' + value + " ]");
}

Edits TurtleRewriter::extend_literal(Span literal, std::string_view before, std::string_view after) const {
  const std::string_view written = document_.text().view(literal);
  if ((!written.starts_with('"') && !written.starts_with('\'')) || quoted_.asserted_at(literal)) return {};
  const std::uint32_t quotes = written.starts_with(std::string(3, written.front())) ? 3 : 1;
  const std::uint32_t begin = literal.begin + quotes;
  const std::uint32_t end = literal.begin + static_cast<std::uint32_t>(written.rfind(written.front())) + 1 - quotes;
  return {{{begin, begin}, std::string(before)}, {{end, end}, std::string(after)}};
}

Edits TurtleRewriter::edit_literal(Span literal, const Edits& changes) const {
  const Text& text = document_.text();
  const std::optional<LiteralText> inside = document_.text_of(literal);
  if (!inside || quoted_.asserted_at(literal)) return {};
  Edits edits;
  for (const Edit& change : changes) {
    const Span span = inside->span_of(change.span);
    // A removal between two quotes could bring three together, which would end a long string.
    const char quote = text.view()[literal.begin];
    if (change.text.empty() && text.view()[span.begin - 1] == quote && text.view().substr(span.end).starts_with(quote))
      return {};
    edits.push_back({span, escape_for_string(text, literal.begin, change.text)});
  }
  return edits;
}

Edits TurtleRewriter::add_triple(Span subject, const rdf::Term& predicate, const rdf::Term& object) const {
  const std::uint32_t at = subject.begin;
  return add_pair(document_, subject, document_.abbreviate(predicate, at) + ' ' + document_.abbreviate(object, at));
}

Edits TurtleRewriter::add_object(const TripleSpans& triple, const rdf::Term& object) const {
  if (!accepts_turtle()) return {};
  const std::uint32_t at = end_of_annotations(document_, triple.object);
  return {{{at, at}, ", " + document_.abbreviate(object, triple.object.begin)}};
}

Edits TurtleRewriter::add_node(const TripleSpans& triple,
                               std::span<const std::pair<rdf::Term, rdf::Term>> description) const {
  if (!accepts_turtle()) return {};
  const Text& text = document_.text();
  const std::uint32_t at = triple.object.begin;
  std::string pairs;
  for (const auto& [predicate, object] : description)
    pairs +=
        (pairs.empty() ? "" : " ; ") + document_.abbreviate(predicate, at) + ' ' + document_.abbreviate(object, at);
  const std::string indentation(text.indentation_at(at));
  const bool starts_line = text.line(text.line_of(at)).begin + indentation.size() == at;
  const std::string gap = starts_line ? std::string(text.line_end()) + indentation : " ";
  const std::uint32_t end = end_of_annotations(document_, triple.object);
  return {{{end, end}, " ," + gap + "[ " + pairs + " ]"}};
}

Edits TurtleRewriter::add_members(Span list, std::span<const rdf::Term> members) const {
  return add_member(document_, list, spell_members(document_, members, list.begin));
}

Edits TurtleRewriter::add_list(Span subject, const rdf::Term& predicate, std::span<const rdf::Term> members) const {
  const std::string list = "( " + spell_members(document_, members, subject.begin) + " )";
  return add_pair(document_, subject, document_.abbreviate(predicate, subject.begin) + ' ' + list);
}

Edits TurtleRewriter::add_statements(std::span<const rdf::Triple> triples) const {
  if (!accepts_turtle()) return {};
  return turtle::add_statements(document_, triples);
}

Edits TurtleRewriter::declare_prefix(const rdf::Prefix& prefix) const {
  return turtle::declare_prefix(document_, prefix);
}

Edits TurtleRewriter::insert_comment_above(std::uint32_t offset, std::string_view comment) const {
  return turtle::insert_comment_above(document_, offset, comment);
}

Edits TurtleRewriter::change_predicate_after(Span object, std::string_view predicate) const {
  const Token comma = Lexer(document_.text().view(), end_of_annotations(document_, object)).next_in_grammar();
  if (comma.kind != TokenKind::comma) return {};
  return {{comma.span, std::string("; ").append(predicate)}};
}

}  // namespace shacld::syntax::turtle
