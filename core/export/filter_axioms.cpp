// A model can be turned into a graph exactly when no combination of filters has more elements than it has terms. So
// the filters are decided one by one, as a tree. A branch that no term passes is forbidden, by an axiom from which
// every redundant filter is dropped (Definition 19); at a leaf with finitely many terms, the naive axiomatisation lists
// them and the bounded one counts them. Each constant is told which filters it passes, so the leaves leave it out.

#include "core/export/filter_axioms.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "core/export/limits.hpp"
#include "core/rdf/datatype.hpp"

namespace shacld::exporting {
namespace {

using values::SetId;

std::string comparison_words(scl::Comparison comparison) {
  switch (comparison) {
    case scl::Comparison::less: return "below ";
    case scl::Comparison::less_or_equal: return "at most ";
    case scl::Comparison::greater: return "above ";
    case scl::Comparison::greater_or_equal: return "at least ";
  }
  return {};
}

std::string meaning_of_filter(const scl::Filter& filter, const FirstOrderProblem& problem) {
  namespace f = scl::filter;
  constexpr auto kinds =
      std::to_array({"nothing", "an IRI", "a blank node", "an IRI or a blank node", "a literal", "an IRI or a literal",
                     "a blank node or a literal", "no triple term", "a triple term"});
  const auto quoted = [&](const std::string& text) { return problem.abbreviated(rdf::Term::string(text)); };
  return std::visit(
      Overloaded{[&](const f::Kinds& of) { return std::string(kinds.at(of.mask)); },
                 [&](const f::Datatype& of) { return "datatype " + problem.abbreviated(of.iri); },
                 [&](const f::Bound& of) { return comparison_words(of.comparison) + problem.abbreviated(of.value); },
                 [&](const f::MinLength& of) { return "length at least " + count_text(of.length); },
                 [&](const f::MaxLength& of) { return "length at most " + count_text(of.length); },
                 [&](const f::Pattern& of) {
                   return "pattern " + quoted(of.expression) + (of.flags.empty() ? "" : " ") + of.flags;
                 },
                 [&](const f::LanguageRange& of) { return "language " + quoted(of.range); },
                 [](const f::OneOf&) { return std::string(); }},
      filter);
}

}  // namespace

/// Walks the decision tree of the filters depth first, and states the axioms of its branches.
class FilterAxioms::Combinations {
 public:
  Combinations(FilterAxioms& owner, Axiomatisation axiomatisation, Count model_size)
      : owner_(owner),
        problem_(owner.problem_),
        axiomatisation_(axiomatisation),
        enough_(std::max<Count>(model_size, limits::listed_terms + 1)),
        universe_(values::OneSpelling{owner.constants_}, owner.version_),
        non_constants_(universe_.complement(universe_.of(scl::filter::OneOf{owner.constants_}))),
        x_(problem_.variable()) {
    for (const Entry& entry : owner.filters_) filters_.push_back({&entry, universe_.of(entry.filter)});
    // Kinds and datatypes rule out the most, so they are decided first.
    std::ranges::stable_sort(filters_, {}, [](const Choice& choice) { return choice.entry->filter.index(); });
  }

  void state() {
    problem_.heading("What the constants pass");
    for (const Choice& filter : filters_) {
      if (std::holds_alternative<scl::filter::Pattern>(filter.entry->filter) && universe_.is_opaque(filter.set)) {
        problem_.weaken("a pattern that has no automaton may match any text", filter.entry->source);
        continue;
      }
      for (const rdf::Term& term : owner_.constants_) {
        problem_.state(formula(universe_.contains(filter.set, term) ? filter : failed(filter), owner_.constant(term)));
      }
    }
    problem_.heading("Combinations of filters that few terms pass, or none");
    universe_.set_stop_token({});
    explore(0);
  }

 private:
  struct Choice {
    const Entry* entry;
    SetId set;
    bool passes = true;
  };
  using Choices = std::vector<Choice>;

  Choice failed(const Choice& filter) { return {filter.entry, universe_.complement(filter.set), false}; }

  [[nodiscard]] FirstOrderProblem::Text formula(const Choice& choice, const FirstOrderProblem::Text& x) const {
    const FirstOrderProblem::Text atom = problem_.atom(choice.entry->symbol, {x});
    return choice.passes ? atom : problem_.negation(atom);
  }

  [[nodiscard]] FirstOrderProblem::Text formula(const Choices& choices) const {
    FirstOrderProblem::Texts parts;
    for (const Choice& choice : choices) parts.push_back(formula(choice, x_));
    return problem_.all_of(std::move(parts));
  }

