#pragma once

#include <string>
#include <string_view>

namespace shacld::rdf {

bool has_scheme(std::string_view iri);

/// Resolves a relative reference as RFC 3986 does. An absolute one, or any against an empty base, stays as it is.
std::string resolve_iri(std::string_view reference, std::string_view base);

/// What follows the last `#`, `/` or `:`.
std::string_view local_name(std::string_view iri);

}  // namespace shacld::rdf
