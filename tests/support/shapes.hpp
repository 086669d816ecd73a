#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/rdf/prefixes.hpp"
#include "core/shacl/shapes.hpp"

// Turtle in tests may use `:` (http://example.org/), `sh:`, `xsd:`, `rdf:`, `rdfs:` and `owl:` without declaring them.

namespace shacld::test {

rdf::Prefixes prefixes();

/// The text with the six prefixes declared before it, a line each.
std::string with_prefixes(std::string_view turtle);

/// Syntax errors and ill-formed shapes are allowed, and give opaque constraints.
std::shared_ptr<const shacl::Shapes> shapes(std::string_view turtle);

/// Throws if the text is not Turtle.
std::vector<rdf::Triple> triples(std::string_view turtle);

/// One IRI or literal as Turtle writes it: `:age`, `18`, `"a"@en`.
rdf::Term term(std::string_view turtle);

/// The shape with a name such as `:S`. Throws if there is none.
shacl::ShapeId shape(const shacl::Shapes& shapes, std::string_view name);

}  // namespace shacld::test
