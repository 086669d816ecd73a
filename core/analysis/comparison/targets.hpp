#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/analysis/compare.hpp"
#include "core/analysis/snapshot.hpp"

// Two versions have a target in common if they select the same nodes with it, whichever shapes it belongs to.
namespace shacld::analysis {

/// The shapes of one version, by the digest of what their targets select.
using TargetedShapes = std::map<Digest, std::vector<shacl::ShapeId>>;

TargetedShapes targeted_shapes(const shacl::Shapes& shapes);

/// Describes targets that both versions have. No targets stand for the whole graph.
ChangedTargets changed_targets(const Snapshot& snapshot, std::span<const shacl::TargetId> targets);

/// A constraint that gives results of its own, with the paths that lead to its values from a focus node.
struct ReportedConstraint {
  shacl::ConstraintId id;
  std::vector<const shacl::Path*> paths;
};

/// Returns the constraints of the shapes and of their property shapes at any depth, each once and without the
/// sh:property themselves.
std::vector<ReportedConstraint> reported_constraints(const shacl::Shapes& shapes,
                                                     std::span<const shacl::ShapeId> roots);

/// Names paths that are followed one after the other: `ex:address/ex:city`.
std::string name_of(const Snapshot& snapshot, std::span<const shacl::Path* const> paths);

}  // namespace shacld::analysis
