// Finds shapes that look restrictive, although every node conforms to them whatever the targets. Nearly every shape
// plainly rejects some node, so a look at its constraints picks the few candidates that are worth a question.

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/reasoned/support/pass_results.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/rules/reasoned/vacuous_query.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::Condition;
using shacl::ShapeId;

constexpr unsigned every_node_kind = 0b111;

constexpr ContradictionKind vacuous_shape_kind{
    .code = Code::vacuous_shape,
    .claim_about_many = [](std::size_t count) { return counted(count, "shape") + " accept every node"; },
    .conclusion = Conclusion::always,
    .explains_larger = true,
    .yields_to_earlier = true,
};

/// Returns whether it is plain that a blank node without triples, as a value, fails the constraint. It looks one level
/// down.
bool rejects_bare_value(const shacl::Shapes& shapes, const shacl::Constraint& constraint, bool look_down = true) {
  const auto rejects = [&](ShapeId id) {
    const shacl::Shape& operand = shapes[id];
    if (operand.path) return first_predicate(*operand.path) && requires_value(operand);
    return look_down && std::ranges::any_of(operand.constraints, [&](const shacl::Constraint& inner) {
             return rejects_bare_value(shapes, inner, false);
           });
  };
  if (is_link(constraint)) return std::ranges::any_of(constraint.shapes(), rejects);
  if (constraint.is<sh::Not>()) return false;
  return constraint.shapes().empty() || std::ranges::all_of(constraint.shapes(), rejects);
}

/// Returns false if the constraint plainly rejects some node, so that its shape is no candidate. A query that does not
/// is reported by itself.
bool may_always_hold(const shacl::Shapes& shapes, const shacl::Shape& shape, const shacl::Constraint& constraint) {
  const bool plain_path = shape.path && first_predicate(*shape.path);
  if (const auto least = min_count_of(constraint)) return *least == 0 || !plain_path;
  if (constraint.is<sh::MaxCount>()) return !plain_path;
  if (constraint.is<sh::QualifiedMaxCount, sh::Equals, sh::SubsetOf>()) return true;
  if (constraint.is<sh::Sparql, sh::MemberShape, sh::ReifierShape>()) return false;
  if (const auto* kinds = constraint.as<sh::NodeKind>()) return kinds->mask == every_node_kind;
  return !constraint.shapes().empty() && !rejects_bare_value(shapes, constraint);
}

/// Returns whether the author has taken a constraint of the shape out of force, by its severity or by an annotation.
bool is_switched_off_in_part(const Snapshot& snapshot, const shacl::Shape& shape) {
  const auto has_reifier = [&](shacl::TripleId triple) { return is_reified(snapshot, triple); };
  return !shape.traces.empty() || std::ranges::any_of(snapshot.graph().with_subject(shape.node), has_reifier);
}

/// Returns whether an operand is deactivated or empty on purpose, or lost a constraint to a wrong term that has a
/// diagnostic of its own.
bool has_other_explanation(const Snapshot& snapshot, ShapeId operand) {
  const auto is_misplaced = [&](shacl::TripleId triple) {
    const std::string_view name = sh::local_name(snapshot.graph().predicate(triple));
    const shacl::VocabularyTerm* term = shacl::find_term(name);
    return !name.empty() && (term == nullptr || !term->is_shape_predicate());
  };
  const shacl::Shape& shape = snapshot.shapes()[operand];
  return shape.deactivated || is_switched_off_in_part(snapshot, shape) ||
         is_empty_on_purpose(snapshot.shapes(), operand) ||
         std::ranges::any_of(snapshot.graph().with_subject(shape.node), is_misplaced);
}

/// Returns whether the shape says outright that it asks for nothing, as `sh:minCount 0` does.
bool is_all_optional(const shacl::Shapes& shapes, ShapeId id) {
  const auto optional = [&](const shacl::Constraint& constraint) {
    if (!constraint.is<sh::Property>() || shapes[id].path) return demands_nothing(constraint);
    const ShapeId property = constraint.shapes().front();
    return shapes[property].path && is_all_optional(shapes, property);
  };
  return !shapes[id].constraints.empty() && std::ranges::all_of(shapes[id].constraints, optional);
}

