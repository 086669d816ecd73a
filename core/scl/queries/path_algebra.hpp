#pragma once

#include <optional>

#include "core/scl/formula.hpp"

// Builds the paths of SHACL for a query. Each has the digest that the same path would get in a shapes graph.
namespace shacld::scl {

using shacl::predicate_path;

Path inverse_of(const Path& path);
/// Joins paths in a sequence or an alternative, and flattens those among them that are of the same kind.
Path joined_paths(shacl::Path::Kind kind, const std::vector<Path>& parts);
/// Returns nothing for a path with a negated set of predicates, which SHACL lacks.
std::optional<Path> path_of_query(const sparql::Path& path);

bool is_predicate(const Path& path);
/// Whether every node is a value of the path from itself.
bool is_reflexive(const Path& path);

/// A path that leads from a node back to itself exactly if `back` has a value in common with `predicate`.
struct SplitLoop {
  Term predicate;
  Path back;  ///< null for the node itself
};
/// Returns nothing if SCL cannot say that the path is a loop.
std::optional<SplitLoop> split_loop(const Path& path);

}  // namespace shacld::scl
