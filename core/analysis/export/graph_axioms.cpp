#include "core/analysis/export/graph_axioms.hpp"

#include <algorithm>
#include <map>

#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

template <class Terms>
bool lists_term(const Terms& terms, const rdf::Term& term) {
  return std::ranges::find(terms, term) != terms.end();
}

}  // namespace

GraphAxioms::GraphAxioms(Theory& theory, FilterAxioms& filters, const ShapesSurvey& survey, bool only_nodes)
    : theory_(theory),
      filters_(filters),
      survey_(survey),
      shapes_see_subclasses_(lists_term(survey.predicates, rdfs::sub_class_of)),
      classes_are_triples_(only_nodes || survey.closed || shapes_see_subclasses_ ||
                           lists_term(survey.predicates, rdf::type)) {
  if (only_nodes) node_ = theory.predicate("is", "a node of the graph", 1);
  if (!survey.closed) return;
  other_predicate_ = theory.predicate("has", "a predicate that is named nowhere", 1);
  for (const auto* list : {&survey.predicates, &survey.allowed_predicates}) {
    for (const rdf::Term& predicate : *list) symbol(predicates_, predicate, "triple", 2);
  }
  if (survey.classes) symbol(predicates_, rdf::type, "triple", 2);
  symbol(predicates_, rdfs::sub_class_of, "triple", 2);
}

GraphAxioms::Text GraphAxioms::symbol(Symbols& symbols, const rdf::Term& term, std::string_view role, unsigned arity) {
  const auto [known, added] = symbols.index.try_emplace(term, symbols.list.size());
  if (added) symbols.list.emplace_back(term, theory_.predicate(role, theory_.abbreviated(term), arity));
  return symbols.list[known->second].second;
}

GraphAxioms::Text GraphAxioms::is_node(const Text& x) const {
  return node_.empty() ? theory_.all_of({}) : theory_.atom(node_, {x});
}

GraphAxioms::Text GraphAxioms::triple(const Text& subject, const rdf::Term& predicate, const Text& object) {
  return theory_.atom(symbol(predicates_, predicate, "triple", 2), {subject, object});
}

GraphAxioms::Text GraphAxioms::closure(const scl::Path& path, const Text& x, const Text& y, shacl::TripleId source) {
  const auto [known, added] = closure_index_.try_emplace(path->digest, closures_.size());
  if (added) {
    const std::string steps = path->parts.empty() ? theory_.abbreviated(path->predicate) : "a path";
    closures_.push_back({path, theory_.predicate("closure", steps + ", zero or more times", 2), source});
  }
  return theory_.atom(closures_[known->second].symbol, {x, y});
}

GraphAxioms::Text GraphAxioms::step(const scl::Path& path, const Text& x, const Text& y, shacl::TripleId source) {
  using Kind = shacl::Path::Kind;
  if (!path) return theory_.equal(x, y);
  if (path->kind == Kind::predicate) return triple(x, path->predicate, y);
  if (path->kind == Kind::inverse) return step(path->parts.front(), y, x, source);
  if (path->kind == Kind::zero_or_more || path->kind == Kind::one_or_more) {
    theory_.weaken("a closure of a path may hold more than its steps reach", source);
    if (path->kind == Kind::zero_or_more) return closure(path->parts.front(), x, y, source);
    const Text z = theory_.variable();
    return theory_.exists(
        {z}, theory_.all_of({step(path->parts.front(), x, z, source), closure(path->parts.front(), z, y, source)}));
  }
  Theory::Texts parts;
  if (path->kind != Kind::sequence) {
    if (path->kind == Kind::zero_or_one) parts.push_back(theory_.equal(x, y));
    for (const scl::Path& part : path->parts) parts.push_back(step(part, x, y, source));
    return theory_.any_of(std::move(parts));
  }
  Theory::Texts between;
  for (const scl::Path& part : path->parts) {
    const Text from = between.empty() ? x : between.back();
    const bool last = parts.size() + 1 == path->parts.size();
    parts.push_back(step(part, from, last ? y : between.emplace_back(theory_.variable()), source));
  }
  return theory_.exists(between, theory_.all_of(std::move(parts)));
}

GraphAxioms::Text GraphAxioms::instance_of(const Text& x, const rdf::Term& type, shacl::TripleId source) {
  if (!classes_are_triples_) return theory_.atom(symbol(classes_, type, "instance", 1), {x});
  // A pair that the closure holds without cause can be made a triple, unless some shape would see that triple.
  if (shapes_see_subclasses_) theory_.weaken("a class may have subclasses that no rdfs:subClassOf leads from", source);
  const auto subclass = std::make_shared<const shacl::Path>(
      shacl::Path{.predicate = rdfs::sub_class_of, .digest = rdf::Digest::of("the subclasses of sh:class")});
  const Text y = theory_.variable();
  return theory_.exists(
      {y}, theory_.all_of({triple(x, rdf::type, y), closure(subclass, y, filters_.constant(type), source)}));
}

GraphAxioms::Text GraphAxioms::closed(const Text& x, const std::vector<rdf::Term>& allowed) {
  const std::unordered_set<rdf::Term> is_allowed(allowed.begin(), allowed.end());
  const Text y = theory_.variable();
  Theory::Texts others;
  for (const auto& [predicate, name] : predicates_.list) {
    if (!is_allowed.contains(predicate)) others.push_back(theory_.atom(name, {x, y}));
  }
  const Text has_named = theory_.exists({y}, theory_.any_of(std::move(others)));
  return theory_.negation(theory_.any_of({theory_.atom(other_predicate_, {x}), has_named}));
}

