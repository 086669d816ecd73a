#pragma once

#include <string>

namespace shacld::server {

/// Returns whether the file holds RDF. Its name decides, except that a `.json` or an `.xml` file is read as far as it
/// takes to tell. Such a file does not count if it cannot be opened.
bool is_rdf_file(const std::string& path);

}  // namespace shacld::server
