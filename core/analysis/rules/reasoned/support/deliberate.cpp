#include "core/analysis/rules/reasoned/support/deliberate.hpp"

#include <algorithm>

#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/structure.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Looks through `[ sh:property [ … ] ]` and `[ sh:node [ … ] ]` to the shape inside.
const shacl::Shape& unwrapped(const shacl::Shapes& shapes, shacl::ShapeId id) {
  const shacl::Shape& shape = shapes[id];
  if (shape.path || shape.constraints.size() != 1) return shape;
  const shacl::Constraint& only = shape.constraints.front();
  const bool wraps = is_link(only) && only.shapes().size() == 1 && !shapes[only.shapes().front()].named;
  return wraps ? unwrapped(shapes, only.shapes().front()) : shape;
}

bool rejects_everything(const shacl::Shapes& shapes, const shacl::Constraint& constraint) {
  if (const auto* list = constraint.as<sh::In>()) return list->values.empty();
  if (constraint.is<sh::Or>()) return constraint.shapes().empty();
  if (!constraint.is<sh::Not>()) return false;
  const shacl::Shape& negated = shapes[constraint.shapes().front()];
  return negated.constraints.empty() && !negated.path && !negated.deactivated;
}

bool allows_no_value(const shacl::Shapes& shapes, const shacl::Constraint& constraint) {
  return constraint.is(sh::MaxCount{0}) || rejects_everything(shapes, constraint);
}

/// Returns the path of `sh:not [ sh:path P ; sh:minCount 1 ]`, or null for any other constraint.
shacl::PathPtr negated_presence(const shacl::Shapes& shapes, const shacl::Constraint& constraint) {
  if (!constraint.is<sh::Not>()) return nullptr;
  const shacl::Shape& negated = unwrapped(shapes, constraint.shapes().front());
  const bool presence = negated.constraints.size() == 1 && negated.constraints.front().is(sh::MinCount{1});
  return presence ? negated.path : nullptr;
}

/// Appends the paths that the shape forbids. Returns false if the shape does anything else.
bool list_forbidden(const shacl::Shapes& shapes, shacl::ShapeId id, std::vector<shacl::PathPtr>& paths) {
  const shacl::Shape& shape = shapes[id];
  if (shape.path) {
    if (forbids_values(shapes, id)) paths.push_back(shape.path);
    return forbids_values(shapes, id) || shape.constraints.empty();
  }
  return std::ranges::all_of(shape.constraints, [&](const shacl::Constraint& constraint) {
    if (shacl::PathPtr path = negated_presence(shapes, constraint)) {
      paths.push_back(std::move(path));
      return true;
    }
    return is_link(constraint) && std::ranges::all_of(constraint.shapes(), [&](shacl::ShapeId operand) {
             return (shapes[operand].path || !shapes[operand].named) && list_forbidden(shapes, operand, paths);
           });
  });
}

/// Returns whether the constraint is one of the tests that authors pick because no IRI or blank node passes it. A
/// datatype or another bound is not among them, as that is what a property shape looks like when it has lost its path.
bool rejects_every_subject(const shacl::Constraint& constraint) {
  if (const auto* kinds = constraint.as<sh::NodeKind>())
    return !kinds->allows(rdf::TermKind::iri) && !kinds->allows(rdf::TermKind::blank);
  if (const auto* below = constraint.as<sh::MaxExclusive>()) return below->bound.text() == "0";
  if (const auto* most = constraint.as<sh::MaxInclusive>()) return most->bound.text() == "0";
  if (const auto* wanted = constraint.as<sh::HasValue>()) return wanted->value.datatype() == xsd::boolean;
  const auto* longest = constraint.as<sh::MaxLength>();
  return longest != nullptr && longest->count == 0;
}

/// Returns whether the constraint is `sh:not [ sh:class C ]`. If C has a subclass, the author more likely meant C to be
/// abstract, and bans the subclass by mistake.
bool rejects_leaf_class(const shacl::Shapes& shapes, const shacl::Constraint& constraint, const rdf::Term& type) {
  if (!constraint.is<sh::Not>()) return false;
  const shacl::Shape& negated = unwrapped(shapes, constraint.shapes().front());
  const auto* wanted = negated.constraints.size() == 1 ? negated.constraints.front().as<sh::Class>() : nullptr;
  return !negated.path && wanted != nullptr && std::ranges::count(wanted->classes, type) > 0 &&
         std::ranges::count(shapes.hierarchy, type, &shacl::Subclass::super) == 0;
}

