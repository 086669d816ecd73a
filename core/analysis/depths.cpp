#include "core/analysis/depths.hpp"

#include <algorithm>

#include "core/analysis/structure.hpp"

namespace shacld::analysis {

bool enforces_links(const shacl::Shape& shape) { return !shape.path || requires_value(shape); }

Depths::Depths(const shacl::Shapes& shapes) : depths_(shapes.shapes.size()) {
  for (const shacl::ShapeId shape : all_shapes(shapes)) measure(shapes, shape);
}

unsigned Depths::measure(const shacl::Shapes& shapes, shacl::ShapeId shape) {
  unsigned& depth = depths_[index_of(shape)];
  if (depth != 0) return depth;
  depth = 1;
  if (!enforces_links(shapes[shape])) return depth;
  unsigned below = 0;
  for (const shacl::Constraint& constraint : shapes[shape].constraints) {
    for (const shacl::ShapeId operand : operands_of(constraint)) below = std::max(below, measure(shapes, operand));
  }
  return depth += below;
}

bool Depths::is_deep(shacl::ShapeId shape) const {
  constexpr unsigned greatest_depth = 64;
  return depths_[index_of(shape)] > greatest_depth;
}

bool Depths::is_deep(const shacl::Constraint& constraint) const {
  return std::ranges::any_of(operands_of(constraint), [&](shacl::ShapeId operand) { return is_deep(operand); });
}

}  // namespace shacld::analysis
