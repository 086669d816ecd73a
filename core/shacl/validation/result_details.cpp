// A detail is a check that fails in every assignment, so it is a cause whatever the semantics of recursion and whatever
// the outcome of the checks that were not run.

#include "core/shacl/validation/result_details.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "core/rdf/value.hpp"

namespace shacld::shacl {
namespace {

class DetailFinder {
 public:
  DetailFinder(const Shapes& shapes, Evaluator& evaluator) : shapes_(shapes), evaluator_(evaluator) {}

  void explain_all(std::vector<ValidationResult>& results) {
    for (std::size_t i = 0; i < results.size() && total_ < limits::validation_details; ++i) {
      visited_.clear();
      left_ = limits::details_per_result;
      explain(results, i);
    }
  }

 private:
  bool fails(ShapeId shape, const rdf::Term& node) {
    return evaluator_.assignments().is_fixed(evaluator_.conforms(shape, node).is_false);
  }
  bool passes(ShapeId shape, const rdf::Term& node) {
    return evaluator_.assignments().is_fixed(evaluator_.conforms(shape, node).is_true);
  }

  std::vector<rdf::Term> values_for(const ValidationResult& result) {
    return evaluator_.value_nodes(result.constraint.shape, result.focus);
  }

  void explain(std::vector<ValidationResult>& results, std::size_t index) {
    ValidationResult& result = results[index];
    const Constraint& constraint = shapes_[result.constraint];
    if (result.recursive) return;
    if (constraint.is<sh::UniqueLang>()) {
      // The results of one node stand together, one for each language.
      std::size_t earlier = 0;
      while (earlier < index && results[index - earlier - 1].constraint == result.constraint &&
             results[index - earlier - 1].focus == result.focus) {
        ++earlier;
      }
      if (earlier < limits::details_per_result) name_shared_language(result, earlier);
    } else if (constraint.is<sh::QualifiedMinCount, sh::QualifiedMaxCount, sh::SomeValue>()) {
      explain_count(result, constraint);
    } else if (constraint.is<sh::Node, sh::And, sh::Or, sh::Xone>() && result.value) {
      explain_members(result, constraint);
    } else if (is_about_lists(constraint)) {
      explain_list(result, constraint);
    } else if (const auto* reifier = constraint.as<sh::ReifierShape>()) {
      explain_each(reifier->shape, evaluator_.operand_nodes(result.constraint, result.focus, result.value), result);
    }
  }

  void explain_each(ShapeId shape, std::span<const rdf::Term> nodes, ValidationResult& result) {
    for (const rdf::Term& node : nodes) {
      if (left_ > 0 && fails(shape, node)) add_results(shape, node, result.details);
    }
  }

  void explain_list(ValidationResult& result, const Constraint& constraint) {
    const std::optional<std::vector<rdf::Term>> members = evaluator_.navigator().members(result.value);
    result.list = members ? ValidationResult::List::well_formed : ValidationResult::List::ill_formed;
    if (!members) return;
    result.list_length = members->size();
    if (const auto* each = constraint.as<sh::MemberShape>()) explain_each(each->shape, *members, result);
    std::unordered_map<rdf::Term, std::size_t> uses;
    for (std::size_t i = 0; constraint.is<sh::UniqueMembers>() && i < members->size() && left_ > 0; ++i) {
      if (++uses[(*members)[i]] != 2) continue;
      --left_;
      ++total_;
      result.details.push_back({.focus = result.focus,
                                .value = (*members)[i],
                                .path = result.path,
                                .constraint = result.constraint,
                                .list = ValidationResult::List::repeated_member});
    }
  }

  void name_shared_language(ValidationResult& result, std::size_t earlier) {
    std::map<std::string, std::vector<rdf::Term>> by_language;
    for (const rdf::Term& value : values_for(result)) {
      if (!value.language().empty()) by_language[rdf::tag_and_direction(value)].push_back(value);
    }
    for (auto& [language, values] : by_language) {
      if (values.size() < 2 || earlier-- > 0) continue;
      std::ranges::sort(values);
      result.values_at_fault = std::move(values);
      return;
    }
  }

  void explain_count(ValidationResult& result, const Constraint& constraint) {
    const std::span<const ShapeId> shapes = constraint.shapes();
    for (const rdf::Term& value : values_for(result)) {
      if (!constraint.is<sh::QualifiedMaxCount>()) {
        if (left_ == 0) break;
        if (fails(shapes.front(), value)) add_results(shapes.front(), value, result.details);
      } else if (passes(shapes.front(), value) &&
                 std::ranges::all_of(shapes.subspan(1), [&](ShapeId sibling) { return fails(sibling, value); })) {
        result.values_at_fault.push_back(value);
      }
    }
    std::ranges::sort(result.values_at_fault);
  }

  void explain_members(ValidationResult& result, const Constraint& constraint) {
    const std::span<const ShapeId> members = constraint.shapes();
    for (std::uint32_t i = 0; constraint.is<sh::Xone>() && i < members.size(); ++i) {
      if (passes(members[i], result.value)) result.members_met.push_back(i);
    }
    if (!result.members_met.empty()) return;
    for (const ShapeId member : members) {
      if (left_ > 0 && fails(member, result.value)) add_results(member, result.value, result.details);
    }
  }

  /// A pair is visited once for each top-level result, which ends a cycle. The count of visits bounds the depth.
  void add_results(ShapeId shape, const rdf::Term& focus, std::vector<ValidationResult>& details) {
    if (visited_.size() >= tuning::detail_visits || !visited_.emplace(shape, focus).second) return;
    for (ConstraintId id{shape, 0}; id.index < shapes_[shape].constraints.size() && left_ > 0; ++id.index) {
      for (const PossibleViolation& violation : evaluator_.possible_violations(id, focus)) {
        if (left_ == 0 || !evaluator_.assignments().is_fixed(violation.truth.is_false)) continue;
        if (const auto* property = shapes_[id].as<sh::Property>()) {
          add_results(property->shape, violation.value, details);
          continue;
        }
        --left_;
        ++total_;
        details.push_back(result_of(shapes_, id, focus, violation, true));
        explain(details, details.size() - 1);
      }
    }
  }

  const Shapes& shapes_;
  Evaluator& evaluator_;
  std::set<std::pair<ShapeId, rdf::Term>> visited_;
  std::size_t left_ = 0;
  std::size_t total_ = 0;
};

}  // namespace

ValidationResult result_of(const Shapes& shapes, ConstraintId constraint, const rdf::Term& focus,
                           const PossibleViolation& violation, bool is_definite) {
  PathPtr path = shapes[constraint.shape].path;
  if (violation.predicate) path = predicate_path(violation.predicate);
  ValidationResult result{focus,      violation.value, std::move(path),
                          constraint, !is_definite,    {violation.messages.begin(), violation.messages.end()}};
  // The W3C's tests have the other node as the sh:value.
  if (violation.rival) result.values_at_fault = {std::exchange(result.value, violation.rival)};
  return result;
}

void add_details(const Shapes& shapes, Evaluator& evaluator, std::vector<ValidationResult>& results) {
  try {
    DetailFinder(shapes, evaluator).explain_all(results);
  } catch (const OutOfBudget&) {
    return;
  }
}

}  // namespace shacld::shacl
