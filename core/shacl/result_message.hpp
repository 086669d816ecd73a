#pragma once

#include <string>

#include "core/rdf/prefixes.hpp"
#include "core/shacl/validate.hpp"

namespace shacld::shacl {

/// Returns a term of the data as a message names it: without the labels of blank nodes, and with long texts cut short.
std::string term_text(const rdf::Term& term, const rdf::Prefixes& prefixes);

/// Says what is wrong in plain words, such as "ex:age has the value 12, which is not at least 18". The message names
/// neither the focus node nor the shape's own sh:message, which the caller may add.
std::string result_message(const Shapes& shapes, const ValidationResult& result, const rdf::Prefixes& prefixes);

}  // namespace shacld::shacl
