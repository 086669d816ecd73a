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

/// Returns the text after declarations of the six prefixes, one on each line.
std::string with_prefixes(std::string_view turtle);

/// Reads the shapes in the text. Syntax errors and ill-formed shapes are allowed, and give opaque constraints.
std::shared_ptr<const shacl::Shapes> shapes(std::string_view turtle, shacl::Version version = {});

/// Returns the triples of the text. Throws if it has a syntax error.
std::vector<rdf::Triple> triples(std::string_view turtle);

/// Parses one IRI or literal as Turtle writes it, such as `:age`, `18` or `"a"@en`.
rdf::Term term(std::string_view turtle);

/// Returns the shape with a name such as `:S`. Throws if there is none.
shacl::ShapeId shape(const shacl::Shapes& shapes, std::string_view name);

}  // namespace shacld::test
