// The checks of the Evaluator that look at several value nodes together, or at the triples of one.

#include <array>

#include "core/rdf/least_values.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/validation/evaluator.hpp"

namespace shacld::shacl {

void Evaluator::check_unique_languages(Values values, Evaluation& evaluation) {
  std::vector<std::size_t> uses;
  scratch_.clear();
  for (const rdf::Term& value : values) {
    if (value.language().empty()) continue;
    const std::uint32_t tag = scratch_.insert(Digest::of(rdf::tag_and_direction(value))).number;
    uses.resize(scratch_.size());
    if (++uses[tag] == 2) record(evaluation, Truth::of(false));
  }
}

void Evaluator::check_membership(Values these, Values those, bool wanted, Evaluation& evaluation) {
  scratch_.clear();
  for (const rdf::Term& term : those) scratch_.insert(term.digest());
  for (const rdf::Term& term : these)
    record(evaluation, Truth::of(scratch_.find(term.digest()).has_value() == wanted), term);
}

void Evaluator::check_order(Values values, std::vector<rdf::Term> others, bool strictly, Evaluation& evaluation) {
  if (values.size() * others.size() > limits::compared_pairs) {
    budget_.spend(others.size() * tuning::steps_per_comparison);
    others = rdf::least_values(others);
  }
  for (std::size_t i = 0; i < values.size() && !evaluation.violated; ++i) {
    budget_.spend(others.size() * tuning::steps_per_comparison);
    for (const rdf::Term& other : others) {
      const std::partial_ordering order = rdf::compare_values(values[i], other);
      record(evaluation, Truth::of(strictly ? std::is_lt(order) : std::is_lteq(order)), values[i]);
    }
  }
}

void Evaluator::check_closed(const sh::Closed& closed, Digest key, Values values, Evaluation& evaluation) {
  std::vector<rdf::Triple> triples;
  for (const rdf::Term& value : values) {
    if (value.can_be_subject()) graph_.match(value, {}, triples);
  }
  budget_.spend(triples.size());
  for (const rdf::Triple& triple : triples) {
    record(evaluation, Truth::of(filters_.lists(closed.allowed, key, triple.predicate)), triple.object,
           triple.predicate);
  }
}

void Evaluator::check_closed(const sh::ClosedByTypes& closed, Digest key, Values values, Evaluation& evaluation) {
  for (const rdf::Term& value : values) {
    if (!value.can_be_subject()) continue;
    std::vector<rdf::Term> types;
    std::vector<rdf::Triple> triples;
    navigator_.step(value, rdf::type, false, types);
    graph_.match(value, {}, triples);
    budget_.spend(triples.size() * (1 + types.size()));
    const auto is_allowed = [&](const rdf::Term& predicate) {
      if (filters_.lists(closed.always_allowed(), key, predicate)) return true;
      const auto group = closed.table->group_of.find(predicate);
      return group != closed.table->group_of.end() && std::ranges::any_of(types, [&](const rdf::Term& type) {
               return std::ranges::binary_search(closed.table->groups[group->second].types, type);
             });
    };
    for (const rdf::Triple& triple : triples)
      record(evaluation, Truth::of(is_allowed(triple.predicate)), triple.object, triple.predicate);
  }
}

Truth Evaluator::at_least_qualify(Count needed, std::span<const ShapeId> shapes, Values values) {
  if (needed == 0 || needed > values.size()) return Truth::of(needed == 0);
  std::vector<Truth> qualifies;
  std::vector<Truth> parts;
  for (const rdf::Term& value : values) {
    parts = {look_up(shapes.front(), value)};
    for (const ShapeId sibling : shapes.subspan(1)) {
      if (assignments_.is_fixed(parts.back().is_false)) break;
      parts.push_back(!look_up(sibling, value));
    }
    qualifies.push_back(assignments_.all(parts));
  }
  return assignments_.at_least(static_cast<std::size_t>(needed), qualifies);
}

bool Evaluator::is_instance(const rdf::Term& value, const sh::Class& wanted) {
  budget_.spend(wanted.classes.size());
  return std::ranges::any_of(wanted.classes,
                             [&](const rdf::Term& type) { return navigator_.is_instance(value, type); });
}

bool Evaluator::has_root(const rdf::Term& value, const sh::RootClass& wanted) {
  budget_.spend(wanted.classes.size());
  return value.is_iri() && std::ranges::any_of(wanted.classes, [&](const rdf::Term& root) {
           return navigator_.is_subclass(value, root);
         });
}

Truth Evaluator::all_conform(ShapeId shape, Values nodes) {
  std::vector<Truth> open;
  for (const rdf::Term& node : nodes) {
    const Truth truth = look_up(shape, node);
    if (assignments_.is_fixed(truth.is_false)) return Truth::of(false);
    if (!assignments_.is_fixed(truth.is_true)) open.push_back(truth);
  }
  return assignments_.all(open);
}

Truth Evaluator::evaluate_list(const Constraint& constraint, const rdf::Term& value) {
  const std::optional<std::vector<rdf::Term>> members = navigator_.members(value);
  if (!members) return Truth::of(false);
  if (const auto* each = constraint.as<sh::MemberShape>()) return all_conform(each->shape, *members);
  if (const auto* least = constraint.as<sh::MinListLength>()) return Truth::of(members->size() >= least->count);
  if (const auto* most = constraint.as<sh::MaxListLength>()) return Truth::of(members->size() <= most->count);
  scratch_.clear();
  for (const rdf::Term& member : *members) scratch_.insert(member.digest());
  return Truth::of(!constraint.as<sh::UniqueMembers>()->is_on || scratch_.size() == members->size());
}

Truth Evaluator::evaluate_members(Traits::Operands needed, std::span<const ShapeId> shapes, const rdf::Term& value) {
  const bool all = needed == Traits::Operands::all;
  const bool any = needed == Traits::Operands::some;
  std::vector<Truth> members;
  for (const ShapeId shape : shapes) {
    const Truth member = look_up(shape, value);
    if ((all && assignments_.is_fixed(member.is_false)) || (any && assignments_.is_fixed(member.is_true)))
      return Truth::of(any);
    if (!assignments_.is_fixed(all ? member.is_true : member.is_false)) members.push_back(member);
  }
  const Truth enough = assignments_.at_least(all ? members.size() : 1, members);
  return all || any ? enough : assignments_.all(std::array{enough, !assignments_.at_least(2, members)});
}

}  // namespace shacld::shacl
