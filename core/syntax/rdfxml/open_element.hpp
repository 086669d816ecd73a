#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/syntax/rdfxml/tag_reader.hpp"

// What the parser of RDF/XML remembers of an element until its end tag.

namespace shacld::syntax::rdfxml {

/// What may come inside an element.
enum class Content : std::uint8_t {
  descriptions,  ///< the nodes inside rdf:RDF
  properties,
  value,    ///< the text or the one node of a property
  nothing,  ///< the property has its value already
  members,  ///< the nodes of a collection
  triple,   ///< the node whose one triple is the value of this property, and is not asserted
  literal,  ///< any XML, which is the value of this property
  markup,   ///< any XML, inside such a value
  skipped,  ///< any XML, after a problem
};

struct OpenElement {
  Content content = Content::skipped;
  Span tag;
  WrittenTerm subject;    ///< of the properties inside
  WrittenTerm predicate;  ///< null unless the element is a property
  WrittenTerm datatype;
  WrittenTerm statement;  ///< the name that an rdf:ID gives to the triple of a property
  WrittenTerm reifier;    ///< the node that an rdf:annotation makes stand for that triple
  /// The index in the block of the triple that a property states, and of the rdf:rest that ends a collection so far.
  std::size_t triple = 0;
  std::size_t last_rest = 0;
  /// The triple whose object is described in place here, and so extends to the end of this element.
  std::optional<std::size_t> described;
  std::optional<std::size_t> commented;  ///< an index into `Landmarks::commented`
  std::uint32_t items = 0;               ///< how many rdf:li it has had
  bool has_stray_text = false;
};

/// Returns the content of an element, or the whole element if it has none.
inline Span content_span(const OpenElement& element, Span end_tag) {
  return element.tag.end < end_tag.begin ? Span{element.tag.end, end_tag.begin} : Span{element.tag.begin, end_tag.end};
}

}  // namespace shacld::syntax::rdfxml