  SetId set_of(const Choices& choices, SetId within = SetId::everything) {
    combined_filters_ += choices.size();
    std::vector<SetId> sets = {within};
    for (const Choice& choice : choices) sets.push_back(choice.set);
    return universe_.all_of(sets);
  }

  /// Drops each choice without which the combination has no more terms.
  Choices without_redundancy(Choices choices, Count size) {
    for (std::size_t i = choices.size(); i-- > 0 && combined_filters_ <= limits::combined_filters;) {
      Choices fewer = choices;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (universe_.size(set_of(fewer, non_constants_), size + 1).at_most <= size) choices = std::move(fewer);
    }
    return choices;
  }

  /// Returns the paper's ν(x), which says that x is none of the constants.
  FirstOrderProblem::Text is_non_constant() {
    if (owner_.constants_.empty()) return problem_.all_of({});
    if (non_constant_symbol_.empty()) {
      non_constant_symbol_ = problem_.predicate("filter", "none of the constants", 1);
      const FirstOrderProblem::Text known = owner_.passes(scl::filter::OneOf{owner_.constants_}, x_);
      problem_.state(
          problem_.for_all({x_}, problem_.iff(problem_.atom(non_constant_symbol_, {x_}), problem_.negation(known))));
    }
    return problem_.atom(non_constant_symbol_, {x_});
  }

  void forbid(const Choices& combination) {
    const Choices choices = without_redundancy(combination, 0);
    const bool has_constants = !universe_.is_empty(set_of(choices));
    const FirstOrderProblem::Text body =
        problem_.all_of({formula(choices), has_constants ? is_non_constant() : problem_.all_of({})});
    if (forbidden_.insert(body).second) problem_.state(problem_.for_all({x_}, problem_.negation(body)));
  }

  void explore(std::size_t next) {
    if (next == filters_.size()) return bound_leaf();
    if (++visited_ > limits::filter_combinations || combined_filters_ > limits::combined_filters) {
      return problem_.weaken("there are too many combinations of filters to rule out all that no term passes", {});
    }
    Choices open;
    for (const Choice& choice : {filters_[next], failed(filters_[next])}) {
      branch_.push_back(choice);
      if (universe_.is_empty(set_of(branch_, non_constants_))) {
        forbid(branch_);
      } else {
        open.push_back(choice);
      }
      branch_.pop_back();
    }
    if (open.size() == 1) return explore(next + 1);  // the other choices imply this one
    for (const Choice& choice : open) {
      branch_.push_back(choice);
      explore(next + 1);
      branch_.pop_back();
    }
  }

  void weaken_leaf(const std::string& what) {
    const auto last = std::ranges::find_if(branch_.rbegin(), branch_.rend(),
                                           [](const Choice& choice) { return choice.passes && choice.entry->source; });
    problem_.weaken(what, last == branch_.rend() ? std::nullopt : last->entry->source);
  }

  void bound_leaf() {
    const SetId set = set_of(branch_, non_constants_);
    const Size size = universe_.size(set, enough_);
    if (size.at_least >= enough_) return;
    if (size.at_least != size.at_most) weaken_leaf("how many terms pass this with other filters is not known");
    if (size.at_most > limits::listed_terms) {
      if (size.at_least == size.at_most) weaken_leaf("a large but finite set of terms is taken to be endless");
      return;
    }
    const std::vector<rdf::Term> members = universe_.sample(set, static_cast<std::size_t>(size.at_most));
    if (owner_.looks_at_text() && std::ranges::any_of(members, [](const rdf::Term& member) {
          const rdf::XsdType* type = rdf::xsd_type(member.datatype());
          return type != nullptr && rdf::has_many_spellings(*type);
        })) {
      weaken_leaf("a value may count again in a spelling that passes other lengths or patterns");
    }
    if (axiomatisation_ == Axiomatisation::naive && members.size() == size.at_most) return list(members);
    count(size.at_most);
  }

  void list(const std::vector<rdf::Term>& members) {
    FirstOrderProblem::Texts equalities;
    for (const rdf::Term& member : members) {
      equalities.push_back(problem_.equal(x_, problem_.constant(problem_.abbreviated(member))));
    }
    const FirstOrderProblem::Text combination = problem_.all_of({formula(branch_), is_non_constant()});
    problem_.state(problem_.for_all({x_}, problem_.iff(combination, problem_.any_of(std::move(equalities)))));
  }

