#pragma once

#include <vector>

#include "core/analysis/ontology/standard_vocabularies.hpp"
#include "core/shacl/source_graph.hpp"

namespace shacld::analysis {

/// An IRI that shapes use as a class, or one that they use as a property.
struct UsedTerm {
  shacl::NodeId node{};
  TermSort sort{};
  std::vector<shacl::TripleId> triples;  ///< those that have it as their object in this role
};

/// Returns the classes and the properties that targets, paths and constraints name. The path of an sh:parameter is left
/// out, since it introduces a name and does not refer to one.
std::vector<UsedTerm> terms_used_by_shapes(const shacl::SourceGraph& graph);

/// Returns whether the predicate is rdf:type, rdfs:subClassOf, rdfs:domain or rdfs:range.
bool takes_class_in_rdfs(const rdf::Term& predicate);

/// Returns what the object of a predicate of SHACL, RDF or RDFS must be, if that is a class or a property.
std::optional<TermSort> sort_of_object(const rdf::Term& predicate);

}  // namespace shacld::analysis
