// The builder turns plans into a graph: each demand gets a node, and an equal demand gets the same node again, which
// closes cycles and keeps graphs small. It never takes a choice back. It need not be sound, since the validator checks
// it.

#include "core/reason/witness/builder.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/local/pigeonhole.hpp"
#include "core/reason/witness/direct_types.hpp"
#include "core/reason/witness/ordering.hpp"
#include "core/reason/witness/pairs.hpp"

namespace shacld::reason {
namespace {

class Builder {
 public:
  Builder(LocalSolver& solver, TermSource& terms, const BuildOptions& options)
      : solver_(solver),
        theory_(solver.theory),
        concepts_(theory_.concepts),
        terms_(terms),
        draft_(solver, options.triple_limit),
        sharing_(options.sharing),
        placeholders_(options.first_name) {}

  shacl::Witness run(std::optional<Concept> goal) {
    for (const Term& forced : theory_.forced_nodes()) {
      const Plan* plan = draft_.plan_for(forced, theory_.of_every_node());
      if (plan == nullptr) throw DeadEnd{};
      draft_.place(forced, *plan);
    }
    Term focus;
    if (goal) {
      std::size_t cursor = 0;
      const auto node = make_node(concepts_.both(*goal, theory_.of_every_node()), SetId::everything, {}, cursor);
      if (!node) throw DeadEnd{};
      focus = draft_[*node].term;
    }
    for (std::size_t seen = 0; seen != draft_.changes();) {
      while (const auto node = draft_.next()) expand(*node);
      seen = draft_.changes();
      unmet_ = false;
      for (std::size_t i = 0; i < draft_.size(); ++i) check_and_repair(static_cast<NodeId>(i));
    }
    if (unmet_) throw DeadEnd{};
    return finished_candidate(theory_.document, {finish(), focus});
  }

 private:
  using Kind = Form::Kind;
  using Demand = std::pair<PathId, Concept>;
  struct Edge {
    NodeId from;
    PathId role;
  };
  struct Origin {
    NodeId parent;
    Demand demand;
  };

  void expand(NodeId node) {
    draft_.propagate(node);
    const Plan& plan = *draft_[node].plan;
    std::unordered_set<std::uint64_t> claimed;
    const auto is_any_type = [&](const PlannedValues& planned) {
      return planned.role == theory_.type && (planned.wanted == Concept::top || planned.wanted == concepts_.resource());
    };
    for (const Concept c : plan.held) {
      const Form& form = concepts_[c];
      if (form.kind == Kind::at_least && !is_negated(c) && form.count > 1 && !concepts_.paths.is_role(form.path)) {
        spread(node, form);
      }
    }
    if (draft_[node].plan != &plan) return;  // The node got a new plan, and is queued again.
    std::map<const PlannedValues*, SetId> ordered;
    if (sharing_ != Sharing::equal_demands) ordered = values_in_order(theory_, terms_, plan);
    for (const PlannedValues& planned : plan.values) {
      PlannedValues narrowed = planned;
      if (ordered.contains(&planned))
        narrowed.label = concepts_.both(planned.label, concepts_.filter(ordered.at(&planned)));
      if (!is_any_type(planned) && !is_mirror(node, planned.role)) realise(node, narrowed, claimed);
    }
    const std::vector<Term> untyped = add_types(node, plan);
    for (const PlannedValues& planned : plan.values) {
      if (is_any_type(planned)) realise(node, planned, claimed);
    }
    for (const Term& type : untyped) add_superclass(node, type);
  }

  /// Whether the role will get its values from a path that it equals.
  bool is_mirror(NodeId node, PathId role) const {
    return std::ranges::any_of(draft_[node].relations, [&](Concept c) {
      const Form& form = concepts_[c];
      return form.kind == Kind::pair && !is_negated(c) && form.relation == scl::Pair::Relation::equals &&
             form.other == role;
    });
  }

