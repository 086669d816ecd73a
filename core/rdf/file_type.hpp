#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/rdf/dialect.hpp"

// Tells from the name and the text of a file whether it holds RDF, and in which syntax.

namespace shacld::rdf {

/// What the extension of a file, or an editor's name for its language, says about it.
struct FileType {
  /// Nothing if files of this type come in several syntaxes, as `.owl` files do.
  std::optional<Dialect> dialect;
  /// Most files of this type are not RDF, as with `.json` and `.xml`.
  bool is_generic = false;
};

/// Takes a path or an IRI, and ignores letter case. Returns nothing if RDF is not kept under its extension.
std::optional<FileType> file_type_of(std::string_view path);
/// Takes the `languageId` that an editor has for a text.
std::optional<FileType> file_type_of_language(std::string_view language);

/// Returns the syntax to read a text in. Where the type leaves that open, the start of the text decides.
Dialect dialect_of(const std::optional<FileType>& type, std::string_view text);
/// The same, with the type that the path has.
Dialect dialect_of(std::string_view path, std::string_view text);

/// Returns whether a text starts as OWL's functional or Manchester syntax does. Neither is RDF.
bool starts_like_owl_syntax(std::string_view text);
/// Returns whether a text starts as one of those two does, or as OWL/XML, which is not RDF either.
bool is_other_owl_syntax(std::string_view text);

/// Returns whether the root element of an XML text is rdf:RDF, with any prefix. Returns nothing if the text ends before
/// that element's name does.
std::optional<bool> has_rdf_root(std::string_view xml);

/// The key that marks JSON as JSON-LD, with its quotes.
inline constexpr std::string_view context_key = "\"@context\"";
/// Returns whether a JSON text has a `@context` in its outermost object, or in an object of its outermost array.
bool has_top_level_context(std::string_view json);

/// Returns false for a text of a generic type that shows neither of those signs.
bool holds_rdf(const FileType& type, std::string_view text);

}  // namespace shacld::rdf
