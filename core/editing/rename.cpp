#include "core/editing/rename.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include "core/editing/queries/embedded_query.hpp"
#include "core/editing/queries/query_rename.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

/// Returns whether a term belongs to a W3C vocabulary. A misspelling in the SHACL namespace does not count, since
/// renaming is a way to mend all its uses.
bool is_standard_term(const rdf::Term& term) {
  const std::string_view iri = term.text();
  return shacl::find_term(sh::local_name(term)) != nullptr || iri.starts_with(rdf::namespace_iri) ||
         iri.starts_with(rdfs::namespace_iri) || iri.starts_with(xsd::namespace_iri) ||
         iri.starts_with(owl::namespace_iri);
}

bool is_one_token(std::string_view text, turtle::TokenKind kind) {
  const auto tokens = turtle::tokens_in(text, {0, 1});
  return !tokens.empty() && tokens[0].kind == kind && tokens[0].flaw == turtle::Flaw::none &&
         tokens[0].span.end == text.size();
}

bool is_described(Files files, const rdf::Term& term) {
  return std::ranges::any_of(files, [&](const syntax::DocumentPtr& document) {
    return std::ranges::any_of(occurrences(*document, term), &Occurrence::defines);
  });
}

template <class Predicate>
bool has_token(const syntax::Document& document, turtle::TokenKind kind, const Predicate& wanted) {
  const syntax::Text& text = document.text();
  return std::ranges::any_of(turtle::tokens_in(text.view(), {0, text.size()}), [&](const turtle::Token& token) {
    return token.kind == kind && wanted(text.view(token.span));
  });
}

std::vector<syntax::TextEdit> replace_all(const std::vector<syntax::Location>& locations, const std::string& text) {
  std::vector<syntax::TextEdit> edits;
  edits.reserve(locations.size());
  for (const syntax::Location& location : locations) edits.push_back({location, text});
  return edits;
}

std::string file_name_of(const syntax::Document& document) {
  return std::string(rdf::local_name(document.options().base));
}

/// Returns whether a document that has no tokens uses an IRI, or may use it in a part that could not be read.
bool may_use(const syntax::Document& document, const rdf::Term& iri) {
  const auto has_name = [&](std::string_view text) {
    return text.find(rdf::local_name(iri.text())) != std::string_view::npos;
  };
  for (const syntax::PlacedBlock& placed : document.blocks()) {
    if (!placed->problems.empty() && has_name(document.text().view(placed.extent()))) return true;
    for (const syntax::SourceTriple& triple : placed->triples) {
      bool is_used = triple.subject == iri || triple.predicate == iri || triple.graph == iri;
      rdf::for_each_part(triple.object,
                         [&](const rdf::Term& part) { is_used |= part == iri || part.datatype() == iri; });
      if (is_used) return true;
      const bool is_query = triple.object.is_literal() && takes_query(triple.predicate);
      if (is_query && has_name(triple.object.text()) && !document.text_of(triple.object_span.shifted(placed.offset)))
        return true;
    }
  }
  return false;
}

/// Adds edits to those inside queries, unless these were refused.
Renamed joined(Renamed in_queries, const std::vector<syntax::TextEdit>& others) {
  if (auto* edits = std::get_if<std::vector<syntax::TextEdit>>(&in_queries)) {
    edits->insert(edits->end(), others.begin(), others.end());
    std::ranges::sort(*edits, {}, &syntax::TextEdit::location);
  }
  return in_queries;
}

Renamed rename_prefix(Files files, const rdf::Prefix& prefix, std::string name) {
  if (name.ends_with(':')) name.pop_back();
  if (!rdf::is_prefix_name(name)) return RenameRefusal{"'" + name + "' cannot be the name of a prefix"};
  if (name == prefix.name) return {};
  std::vector<syntax::TextEdit> edits;
  for (std::uint32_t file = 0; file < files.size(); ++file) {
    const syntax::Document& document = *files[file];
    const std::vector<Occurrence> found = occurrences(document, prefix);
    for (const Occurrence& occurrence : found) edits.push_back({{syntax::FileId{file}, occurrence.span}, name});
    if (!found.empty() && has_token(document, turtle::TokenKind::prefixed_name,
                                    [&](auto written) { return turtle::prefix_of(written) == name; })) {
      return RenameRefusal{"The prefix " + name + ": is already in use in " + file_name_of(document)};
    }
  }
  QueryResolver resolver(files);
  return joined(rename_prefix_in_queries(resolver, prefix, name), edits);
}

Renamed rename_label(Files files, const rdf::Term& node, const std::string& name) {
  const std::string label = name.starts_with("_:") ? name : "_:" + name;
  if (!is_one_token(label, turtle::TokenKind::blank_label))
    return RenameRefusal{"'" + name + "' cannot be the label of a blank node"};
  if (label.substr(2) == syntax::written_label(node)) return {};
  if (has_token(*files.front(), turtle::TokenKind::blank_label, [&](auto written) { return written == label; })) {
    return RenameRefusal{"The label " + label + " is already in use"};
  }
  return replace_all(references(files, node, true), label);
}

/// Returns the IRI that the user means by the new name. A bare local name stays in the namespace of the old name.
std::optional<std::string> iri_named(const std::string& name, std::string_view old_spelling, std::string_view old_iri,
                                     const turtle::Names& names) {
  if (is_one_token(name, turtle::TokenKind::iri) || is_one_token(name, turtle::TokenKind::prefixed_name))
    return names.expand(name);
  if (name.empty() || !rdf::is_local_name(name)) return std::nullopt;
  if (!old_spelling.starts_with('<')) return names.expand(std::string(turtle::prefix_of(old_spelling)) + ':' + name);
  return std::string(old_iri.substr(0, old_iri.size() - rdf::local_name(old_iri).size())) + name;
}