/// Returns whether the target's shape is a message and one constraint that nothing which the target selects can meet.
bool is_ban_with_message(const shacl::Shapes& shapes, const shacl::Target& target) {
  const shacl::Shape& shape = shapes[target.shape];
  if (shape.path || shape.messages.empty() || shape.constraints.size() != 1) return false;
  const shacl::Constraint& only = shape.constraints.front();
  if (target.kind == shacl::Target::Kind::class_of)
    return rejects_every_subject(only) || rejects_leaf_class(shapes, only, target.argument);
  return target.kind == shacl::Target::Kind::subjects_of && rejects_every_subject(only);
}

/// A query that tests no value, and yet reports each node with some property, is how SPARQL says `sh:maxCount 0`.
bool is_query_about_presence(const Snapshot& snapshot, shacl::ConstraintId id) {
  if (!snapshot.shapes()[id].is<sh::Sparql>()) return false;
  bool tests_values = false;
  scl::for_each_subformula(snapshot.sentence()[id.shape][id.index], [&](const scl::Formula& part) {
    tests_values |= std::holds_alternative<scl::Filter>(part->form) || std::holds_alternative<scl::Pair>(part->form) ||
                    std::holds_alternative<scl::InstanceOf>(part->form);
  });
  return !tests_values;
}

}  // namespace

bool demands_nothing(const shacl::Constraint& constraint) {
  return min_count_of(constraint) == Count{0} || constraint.is(sh::MinLength{0});
}

bool is_empty_on_purpose(const shacl::Shapes& shapes, shacl::ShapeId shape) {
  const shacl::Shape& inner = unwrapped(shapes, shape);
  return !inner.path && inner.constraints.size() == 1 && rejects_everything(shapes, inner.constraints.front());
}

bool forbids_values(const shacl::Shapes& shapes, shacl::ShapeId shape) {
  const auto forbids = [&](const shacl::Constraint& constraint) {
    return allows_no_value(shapes, constraint) ||
           (constraint.is<sh::Node>() && is_empty_on_purpose(shapes, constraint.shapes().front()));
  };
  return shapes[shape].path && std::ranges::any_of(shapes[shape].constraints, forbids);
}

bool is_only_negated(const Snapshot& snapshot, shacl::ShapeId shape) {
  const auto negates = [&](shacl::ConstraintId use) {
    return polarity_of(snapshot.shapes()[use], 0) == shacl::Polarity::negative;
  };
  while (snapshot.shapes()[shape].targets.empty() && !snapshot.referrers(shape).empty()) {
    if (std::ranges::all_of(snapshot.referrers(shape), negates)) return true;
    const auto around = enclosing(snapshot, shape);
    if (!around) break;
    shape = around->shape;
  }
  return false;
}

bool is_banned_on_purpose(const shacl::Shapes& shapes, shacl::TargetId target) {
  const shacl::Target& found = shapes[target];
  if (is_empty_on_purpose(shapes, found.shape) || is_ban_with_message(shapes, found)) return true;
  const bool has_message = !shapes[found.shape].messages.empty() || !unwrapped(shapes, found.shape).messages.empty();
  const auto is_selecting_path = [&](const shacl::PathPtr& path) {
    if (found.kind == shacl::Target::Kind::class_of) return path->predicate == rdf::type && has_message;
    if (found.kind == shacl::Target::Kind::subjects_of) return path->predicate == found.argument;
    return path->kind == shacl::Path::Kind::inverse && path->parts.front()->predicate == found.argument;
  };
  std::vector<shacl::PathPtr> forbidden;
  return selects_by_data(found) && list_forbidden(shapes, found.shape, forbidden) &&
         std::ranges::any_of(forbidden, is_selecting_path);
}

bool is_prohibition(const Snapshot& snapshot, const reason::Reason& reason) {
  const shacl::Shapes& shapes = snapshot.shapes();
  const std::vector<shacl::ConstraintId> leaves = leaves_of(shapes, reason);
  const auto is_announced_ban = [&](shacl::ConstraintId id) {
    return shapes[id].is<sh::QualifiedMaxCount>() && max_count_of(shapes[id]) == Count{0} &&
           shapes[id.shape].constraints.size() == 1 && !shapes[id.shape].messages.empty();
  };
  if (std::ranges::any_of(leaves, is_announced_ban)) return true;
  if (leaves.size() == 1) {
    const auto is_ban = [&](shacl::TargetId id) { return is_ban_with_message(shapes, shapes[id]); };
    return allows_no_value(shapes, shapes[leaves.front()]) || negated_presence(shapes, shapes[leaves.front()]) ||
           is_query_about_presence(snapshot, leaves.front()) || std::ranges::any_of(reason.targets, is_ban);
  }
  return leaves.size() == 2 && negated_presence(shapes, shapes[leaves.front()]) &&
         shapes[leaves.back()].is<sh::MinCount>();
}

}  // namespace shacld::analysis
