// This grows a ground graph, whose possible nodes are called slots. A demand for n values is first met among the slots
// that exist, under an assumption. If that assumption is in the unsat core of a failure, the demand is expanded: it
// gets n new slots, and holds without an assumption.
//
// Any real graph maps into the slots one demand at a time, since each of the n real values has a slot already or takes
// a new one. So the clauses of expanded demands hold in it, and a failure with an empty core is a proof. A model that
// needs no further clause is a candidate.

#include "core/reason/ground/ground.hpp"

#include <algorithm>
#include <cassert>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/ground/ground_terms.hpp"

namespace shacld::reason {
namespace {

class GroundSearch {
 public:
  GroundSearch(Theory& theory, SolverContext& solver_context, TermSource& terms, GroundOptions options)
      : theory_(theory),
        concepts_(theory.concepts),
        options_(options),
        slots_(theory, solver_context, options),
        clauses_(slots_.clauses),
        terms_(slots_, terms),
        subclass_(concepts_.paths.role(rdfs::sub_class_of)),
        typed_as_(theory.typed_as()) {}

  bool run(std::optional<Concept> goal, const Acceptor& accept) {
    start(goal);
    for (;;) {
      if (!clauses_.solve(assumptions())) {
        if (!clauses_.core().empty()) {
          expand_demand();
        } else if (guesses_ > 0) {
          break;
        } else {
          return false;
        }
        continue;
      }
      refine();
      terms_.read_model();
      if (clauses_.is_stale()) continue;
      const auto terms = terms_.assign();
      if (terms) add_constants(*terms);
      if (clauses_.is_stale()) continue;
      if (terms && accept(candidate(*terms, goal.has_value()))) return true;
      if (terms && !types_observed_) {
        types_observed_ = true;
        continue;
      }
      if (++guesses_ > tuning::rejected_models) break;
      forbid_model(terms.has_value());
    }
    throw GaveUp{{"no example was found, and no proof that there is none"}};
  }

 private:
  using Kind = Form::Kind;
  struct Demand {
    Slot covered = 0;  ///< the number of slots when it was last stated
    std::optional<Literal> assumption;
    bool expanded = false;
  };

  void start(std::optional<Concept> goal) {
    slots_.hold_everywhere(theory_.of_every_node());
    const PathId typed_by = concepts_.paths.reversed(theory_.type);
    types_observed_ = theory_.document.hierarchy_observed || theory_.of_start(typed_by) != Concept::top;
    if (goal) {
      const Slot focus = add_slot(0);
      clauses_.imply(Literal::yes, Requirement::all({slots_.present(focus), slots_.meets(focus, *goal)}));
    }
    const std::vector<Term> forced_nodes = theory_.forced_nodes();
    if (forced_nodes.size() > tuning::ground_forced_nodes) return;
    for (const Term& forced : forced_nodes) {
      add_slot(0);
      const SetId constant = concepts_.terms_of(concepts_.one_of({forced}));
      clauses_.imply(Literal::yes, Requirement::any(for_each_slot([&](Slot y) {
                       return Requirement::all({slots_.present(y), slots_.in_set(y, constant)});
                     })));
    }
    add_constants(forced_nodes);
  }

  Slot add_slot(unsigned depth) {
    if (slots_.size() >= options_.node_limit) {
      throw GaveUp{{"no example of up to " + std::to_string(options_.node_limit) +
                    " nodes was found, and no proof that there is none"}};
    }
    depths_.push_back(depth);
    return slots_.add();
  }

  template <class Make>
  std::vector<Requirement> for_each_slot(Make make) {
    std::vector<Requirement> needs;
    for (Slot y = 0; y < slots_.size(); ++y) needs.emplace_back(make(y));
    return needs;
  }

  std::vector<Literal> assumptions() const {
    std::vector<Literal> found;
    for (const auto& [literal, demand] : demands_) {
      if (demand.assumption) found.push_back(*demand.assumption);
    }
    return found;
  }

  /// Restates the demands of the unsat core over all slots. If they cover all slots already, it gives new ones to the
  /// demand nearest the root.
  void expand_demand() {
    std::vector<Literal> blamed;
    for (const auto& [literal, demand] : demands_) {
      if (demand.assumption && std::ranges::find(clauses_.core(), *demand.assumption) != clauses_.core().end()) {
        blamed.push_back(literal);
      }
    }
    assert(!blamed.empty() && "every assumption in an unsat core belongs to a demand");
    if (std::ranges::any_of(blamed, [&](Literal l) { return demands_[l].covered < slots_.size(); })) {
      for (const Literal literal : blamed) state_demand(literal);
      return;
    }
    const Literal literal = std::ranges::min(blamed, {}, [&](Literal l) { return depths_[slots_.meaning(l).from]; });
    const Slots::Meaning meaning = slots_.meaning(literal);
    for (Count i = witnesses_of(concepts_[meaning.about]); i > 0; --i) add_slot(depths_[meaning.from] + 1);
    Demand& demand = demands_[literal];
    clauses_.state(!*std::exchange(demand.assumption, std::nullopt));
    demand.expanded = true;
    clauses_.imply(literal, demanded(meaning.from, meaning.about));
  }

