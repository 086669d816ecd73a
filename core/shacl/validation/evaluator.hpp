#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/shacl/validation/assignments.hpp"
#include "core/shacl/validation/filters.hpp"
#include "core/shacl/validation/navigator.hpp"
#include "core/shacl/validation/query_runner.hpp"

namespace shacld::shacl {

/// A node that must conform to a shape, because a target selects it.
struct FocusNode {
  ShapeId shape;
  rdf::Term node;

  friend bool operator==(const FocusNode&, const FocusNode&) = default;
  friend auto operator<=>(const FocusNode&, const FocusNode&) = default;
};

/// One check of a constraint that does not pass in every assignment. It may become one validation result.
struct PossibleViolation {
  Truth truth;
  rdf::Term value;                      ///< null if the check is of all the values together
  rdf::Term predicate;                  ///< the predicate that sh:closed does not allow, or the ?path of a query
  std::span<const rdf::Term> messages;  ///< those of a query; they stay in place until the evaluator restarts
  rdf::Term rival;                      ///< the target node that has the same key as the value
};

/// The nodes that a target selects.
struct Selected {
  std::vector<rdf::Term> nodes;     ///< there may be repeats
  std::vector<rdf::Term> doubtful;  ///< those that sh:targetWhere selects or not, as a check that was not run comes out
  bool is_complete = true;          ///< false for a custom target that cannot be run, or whose query met a limit
};

/// Evaluates shapes on one graph at a time, top-down and with memoisation, so each shape is evaluated at each node
/// once. A pair that is needed while its own evaluation is pending becomes an unknown of the Assignments, which is how
/// recursion ends. Every call that evaluates may throw OutOfBudget. One thread at a time may use it.
class Evaluator {
 public:
  /// A shape at a node, and whether the node conforms to it.
  struct Pair {
    ShapeId shape;
    rdf::Term node;
    Truth truth;
    bool pending = true;   ///< its constraints have not been evaluated to the end
    bool unknown = false;  ///< `truth` is an unknown of the assignments, as it was needed while pending
  };

  /// How to take what is not run. The default suits a witness.
  struct Options {
    bool opaque_passes = true;    ///< otherwise an opaque constraint is a skipped check of the Assignments
    bool graph_may_grow = false;  ///< a check is undefined unless more triples would leave its outcome as it is
    /// On a witness a query is run even if a validator must refuse it, and its steps count towards the evaluator's.
    bool is_witness = true;
  };

  Evaluator(const Shapes& shapes, const rdf::Graph& graph, Semantics semantics, Options options);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  /// Forgets all about the graph, which may have changed. After an OutOfBudget, call it before anything more is
  /// evaluated.
  void restart();
  /// Sets the steps for evaluation, those for the search among assignments, and those of each query.
  void set_budgets(std::uint64_t steps, std::uint64_t search_steps, std::uint64_t query_steps,
                   const std::stop_token& stop);

  Truth conforms(ShapeId shape, const rdf::Term& node);
  Truth meets(ConstraintId constraint, const rdf::Term& focus);
  /// Returns every check of the constraint at the focus node that does not pass in every assignment.
  std::vector<PossibleViolation> possible_violations(ConstraintId constraint, const rdf::Term& focus);

  Selected select(const Target& target);
  /// Returns the value nodes of a shape, with the one that the shape may supply.
  std::vector<rdf::Term> value_nodes(ShapeId shape, const rdf::Term& focus);
  /// Returns the nodes at which a constraint evaluates its shapes for one value node: that node, or its members, or the
  /// reifiers of its triple.
  std::vector<rdf::Term> operand_nodes(ConstraintId constraint, const rdf::Term& focus, const rdf::Term& value);

  /// A total assignment must make every shape true or false at every node, which a cycle through negation may make
  /// impossible. This evaluates the shapes on such cycles at the nodes of the graph, at the node targets and at
  /// `focus`, if that is not null. It does nothing under a partial semantics.
  void evaluate_negative_cycles(const rdf::Term& focus);

  [[nodiscard]] bool has_steps_left() const { return budget_.left() != 0; }
  Assignments& assignments() { return assignments_; }
  Navigator& navigator() { return navigator_; }
  [[nodiscard]] const QueryRunner& queries() const { return queries_; }
  [[nodiscard]] std::span<const Pair> pairs() const { return pairs_; }
  /// Returns the index of a pair in `pairs`, or nothing if the pair has not been needed.
  [[nodiscard]] std::optional<std::uint32_t> number_of(ShapeId shape, const rdf::Term& node) const;
  /// Returns the opaque constraints that were reached and not run, with repeats.
  [[nodiscard]] const std::vector<ConstraintId>& assumed() const { return assumed_; }
  /// Returns the patterns and the queries that had no outcome at some node, with repeats. Each such run is a skipped
  /// check.
  [[nodiscard]] const std::vector<ConstraintId>& unfinished() const { return unfinished_; }
  /// Returns the constraints that have failed at some node of a witness, among those that the logic may only bound.
  [[nodiscard]] std::vector<ConstraintId> reporting() const;

