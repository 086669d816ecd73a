#pragma once

#include <cstdint>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/syntax/block.hpp"
#include "core/syntax/json_ld.hpp"

// A JSON-LD document in expanded form, which no longer depends on any context. It already has RDF terms in place of
// strings, and knows where they are written.

namespace shacld::syntax::jsonld {

struct Item;

/// A key of a node object, with its values.
struct Property {
  enum class Kind : std::uint8_t { forward, reverse, graph, included };

  Kind kind = Kind::forward;
  rdf::Term predicate;  ///< null if it is not a well-formed IRI, and for `@graph` and `@included`
  Span key;
  std::vector<Item> values;
};

/// A node object, a value object or a list object.
struct Item {
  enum class Kind : std::uint8_t { node, value, list };

  Kind kind = Kind::node;
  bool has_id = false;
  bool is_graph = false;    ///< the node has `@graph`, and no properties
  bool is_damaged = false;  ///< a mistake may have cost the node some of its triples
  Span whole;
  /// This is null for a list, for a node without `@id`, and for an IRI or a literal that is not well-formed.
  rdf::Term term;
  Span term_span;
  std::vector<Property> properties;  ///< a list has one, with its members
};

/// Where the `@value` and the `@type` of one object are written.
struct WrittenDatatype {
  Span literal;
  Span datatype;
};

/// All that expansion finds besides the items.
struct Findings {
  std::vector<Problem> problems;
  std::vector<Dropped> dropped;
  std::vector<WrittenDatatype> datatypes;
};

}  // namespace shacld::syntax::jsonld
