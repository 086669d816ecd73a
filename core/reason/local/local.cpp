// A tableau for one node. It is sound because each rule adds only what every node that meets the label must meet,
// and a choice is exhausted only when all its members have failed. A label that comes back while it is being solved
// is assumed satisfiable (blocking), which cannot make a false proof; plans that rested on a wrong assumption are
// forgotten.

#include "core/reason/local/local.hpp"

#include <algorithm>
#include <cassert>

#include "core/reason/base/depth_guard.hpp"
#include "core/reason/local/counting.hpp"
#include "core/reason/local/order.hpp"
#include "core/reason/local/pigeonhole.hpp"

namespace shacld::reason {

class Tableau {
 public:
  /// The choices that a fact or a clash depends on, a bit for each level; the deepest levels share the last bit.
  using Choices = std::uint64_t;
  /// A clash holds the choices that led to it, and is empty on success.
  using Clash = std::optional<Choices>;
  using Visitor = std::function<bool(std::span<const Concept>)>;

  Tableau(LocalSolver& solver, const Visitor* visitor)
      : solver_(solver),
        theory_(solver.theory),
        concepts_(theory_.concepts),
        visitor_(visitor),
        id_(++solver.tableaux_) {}
  Tableau(const Tableau&) = delete;
  Tableau& operator=(const Tableau&) = delete;
  ~Tableau() { undo({}); }

  bool run(Concept label) { return !add(label, 0) && !add(solver_.lemmas_.everywhere, 0) && !search(0, 0); }

  std::unique_ptr<Plan> take_plan() {
    plan_.held.reserve(trail_.size());
    for (const auto& entry : trail_) plan_.held.push_back(entry.first);
    std::ranges::sort(plan_.held);
    assert(std::ranges::adjacent_find(plan_.held, [](Concept a, Concept b) { return a == b || a == ~b; }) ==
               plan_.held.end() &&
           "a plan holds each concept once, and never with its negation");
    return std::make_unique<Plan>(std::move(plan_));
  }

 private:
  using Kind = Form::Kind;
  struct Position {
    std::size_t trail = 0;
    std::size_t atoms = 0;
    std::size_t disjunctions = 0;
  };

  bool holds(Concept c) { return c == Concept::top || solver_.marks_[c].tableau == id_; }
  Choices why(Concept c) { return solver_.marks_[c].choices; }

  void undo(Position to) {
    for (; trail_.size() > to.trail; trail_.pop_back()) solver_.marks_[trail_.back().first] = trail_.back().second;
    atoms_.resize(to.atoms);
    disjunctions_.resize(to.disjunctions);
  }

  Clash add(Concept first, Choices choices) {
    pending_.assign(1, first);
    while (!pending_.empty()) {
      const Concept c = pending_.back();
      pending_.pop_back();
      theory_.meter.spend();
      if (holds(c)) continue;
      if (holds(~c)) return choices | why(~c);
      trail_.emplace_back(c, std::exchange(solver_.marks_[c], {id_, choices}));
      const Form& form = concepts_[c];
      if (form.kind != Kind::all) {
        atoms_.push_back(c);
        if (form.kind != Kind::filter) pending_.push_back(theory_.consequence(c));
        if (form.kind == Kind::instance && !is_negated(c)) pending_.push_back(has_type());
        if (const auto lemma = solver_.lemmas_.given_atom.find(c); lemma != solver_.lemmas_.given_atom.end())
          pending_.push_back(lemma->second);
      } else if (is_negated(c)) {
        disjunctions_.push_back(c);
        pending_.push_back(theory_.consequence(c));
      } else {
        pending_.insert(pending_.end(), form.parts.begin(), form.parts.end());
      }
    }
    return std::nullopt;
  }

  Concept has_type() {
    if (has_type_ == Concept::top) has_type_ = concepts_.some(theory_.type, concepts_.resource());
    return has_type_;
  }

