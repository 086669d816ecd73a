// A constraint that is left out may be true or false at any node, so leaving out more never helps a proof. Whatever
// could not be left out when it was tried is therefore needed in the end, and the reason is minimal. Shapes are taken
// from the question outwards, so that the parts behind a dropped link are never looked at.

#include "core/reason/search/unsat_core.hpp"

#include <algorithm>

#include "core/reason/logic/reach.hpp"

namespace shacld::reason {
namespace {

class CoreMinimiser {
 public:
  CoreMinimiser(const DocumentIndex& document, const Question& question,
                const std::function<bool(const Mask&)>& is_proved)
      : document_(document), shapes_(document.own.shapes()), question_(question), is_proved_(is_proved) {}

  Reason run() {
    if (question_) enter(*question_);
    mask_.targets = Selection<shacl::TargetId>::none();
    mask_.subclasses = Selection<shacl::SubclassId>::none();
    if (!is_proved_(mask_)) widen();
    shrink_shapes();
    if (is_total(document_.semantics)) {
      for (const shacl::ShapeId shape : document_.negatively_recursive) visit(shape);
      shrink_shapes();
    }
    shrink_hierarchy();
    return std::move(reason_);
  }

 private:
  /// Leaves out as many of `items` as it can, a half at a time and the last ones first, and returns the rest in order.
  template <class Id>
  std::vector<Id> shrink(std::span<const Id> items, Selection<Id>& selection) {
    if (items.empty()) return {};
    selection.set(items, false);
    if (is_proved_(mask_)) return {};
    selection.set(items, true);
    if (items.size() == 1) return {items.front()};
    const std::vector<Id> later = shrink(items.subspan(items.size() / 2), selection);
    std::vector<Id> kept = shrink(items.first(items.size() / 2), selection);
    kept.insert(kept.end(), later.begin(), later.end());
    return kept;
  }

  /// Brings in the hierarchy, and the targets if that is not enough. What the question leads to is tried first, so
  /// that a reason costs the same in a document of any size.
  void widen() {
    Reach reach = reach_of(document_, question_);
    mask_.subclasses = {};
    if (document_.hierarchy.empty() || !is_proved_(mask_)) {
      mask_.targets.set(reach.targets, true);
      if (!is_proved_(mask_)) reach.targets = every_target();
      shrink_targets(std::move(reach.targets));
    }
    subclasses_ = std::move(reach.subclasses);
  }

  [[nodiscard]] std::vector<shacl::TargetId> every_target() const {
    std::vector<shacl::TargetId> targets = document_.custom_targets;
    for (const auto* index : {&document_.node_targets, &document_.class_targets, &document_.subject_targets,
                              &document_.object_targets, &document_.declared_targets}) {
      for (const auto& [term, selected] : *index) targets.insert(targets.end(), selected.begin(), selected.end());
    }
    return targets;
  }

  void visit(shacl::ShapeId shape) {
    if (visited_.insert(shape).second) pending_.push_back(shape);
  }

  void visit_filter(shacl::TargetId target) {
    if (shapes_[target].kind == shacl::Target::Kind::where) visit(shapes_[target].filter);
  }

  void enter(const shacl::Condition& condition) {
    using Kind = shacl::Condition::Kind;
    if (condition.kind == Kind::conforms) visit(condition.constraint.shape);
    if (condition.kind == Kind::selected) visit_filter(condition.target);
    if (condition.kind == Kind::meets && given_.insert(condition.constraint).second) keep(condition.constraint);
    for (const shacl::Condition& part : condition.parts) enter(part);
  }

  void keep(shacl::ConstraintId constraint) {
    reason_.constraints.push_back(constraint);
    for (const shacl::ShapeId operand : shapes_[constraint].shapes()) visit(operand);
  }

