// Containment of recursive documents is second-order (Corollaries 5 and 6). These two arguments decide it when each
// recursive shape of one version has a counterpart in the other; induction.cpp takes on the rest.
//
// Brave, by coinduction: copy a faithful assignment of the own document to the counterparts. If each own claim implies
// the constraints of its counterpart, read that way, then the copy supports itself and grows into a faithful one.
//
// Cautious, by induction: if the constraints of each own shape, read with the counterparts' claims, imply the
// counterpart, then each assignment of the other document bounds one of the own document's from above. That step may
// not use the targets, since it is about assignments that need not meet them. If the own assignment must be total, its
// bound must allow "true" or "false" at every node. So there an own shape has only one counterpart: two could disagree,
// and then allow neither.
//
// Under total assignments, a cycle through negation can leave a graph with no assignment at all, so it must be matched
// exactly.

#include "core/reason/compare/simulation.hpp"

#include <algorithm>

#include "core/reason/compare/counterparts.hpp"

namespace shacld::reason {

Simulation::Simulation(ReasonerContext& context)
    : context_(context),
      counterparts_(find_counterparts(context.document.own.shapes(), context.document.other->shapes())) {
  const bool one_each = context.document.semantics == shacl::Semantics::cautious_total;
  std::set<shacl::ShapeId> taken;
  for (const shacl::ShapeId shape : other_shapes(&shacl::Shape::recursive)) {
    const std::optional<shacl::ShapeId> own = counterpart(shape);
    if (!own || (one_each && context.document.own.shapes()[*own].recursive && !taken.insert(*own).second)) continue;
    assumed_.insert({{shape, true, Side::other}, {shape, false, Side::other}});
  }
}

std::vector<shacl::ShapeId> Simulation::other_shapes(bool shacl::Shape::*property) const {
  std::vector<shacl::ShapeId> found;
  const auto& shapes = context_.document.other->shapes().shapes;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (shapes[i].named && shapes[i].*property) found.push_back(static_cast<shacl::ShapeId>(i));
  }
  return found;
}

std::optional<shacl::ShapeId> Simulation::counterpart(shacl::ShapeId other) const {
  const auto found = counterparts_.find(other);
  return found == counterparts_.end() ? std::nullopt : std::optional(found->second);
}

void Simulation::use(Claim claim) {
  if (assumed_.contains(claim) && is_used_.insert(claim).second) used_.push_back(claim);
}

LoweringOptions Simulation::options() {
  return {.replace = [this](Lowering& lowering, Claim claim) -> std::optional<Concept> {
    if (!assumed_.contains(claim)) return std::nullopt;
    use(claim);
    return lowering.shape(implying(claim));
  }};
}

std::vector<Claim> Simulation::withdraw_unproved(Prover& prover, LexicalFormRule& spelling,
                                                 const std::stop_token& stop) {
  const shacl::Semantics semantics = context_.document.semantics;
  if (is_total(semantics)) {
    for (const shacl::ShapeId shape : other_shapes(&shacl::Shape::negative_cycle)) {
      use({shape, true, Side::other});
      use({shape, false, Side::other});
    }
  }
  std::multimap<Claim, Claim> implied;
  for (const Claim& claim : assumed_) implied.emplace(implying(claim), claim);
  const Mask no_targets{.targets = Selection<shacl::TargetId>::none()};
  const auto upper_bound = [&](Lowering& lowering, Claim claim) -> std::optional<Concept> {
    if (claim.side == Side::other) return std::nullopt;
    std::vector<Concept> bounds;
    for (auto [pair, end] = implied.equal_range(claim); pair != end; ++pair) {
      use(pair->second);
      bounds.push_back(lowering.shape(pair->second));
    }
    return lowering.concepts().all(std::move(bounds));
  };
  Prover induction(context_, {.mask = &no_targets, .replace = upper_bound});

  std::vector<Claim> unproved;
  for (std::size_t i = 0; i < used_.size(); ++i) {
    const Claim claim = used_[i];
    const bool cautious = is_cautious(semantics);
    const Goal step = [&](Lowering& lowering) {
      const Concept premise = cautious ? lowering.body(implying(claim)) : lowering.shape(implying(claim));
      return lowering.concepts().both(premise, ~lowering.body(claim));
    };
    const QuestionTimer timer(context_, Task::carry_recursion, shacl::Condition::conforms(claim.shape), stop);
    const auto proof = (cautious ? induction : prover).prove(step, spelling);
    if (!proof) unproved.push_back(claim);
    one_spelling_ = one_spelling_ || (proof && proof->one_spelling);
  }
  for (const Claim& claim : unproved) assumed_.erase(claim);
  used_.clear();
  is_used_.clear();
  return unproved;
}

/// Whether the recursive shapes of the two documents are the same but for their names.
bool Simulation::is_renaming() {
  const DocumentIndex& document = context_.document;
  const std::vector<shacl::ShapeId> theirs = other_shapes(&shacl::Shape::recursive);
  std::set<shacl::ShapeId> matched;
  Concepts concepts(*context_.universe);
  Lowering lowering(document, concepts, context_.meter, options());
  context_.meter.allow(context_.scope.budget.steps);
  for (const shacl::ShapeId shape : theirs) {
    for (const bool truth : {true, false}) {
      const Claim claim{shape, truth, Side::other};
      if (!assumed_.contains(claim) || lowering.body(claim) != lowering.body(implying(claim))) return false;
      matched.insert(implying(claim).shape);
    }
  }
  return matched.size() == theirs.size() && std::ranges::equal(matched, document.recursive);
}

bool Simulation::carries_assignments() {
  const DocumentIndex& document = context_.document;
  if (!is_total(document.semantics)) return true;
  const std::vector<shacl::ShapeId> negatively_recursive = other_shapes(&shacl::Shape::negative_cycle);
  if (negatively_recursive.empty() && document.negatively_recursive.empty()) return true;
  // The own assignment says nothing about a node that only the other document's targets bring in.
  const auto is_new_node = [&](const shacl::Target& target) {
    return target.kind == shacl::Target::Kind::node && !document.node_targets.contains(target.argument);
  };
  if (!document.negatively_recursive.empty() && std::ranges::any_of(document.other->shapes().targets, is_new_node))
    return false;
  // Nor does it say anything about a value that a shape supplies, unless that value happens to be reached.
  const auto supplies = [](const shacl::Shape& shape) { return shape.supplied && shape.reaches_recursion; };
  if (std::ranges::any_of(document.other->shapes().shapes, supplies) ||
      std::ranges::any_of(document.own.shapes().shapes, supplies))
    return false;
  if (is_cautious(document.semantics)) return other_shapes(&shacl::Shape::recursive).empty() || is_renaming();
  return std::ranges::all_of(negatively_recursive, [&](shacl::ShapeId shape) {
    return assumed_.contains({shape, true, Side::other}) && assumed_.contains({shape, false, Side::other});
  });
}

}  // namespace shacld::reason
