// Finds a member of sh:xone, or the shape under sh:not, that holds at a node merely because the node lacks a property.
// Such a node then meets two members, or what is forbidden, and fails. The constraints alone pick the candidates. One
// is reported only if the reasoner has a witness: a node that lacks the property and fails in this way, while it passes
// everything else that the shapes around it and the other targets ask.

#include <algorithm>
#include <map>

#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/reasoned/support/pass_results.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/scl/lists.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::Condition;
using shacl::ConstraintId;
using shacl::ShapeId;

/// Returns whether a constraint holds without values although its author may not have thought of that. A negated count
/// is how one asks for more values, and a negated sh:not is how one asks for some value of a kind.
bool overlooks_absence(const shacl::Constraint& constraint, bool negated) {
  if (negated) return is_about_each_value(constraint) && !constraint.is<sh::Not>();
  return is_about_each_value(constraint) ||
         constraint.is<sh::MaxCount, sh::UniqueLang, sh::Disjoint, sh::LessThan, sh::LessThanOrEquals, sh::SubsetOf>();
}

/// Appends the property shapes of a shape. Returns false if it does anything but constrain optional properties.
bool list_optional(const shacl::Shapes& shapes, ShapeId id, bool negated, std::vector<ShapeId>& found,
                   unsigned depth = 0) {
  const shacl::Shape& shape = shapes[id];
  if (shape.path) {
    const auto overlooks = [&](const shacl::Constraint& constraint) { return overlooks_absence(constraint, negated); };
    if (!shape.constraints.empty()) found.push_back(id);
    return (first_predicate(*shape.path) || shape.path->kind == shacl::Path::Kind::inverse) && !shape.supplied &&
           std::ranges::all_of(shape.constraints, overlooks) && !forbids_values(shapes, id);
  }
  return depth < tuning::optional_levels && std::ranges::all_of(shape.constraints, [&](const shacl::Constraint& link) {
           return is_link(link) && std::ranges::all_of(link.shapes(), [&](ShapeId operand) {
                    return list_optional(shapes, operand, negated, found, depth + 1);
                  });
         });
}

/// An operand that holds at any node without the paths of its property shapes.
struct OptionalOperand {
  std::size_t place = 0;
  std::vector<ShapeId> properties;
};

std::vector<OptionalOperand> optional_operands(const shacl::Shapes& shapes, const shacl::Constraint& constraint) {
  std::vector<OptionalOperand> found;
  const bool negated = constraint.is<sh::Not>();
  if (!negated && !(constraint.is<sh::Xone>() && constraint.shapes().size() > 1)) return found;
  for (std::size_t place = 0; place < constraint.shapes().size(); ++place) {
    std::vector<ShapeId> properties;
    if (list_optional(shapes, constraint.shapes()[place], negated, properties) && !properties.empty())
      found.push_back({place, std::move(properties)});
  }
  return found;
}

/// Searches the uses of a constraint for one where a node in a given state is the only thing wrong with a graph.
class Surroundings {
 public:
  Surroundings(CheckPass& pass, SlicesPtr scope) : pass_(pass), shapes_(pass.shapes()), scope_(std::move(scope)) {}

  /// `state` is about a value node of the constraint.
  bool allow(ConstraintId constraint, const Condition& state) {
    steps_ = 0;
    return allow(constraint, state, {}, 0);
  }

 private:
  /// `failing` holds the targets of the shapes that fail along with the constraint, and so must be set aside.
  bool allow(ConstraintId at, Condition state, std::set<shacl::TargetId> failing, std::size_t depth) {
    const shacl::Shape& shape = shapes_[at.shape];
    if (++steps_ > tuning::absence_steps || depth == limits::enclosing_shapes ||
        shape.constraints.size() > limits::premises || pass_.is_deep(at.shape))
      return false;
    std::vector<Condition> parts{shape.path ? Condition::some(shape.path, std::move(state)) : std::move(state)};
    for (const ConstraintId other : constraints_of(shapes_, at.shape)) {
      // Another constraint with the same mistake would reject the node too, and each would hide the other.
      if (other == at || !optional_operands(shapes_, shapes_[other]).empty()) continue;
      // A shape that no file defines may be the one that requires the property.
      if (std::ranges::any_of(shapes_[other].operands(), [&](ShapeId id) { return !shapes_[id].defined; }))
        return false;
      parts.push_back(Condition::meets(other));
    }
    const Condition here = Condition::all(std::move(parts));
    failing.insert(shape.targets.begin(), shape.targets.end());

    const std::span<const ConstraintId> uses = pass_.snapshot().referrers(at.shape);
    if (shape.targets.empty() && uses.empty()) return has_witness(here, failing);
    const auto when_selected = [&](shacl::TargetId target) {
      const bool is_custom = shapes_[target].kind == shacl::Target::Kind::custom;
      return ++steps_ <= tuning::absence_steps &&
             has_witness(is_custom ? here : Condition::all({here, Condition::selected(target)}), failing);
    };
    const auto when_used = [&](ConstraintId use) {
      std::optional<Condition> outer = among_operands(use, at.shape, here);
      return outer && allow(use, std::move(*outer), failing, depth + 1);
    };
    return std::ranges::any_of(shape.targets, when_selected) || std::ranges::any_of(uses, when_used);
  }