 private:
  /// The outcome so far of checking some constraints at one focus node. Unless it is exhaustive, checking ends at the
  /// first definite violation, which sets `violated`.
  struct Evaluation {
    bool exhaustive = false;
    bool violated = false;
    std::vector<PossibleViolation> possible_violations;
  };
  using Values = std::span<const rdf::Term>;
  /// The target nodes of an sh:uniqueValuesFor, by a digest of their values.
  struct KeyTable {
    struct Holder {
      rdf::Term node;
      bool is_sure;  ///< it is not one of `Selected::doubtful`
    };
    std::unordered_map<Digest, std::vector<Holder>> holders;  ///< two sure ones and two others are enough for any check
    bool is_complete = true;
  };

  Truth look_up(ShapeId shape, const rdf::Term& node);
  void evaluate_pair(std::uint32_t pair);
  void evaluate_deferred();
  Evaluation evaluate_constraints(ShapeId shape, std::uint32_t begin, std::uint32_t end, const rdf::Term& focus,
                                  bool exhaustive);
  Truth truth_of(const Evaluation& evaluation);
  void record(Evaluation& evaluation, Truth truth, const rdf::Term& value = {}, const rdf::Term& predicate = {},
              Values messages = {});

  void evaluate_constraint(ConstraintId id, const rdf::Term& focus, Values values, Evaluation& evaluation);
  void evaluate_in_growing_graph(ConstraintId id, const rdf::Term& focus, Values values, Evaluation& evaluation);
  void evaluate_opaque(ConstraintId id, const sh::Opaque& opaque, Values values, Evaluation& evaluation);
  void evaluate_query(ConstraintId id, const sh::Sparql& query, const rdf::Term& focus, Values values,
                      Evaluation& evaluation);

  // These are in value_checks.cpp.
  void check_unique_languages(Values values, Evaluation& evaluation);
  /// Checks that each of `these` is among `those` if `wanted` is true, and that none is if it is false.
  void check_membership(Values these, Values those, bool wanted, Evaluation& evaluation);
  void check_order(Values values, std::vector<rdf::Term> others, bool strictly, Evaluation& evaluation);
  void check_closed(const sh::Closed& closed, Digest key, Values values, Evaluation& evaluation);
  void check_closed(const sh::ClosedByTypes& closed, Digest key, Values values, Evaluation& evaluation);
  /// `shapes` are the qualifier and then its siblings.
  Truth at_least_qualify(Count needed, std::span<const ShapeId> shapes, Values values);
  bool has_root(const rdf::Term& value, const sh::RootClass& wanted);
  Truth all_conform(ShapeId shape, Values nodes);
  Truth evaluate_list(const Constraint& constraint, const rdf::Term& value);
  bool is_instance(const rdf::Term& value, const sh::Class& wanted);
  Truth evaluate_members(Traits::Operands needed, std::span<const ShapeId> shapes, const rdf::Term& value);

  // These are in selection.cpp.
  Selected select_conforming(ShapeId filter);
  std::optional<Digest> key_of(const sh::UniqueValuesFor& key, const rdf::Term& node);
  const KeyTable& key_table(const sh::UniqueValuesFor& key, Digest digest);
  void check_key(ConstraintId id, const sh::UniqueValuesFor& key, Values values, Evaluation& evaluation);

  const Shapes& shapes_;
  const rdf::Graph& graph_;
  Options options_;
  std::vector<ShapeId> on_negative_cycles_;
  StepBudget budget_;
  StepBudget search_budget_;
  Assignments assignments_;
  Navigator navigator_;
  Filters filters_;
  QueryRunner queries_;

  DigestIndex pair_numbers_;
  std::vector<Pair> pairs_;
  std::vector<std::uint32_t> deferred_;
  unsigned depth_ = 0;
  DigestIndex scratch_;
  std::vector<ConstraintId> assumed_;
  std::vector<ConstraintId> unfinished_;
  std::vector<ConstraintId> failed_;
  std::unordered_map<Digest, KeyTable> key_tables_;  ///< by the digest of the constraint
};

/// Returns the values sorted and without repeats.
template <class Value>
std::vector<Value> sorted_set(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

}  // namespace shacld::shacl
