#pragma once

#include <string_view>

#include "core/analysis/compare.hpp"
#include "core/analysis/snapshot.hpp"

// Words one change. Each function sets the message, the brief and the kind of the change.
namespace shacld::analysis {

/// A constraint of one version.
struct VersionedConstraint {
  const Snapshot& snapshot;
  shacl::ConstraintId id;
  const shacl::Path* path = nullptr;  ///< the last path on the way from the target, if there is any

  [[nodiscard]] const shacl::Constraint& constraint() const { return snapshot.shapes()[id]; }
};

void word_addition(Change& change, const VersionedConstraint& added);
void word_removal(Change& change, const VersionedConstraint& removed);
/// Of two lists or two long patterns, this shows only the part that differs.
void word_replacement(Change& change, const VersionedConstraint& before, const VersionedConstraint& after);
void word_undecided(Change& change, const VersionedConstraint& undecided, bool is_new, std::string_view cause);

}  // namespace shacld::analysis
