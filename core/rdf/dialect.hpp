#pragma once

#include <cstdint>

namespace shacld::rdf {

/// The syntaxes of RDF that shacld reads. file_type.hpp tells which of them a file is in.
enum class Dialect : std::uint8_t { turtle, ntriples, trig, nquads, rdfxml, jsonld };

constexpr bool is_turtle_family(Dialect dialect) { return dialect != Dialect::rdfxml && dialect != Dialect::jsonld; }

}  // namespace shacld::rdf