  /// States that at most `size` elements pass the branch F: ∃y₁…yₙ ∀x. F(x) → x = y₁ ∨ … ∨ x = yₙ.
  void count(Count size) {
    const FirstOrderProblem::Text combination =
        problem_.all_of({formula(without_redundancy(branch_, size)), is_non_constant()});
    FirstOrderProblem::Texts elements;
    FirstOrderProblem::Texts equalities;
    while (elements.size() < size) equalities.push_back(problem_.equal(x_, elements.emplace_back(problem_.variable())));
    const FirstOrderProblem::Text covered = problem_.implies(combination, problem_.any_of(std::move(equalities)));
    problem_.state(problem_.exists(elements, problem_.for_all({x_}, covered)));
  }

  FilterAxioms& owner_;
  FirstOrderProblem& problem_;
  Axiomatisation axiomatisation_;
  Count enough_;
  values::Universe universe_;
  SetId non_constants_;
  FirstOrderProblem::Text x_;
  FirstOrderProblem::Text non_constant_symbol_;
  Choices filters_;
  Choices branch_;
  std::unordered_set<FirstOrderProblem::Text> forbidden_;
  std::size_t visited_ = 0;
  std::size_t combined_filters_ = 0;
};

FirstOrderProblem::Text FilterAxioms::passes(const scl::Filter& filter, const FirstOrderProblem::Text& x,
                                             std::optional<shacl::TripleId> source) {
  if (const auto* list = std::get_if<scl::filter::OneOf>(&filter)) {
    FirstOrderProblem::Texts equalities;
    for (const rdf::Term& term : list->terms) equalities.push_back(problem_.equal(x, constant(term)));
    return problem_.any_of(std::move(equalities));
  }
  const auto [known, added] = by_meaning_.try_emplace(meaning_of_filter(filter, problem_), filters_.size());
  assert(!(added && stated_) && "a filter that came after the axioms would get none");
  if (added) filters_.push_back({filter, problem_.predicate("filter", known->first, 1), source});
  return problem_.atom(filters_[known->second].symbol, {x});
}

FirstOrderProblem::Text FilterAxioms::is_literal(const FirstOrderProblem::Text& x) {
  return passes(scl::filter::Kinds{1U << static_cast<unsigned>(rdf::TermKind::literal)}, x);
}

FirstOrderProblem::Text FilterAxioms::can_be_subject(const FirstOrderProblem::Text& x) {
  if (version_ == rdf::Version::rdf_1_1) return problem_.negation(is_literal(x));
  return passes(scl::filter::Kinds{1U << index_of(rdf::TermKind::iri) | 1U << index_of(rdf::TermKind::blank)}, x);
}

const FirstOrderProblem::Text& FilterAxioms::constant(const rdf::Term& term) {
  const auto [known, added] = constant_symbols_.try_emplace(term);
  if (added) {
    assert(!stated_ && "a constant that came after the axioms would get none");
    constants_.push_back(term);
    known->second = problem_.constant(term.is_blank() ? "a blank node" : problem_.abbreviated(term));
  }
  return known->second;
}

bool FilterAxioms::looks_at_text() const {
  return std::ranges::any_of(filters_, [](const Entry& entry) {
    return std::holds_alternative<scl::filter::Pattern>(entry.filter) ||
           std::holds_alternative<scl::filter::MinLength>(entry.filter) ||
           std::holds_alternative<scl::filter::MaxLength>(entry.filter);
  });
}

FirstOrderProblem::Texts FilterAxioms::language_ranges() const {
  FirstOrderProblem::Texts symbols;
  for (const Entry& entry : filters_) {
    if (std::holds_alternative<scl::filter::LanguageRange>(entry.filter)) symbols.push_back(entry.symbol);
  }
  return symbols;
}

void FilterAxioms::state_unique_names() {
  problem_.heading("Different terms are different elements");
  FirstOrderProblem::Texts symbols;
  for (const rdf::Term& term : constants_) symbols.push_back(constant_symbols_[term]);
  if (symbols.size() <= tuning::pairwise_distinct_constants) return problem_.state(problem_.distinct(symbols));
  problem_.heading("Different terms are different elements, as the bits of their numbers differ");
  for (std::size_t bit = 1; bit < symbols.size(); bit *= 2) {
    const FirstOrderProblem::Text has_bit = problem_.predicate("bit", std::to_string(bit), 1);
    FirstOrderProblem::Texts facts;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      const FirstOrderProblem::Text fact = problem_.atom(has_bit, {symbols[i]});
      facts.push_back((i & bit) != 0 ? fact : problem_.negation(fact));
    }
    problem_.state(problem_.all_of(std::move(facts)));
  }
}

void FilterAxioms::state(Axiomatisation axiomatisation, Count model_size) {
  stated_ = true;
  state_unique_names();
  Combinations(*this, axiomatisation, model_size).state();
}

}  // namespace shacld::exporting
