#include "core/analysis/rules/reasoned/support/advice.hpp"

#include <algorithm>

#include "core/analysis/limits.hpp"
#include "core/analysis/structure.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

Mildness mildness_of_severity(const rdf::Term& severity) {
  if (!is_lenient_severity(severity)) return Mildness::violation;
  return sh::local_name(severity) == "Warning" ? Mildness::warning : Mildness::information;
}

}  // namespace

Mildness mildness_of(const shacl::Shape& shape) { return mildness_of_severity(shape.severity); }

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
  for (const shacl::ConstraintId id : reason.constraints)
    mildest = std::max(mildest, mildness_of_severity(stated_severity(shapes, id)));
  for (const shacl::TargetId id : reason.targets) mildest = std::max(mildest, mildness_of(shapes[shapes[id].shape]));
  return mildest;
}

bool is_advice(const shacl::Shapes& shapes, shacl::ConstraintId constraint, Mildness rule) {
  const auto is_milder = [&](shacl::ShapeId id) { return mildness_of(shapes[id]) > rule; };
  return mildness_of_severity(stated_severity(shapes, constraint)) > rule ||
         std::ranges::any_of(shapes[constraint].operands(), is_milder);
}

}  // namespace shacld::analysis
