// Finds constraints that follow from the others of their shape, whatever the targets and the semantics, and that can be
// removed (see safe_removals.hpp). A constraint is asked about only with those beside it that could imply it. Of two
// that imply each other, the later is reported. Generators repeat one redundancy thousands of times, which then becomes
// one hint.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/reasoned/support/advice.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/reasoned/support/pass_results.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/rules/reasoned/support/repairs.hpp"
#include "core/analysis/rules/reasoned/support/safe_removals.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/provisos.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::Condition;
using shacl::ConstraintId;
using shacl::ShapeId;

struct Redundancy {
  ConstraintId constraint;
  std::vector<ConstraintId> premises;
  reason::Unsatisfiable proof;
  /// Validation does not assume the class hierarchy, so such a redundancy has no fix.
  bool needs_hierarchy = false;
};

bool could_imply_count(const shacl::Constraint& premise, const shacl::Constraint& implied) {
  if (const auto* most = implied.as<sh::MaxCount>()) {
    const auto* list = premise.as<sh::In>();
    return premise.is<sh::MaxCount>() || (list != nullptr && list->values.size() <= most->count) ||
           (premise.is<sh::Datatype>() && most->count > 1);
  }
  if (implied.is<sh::MinCount, sh::SomeValue>()) return demands_value(premise);
  if (implied.is<sh::UniqueLang>()) return premise.is<sh::MaxCount, sh::Datatype, sh::In>();
  if (implied.is<sh::SubsetOf>()) return premise.is<sh::Equals, sh::SubsetOf>();
  return implied.is<sh::Disjoint, sh::LessThanOrEquals>() && premise.is<sh::LessThan>();
}

/// Returns false if the premise plainly cannot help to imply the constraint, which saves a question. An implied
/// sh:property is handled by `examine_properties` instead.
bool could_imply(const shacl::Shape& shape, const shacl::Constraint& premise, const shacl::Constraint& implied) {
  const auto tests_each_value = [&](const shacl::Constraint& c) {
    return is_about_each_value(c) || (!shape.path && c.is<sh::HasValue>());
  };
  if (!tests_each_value(implied)) return could_imply_count(premise, implied);
  if (!tests_each_value(premise) || implied.is<sh::Closed, sh::ClosedByTypes>()) return false;
  if (!implied.shapes().empty()) return true;
  if (premise.is<sh::Property, sh::Closed>()) return false;
  if (premise.is<sh::NodeKind>()) return implied.is<sh::NodeKind>();
  if (premise.is<sh::Class>()) return implied.is<sh::Class, sh::NodeKind>();
  return !implied.is<sh::Class>() || !premise.shapes().empty();
}

/// Appends the paths that a shape constrains, with those that it inherits from a few levels up.
void list_paths(const shacl::Shapes& shapes, ShapeId id, std::unordered_set<ShapeId>& seen,
                std::unordered_set<Digest>& paths, unsigned levels) {
  if (shapes[id].path) paths.insert(shapes[id].path->digest);
  if (shapes[id].path || levels == 0 || !seen.insert(id).second) return;
  for (const shacl::Constraint& constraint : shapes[id].constraints) {
    if (!is_link(constraint)) continue;
    for (const ShapeId operand : constraint.shapes()) list_paths(shapes, operand, seen, paths, levels - 1);
  }
}

class RedundancySearch {
 public:
  RedundancySearch(const CheckPass& pass, CachedReasoner& reasoner, const SafeRemovals& removals, ShapeId shape,
                   const std::set<ShapeId>& at_fault, bool has_advice)
      : reasoner_(reasoner),
        removals_(removals),
        shapes_(pass.shapes()),
        shape_(shapes_[shape]),
        has_advice_(has_advice) {
    // A shape of another severity says something else, whatever it accepts.
    const auto is_excluded = [&](ShapeId operand) {
      return at_fault.contains(operand) || mildness_of(shapes_[operand]) != mildness_of(shape_);
    };
    for (const ConstraintId id : constraints_of(shapes_, shape)) {
      const shacl::Constraint& constraint = shapes_[id];
      if (constraint.is<sh::Opaque>() || is_annotated(constraint) || demands_nothing(constraint) || pass.is_deep(id))
        continue;
      if (std::ranges::any_of(constraint.operands(), is_excluded)) continue;
      const bool property = constraint.is<sh::Property>() && shapes_[constraint.shapes().front()].path;
      // A closed shape has to repeat the properties that it inherits, which is no reason to stop inheriting them.
      if (property && removals.is_closed(shape)) continue;
      if (property || others_.size() < limits::premises) (property ? properties_ : others_).push_back(id);
    }
  }

