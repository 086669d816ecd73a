// A witness is checked in up to two passes: as it stands, and with the stated class hierarchy added. The second pass is
// skipped if the hierarchy would have changed neither the answer to a query of the first nor the focus nodes to check.

#include "core/shacl/witness_checker.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <iterator>
#include <map>

#include "core/rdf/iri.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/validation/static_focus_nodes.hpp"

namespace shacld::shacl {
namespace {

bool is_plain_term(const rdf::Term& term) {
  bool is_plain = true;
  rdf::for_each_part(term, [&](const rdf::Term& part) {
    is_plain = is_plain && part && (!part.is_iri() || rdf::has_scheme(part.text()));
  });
  return is_plain;
}

bool is_plain_triple(const rdf::Triple& triple) {
  return is_plain_term(triple.subject) && is_plain_term(triple.predicate) && is_plain_term(triple.object) &&
         triple.subject.can_be_subject() && triple.predicate.is_iri();
}

Digest target_key(Target::Kind kind, const rdf::Term& argument) {
  return pair_key(argument.digest(), {index_of(kind), 0});
}

}  // namespace

bool selects_from_witness_alone(const Target& target) {
  return target.query && std::ranges::count(target.query->predicates, rdfs::sub_class_of) != 0;
}

struct WitnessChecker::State {
  State(const Shapes& all_shapes, Semantics chosen, std::span<const TargetId> targets,
        std::span<const Subclass> hierarchy)
      : shapes(all_shapes), semantics(chosen), graph(hierarchy), evaluator(all_shapes, graph, chosen, {}) {
    for (const TargetId id : targets) {
      const Target& target = shapes[id];
      if (target.kind == Target::Kind::node) static_nodes.push_back({target.shape, target.argument});
      if (target.query || target.kind == Target::Kind::where) computed_targets.push_back(&target);
      targeting[target_key(target.kind, target.argument)].push_back(target.shape);
    }
  }

  [[nodiscard]] std::span<const ShapeId> shapes_targeting(Target::Kind kind, const rdf::Term& argument) const {
    const auto found = targeting.find(target_key(kind, argument));
    return found == targeting.end() ? std::span<const ShapeId>() : found->second;
  }

  void select_ends(const rdf::Triple& triple, std::vector<FocusNode>& focus_nodes) const {
    for (const ShapeId shape : shapes_targeting(Target::Kind::subjects_of, triple.predicate))
      focus_nodes.push_back({shape, triple.subject});
    for (const ShapeId shape : shapes_targeting(Target::Kind::objects_of, triple.predicate))
      focus_nodes.push_back({shape, triple.object});
    if (triple.predicate != shape_predicate()) return;
    for (const ShapeId shape : shapes_targeting(Target::Kind::declared, triple.object))
      focus_nodes.push_back({shape, triple.subject});
  }

  /// A target that selects from the witness alone keeps its first selection in the second pass.
  std::vector<rdf::Term> selected_by(const Target& target) {
    if (const auto known = selections.find(&target); known != selections.end()) return known->second;
    Selected selected = evaluator.select(target);
    if (!selected.is_complete || !selected.doubtful.empty()) throw OutOfBudget();
    if (selects_from_witness_alone(target)) selections.emplace(&target, selected.nodes);
    return std::move(selected.nodes);
  }

  void select_in(std::span<const rdf::Triple> triples, std::vector<FocusNode>& focus_nodes) {
    if (targeting.empty()) return;
    for (const Target* target : computed_targets) {
      for (const rdf::Term& node : selected_by(*target)) focus_nodes.push_back({target->shape, node});
    }
    for (const rdf::Triple& triple : triples) {
      select_ends(triple, focus_nodes);
      if (triple.predicate != rdf::type) continue;
      for (const rdf::Term& type : evaluator.navigator().superclasses(triple.object)) {
        for (const ShapeId shape : shapes_targeting(Target::Kind::class_of, type))
          focus_nodes.push_back({shape, triple.subject});
      }
    }
  }

  /// Starts the check of a witness. Returns the static focus nodes that must be evaluated on it: first as it stands,
  /// then with the hierarchy.
  std::array<std::vector<FocusNode>, 2> begin(std::span<const rdf::Triple> triples, const std::stop_token& stop) {
    if (static_checks.empty()) {
      static_checks.emplace_back(static_nodes, false, graph, evaluator);
      for (const rdf::Triple& triple : graph.hierarchy()) select_ends(triple, static_nodes);
      if (!graph.hierarchy().empty()) static_checks.emplace_back(static_nodes, true, graph, evaluator);
    }
    graph.show(triples);
    selections.clear();
    evaluator.set_budgets(limits::witness_check_steps, limits::witness_search_steps, limits::witness_query_steps, stop);
    return {static_checks.front().to_check(triples, graph), static_checks.back().to_check(triples, graph)};
  }

  void start_pass(bool with_hierarchy) {
    graph.overlay(with_hierarchy);
    evaluator.restart();
    at_values.clear();
  }