  /// Meets a count over a composite path by branching at its last step.
  void spread(NodeId node, const Form& demand) {
    Paths& paths = concepts_.paths;
    const auto further_on = [&](const Paths::Move& move, Count count) {
      return concepts_.some(move.role, concepts_.at_least(count, move.rest, demand.part));
    };
    for (const Paths::Move& move : paths.moves(demand.path)) {
      // Handing the whole count on around a closure would never bring it nearer to being met.
      if (!paths.holds_start(move.rest) && move.rest == demand.path) continue;
      const Concept way = paths.holds_start(move.rest) ? concepts_.at_least(demand.count, move.role, demand.part)
                                                       : further_on(move, demand.count);
      if (draft_.try_require(node, way)) return;
    }
    if (sharing_ == Sharing::none && !paths.has_closure(demand.path) && fan_out(node, demand)) return;
    // No one role has room, so each takes what it can, and the next node along a closure takes the rest.
    Count missing = demand.count;
    if (paths.holds_start(demand.path) && draft_.try_require(node, demand.part)) --missing;
    const auto& moves = paths.moves(demand.path);
    for (const Paths::Move& move : moves) {
      if (!paths.holds_start(move.rest)) continue;
      // A neighbour that goes on along the closure counts itself among the rest.
      const Count most = most_values(concepts_, move.role, draft_[node].plan->held);
      const Count share =
          std::min(missing, most < missing && most > 0 && paths.has_closure(move.rest) ? most - 1 : most);
      if (draft_.try_require(node, concepts_.at_least(share, move.role, demand.part))) missing -= share;
    }
    for (const Paths::Move& move : moves) {
      if (missing == 0 || !paths.has_closure(move.rest)) continue;
      if (draft_.try_require(node, further_on(move, missing))) return;
    }
    if (missing > 0 && sharing_ == Sharing::none && paths.has_closure(demand.path)) fan_out(node, demand);
  }

  /// Shares a count out among as few neighbours as can take it.
  bool fan_out(NodeId node, const Form& demand) {
    for (const Paths::Move& move : concepts_.paths.moves(demand.path)) {
      if (move.rest == PathId::here) continue;
      const Count most = std::min(demand.count, most_values(concepts_, move.role, draft_[node].plan->held));
      for (Count neighbours = 1; neighbours < most;) {
        neighbours = std::min(most, neighbours + 1 + neighbours / 8);
        const Concept share = concepts_.at_least((demand.count + neighbours - 1) / neighbours, move.rest, demand.part);
        if (draft_.try_require(node, concepts_.at_least(neighbours, move.role, share))) return true;
      }
    }
    return false;
  }

  void realise(NodeId node, const PlannedValues& planned, std::unordered_set<std::uint64_t>& claimed) {
    Count missing = planned.count;
    const auto key = [&](NodeId value) { return (index_of(planned.role) << 32U) | index_of(value); };
    const auto claim = [&](auto suits) {
      for (const NodeId value : draft_.values(node, planned.role)) {
        theory_.meter.spend();
        if (missing == 0 || claimed.contains(key(value)) || !suits(value)) continue;
        claimed.insert(key(value));
        --missing;
      }
    };
    claim([&](NodeId value) { return draft_.provides(value, planned.wanted); });
    if (planned.capped) claim([&](NodeId value) { return draft_.try_require(value, planned.wanted); });
    draft_.reserve_triples(missing);
    std::size_t reused = 0;
    std::size_t cursor = 0;
    for (; missing > 0; --missing) {
      const NextValues open = next_values(draft_, solver_, terms_, node, planned.role);
      const bool constrained = open.preferred != SetId::everything;
      const auto choose = [&](SetId set) {
        if (constrained) reused = cursor = 0;
        const auto value = reuse_node(node, planned, set, reused);
        return value ? value : new_value(node, planned, set, cursor);
      };
      auto value = choose(open.preferred);
      if (!value && open.allowed != open.preferred) value = choose(open.allowed);
      if (!value) throw DeadEnd{};
      claimed.insert(key(*value));
      draft_.connect(node, planned.role, *value);
    }
  }

  /// Whether another edge of this role could break one of the node's upper bounds.
  bool is_full(NodeId node, PathId role) {
    const auto edges = draft_[node].neighbours.find(role);
    if (edges == draft_[node].neighbours.end()) return false;
    return std::ranges::any_of(draft_.upper_bounds(node, role), [&](Concept bound) {
      return concepts_[bound].count > 1 && concepts_[bound].count <= edges->second.size() + 1;
    });
  }

  bool can_connect(Edge edge, NodeId to) {
    return !draft_.has_edge(edge.from, edge.role, to) && !is_full(to, concepts_.paths.reversed(edge.role));
  }

  std::vector<NodeId>& pool_for(const Demand& demand) {
    return pools_[sharing_ == Sharing::any_demands ? Demand{} : demand];
  }