  /// Adds what the other operands must do for the failure of `operand` to matter. Under a further negation the outcome
  /// is too far from the text to call it a surprise, and nothing is returned.
  [[nodiscard]] std::optional<Condition> among_operands(ConstraintId use, ShapeId operand,
                                                        const Condition& state) const {
    const shacl::Constraint& constraint = shapes_[use];
    if (constraint.is<sh::Not, sh::Xone, sh::QualifiedMaxCount, sh::ReifierShape>()) return std::nullopt;
    if (constraint.is<sh::MemberShape>()) return Condition::some(scl::list_formulas().members, state);
    std::vector<Condition> parts{state};
    for (const ShapeId other : constraint.operands()) {
      if (other == operand) continue;
      const Condition conforms = Condition::conforms(other);
      parts.push_back(constraint.is<sh::Or>() ? Condition::unless(conforms) : conforms);
    }
    return Condition::all(std::move(parts));
  }

  bool has_witness(const Condition& question, const std::set<shacl::TargetId>& failing) {
    const auto holds_in = [&](const SlicesPtr& scope) {
      return pass_.reasoner(scope).decide(question).verdict == Verdict::satisfiable;
    };
    // A scope of its own takes time to make, so the question is first asked without any targets.
    if (!holds_in(pass_.scopes().without_targets())) return false;
    std::vector<shacl::TargetId> others = scope_->scope().targets;
    std::erase_if(others, [&](shacl::TargetId id) { return failing.contains(id); });
    if (others.empty()) return true;
    if (!scopes_.contains(failing) && scopes_.size() == limits::absence_scopes) return false;
    SlicesPtr& scope = scopes_[failing];
    if (!scope) scope = pass_.scopes().with(std::move(others));
    return holds_in(scope);
  }

  CheckPass& pass_;
  const shacl::Shapes& shapes_;
  SlicesPtr scope_;
  std::map<std::set<shacl::TargetId>, SlicesPtr> scopes_;  ///< by the targets that they lack
  std::size_t steps_ = 0;
};

class AbsenceCheck {
 public:
  AbsenceCheck(const Snapshot& snapshot, Surroundings& surroundings, ConstraintId id,
               std::vector<OptionalOperand> optional)
      : snapshot_(snapshot),
        shapes_(snapshot.shapes()),
        surroundings_(surroundings),
        id_(id),
        operands_(shapes_[id].shapes()),
        optional_(std::move(optional)) {}

  std::optional<Diagnostic> run() {
    const std::optional<std::string> message = shapes_[id_].is<sh::Not>() ? surprise_of_not() : surprise_of_xone();
    if (!message) return std::nullopt;
    Diagnostic diagnostic = diagnose(Code::passes_when_absent, snapshot_.location(id_), *message);
    for (const OptionalOperand& operand : optional_) {
      diagnostic.related.push_back(
          {snapshot_.location(operands_[operand.place]), "this holds without " + name_of_paths(operand)});
    }
    offer(diagnostic, {"Add sh:minCount 1", with_minimum()});
    return diagnostic;
  }

 private:
  [[nodiscard]] std::vector<Condition> holding_by_absence(const OptionalOperand& operand) const {
    std::vector<Condition> parts{Condition::conforms(operands_[operand.place])};
    for (const ShapeId property : operand.properties)
      parts.push_back(Condition::unless(Condition::some(shapes_[property].path)));
    return parts;
  }

  std::optional<std::string> surprise_of_not() {
    if (!surroundings_.allow(id_, Condition::all(holding_by_absence(optional_.front())))) return std::nullopt;
    return subject() + " without " + name_of_paths(optional_.front()) +
           " fails this sh:not, as the shape under it has no sh:minCount and so holds where there is no value";
  }

  std::optional<std::string> surprise_of_xone() {
    std::size_t pairs = 0;
    for (std::size_t other = 0; other < operands_.size(); ++other) {
      for (const OptionalOperand& operand : optional_) {
        if (other == operand.place) continue;
        if (++pairs > tuning::absence_pairs) return std::nullopt;
        std::vector<Condition> parts = holding_by_absence(operand);
        parts.push_back(Condition::conforms(operands_[other]));
        const shacl::PathPtr present = telling_path(operands_[other], operand);
        if (present) parts.push_back(Condition::some(present));
        if (!surroundings_.allow(id_, Condition::all(std::move(parts)))) continue;
        return subject() + (present ? " with " + name_of(snapshot_, *present) + " and" : "") + " without " +
               name_of_paths(operand) + " can meet both " + name_of_member(other) + " and " +
               name_of_member(operand.place) + " of sh:xone, and then fails: " + name_of_member(operand.place) +
               " has no sh:minCount, and so holds where there is no value";
      }
    }
    return std::nullopt;
  }