  Clash search(std::size_t next, unsigned level) {
    const DepthGuard guard(solver_.depth_);
    for (;;) {
      for (; next < disjunctions_.size(); ++next) {
        const auto& refused = concepts_[disjunctions_[next]].parts;
        theory_.meter.spend(refused.size());
        if (std::ranges::none_of(refused, [&](Concept part) { return holds(~part); })) return choose(next, level);
      }
      const std::size_t before = trail_.size();
      if (const Clash clash = combine_atoms()) return clash;
      if (trail_.size() == before) return finish();
    }
  }

  /// Tries the cheapest members of a disjunction first, and skips back over choices that had no part in a clash
  /// (backjumping).
  Clash choose(std::size_t index, unsigned level) {
    const Concept disjunction = disjunctions_[index];
    Choices blame = why(disjunction);
    std::vector<Concept> members;
    for (const Concept part : concepts_[disjunction].parts) {
      if (holds(part)) {
        blame |= why(part);
      } else {
        members.push_back(~part);
      }
    }
    std::ranges::stable_sort(members, {}, [&](Concept member) { return concepts_.cost(member); });
    const Choices mine = Choices{1} << std::min(level, 63U);
    const Position position{trail_.size(), atoms_.size(), disjunctions_.size()};
    for (const Concept member : members) {
      // Members often share a part that fails by itself. Solving one alone is remembered, so that costs once.
      if (member != members.front() && has_choices(member) && solver_.solve(member) == nullptr) continue;
      Clash clash = add(member, mine);
      if (!clash) clash = search(index + 1, level + 1);
      if (!clash) return std::nullopt;
      undo(position);
      if ((*clash & mine) == 0) return clash;
      blame |= level <= 63 ? *clash & ~mine : *clash;
    }
    return blame;
  }

  bool has_choices(Concept c) const {
    return concepts_[c].kind == Kind::all &&
           std::ranges::any_of(concepts_[c].parts, [&](Concept part) { return concepts_[part].kind == Kind::all; });
  }

  /// Applies the rules that need two atoms together.
  Clash combine_atoms() {
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      const Concept atom = atoms_[i];
      const Form& form = concepts_[atom];
      Clash clash;
      if (form.kind == Kind::closed && !is_negated(atom)) {
        clash = close(atom);
      } else if (form.is_inclusion() && !is_negated(atom)) {
        clash = equate(atom);
      } else if (form.kind == Kind::at_least && form.path == theory_.type && !is_negated(atom)) {
        clash = classify(atom);
      } else if (form.kind == Kind::at_least && form.count > 1 && !is_negated(atom) &&
                 !concepts_.paths.is_role(form.path)) {
        theory_.meter.spend(atoms_.size());
        const Concept members = distinct_members(theory_, form, atoms_);
        clash = add(concepts_.both(demand_on_one_neighbour(concepts_, form, atoms_), members), blame_for(atoms_));
      } else if (form.kind == Kind::pair && !is_negated(atom) && lacks_terms_to_keep_apart(theory_, form, atoms_)) {
        clash = blame_for(atoms_);
      } else if (form.is_order()) {
        clash = apply_order(atom);
      } else if (form.kind == Kind::unique_language && !is_negated(atom) && lacks_languages(theory_, form, atoms_)) {
        clash = blame_for(atoms_);
      }
      if (clash) return clash;
    }
    return theory_.document.node_targets.empty() ? std::nullopt : identify();
  }

  Clash apply_order(Concept atom) {
    theory_.meter.spend(atoms_.size());
    if (!is_negated(atom)) return add(bounds_across(theory_, concepts_[atom], atoms_), blame_for(atoms_));
    return follows_from_chain(theory_, concepts_[atom], atoms_) ? blame_for(atoms_) : Clash();
  }