  std::optional<NodeId> reuse_node(NodeId node, const PlannedValues& planned, SetId allowed, std::size_t& cursor) {
    const Demand demand{planned.role, planned.label};
    if (sharing_ == Sharing::none && repeats(node, demand) == 0) return std::nullopt;
    const std::vector<NodeId>& pool = pool_for(demand);
    while (cursor < pool.size()) {
      const NodeId candidate = pool[cursor++];
      theory_.meter.spend();
      if (can_connect({node, planned.role}, candidate) &&
          concepts_.universe.contains(allowed, draft_[candidate].term) &&
          suits_as_type(Edge{node, planned.role}, draft_[candidate].term) &&
          (sharing_ != Sharing::any_demands || draft_.try_require(candidate, planned.label))) {
        return candidate;
      }
    }
    return std::nullopt;
  }

  std::optional<NodeId> new_value(NodeId node, const PlannedValues& planned, SetId allowed, std::size_t& cursor) {
    const Demand demand{planned.role, planned.label};
    std::vector<NodeId>& pool = pool_for(demand);
    const unsigned repeated = pool.empty() ? 0 : repeats(node, demand);
    if (repeated > 1) return std::nullopt;
    Concept label = planned.label;
    if (repeated == 1) {
      // A chain that could not be closed into a cycle is ended here, if its last node can do without a next one.
      const Concept last = concepts_.both(label, ~concepts_.some(planned.role));
      if (solver_.solve(last) != nullptr) label = last;
    }
    const std::size_t before = draft_.size();
    const auto value = make_node(label, allowed, Edge{node, planned.role}, cursor);
    if (!value) return std::nullopt;
    if (draft_.size() > before) origins_.emplace(*value, Origin{node, demand});
    pool.push_back(*value);
    return value;
  }

  /// Counts how often the demand occurs among the node's ancestors, since a chain that keeps repeating it will not end.
  unsigned repeats(NodeId node, const Demand& demand) {
    unsigned found = 0;
    for (auto origin = origins_.find(node); origin != origins_.end(); origin = origins_.find(origin->second.parent)) {
      theory_.meter.spend();
      found += origin->second.demand == demand ? 1 : 0;
    }
    return found;
  }

  bool suits_as_type(std::optional<Edge> edge, const Term& term) {
    return !edge || edge->role != theory_.type || !term.is_iri() ||
           draft_.plan_for(draft_[edge->from].term, concepts_.instance(term)) != nullptr;
  }

  std::optional<NodeId> try_term(const Term& term, Concept label, std::optional<Edge> edge) {
    theory_.meter.spend(10);
    const auto existing = draft_.find(term);
    if (existing && edge && !can_connect(*edge, *existing)) return std::nullopt;
    const Plan* plan = draft_.plan_for(term, label);
    if (plan == nullptr || !suits_as_type(edge, term)) return std::nullopt;
    return draft_.place(term, *plan);
  }

  /// Makes or finds a node that meets the label. `cursor` is the place among the plan's terms at which the last call
  /// for the same values stopped.
  std::optional<NodeId> make_node(Concept label, SetId allowed, std::optional<Edge> edge, std::size_t& cursor) {
    Concept narrowed = with_direct_types(solver_, concepts_.both(label, concepts_.filter(allowed)));
    bool too_long = false;
    for (unsigned attempt = 0; attempt < tuning::plans_per_node; ++attempt) {
      const Plan* plan = solver_.solve(narrowed);
      if (plan == nullptr) break;
      if (concepts_.universe.contains(plan->terms, terms_.placeholder(placeholders_))) {
        if (const auto node = try_term(terms_.placeholder(placeholders_++), narrowed, edge)) return node;
      }
      if (const auto node = unused_resource(plan->terms, narrowed, edge)) return node;
      std::size_t restart = 0;
      std::size_t& index = attempt == 0 ? cursor : restart;
      for (std::size_t refused = 0; refused < tuning::terms_per_plan + draft_.size(); ++refused, ++index) {
        const Term term = terms_.member(plan->terms, index);
        if (!term) break;
        if (const auto node = try_term(term, narrowed, edge)) return node;
      }
      too_long = too_long || terms_.has_only_long_members(plan->terms);
      narrowed = concepts_.both(narrowed, ~concepts_.filter(plan->terms));
    }
    if (too_long) throw GaveUp{{"an example would need a text of more than a million characters"}};
    return std::nullopt;
  }

