#include "core/scl/queries/to_formula.hpp"

#include <algorithm>
#include <cassert>

#include "core/rdf/vocabulary.hpp"
#include "core/scl/limits.hpp"
#include "core/scl/queries/path_algebra.hpp"

namespace shacld::scl {
namespace {

const std::vector<Term>* listed_in(const Formula& formula) {
  const auto* filter = std::get_if<Filter>(&formula->form);
  const auto* list = filter != nullptr ? std::get_if<filter::OneOf>(filter) : nullptr;
  return list != nullptr ? &list->terms : nullptr;
}

/// Returns a disjunction in which all lists of constants are one.
Formula disjunction_of(std::vector<Formula> parts) {
  std::vector<Formula> merged;
  std::vector<Term> constants;
  for (Formula& part : parts) {
    if (const std::vector<Term>* listed = listed_in(part)) {
      constants.insert(constants.end(), listed->begin(), listed->end());
    } else {
      merged.push_back(std::move(part));
    }
  }
  if (!constants.empty()) merged.push_back(make<Filter>(filter::OneOf{std::move(constants)}));
  return merged.size() == 1 ? merged.front() : make(Or{std::move(merged)});
}

/// Says "some value of the path meets `part`". The reasoner knows more of a class than of the path to it, so
/// `rdf:type/rdfs:subClassOf*` to a constant becomes a test for that class, even if it is written in two steps.
Formula some_value(const Path& path, const Formula& part) {
  std::vector<Path> steps = path->kind == shacl::Path::Kind::sequence ? path->parts : std::vector{path};
  Formula end = part;
  if (const auto* inner = std::get_if<AtLeast>(&part->form); inner != nullptr && inner->count == 1) {
    steps.push_back(inner->path);
    end = inner->part;
  }
  const std::vector<Term>* classes = listed_in(end);
  const Path& last = steps.back();
  if (classes == nullptr || steps.size() < 2 || steps[steps.size() - 2]->predicate != rdf::type ||
      last->kind != shacl::Path::Kind::zero_or_more || last->parts.front()->predicate != rdfs::sub_class_of ||
      !std::ranges::all_of(*classes, &Term::is_iri))
    return make(AtLeast{1, path, part});
  std::vector<Formula> instances;
  for (const Term& type : *classes) instances.push_back(make(InstanceOf{type}));
  steps.resize(steps.size() - 2);
  const Formula instance = disjunction_of(std::move(instances));
  return steps.empty() ? instance : make(AtLeast{1, joined_paths(shacl::Path::Kind::sequence, steps), instance});
}

class FormulaWriter {
 public:
  explicit FormulaWriter(const Calculus& calculus) : c_(calculus) {}

  Formula write(Proposition p) {
    budget_.spend(1);
    const Statement& s = c_[p];
    assert(s.free.size() <= 1 && !s.has_unknown && "all other variables and all that is unknown have been removed");
    if (s.kind == Statement::Kind::whole) return write(is_negation(p) ? !s.parts.front() : s.parts.front());
    if (s.kind == Statement::Kind::all) {
      // A conjunction is written as the negation of a disjunction, so that `!= :a && != :b` gives one list too.
      std::vector<Formula> parts;
      for (const Proposition part : s.parts) parts.push_back(write(!part));
      const Formula some_fails = disjunction_of(std::move(parts));
      return is_negation(p) ? some_fails : negated_inwards(some_fails);
    }
    const Formula holds = s.kind == Statement::Kind::test ? make<Filter>(s.filter)
                          : s.kind == Statement::Kind::pair
                              ? make(Pair{s.relation, s.path, shacl::predicate_path(s.predicate)})
                          : s.count == 1 ? some_value(s.path, write(s.parts.front()))
                                         : make(AtLeast{s.count, s.path, write(s.parts.front())});
    return is_negation(p) ? negated_inwards(holds) : holds;
  }

 private:
  const Calculus& c_;
  StepBudget budget_{limits::query_formula_size};
};

}  // namespace

Formula to_formula(const Calculus& calculus, Proposition p) { return FormulaWriter(calculus).write(p); }

}  // namespace shacld::scl
