#include "core/export/graph_axioms.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include "core/rdf/vocabulary.hpp"

namespace shacld::exporting {
namespace {

template <class Terms>
bool lists_term(const Terms& terms, const rdf::Term& term) {
  return std::ranges::find(terms, term) != terms.end();
}

}  // namespace

GraphAxioms::GraphAxioms(FirstOrderProblem& problem, FilterAxioms& filters, const ExportSignature& signature,
                         bool only_nodes)
    : problem_(problem),
      filters_(filters),
      signature_(signature),
      shapes_see_subclasses_(lists_term(signature.predicates, rdfs::sub_class_of)),
      classes_are_triples_(only_nodes || signature.closed || shapes_see_subclasses_ ||
                           lists_term(signature.predicates, rdf::type)) {
  if (only_nodes) node_ = problem.predicate("is", "a node of the graph", 1);
  if (!signature.closed) return;
  other_predicate_ = problem.predicate("has", "a predicate that is named nowhere", 1);
  for (const auto* list : {&signature.predicates, &signature.allowed_predicates}) {
    for (const rdf::Term& predicate : *list) symbol(predicates_, predicate, "triple", 2);
  }
  if (signature.classes) symbol(predicates_, rdf::type, "triple", 2);
  symbol(predicates_, rdfs::sub_class_of, "triple", 2);
}

GraphAxioms::Text GraphAxioms::symbol(Symbols& symbols, const rdf::Term& term, std::string_view role, unsigned arity) {
  const auto [known, added] = symbols.index.try_emplace(term, symbols.list.size());
  if (added) symbols.list.emplace_back(term, problem_.predicate(role, problem_.abbreviated(term), arity));
  return symbols.list[known->second].second;
}

GraphAxioms::Text GraphAxioms::is_node(const Text& x) const {
  return node_.empty() ? problem_.all_of({}) : problem_.atom(node_, {x});
}

GraphAxioms::Text GraphAxioms::triple(const Text& subject, const rdf::Term& predicate, const Text& object) {
  assert((!signature_.closed || predicates_.index.contains(predicate)) &&
         "a closed shape forbids the predicates that are declared at the start, so none may come later");
  return problem_.atom(symbol(predicates_, predicate, "triple", 2), {subject, object});
}

GraphAxioms::Text GraphAxioms::closure(const scl::Path& path, const Text& x, const Text& y, shacl::TripleId source) {
  const auto [known, added] = closure_index_.try_emplace(path->digest, closures_.size());
  if (added) {
    const std::string steps = path->parts.empty() ? problem_.abbreviated(path->predicate) : "a path";
    closures_.push_back({path, problem_.predicate("closure", steps + ", zero or more times", 2), source});
  }
  return problem_.atom(closures_[known->second].symbol, {x, y});
}

GraphAxioms::Text GraphAxioms::step(const scl::Path& path, const Text& x, const Text& y, shacl::TripleId source) {
  using Kind = shacl::Path::Kind;
  if (!path) return problem_.equal(x, y);
  if (path->kind == Kind::predicate) return triple(x, path->predicate, y);
  if (path->kind == Kind::inverse) return step(path->parts.front(), y, x, source);
  if (path->kind == Kind::zero_or_more || path->kind == Kind::one_or_more) {
    problem_.weaken("a closure of a path may hold more than its steps reach", source);
    if (path->kind == Kind::zero_or_more) return closure(path->parts.front(), x, y, source);
    const Text z = problem_.variable();
    return problem_.exists(
        {z}, problem_.all_of({step(path->parts.front(), x, z, source), closure(path->parts.front(), z, y, source)}));
  }
  FirstOrderProblem::Texts parts;
  if (path->kind != Kind::sequence) {
    if (path->kind == Kind::zero_or_one) parts.push_back(problem_.equal(x, y));
    for (const scl::Path& part : path->parts) parts.push_back(step(part, x, y, source));
    return problem_.any_of(std::move(parts));
  }
  FirstOrderProblem::Texts between;
  for (const scl::Path& part : path->parts) {
    const Text from = between.empty() ? x : between.back();
    const bool last = parts.size() + 1 == path->parts.size();
    parts.push_back(step(part, from, last ? y : between.emplace_back(problem_.variable()), source));
  }
  return problem_.exists(between, problem_.all_of(std::move(parts)));
}

GraphAxioms::Text GraphAxioms::instance_of(const Text& x, const rdf::Term& type, shacl::TripleId source) {
  if (!classes_are_triples_) return problem_.atom(symbol(classes_, type, "instance", 1), {x});
  // A model may put a pair into the closure that no chain of rdfs:subClassOf connects. Adding that triple to the graph
  // mends this, unless some shape would see the triple.
  if (shapes_see_subclasses_) problem_.weaken("a class may have subclasses that no rdfs:subClassOf leads from", source);
  const auto subclass = std::make_shared<const shacl::Path>(
      shacl::Path{.predicate = rdfs::sub_class_of, .digest = Digest::of("the subclasses of sh:class")});
  const Text y = problem_.variable();
  return problem_.exists(
      {y}, problem_.all_of({triple(x, rdf::type, y), closure(subclass, y, filters_.constant(type), source)}));
}

GraphAxioms::Text GraphAxioms::closed(const Text& x, const std::vector<rdf::Term>& allowed) {
  assert(signature_.closed && "the signature has seen every closed shape that is written");
  const std::unordered_set<rdf::Term> is_allowed(allowed.begin(), allowed.end());
  const Text y = problem_.variable();
  FirstOrderProblem::Texts others;
  for (const auto& [predicate, name] : predicates_.list) {
    if (!is_allowed.contains(predicate)) others.push_back(problem_.atom(name, {x, y}));
  }
  const Text has_named = problem_.exists({y}, problem_.any_of(std::move(others)));
  return problem_.negation(problem_.any_of({problem_.atom(other_predicate_, {x}), has_named}));
}

GraphAxioms::Text GraphAxioms::same_language(const Text& x, const Text& y, shacl::TripleId source) {
  if (same_language_.empty()) {
    same_language_ = problem_.predicate("same", "language tag", 2);
    language_source_ = source;
  }
  return problem_.atom(same_language_, {x, y});
}

GraphAxioms::Text GraphAxioms::ordered(const Text& x, const Text& y, bool strictly, shacl::TripleId source) {
  problem_.weaken("the order between two values is not tied to what they are", source);
  if (less_.empty()) {
    less_ = problem_.predicate("order", "less than", 2);
    less_or_equal_ = problem_.predicate("order", "less than or equal to", 2);
  }
  return problem_.atom(strictly ? less_ : less_or_equal_, {x, y});
}

void GraphAxioms::state_closure(const Closure& closure) {
  const FirstOrderProblem& t = problem_;
  const Text x = problem_.variable();
  const Text y = problem_.variable();
  const Text z = problem_.variable();
  const auto reaches = [&](const Text& from, const Text& to) { return t.atom(closure.symbol, {from, to}); };
  const Text first_step =
      t.exists({z}, t.all_of({step(closure.path, x, z, closure.source), reaches(z, y), is_node(y)}));
  problem_.state(t.for_all({x, y}, t.iff(reaches(x, y), t.any_of({t.equal(x, y), first_step}))));
  problem_.state(t.for_all({x, y, z}, t.implies(t.all_of({reaches(x, y), reaches(y, z)}), reaches(x, z))));
}

void GraphAxioms::state_hierarchy(const std::vector<shacl::Subclass>& hierarchy) {
  if (!signature_.classes && !classes_are_triples_) return;
  problem_.heading("The class hierarchy stated beside the shapes");
  const Text x = problem_.variable();
  for (const shacl::Subclass& link : hierarchy) {
    if (classes_are_triples_) {
      const Text sub = filters_.constant(link.sub);
      problem_.state(triple(sub, rdfs::sub_class_of, filters_.constant(link.super)));
    } else {
      const Text sub = instance_of(x, link.sub, link.source);
      problem_.state(problem_.for_all({x}, problem_.implies(sub, instance_of(x, link.super, link.source))));
    }
  }
}

void GraphAxioms::state_languages() {
  const FirstOrderProblem& t = problem_;
  const Text x = problem_.variable();
  const Text y = problem_.variable();
  const Text z = problem_.variable();
  const auto same = [&](const Text& a, const Text& b) { return t.atom(same_language_, {a, b}); };
  problem_.state(t.for_all({x}, t.iff(same(x, x), filters_.passes(scl::filter::LanguageRange{"*"}, x))));
  problem_.state(t.for_all({x, y}, t.implies(same(x, y), same(y, x))));
  problem_.state(t.for_all({x, y, z}, t.implies(t.all_of({same(x, y), same(y, z)}), same(x, z))));
  for (const Text& range : filters_.language_ranges()) {
    problem_.state(t.for_all({x, y}, t.implies(t.all_of({same(x, y), t.atom(range, {x})}), t.atom(range, {y}))));
  }
  std::map<std::string, Text> first_with_tag;
  for (const rdf::Term& term : filters_.constants()) {
    if (term.language().empty()) continue;
    const Text& constant = filters_.constant(term);
    const auto [first, added] = first_with_tag.try_emplace(rdf::tag_and_direction(term), constant);
    for (const auto& [tag, other] : first_with_tag) {
      if (added != (tag == first->first))
        problem_.state(added ? t.negation(same(constant, other)) : same(constant, other));
    }
  }
  if (filters_.looks_at_text()) problem_.weaken("one language tag may have more texts than pass", language_source_);
  if (filters_.version() == rdf::Version::rdf_1_2)
    problem_.weaken("strings with and without a direction may count as one language", language_source_);
}

/// States how < and ≤ relate, and that only literals are ordered. Transitivity is left out, since rounding between
/// numeric datatypes breaks it.
void GraphAxioms::state_order() {
  const FirstOrderProblem& t = problem_;
  const Text x = problem_.variable();
  const Text y = problem_.variable();
  const Text at_most = t.atom(less_or_equal_, {x, y});
  problem_.state(
      t.for_all({x, y}, t.iff(t.atom(less_, {x, y}), t.all_of({at_most, t.negation(t.atom(less_or_equal_, {y, x}))}))));
  problem_.state(t.for_all({x, y}, t.implies(at_most, t.all_of({filters_.is_literal(x), filters_.is_literal(y)}))));
}

void GraphAxioms::state(const std::vector<shacl::Subclass>& hierarchy) {
  state_hierarchy(hierarchy);
  problem_.heading("Closures, language tags and order");
  // Stating one closure may bring in those nested in it.
  for (std::size_t next = 0; next < closures_.size(); ++next) state_closure(Closure(closures_[next]));
  if (!same_language_.empty()) state_languages();
  if (!less_.empty()) state_order();

  problem_.heading("A literal is never a subject");
  const FirstOrderProblem& t = problem_;
  const Text x = problem_.variable();
  const Text y = problem_.variable();
  const Text subject = t.all_of({filters_.can_be_subject(x), is_node(x)});
  for (const auto& [predicate, name] : predicates_.list) {
    problem_.state(t.for_all({x, y}, t.implies(t.atom(name, {x, y}), t.all_of({subject, is_node(y)}))));
  }
  for (const auto& [type, name] : classes_.list) problem_.state(t.for_all({x}, t.implies(t.atom(name, {x}), subject)));
  if (!other_predicate_.empty()) problem_.state(t.for_all({x}, t.implies(t.atom(other_predicate_, {x}), subject)));
}

}  // namespace shacld::exporting