  /// Whether a pass with the hierarchy could go differently from the one without it.
  [[nodiscard]] bool needs_second_pass(const std::array<std::vector<FocusNode>, 2>& to_check) const {
    return graph.hierarchy_mattered() || to_check[0] != to_check[1];
  }

  bool is_selected(const Target& target, const rdf::Term& node) {
    std::vector<rdf::Term> ends;
    switch (target.kind) {
      case Target::Kind::node: return node == target.argument;
      case Target::Kind::class_of: return evaluator.navigator().is_instance(node, target.argument);
      case Target::Kind::subjects_of: graph.objects(node, target.argument, ends); break;
      case Target::Kind::objects_of: graph.subjects(target.argument, node, ends); break;
      case Target::Kind::declared: return graph.contains(node, shape_predicate(), target.argument);
      case Target::Kind::where: return std::ranges::count(selected_by(target), node) > 0;
      case Target::Kind::custom: return target.query && std::ranges::count(selected_by(target), node) > 0;
    }
    return !ends.empty();
  }

  /// Returns the literal for "this is true". Under a cautious semantics it is decided at once, over all assignments.
  /// Under a brave one it stays open, since one assignment must serve all the atoms.
  Literal atom(Truth truth) {
    if (!evaluator.unfinished().empty()) throw OutOfBudget();
    return is_cautious(semantics) ? constant(evaluator.assignments().is_certain(truth.is_true)) : truth.is_true;
  }

  template <class Item>
  Literal any_of(const std::vector<Item>& items, auto evaluate) {
    std::vector<Literal> open;
    for (const Item& item : items) {
      const Literal literal = evaluate(item);
      if (literal == Literal::always) return literal;
      if (literal != Literal::never) open.push_back(literal);
    }
    return evaluator.assignments().any(open);
  }

  Literal holds(const Condition& condition, const rdf::Term& node) {
    switch (condition.kind) {
      case Condition::Kind::all:
        return !any_of(condition.parts, [&](const Condition& part) { return !holds(part, node); });
      case Condition::Kind::any:
        return any_of(condition.parts, [&](const Condition& part) { return holds(part, node); });
      case Condition::Kind::unless: return !holds(condition.parts.front(), node);
      case Condition::Kind::conforms: return atom(evaluator.conforms(condition.constraint.shape, node));
      case Condition::Kind::meets: return atom(evaluator.meets(condition.constraint, node));
      case Condition::Kind::selected: return constant(is_selected(shapes[condition.target], node));
      case Condition::Kind::is: return constant(node == condition.term);
      case Condition::Kind::some:
        return any_of(condition.path ? evaluator.navigator().values(*condition.path, node) : std::vector{node},
                      [&](const rdf::Term& value) { return holds_at_value(condition.parts.front(), value); });
    }
    return Literal::never;
  }

  /// Does what `holds` does, and remembers the answer for this pass, since the ways to a shared value can double with
  /// each step.
  Literal holds_at_value(const Condition& condition, const rdf::Term& node) {
    if (condition.parts.empty()) return holds(condition, node);
    const std::pair key(&condition, node.digest());
    if (const auto known = at_values.find(key); known != at_values.end()) return known->second;
    return at_values.emplace(key, holds(condition, node)).first->second;
  }

  /// Runs one pass. Returns whether the graph is valid and the focus node, if there is one, meets the condition.
  bool passes(std::span<const rdf::Triple> triples, const rdf::Term& focus, const Condition& condition,
              std::vector<FocusNode> focus_nodes, bool with_hierarchy) {
    start_pass(with_hierarchy);
    evaluator.evaluate_negative_cycles(focus);
    Literal goal = focus ? holds(condition, focus) : Literal::always;
    if (goal != Literal::never) {
      select_in(triples, focus_nodes);
      const Literal violated = any_of(focus_nodes, [&](const FocusNode& targeted) {
        return !atom(evaluator.conforms(targeted.shape, targeted.node));
      });
      goal = evaluator.assignments().all(std::array{goal, !violated});
    }
    if (!evaluator.unfinished().empty()) throw OutOfBudget();
    return evaluator.assignments().is_possible(goal);
  }

  /// Returns whether the node conformed to the shape in the last pass, which must have succeeded. A brave pass finds at
  /// most one assignment, so all the pairs that were seen true are true together.
  [[nodiscard]] bool was_met(const Evaluator::Pair& pair) {
    const Assignments& assignments = evaluator.assignments();
    return is_cautious(semantics) ? assignments.is_fixed(pair.truth.is_true) : assignments.was_seen(pair.truth.is_true);
  }

  [[nodiscard]] WitnessCheck rejection() const { return {.reporting = evaluator.reporting()}; }

