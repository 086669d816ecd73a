#pragma once

#include <string_view>

namespace shacld::analysis {

/// Returns whether `wrong-namespace` reports a prefix that is declared with this IRI.
bool is_near_standard_namespace(std::string_view iri);

}  // namespace shacld::analysis
