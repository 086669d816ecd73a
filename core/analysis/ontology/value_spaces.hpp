#pragma once

#include "core/rdf/term.hpp"

namespace shacld::analysis {

/// Returns whether two datatypes of XSD, RDF or OWL have no value in common. Types that are derived from one primitive
/// type share values, unless their bounds keep them apart. For any other term it returns false.
bool have_no_common_value(const rdf::Term& a, const rdf::Term& b);

}  // namespace shacld::analysis
