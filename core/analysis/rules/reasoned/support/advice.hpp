#pragma once

#include <cstdint>

#include "core/analysis/snapshot.hpp"
#include "core/reason/base/verdict.hpp"

// A shape of a milder severity is advice: it says which of the things that a harder rule allows are discouraged. So it
// kills no branch of the harder rule, rules out none of its values, and makes none of its constraints redundant. Among
// rules of one severity, and from a harder rule to a milder one, the findings stand.
namespace shacld::analysis {

/// The severities of SHACL, from the hardest. A custom severity counts as sh:Violation.
enum class Mildness : std::uint8_t { violation, warning, information };

Mildness mildness_of(const shacl::Shape& shape);
/// Returns the mildest severity among the shape and those that it is written in.
Mildness mildness_in_place(const Snapshot& snapshot, shacl::ShapeId shape);
/// Returns the mildest severity of the shapes whose constraints and targets the reason needs.
Mildness mildness_of(const Snapshot& snapshot, const reason::Reason& reason);
/// Returns whether the constraint's own shape, or one of its operands, is milder than `rule`.
bool is_advice(const shacl::Shapes& shapes, shacl::ConstraintId constraint, Mildness rule);

}  // namespace shacld::analysis
