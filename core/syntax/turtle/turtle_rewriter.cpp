#include "core/syntax/turtle/turtle_rewriter.hpp"

#include <string>

#include "core/syntax/turtle/lexer.hpp"
#include "core/syntax/turtle/rewrite.hpp"
#include "core/syntax/turtle/strings.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::syntax::turtle {
namespace {

using Edits = Rewriter::Edits;

bool is_in_parentheses(const TripleSpans& triple) { return triple.predicate == triple.object; }

std::string spell_members(const Document& document, std::span<const rdf::Term> members, std::uint32_t offset) {
  const rdf::Prefixes prefixes = document.prefixes_at(offset);
  std::string text;
  for (const rdf::Term& member : members) text += (text.empty() ? "" : " ") + rdf::abbreviate(member, prefixes);
  return text;
}

}  // namespace

Edits TurtleRewriter::remove_triple(const TripleSpans& triple) const {
  return is_in_parentheses(triple) ? Edits() : turtle::remove_triple(document_, triple.object);
}

Edits TurtleRewriter::remove_member(const TripleSpans& first) const {
  return is_in_parentheses(first) ? turtle::remove_member(document_, first.object) : Edits();
}

Edits TurtleRewriter::replace_term(Span written, const rdf::Term& term) const {
  return {{written, document_.abbreviate(term, written.begin)}};
}

Edits TurtleRewriter::replace_with_full_iri(Span written, std::string_view iri) const {
  return {{written, std::string("<").append(iri).append(">")}};
}

Edits TurtleRewriter::replace_prefix(Span name, std::string_view from, std::string_view to) const {
  if (!document_.text().view(name).starts_with(std::string(from) + ':')) return {};
  return {{{name.begin, name.begin + static_cast<std::uint32_t>(from.size())}, std::string(to)}};
}

Edits TurtleRewriter::split_predicate(const TripleSpans& triple, const rdf::Term& first,
                                      const rdf::Term& second) const {
  const std::uint32_t at = triple.predicate.begin;
  const std::string object(document_.text().view(triple.object));
  return {
      {triple.predicate, document_.abbreviate(first, at) + ' ' + object + " ; " + document_.abbreviate(second, at)}};
}

Edits TurtleRewriter::wrap_in_list(Span object) const {
  return {{object, std::string("( ").append(document_.text().view(object)).append(" )")}};
}

Edits TurtleRewriter::wrap_in_node(Span object, const rdf::Term& predicate) const {
  const std::string value(document_.text().view(object));
  return {{object, "[ " + document_.abbreviate(predicate, object.begin) + ' ' + value + " ]"}};
}

Edits TurtleRewriter::extend_literal(Span literal, std::string_view before, std::string_view after) const {
  const std::string_view written = document_.text().view(literal);
  if (!written.starts_with('"') && !written.starts_with('\'')) return {};
  const std::uint32_t quotes = written.starts_with(std::string(3, written.front())) ? 3 : 1;
  const std::uint32_t begin = literal.begin + quotes;
  const std::uint32_t end = literal.begin + static_cast<std::uint32_t>(written.rfind(written.front())) + 1 - quotes;
  return {{{begin, begin}, std::string(before)}, {{end, end}, std::string(after)}};
}

Edits TurtleRewriter::edit_literal(Span literal, const Edits& changes) const {
  const Text& text = document_.text();
  const std::optional<LiteralText> inside = document_.text_of(literal);
  if (!inside) return {};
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
  const std::uint32_t at = triple.object.end;
  return {{{at, at}, ", " + document_.abbreviate(object, triple.object.begin)}};
}

Edits TurtleRewriter::add_node(const TripleSpans& triple,
                               std::span<const std::pair<rdf::Term, rdf::Term>> description) const {
  const rdf::Dialect dialect = document_.options().dialect;
  if (dialect == rdf::Dialect::ntriples || dialect == rdf::Dialect::nquads) return {};
  const Text& text = document_.text();
  const std::uint32_t at = triple.object.begin;
  std::string pairs;
  for (const auto& [predicate, object] : description)
    pairs +=
        (pairs.empty() ? "" : " ; ") + document_.abbreviate(predicate, at) + ' ' + document_.abbreviate(object, at);
  const std::string indentation(text.indentation_at(at));
  const bool starts_line = text.line(text.line_of(at)).begin + indentation.size() == at;
  const std::string gap = starts_line ? std::string(text.line_end()) + indentation : " ";
  return {{{triple.object.end, triple.object.end}, " ," + gap + "[ " + pairs + " ]"}};
}

Edits TurtleRewriter::add_members(Span list, std::span<const rdf::Term> members) const {
  return add_member(document_, list, spell_members(document_, members, list.begin));
}

Edits TurtleRewriter::add_list(Span subject, const rdf::Term& predicate, std::span<const rdf::Term> members) const {
  const std::string list = "( " + spell_members(document_, members, subject.begin) + " )";
  return add_pair(document_, subject, document_.abbreviate(predicate, subject.begin) + ' ' + list);
}

Edits TurtleRewriter::add_statements(std::span<const rdf::Triple> triples) const {
  const rdf::Dialect dialect = document_.options().dialect;
  if (dialect == rdf::Dialect::ntriples || dialect == rdf::Dialect::nquads) return {};
  return turtle::add_statements(document_, triples);
}

Edits TurtleRewriter::declare_prefix(const rdf::Prefix& prefix) const {
  return turtle::declare_prefix(document_, prefix);
}

Edits TurtleRewriter::insert_comment_above(std::uint32_t offset, std::string_view comment) const {
  return turtle::insert_comment_above(document_, offset, comment);
}

Edits TurtleRewriter::change_predicate_after(Span object, std::string_view predicate) const {
  const Token comma = Lexer(document_.text().view(), object.end).next_in_grammar();
  if (comma.kind != TokenKind::comma) return {};
  return {{comma.span, std::string("; ").append(predicate)}};
}

}  // namespace shacld::syntax::turtle
