// These rules are the pigeonhole principle. If n values are reached through at most m neighbours, some neighbour leads
// to at least n/m of them. If n nodes each have a value among m terms, some term is the value of at least n/m. Two sets
// with no member in common need as many terms as their sizes add up to. Values with distinct language tags need as many
// tags. And the values of a path count towards the bound of every path that includes it.

#include "core/reason/local/pigeonhole.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_set>

#include "core/reason/local/counting.hpp"

namespace shacld::reason {

namespace {

/// Returns some of the counts that follow from the label without any choice.
std::vector<Concept> counts_implied_by(Theory& theory, Concept label) {
  std::vector<Concept> counts;
  std::vector<Concept> pending{label};
  std::unordered_set<Concept> seen;
  while (!pending.empty() && seen.size() < tuning::implied_concepts) {
    const Concept c = pending.back();
    pending.pop_back();
    theory.meter.spend(4);
    if (!seen.insert(c).second) continue;
    const Form& form = theory.concepts[c];
    if (form.kind == Form::Kind::all && !is_negated(c)) {
      pending.insert(pending.end(), form.parts.begin(), form.parts.end());
    } else {
      pending.push_back(theory.consequence(c));
      if (form.kind == Form::Kind::at_least && theory.concepts.paths.is_role(form.path)) counts.push_back(c);
    }
  }
  return counts;
}

/// Returns what sets the values of a path apart from those of the paths that are disjoint from it. A free atom stands
/// for "is a value of the first path of this pair".
Concept apart_from_others(Concepts& concepts, PathId path, std::span<const Concept> atoms) {
  std::vector<Concept> marks;
  for (const Concept atom : atoms) {
    const Form& pair = concepts[atom];
    if (is_negated(atom) || pair.kind != Form::Kind::pair || pair.relation != scl::Pair::Relation::disjoint) continue;
    if (pair.path != path && pair.other != path) continue;
    marks.push_back(negate_if(pair.other == path, concepts.free(Digest::of("disjoint").then(index_of(atom)))));
  }
  return concepts.all(std::move(marks));
}

}  // namespace

Count most_values(const Concepts& concepts, PathId role, std::span<const Concept> atoms) {
  Count most = count_limit;
  for (const Concept atom : atoms) {
    const Form& form = concepts[atom];
    if (is_negated(atom) && form.kind == Form::Kind::at_least && form.path == role && form.part == Concept::top) {
      most = std::min(most, form.count - 1);
    }
  }
  return most;
}

Concept demand_on_one_neighbour(Concepts& concepts, const Form& demand, std::span<const Concept> atoms) {
  if (concepts.paths.has_closure(demand.path) && demand.count > tuning::closure_count) return Concept::top;
  const auto& moves = concepts.paths.moves(demand.path);
  // The node itself, and a neighbour at which the path must end, can each be only one of the values.
  Count single = concepts.paths.holds_start(demand.path) ? 1 : 0;
  Count neighbours = 0;
  for (const Paths::Move& move : moves) {
    const Count most = most_values(concepts, move.role, atoms);
    if (most >= count_limit) return Concept::top;
    (move.rest == PathId::here ? single : neighbours) += most;
  }
  if (single >= demand.count) return Concept::top;
  if (neighbours == 0) return Concept::bottom;
  const Count share = (demand.count - single + neighbours - 1) / neighbours;
  std::vector<Concept> ways;
  for (const Paths::Move& move : moves) {
    if (move.rest != PathId::here)
      ways.push_back(concepts.some(move.role, concepts.at_least(share, move.rest, demand.part)));
  }
  return concepts.any(std::move(ways));
}

/// Sound cells lie in a row, and all but rdf:nil have a member. Without repeats, no two have the same.
Concept distinct_members(Theory& theory, const Form& demand, std::span<const Concept> atoms) {
  if (!theory.document.has_unique_members) return Concept::top;
  const Theory::Lists& lists = theory.lists();
  const bool applies = demand.path == lists.cells && std::ranges::count(atoms, lists.has_sound_cells) > 0 &&
                       std::ranges::count(atoms, lists.has_no_repeats) > 0;
  return applies ? theory.concepts.at_least(demand.count - 1, lists.members, Concept::top) : Concept::top;
}

bool overloads_values(LocalSolver& solver, Concept label, Count count) {
  Theory& theory = solver.theory;
  Concepts& concepts = theory.concepts;
  if (theory.document.followed_backwards.empty()) return false;
  const std::vector<Concept> atoms = counts_implied_by(theory, label);
  return std::ranges::any_of(atoms, [&](Concept atom) {
    const Form& demand = concepts[atom];
    if (is_negated(atom) || !theory.document.followed_backwards.contains(concepts.paths.predicate(demand.path)))
      return false;
    theory.meter.spend(atoms.size());
    const Concept value =
        concepts.all({demand.part, counts_of(concepts, demand.path, atoms).each, theory.of_end(demand.path)});
    const Count terms = concepts.universe.size(theory.possible_terms(value), count).at_most;
    if (terms == 0 || terms >= count) return false;
    const Concept too_many =
        concepts.at_least((count + terms - 1) / terms, concepts.paths.reversed(demand.path), Concept::top);
    return solver.solve(concepts.both(value, too_many)) == nullptr;
  });
}

bool lacks_terms_to_keep_apart(Theory& theory, const Form& pair, std::span<const Concept> atoms) {
  using Relation = scl::Pair::Relation;
  if (pair.relation != Relation::disjoint && pair.relation != Relation::less) return false;
  Concepts& concepts = theory.concepts;
  const Counts left = counts_of(concepts, pair.path, atoms);
  if (left.at_least.empty()) return false;
  const Counts right = counts_of(concepts, pair.other, atoms);
  for (const Counts::Bound& a : left.at_least) {
    for (const Counts::Bound& b : right.at_least) {
      const SetId terms =
          concepts.universe.any_of(std::array{theory.possible_terms(concepts.both(left.each, a.qualifier)),
                                              theory.possible_terms(concepts.both(right.each, b.qualifier))});
      const Count needed = std::min(a.count + b.count, count_limit);
      if (concepts.universe.size(terms, needed).at_most < needed) return true;
    }
  }
  return false;
}

bool lacks_languages(Theory& theory, const Form& unique, std::span<const Concept> atoms) {
  values::Universe& universe = theory.concepts.universe;
  const Counts counts = counts_of(theory.concepts, unique.path, atoms);
  return std::ranges::any_of(counts.at_least, [&](const Counts::Bound& demand) {
    if (demand.count == 1) return false;
    const SetId terms = theory.possible_terms(theory.concepts.both(counts.each, demand.qualifier));
    const SetId tagged = universe.of(scl::filter::LanguageRange{"*"});
    Count room = universe.size(universe.both(terms, universe.complement(tagged)), demand.count).at_most;
    std::vector<SetId> left{terms, tagged};
    for (unsigned tags = 0; room < demand.count && tags < tuning::counted_languages; ++tags, ++room) {
      theory.meter.spend(50 + left.size());
      if (universe.is_empty(universe.all_of(left))) return true;
      const std::vector<Term> next = universe.sample(universe.all_of(left), 1);
      if (next.empty()) break;
      left.push_back(universe.complement(universe.tagged(rdf::tag_and_direction(next.front()))));
    }
    return false;
  });
}

bool overfills_wider_path(LocalSolver& solver, std::span<const Concept> atoms) {
  Theory& theory = solver.theory;
  Concepts& concepts = theory.concepts;
  std::set<PathId> bounded;
  for (const Concept atom : atoms) {
    const Form& form = concepts[atom];
    if (is_negated(atom) && form.kind == Form::Kind::at_least && form.count > 1 && !concepts.paths.is_role(form.path))
      bounded.insert(form.path);
  }
  return std::ranges::any_of(bounded, [&](PathId wider) {
    theory.meter.spend(atoms.size());
    Counts counts = counts_of(concepts, wider, atoms);
    const std::size_t own_demands = counts.at_least.size();
    for (const Concept atom : atoms) {
      const Form& demand = concepts[atom];
      if (is_negated(atom) || demand.kind != Form::Kind::at_least || demand.path == wider ||
          !concepts.paths.includes(wider, demand.path)) {
        continue;
      }
      theory.meter.spend(2 * atoms.size());
      counts.at_least.push_back({demand.count, concepts.all({demand.part, counts_of(concepts, demand.path, atoms).each,
                                                             apart_from_others(concepts, demand.path, atoms)})});
    }
    std::vector<PlannedValues> unused;
    return counts.at_least.size() > own_demands && !plan_values(solver, std::move(counts), unused);
  });
}

}  // namespace shacld::reason