  static Count witnesses_of(const Form& form) {
    if (form.kind == Kind::at_least) return std::min(form.count, Count{tuning::ground_count});
    return form.kind == Kind::pair && !form.is_order() ? 1 : 2;
  }

  void state_demand(Literal literal) {
    Demand& demand = demands_[literal];
    if (demand.expanded || (demand.assumption && demand.covered == slots_.size())) return;
    if (demand.assumption) clauses_.state(!*demand.assumption);
    demand.covered = slots_.size();
    demand.assumption = clauses_.fresh();
    const Slots::Meaning meaning = slots_.meaning(literal);
    clauses_.imply(literal, Requirement::any({!*demand.assumption, demanded(meaning.from, meaning.about)}));
  }

  /// Returns that a count of values is reached, or a pair constraint fails, among the slots that exist.
  Requirement demanded(Slot x, Concept c) {
    const Form& form = concepts_[c];
    if (form.kind != Kind::at_least) return Requirement::any(related(x, form, false));
    const bool progresses = form.count == 1 && concepts_.is_eventuality(form.part);
    return {static_cast<std::size_t>(witnesses_of(form)), for_each_slot([&](Slot y) {
              std::vector<Requirement> value{slots_.reaches(x, form.path, y), slots_.meets(y, form.part)};
              if (progresses) value.emplace_back(slots_.closer(y, form.part, x, c, true));
              return Requirement::all(std::move(value));
            })};
  }

  /// Returns for each slot or pair of slots that it keeps the constraint, or with `!keeps` that it breaks it.
  std::vector<Requirement> related(Slot x, const Form& form, bool keeps) {
    using Relation = scl::Pair::Relation;
    std::vector<Requirement> needs;
    const auto value = [&](PathId path, Slot y, bool truth) { return slots_.reaches(x, path, y, truth == keeps); };
    const auto add = [&](std::vector<Requirement> ways) {
      needs.push_back(keeps ? Requirement::any(std::move(ways)) : Requirement::all(std::move(ways)));
    };
    const auto link = [&](Literal literal) { return keeps ? literal : !literal; };
    for (Slot y = 0; y < slots_.size(); ++y) {
      if (form.kind == Kind::unique_language) {
        for (Slot z = 0; z < y; ++z) {
          add({value(form.path, y, false), value(form.path, z, false), link(!slots_.same_language(y, z))});
        }
      } else if (form.is_inclusion()) {
        add({value(form.path, y, false), value(form.other, y, true)});
        if (form.relation == Relation::equals) add({value(form.other, y, false), value(form.path, y, true)});
      } else if (form.relation == Relation::disjoint) {
        add({value(form.other, y, false), value(form.path, y, false)});
      } else {
        for (Slot z = 0; z < slots_.size(); ++z) {
          // Comparisons are costly, so one is stated only between nodes that a model has put on its two sides.
          if (keeps && !(is_value(x, form.path, y) && is_value(x, form.other, z))) continue;
          if (keeps && !compared_.emplace(x, &form, y, z).second) continue;
          add({value(form.other, z, false), value(form.path, y, false),
               link(slots_.ordered(y, z, form.relation == Relation::less))});
        }
      }
    }
    return needs;
  }

  /// Whether the path leads from one slot to the other along the edges that the model needs.
  bool is_value(Slot from, PathId path, Slot to) {
    std::set<std::pair<Slot, PathId>> seen{{from, path}};
    std::vector<std::pair<Slot, PathId>> pending{{from, path}};
    while (!pending.empty()) {
      const auto [here, rest] = pending.back();
      pending.pop_back();
      theory_.meter.spend(5);
      if (here == to && concepts_.paths.holds_start(rest)) return true;
      for (const Paths::Move& move : concepts_.paths.moves(rest)) {
        for (const Slot next : edges_[{here, move.role}]) {
          if (seen.emplace(next, move.rest).second) pending.emplace_back(next, move.rest);
        }
      }
    }
    return false;
  }

