#include "core/shacl/validation/relevance.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace shacld::shacl {
namespace {

/// Follows the checks that are neither true nor false for sure, from some pairs down to the skipped constraints.
class RelevanceSearch {
 public:
  RelevanceSearch(const Shapes& shapes, Evaluator& evaluator, std::span<const ConstraintId> skipped)
      : shapes_(shapes), evaluator_(evaluator), skipped_(skipped) {}

  std::vector<ConstraintId> run(std::span<const FocusNode> roots) {
    for (const FocusNode& root : roots) {
      enqueue(root.shape, root.node, true);
      while (!pending_.empty() && relevant_.size() < skipped_.size()) {
        const Pending next = std::move(pending_.back());
        pending_.pop_back();
        for (std::uint32_t i = 0; i < shapes_[next.pair.shape].constraints.size(); ++i)
          examine({next.pair.shape, i}, next);
      }
    }
    return {relevant_.begin(), relevant_.end()};
  }

 private:
  struct Pending {
    FocusNode pair;
    bool gives_results;  ///< a target or a chain of sh:property leads here, so it matters even if it fails anyway
  };

  [[nodiscard]] bool is_fixed(Literal half) const { return evaluator_.assignments().is_fixed(half); }

  void enqueue(ShapeId shape, const rdf::Term& node, bool gives_results) {
    const auto number = evaluator_.number_of(shape, node);
    if (!number) return;
    const Truth truth = evaluator_.pairs()[*number].truth;
    if (is_fixed(truth.is_true) || (!gives_results && is_fixed(truth.is_false))) return;
    if (seen_.insert({*number, gives_results ? 1U : 0U}).fresh) pending_.push_back({{shape, node}, gives_results});
  }

  void examine(ConstraintId id, const Pending& at) {
    const Constraint& constraint = shapes_[id];
    const bool is_leaf = constraint.shapes().empty();
    if (is_leaf && (!std::ranges::binary_search(skipped_, id) || relevant_.contains(id))) return;
    const bool gives_results = at.gives_results && constraint.is<sh::Property>();
    for (const PossibleViolation& check : evaluator_.possible_violations(id, at.pair.node)) {
      if (!gives_results && is_fixed(check.truth.is_false)) continue;
      if (is_leaf) {
        relevant_.insert(id);
        return;
      }
      for (const rdf::Term& value : values_in(check, at.pair)) {
        for (const rdf::Term& node : evaluator_.operand_nodes(id, at.pair.node, value)) {
          for (const ShapeId operand : constraint.shapes()) enqueue(operand, node, gives_results);
        }
      }
    }
  }

  std::vector<rdf::Term> values_in(const PossibleViolation& check, const FocusNode& pair) {
    return check.value ? std::vector{check.value} : evaluator_.value_nodes(pair.shape, pair.node);
  }

  const Shapes& shapes_;
  Evaluator& evaluator_;
  std::span<const ConstraintId> skipped_;
  DigestIndex seen_;
  std::vector<Pending> pending_;
  std::set<ConstraintId> relevant_;
};

}  // namespace

std::vector<bool> shapes_that_cannot_fail(const Shapes& shapes) {
  std::vector<std::size_t> order(shapes.shapes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t shape) { return shapes.shapes[shape].stratum; });
  std::vector<bool> cannot_fail(order.size());
  const auto is_safe = [&](ShapeId shape) -> bool { return cannot_fail[index_of(shape)]; };
  const auto always_holds = [&](const Constraint& constraint) {
    if (is_link(constraint)) return std::ranges::all_of(constraint.shapes(), is_safe);
    if (constraint.is<sh::Or>()) return std::ranges::any_of(constraint.shapes(), is_safe);
    return min_count_of(constraint) == Count{0};
  };
  for (const std::size_t index : order) {
    const Shape& shape = shapes.shapes[index];
    cannot_fail[index] = !shape.defined || std::ranges::all_of(shape.constraints, always_holds);
  }
  return cannot_fail;
}

std::vector<ConstraintId> relevant_constraints(const Shapes& shapes, Evaluator& evaluator,
                                               std::span<const ConstraintId> skipped,
                                               std::span<const FocusNode> roots) {
  return RelevanceSearch(shapes, evaluator, skipped).run(roots);
}

}  // namespace shacld::shacl
