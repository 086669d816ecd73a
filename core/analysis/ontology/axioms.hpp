#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/analysis/ontology/standard_vocabularies.hpp"
#include "core/shacl/source_graph.hpp"

// Reads what one graph states about a term in RDFS and OWL. The graph may be the shapes graph or a file beside it.
namespace shacld::analysis {

/// One term that an axiom relates another to, such as a superclass.
struct Axiom {
  rdf::Term object;
  shacl::TripleId triple{};
  /// The path of the nearby file that the triple belongs to. It is empty for a triple of the shapes graph.
  std::string_view file;
};

using AxiomQuery = std::vector<Axiom>(const shacl::SourceGraph& graph, shacl::NodeId term);

namespace axioms {
/// Returns the types that declare the term a class, a datatype or a property.
AxiomQuery declarations;
AxiomQuery superclasses;
AxiomQuery superproperties;
/// Follows owl:disjointWith in both directions, owl:AllDisjointClasses and owl:disjointUnionOf.
AxiomQuery disjoint_classes;
/// Returns the members of all the ranges. A union gives its members, a restriction its datatype, and any other
/// expression its blank node.
AxiomQuery ranges;
}  // namespace axioms

/// Returns the sort that a term has by being of this type, such as `property` for owl:ObjectProperty.
std::optional<TermSort> sort_declared_by(const rdf::Term& type);

/// Returns whether the term has any of `axioms::declarations`.
bool is_declared(const shacl::SourceGraph& graph, shacl::NodeId term);

/// Returns the rdf:type triples that declare an IRI a class, a datatype or a property.
std::vector<shacl::TripleId> declarations_in(const shacl::SourceGraph& graph);

/// Returns whether the graph treats the term as one of this sort, by a declaration, by an axiom or in data.
bool is_treated_as(const shacl::SourceGraph& graph, shacl::NodeId term, TermSort sort);

}  // namespace shacld::analysis