  /// Returns a node whose term the graph does not use yet. Literals are usually shared, but a node that may get
  /// properties is less likely to clash if it is new.
  std::optional<NodeId> unused_resource(SetId set, Concept label, std::optional<Edge> edge) {
    for (std::size_t& index = unused_[set];; ++index) {
      const Term term = terms_.member(set, index);
      if (!term || (!term.can_be_subject() && sharing_ != Sharing::none)) return std::nullopt;
      if (!draft_.find(term)) return try_term(term, label, edge);
    }
  }

  /// Adds the classes and those above them.
  void add_with_superclasses(std::vector<Term> types, std::unordered_set<Term>& to) {
    for (std::size_t i = 0; i < types.size(); ++i) {
      theory_.meter.spend();
      if (to.insert(types[i]).second) std::ranges::move(theory_.superclasses(types[i]), std::back_inserter(types));
    }
  }

  /// Gives the node its most specific classes, and returns those that its other constraints keep out of rdf:type.
  std::vector<Term> add_types(NodeId node, const Plan& plan) {
    std::vector<Term> types;
    std::vector<Concept> each{theory_.of_end(theory_.type)};
    for (const Concept c : plan.held) {
      const Form& form = concepts_[c];
      if (form.kind == Kind::instance && !is_negated(c)) types.push_back(form.term);
      if (form.kind == Kind::at_least && is_negated(c) && form.path == theory_.type && form.count == 1)
        each.push_back(~form.part);
    }
    if (types.empty()) return {};
    std::unordered_set<Term> inherited;
    for (const Term& type : types)
      std::ranges::copy(theory_.superclasses(type), std::inserter(inherited, inherited.end()));
    // The general ones follow from the specific ones, unless the hierarchy has a cycle.
    std::stable_partition(types.begin(), types.end(), [&](const Term& type) { return !inherited.contains(type); });
    std::unordered_set<Term> implied;
    for (const NodeId value : draft_.values(node, theory_.type)) add_with_superclasses({draft_[value].term}, implied);
    const Concept label = concepts_.all(std::move(each));
    std::vector<Term> left_out;
    for (const Term& type : types) {
      if (implied.contains(type)) continue;
      const Term added = is_full(node, theory_.type) ? Term() : add_type(node, type, label);
      if (!added) left_out.push_back(type);
      add_with_superclasses({added ? added : type}, implied);
    }
    return left_out;
  }

  /// Adds the class itself, or failing that a stated subclass, and returns it; null if there is none.
  Term add_type(NodeId node, const Term& type, Concept label) {
    std::vector<Term> classes{type};
    for (std::size_t i = 0; i < classes.size() && i < tuning::subclasses_tried; ++i) {
      if (const auto value = try_term(classes[i], label, Edge{node, theory_.type})) {
        draft_.connect(node, theory_.type, *value);
        return classes[i];
      }
      for (const shacl::SubclassId id : DocumentIndex::lookup(theory_.document.below, classes[i])) {
        classes.push_back(theory_.document.hierarchy[index_of(id)].sub);
      }
    }
    return {};
  }

  /// Makes the node an instance of the class by declaring one of its types a subclass of it, as data may.
  void add_superclass(NodeId node, const Term& type) {
    const PathId role = concepts_.paths.role(rdfs::sub_class_of);
    const std::vector<NodeId> types = draft_.values(node, theory_.type);
    const Plan* plan = draft_.plan_for(type, theory_.of_end(role));
    if (types.empty() || plan == nullptr) throw DeadEnd{};
    draft_.connect(types.front(), role, draft_.place(type, *plan));
    has_own_subclasses_ = true;
  }

  /// Checks, and mends where it can, the constraints that look at several nodes at once.
  void check_and_repair(NodeId node) {
    const Plan& plan = *draft_[node].plan;
    theory_.meter.spend(1 + plan.held.size() / 4);
    for (const Concept c : plan.held) {
      const Form& form = concepts_[c];
      if (form.kind == Kind::at_least) {
        repair_count(node, form, is_negated(c));
      } else if (form.kind == Kind::pair || form.kind == Kind::unique_language) {
        if (form.is_inclusion() && !is_negated(c)) mirror(node, form);
        unmet_ = unmet_ || relation_holds(draft_, node, form) == is_negated(c);
      } else if (form.kind == Kind::closed) {
        repair_closed(node, form, is_negated(c));
      }
    }
    if (has_own_subclasses_ || theory_.document.hierarchy_observed) require_classes(node);
  }

