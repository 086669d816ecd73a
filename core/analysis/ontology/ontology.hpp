#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/ontology/axioms.hpp"
#include "core/analysis/snapshot.hpp"

namespace shacld::analysis {

/// The ontology of a shapes graph: what the graph itself states and, for a term that it does not declare, what the
/// nearest files do. It asks for nearby files as seldom as it can, and never about the standard vocabularies. Keep each
/// on one thread; the axioms that it returns must not outlive it.
class Ontology {
 public:
  explicit Ontology(const Snapshot& snapshot) : snapshot_(snapshot) {}

  /// Returns the answer of the shapes graph, followed by that of the nearby files if they all give the same.
  std::vector<Axiom> ask(AxiomQuery& query, const rdf::Term& term);
  /// Returns whether the shapes graph, or any of the nearest files that declare the term, treats it as of this sort.
  bool treats_as(const rdf::Term& term, TermSort sort);
  /// Returns the nearest files that declare the term, or none if the shapes graph does.
  std::span<const NearbyFilePtr> files_declaring(const rdf::Term& term);
  /// Returns the nearest files that declare any term of a namespace.
  std::span<const NearbyFilePtr> files_declaring_in(std::string_view name_space);

  /// Returns a term of this sort that differs from `term` only in the case of its first letter, or a null term.
  rdf::Term namesake(const rdf::Term& term, TermSort sort);

 private:
  const Snapshot& snapshot_;
  std::unordered_map<rdf::Term, std::vector<NearbyFilePtr>> by_term_;
  std::map<std::string, std::vector<NearbyFilePtr>, std::less<>> by_namespace_;
};

/// Returns whether the IRI belongs to SHACL, to XSD or to one of the `standard_vocabularies`.
bool is_standard_term(const rdf::Term& iri);

/// Returns " in ontology.ttl" for an axiom of a nearby file, which has no place that a diagnostic could point to.
std::string in_which_file(const Axiom& axiom);
/// Adds an axiom of the shapes graph to the related places.
void relate(const Snapshot& snapshot, Diagnostic& diagnostic, const Axiom& axiom, std::string message);

}  // namespace shacld::analysis
