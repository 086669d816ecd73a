#pragma once

#include <map>

#include "core/reason/logic/lowering.hpp"

namespace shacld::reason {

/// The document as a source of consequences: what follows from a concept, from an edge or from being a constant. This
/// is the lazy unfolding of description logics. A target or a subclass triple is translated only when something
/// triggers it, so a question costs what it touches and not what the document holds.
class Theory {
 public:
  Theory(const DocumentIndex& document, values::Universe& universe, StepMeter& meter, LoweringOptions options);

  /// Returns what an atom or a disjunction implies about the same node, unfolded by one level.
  Concept consequence(Concept atom);
  /// Returns what holds of a node that has a value for this role, such as the shapes that target the role's subjects.
  Concept of_start(PathId role);
  /// Returns what holds of each value of a path, whichever node the path started from.
  Concept of_end(PathId path);
  /// Returns what holds of every node of a valid graph.
  Concept of_every_node();
  /// Returns what holds of the node with this term: the shapes that target it and, with `hierarchy`, its
  /// rdfs:subClassOf triples.
  Concept of_constant(const Term& term, bool hierarchy);
  /// Returns that a class has its stated superclasses, that they have theirs, and so on to the top.
  Concept ancestry_of(const Term& type);

  /// Returns the path rdf:type/rdfs:subClassOf*.
  PathId typed_as();
  /// Returns the direct superclasses that the shapes graph states.
  std::vector<Term> superclasses(const Term& type) const;
  /// Returns the stated rdfs:subClassOf triples that lead up from these classes.
  std::vector<rdf::Triple> hierarchy_above(std::vector<Term> types) const;
  /// Returns the terms that are validated in every graph, without those that the mask leaves out.
  std::vector<Term> forced_nodes();

  /// The parts of scl::ListFormulas, as concepts.
  struct Lists {
    PathId cells;
    PathId members;
    Concept has_sound_cells;
    Concept has_no_repeats;
  };
  const Lists& lists();

  /// Returns a superset of the terms at which the concept can hold.
  SetId possible_terms(Concept c);

  const DocumentIndex& document;
  StepMeter& meter;
  Concepts concepts;
  Lowering lowering;
  const PathId type;  ///< the role rdf:type

 private:
  Concept of_targets(std::span<const shacl::TargetId> targets);
  Concept derive(Concept atom);
  Concept common_to_members(const Form& refused);
  Concept derive_from_count(Concept atom);
  Concept derive_from_declaration(const Form& demand);
  Concept derive_from_failed_pair(const Form& pair);
  SetId compute_possible_terms(Concept c);

  ConceptMap<std::optional<Concept>> consequences_;
  ConceptMap<std::optional<SetId>> possible_terms_;
  std::unordered_map<PathId, Concept> starts_;
  std::unordered_map<Term, Concept> ancestries_;
  std::optional<Concept> every_node_;
  std::optional<Lists> lists_;
  unsigned depth_ = 0;
};

}  // namespace shacld::reason