  void shrink_targets(std::vector<shacl::TargetId> targets) {
    mask_.targets.set(targets, true);
    // The question's own targets are kept for as long as possible. Beyond that only content decides, not layout.
    const auto rank = [&](shacl::TargetId id) {
      const shacl::Target& target = shapes_[id];
      return std::tuple(!visited_.contains(target.shape), shapes_[target.shape].identity, target.digest);
    };
    std::ranges::sort(targets, {}, rank);
    reason_.targets = shrink<shacl::TargetId>(targets, mask_.targets);
    for (const shacl::TargetId target : reason_.targets) {
      visit_filter(target);
      visit(shapes_[target].shape);
    }
  }

  [[nodiscard]] std::vector<shacl::ConstraintId> in_order_of_preference(shacl::ShapeId shape) const {
    std::vector<shacl::ConstraintId> constraints;
    for (std::uint32_t i = 0; i < shapes_[shape].constraints.size(); ++i) {
      if (!given_.contains({shape, i})) constraints.push_back({shape, i});
    }
    // What the shape says itself is kept in preference to what it gets from a named one.
    std::ranges::stable_sort(constraints, {}, [&](shacl::ConstraintId id) {
      const auto is_named = [&](shacl::ShapeId operand) { return shapes_[operand].named; };
      return std::tuple(std::ranges::any_of(shapes_[id].shapes(), is_named), !shapes_[id].shapes().empty(),
                        shapes_[id].digest);
    });
    return constraints;
  }

  /// All shapes at one distance from the question go together, so that one try can drop many members of a list.
  void shrink_shapes() {
    while (!pending_.empty()) {
      const std::vector<shacl::ShapeId> level = std::exchange(pending_, {});
      // A reason is cached by content, so the order of the text must not choose between two reasons.
      std::vector<shacl::ShapeId> by_content = level;
      std::ranges::stable_sort(by_content, {}, [&](shacl::ShapeId shape) { return shapes_[shape].digest; });
      std::vector<shacl::ConstraintId> constraints;
      for (const shacl::ShapeId shape : by_content)
        std::ranges::copy(in_order_of_preference(shape), std::back_inserter(constraints));
      shrink<shacl::ConstraintId>(constraints, mask_.constraints);
      for (const shacl::ShapeId shape : level) {
        for (shacl::ConstraintId id{shape, 0}; id.index < shapes_[shape].constraints.size(); ++id.index) {
          if (mask_.constraints.keeps(id) && !given_.contains(id)) keep(id);
        }
      }
    }
  }

  void shrink_hierarchy() {
    if (!subclasses_ || document_.hierarchy.empty()) return;
    std::vector<shacl::SubclassId>& stated = *subclasses_;
    mask_.subclasses = Selection<shacl::SubclassId>::none();
    mask_.subclasses.set(stated, true);
    if (!is_proved_(mask_)) {
      stated.clear();
      for (std::size_t i = 0; i < document_.hierarchy.size(); ++i) stated.push_back(static_cast<shacl::SubclassId>(i));
      mask_.subclasses.set(stated, true);
    }
    std::ranges::sort(stated, {}, [&](shacl::SubclassId id) {
      return std::pair(shapes_[id].sub.digest(), shapes_[id].super.digest());
    });
    reason_.subclasses = shrink<shacl::SubclassId>(stated, mask_.subclasses);
  }

  const DocumentIndex& document_;
  const shacl::Shapes& shapes_;
  const Question& question_;
  const std::function<bool(const Mask&)>& is_proved_;
  Mask mask_;
  Reason reason_;
  std::set<shacl::ConstraintId> given_;
  std::set<shacl::ShapeId> visited_;
  std::vector<shacl::ShapeId> pending_;
  /// The subclass triples that the question leads to, or nothing if the proof needs none.
  std::optional<std::vector<shacl::SubclassId>> subclasses_;
};

}  // namespace

Reason minimal_reason(const DocumentIndex& document, const Question& question,
                      const std::function<bool(const Mask&)>& is_proved) {
  return CoreMinimiser(document, question, is_proved).run();
}

}  // namespace shacld::reason