/// Writes `term` with as much of the old spelling as still fits: its prefix, or its relative path.
std::string respell(std::string_view spelling, const rdf::Term& term, const turtle::Names& names) {
  const bool bracketed = spelling.starts_with('<');
  const std::size_t stem = bracketed ? spelling.find_last_of("<#/:") : spelling.find(':');
  const std::string_view local = rdf::local_name(term.text());
  std::string alike = std::string(spelling.substr(0, stem + 1)).append(local).append(bracketed ? ">" : "");
  const auto kind = bracketed ? turtle::TokenKind::iri : turtle::TokenKind::prefixed_name;
  if (is_one_token(alike, kind) && names.expand(alike) == term.text()) return alike;
  return rdf::abbreviate(term, bracketed ? rdf::Prefixes() : names.prefixes());
}

Renamed rename_term(Files files, const Mention& mention, const std::string& name) {
  const auto& old_term = std::get<rdf::Term>(mention.symbol);
  const turtle::TurtleDocument* here = turtle::as_turtle(*files.front());
  assert(here != nullptr && "prepare_rename has refused any other syntax.");
  QueryResolver resolver(files);
  turtle::Names names_here = here->names_at(mention.span.begin);
  std::string old_spelling(here->text().view(mention.span));
  if (const std::optional<EmbeddedQuery> query = query_at(*here, mention.span.begin)) {
    const auto declare = [&](const rdf::Prefix& prefix) {
      names_here.declare({.name = prefix.name, .iri = prefix.iri, .iri_span = query->literal});
    };
    // Inside a query its own prefixes come first. The old name has a prefix even if only another file declares it.
    for (const rdf::Prefix& prefix : resolver.declared_prefixes({}, *query)) declare(prefix);
    const sparql::Token& token = *query->token_at(mention.span.begin);
    old_spelling = token.kind == sparql::Token::Kind::iri ? '<' + token.text + '>' : token.text;
    const std::string_view old_iri = old_term.text();
    if (token.kind == sparql::Token::Kind::prefixed_name)
      declare(
          {std::string(token.prefix()), std::string(old_iri.substr(0, old_iri.size() - token.local_name().size()))});
  }
  const auto iri = iri_named(name, old_spelling, old_term.text(), names_here);
  if (!iri) return RenameRefusal{"'" + name + "' is not a local name, an <IRI> or a name with a declared prefix"};
  const rdf::Term new_term = rdf::Term::iri(*iri);
  if (new_term == old_term) return {};
  if (is_described(files, old_term) && is_described(files, new_term)) {
    return RenameRefusal{name + " is already defined, and renaming would merge the two"};
  }
  std::vector<syntax::TextEdit> edits;
  for (std::uint32_t file = 0; file < files.size(); ++file) {
    const syntax::Document& document = *files[file];
    if (turtle::as_turtle(document) == nullptr) {
      if (!may_use(document, old_term)) continue;
      return RenameRefusal{"The term also occurs in " + file_name_of(document) + ", which is not Turtle"};
    }
    turtle::Names names(document.options().base);
    auto directive = document.directives().begin();
    std::map<std::string_view, std::string> respelled;  // under the directives so far
    for (const Occurrence& found : occurrences(document, old_term)) {
      for (; directive != document.directives().end() && directive->span.end <= found.span.begin; respelled.clear())
        names.declare(*directive++);
      const auto [entry, is_new] = respelled.try_emplace(document.text().view(found.span));
      if (is_new) entry->second = respell(entry->first, new_term, names);
      edits.push_back({{syntax::FileId{file}, found.span}, entry->second});
    }
  }
  return joined(rename_term_in_queries(resolver, old_term, new_term), edits);
}

}  // namespace

std::variant<Mention, RenameRefusal> prepare_rename(Files files, std::uint32_t offset) {
  const syntax::Document& document = *files.front();
  if (turtle::as_turtle(document) == nullptr) return RenameRefusal{"Only names in Turtle can be renamed"};
  auto mention = mention_at(files, offset);
  if (!mention)
    return RenameRefusal{"Only a term, a blank node label, a variable or the prefix in a declaration can be renamed"};
  if (const auto* term = std::get_if<rdf::Term>(&mention->symbol); term != nullptr && is_standard_term(*term)) {
    return RenameRefusal{std::string(document.text().view(mention->span)) + " belongs to a W3C vocabulary"};
  }
  if (const auto* variable = std::get_if<QueryVariable>(&mention->symbol)) {
    QueryResolver resolver(files);
    if (auto refusal = refusal_to_rename(resolver, *variable)) return std::move(*refusal);
  }
  return std::move(*mention);
}

Renamed rename(Files files, std::uint32_t offset, std::string_view new_name) {
  auto prepared = prepare_rename(files, offset);
  if (auto* refusal = std::get_if<RenameRefusal>(&prepared)) return std::move(*refusal);
  const Mention& mention = std::get<Mention>(prepared);
  const std::string name(new_name);
  if (const auto* prefix = std::get_if<rdf::Prefix>(&mention.symbol)) return rename_prefix(files, *prefix, name);
  if (const auto* variable = std::get_if<QueryVariable>(&mention.symbol)) {
    QueryResolver resolver(files);
    return rename_variable(resolver, *variable, name);
  }
  const auto& term = std::get<rdf::Term>(mention.symbol);
  return term.is_blank() ? rename_label(files, term, name) : rename_term(files, mention, name);
}

}  // namespace shacld::editing