  bool has_values(Slot x, PathId path) {
    const auto& moves = concepts_.paths.moves(path);
    return concepts_.paths.holds_start(path) || std::ranges::any_of(moves, [&](const Paths::Move& move) {
             return !edges_[{x, move.role}].empty();
           });
  }

  /// States what the needed facts of the model say about other nodes.
  void refine() {
    edges_.clear();
    std::vector<std::pair<Literal, Slots::Meaning>> facts;
    for (const Literal literal : clauses_.needed()) {
      const Slots::Meaning meaning = slots_.meaning(literal);
      if (meaning.link == Slots::Link::edge && !is_negated(meaning.about)) {
        edges_[{meaning.from, meaning.role}].push_back(meaning.to);
        edges_[{meaning.to, concepts_.paths.reversed(meaning.role)}].push_back(meaning.from);
      } else if (concepts_[meaning.about].kind != Kind::all && clauses_.is_needed(slots_.present(meaning.from))) {
        facts.emplace_back(literal, meaning);
        types_observed_ = types_observed_ || observes_types(meaning.about);
      }
    }
    for (const auto& [literal, meaning] : facts) {
      refine_fact(literal, meaning.from, meaning.about);
      if (concepts_[meaning.about].kind != Kind::closed || !is_negated(meaning.about)) continue;
      for (const auto& [other, also] : facts) {
        if (also.from == meaning.from && concepts_[also.about].kind == Kind::closed && !is_negated(also.about) &&
            once(literal, other)) {
          const Concept extra_role = concepts_.extra_role(concepts_[meaning.about], concepts_[also.about]);
          clauses_.imply(literal, Requirement::any({!other, slots_.meets(meaning.from, extra_role)}));
        }
      }
    }
  }

  /// Whether the concept looks at rdf:type. Until one does, classes are plain atoms, and no slot is spent on them.
  bool observes_types(Concept c) {
    const Form& form = concepts_[c];
    const auto is_typing = [&](PathId path) {
      return std::ranges::any_of(concepts_.paths.moves(path), [&](const Paths::Move& move) {
        return concepts_.paths.predicate(move.role) == rdf::type;
      });
    };
    if (form.kind == Kind::closed) return !is_negated(c) && !std::ranges::binary_search(form.allowed, theory_.type);
    return is_typing(form.path) || is_typing(form.other);
  }

  bool once(Literal a, Literal b) { return stated_.emplace(a, b).second; }

  /// Returns whether slots were added since the literal's constraint was last stated, and notes that it is stated now.
  bool is_behind(Literal literal) { return std::exchange(covered_[literal], slots_.size()) < slots_.size(); }

  void refine_fact(Literal literal, Slot x, Concept c) {
    const Form& form = concepts_[c];
    switch (form.kind) {
      case Kind::at_least:
        if (form.count == 1 && !concepts_.paths.is_role(form.path)) break;  // It unfolds into demands on roles.
        if (is_negated(c)) {
          bound_values(literal, x, form);
        } else if (!demands_.contains(literal)) {
          state_demand(literal);
        }
        break;
      case Kind::pair:
      case Kind::unique_language:
        if (!is_negated(c)) {
          keep_relation(literal, x, form);
        } else if (!demands_.contains(literal)) {
          state_demand(literal);
        }
        break;
      case Kind::closed:
        if (!is_negated(c)) close(literal, x, form);
        break;
      case Kind::instance:
        if (types_observed_ && once(literal, literal)) {
          const Concept typed = concepts_.some(typed_as_, concepts_.one_of({form.term}));
          clauses_.imply(literal, slots_.meets(x, negate_if(is_negated(c), typed)));
        }
        break;
      default: break;
    }
  }

  void bound_values(Literal literal, Slot x, const Form& form) {
    if (form.count > slots_.size() || !has_values(x, form.path)) return;
    const Slot first = form.count == 1 ? covered_[literal] : 0;
    if (!is_behind(literal)) return;
    std::vector<Requirement> outside;
    for (Slot y = first; y < slots_.size(); ++y) {
      outside.push_back(Requirement::any({slots_.reaches(x, form.path, y, false), slots_.meets(y, ~form.part)}));
    }
    const std::size_t needed = outside.size() + 1 - static_cast<std::size_t>(form.count);
    clauses_.imply(literal, {needed, std::move(outside)});
  }

  void keep_relation(Literal literal, Slot x, const Form& form) {
    const bool is_pair = form.kind == Kind::pair;
    if (!has_values(x, form.path) && !(is_pair && has_values(x, form.other))) return;
    if (!form.is_order() && !is_behind(literal)) return;
    if (std::vector<Requirement> needs = related(x, form, true); !needs.empty())
      clauses_.imply(literal, Requirement::all(std::move(needs)));
  }

