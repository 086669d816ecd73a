#include "core/syntax/turtle/term_maker.hpp"

#include <cassert>

#include "core/rdf/vocabulary.hpp"

namespace shacld::syntax::turtle {

TermMaker::TermMaker(std::string_view text, const ParseOptions& options, std::uint64_t anonymous_count)
    : text_(text), names_(options.base), blank_nodes_(options.base, options.scope, anonymous_count) {}

void TermMaker::declare(const Directive& directive) {
  names_.declare(directive);
  spellings_.clear();
  terms_.clear();
}

rdf::Term& TermMaker::term_spelled(std::string_view spelling) {
  const DigestIndex::Entry entry = spellings_.insert(Digest::of(spelling));
  return entry.fresh ? terms_.emplace_back() : terms_[entry.number];
}

rdf::Term TermMaker::simple(const Token& token) {
  const std::string_view spelling = text_.substr(token.span.begin, token.span.end - token.span.begin);
  rdf::Term& term = term_spelled(spelling);
  if (!term) term = make_simple(token.kind, spelling);
  return term;
}

rdf::Term TermMaker::make_simple(TokenKind kind, std::string_view spelling) const {
  switch (kind) {
    case TokenKind::type_keyword: return rdf::type;
    case TokenKind::blank_label: return blank_nodes_.labelled(spelling.substr(2));
    case TokenKind::integer: return rdf::Term::literal(spelling, xsd::integer);
    case TokenKind::decimal: return rdf::Term::literal(spelling, xsd::decimal);
    case TokenKind::double_number: return rdf::Term::literal(spelling, xsd::double_type);
    case TokenKind::boolean: return rdf::Term::literal(spelling, xsd::boolean);
    default: {
      const auto iri = names_.expand(spelling);
      return iri ? rdf::Term::iri(*iri) : rdf::Term();
    }
  }
}

rdf::Term TermMaker::string(const Token& token, std::uint32_t end, const rdf::Term& datatype,
                            std::string_view language) {
  assert(token.kind == TokenKind::string && token.flaw == Flaw::none && "The string has both of its quotes.");
  rdf::Term& term = term_spelled(text_.substr(token.span.begin, end - token.span.begin));
  if (term) return term;
  std::string_view content = text_.substr(token.span.begin, token.span.end - token.span.begin);
  const std::size_t quotes = content.size() > 2 && content[1] == content[0] ? 3 : 1;
  content = content.substr(quotes, content.size() - 2 * quotes);
  std::string resolved;
  if (content.find('\\') != std::string_view::npos) content = resolved = unescape(content);
  if (language.empty()) return term = rdf::Term::literal(content, datatype);
  const std::size_t dashes = language.find("--");
  const std::string_view direction = dashes == std::string_view::npos ? "" : language.substr(dashes + 2);
  return term = rdf::Term::tagged(content, language.substr(0, dashes), rdf::direction_named(direction));
}

}  // namespace shacld::syntax::turtle