  /// If the node can only be one constant, adds what the targets of that constant demand.
  Clash identify() {
    const std::vector<Concept> filters = held_filters();
    const SetId terms = concepts_.terms_of(filters);
    const Size size = concepts_.universe.size(terms, 2);
    if (size.at_least != 1 || size.at_most != 1) return std::nullopt;
    const std::vector<Term> only = concepts_.universe.sample(terms, 1);
    return only.empty() ? std::nullopt : add(theory_.of_constant(only.front(), false), blame_for(filters));
  }

  std::vector<Concept> held_filters() const {
    std::vector<Concept> filters;
    std::ranges::copy_if(atoms_, std::back_inserter(filters),
                         [&](Concept a) { return concepts_[a].kind == Kind::filter; });
    return filters;
  }

  Clash close(Concept closed) {
    const auto& allowed = concepts_[closed].allowed;
    theory_.meter.spend(atoms_.size());
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      const Concept atom = atoms_[i];
      const Form& form = concepts_[atom];
      if (form.kind == Kind::at_least && !is_negated(atom) && concepts_.paths.is_forward(form.path) &&
          !std::ranges::binary_search(allowed, form.path)) {
        return why(closed) | why(atom);
      }
      if (form.kind == Kind::closed && is_negated(atom)) {
        if (const Clash clash = add(concepts_.extra_role(form, concepts_[closed]), why(closed) | why(atom)))
          return clash;
      }
    }
    return std::nullopt;
  }

  /// Copies each count from one side of an sh:equals to the other, since paths with equal values have equal counts.
  /// Under sh:subsetOf, lower bounds pass only to the wider side, and upper bounds only to the narrower.
  Clash equate(Concept equality) {
    const Form& pair = concepts_[equality];
    theory_.meter.spend(atoms_.size());
    for (std::size_t i = 0; i < atoms_.size(); ++i) {
      const Concept atom = atoms_[i];
      const Form& form = concepts_[atom];
      if (form.kind != Kind::at_least || (form.path != pair.path && form.path != pair.other)) continue;
      if (pair.relation == scl::Pair::Relation::subset && is_negated(atom) != (form.path == pair.other)) continue;
      const PathId to = form.path == pair.path ? pair.other : pair.path;
      // A count on the role may come from unfolding the composite path, and copying it back would nest without end.
      if (concepts_.paths.is_role(form.path) && !concepts_.paths.is_role(to) &&
          concepts_[form.part].kind == Kind::at_least)
        continue;
      const Concept copy = concepts_.at_least(form.count, to, form.part);
      if (const Clash clash = add(negate_if(is_negated(atom), copy), why(equality) | why(atom))) return clash;
    }
    return std::nullopt;
  }

  /// If one of the node's types must be among a few constants, adds that it is an instance of one of them.
  Clash classify(Concept demand) {
    Choices choices = why(demand);
    std::vector<Concept> parts{concepts_[demand].part};
    for (const Concept atom : atoms_) {
      const Form& form = concepts_[atom];
      if (form.kind == Kind::at_least && form.path == theory_.type && form.count == 1 && is_negated(atom)) {
        parts.push_back(~form.part);
        choices |= why(atom);
      }
    }
    const SetId types = theory_.possible_terms(concepts_.all(std::move(parts)));
    if (types == SetId::everything || types == concepts_.terms_of(concepts_.resource())) return std::nullopt;
    const Size size = concepts_.universe.size(types, tuning::enumerated_classes + 1);
    if (size.at_most > tuning::enumerated_classes || size.at_least != size.at_most) return std::nullopt;
    const std::vector<Term> members = concepts_.universe.sample(types, tuning::enumerated_classes);
    if (members.size() != size.at_most) return std::nullopt;  // A sample leaves out very long terms.
    std::vector<Concept> classes;
    for (const Term& type : members) {
      if (!type.is_iri()) return std::nullopt;
      classes.push_back(concepts_.instance(type));
    }
    return add(concepts_.any(std::move(classes)), choices);
  }

  Clash finish() {
    if (const Clash clash = check_filters()) return clash;
    if (visitor_ != nullptr) return (*visitor_)(atoms_) ? Clash() : ~Choices{0};
    plan_.values.clear();
    std::vector<std::pair<PathId, Concept>> counted;
    std::vector<PathId> demanded;
    for (const Concept atom : atoms_) {
      if (concepts_[atom].kind == Kind::at_least && !is_negated(atom)) demanded.push_back(concepts_[atom].path);
    }
    if (demanded.empty()) return std::nullopt;
    std::ranges::sort(demanded);
    for (const Concept atom : atoms_) {
      const Form& form = concepts_[atom];
      if (form.kind == Kind::at_least && std::ranges::binary_search(demanded, form.path))
        counted.emplace_back(form.path, atom);
    }
    std::ranges::sort(counted);
    std::vector<Concept> group;
    for (std::size_t i = 0; i < counted.size(); ++i) {
      group.push_back(counted[i].second);
      if (i + 1 < counted.size() && counted[i + 1].first == counted[i].first) continue;
      if (!plan_values(solver_, counts_of(concepts_, counted[i].first, group), plan_.values)) return blame_for(group);
      group.clear();
    }
    if (overfills_wider_path(solver_, atoms_)) return blame_for(atoms_);
    return std::nullopt;
  }

  Choices blame_for(std::span<const Concept> atoms) {
    Choices choices = 0;
    for (const Concept atom : atoms) choices |= why(atom);
    return choices;
  }

  Clash check_filters() {
    std::vector<Concept> filters = held_filters();
    theory_.meter.spend(atoms_.size() + 20 * filters.size());
    plan_.terms = concepts_.terms_of(filters);
    if (!concepts_.universe.is_empty(plan_.terms)) return std::nullopt;
    const std::size_t effort = filters.size();
    return blame_for(concepts_.least_conflict(std::move(filters), [&](Concept filter) {
      if (why(filter) != 0) theory_.meter.spend(effort);
      return why(filter) != 0;
    }));
  }

  LocalSolver& solver_;
  Theory& theory_;
  Concepts& concepts_;
  const Visitor* visitor_;
  std::uint32_t id_;
  std::vector<std::pair<Concept, LocalSolver::Mark>> trail_;  ///< with the mark of an enclosing tableau to restore
  std::vector<Concept> atoms_;
  std::vector<Concept> disjunctions_;
  std::vector<Concept> pending_;
  Concept has_type_ = Concept::top;
  Plan plan_;
};

