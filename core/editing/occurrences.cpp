#include "core/editing/occurrences.hpp"

#include <algorithm>
#include <map>

#include "core/editing/queries/query_occurrences.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

using syntax::PlacedBlock;
using syntax::Span;
using turtle::Token;
using turtle::TokenKind;

bool has_term(const syntax::SourceTriple& triple, const rdf::Term& term) {
  bool found = triple.subject == term || triple.predicate == term || triple.graph == term;
  rdf::for_each_part(triple.object,
                     [&](const rdf::Term& part) { found = found || part == term || part.datatype() == term; });
  return found;
}

/// Returns false only if the term is not written in the statement, which saves lexing it. The triples can tell, unless
/// something was written that gave no triple.
bool may_mention(const syntax::Block& statement, const rdf::Term& term) {
  return statement.triples.empty() || !statement.damaged.empty() || !statement.problems.empty() ||
         std::ranges::any_of(statement.triples, [&](const auto& triple) { return has_term(triple, term); });
}

bool spells(std::string_view spelling, const Token& token, const turtle::Names& names, const rdf::Term& term) {
  if (term.is_blank()) return token.kind == TokenKind::blank_label && spelling.substr(2) == syntax::written_label(term);
  if (token.kind == TokenKind::type_keyword) return term == rdf::type;
  return token.is_name() && token.flaw == turtle::Flaw::none && names.expand(spelling) == term.text();
}

void add_term_occurrences(const syntax::Text& text, const PlacedBlock& placed, const turtle::Names& names,
                          const rdf::Term& term, std::vector<Occurrence>& out) {
  if (!placed->directives.empty() || !may_mention(*placed.block, term)) return;
  bool defines = true;
  for (const Token& token : turtle::tokens_in(text.view(), placed.span())) {
    if (spells(text.view(token.span), token, names, term)) out.push_back({token.span, defines});
    if (!token.is_trivia()) defines = token.kind == TokenKind::tilde;
  }
}

void add_prefix_occurrences(const syntax::Text& text, const PlacedBlock& placed, const turtle::Names& names,
                            const rdf::Prefix& prefix, std::vector<Occurrence>& out) {
  if (names.expand(prefix.name + ':') != prefix.iri) return;
  for (const Token& token : turtle::tokens_in(text.view(), placed.span())) {
    if (token.kind == TokenKind::prefixed_name && turtle::prefix_of(text.view(token.span)) == prefix.name) {
      const auto size = static_cast<std::uint32_t>(prefix.name.size());
      out.push_back({{token.span.begin, token.span.begin + size}, !placed->directives.empty()});
    }
  }
}

rdf::Term labelled_node(const syntax::Block& statement, std::string_view label) {
  rdf::Term found;
  const auto consider = [&](const rdf::Term& term) {
    if (term && syntax::written_label(term) == label) found = term;
  };
  for (const syntax::SourceTriple& triple : statement.triples) {
    for (const rdf::Term* term : {&triple.subject, &triple.object, &triple.graph}) rdf::for_each_part(*term, consider);
  }
  return found;
}

std::optional<Mention> mention_in_tokens(const turtle::TurtleDocument& document, std::uint32_t byte) {
  const PlacedBlock& placed = document.block_at(byte);
  if (const syntax::Directive* directive = turtle::directive_of(placed)) {
    const Span name = directive->name_span.shifted(placed.offset);
    if (!directive->has_iri() || byte < name.begin || byte >= name.end) return std::nullopt;
    return Mention{rdf::Prefix{directive->name, directive->iri}, {name.begin, name.end - 1}};
  }
  const auto tokens = document.tokens({placed.offset, byte + 1});
  if (tokens.empty() || tokens.back().span.end <= byte || tokens.back().flaw != turtle::Flaw::none) return std::nullopt;
  const Token& token = tokens.back();
  const std::string_view spelling = document.text().view(token.span);
  rdf::Term term;
  if (token.kind == TokenKind::type_keyword) term = rdf::type;
  if (token.kind == TokenKind::blank_label) term = labelled_node(*placed.block, spelling.substr(2));
  if (const auto iri = token.is_name() ? document.names_at(byte).expand(spelling) : std::nullopt)
    term = rdf::Term::iri(*iri);
  return term ? std::optional(Mention{term, token.span}) : std::nullopt;
}

std::vector<Occurrence> occurrences_in_tokens(const turtle::TurtleDocument& document, const Symbol& symbol) {
  std::vector<Occurrence> found;
  turtle::Names names(document.options().base);
  for (const PlacedBlock& placed : document.blocks()) {
    if (const syntax::Directive* directive = turtle::directive_of(placed)) names.declare(*directive);
    if (const auto* term = std::get_if<rdf::Term>(&symbol)) {
      add_term_occurrences(document.text(), placed, names, *term, found);
    } else {
      add_prefix_occurrences(document.text(), placed, names, std::get<rdf::Prefix>(symbol), found);
    }
  }
  return found;
}

