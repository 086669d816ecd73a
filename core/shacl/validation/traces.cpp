#include "core/shacl/validation/traces.hpp"

#include <algorithm>

#include "core/shacl/validation/leading_shapes.hpp"
#include "core/shacl/validation/result_details.hpp"

namespace shacld::shacl {
namespace {

/// Returns, by ShapeId, whether the shape has traces or leads to some by sh:property.
std::vector<bool> shapes_with_traces(const Shapes& shapes) {
  return shapes_leading_to(
      shapes, [](const Shape& shape) { return !shape.traces.empty(); },
      [](const Constraint& constraint) { return constraint.is<sh::Property>(); });
}

void trace(const Shapes& shapes, Evaluator& evaluator, std::size_t most, std::vector<ValidationResult>& results) {
  const std::vector<bool> has_traces = shapes_with_traces(shapes);
  std::vector<FocusNode> queue;
  DigestIndex seen;
  const auto enqueue = [&](ShapeId shape, const std::vector<rdf::Term>& nodes) {
    for (const rdf::Term& node : nodes) {
      if (seen.insert(pair_key(node.digest(), {index_of(shape), 0})).fresh) queue.push_back({shape, node});
    }
  };
  for (const Target& target : shapes.targets) {
    if (has_traces[index_of(target.shape)]) enqueue(target.shape, evaluator.select(target).nodes);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const FocusNode focus = queue[next];
    const Shape& shape = shapes[focus.shape];
    for (std::size_t i = 0; i < shape.traces.size(); ++i) {
      const ConstraintId id{focus.shape, static_cast<std::uint32_t>(shape.constraints.size() + i)};
      for (const PossibleViolation& violation : evaluator.possible_violations(id, focus.node)) {
        if (results.size() >= most) return;
        if (evaluator.assignments().is_fixed(violation.truth.is_false))
          results.push_back(result_of(shapes, id, focus.node, violation, true));
      }
    }
    for (const Constraint& constraint : shape.constraints) {
      const auto* link = constraint.as<sh::Property>();
      if (link != nullptr && has_traces[index_of(link->shape)])
        enqueue(link->shape, evaluator.value_nodes(focus.shape, focus.node));
    }
  }
}

}  // namespace

void add_traces(const Shapes& shapes, Evaluator& evaluator, std::size_t most, std::vector<ValidationResult>& results) {
  if (std::ranges::all_of(shapes.shapes, [](const Shape& shape) { return shape.traces.empty(); })) return;
  try {
    trace(shapes, evaluator, most, results);
  } catch (const OutOfBudget&) {
    evaluator.restart();
  }
}

}  // namespace shacld::shacl