  std::vector<Redundancy> run() {
    examine_properties();
    for (std::size_t i = others_.size(); i-- > 0;) {
      std::vector<ConstraintId> premises;
      for (const std::vector<ConstraintId>* kind : {&others_, &properties_}) {
        for (auto id = kind->begin(); id != kind->end() && premises.size() < limits::premises; ++id) {
          if (*id != others_[i] && could_imply(shape_, shapes_[*id], shapes_[others_[i]])) premises.push_back(*id);
        }
      }
      if (examine(others_[i], std::move(premises))) others_.erase(others_.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] const shacl::Shape& property_of(ConstraintId link) const {
    return shapes_[shapes_[link].shapes().front()];
  }

  void examine_properties() {
    if (properties_.empty()) return;
    std::unordered_map<Digest, std::vector<ConstraintId>> by_path;
    for (const ConstraintId link : properties_) {
      std::vector<ConstraintId>& same = by_path[property_of(link).path->digest];
      if (same.size() < limits::premises) same.push_back(link);
    }
    for (const ConstraintId link : others_) {
      if (!is_link(shapes_[link])) continue;
      std::unordered_set<ShapeId> seen;
      std::unordered_set<Digest> paths;
      for (const ShapeId operand : shapes_[link].shapes())
        list_paths(shapes_, operand, seen, paths, tuning::inherited_path_levels);
      for (auto& [path, same] : by_path) {
        if (paths.contains(path)) same.push_back(link);
      }
    }
    std::set<ConstraintId> redundant;
    for (auto link = properties_.rbegin(); link != properties_.rend(); ++link) {
      std::vector<ConstraintId>& same = by_path[property_of(*link).path->digest];
      if (same.size() < 2 || std::erase(same, *link) == 0) continue;
      if (examine(*link, same)) {
        redundant.insert(*link);
      } else {
        same.push_back(*link);
      }
    }
    std::erase_if(properties_, [&](ConstraintId link) { return redundant.contains(link); });
  }

  bool examine(ConstraintId constraint, std::vector<ConstraintId> premises) {
    const auto suffices = [&](std::span<const ConstraintId> part) {
      return implication(reasoner_, constraint, part).has_value();
    };
    if (premises.empty() || removals_.has_other_effects(constraint) || !suffices(premises)) return false;
    // A copy has the same value in every assignment, so no recursion can come between the two.
    const auto copy =
        std::ranges::find(premises, shapes_[constraint].digest, [&](ConstraintId id) { return shapes_[id].digest; });
    const bool has_copy = copy != premises.end();
    premises = minimal_subset(has_copy ? std::vector{*copy} : std::move(premises), suffices);
    // A link to a shape without constraints is there as documentation, and is not reported.
    if (premises.empty() && is_link(shapes_[constraint])) return true;

    const auto everywhere = implication(reasoner_.without_assumptions(), constraint, premises);
    const auto proof = everywhere ? everywhere : implication(reasoner_, constraint, premises);
    if (!proof || (!has_copy && rests_on_advice(constraint, premises))) return false;
    if (!has_copy &&
        !survives_recursion(everywhere ? reasoner_.without_assumptions() : reasoner_, constraint, premises))
      return false;
    found_.push_back({constraint, std::move(premises), *proof, !everywhere});
    return true;
  }

  /// Returns whether the proof needs a milder shape that lies deeper in a premise (see advice.hpp).
  bool rests_on_advice(ConstraintId constraint, std::span<const ConstraintId> premises) {
    if (!has_advice_ || std::ranges::all_of(premises, [&](ConstraintId id) { return shapes_[id].operands().empty(); }))
      return false;
    return mildness_of(reasoner_.snapshot(), reasoner_.explain(counterexample(constraint, premises))) >
           mildness_of(shape_);
  }

  static Condition counterexample(ConstraintId constraint, std::span<const ConstraintId> premises) {
    std::vector<Condition> parts = meeting(premises);
    parts.push_back(Condition::unless(Condition::meets(constraint)));
    return Condition::all(std::move(parts));
  }

  bool survives_recursion(CachedReasoner& reasoner, ConstraintId constraint,
                          std::span<const ConstraintId> premises) const {
    std::vector<ShapeId> mentioned;
    std::ranges::copy(shapes_[constraint].shapes(), std::back_inserter(mentioned));
    for (const ConstraintId premise : premises)
      std::ranges::copy(shapes_[premise].shapes(), std::back_inserter(mentioned));
    return removals_.survives_recursion(reasoner, counterexample(constraint, premises), constraint.shape, mentioned);
  }

  /// A constraint that follows only with one spelling for each value rejects the other spellings, so it is needed.
  std::optional<reason::Unsatisfiable> implication(CachedReasoner& reasoner, ConstraintId constraint,
                                                   std::span<const ConstraintId> premises) const {
    const Condition question = counterexample(constraint, premises);
    const auto ignores_path = [&](ConstraintId id) {
      return shapes_[id].traits().reads != shacl::Traits::Reads::triples;
    };
    const rdf::Term predicate = shape_.path ? shape_.path->predicate : rdf::Term{};
    const bool any_predicate = predicate && predicate != rdf::type && predicate != rdfs::sub_class_of &&
                               ignores_path(constraint) && std::ranges::all_of(premises, ignores_path);
    // Without targets one ordinary predicate is as good as another, so all such properties share the answer.
    Digest kind;
    for (const ConstraintId premise : premises) kind += shapes_[premise].digest;
    const auto proof = any_predicate ? reasoner.refutation(question, kind.then(shapes_[constraint].digest))
                                     : reasoner.refutation(question);
    return proof && !proof->one_spelling ? proof : std::nullopt;
  }

  CachedReasoner& reasoner_;
  const SafeRemovals& removals_;
  const shacl::Shapes& shapes_;
  const shacl::Shape& shape_;
  bool has_advice_;  ///< whether any shape of the graph is milder than sh:Violation
  std::vector<ConstraintId> properties_;
  std::vector<ConstraintId> others_;
  std::vector<Redundancy> found_;
};

Diagnostic redundancy_hint(const Snapshot& snapshot, const Redundancy& found) {
  const std::string own = name_of(snapshot, found.constraint);
  const auto name = [&](std::size_t i) {
    const std::string premise = name_of(snapshot, found.premises[i]);
    return premise == own ? "another " + premise : premise;
  };
  const std::string because =
      found.premises.empty() ? "it always holds" : "it follows from " + listed_of(found.premises.size(), name);
  const std::string finding =
      own + " is redundant: " + because + (found.needs_hierarchy ? ", if the class hierarchy is in the data" : "");
  Diagnostic hint = diagnose(Code::redundant_constraint, snapshot.location(found.constraint),
                             with_provisos(finding, found.proof, Conclusion::always));
  for (const ConstraintId premise : found.premises)
    hint.related.push_back({snapshot.location(premise), describe(snapshot, premise)});
  hint.steps = hint.related;
  // A generator that writes one parameter needlessly does so beside whatever implies it.
  hint.cause = snapshot.shapes()[found.constraint].traits().parameter;
  if (found.needs_hierarchy) return hint;
  if (auto fix = removal_of(snapshot, found.constraint)) hint.fixes.push_back(std::move(*fix));
  return hint;
}

Diagnostic folded_hint(const Snapshot& snapshot, std::span<const Redundancy> alike) {
  Diagnostic hint = redundancy_hint(snapshot, alike.front());
  hint.message += ". The same goes for " + counted(alike.size() - 1, "other constraint") + " like it";
  std::vector<shacl::TripleId> triples;
  std::set<std::uint32_t> edited;
  for (const Redundancy& found : alike) {
    hint.folded.push_back(snapshot.location(found.constraint));
    // Two removals from one shape could each leave the separator between them to the other, and two from one cycle of
    // shapes could each be proved from the constraint that the other removes.
    if (edited.insert(snapshot.shapes()[found.constraint.shape].stratum).second)
      triples.push_back(snapshot.shapes()[found.constraint].source);
    if (&found == &alike.front() || triples.size() > limits::related_places) continue;
    hint.related.push_back(
        {snapshot.location(found.constraint), "also redundant in " + name_of(snapshot, found.constraint.shape)});
  }
  if (alike.front().needs_hierarchy) return hint;
  const std::string title = "Remove this redundancy from " + counted(triples.size(), "shape");
  if (auto fix = removal_of(snapshot, title, triples)) hint.fixes.push_back(std::move(*fix));
  return hint;
}

/// Returns the shapes that are unsatisfiable or hold a leaf of a contradiction. Anything would follow from those.
std::set<ShapeId> shapes_at_fault(CheckPass& pass, const PassResults& results) {
  std::set<ShapeId> at_fault;
  for (const ShapeId shape : pass.subjects()) {
    if (pass.reasoner(results.scope).decide(shape).verdict == Verdict::unsatisfiable) at_fault.insert(shape);
  }
  for (const Contradiction& contradiction : results.contradictions) {
    for (const shacl::ConstraintId leaf : leaves_of(pass.shapes(), contradiction.reason)) at_fault.insert(leaf.shape);
  }
  return at_fault;
}

}  // namespace

void find_redundant_constraints(CheckPass& pass, PassResults& results) {
  const std::set<ShapeId> at_fault = shapes_at_fault(pass, results);
  const Snapshot& snapshot = pass.snapshot();
  const shacl::Shapes& shapes = pass.shapes();
  std::vector<ShapeId> candidates = pass.subjects();
  std::erase_if(candidates, [&](ShapeId id) {
    return shapes[id].constraints.size() < 2 || at_fault.contains(id) || forbids_values(shapes, id);
  });
  const SafeRemovals removals(snapshot);
  const bool has_advice = std::ranges::any_of(shapes.shapes, [](const shacl::Shape& shape) {
    return is_lenient(shape) || std::ranges::any_of(shape.constraints, is_annotated);
  });
  std::vector<Redundancy> found =
      pass.gather(pass.scopes().in_every_assignment(), candidates, [&](CachedReasoner& reasoner, ShapeId shape) {
        return RedundancySearch(pass, reasoner, removals, shape, at_fault, has_advice).run();
      });

  Repeats<std::pair<FileId, Digest>, Redundancy> repeats;
  for (Redundancy& one : found) {
    Digest premises;
    for (const ConstraintId premise : one.premises)
      premises += Digest{}.then(static_cast<std::uint64_t>(shapes[premise].component()));
    const Digest kind = premises.then(static_cast<std::uint64_t>(shapes[one.constraint].component()))
                            .then(std::uint64_t{one.needs_hierarchy})
                            .then(std::uint64_t{one.proof.by_finiteness});
    const FileId file = snapshot.location(one.constraint).file;
    repeats.add({file, kind}, std::move(one));
  }
  const auto one = [&](const Redundancy& redundancy) { return redundancy_hint(snapshot, redundancy); };
  const auto many = [&](std::span<const Redundancy> alike) { return folded_hint(snapshot, alike); };
  for (Diagnostic& hint : repeats.fold(rule_of(Code::redundant_constraint), one, many))
    results.collector.add(std::move(hint));
}

}  // namespace shacld::analysis
