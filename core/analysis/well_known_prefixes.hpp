#pragma once

#include "core/rdf/prefixes.hpp"

namespace shacld::analysis {

/// The usual prefixes of widely used vocabularies. Of two for one namespace, the more usual comes first.
const rdf::Prefixes& well_known_prefixes();

}  // namespace shacld::analysis
