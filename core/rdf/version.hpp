#pragma once

#include <cstdint>

#include "core/rdf/term.hpp"

namespace shacld::rdf {

/// Which terms a graph may have. RDF 1.2 adds triple terms and strings with a text direction.
enum class Version : std::uint8_t { rdf_1_1, rdf_1_2 };

/// Returns the first version that has the term. A null term is in every version.
inline Version version_of(const Term& term) {
  return term && (term.is_triple() || term.direction() != TextDirection::none) ? Version::rdf_1_2 : Version::rdf_1_1;
}

}  // namespace shacld::rdf
