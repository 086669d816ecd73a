#include "core/syntax/turtle/line_syntax.hpp"

#include "core/rdf/iri.hpp"

namespace shacld::syntax::turtle {
namespace {

std::string line_syntax_name(rdf::Dialect dialect) { return dialect == rdf::Dialect::nquads ? "N-Quads" : "N-Triples"; }

bool is_relative(std::string_view iri) {
  const std::string_view inside = iri.substr(1);
  return !rdf::has_scheme(inside) && !rdf::has_scheme(unescape(inside));
}

/// Returns an empty string if the token is not a feature of Turtle alone.
std::string_view turtle_feature(const Token& token, std::string_view spelling) {
  using enum TokenKind;
  switch (token.kind) {
    case iri: return token.flaw == Flaw::none && is_relative(spelling) ? "relative IRIs" : "";
    case prefixed_name: return "prefixed names";
    case string:
      if (spelling.starts_with('\'')) return "strings in single quotes";
      return spelling.starts_with(R"(""")") ? "strings in triple quotes" : "";
    case integer:
    case decimal:
    case double_number: return "numbers without quotes";
    case boolean: return "booleans without quotes";
    case type_keyword: return "'a' for rdf:type";
    case prefix_keyword: return "prefixes";
    case base_keyword: return "base IRI";
    case version_keyword: return spelling == "VERSION" ? "" : "spelling of VERSION but that one";
    case semicolon: return "';' to repeat a subject";
    case comma: return "',' to repeat a predicate";
    case open_bracket: return "blank nodes in brackets";
    case open_parenthesis: return "lists in parentheses";
    case open_annotation: return "annotations";
    case tilde: return "reifiers after '~'";
    case open_reified: return "reified triples, only triple terms in '<<(' and ')>>'";
    default: return "";
  }
}

}  // namespace

std::string explain_lack(std::string_view feature, rdf::Dialect dialect) {
  return line_syntax_name(dialect) + " has no " + std::string(feature) +
         (dialect == rdf::Dialect::nquads ? ". If this is Turtle or TriG, rename the file to .ttl or .trig"
                                          : ". If this is Turtle, rename the file to .ttl");
}

std::optional<std::string> explain_lack(std::string_view text, const Token& token, rdf::Dialect dialect) {
  if (token.is(TokenKind::open_brace, TokenKind::graph_keyword))
    return line_syntax_name(dialect) + " has no graphs in braces. If this is TriG, rename the file to .trig";
  const std::string_view feature =
      turtle_feature(token, text.substr(token.span.begin, token.span.end - token.span.begin));
  return feature.empty() ? std::nullopt : std::optional(explain_lack(feature, dialect));
}

}  // namespace shacld::syntax::turtle