GraphAxioms::Text GraphAxioms::same_language(const Text& x, const Text& y, shacl::TripleId source) {
  if (same_language_.empty()) {
    same_language_ = theory_.predicate("same", "language tag", 2);
    language_source_ = source;
  }
  return theory_.atom(same_language_, {x, y});
}

GraphAxioms::Text GraphAxioms::ordered(const Text& x, const Text& y, bool strictly, shacl::TripleId source) {
  theory_.weaken("the order between two values is not tied to what they are", source);
  if (less_.empty()) {
    less_ = theory_.predicate("order", "less than", 2);
    less_or_equal_ = theory_.predicate("order", "less than or equal to", 2);
  }
  return theory_.atom(strictly ? less_ : less_or_equal_, {x, y});
}

void GraphAxioms::state_closure(const Closure& closure) {
  const Theory& t = theory_;
  const Text x = theory_.variable();
  const Text y = theory_.variable();
  const Text z = theory_.variable();
  const auto reaches = [&](const Text& from, const Text& to) { return t.atom(closure.symbol, {from, to}); };
  const Text first_step =
      t.exists({z}, t.all_of({step(closure.path, x, z, closure.source), reaches(z, y), is_node(y)}));
  theory_.state(t.for_all({x, y}, t.iff(reaches(x, y), t.any_of({t.equal(x, y), first_step}))));
  theory_.state(t.for_all({x, y, z}, t.implies(t.all_of({reaches(x, y), reaches(y, z)}), reaches(x, z))));
}

void GraphAxioms::state_hierarchy(const std::vector<shacl::Subclass>& hierarchy) {
  if (!survey_.classes && !classes_are_triples_) return;
  theory_.heading("The class hierarchy stated beside the shapes");
  const Text x = theory_.variable();
  for (const shacl::Subclass& link : hierarchy) {
    if (classes_are_triples_) {
      const Text sub = filters_.constant(link.sub);
      theory_.state(triple(sub, rdfs::sub_class_of, filters_.constant(link.super)));
    } else {
      const Text sub = instance_of(x, link.sub, link.source);
      theory_.state(theory_.for_all({x}, theory_.implies(sub, instance_of(x, link.super, link.source))));
    }
  }
}

void GraphAxioms::state_languages() {
  const Theory& t = theory_;
  const Text x = theory_.variable();
  const Text y = theory_.variable();
  const Text z = theory_.variable();
  const auto same = [&](const Text& a, const Text& b) { return t.atom(same_language_, {a, b}); };
  theory_.state(t.for_all({x}, t.iff(same(x, x), filters_.passes(scl::filter::LanguageRange{"*"}, x))));
  theory_.state(t.for_all({x, y}, t.implies(same(x, y), same(y, x))));
  theory_.state(t.for_all({x, y, z}, t.implies(t.all_of({same(x, y), same(y, z)}), same(x, z))));
  for (const Text& range : filters_.language_ranges()) {
    theory_.state(t.for_all({x, y}, t.implies(t.all_of({same(x, y), t.atom(range, {x})}), t.atom(range, {y}))));
  }
  std::map<std::string, Text> first_with_tag;
  for (const rdf::Term& term : filters_.constants()) {
    if (term.language().empty()) continue;
    const Text& constant = filters_.constant(term);
    const auto [first, added] = first_with_tag.try_emplace(std::string(term.language()), constant);
    for (const auto& [tag, other] : first_with_tag) {
      if (added != (tag == first->first))
        theory_.state(added ? t.negation(same(constant, other)) : same(constant, other));
    }
  }
  if (filters_.looks_at_text()) theory_.weaken("one language tag may have more texts than pass", language_source_);
}

/// Not transitivity, which rounding breaks.
void GraphAxioms::state_order() {
  const Theory& t = theory_;
  const Text x = theory_.variable();
  const Text y = theory_.variable();
  const Text at_most = t.atom(less_or_equal_, {x, y});
  theory_.state(
      t.for_all({x, y}, t.iff(t.atom(less_, {x, y}), t.all_of({at_most, t.negation(t.atom(less_or_equal_, {y, x}))}))));
  theory_.state(t.for_all({x, y}, t.implies(at_most, t.all_of({filters_.is_literal(x), filters_.is_literal(y)}))));
}

void GraphAxioms::state(const std::vector<shacl::Subclass>& hierarchy) {
  state_hierarchy(hierarchy);
  theory_.heading("Closures, language tags and order");
  // Stating one closure may bring in those nested in it.
  for (std::size_t next = 0; next < closures_.size(); ++next) state_closure(Closure(closures_[next]));
  if (!same_language_.empty()) state_languages();
  if (!less_.empty()) state_order();

  theory_.heading("A literal is never a subject");
  const Theory& t = theory_;
  const Text x = theory_.variable();
  const Text y = theory_.variable();
  const Text subject = t.all_of({t.negation(filters_.is_literal(x)), is_node(x)});
  for (const auto& [predicate, name] : predicates_.list) {
    theory_.state(t.for_all({x, y}, t.implies(t.atom(name, {x, y}), t.all_of({subject, is_node(y)}))));
  }
  for (const auto& [type, name] : classes_.list) theory_.state(t.for_all({x}, t.implies(t.atom(name, {x}), subject)));
  if (!other_predicate_.empty()) theory_.state(t.for_all({x}, t.implies(t.atom(other_predicate_, {x}), subject)));
}

}  // namespace shacld::analysis
