#include "core/reason/pairs.hpp"

#include <algorithm>
#include <set>

namespace shacld::reason {
namespace {

using Relation = scl::Pair::Relation;

SetId meet(values::Universe& universe, SetId a, SetId b) { return universe.all_of(std::array{a, b}); }

/// The first of two ordered values must be of a family that the second can be of too.
SetId comparable_with_planned(LocalSolver& solver, const Plan& plan, PathId role, PathId other) {
  values::Universe& universe = solver.theory.concepts.universe;
  SetId both = SetId::everything;
  bool awaited = false;
  for (const Step& step : plan.steps) {
    awaited = awaited || step.role == other;
    if (step.role == role || step.role == other) both = meet(universe, both, solver.theory.hull(step.label));
  }
  if (!awaited) return SetId::everything;
  for (const rdf::Family family : ordered_families) {
    if (!universe.is_empty(meet(universe, both, universe.family(family)))) return universe.family(family);
  }
  return SetId::everything;
}

/// The next values of `role` with which the constraint would still hold; nothing if no value has a say yet.
std::optional<SetId> keeping(Draft& draft, LocalSolver& solver, TermSource& terms, NodeId node, PathId role,
                             const Form& form) {
  values::Universe& universe = solver.theory.concepts.universe;
  const bool languages = form.kind == Form::Kind::unique_language;
  const bool on_left = form.path == role;
  const std::vector<NodeId> others = draft.values(node, on_left && !languages ? form.other : form.path);
  if (others.empty()) return std::nullopt;
  solver.theory.meter.spend(20 * others.size());
  std::vector<SetId> sets;
  for (const NodeId other : others) {
    const Term& value = draft[other].term;
    if (!languages) {
      sets.push_back(terms.across(form.relation, value, on_left));
    } else if (value.is_literal() && !value.language().empty()) {
      sets.push_back(universe.complement(universe.tagged(value.language())));
    }
  }
  return !languages && form.relation == Relation::equals ? universe.any_of(sets) : universe.all_of(sets);
}

}  // namespace

Openings openings(Draft& draft, LocalSolver& solver, TermSource& terms, NodeId node, PathId role) {
  Concepts& concepts = solver.theory.concepts;
  Openings open;
  const Plan& plan = *draft[node].plan;
  for (const Concept c : draft[node].relations) {
    const Form& form = concepts[c];
    const bool is_pair = form.kind == Form::Kind::pair;
    if (form.path != role && !(is_pair && form.other == role)) continue;
    if (is_pair && form.relation == Relation::equals && !is_negated(c)) continue;  // values are mirrored instead
    const std::optional<SetId> kept = keeping(draft, solver, terms, node, role, form);
    if (is_negated(c)) {
      if (kept && relation_holds(draft, node, form)) {
        open.preferred = meet(concepts.universe, open.preferred, concepts.universe.complement(*kept));
      }
    } else if (kept) {
      open.allowed = meet(concepts.universe, open.allowed, *kept);
    } else if (is_pair && form.relation != Relation::disjoint) {
      const PathId other = form.path == role ? form.other : form.path;
      open.allowed = meet(concepts.universe, open.allowed, comparable_with_planned(solver, plan, role, other));
    }
  }
  open.preferred = meet(concepts.universe, open.preferred, open.allowed);
  return open;
}

bool relation_holds(Draft& draft, NodeId node, const Form& form) {
  std::vector<NodeId> left = draft.values(node, form.path);
  if (form.kind == Form::Kind::unique_language) {
    std::set<std::string_view> tags;
    return std::ranges::all_of(left, [&](NodeId value) {
      const std::string_view tag = draft[value].term.language();
      return tag.empty() || tags.insert(tag).second;
    });
  }
  std::vector<NodeId> right = draft.values(node, form.other);
  std::ranges::sort(left);
  std::ranges::sort(right);
  if (form.relation == Relation::equals) return left == right;
  return std::ranges::all_of(left, [&](NodeId a) {
    if (form.relation == Relation::disjoint) return !std::ranges::binary_search(right, a);
    return std::ranges::all_of(right, [&](NodeId b) {
      const auto order = rdf::compare_values(draft[a].term, draft[b].term);
      return form.relation == Relation::less ? std::is_lt(order) : std::is_lteq(order);
    });
  });
}

}  // namespace shacld::reason
