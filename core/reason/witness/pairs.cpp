// These functions only steer the greedy builder. A poor choice costs a candidate, never a verdict.

#include "core/reason/witness/pairs.hpp"

#include <algorithm>
#include <set>

namespace shacld::reason {
namespace {

using Relation = scl::Pair::Relation;

/// Returns the terms from which to take the first of some compared values. It must be of a family that those still to
/// come can be of too.
SetId comparable_with_planned(LocalSolver& solver, const DraftGraph::Node& node, PathId role) {
  Concepts& concepts = solver.theory.concepts;
  values::Universe& universe = concepts.universe;
  const auto is_planned = [&](PathId path) {
    return std::ranges::count(node.plan->values, path, &PlannedValues::role) > 0;
  };
  std::vector<PathId> chain{role};
  for (std::size_t i = 0; i < chain.size(); ++i) {
    solver.theory.meter.spend(node.relations.size() + node.plan->values.size());
    for (const Concept c : node.relations) {
      const Form& form = concepts[c];
      if (!form.is_order() || is_negated(c)) continue;
      if (form.path != chain[i] && form.other != chain[i]) continue;
      const PathId partners_of = form.path == chain[i] ? form.other : form.path;
      if (std::ranges::count(chain, partners_of) == 0 && is_planned(partners_of)) chain.push_back(partners_of);
    }
  }
  if (chain.size() == 1) return SetId::everything;
  SetId common = SetId::everything;
  for (const PlannedValues& planned : node.plan->values) {
    if (std::ranges::count(chain, planned.role) > 0)
      common = universe.both(common, solver.theory.possible_terms(planned.label));
  }
  for (const rdf::Family family : ordered_families) {
    if (!universe.is_empty(universe.both(common, universe.family(family)))) return universe.family(family);
  }
  return SetId::everything;
}

/// Returns the next values of `role` with which the constraint would still hold, or nothing if no value restricts them
/// yet.
std::optional<SetId> keeping(DraftGraph& draft, LocalSolver& solver, TermSource& terms, NodeId node, PathId role,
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
      sets.push_back(terms.partners_of(form.relation, value, on_left));
    } else if (value.is_literal() && !value.language().empty()) {
      sets.push_back(universe.complement(universe.tagged(rdf::tag_and_direction(value))));
    }
  }
  return form.is_inclusion() ? universe.any_of(sets) : universe.all_of(sets);
}

}  // namespace

NextValues next_values(DraftGraph& draft, LocalSolver& solver, TermSource& terms, NodeId node, PathId role) {
  Concepts& concepts = solver.theory.concepts;
  NextValues open;
  for (const Concept c : draft[node].relations) {
    const Form& form = concepts[c];
    const bool is_pair = form.kind == Form::Kind::pair;
    if (form.path != role && !(is_pair && form.other == role)) continue;
    if (is_pair && form.relation == Relation::equals && !is_negated(c))
      continue;  // The builder copies such values instead.
    const std::optional<SetId> kept = keeping(draft, solver, terms, node, role, form);
    if (is_negated(c)) {
      if (kept && (form.relation == Relation::subset || relation_holds(draft, node, form))) {
        open.preferred = concepts.universe.both(open.preferred, concepts.universe.complement(*kept));
      }
    } else if (form.is_inclusion()) {
      // What is missing from the wider side is copied there later, which an upper bound may not leave room for.
      if (kept) open.preferred = concepts.universe.both(open.preferred, *kept);
    } else if (kept) {
      open.allowed = concepts.universe.both(open.allowed, *kept);
    } else if (is_pair && form.relation != Relation::disjoint) {
      open.allowed = concepts.universe.both(open.allowed, comparable_with_planned(solver, draft[node], role));
    }
  }
  open.preferred = concepts.universe.both(open.preferred, open.allowed);
  return open;
}

bool relation_holds(DraftGraph& draft, NodeId node, const Form& form) {
  std::vector<NodeId> left = draft.values(node, form.path);
  if (form.kind == Form::Kind::unique_language) {
    std::set<std::string> tags;
    return std::ranges::all_of(left, [&](NodeId value) {
      const std::string tag = rdf::tag_and_direction(draft[value].term);
      return tag.empty() || tags.insert(tag).second;
    });
  }
  std::vector<NodeId> right = draft.values(node, form.other);
  std::ranges::sort(left);
  std::ranges::sort(right);
  if (form.relation == Relation::equals) return left == right;
  if (form.relation == Relation::subset) return std::ranges::includes(right, left);
  return std::ranges::all_of(left, [&](NodeId a) {
    if (form.relation == Relation::disjoint) return !std::ranges::binary_search(right, a);
    return std::ranges::all_of(right, [&](NodeId b) {
      const auto order = rdf::compare_values(draft[a].term, draft[b].term);
      return form.relation == Relation::less ? std::is_lt(order) : std::is_lteq(order);
    });
  });
}

}  // namespace shacld::reason
