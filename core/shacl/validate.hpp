#pragma once

#include <cstdint>
#include <stop_token>
#include <string>
#include <variant>
#include <vector>

#include "core/rdf/graph.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/semantics.hpp"
#include "core/shacl/shapes.hpp"

// Validates a data graph against shapes, as SHACL Core and SHACL-SPARQL define it, with the paper's semantics for
// recursive shapes.
namespace shacld::shacl {

/// One sh:ValidationResult.
struct ValidationResult {
  rdf::Term focus;
  rdf::Term value;  ///< null where the Recommendation gives none
  PathPtr path;     ///< null for a node shape, except under sh:closed and for a query that binds ?path
  ConstraintId constraint;
  /// This is set if the constraint is not definitely violated, but its recursion leaves the node without the answer
  /// that the semantics needs.
  bool recursive = false;
  std::vector<rdf::Term> query_messages;  ///< use `messages_of`
  /// The results of the shapes that the constraint refers to, which say why it failed. A report has them as sh:detail.
  std::vector<ValidationResult> details;
  /// The places of the members of an sh:xone that hold, if there are too many.
  std::vector<std::uint32_t> members_met;
  /// The values that share a language, or that count towards an sh:qualifiedMaxCount. For sh:uniqueValuesFor it is the
  /// value node, and `value` is the other node with its key.
  std::vector<rdf::Term> values_at_fault;
  /// What `value` was found to be, under a constraint on lists.
  enum class List : std::uint8_t { unexamined, ill_formed, well_formed, repeated_member };
  List list = List::unexamined;
  std::size_t list_length = 0;
};

/// These return what a result has as sh:resultMessage, sh:resultSeverity and sh:sourceConstraintComponent.
std::span<const rdf::Term> messages_of(const Shapes& shapes, const ValidationResult& result);
const rdf::Term& severity_of(const Shapes& shapes, const ValidationResult& result);
rdf::Term source_component_of(const Shapes& shapes, const ValidationResult& result);

/// A query, a key or an sh:targetWhere that was run, but had no outcome at some node. It is never counted as passed.
struct UnfinishedQuery {
  std::variant<ConstraintId, TargetId> owner;
  std::string cause;  ///< "a query past the limit on steps"
};

/// Returns the component that the validator runs for a constraint, and that its results name. This is the constraint's
/// own, except that an opaque sh:closed is run with the predicates that are known.
Component validated_component(const Constraint& constraint);

/// What to make of what the validator cannot run: an opaque constraint, a query that SHACL forbids, a custom target
/// without a query, or an entailment regime.
enum class Unsupported : std::uint8_t {
  unknown,  ///< it may have any outcome, so the verdict is `unknown` wherever it could change that
  skipped,  ///< the constraint passes, the target selects nothing and the regime adds nothing
};

/// The lists of what was not run hold what could change the outcome or the results. Under `Unsupported::skipped` they
/// hold all that was skipped.
struct Validation {
  enum class Outcome : std::uint8_t { valid, invalid, unknown };

  /// If it is `unknown`, there is a `cause`, or something that was not run.
  Outcome outcome = Outcome::valid;
  /// The outcome is `invalid` exactly if there is a result that is not of severity sh:Debug or sh:Trace. Each stands
  /// whatever the outcome of what was not run.
  std::vector<ValidationResult> results;
  std::vector<ConstraintId> skipped;  ///< opaque constraints and forbidden queries
  std::vector<TargetId> skipped_targets;
  std::vector<TripleId> skipped_entailments;
  /// The patterns that were given up on some value. They are never counted as passed.
  std::vector<ConstraintId> unfinished_patterns;
  std::vector<UnfinishedQuery> unfinished_queries;
  /// The shapes that were reached, and that accepted every node because no file defines them.
  std::vector<ShapeId> undefined_shapes;
  std::size_t focus_nodes = 0;         ///< how many distinct nodes the targets selected
  std::vector<TargetId> idle_targets;  ///< those that were run, and selected no node
  /// Why validation ended early, if it did.
  std::string cause;
};

/// Validation may take `steps`, plus an allowance for each shape, target and triple. If it runs out or is stopped, it
/// keeps the violations that it has found, and the outcome is `unknown` if there are none. Several `threads` are used
/// only if the graph is shareable, and do not change the outcome or the results.
Validation validate(const Shapes& shapes, const rdf::Graph& data, Semantics semantics = Semantics::brave_partial,
                    const std::stop_token& stop = {}, std::uint64_t steps = limits::validation_steps,
                    Unsupported unsupported = Unsupported::unknown, unsigned threads = 1);

}  // namespace shacld::shacl