/// Calls `visit` with each IRI and labelled blank node that the triples of a block spell, and with its Occurrence.
/// Triples that share a subject or a predicate each report it.
template <class Visit>
void visit_names(const syntax::Document& document, const PlacedBlock& placed, const Visit& visit) {
  const auto visit_if_named = [&](const rdf::Term& term, Span span, bool defines) {
    if (!term.can_be_subject() || syntax::is_anonymous(term)) return;
    visit(term, Occurrence{document.head_of(span.shifted(placed.offset)), defines});
  };
  for (const syntax::SourceTriple& triple : placed->triples) {
    visit_if_named(triple.subject, triple.subject_span, true);
    if (!triple.implied()) visit_if_named(triple.predicate, triple.predicate_span, false);
    if (!triple.implied() || triple.predicate == rdf::first) visit_if_named(triple.object, triple.object_span, false);
    if (!triple.object.is_literal()) continue;
    const Span literal = triple.object_span.shifted(placed.offset);
    if (const Span datatype = document.datatype_of(literal); datatype != literal)
      visit(triple.object.datatype(), Occurrence{datatype});
  }
}

std::optional<Mention> mention_in_triples(const syntax::Document& document, std::uint32_t byte) {
  std::optional<Mention> innermost;
  visit_names(document, document.block_at(byte), [&](const rdf::Term& term, const Occurrence& found) {
    if (found.span.contains({byte, byte + 1}) && (!innermost || innermost->span.contains(found.span)))
      innermost = Mention{term, found.span};
  });
  return innermost;
}

std::vector<Occurrence> occurrences_in_triples(const syntax::Document& document, const rdf::Term& wanted) {
  std::map<Span, bool> defines;
  for (const PlacedBlock& placed : document.blocks()) {
    visit_names(document, placed, [&](const rdf::Term& term, const Occurrence& found) {
      if (term == wanted) defines[found.span] |= found.defines;
    });
  }
  std::vector<Occurrence> found;
  found.reserve(defines.size());
  for (const auto& [span, is_definition] : defines) found.push_back({span, is_definition});
  return found;
}

std::vector<Occurrence> all_occurrences(QueryResolver& resolver, syntax::FileId file, const Symbol& symbol) {
  std::vector<Occurrence> found;
  std::ranges::merge(occurrences(*resolver.files()[index_of(file)], symbol),
                     occurrences_in_strings(resolver, file, symbol), std::back_inserter(found), {}, &Occurrence::span,
                     &Occurrence::span);
  return found;
}

std::vector<syntax::Location> locations_of(Files files, const Symbol& symbol, bool definitions, bool uses) {
  const auto* term = std::get_if<rdf::Term>(&symbol);
  QueryResolver resolver(files);
  // A query defines nothing but its variables.
  const bool with_queries = uses || std::holds_alternative<QueryVariable>(symbol);
  std::vector<syntax::Location> locations;
  for (std::uint32_t file = 0; file < (term != nullptr && term->is_blank() ? 1 : files.size()); ++file) {
    for (const Occurrence& found :
         with_queries ? all_occurrences(resolver, syntax::FileId{file}, symbol) : occurrences(*files[file], symbol)) {
      if (found.defines ? definitions : uses) locations.push_back({syntax::FileId{file}, found.span});
    }
  }
  return locations;
}

}  // namespace

std::optional<Mention> mention_at(Files files, std::uint32_t offset) {
  const syntax::Document& document = *files.front();
  QueryResolver resolver(files);
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(document);
  const auto mention_of = [&](std::uint32_t byte) {
    if (auto in_string = mention_in_string(resolver, byte)) return in_string;
    return as_turtle != nullptr ? mention_in_tokens(*as_turtle, byte) : mention_in_triples(document, byte);
  };
  auto mention = mention_of(offset);
  return mention || offset == 0 ? mention : mention_of(offset - 1);
}

std::vector<Occurrence> occurrences(const syntax::Document& document, const Symbol& symbol) {
  if (std::holds_alternative<QueryVariable>(symbol)) return {};
  if (const auto* as_turtle = turtle::as_turtle(document)) return occurrences_in_tokens(*as_turtle, symbol);
  const auto* term = std::get_if<rdf::Term>(&symbol);
  return term != nullptr ? occurrences_in_triples(document, *term) : std::vector<Occurrence>();
}

std::vector<Occurrence> highlights(Files files, const Symbol& symbol) {
  QueryResolver resolver(files);
  return all_occurrences(resolver, syntax::FileId{}, symbol);
}

std::vector<syntax::Location> definitions(Files files, const Symbol& symbol) {
  if (const auto* variable = std::get_if<QueryVariable>(&symbol)) {
    QueryResolver resolver(files);
    if (const auto parameter = parameter_of(resolver, *variable)) return {parameter->second};
  }
  const auto* term = std::get_if<rdf::Term>(&symbol);
  std::vector<syntax::Location> found = locations_of(term != nullptr ? files : files.first(1), symbol, true, false);
  for (std::uint32_t file = 0; term != nullptr && found.empty() && file < files.size(); ++file) {
    if (files[file]->options().base == term->text()) found.push_back({syntax::FileId{file}, {}});
  }
  return found;
}

std::optional<Span> prefix_declaration(const syntax::Document& document, Span name) {
  if (const std::optional<EmbeddedQuery> query = query_at(document, name.begin)) {
    for (const OwnPrefix& own : own_prefixes(*query)) {
      if (document.text().view(name).starts_with(own.prefix.name + ':')) return query->span_of(own.name);
    }
  }
  std::optional<Span> declaration;
  for (const syntax::Directive& directive : document.directives()) {
    if (directive.kind == syntax::Directive::Kind::prefix && directive.span.end <= name.begin &&
        document.text().view(name).starts_with(directive.name + ':')) {
      declaration = directive.name_span;
    }
  }
  return declaration;
}

std::vector<syntax::Location> references(Files files, const Symbol& symbol, bool with_definitions) {
  return locations_of(files, symbol, with_definitions, true);
}

}  // namespace shacld::editing
