#pragma once

#include "core/shacl/shapes.hpp"

// In SHACL 1.2 a target can depend on a shape, by sh:targetWhere, and a shape on its targets, by sh:uniqueValuesFor.
namespace shacld::shacl {

/// Makes a custom target of each sh:targetWhere whose selection would depend on an assignment or on a selection: its
/// shape reaches recursion, or a key of a shape that has such a target itself. The strata must be known.
void settle_where_targets(Shapes& shapes);

/// Gives each sh:uniqueValuesFor of the shape those of the shape's targets that it lacks.
void bind_keys(const Shapes& shapes, Shape& shape);

}  // namespace shacld::shacl