  /// Requires the classes that the graph's own rdfs:subClassOf triples make the node an instance of.
  void require_classes(NodeId node) {
    for (const NodeId type : draft_.values(node, theory_.typed_as())) {
      if (draft_[type].term.is_iri()) draft_.require(node, concepts_.instance(draft_[type].term));
    }
  }

  void repair_count(NodeId node, const Form& form, bool upper) {
    if (upper && (form.count == 1 || draft_[node].neighbours.empty())) return;
    // Such a demand is unfolded into demands on roles, which are checked themselves.
    if (form.count == 1 && !concepts_.paths.is_role(form.path) && !concepts_.paths.has_closure(form.path)) return;
    const std::vector<NodeId> values = draft_.values(node, form.path);
    if (!upper) {
      const auto met = std::ranges::count_if(values, [&](NodeId value) { return draft_.provides(value, form.part); });
      unmet_ = unmet_ || static_cast<Count>(met) < form.count;
      return;
    }
    if (values.size() < form.count) return;
    std::vector<NodeId> counted = values;
    std::erase_if(counted, [&](NodeId value) { return draft_.provides(value, ~form.part); });
    std::size_t left = counted.size();
    for (const NodeId value : counted) {
      if (left >= form.count && draft_.try_require(value, ~form.part)) --left;
    }
    if (left >= form.count) throw DeadEnd{};
  }

  void mirror(NodeId node, const Form& inclusion) {
    const bool is_equality = inclusion.relation == scl::Pair::Relation::equals;
    copy_values(node, inclusion.path, inclusion.other);
    if (is_equality && concepts_.paths.is_role(inclusion.path)) copy_values(node, inclusion.other, inclusion.path);
  }

  void copy_values(NodeId node, PathId from, PathId to) {
    for (const NodeId value : draft_.values(node, from)) {
      if (concepts_.paths.is_role(to)) {
        draft_.connect(node, to, value);
      } else if (std::ranges::count(draft_.values(node, to), value) == 0) {
        draft_.try_require(node, concepts_.some(to, concepts_.one_of({draft_[value].term})));
      }
    }
  }

  void repair_closed(NodeId node, const Form& closed, bool negated) {
    const bool holds = std::ranges::all_of(draft_[node].neighbours, [&](const auto& edges) {
      return !concepts_.paths.is_forward(edges.first) || std::ranges::binary_search(closed.allowed, edges.first);
    });
    if (!holds && !negated) throw DeadEnd{};
    if (!holds || !negated) return;
    const PathId role = concepts_.paths.role(unlisted_predicate(theory_.document));
    const PlannedValues planned{.role = role, .count = 1, .label = theory_.of_end(role)};
    std::unordered_set<std::uint64_t> claimed;
    realise(node, planned, claimed);
  }

  /// Returns the triples, with the stated hierarchy above every class that they use.
  std::vector<rdf::Triple> finish() {
    std::vector<rdf::Triple> triples = std::move(draft_.triples());
    if (theory_.document.hierarchy_observed) return triples;
    std::vector<Term> types;
    for (const rdf::Triple& triple : triples) {
      if (triple.predicate == rdf::type || triple.predicate == rdfs::sub_class_of) types.push_back(triple.object);
    }
    std::ranges::move(theory_.hierarchy_above(std::move(types)), std::back_inserter(triples));
    return triples;
  }

  LocalSolver& solver_;
  Theory& theory_;
  Concepts& concepts_;
  TermSource& terms_;
  DraftGraph draft_;
  Sharing sharing_;
  std::map<Demand, std::vector<NodeId>> pools_;
  std::unordered_map<NodeId, Origin> origins_;
  std::unordered_map<SetId, std::size_t> unused_;

  std::size_t placeholders_;
  bool has_own_subclasses_ = false;
  bool unmet_ = false;
};

}  // namespace

std::optional<shacl::Witness> build_witness(LocalSolver& solver, TermSource& terms, std::optional<Concept> goal,
                                            const BuildOptions& options) {
  try {
    return Builder(solver, terms, options).run(goal);
  } catch (const DeadEnd&) {
    return std::nullopt;
  }
}

}  // namespace shacld::reason
