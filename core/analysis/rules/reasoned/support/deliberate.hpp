#pragma once

#include "core/analysis/snapshot.hpp"
#include "core/reason/base/verdict.hpp"

// Recognises the idioms with which authors rule something out on purpose. The rules do not report those.
namespace shacld::analysis {

/// Returns whether the constraint holds trivially, as `sh:minCount 0` does.
bool demands_nothing(const shacl::Constraint& constraint);

/// Returns whether the shape is nothing but `sh:in ()`, `sh:or ()` or `sh:not []`.
bool is_empty_on_purpose(const shacl::Shapes& shapes, shacl::ShapeId shape);

/// Returns whether the shape is a property shape with `sh:maxCount 0`, `sh:in ()`, `sh:or ()` or `sh:not []`.
bool forbids_values(const shacl::Shapes& shapes, shacl::ShapeId shape);

/// Returns whether the shape is only ever used under sh:not or sh:qualifiedMaxCount. It then describes what must not
/// be, and if the targets leave no node, value or branch for it, that is just what its author wants.
bool is_only_negated(const Snapshot& snapshot, shacl::ShapeId shape);

/// Returns whether the target is there to rule out what it selects: its shape is empty on purpose, or only forbids the
/// target's predicate. For a class target that predicate is rdf:type, and the shape must have a message as well. A
/// message beside one constraint that no subject can meet, such as `sh:nodeKind sh:Literal`, is a ban too.
bool is_banned_on_purpose(const shacl::Shapes& shapes, shacl::TargetId target);

/// Returns whether the reason is one such prohibition with the links that lead to it, or holds a shape that is nothing
/// but `sh:qualifiedMaxCount 0` with a message.
bool is_prohibition(const Snapshot& snapshot, const reason::Reason& reason);

}  // namespace shacld::analysis
