#pragma once

#include <string>
#include <vector>

#include "core/rdf/prefixes.hpp"
#include "core/shacl/validate.hpp"

namespace shacld::shacl {

/// The W3C validation report.
std::vector<rdf::Triple> report_graph(const Shapes& shapes, const Validation& validation);

/// What is wrong, in plain words that do not repeat the focus node: "ex:age has the value 12, which is not at least
/// 18". It does not use the shape's own sh:message.
std::string describe(const Shapes& shapes, const ValidationResult& result, const rdf::Prefixes& prefixes);

/// The path in SPARQL's notation, such as `ex:parent+/^ex:member`.
std::string path_text(const Path& path, const rdf::Prefixes& prefixes);

}  // namespace shacld::shacl
