#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/rdf/prefixes.hpp"
#include "core/shacl/shapes.hpp"
#include "core/shacl/source_graph.hpp"
#include "core/shacl/source_query.hpp"

// Turns the triples of a shapes graph into Shapes, and checks them against the syntax rules of SHACL on the way. The
// steps are in the folder `reading`; reader_state.hpp lists them.
namespace shacld::shacl {

/// A breach of a syntax rule of the Recommendation (its appendix B).
struct SyntaxViolation {
  /// The Recommendation's name for the rule, such as "minCount-datatype".
  std::string rule;
  TripleId triple{};
  /// The message names terms with the prefixes that were given to `read_shapes`.
  std::string message;
  /// The other triples that take part, such as the first value of a repeated parameter.
  std::vector<TripleId> related;
  /// If all that is wrong is that an IRI lacks triples, which a file that is not loaded may supply, this is the IRI.
  rdf::Term incomplete;
  /// If the object of the triple is a query, the part of its text that is at fault.
  std::optional<sparql::Range> in_query;
};

struct ReadShapes {
  std::shared_ptr<const Shapes> shapes;
  std::vector<SyntaxViolation> violations;  ///< in the order of their triples
  std::vector<SourceQuery> queries;         ///< likewise
};

/// Reading never fails: whatever is ill-formed, undefined or not SHACL Core becomes an opaque constraint. Shapes are
/// numbered in the order in which the text first mentions them, and their constraints keep the order of the text.
ReadShapes read_shapes(const SourceGraph& graph, const rdf::Prefixes& prefixes = {},
                       Version version = Version::unstated);

}  // namespace shacld::shacl
