#pragma once

#include <string>
#include <string_view>

// Operations on the text of IRIs.

namespace shacld::rdf {

bool has_scheme(std::string_view iri);
/// Tells whether the text has a scheme, and only characters that Turtle allows between angle brackets.
bool is_legal_iri(std::string_view iri);

/// Resolves a relative reference as RFC 3986 does. Returns the reference unchanged if it has a scheme or the base is
/// empty.
std::string resolve_iri(std::string_view reference, std::string_view base);

/// Returns what follows the last `#`, `/` or `:`, or the whole text if it has none of them.
std::string_view local_name(std::string_view iri);
/// Returns what precedes the `local_name`.
std::string_view namespace_of(std::string_view iri);

/// Returns a relative reference that leads from `base` to `iri`, such as `../core.ttl`. Both may also be absolute file
/// paths. They must be on one host, and have no query or fragment.
std::string relative_reference(std::string_view iri, std::string_view base);

}  // namespace shacld::rdf
