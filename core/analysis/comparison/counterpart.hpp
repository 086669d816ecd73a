#pragma once

#include <optional>
#include <span>

#include "core/shacl/shapes.hpp"

// Guesses what stands in one version where a constraint does in the other. The guess only serves the wording.
namespace shacld::analysis {

/// The shapes that one version gives to a target.
struct ShapesOfTarget {
  const shacl::Shapes& shapes;
  std::span<const shacl::ShapeId> roots;
};

struct Counterpart {
  shacl::ShapeId shape{};  ///< the nearest to the place
  /// The constraint that took the place. It may be written the same, if it is a shape that it names that differs.
  std::optional<shacl::ConstraintId> constraint;
};

/// `paths` lead from the target to the values that `constraint` of `own` is about. `other` must have a root.
Counterpart counterpart_of(const ShapesOfTarget& own, shacl::ConstraintId constraint,
                           std::span<const shacl::Path* const> paths, const ShapesOfTarget& other);

}  // namespace shacld::analysis