/// Returns the constraint by which the shape looks restrictive, if the shape may accept every node all the same.
std::optional<shacl::ConstraintId> candidate_in(const CheckPass& pass, ShapeId id) {
  const shacl::Shapes& shapes = pass.shapes();
  std::optional<shacl::ConstraintId> candidate;
  for (std::uint32_t i = 0; i < shapes[id].constraints.size(); ++i) {
    const shacl::Constraint& constraint = shapes[id].constraints[i];
    if (!may_always_hold(shapes, shapes[id], constraint) || pass.is_deep(shacl::ConstraintId{id, i}))
      return std::nullopt;
    if (candidate || is_link(constraint) || demands_nothing(constraint)) continue;
    const auto optional = [&](ShapeId operand) { return is_all_optional(shapes, operand); };
    if (constraint.is<sh::Or>() && std::ranges::all_of(constraint.shapes(), optional)) continue;
    const auto explained = [&](ShapeId operand) { return has_other_explanation(pass.snapshot(), operand); };
    if (std::ranges::none_of(constraint.operands(), explained)) candidate = {id, i};
  }
  return candidate && is_switched_off_in_part(pass.snapshot(), shapes[id]) ? std::nullopt : candidate;
}

std::string why_it_holds(const Snapshot& snapshot, shacl::ConstraintId id) {
  const shacl::Shapes& shapes = snapshot.shapes();
  const shacl::Constraint& constraint = shapes[id];
  if (!constraint.is<sh::Or>()) return name_of(snapshot, id) + " always holds";
  for (const ShapeId member : constraint.shapes()) {
    const bool wraps = !shapes[member].path && shapes[member].constraints.size() == 1 &&
                       shapes[member].constraints.front().is<sh::Property>();
    const shacl::Shape& inner = shapes[wraps ? shapes[member].constraints.front().shapes().front() : member];
    const bool has_maximum =
        std::ranges::any_of(inner.constraints, [](const shacl::Constraint& c) { return max_count_of(c).has_value(); });
    if (!inner.path || requires_value(inner) || has_maximum) continue;
    return "some member of sh:or always holds, as the one for " + name_of(snapshot, *inner.path) +
           " has no sh:minCount and so passes a node without that property";
  }
  return "some member of sh:or always holds";
}

std::vector<Contradiction> examine_candidate(CachedReasoner& reasoner, shacl::ConstraintId candidate) {
  const Snapshot& snapshot = reasoner.snapshot();
  const Condition fails = Condition::unless(Condition::conforms(candidate.shape));
  if (!reasoner.refutes(fails)) return {};
  reason::Reason reason = reasoner.explain(fails);
  if (rests_on_broken(reasoner, reason)) return {};
  const bool anonymous = syntax::is_anonymous(snapshot.shapes()[candidate.shape].node);
  const Location location = anonymous ? snapshot.location(candidate) : snapshot.location(candidate.shape);
  const std::string name = name_of(snapshot, candidate.shape);
  return {{.kind = &vacuous_shape_kind,
           .location = location,
           .claim = "Every node conforms to " + name,
           .conflict = why_it_holds(snapshot, candidate),
           .reason = std::move(reason),
           .affected = {location, name}}};
}

}  // namespace

void find_vacuous_shapes(CheckPass& pass, PassResults& results) {
  std::vector<shacl::ConstraintId> candidates;
  for (const ShapeId shape : pass.subjects()) {
    if (const auto candidate = candidate_in(pass, shape)) candidates.push_back(*candidate);
  }
  find_vacuous_queries(pass, results);
  if (candidates.empty()) return;
  append(results.contradictions, pass.gather(pass.scopes().without_targets(), candidates, examine_candidate));
}

}  // namespace shacld::analysis