void LocalSolver::forget_since(std::size_t position) {
  for (; solved_.size() > position; solved_.pop_back()) entries_[solved_.back()] = {};
}

const Plan* LocalSolver::solve(Concept label) {
  switch (entries_[label].status) {
    case Status::satisfiable:
    case Status::unsatisfiable: return entries_[label].plan;
    case Status::open:
    case Status::assumed: entries_[label].status = Status::assumed; return &assumed_plan_;
    case Status::unknown: break;
  }
  const std::size_t position = solved_.size();
  const auto retract = [&] {
    if (entries_[label].status == Status::assumed) forget_since(position);
  };
  entries_[label].status = Status::open;
  try {
    Tableau tableau(*this, nullptr);
    if (tableau.run(label)) {
      plans_.push_back(tableau.take_plan());
      solved_.push_back(label);
      entries_[label] = {Status::satisfiable, plans_.back().get()};
    } else {
      retract();
      entries_[label] = {Status::unsatisfiable};
    }
  } catch (...) {
    retract();
    entries_[label] = {};
    throw;
  }
  return entries_[label].plan;
}

bool LocalSolver::has_room(Concept label, Count count) {
  if (solve(label) == nullptr) return false;
  const Count enough = std::min(count, count_limit);
  if (count == 1) return true;
  return theory.concepts.universe.size(theory.possible_terms(label), enough).at_most >= enough &&
         !overloads_values(*this, label, enough);
}

bool LocalSolver::any_branch(Concept label, const std::function<bool(std::span<const Concept>)>& visit) {
  return Tableau(*this, &visit).run(label);
}

}  // namespace shacld::reason
