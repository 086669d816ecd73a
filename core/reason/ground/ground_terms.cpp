// This is the paper's bounded filter axiomatisation (section 6.2), added only where a model breaks it: a combination of
// filters holds no more nodes than it has terms. Comparisons get the same treatment, with clauses that stay true
// under SPARQL's rounding. Each clause is a fact about RDF terms, so none can make a false proof.

#include "core/reason/ground/ground_terms.hpp"

#include <algorithm>
#include <functional>

#include "core/rdf/vocabulary.hpp"

namespace shacld::reason {

using Link = Slots::Link;

bool GroundTerms::is_inside(SetId set, SetId other) {
  slots_.theory.meter.spend(200);
  return universe_.is_inside(set, other);
}

const GroundTerms::Node& GroundTerms::node_at(Slot slot) const { return *std::ranges::find(nodes_, slot, &Node::slot); }

void GroundTerms::read_model() {
  std::map<Slot, Node> found;
  links_.clear();
  for (Slot slot = 0; slot < slots_.size(); ++slot) {
    if (slots_.clauses.is_needed(slots_.present(slot))) found[slot];
  }
  for (const Literal literal : slots_.clauses.needed()) {
    const Slots::Meaning meaning = slots_.meaning(literal);
    if (slots_.theory.concepts[meaning.about].kind == Form::Kind::filter) {
      if (found.contains(meaning.from)) found[meaning.from].filters.push_back(meaning.about);
    } else if (meaning.link != Link::none && meaning.link != Link::edge && found.contains(meaning.from) &&
               found.contains(meaning.to)) {
      links_.push_back(literal);
    }
  }
  nodes_.clear();
  for (auto& [slot, node] : found) {
    node.slot = slot;
    slots_.theory.meter.spend(100 * node.filters.size());
    node.set = slots_.theory.concepts.terms_of(node.filters);
    node.size = universe_.size(node.set, found.size() + 1).at_most;
    if (node.size == 0) exclude_least(node.filters);
    nodes_.push_back(std::move(node));
  }
  std::ranges::stable_sort(nodes_, {}, &Node::size);
}

void GroundTerms::exclude_least(std::vector<Concept> filters) {
  slots_.theory.meter.spend(50 * filters.size() * filters.size());
  slots_.exclude(slots_.theory.concepts.least_conflict(std::move(filters), [](Concept) { return true; }));
}

std::vector<Literal> GroundTerms::literals() const {
  std::vector<Literal> found = links_;
  for (const Node& node : nodes_) {
    for (const Concept filter : node.filters) found.push_back(slots_.meets(node.slot, filter));
  }
  return found;
}

/// Looks for a matching between terms and the nodes that have few to choose from. A failure finds more nodes than terms
/// (Hall's theorem), which becomes a clause.
bool GroundTerms::has_enough_terms() {
  std::unordered_map<Term, const Node*> owners;
  std::vector<const Node*> visited;
  const std::function<bool(const Node&)> find_match = [&](const Node& node) {
    if (std::ranges::find(visited, &node) != visited.end()) return false;
    visited.push_back(&node);
    for (std::size_t i = 0; const Term term = source_.member(node.set, i); ++i) {
      const auto owner = owners.find(term);
      if (owner != owners.end() && !find_match(*owner->second)) continue;
      owners[term] = &node;
      return true;
    }
    return false;
  };
  for (const Node& node : nodes_) {
    visited.clear();
    if (node.size > nodes_.size() || find_match(node)) continue;
    limit_capacity(visited);
    return false;
  }
  return true;
}

void GroundTerms::limit_capacity(const std::vector<const Node*>& competitors) {
  Concepts& concepts = slots_.theory.concepts;
  std::vector<SetId> sets;
  std::set<Term> members;
  for (const Node* node : competitors) {
    sets.push_back(node->set);
    for (std::size_t i = 0; const Term term = source_.member(node->set, i); ++i) members.insert(term);
  }
  SetId shared = universe_.any_of(sets);
  // If the terms are stated as a list, one clause serves every combination of filters that leads to them.
  const SetId listed = universe_.of(scl::filter::OneOf{{members.begin(), members.end()}});
  if (is_inside(shared, listed)) shared = listed;
  const Count room = universe_.size(shared, competitors.size()).at_most;
  if (room >= competitors.size()) return;
  for (const Node* node : competitors) {
    std::vector<Concept> filters = node->filters;
    filters.push_back(~concepts.filter(shared));
    exclude_least(std::move(filters));
  }
  std::vector<Requirement> inside;
  for (Slot slot = 0; slot < slots_.size(); ++slot) inside.emplace_back(slots_.in_set(slot, shared));
  slots_.clauses.state(Requirement(static_cast<std::size_t>(room) + 1, std::move(inside)).negated());
}

/// Returns the terms that the link allows at one end, given the term at the other.
SetId GroundTerms::partners_of(const Slots::Meaning& link, const Term& value, bool value_is_from) {
  using Relation = scl::Pair::Relation;
  SetId linked = SetId::nothing;
  if (link.link != Link::same_language) {
    linked =
        source_.partners_of(link.link == Link::less ? Relation::less : Relation::less_or_equal, value, !value_is_from);
  } else if (!value.language().empty()) {
    linked = universe_.tagged(rdf::tag_and_direction(value));
  }
  return is_negated(link.about) ? universe_.complement(linked) : linked;
}

bool GroundTerms::extend(std::size_t index, std::vector<Term>& terms, unsigned& effort) {
  if (index == nodes_.size()) return true;
  const Node& node = nodes_[index];
  std::vector<SetId> sets{node.set};
  bool linked = false;
  for (const Literal literal : links_) {
    const Slots::Meaning link = slots_.meaning(literal);
    if (link.from != node.slot && link.to != node.slot) continue;
    linked = true;
    const Term& other = terms[link.from == node.slot ? link.to : link.from];
    if (other) sets.push_back(partners_of(link, other, link.to == node.slot));
  }
  const SetId set = universe_.all_of(sets);
  const auto attempt = [&](const Term& term) {
    slots_.theory.meter.spend(500);
    terms[node.slot] = term;
    if (effort > 0 && --effort > 0 && extend(index + 1, terms, effort)) return true;
    terms[node.slot] = {};
    return false;
  };
  const bool few = node.size <= nodes_.size();
  unsigned left = few ? static_cast<unsigned>(node.size) : linked ? tuning::terms_per_compared_node : 1;
  if (const Term& name = source_.placeholder(node.slot); universe_.contains(set, name)) {
    if (attempt(name)) return true;
    --left;
  }
  for (std::size_t i = 0; left > 0; ++i) {
    const Term term = source_.member(set, i);
    if (!term) break;
    if (std::ranges::find(terms, term) != terms.end()) continue;
    if (attempt(term)) return true;
    --left;
  }
  return false;
}

std::optional<std::vector<Term>> GroundTerms::assign() {
  if (!has_enough_terms()) return std::nullopt;
  std::vector<Term> terms(slots_.size());
  unsigned effort = tuning::term_attempts;
  if (extend(0, terms, effort)) return terms;
  if (links_.empty()) return std::nullopt;
  for (const Term& bound : slots_.theory.lowering.sorted_bounds()) {
    const SetId above = universe_.of(scl::filter::Bound{scl::Comparison::greater_or_equal, bound});
    const SetId under = universe_.of(scl::filter::Bound{scl::Comparison::less_or_equal, bound});
    const auto is_bounded = [&](const Node& node) { return is_inside(node.set, above) || is_inside(node.set, under); };
    if (pivots_.size() < tuning::pivots && std::ranges::any_of(nodes_, is_bounded)) pivots_.insert(bound);
  }
  for (const Literal literal : links_) explain_link(literal);
  explain_chains();
  if (slots_.clauses.is_stale()) return std::nullopt;
  // The bounds that the shapes write may lie just outside a set of whole numbers; its members do not.
  for (const Node& node : nodes_) {
    const Term member = source_.member(node.set, 0);
    if (member && rdf::family_of(member) != rdf::Family::none && pivots_.size() < tuning::pivots)
      pivots_.insert(member);
  }
  for (const Literal literal : links_) explain_link(literal);
  return std::nullopt;
}

/// States that order is transitive where nothing is rounded. Dates and times need this, since not all of them compare.
void GroundTerms::explain_chains() {
  const auto is_order = [](const Slots::Meaning& link) {
    return link.link != Link::same_language && !is_negated(link.about);
  };
  for (const Literal first : links_) {
    for (const Literal second : links_) {
      const Slots::Meaning a = slots_.meaning(first);
      const Slots::Meaning b = slots_.meaning(second);
      if (!is_order(a) || !is_order(b) || a.to != b.from || a.from == b.to || !chained_.emplace(first, second).second)
        continue;
      const Literal implied = slots_.ordered(a.from, b.to, a.link == Link::less || b.link == Link::less);
      slots_.clauses.imply(first, Requirement::any({implied, !second, slots_.alike(a.from, a.to).negated(),
                                                    slots_.alike(b.from, b.to).negated()}));
    }
  }
}

void GroundTerms::explain_link(Literal literal) {
  const Slots::Meaning link = slots_.meaning(literal);
  // Once one end is a constant, the link is a filter on the other.
  for (const bool from : {true, false}) {
    const Node& end = node_at(from ? link.from : link.to);
    if (universe_.size(end.set, tuning::enumerated_terms + 1).at_most > tuning::enumerated_terms) continue;
    for (std::size_t i = 0; const Term term = source_.member(end.set, i); ++i) {
      const SetId constant = universe_.of(scl::filter::OneOf{{term}});
      if (rdf::family_of(term) != rdf::Family::none) pivots_.insert(term);
      if (!explained_.emplace(literal, end.slot, constant, SetId::nothing).second) continue;
      const Literal other = slots_.in_set(from ? link.to : link.from, partners_of(link, term, from));
      slots_.clauses.imply(literal, Requirement::any({other, !slots_.in_set(end.slot, constant)}));
    }
  }
  if (link.link == Link::same_language) return;
  const Node& from = node_at(link.from);
  const Node& to = node_at(link.to);
  if (is_negated(link.about)) {
    explain_bounds(to, from, literal);
  } else {
    explain_bounds(from, to, literal);
  }
}

/// States that bounds on two nodes put `low` under `high`, which contradicts the premise.
void GroundTerms::explain_bounds(const Node& high, const Node& low, Literal premise) {
  using scl::Comparison;
  const auto add_lemma = [&](Comparison up, const Term& floor, Comparison down, const Term& ceiling, bool strictly,
                             bool if_alike) {
    const SetId above = universe_.of(scl::filter::Bound{up, floor});
    const SetId under = universe_.of(scl::filter::Bound{down, ceiling});
    if (!is_inside(high.set, above) && !is_inside(low.set, under)) return;
    if (!explained_.emplace(premise, high.slot, above, under).second) return;
    std::vector<Requirement> ways{!slots_.in_set(high.slot, above), !slots_.in_set(low.slot, under),
                                  slots_.ordered(low.slot, high.slot, strictly)};
    if (if_alike) ways.push_back(slots_.alike(high.slot, low.slot).negated());
    slots_.clauses.imply(premise, Requirement::any(std::move(ways)));
  };
  for (const Term& c : pivots_) {
    const bool exact = rdf::is_never_rounded(c);
    if (c.datatype() != xsd::float_type && c.datatype() != xsd::double_type) {
      add_lemma(Comparison::greater_or_equal, c, Comparison::less_or_equal, c, false, !exact);
    }
    add_lemma(Comparison::greater, c, Comparison::less_or_equal, c, true, true);
    add_lemma(Comparison::greater_or_equal, c, Comparison::less, c, true, true);
    for (const Term& lower : pivots_) {
      if (exact && rdf::is_never_rounded(lower) && std::is_lt(rdf::compare_values(lower, c))) {
        add_lemma(Comparison::greater_or_equal, c, Comparison::less_or_equal, lower, true, false);
      }
    }
  }
}

}  // namespace shacld::reason
