// Every consequence here holds at every node of every valid graph, under some faithful assignment.
// Unfolding a recursive shape only where it is needed loses nothing: claims that support each other and never
// disagree grow into a faithful partial assignment, since Kleene's operator is monotone. That one grows into a total
// assignment unless a cycle passes through negation, so only such shapes must be decided at every node.

#include "core/reason/logic/theory.hpp"

#include <algorithm>
#include <cassert>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/base/depth_guard.hpp"
#include "core/scl/lists.hpp"
#include "core/shacl/declared_targets.hpp"

namespace shacld::reason {

using Kind = Form::Kind;

Theory::Theory(const DocumentIndex& document, values::Universe& universe, StepMeter& meter, LoweringOptions options)
    : document(document),
      meter(meter),
      concepts(universe),
      lowering(document, concepts, meter, std::move(options)),
      type(concepts.paths.role(rdf::type)) {}

Concept Theory::of_targets(std::span<const shacl::TargetId> targets) {
  const Mask* mask = lowering.options().mask;
  std::vector<Concept> parts;
  for (const shacl::TargetId id : targets) {
    if (mask != nullptr && !mask->targets.keeps(id)) continue;
    parts.push_back(lowering.shape({.shape = document.own.shapes()[id].shape, .stage = lowering.options().stages}));
  }
  return concepts.all(std::move(parts));
}

std::vector<Term> Theory::superclasses(const Term& type) const {
  const Mask* mask = lowering.options().mask;
  std::vector<Term> found;
  for (const shacl::SubclassId id : DocumentIndex::lookup(document.above, type)) {
    if (mask != nullptr && !mask->subclasses.keeps(id)) continue;
    found.push_back(document.hierarchy[index_of(id)].super);
  }
  return found;
}

std::vector<rdf::Triple> Theory::hierarchy_above(std::vector<Term> types) const {
  std::vector<rdf::Triple> triples;
  if (document.hierarchy.empty()) return triples;
  std::unordered_set<Term> seen;
  while (!types.empty()) {
    const Term next = std::move(types.back());
    types.pop_back();
    if (!seen.insert(next).second) continue;
    for (const Term& super : superclasses(next)) {
      triples.push_back({next, rdfs::sub_class_of, super});
      types.push_back(super);
    }
  }
  return triples;
}

std::vector<Term> Theory::forced_nodes() {
  const Mask* mask = lowering.options().mask;
  if (mask == nullptr) return document.forced_nodes;
  const auto kept = [&](shacl::TargetId id) { return mask->targets.keeps(id); };
  std::vector<Term> found;
  for (const Term& forced : document.forced_nodes) {
    if (std::ranges::any_of(DocumentIndex::lookup(document.node_targets, forced), kept) ||
        (document.hierarchy_observed && !superclasses(forced).empty())) {
      found.push_back(forced);
    }
  }
  return found;
}

PathId Theory::typed_as() {
  Paths& paths = concepts.paths;
  return paths.sequence(type, paths.repeated(paths.role(rdfs::sub_class_of)));
}

const Theory::Lists& Theory::lists() {
  if (lists_) return *lists_;
  const scl::ListFormulas& list = scl::list_formulas();
  return lists_.emplace(Lists{concepts.paths.of(list.cells), concepts.paths.of(list.members),
                              lowering.plain(list.has_sound_cells), lowering.plain(list.has_no_repeats)});
}

Concept Theory::of_start(PathId role) {
  assert(concepts.paths.is_role(role) && "only a single step can trigger a target");
  if (const auto found = starts_.find(role); found != starts_.end()) return found->second;
  const Term& predicate = concepts.paths.predicate(role);
  Concept implied =
      concepts.paths.is_forward(role)
          ? concepts.both(concepts.resource(), of_targets(DocumentIndex::lookup(document.subject_targets, predicate)))
          : of_targets(DocumentIndex::lookup(document.object_targets, predicate));
  if (document.has_where_target) implied = concepts.both(implied, concepts.in_graph());
  starts_.emplace(role, implied);
  return implied;
}

Concept Theory::of_end(PathId path) {
  if (!concepts.paths.is_role(path)) return of_every_node();
  const PathId back = concepts.paths.reversed(path);
  // The edge back is worth stating only if some constraint can see it.
  const bool visible =
      concepts.paths.is_forward(back) || document.followed_backwards.contains(concepts.paths.predicate(path));
  return concepts.both(visible ? concepts.some(back) : of_start(back), of_every_node());
}

Concept Theory::of_every_node() {
  if (every_node_) return *every_node_;
  std::vector<Concept> parts;
  if (is_total(document.semantics) && !lowering.options().without_totality) {
    for (const shacl::ShapeId shape : document.negatively_recursive) {
      const Concept holds = lowering.shape({shape});
      const Concept body = lowering.body({shape});
      // The choice is tied to a free atom, so that no simplification can take it for a tautology.
      const Concept choice = concepts.free({index_of(shape), 0});
      parts.push_back(concepts.any({concepts.all({choice, holds, body}), concepts.all({~choice, ~holds, ~body})}));
    }
  }
  // A target without a query may select nothing, so it matters only against the same target of another document.
  const bool compares = document.other != nullptr && !lowering.options().opaque_passes;
  for (const shacl::TargetId& id : document.custom_targets) {
    const shacl::Target& target = document.own.shapes()[id];
    if (compares || target.query || target.kind == shacl::Target::Kind::where)
      parts.push_back(concepts.any({~lowering.premise_of(target), of_targets({&id, 1})}));
  }
  for (const rdf::Family family : ordered_families) {
    if (lowering.options().usual_types_only && document.is_unusual(family))
      parts.push_back(~concepts.filter(concepts.universe.family(family)));
  }
  return every_node_.emplace(concepts.all(std::move(parts)));
}

Concept Theory::of_constant(const Term& term, bool hierarchy) {
  Concept implied =
      document.node_targets.empty() ? Concept::top : of_targets(DocumentIndex::lookup(document.node_targets, term));
  if (const auto declared = DocumentIndex::lookup(document.declared_targets, term); !declared.empty()) {
    const PathId declaring = concepts.paths.role(shacl::shape_predicate(), true);
    implied = concepts.both(implied, concepts.each(declaring, of_targets(declared)));
  }
  if (!hierarchy) return implied;
  for (const Term& super : superclasses(term)) {
    implied = concepts.both(implied, concepts.some(concepts.paths.role(rdfs::sub_class_of), concepts.one_of({super})));
  }
  return implied;
}

Concept Theory::ancestry_of(const Term& type) {
  // A cycle in the hierarchy that comes back here finds the empty claim.
  if (const auto [known, is_new] = ancestries_.try_emplace(type, Concept::top); !is_new) return known->second;
  const DepthGuard guard(depth_);
  std::vector<Concept> links;
  for (const Term& super : superclasses(type)) {
    meter.spend(4);
    const Concept above = concepts.both(concepts.one_of({super}), ancestry_of(super));
    links.push_back(concepts.some(concepts.paths.role(rdfs::sub_class_of), above));
  }
  return ancestries_[type] = concepts.all(std::move(links));
}

Concept Theory::consequence(Concept atom) {
  if (const auto known = consequences_[atom]) return *known;
  meter.spend(24);
  const Concept derived = derive(atom);
  consequences_[atom] = derived;
  return derived;
}

Concept Theory::derive(Concept atom) {
  const Form& form = concepts[atom];
  const bool negated = is_negated(atom);
  switch (form.kind) {
    case Kind::all: return negated ? common_to_members(form) : Concept::top;
    case Kind::defined: return lowering.definition(atom);
    case Kind::at_least: return derive_from_count(atom);
    case Kind::closed:
      if (!negated) return Concept::top;
      return concepts.both(concepts.resource(), document.has_where_target ? concepts.in_graph() : Concept::top);
    case Kind::instance: {
      if (negated) return Concept::top;
      std::vector<Concept> parts{of_start(type), of_targets(DocumentIndex::lookup(document.class_targets, form.term))};
      for (const Term& super : superclasses(form.term)) parts.push_back(concepts.instance(super));
      return concepts.all(std::move(parts));
    }
    case Kind::pair:
      if (negated) return derive_from_failed_pair(form);
      return form.is_inclusion() && concepts.paths.holds_start(form.path) ? concepts.some(form.other) : Concept::top;
    case Kind::unique_language: {
      if (!negated) return Concept::top;
      const SetId tagged = concepts.universe.of(scl::filter::LanguageRange{"*"});
      return concepts.at_least(2, form.path, concepts.filter(tagged));
    }
    default: return Concept::top;
  }
}

/// Returns what all members of a disjunction state. That holds before any member is chosen, so a clash with it needs no
/// backtracking.
Concept Theory::common_to_members(const Form& refused) {
  std::vector<Concept> common;
  for (const Concept part : refused.parts) {
    const Concept member = ~part;
    const bool joins = !is_negated(member) && concepts[member].kind == Kind::all;
    const std::span<const Concept> stated = joins ? std::span(concepts[member].parts) : std::span(&member, 1);
    if (part == refused.parts.front()) common.assign(stated.begin(), stated.end());
    std::erase_if(common, [&](Concept c) { return !std::ranges::binary_search(stated, c); });
    if (common.empty()) break;
  }
  return concepts.all(std::move(common));
}

Concept Theory::derive_from_failed_pair(const Form& pair) {
  const std::vector<Concept> sides{concepts.some(pair.path), concepts.some(pair.other)};
  if (pair.relation == scl::Pair::Relation::subset) return sides.front();
  return pair.relation == scl::Pair::Relation::equals ? concepts.any(sides) : concepts.all(sides);
}

/// A node that must have one given IRI as a value of sh:shape is a target of the shape of that name.
Concept Theory::derive_from_declaration(const Form& demand) {
  if (document.declared_targets.empty() || concepts[demand.part].kind != Kind::filter ||
      demand.path != concepts.paths.role(shacl::shape_predicate()))
    return Concept::top;
  const SetId names = concepts.terms_of(demand.part);
  if (concepts.universe.size(names, 2).at_most != 1) return Concept::top;
  const std::vector<Term> name = concepts.universe.sample(names, 1);
  return name.empty() ? Concept::top : of_targets(DocumentIndex::lookup(document.declared_targets, name.front()));
}

/// Unfolds a count by one step along its path. These are the equivalences in the proof of Theorem 8.
Concept Theory::derive_from_count(Concept atom) {
  const Form& form = concepts[atom];
  Paths& paths = concepts.paths;
  if (paths.is_role(form.path))
    return is_negated(atom) ? Concept::top : concepts.both(of_start(form.path), derive_from_declaration(form));
  if (form.count > 1 && !is_negated(atom)) return concepts.some(form.path, form.part);
  std::vector<Concept> ways;
  if (form.count > 1) {
    // A bound on a path bounds each role whose values are all among the path's.
    for (const Paths::Move& move : paths.moves(form.path)) {
      if (paths.holds_start(move.rest)) ways.push_back(concepts.at_least(form.count, move.role, form.part));
    }
    return ~concepts.any(std::move(ways));
  }
  if (paths.holds_start(form.path)) ways.push_back(form.part);
  for (const Paths::Move& move : paths.moves(form.path)) {
    ways.push_back(concepts.some(move.role, concepts.some(move.rest, form.part)));
  }
  meter.spend(ways.size());
  return negate_if(is_negated(atom), concepts.any(std::move(ways)));
}

SetId Theory::possible_terms(Concept c) {
  if (const auto known = possible_terms_[c]) return *known;
  const DepthGuard guard(depth_);
  meter.spend(4);
  possible_terms_[c] = SetId::everything;  // This is the answer for a cycle that comes back here.
  const SetId set = compute_possible_terms(c);
  possible_terms_[c] = set;
  return set;
}

SetId Theory::compute_possible_terms(Concept c) {
  const Form& form = concepts[c];
  if (form.kind == Kind::filter) return concepts.terms_of(c);
  if (form.kind != Kind::all) return possible_terms(consequence(c));
  std::vector<SetId> sets;
  sets.reserve(form.parts.size());
  for (const Concept part : form.parts) sets.push_back(possible_terms(negate_if(is_negated(c), part)));
  return is_negated(c) ? concepts.universe.any_of(sets) : concepts.universe.all_of(sets);
}

}  // namespace shacld::reason
