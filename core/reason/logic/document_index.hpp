#pragma once

#include <functional>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/rdf/value.hpp"
#include "core/rdf/version.hpp"
#include "core/reason/base/question.hpp"
#include "core/reason/base/verdict.hpp"
#include "core/reason/logic/ordered_values.hpp"
#include "core/scl/translate.hpp"

namespace shacld::reason {

/// Decides whether a candidate is the witness that was asked for.
using Acceptor = std::function<bool(const shacl::Witness&)>;

/// Whether the term is a literal whose value may have other spellings.
bool has_spellings(const rdf::Term& term);

/// The targets and the hierarchy that every graph in a scope must respect, indexed by the term that triggers them, with
/// a few facts about the shapes as a whole. It is immutable.
struct DocumentIndex {
  template <class Value>
  using ByTerm = std::unordered_map<rdf::Term, std::vector<Value>>;

  /// `other` is the second document of a comparison. Its hierarchy is assumed too, but graphs need not be valid for its
  /// targets.
  DocumentIndex(const scl::Sentence& own, const Scope& scope, const scl::Sentence* other = nullptr);

  template <class Value>
  static std::span<const Value> lookup(const ByTerm<Value>& index, const rdf::Term& key) {
    const auto found = index.find(key);
    return found == index.end() ? std::span<const Value>() : found->second;
  }

  /// Whether the family has an order that some validators lack, and the shapes give no cause to use it.
  [[nodiscard]] bool is_unusual(rdf::Family family) const {
    return family != rdf::Family::none && !is_ordered_by_sparql(family) && !named_families.contains(family);
  }

  const scl::Sentence& own;
  const scl::Sentence* other;
  shacl::Semantics semantics;
  rdf::Version version;  ///< of the graphs that the questions are about

  std::vector<shacl::Subclass> hierarchy;
  ByTerm<shacl::SubclassId> above;  ///< by the subclass
  ByTerm<shacl::SubclassId> below;  ///< by the superclass

  ByTerm<shacl::TargetId> node_targets;
  ByTerm<shacl::TargetId> class_targets;
  ByTerm<shacl::TargetId> subject_targets;
  ByTerm<shacl::TargetId> object_targets;
  ByTerm<shacl::TargetId> declared_targets;     ///< by the IRI of the shape
  std::vector<shacl::TargetId> custom_targets;  ///< with those of sh:targetWhere, as either may select any node
  /// The terms that are validated in every graph: the node targets, and the stated subclasses if a target selects the
  /// subjects or objects of rdfs:subClassOf.
  std::vector<rdf::Term> forced_nodes;

  std::unordered_set<rdf::Term> followed_backwards;  ///< the predicates under sh:inversePath
  bool hierarchy_observed = false;                   ///< a path, pair or target names rdfs:subClassOf
  /// Witnesses need a reading of the shapes of their own, because of opaque parts or of what markers.hpp describes.
  bool has_opaque = false;
  /// Some query, or another constraint that the validator runs, is only bounded by its formula.
  bool has_inexact_query = false;
  bool has_markers = false;
  bool has_where_target = false;
  bool has_unique_members = false;
  bool has_query = false;
  /// The ordered families that some datatype, bound or constant of the shapes belongs to.
  std::set<rdf::Family> named_families;
  bool writes_unusual_spellings = false;             ///< some constant is not the usual spelling of its value
  std::vector<shacl::ShapeId> recursive;             ///< the recursive shapes of `own` that have a name
  std::vector<shacl::ShapeId> negatively_recursive;  ///< those of them on a cycle through negation
};

}  // namespace shacld::reason
