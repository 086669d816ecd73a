#pragma once

#include "core/reason/logic/document_index.hpp"

// The concepts cannot say a few things that a witness for SHACL 1.2 needs. In the search for a witness, and never in a
// proof, each is replaced by a demand for a triple with a private predicate, a *marker*. The markers of a candidate are
// turned into what they stand for before the validator sees it.
namespace shacld::reason {

/// Its subject ties a node to a constant, so that the constant is built too. It stands for nothing.
const rdf::Term& constant_marker();
/// Its object must be in some triple.
const rdf::Term& in_graph_marker();
/// Its subject reifies each triple that has its object as the subject, and this predicate.
rdf::Term reifier_marker(const rdf::Term& predicate);

/// `spare` is a predicate that no shape names.
shacl::Witness without_markers(const shacl::Witness& candidate, const rdf::Term& spare);

}  // namespace shacld::reason
