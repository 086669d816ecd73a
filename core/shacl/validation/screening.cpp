#include "core/shacl/validation/screening.hpp"

#include <algorithm>
#include <memory>

#include "core/shacl/limits.hpp"
#include "core/shacl/validation/leading_shapes.hpp"
#include "core/support/ordered_tasks.hpp"

namespace shacld::shacl {
namespace {

struct ScreenedBatch {
  std::span<const FocusNode> nodes;
  std::vector<bool> conforms;
  std::vector<ConstraintId> assumed;
};

/// Returns, by ShapeId, whether a batch leaves the shape in doubt without trying it. Recursion may lead from each batch
/// through all the data, and ties the nodes to one assignment. For a key, each batch would read all the targets again.
std::vector<bool> unscreened_shapes(const Shapes& shapes) {
  const auto is_key = [](const Constraint& constraint) { return constraint.is<sh::UniqueValuesFor>(); };
  return shapes_leading_to(
      shapes,
      [&](const Shape& shape) { return shape.reaches_recursion || std::ranges::any_of(shape.constraints, is_key); },
      [](const Constraint& /*constraint*/) { return true; });
}

void screen_batch(const std::vector<bool>& unscreened, Evaluator& evaluator, ScreenedBatch& batch) {
  try {
    for (std::size_t i = 0; i < batch.nodes.size(); ++i) {
      const FocusNode& focus = batch.nodes[i];
      if (unscreened[index_of(focus.shape)]) continue;
      batch.conforms[i] = evaluator.assignments().is_fixed(evaluator.conforms(focus.shape, focus.node).is_true);
    }
  } catch (const OutOfBudget&) {
    // The nodes that were not reached stay in doubt.
  }
  batch.assumed = sorted_set(evaluator.assumed());
}

}  // namespace

std::vector<ConstraintId> screen(const Shapes& shapes, const rdf::Graph& data, std::span<const FocusNode> nodes,
                                 const Screening& screening, const std::function<void(const FocusNode&)>& on_doubt) {
  std::vector<ConstraintId> assumed;
  const std::size_t batches = (nodes.size() + tuning::screened_nodes - 1) / tuning::screened_nodes;
  if (batches < 2 || !data.is_shareable()) {
    for (const FocusNode& node : nodes) on_doubt(node);
    return assumed;
  }
  const std::vector<bool> unscreened = unscreened_shapes(shapes);
  std::vector<std::unique_ptr<Evaluator>> evaluators(screening.threads);
  run_in_order(screening.threads, [&]() -> OrderedTask {
    if (nodes.empty()) return {};
    const std::size_t size = std::min(nodes.size(), tuning::screened_nodes);
    const auto batch = std::make_shared<ScreenedBatch>(ScreenedBatch{nodes.first(size), std::vector(size, false)});
    nodes = nodes.subspan(size);
    return {[&, batch](unsigned thread) {
              std::unique_ptr<Evaluator>& evaluator = evaluators[thread];
              // All semantics agree on shapes without recursion.
              if (!evaluator)
                evaluator = std::make_unique<Evaluator>(shapes, data, Semantics::brave_partial, screening.options);
              evaluator->restart();
              evaluator->set_budgets(screening.steps / batches, limits::assignment_search_steps / batches,
                                     screening.query_steps / batches, screening.stop);
              screen_batch(unscreened, *evaluator, *batch);
            },
            [&, batch] {
              assumed.insert(assumed.end(), batch->assumed.begin(), batch->assumed.end());
              for (std::size_t i = 0; i < batch->nodes.size(); ++i) {
                if (!batch->conforms[i]) on_doubt(batch->nodes[i]);
              }
            }};
  });
  return assumed;
}

}  // namespace shacld::shacl
