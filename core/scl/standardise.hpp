#pragma once

#include <string>

#include "core/rdf/prefixes.hpp"
#include "core/scl/translate.hpp"

namespace shacld::scl {

/// τ⁻ (Appendix B), as the Turtle of a standardised document (Definition 20), with the stated class hierarchy.
/// SCL does not know what an opaque constraint or a custom target says, so these are left out.
std::string standardised_shacl(const Sentence& sentence, rdf::Prefixes prefixes);

}  // namespace shacld::scl
