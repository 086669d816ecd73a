#pragma once

#include <optional>
#include <set>
#include <span>
#include <vector>

#include "core/analysis/snapshot.hpp"
#include "core/reason/base/verdict.hpp"

// Facts that can be read off the shapes without reasoning.
namespace shacld::analysis {

std::vector<shacl::ShapeId> all_shapes(const shacl::Shapes& shapes);
std::vector<shacl::ConstraintId> constraints_of(const shacl::Shapes& shapes, shacl::ShapeId shape);

/// Sorts shapes so that one comes before those that it refers to, except on a cycle.
std::vector<shacl::ShapeId> referrers_first(const shacl::Shapes& shapes, std::vector<shacl::ShapeId> ids);

/// Returns whether the constraint demands that the path has a value.
bool demands_value(const shacl::Constraint& constraint);
bool requires_value(const shacl::Shape& shape);

/// Returns whether this is a class or predicate target, or an sh:targetWhere. The data decides what such a target
/// selects, which may be nothing.
bool selects_by_data(const shacl::Target& target);
/// Returns whether the severity of the shape is sh:Warning or milder.
bool is_lenient(const shacl::Shape& shape);
/// Returns the severity that an annotation gives the constraint, or else that of its shape.
const rdf::Term& stated_severity(const shacl::Shapes& shapes, shacl::ConstraintId constraint);
bool is_lenient_severity(const rdf::Term& severity);
/// Returns whether an annotation gives the constraint a severity or a message of its own.
bool is_annotated(const shacl::Constraint& constraint);

/// Returns whether this is a bound that no value passes because of a slip that has a diagnostic of its own: an
/// ill-formed literal, or a misspelled name or namespace of an XSD datatype.
bool is_mistyped_bound(const shacl::Constraint& constraint);
/// Returns the shapes that have such a bound, a syntax error or an undeclared prefix, and those that refer to them in
/// any number of steps. What they accept is not yet what their author means.
std::set<shacl::ShapeId> shapes_with_slips(const Snapshot& snapshot);

/// Returns the predicate that the focus node must have for the path to have a value, or null if there is no such
/// predicate.
rdf::Term first_predicate(const shacl::Path& path);

/// Returns the one constraint in which a shape without a name is written, if there is one.
std::optional<shacl::ConstraintId> enclosing(const Snapshot& snapshot, shacl::ShapeId shape);
/// Returns the shape itself if it has a name, else the nearest shape around it that has one, or else the outermost.
shacl::ShapeId outermost(const Snapshot& snapshot, shacl::ShapeId shape);

/// Returns the constraints of a reason, each followed by those of its operands. Within a shape they are in the order of
/// the text.
std::vector<shacl::ConstraintId> in_reading_order(const shacl::Shapes& shapes, const reason::Reason& reason);

}  // namespace shacld::analysis
