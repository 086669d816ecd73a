#include "core/shacl/validation/evaluator.hpp"

#include <cassert>

#include "core/rdf/triple_terms.hpp"
#include "core/shacl/limits.hpp"

namespace shacld::shacl {
namespace {

Digest key_of_pair(ShapeId shape, const rdf::Term& node) { return pair_key(node.digest(), {index_of(shape), 0}); }

/// What more triples can do to a constraint at a focus node, apart from what they do to the shapes that it refers to.
struct EffectOfTriples {
  bool may_mend = false;
  bool may_break = false;
};

/// More triples only add values to a path, and only add types and properties to a node.
EffectOfTriples effect_of_triples(const Constraint& constraint, bool on_path) {
  using Effect = EffectOfTriples;
  return constraint.visit(
      [](const OneOf<sh::MinCount, sh::QualifiedMinCount, sh::SomeValue> auto&) { return Effect{.may_mend = true}; },
      [&](const sh::HasValue& c) { return Effect{.may_mend = on_path && !rdf::holds_blank_node(c.value)}; },
      [&](const OneOf<sh::Class, sh::RootClass> auto&) { return Effect{.may_mend = true, .may_break = on_path}; },
      [](const OneOf<sh::Equals, sh::SubsetOf, sh::Sparql, sh::ClosedByTypes, sh::UniqueValuesFor,
                     sh::ReificationRequired> auto&) { return Effect{.may_mend = true, .may_break = true}; },
      [](const ListTest auto&) { return Effect{.may_mend = true, .may_break = true}; },
      [](const OneOf<sh::MaxCount, sh::QualifiedMaxCount, sh::UniqueLang, sh::Disjoint, sh::LessThan,
                     sh::LessThanOrEquals, sh::Closed, sh::ReifierShape> auto&) { return Effect{.may_break = true}; },
      [&](const sh::Opaque& c) { return Effect{.may_break = on_path || c.as_loaded}; },
      [&](const OneOf<sh::Not, sh::And, sh::Or, sh::Xone, sh::Node, sh::Property> auto&) {
        return Effect{.may_break = on_path};
      },
      [&](const TermTest auto&) { return Effect{.may_break = on_path}; });
}

bool may_be_only_bounded(const Shapes& shapes, ConstraintId id) {
  return shapes[id.shape].supplied ||
         shapes[id].is<sh::UniqueValuesFor, sh::ClosedByTypes, sh::ReifierShape, sh::ReificationRequired>();
}

}  // namespace

Evaluator::Evaluator(const Shapes& shapes, const rdf::Graph& graph, Semantics semantics, Options options)
    : shapes_(shapes),
      graph_(graph),
      options_(options),
      assignments_(semantics, search_budget_),
      navigator_(graph, budget_),
      filters_(budget_),
      queries_(shapes, graph) {
  // A cycle without negation is monotone, so it has a total fixed point whatever the shapes below it are given.
  for (std::size_t i = 0; is_total(semantics) && i < shapes.shapes.size(); ++i) {
    if (shapes.shapes[i].negative_cycle) on_negative_cycles_.push_back(static_cast<ShapeId>(i));
  }
}

void Evaluator::restart() {
  assignments_.clear();
  navigator_.clear_graph_caches();
  filters_.retry_patterns();
  queries_.restart();
  pair_numbers_.clear();
  pairs_.clear();
  deferred_.clear();
  depth_ = 0;
  assumed_.clear();
  unfinished_.clear();
  failed_.clear();
  key_tables_.clear();
}

void Evaluator::set_budgets(std::uint64_t steps, std::uint64_t search_steps, std::uint64_t query_steps,
                            const std::stop_token& stop) {
  queries_.set_steps(query_steps, stop);
  budget_ = StepBudget(steps, stop);
  search_budget_ = StepBudget(search_steps, stop);
}

Truth Evaluator::conforms(ShapeId shape, const rdf::Term& node) {
  assert(depth_ == 0 && deferred_.empty() && "an evaluation that ran out of steps is followed by a restart");
  const Truth truth = look_up(shape, node);
  evaluate_deferred();
  return truth;
}

Truth Evaluator::meets(ConstraintId constraint, const rdf::Term& focus) {
  const Truth truth =
      truth_of(evaluate_constraints(constraint.shape, constraint.index, constraint.index + 1, focus, false));
  evaluate_deferred();
  return truth;
}

std::vector<PossibleViolation> Evaluator::possible_violations(ConstraintId constraint, const rdf::Term& focus) {
  Evaluation evaluation = evaluate_constraints(constraint.shape, constraint.index, constraint.index + 1, focus, true);
  evaluate_deferred();
  return std::move(evaluation.possible_violations);
}

std::vector<rdf::Term> Evaluator::value_nodes(ShapeId id, const rdf::Term& focus) {
  const Shape& shape = shapes_[id];
  if (!shape.path) return {focus};
  std::vector<rdf::Term> values = navigator_.values(*shape.path, focus);
  const SuppliedValue& supplied = shape.supplied;
  if (supplied && (supplied.is_default ? values.empty() : std::ranges::count(values, supplied.term) == 0))
    values.push_back(supplied.term);
  return values;
}

std::vector<rdf::Term> Evaluator::operand_nodes(ConstraintId constraint, const rdf::Term& focus,
                                                const rdf::Term& value) {
  if (shapes_[constraint].is<sh::MemberShape>()) return navigator_.members(value).value_or(std::vector<rdf::Term>());
  if (!shapes_[constraint].is<sh::ReifierShape, sh::ReificationRequired>()) return {value};
  return navigator_.reifiers({focus, shapes_[constraint.shape].path->predicate, value});
}

std::vector<ConstraintId> Evaluator::reporting() const {
  std::vector<ConstraintId> found = failed_;
  found.insert(found.end(), queries_.reporting().begin(), queries_.reporting().end());
  return sorted_set(std::move(found));
}

void Evaluator::evaluate_negative_cycles(const rdf::Term& focus) {
  if (on_negative_cycles_.empty()) return;
  const auto evaluate_at = [&](const rdf::Term& node) {
    for (const ShapeId shape : on_negative_cycles_) conforms(shape, node);
  };
  std::vector<rdf::Triple> triples;
  graph_.match({}, {}, triples);
  for (const rdf::Triple& triple : triples) {
    evaluate_at(triple.subject);
    evaluate_at(triple.object);
  }
  for (const Target& target : shapes_.targets) {
    if (target.kind == Target::Kind::node) evaluate_at(target.argument);
  }
  if (focus) evaluate_at(focus);
}

std::optional<std::uint32_t> Evaluator::number_of(ShapeId shape, const rdf::Term& node) const {
  return pair_numbers_.find(key_of_pair(shape, node));
}

Truth Evaluator::look_up(ShapeId shape, const rdf::Term& node) {
  budget_.spend(1);
  const DigestIndex::Entry entry = pair_numbers_.insert(key_of_pair(shape, node));
  if (entry.fresh) {
    pairs_.push_back({shape, node});
    budget_.spend(tuning::steps_per_pair);
    if (depth_ < tuning::evaluation_depth) {
      evaluate_pair(entry.number);
    } else {
      deferred_.push_back(entry.number);
    }
  }
  Pair& pair = pairs_[entry.number];
  if (pair.pending && !pair.unknown) {
    pair.unknown = true;
    pair.truth = assignments_.unknown(shapes_[shape].negative_cycle);
  }
  return pair.truth;
}

void Evaluator::evaluate_pair(std::uint32_t pair) {
  const ShapeId shape = pairs_[pair].shape;
  const rdf::Term node = pairs_[pair].node;  // a copy, as the array may grow
  ++depth_;
  const Truth body = truth_of(
      evaluate_constraints(shape, 0, static_cast<std::uint32_t>(shapes_[shape].constraints.size()), node, false));
  --depth_;
  pairs_[pair].pending = false;
  if (pairs_[pair].unknown) {
    assignments_.define(pairs_[pair].truth, body);
  } else {
    pairs_[pair].truth = body;
  }
}

void Evaluator::evaluate_deferred() {
  while (!deferred_.empty()) {
    const std::uint32_t pair = deferred_.back();
    deferred_.pop_back();
    evaluate_pair(pair);
  }
}

Evaluator::Evaluation Evaluator::evaluate_constraints(ShapeId shape, std::uint32_t begin, std::uint32_t end,
                                                      const rdf::Term& focus, bool exhaustive) {
  const PathPtr& path = shapes_[shape].path;
  const std::vector<rdf::Term> reached = path && begin < end ? value_nodes(shape, focus) : std::vector<rdf::Term>();
  const Values values = path ? Values(reached) : Values(&focus, 1);
  budget_.spend((end - begin) * (values.size() + 1));
  Evaluation evaluation{exhaustive};
  for (std::uint32_t i = begin; i < end && !evaluation.violated; ++i) {
    if (options_.graph_may_grow) {
      evaluate_in_growing_graph({shape, i}, focus, values, evaluation);
    } else {
      evaluate_constraint({shape, i}, focus, values, evaluation);
    }
    if (evaluation.violated && options_.is_witness && may_be_only_bounded(shapes_, {shape, i}))
      failed_.push_back({shape, i});
  }
  return evaluation;
}

Truth Evaluator::truth_of(const Evaluation& evaluation) {
  if (evaluation.violated || evaluation.possible_violations.empty()) return Truth::of(!evaluation.violated);
  std::vector<Truth> truths;
  truths.reserve(evaluation.possible_violations.size());
  for (const PossibleViolation& violation : evaluation.possible_violations) truths.push_back(violation.truth);
  return assignments_.all(truths);
}

void Evaluator::record(Evaluation& evaluation, Truth truth, const rdf::Term& value, const rdf::Term& predicate,
                       Values messages) {
  if (assignments_.is_fixed(truth.is_true)) return;
  if (!evaluation.exhaustive && assignments_.is_fixed(truth.is_false)) {
    evaluation.violated = true;
  } else {
    evaluation.possible_violations.push_back({truth, value, predicate, messages});
  }
}

void Evaluator::evaluate_constraint(ConstraintId id, const rdf::Term& focus, Values values, Evaluation& evaluation) {
  const Constraint& constraint = shapes_[id];
  const auto together = [&](bool holds) { record(evaluation, Truth::of(holds)); };
  const auto each = [&](const auto& truth_at) {
    for (std::size_t i = 0; i < values.size() && !evaluation.violated; ++i)
      record(evaluation, truth_at(values[i]), values[i]);
  };
  const auto others = [&](const sh::PropertyPair& pair) { return navigator_.values(*pair.other, focus); };
  constraint.visit(
      [&](const sh::MinCount& c) { together(values.size() >= c.count); },
      [&](const sh::MaxCount& c) { together(values.size() <= c.count); },
      [&](const sh::HasValue& c) {
        together(!rdf::holds_blank_node(c.value) && std::ranges::find(values, c.value) != values.end());
      },
      [&](const sh::UniqueLang&) { check_unique_languages(values, evaluation); },
      [&](const sh::Equals& c) {
        const std::vector<rdf::Term> equal = others(c);
        check_membership(values, equal, true, evaluation);
        check_membership(equal, values, true, evaluation);
      },
      [&](const sh::SubsetOf& c) { check_membership(values, others(c), true, evaluation); },
      [&](const sh::Disjoint& c) { check_membership(values, others(c), false, evaluation); },
      [&](const sh::LessThan& c) { check_order(values, others(c), true, evaluation); },
      [&](const sh::LessThanOrEquals& c) { check_order(values, others(c), false, evaluation); },
      [&](const sh::QualifiedMinCount& c) { record(evaluation, at_least_qualify(c.count, c.shapes, values)); },
      [&](const sh::QualifiedMaxCount& c) { record(evaluation, !at_least_qualify(c.count + 1, c.shapes, values)); },
      [&](const sh::SomeValue&) { record(evaluation, at_least_qualify(1, constraint.shapes(), values)); },
      [&](const ListTest auto&) { each([&](const rdf::Term& value) { return evaluate_list(constraint, value); }); },
      [&](const sh::RootClass& c) { each([&](const rdf::Term& value) { return Truth::of(has_root(value, c)); }); },
      [&](const sh::UniqueValuesFor& c) { check_key(id, c, values, evaluation); },
      [&](const sh::ReifierShape& c) {
        each([&](const rdf::Term& value) { return all_conform(c.shape, operand_nodes(id, focus, value)); });
      },
      [&](const sh::ReificationRequired&) {
        each([&](const rdf::Term& value) { return Truth::of(!operand_nodes(id, focus, value).empty()); });
      },
      [&](const OneOf<sh::Closed, sh::ClosedByTypes> auto& c) {
        check_closed(c, constraint.digest, values, evaluation);
      },
      [&](const sh::Sparql& c) { evaluate_query(id, c, focus, values, evaluation); },
      [&](const sh::Opaque& c) { evaluate_opaque(id, c, values, evaluation); },
      [&](const sh::Class& c) { each([&](const rdf::Term& value) { return Truth::of(is_instance(value, c)); }); },
      [&](const OneOf<sh::Node, sh::Property> auto& c) {
        each([&](const rdf::Term& value) { return look_up(c.shape, value); });
      },
      [&](const sh::Not& c) { each([&](const rdf::Term& value) { return !look_up(c.shape, value); }); },
      [&](const OneOf<sh::And, sh::Or, sh::Xone> auto& c) {
        each([&](const rdf::Term& value) { return evaluate_members(constraint.traits().operands, c.shapes, value); });
      },
      [&](const TermTest auto& c) {
        each([&](const rdf::Term& value) {
          if (const std::optional<bool> passes = filters_.passes(c, constraint.digest, value))
            return Truth::of(*passes);
          unfinished_.push_back(id);
          return assignments_.skipped();
        });
      });
}

void Evaluator::evaluate_in_growing_graph(ConstraintId id, const rdf::Term& focus, Values values,
                                          Evaluation& evaluation) {
  const Shape& shape = shapes_[id.shape];
  EffectOfTriples effect = effect_of_triples(shapes_[id], shape.path != nullptr);
  // The first value that the path gets takes the place of the default.
  if (shape.supplied.is_default && navigator_.values(*shape.path, focus).empty()) effect = {true, true};
  Evaluation as_given{.exhaustive = true};
  evaluate_constraint(id, focus, values, as_given);
  for (const PossibleViolation& check : as_given.possible_violations)
    record(evaluation, effect.may_mend ? Truth{check.truth.is_true} : check.truth, check.value, check.predicate);
  if (effect.may_break) record(evaluation, assignments_.skipped());
}

void Evaluator::evaluate_opaque(ConstraintId id, const sh::Opaque& opaque, Values values, Evaluation& evaluation) {
  if (options_.opaque_passes || opaque.lacks_only_shapes) {
    if (opaque.as_loaded) return check_closed(*opaque.as_loaded, shapes_[id].digest, values, evaluation);
    return assumed_.push_back(id);
  }
  if (opaque.holds_without_values && values.empty()) return;
  if (opaque.as_loaded) {
    // The part that cannot be read can only allow more.
    Evaluation as_loaded;
    check_closed(*opaque.as_loaded, shapes_[id].digest, values, as_loaded);
    if (!as_loaded.violated) return;
  }
  assumed_.push_back(id);
  record(evaluation, assignments_.skipped());
}

void Evaluator::evaluate_query(ConstraintId id, const sh::Sparql& query, const rdf::Term& focus, Values values,
                               Evaluation& evaluation) {
  const bool asks = query.call->asks_each_value();
  if (query.is_forbidden && !options_.is_witness)
    return evaluate_opaque(id, {.holds_without_values = asks}, values, evaluation);
  // More triples can change the outcome of a query either way, so nothing is gained by running it.
  if (options_.graph_may_grow) return record(evaluation, assignments_.skipped());
  const auto check = [&](const rdf::Term& value) {
    const QueryRunner::Outcome& outcome = queries_.check(id, focus, value);
    if (options_.is_witness) budget_.spend(queries_.take_spent_steps());
    if (outcome.is_unknown) {
      unfinished_.push_back(id);
      record(evaluation, assignments_.skipped(), value);
    }
    for (const QueryResult& result : outcome.results)
      record(evaluation, Truth::of(false), result.value, result.path, result.messages);
  };
  if (!asks) return check({});
  for (std::size_t i = 0; i < values.size() && !evaluation.violated; ++i) check(values[i]);
}

}  // namespace shacld::shacl
