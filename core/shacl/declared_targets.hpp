#pragma once

#include <span>

#include "core/rdf/graph.hpp"
#include "core/shacl/shapes.hpp"

// Under SHACL 1.2 the triple `ex:node sh:shape ex:S` in the data makes the node a target of that shape, so every shape
// with an IRI has a target that it does not write. Such a target changes no answer about one document unless the
// shapes speak of sh:shape themselves, and only then does `read_shapes` add it. Validation and comparison add it here.
namespace shacld::shacl {

/// Returns the term sh:shape.
const rdf::Term& shape_predicate();

/// Returns the shapes that the data names with sh:shape, and that lack their declared target. There may be repeats.
std::vector<ShapeId> shapes_declared_in(const rdf::Graph& data, const Shapes& shapes);

/// Adds the declared targets that these shapes lack, or that all lack. Every id and every digest stays as it is.
void add_declared_targets(Shapes& shapes, std::span<const ShapeId> wanted);
void add_declared_targets(Shapes& shapes);

}  // namespace shacld::shacl
