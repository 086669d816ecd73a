#pragma once

#include "core/shacl/semantics.hpp"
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

/// Under a cautious or a total semantics, a cycle itself can make data invalid, and no one shape is at fault for that.
/// `violations_only` must not be relied on if this returns true.
bool has_cycle_of_unclear_severity(const Shapes& shapes, Semantics semantics);
inline constexpr std::string_view unclear_severity_cause =
    "a recursive shape has another severity than sh:Violation, which only brave-partial can leave out";

}  // namespace shacld::shacl
