#pragma once

#include <span>

#include "core/shacl/shapes.hpp"

// What a constraint or a shape mentions. Digests, the keys of the verdict cache, the reasoner's view of what a question
// can reach and the exports must all agree on this, or a cached proof could outlive an edit that breaks it. So they all
// ask here.
namespace shacld::shacl {

/// Everything in the parameters of one constraint, by the part that it plays. The spans point into the constraint.
struct Mentions {
  std::span<const ShapeId> shapes;
  /// The classes that a value is tested for, by way of rdf:type and rdfs:subClassOf.
  std::span<const rdf::Term> classes;
  /// The predicates whose values at the focus node are compared with the value nodes, or that the constraint follows.
  std::span<const rdf::Term> predicates;
  /// The predicates that sh:closed allows. They are as much part of its meaning as the others: a node that passes one
  /// closed shape and fails another must use one of them.
  std::span<const rdf::Term> allowed;
  /// The terms that a value must be, or one of which it must be, exactly as they are written.
  std::span<const rdf::Term> constants;
  /// The terms that only configure a test: datatypes, bounds, language ranges, a pattern.
  std::span<const rdf::Term> settings;
  /// A count, a length or a mask of node kinds.
  Count number = 0;
  /// Stands for what the other members leave out, such as the form of a path. It is zero for most components.
  Digest rest;

  template <class Visit>
  void for_each_term(const Visit& visit) const {
    for (const std::span<const rdf::Term> terms : {classes, predicates, allowed, constants, settings}) {
      for (const rdf::Term& term : terms) visit(term);
    }
  }
};

Mentions mentions_of(const Constraint& constraint);

/// Visits each IRI that meeting or failing the constraint can put into a graph as a predicate or a class, and so can
/// make a target select a node. A constant counts, since it may be the value of rdf:type.
template <class Visit>
void for_each_trigger(const Constraint& constraint, const Visit& visit) {
  const Mentions mentions = mentions_of(constraint);
  for (const std::span<const rdf::Term> terms :
       {mentions.classes, mentions.predicates, mentions.allowed, mentions.constants}) {
    for (const rdf::Term& term : terms) {
      if (term.is_iri()) visit(term);
    }
  }
}

/// Visits the IRIs of a target's query, which a graph may need in order to be selected or not to be.
template <class Visit>
void for_each_trigger(const Target& target, const Visit& visit) {
  if (!target.query) return;
  for (const std::vector<rdf::Term>* terms : {&target.query->predicates, &target.query->constants}) {
    for (const rdf::Term& term : *terms) {
      if (term.is_iri()) visit(term);
    }
  }
}

/// Visits the triggers of the shape's constraints, the predicates of its path and the value that it supplies. It does
/// not follow references.
template <class Visit>
void for_each_trigger(const Shape& shape, const Visit& visit) {
  if (shape.path) for_each_predicate(*shape.path, visit);
  if (shape.supplied && shape.supplied.term.is_iri()) visit(shape.supplied.term);
  for (const Constraint& constraint : shape.constraints) for_each_trigger(constraint, visit);
}

}  // namespace shacld::shacl
