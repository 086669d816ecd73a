#pragma once

#include <string>
#include <vector>

#include "core/rdf/prefixes.hpp"

namespace shacld::rdf {

/// Returns Turtle for a person to read and to edit. Unlike `write_turtle`, it writes lists as `( … )`, and a blank node
/// that is used once as `[ … ]` in that place, so such nodes lose their labels. No triple may be given twice.
std::string write_nested_turtle(const std::vector<Triple>& triples, const Prefixes& prefixes);

}  // namespace shacld::rdf