  WitnessCheck check(const Witness& witness, const Condition& condition, const std::stop_token& stop) {
    const auto to_check = begin(witness.triples, stop);
    if (!passes(witness.triples, witness.focus, condition, to_check[0], false)) return rejection();
    WitnessCheck result{WitnessCheck::Outcome::accepted, evaluator.assumed()};
    std::vector<FocusNode> met;
    for (const Evaluator::Pair& pair : evaluator.pairs()) {
      if (was_met(pair)) met.push_back({pair.shape, pair.node});
    }
    if (needs_second_pass(to_check)) {
      if (!passes(witness.triples, witness.focus, condition, to_check[1], true)) return rejection();
      result.assumed.insert(result.assumed.end(), evaluator.assumed().begin(), evaluator.assumed().end());
      std::erase_if(met, [&](const FocusNode& pair) {
        const auto number = evaluator.number_of(pair.shape, pair.node);
        return !number || !was_met(evaluator.pairs()[*number]);
      });
    }
    result.assumed = sorted_set(std::move(result.assumed));
    // The constraints that the static focus nodes assume may be as many as the document has, so they are merged in and
    // not sorted again.
    for (const StaticFocusNodes& checked : static_checks) {
      if (checked.assumed().empty()) continue;
      assert(std::ranges::is_sorted(checked.assumed()) && "a union of sets needs them sorted");
      std::vector<ConstraintId> both;
      both.reserve(result.assumed.size() + checked.assumed().size());
      std::ranges::set_union(result.assumed, checked.assumed(), std::back_inserter(both));
      result.assumed = std::move(both);
    }
    result.conforming.reserve(met.size());
    for (const FocusNode& pair : met) result.conforming.push_back(pair.shape);
    result.conforming = sorted_set(std::move(result.conforming));
    return result;
  }

  std::vector<std::optional<bool>> classify(const rdf::Term& focus, std::span<const ShapeId> wanted,
                                            bool with_hierarchy) {
    start_pass(with_hierarchy);
    std::vector<std::optional<bool>> answers(wanted.size());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const Truth truth = evaluator.conforms(wanted[i], focus);
      const Literal refuted = evaluator.unfinished().empty() ? !truth.is_true : truth.is_false;
      if (evaluator.assignments().is_fixed(truth.is_true)) answers[i] = true;
      if (evaluator.assignments().is_fixed(refuted)) answers[i] = false;
    }
    return answers;
  }

  const Shapes& shapes;
  Semantics semantics;
  WitnessGraph graph;
  Evaluator evaluator;
  std::unordered_map<Digest, std::vector<ShapeId>> targeting;
  std::vector<const Target*> computed_targets;                 ///< those with a query or a filter
  std::map<const Target*, std::vector<rdf::Term>> selections;  ///< for the current witness
  std::map<std::pair<const Condition*, Digest>, Literal> at_values;
  std::vector<FocusNode> static_nodes;
  std::vector<StaticFocusNodes> static_checks;  ///< made when first needed: without the hierarchy, then with it
};

WitnessChecker::WitnessChecker(const Shapes& shapes, Semantics semantics, std::span<const TargetId> targets,
                               std::span<const Subclass> hierarchy)
    : state_(std::make_unique<State>(shapes, semantics, targets, hierarchy)) {}
WitnessChecker::WitnessChecker(WitnessChecker&&) noexcept = default;
WitnessChecker::~WitnessChecker() = default;

WitnessCheck WitnessChecker::check(const Witness& witness, const Condition& condition, const std::stop_token& stop) {
  if (!std::ranges::all_of(witness.triples, is_plain_triple) || (witness.focus && !is_plain_term(witness.focus)))
    return {};
  try {
    return state_->check(witness, condition, stop);
  } catch (const OutOfBudget&) {
    return {WitnessCheck::Outcome::gave_up};
  }
}

WitnessCheck::Outcome WitnessChecker::check_invalid(std::span<const rdf::Triple> triples, const std::stop_token& stop) {
  if (!std::ranges::all_of(triples, is_plain_triple)) return WitnessCheck::Outcome::rejected;
  try {
    const auto to_check = state_->begin(triples, stop);
    const bool valid = state_->passes(triples, {}, {}, to_check[0], false) ||
                       (state_->needs_second_pass(to_check) && state_->passes(triples, {}, {}, to_check[1], true));
    return valid ? WitnessCheck::Outcome::rejected : WitnessCheck::Outcome::accepted;
  } catch (const OutOfBudget&) {
    return WitnessCheck::Outcome::gave_up;
  }
}

std::vector<std::optional<bool>> WitnessChecker::classify(const Witness& witness, std::span<const ShapeId> shapes) {
  state_->graph.show(witness.triples);
  state_->evaluator.set_budgets(limits::witness_check_steps, limits::witness_search_steps, limits::witness_query_steps,
                                {});
  try {
    auto answers = state_->classify(witness.focus, shapes, false);
    if (!state_->graph.hierarchy_mattered()) return answers;
    const auto others = state_->classify(witness.focus, shapes, true);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (answers[i] != others[i]) answers[i].reset();
    }
    return answers;
  } catch (const OutOfBudget&) {
    return std::vector<std::optional<bool>>(shapes.size());
  }
}

}  // namespace shacld::shacl