  void close(Literal literal, Slot x, const Form& closed) {
    std::vector<PathId> forbidden;
    for (const auto& [start, ends] : edges_) {
      if (start.first == x && !ends.empty() && concepts_.paths.is_forward(start.second) &&
          !std::ranges::binary_search(closed.allowed, start.second)) {
        forbidden.push_back(start.second);
      }
    }
    for (const PathId role : forbidden) {
      const Literal none = slots_.meets(x, ~concepts_.some(role));
      if (once(literal, none)) clauses_.imply(literal, none);
    }
  }

  /// Brings in what the document says about the constants that the model uses.
  void add_constants(const std::vector<Term>& terms) {
    for (const Term& term : terms) {
      if (!term || !constants_.emplace(term, types_observed_).second) continue;
      Concept implied = theory_.of_constant(term, types_observed_);
      if (types_observed_ && theory_.document.class_targets.contains(term)) {
        const Paths& paths = concepts_.paths;
        const PathId instances =
            concepts_.paths.sequence(concepts_.paths.repeated(paths.reversed(subclass_)), paths.reversed(theory_.type));
        implied = concepts_.both(implied, concepts_.each(instances, concepts_.instance(term)));
      }
      if (implied != Concept::top) slots_.hold_everywhere(concepts_.any({~concepts_.one_of({term}), implied}));
    }
  }

  shacl::Witness candidate(const std::vector<Term>& terms, bool has_focus) {
    std::set<rdf::Triple> triples;
    std::vector<Term> types;
    std::set<Slot> open;
    std::set<Slot> closed;
    for (const Literal literal : clauses_.needed()) {
      const Slots::Meaning meaning = slots_.meaning(literal);
      const Form& form = concepts_[meaning.about];
      if (meaning.from >= terms.size() || !terms[meaning.from]) continue;
      if (form.kind == Kind::closed) (is_negated(meaning.about) ? open : closed).insert(meaning.from);
      if (is_negated(meaning.about)) continue;
      if (meaning.link == Slots::Link::edge) {
        triples.insert({terms[meaning.from], concepts_.paths.predicate(meaning.role), terms[meaning.to]});
      } else if (form.kind == Kind::instance && !types_observed_) {
        triples.insert({terms[meaning.from], rdf::type, form.term});
        types.push_back(form.term);
      }
    }
    for (const Slot slot : open) {
      // A new node would have to meet what holds of every node.
      const Term value = theory_.of_every_node() == Concept::top ? Term::string("value") : terms[slot];
      if (!closed.contains(slot)) triples.insert({terms[slot], unlisted_predicate(theory_.document), value});
    }
    for (rdf::Triple& triple : theory_.hierarchy_above(std::move(types))) triples.insert(std::move(triple));
    return finished_candidate(theory_.document, {{triples.begin(), triples.end()}, has_focus ? terms.front() : Term()});
  }

  /// Rules out a model that gave no witness. This may rule out real graphs too, so no proof can follow.
  void forbid_model(bool had_terms) {
    std::vector<Requirement> parts;
    for (const Literal literal : terms_.literals()) parts.emplace_back(literal);
    for (const Literal literal : clauses_.needed()) {
      const Slots::Meaning meaning = slots_.meaning(literal);
      if (had_terms && meaning.link == Slots::Link::edge && !is_negated(meaning.about)) parts.emplace_back(literal);
    }
    clauses_.state(Requirement::all(std::move(parts)).negated());
  }

  Theory& theory_;
  Concepts& concepts_;
  GroundOptions options_;
  Slots slots_;
  Clauses& clauses_;
  GroundTerms terms_;
  PathId subclass_;
  PathId typed_as_;
  std::vector<unsigned> depths_;
  std::map<Literal, Demand> demands_;
  std::map<Literal, Slot> covered_;
  std::set<std::pair<Literal, Literal>> stated_;
  std::set<std::tuple<Slot, const Form*, Slot, Slot>> compared_;
  std::set<std::pair<Term, bool>> constants_;
  std::map<std::pair<Slot, PathId>, std::vector<Slot>> edges_;
  bool types_observed_ = false;
  unsigned guesses_ = 0;
};

}  // namespace

bool ground_search(Theory& theory, SolverContext& solver_context, TermSource& terms, std::optional<Concept> goal,
                   const Acceptor& accept, GroundOptions options) {
  return catching_z3_errors([&] { return GroundSearch(theory, solver_context, terms, options).run(goal, accept); });
}

}  // namespace shacld::reason
