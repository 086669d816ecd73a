#include "core/analysis/rules/reasoned/support/advice.hpp"

#include <algorithm>

#include "core/analysis/limits.hpp"
#include "core/analysis/structure.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {

Mildness mildness_of(const shacl::Shape& shape) {
  if (!is_lenient(shape)) return Mildness::violation;
  return sh::local_name(shape.severity) == "Warning" ? Mildness::warning : Mildness::information;
}

Mildness mildness_in_place(const Snapshot& snapshot, shacl::ShapeId shape) {
  Mildness mildest = mildness_of(snapshot.shapes()[shape]);
  auto around = enclosing(snapshot, shape);
  for (std::size_t level = 0; around && level < limits::enclosing_shapes; ++level) {
    mildest = std::max(mildest, mildness_of(snapshot.shapes()[around->shape]));
    around = enclosing(snapshot, around->shape);
  }
  return mildest;
}

Mildness mildness_of(const Snapshot& snapshot, const reason::Reason& reason) {
  const shacl::Shapes& shapes = snapshot.shapes();
  Mildness mildest = Mildness::violation;
  for (const shacl::ConstraintId id : reason.constraints) mildest = std::max(mildest, mildness_of(shapes[id.shape]));
  for (const shacl::TargetId id : reason.targets) mildest = std::max(mildest, mildness_of(shapes[shapes[id].shape]));
  return mildest;
}

bool is_advice(const shacl::Shapes& shapes, shacl::ConstraintId constraint, Mildness rule) {
  const auto is_milder = [&](shacl::ShapeId id) { return mildness_of(shapes[id]) > rule; };
  return is_milder(constraint.shape) || std::ranges::any_of(shapes[constraint].operands(), is_milder);
}

}  // namespace shacld::analysis
