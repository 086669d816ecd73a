#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/editing/project_terms.hpp"

// Finds where a name is written, for navigation and renaming. Turtle is searched by its tokens, which also finds
// prefixes, datatypes and names in half-typed statements. Any other syntax is searched by the spans of its triples.

namespace shacld::editing {

/// A variable of a query in the first file.
struct QueryVariable {
  std::string name;
  /// The query or the message that it was found in, with the node that has it. That is null after a syntax error.
  rdf::Term node;
  syntax::Span literal;
};

/// An IRI or a labelled blank node, however it is spelled; a prefix together with its namespace; or a variable.
using Symbol = std::variant<rdf::Term, rdf::Prefix, QueryVariable>;

struct Mention {
  Symbol symbol;
  syntax::Span span;  ///< of a prefix, without the colon; of a variable, without the `?` or `$`
};

/// Returns the name that `offset` of the first file is in or just after, inside a query too. A prefixed name gives its
/// term; only the name in a declaration gives a prefix.
std::optional<Mention> mention_at(Files files, std::uint32_t offset);

struct Occurrence {
  syntax::Span span;
  bool defines =
      false;  ///< as the subject of a statement or a reifier, in a prefix's declaration, or where a variable is bound
};

/// Returns the places where a symbol is written outside strings, in the order of the text.
std::vector<Occurrence> occurrences(const syntax::Document& document, const Symbol& symbol);
/// Returns the places in the first file, those in queries and messages included.
std::vector<Occurrence> highlights(Files files, const Symbol& symbol);

/// For a term, returns where it is a subject, or failing that the start of the file whose IRI it is. For a prefix,
/// returns where the first file declares it. For a variable, returns its parameter, or else where it is bound.
std::vector<syntax::Location> definitions(Files files, const Symbol& symbol);

/// Returns where the prefix of the prefixed name at `name` is last declared before it, or in its query.
std::optional<syntax::Span> prefix_declaration(const syntax::Document& document, syntax::Span name);

/// Returns the occurrences in all files and their queries, in order. A blank node is looked for in the first file only.
std::vector<syntax::Location> references(Files files, const Symbol& symbol, bool with_definitions);

}  // namespace shacld::editing
