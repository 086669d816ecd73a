#include "core/editing/colouring.hpp"

#include <algorithm>

#include "core/editing/queries/query_resolver.hpp"
#include "core/rdf/datatype.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

/// Returns nothing for a name, whose colour depends on its term, and for a mistake.
std::optional<Colour> colour_in_query(const sparql::Token& token) {
  using enum sparql::Token::Kind;
  if (token.kind == variable) return Colour::variable;
  if (token.kind == blank_label) return Colour::resource;
  if (token.kind == string) return Colour::string;
  if (token.kind == comment) return Colour::comment;
  if (token.kind == language) return Colour::keyword;
  if (token.kind == symbol) return Colour::symbol;
  if (token.kind == integer || token.kind == decimal || token.kind == double_number) return Colour::number;
  if (token.kind != word) return std::nullopt;
  if (sparql::find_builtin(token.text) != nullptr) return Colour::function;
  const bool is_keyword = token.text == "a" || token.is("true") || token.is("false") ||
                          std::ranges::any_of(sparql::keywords(), [&](auto keyword) { return token.is(keyword); });
  return is_keyword ? std::optional(Colour::keyword) : std::nullopt;
}

class Colourer {
 public:
  /// `document` is the only one of `files`.
  Colourer(const turtle::TurtleDocument& document, Files files, std::uint32_t from)
      : text_(document.text()), terms_(project_terms(files)), names_(document.names_at(from)), resolver_(files) {}

  void add(const syntax::PlacedBlock& placed) {
    using enum turtle::TokenKind;
    const syntax::Directive* directive = turtle::directive_of(placed);
    if (directive != nullptr) {
      names_.declare(*directive);
      decltype(by_spelling_)().swap(by_spelling_);  // clear() would pass over all buckets each time
    }
    const std::vector<EmbeddedQuery> queries = queries_in(*resolver_.files().front(), placed);
    auto query = queries.begin();
    turtle::TokenKind previous = end;
    for (const turtle::Token& token : turtle::tokens_in(text_.view(), placed.extent())) {
      if (token.is_name() || token.kind == blank_label) {
        ColouredSpan name = previous == carets ? ColouredSpan{.colour = Colour::datatype} : ColouredSpan{};
        if (token.is_name() && directive == nullptr) name = classify_name(token, name);
        name.defines = directive != nullptr || previous == tilde || token.span.begin == placed.span().begin;
        const std::size_t prefix = token.kind == prefixed_name ? text_.view(token.span).find(':') + 1 : 0;
        add_name(token.span, token.span.begin + static_cast<std::uint32_t>(prefix), name);
      } else if (query != queries.end() && query->literal.begin == token.span.begin) {
        add_query(*query++, token.span);
      } else if (token.is(string, comment)) {
        add_lines(token.span, token.kind == string ? Colour::string : Colour::comment);
      } else if (token.is(integer, decimal, double_number)) {
        spans_.push_back({token.span, Colour::number});
      } else if (token.starts_directive() || token.is(boolean, type_keyword, graph_keyword, language_tag)) {
        spans_.push_back({token.span, Colour::keyword});
      } else if (token.opens_triple() || token.closes_triple() || token.starts_annotation() ||
                 token.kind == close_annotation) {
        spans_.push_back({token.span, Colour::symbol});
      }
      if (!token.is_trivia()) previous = token.kind;
    }
  }

  std::vector<ColouredSpan> finish() && { return std::move(spans_); }

 private:
  ColouredSpan classify_name(const turtle::Token& token, const ColouredSpan& otherwise) {
    const std::string_view spelling = text_.view(token.span);
    const auto [entry, added] = by_spelling_.try_emplace(spelling);
    if (const auto iri = added ? names_.expand(spelling) : std::nullopt)
      entry->second = classify_term(rdf::Term::iri(*iri));
    return entry->second.colour == Colour::resource ? otherwise : entry->second;
  }

  [[nodiscard]] ColouredSpan classify_term(const rdf::Term& term) const {
    if (rdf::xsd_type(term) != nullptr) return {.colour = Colour::datatype, .standard = true};
    if (const shacl::VocabularyTerm* known = shacl::find_term(sh::local_name(term))) {
      const bool is_type = known->role == shacl::VocabularyTerm::Role::type;
      return {.colour = known->is_predicate() ? Colour::property
                        : is_type             ? Colour::type
                                              : Colour::constant,
              .standard = true};
    }
    switch (roles_of(terms_, term).main()) {
      case TermRole::type: return {.colour = Colour::type};
      case TermRole::node_shape:
      case TermRole::property_shape: return {.colour = Colour::shape};
      case TermRole::datatype: return {.colour = Colour::datatype};
      case TermRole::property: return {.colour = Colour::property};
      default: return {};
    }
  }

  /// `local` is where the part after the prefix begins.
  void add_name(syntax::Span span, std::uint32_t local, ColouredSpan name) {
    name.span = {local, span.end};
    const bool alone = local == span.end;
    if (local > span.begin) spans_.push_back({{span.begin, local}, Colour::prefix, alone && name.defines});
    if (!alone) spans_.push_back(name);
  }

  void add_query(const EmbeddedQuery& query, syntax::Span string) {
    const std::vector<sparql::Name> names = resolver_.parse(syntax::FileId{}, query).names;
    auto name = names.begin();
    add_lines({string.begin, query.text.content().begin}, Colour::string);
    for (const sparql::Token& token : query.tokens) {
      const syntax::Span span = query.span_of(token.range);
      const bool is_prefixed = token.kind == sparql::Token::Kind::prefixed_name;
      if (is_prefixed || token.kind == sparql::Token::Kind::iri) {
        const auto colon =
            is_prefixed ? static_cast<std::uint32_t>(query.text.value().find(':', token.range.begin)) : 0;
        const bool is_use = name != names.end() && name->range == token.range;
        add_name(span, is_prefixed ? query.span_of({colon, colon + 1}).end : span.begin,
                 is_use ? classify_term(name++->iri) : ColouredSpan{.defines = true});
      } else if (const std::optional<Colour> colour = colour_in_query(token)) {
        add_lines(span, *colour);
        spans_.back().standard = colour == Colour::function;
      }
    }
    add_lines({query.text.content().end, string.end}, Colour::string);
  }

  void add_lines(syntax::Span span, Colour colour) {
    for (std::uint32_t line = text_.line_of(span.begin); text_.line(line).begin < span.end; ++line) {
      const syntax::Span part{std::max(span.begin, text_.line(line).begin), std::min(span.end, text_.line(line).end)};
      if (part.begin < part.end) spans_.push_back({part, colour});
    }
  }

  const syntax::Text& text_;
  ProjectTerms terms_;
  turtle::Names names_;
  QueryResolver resolver_;
  std::unordered_map<std::string_view, ColouredSpan> by_spelling_;
  std::vector<ColouredSpan> spans_;
};

}  // namespace

std::vector<ColouredSpan> colours(const syntax::DocumentPtr& document, syntax::Span range) {
  const turtle::TurtleDocument* source = turtle::as_turtle(*document);
  if (source == nullptr) return {};
  const syntax::PlacedBlock& first = document->block_at(range.begin);
  Colourer colourer(*source, {&document, 1}, first.offset);
  for (const syntax::PlacedBlock& placed : std::span(&first, &document->block_at(std::max(range.begin, range.end)) + 1))
    colourer.add(placed);
  return std::move(colourer).finish();
}

}  // namespace shacld::editing
