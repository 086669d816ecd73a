#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/reason/base/verdict.hpp"

// Names and describes the parts of a shapes graph in their author's words. All results are plain text, and long ones
// are cut short.
namespace shacld::analysis {

/// Names a term: `ex:age`, `18`, `"a"@en`.
std::string name_of(const Snapshot& snapshot, const rdf::Term& term);
/// Names a path: `ex:address/ex:city`, `^ex:child`.
std::string name_of(const Snapshot& snapshot, const shacl::Path& path);
/// Names a shape: `ex:PersonShape`, "the ex:age property of ex:PersonShape", "member 2 of sh:or in ex:PersonShape".
std::string name_of(const Snapshot& snapshot, shacl::ShapeId shape);
/// Names a constraint as it is written: `sh:minCount 1`, `sh:in ( 1 2 3 … )`, `sh:or`.
std::string name_of(const Snapshot& snapshot, shacl::ConstraintId constraint);
/// Names what a target selects: "instances of ex:Person", "subjects of ex:knows", "the node ex:alice".
std::string name_of(const Snapshot& snapshot, shacl::TargetId target);

/// Says what a constraint demands, as a sentence without its full stop: "each value of ex:age must be at least 18".
std::string describe(const Snapshot& snapshot, shacl::ConstraintId constraint);
/// Says what a target does: "ex:PersonShape applies to all instances of ex:Person".
std::string describe(const Snapshot& snapshot, shacl::TargetId target);
/// Describes every member of a reason, with its place, in an order that reads as an argument.
std::vector<Related> describe(const Snapshot& snapshot, const reason::Reason& reason);

/// Joins items as in "a", "a and b" or "a, b and c". More than `most` items end in a count: "a, b and 7 more".
std::string listed(std::span<const std::string> items, std::string_view conjunction = "and",
                   std::size_t most = tuning::listed_items);
/// Joins items as `listed` does, but calls `item` only for those that are shown.
std::string listed_of(std::size_t count, const std::function<std::string(std::size_t)>& item,
                      std::string_view conjunction = "and", std::size_t most = tuning::listed_items);
/// Returns "1 value" or "2 values". `plural` is for nouns that do not just add an s.
std::string counted(Count count, std::string_view singular, std::string_view plural = {});

/// Returns " (its default is 5)" or the like for a shape that supplies a value, and otherwise an empty text.
std::string supplied_value_remark(const Snapshot& snapshot, shacl::ShapeId shape);

}  // namespace shacld::analysis
