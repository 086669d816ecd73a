#pragma once

#include "core/shacl/shapes.hpp"
#include "core/shacl/source_graph.hpp"

// Reads a shapes graph as those do who let warnings pass: only a result of severity sh:Violation makes data invalid.
namespace shacld::shacl {

/// Returns the severity of the results that a constraint gives. `shapes` must have been read from `graph`.
rdf::Term severity_of(const Shapes& shapes, const SourceGraph& graph, ConstraintId constraint);

/// Returns shapes for which a data graph is valid exactly when `shapes` give it no result of severity sh:Violation.
/// Every ShapeId and TargetId stays valid, but a ConstraintId does not. A node may then have two shapes: the one with
/// its old id says whether a node conforms, and a later one holds only what gives a violation.
Shapes violations_only(const Shapes& shapes, const SourceGraph& graph);

}  // namespace shacld::shacl
