#pragma once

#include "core/reason/verdict.hpp"

// The idioms with which authors rule something out on purpose. They are not findings.

namespace shacld::analysis {

/// It asks for nothing, as `sh:minCount 0` does.
bool is_idle(const shacl::Constraint& constraint);

/// The shape is nothing but `sh:in ()` or `sh:not []`.
bool is_empty_on_purpose(const shacl::Shapes& shapes, shacl::ShapeId shape);

/// A property shape with `sh:maxCount 0`, `sh:in ()` or `sh:not []`.
bool forbids_values(const shacl::Shapes& shapes, shacl::ShapeId shape);

/// The target is there to rule out what it selects: its shape is empty on purpose, or only forbids its predicate.
bool is_banned_on_purpose(const shacl::Shapes& shapes, shacl::TargetId target);

/// The reason is one such prohibition, and the links that lead to it.
bool is_prohibition(const shacl::Shapes& shapes, const reason::Reason& reason);

}  // namespace shacld::analysis
