#include "server/project/parsing.hpp"

#include <algorithm>
#include <iterator>

#include "core/support/unicode.hpp"
#include "protocol/uri.hpp"
#include "server/project/context_files.hpp"
#include "server/project/project.hpp"

namespace shacld::server {

std::string base_iri_of(const std::string& path) {
  if (!path.starts_with('/')) return path;
  const bool is_utf8 = find_invalid_utf8(path) == std::string_view::npos;
  std::string kept = "!$&'()*+,;=:@";
  std::ranges::copy_if(path, std::back_inserter(kept), [&](unsigned char byte) { return is_utf8 && byte >= 0x80; });
  return "file://" + protocol::percent_encode(path, kept);
}

std::optional<rdf::FileType> type_of_document(const std::string& path, std::string_view language) {
  // Only the text of a project file is used, and Turtle's parser gives up on JSON at once.
  if (is_project_file(path)) return rdf::FileType{rdf::Dialect::turtle};
  const std::optional<rdf::FileType> type = rdf::file_type_of(path);
  return type ? type : rdf::file_type_of_language(language);
}

syntax::DocumentPtr parse_document(const std::string& path, std::string text, ContextFiles& contexts,
                                   std::uint32_t scope, std::string_view language) {
  const rdf::Dialect dialect = rdf::dialect_of(type_of_document(path, language), text);
  return syntax::Document::parse(
      std::move(text),
      {.base = base_iri_of(path), .dialect = dialect, .scope = scope, .contexts = contexts.loader_for(path)});
}

}  // namespace shacld::server
