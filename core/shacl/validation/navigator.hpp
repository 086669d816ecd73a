#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "core/rdf/graph.hpp"
#include "core/shacl/shapes.hpp"
#include "core/support/digest_index.hpp"
#include "core/support/step_budget.hpp"

namespace shacld::shacl {

/// Follows paths and the class hierarchy through a data graph. A complex path is compiled to a nondeterministic
/// automaton, and its values are found by breadth-first search of the product of that automaton and the graph.
class Navigator {
 public:
  Navigator(const rdf::Graph& graph, StepBudget& budget) : graph_(graph), budget_(budget) {}

  /// Call this when the graph has changed.
  void clear_graph_caches();

  /// Returns each value of the path at `start` once.
  std::vector<rdf::Term> values(const Path& path, const rdf::Term& start);
  bool is_instance(const rdf::Term& node, const rdf::Term& type);
  /// These follow rdfs:subClassOf any number of times. The class itself comes first in the result.
  std::vector<rdf::Term> superclasses(const rdf::Term& type) { return related_classes(type, false); }
  std::vector<rdf::Term> subclasses(const rdf::Term& type) { return related_classes(type, true); }
  bool is_subclass(const rdf::Term& sub, const rdf::Term& super);
  /// Returns the members of a list in their order, or nothing if the node is no well-formed list.
  std::optional<std::vector<rdf::Term>> members(const rdf::Term& list);
  std::vector<rdf::Term> reifiers(const rdf::Triple& triple);
  /// Returns each subject and object of the graph once.
  std::vector<rdf::Term> nodes();
  /// Appends the values of a predicate, or of its inverse.
  void step(const rdf::Term& node, const rdf::Term& predicate, bool inverse, std::vector<rdf::Term>& out);

 private:
  struct Move {
    rdf::Term predicate;  ///< null for a move that stays at the node
    bool inverse;
    std::uint32_t to;
  };
  /// The moves out of each state. A path leads from state 0 to state 1.
  using Automaton = std::vector<std::vector<Move>>;

  static void connect(Automaton& automaton, const Path& path, bool inverse, std::uint32_t from, std::uint32_t to);
  std::vector<rdf::Term> run(const Automaton& automaton, const rdf::Term& start);
  std::vector<rdf::Term> related_classes(const rdf::Term& type, bool downwards);

  const rdf::Graph& graph_;
  StepBudget& budget_;
  std::unordered_map<Digest, Automaton> automata_;
  DigestIndex visited_;
  /// The stated types of the node that was last asked about.
  rdf::Term typed_node_;
  std::vector<rdf::Term> types_;
  DigestIndex type_keys_;
  DigestIndex class_pairs_;
  std::vector<bool> is_subclass_;  ///< by number in `class_pairs_`
};

}  // namespace shacld::shacl
