#pragma once

#include <utility>
#include <vector>

#include "core/syntax/document.hpp"

// Turns RDF/XML into triples with spans. A term spans what an author would look for:
//
//   an IRI or a labelled blank node    the name of its element or attribute, or the value of an attribute
//   a literal                          the content of its element, or the value of an attribute
//   a node without a name              its element, or from `rdf:parseType` to the end of the element
//   the rdf:type of `<ex:Person>`      the `<`

namespace shacld::syntax::rdfxml {

/// Places that the spans of the triples do not tell. Each list is in the order of the text.
struct Landmarks {
  /// The openings of the nodes that are described in place.
  std::vector<Span> heads;
  /// The start of each literal with an rdf:datatype, and the value of that attribute.
  std::vector<std::pair<std::uint32_t, Span>> datatypes;
  /// The elements that follow a comment. For rdf:RDF, this has only its start tag.
  std::vector<Span> commented;
};

struct ParsedRdfXml {
  std::vector<PlacedBlock> blocks;
  Landmarks landmarks;
  bool is_other_format = false;
};

ParsedRdfXml parse_rdfxml(const Text& text, const ParseOptions& options);

}  // namespace shacld::syntax::rdfxml
