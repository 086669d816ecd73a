#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/document.hpp"

// Finds the ontologies that a file declares, which is how an owl:imports is matched with a local file.

namespace shacld::server {

class ContextFiles;

/// Returns the IRI without a final `#` or `/`, because authors name an ontology both with and without that character.
std::string ontology_key(std::string_view iri);
/// Returns the keys of the ontology IRIs and version IRIs that the document declares, under which it may be imported.
std::vector<std::string> ontology_iris(const syntax::Document& document);
/// Returns the keys of the ontologies that the file declares. It parses Turtle only as far as the last word that could
/// declare one, which is usually in the first lines. Throws InputError if the file cannot be read.
std::vector<std::string> scan_for_ontologies(const std::string& path, ContextFiles& contexts);

}  // namespace shacld::server
