#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/rdf/file_type.hpp"
#include "core/syntax/document.hpp"

// Parses the text of a file with the base IRI and the dialect that its path implies.

namespace shacld::server {

class ContextFiles;

/// Returns the base IRI of the document at `path`, which is absolute or the URI of a document that has no file. The IRI
/// escapes only what it must, so that it equals what a relative reference such as `<café.ttl>` resolves to.
std::string base_iri_of(const std::string& path);
/// Returns the type that the path's extension names, or else the type of `language`, which is what an editor calls it.
std::optional<rdf::FileType> type_of_document(const std::string& path, std::string_view language = {});
/// Parses the text in the syntax that its type names, or else that it starts like. Parses of one file with different
/// values of `scope` share no blank node.
syntax::DocumentPtr parse_document(const std::string& path, std::string text, ContextFiles& contexts,
                                   std::uint32_t scope = 0, std::string_view language = {});

}  // namespace shacld::server