  /// Returns a path that a member is about and that `absent` is not, or null if none is at hand.
  [[nodiscard]] shacl::PathPtr telling_path(ShapeId member, const OptionalOperand& absent) const {
    const std::vector<shacl::Constraint>& constraints = shapes_[member].constraints;
    const bool wraps = !shapes_[member].path && !constraints.empty() && constraints.front().is<sh::Property>();
    const ShapeId property = wraps ? constraints.front().shapes().front() : member;
    const shacl::PathPtr& path = shapes_[property].path;
    const auto has_that_path = [&](ShapeId id) { return shapes_[id].path->digest == path->digest; };
    if (!path || forbids_values(shapes_, property) || std::ranges::any_of(absent.properties, has_that_path))
      return nullptr;
    return path;
  }

  [[nodiscard]] std::string subject() const {
    const shacl::PathPtr& path = shapes_[id_.shape].path;
    return path ? "A value of " + name_of(snapshot_, *path) : "A node";
  }

  [[nodiscard]] std::string name_of_member(std::size_t place) const {
    const rdf::Term& node = shapes_[operands_[place]].node;
    return syntax::is_anonymous(node) ? "member " + std::to_string(place + 1) : name_of(snapshot_, node);
  }

  [[nodiscard]] std::string name_of_paths(const OptionalOperand& operand) const {
    const auto name = [&](std::size_t i) { return name_of(snapshot_, *shapes_[operand.properties[i]].path); };
    return listed_of(operand.properties.size(), name, "or");
  }

  /// Of several properties in one operand only the author knows which are required, and a shape that is used elsewhere
  /// is not this constraint's to change.
  [[nodiscard]] std::vector<TextEdit> with_minimum() const {
    if (optional_.size() > tuning::edited_properties) return {};
    const auto serves_others = [&](ShapeId id) {
      return snapshot_.referrers(id).size() > 1 || !shapes_[id].targets.empty();
    };
    EditSet edits;
    for (const OptionalOperand& operand : optional_) {
      const ShapeId property = operand.properties.front();
      const ShapeId owner = outermost(snapshot_, property);
      if (operand.properties.size() > 1 || serves_others(operands_[operand.place]) ||
          (owner != outermost(snapshot_, id_.shape) && serves_others(owner)))
        return {};
      const std::vector<TextEdit> added =
          add_triple(snapshot_, shapes_[property].source, sh::term("minCount"), rdf::Term::literal("1", xsd::integer));
      if (added.empty() || !edits.add(added)) return {};
    }
    return edits.edits();
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  Surroundings& surroundings_;
  ConstraintId id_;
  std::span<const ShapeId> operands_;
  std::vector<OptionalOperand> optional_;
};

/// Returns whether the shape is the one with this digest, or requires it through a few links.
bool requires_shape(const shacl::Shapes& shapes, ShapeId id, Digest wanted, unsigned depth = 0) {
  const auto leads_there = [&](const shacl::Constraint& link) {
    return is_link(link) && std::ranges::any_of(link.shapes(), [&](ShapeId operand) {
             return requires_shape(shapes, operand, wanted, depth + 1);
           });
  };
  return shapes[id].digest == wanted ||
         (depth < tuning::optional_levels && std::ranges::any_of(shapes[id].constraints, leads_there));
}

/// Returns whether the sh:not is the "else" of an sh:or in which another member tests the same shape. A node without
/// the property then takes that other member, and does not simply fail.
bool is_else_branch(const Snapshot& snapshot, ConstraintId id) {
  const shacl::Shapes& shapes = snapshot.shapes();
  auto around = enclosing(snapshot, id.shape);
  while (around && is_link(shapes[*around])) around = enclosing(snapshot, around->shape);
  if (!shapes[id].is<sh::Not>() || !around || !shapes[*around].is<sh::Or>()) return false;
  const Digest condition = shapes[shapes[id].shapes().front()].digest;
  return std::ranges::any_of(shapes[*around].shapes(),
                             [&](ShapeId member) { return requires_shape(shapes, member, condition); });
}

/// Returns whether the constraint is part of a contradiction that an earlier rule reports.
bool is_in_contradiction(const PassResults& results, ConstraintId id) {
  return std::ranges::any_of(results.contradictions, [&](const Contradiction& contradiction) {
    return std::ranges::count(contradiction.reason.constraints, id) != 0;
  });
}

}  // namespace

void find_passes_when_absent(CheckPass& pass, PassResults& results) {
  Surroundings surroundings(pass, results.scope);
  for (const ShapeId shape : pass.subjects()) {
    for (std::uint32_t i = 0; i < pass.shapes()[shape].constraints.size(); ++i) {
      const ConstraintId id{shape, i};
      std::vector<OptionalOperand> optional = optional_operands(pass.shapes(), pass.shapes()[id]);
      if (optional.empty() || is_in_contradiction(results, id) || is_else_branch(pass.snapshot(), id)) continue;
      if (pass.reasoner(results.scope).decide(shape).verdict == Verdict::unsatisfiable) continue;
      std::optional<Diagnostic> diagnostic = AbsenceCheck(pass.snapshot(), surroundings, id, std::move(optional)).run();
      if (!diagnostic) continue;
      std::string cause = diagnostic->message;
      results.collector.add(std::move(*diagnostic), std::move(cause));
    }
  }
}

}  // namespace shacld::analysis
