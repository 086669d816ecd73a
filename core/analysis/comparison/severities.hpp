#pragma once

#include <vector>

#include "core/analysis/compare.hpp"

namespace shacld::analysis {

/// Adds the constraints that the new version reports with another severity. If only violations make data invalid,
/// `changes` may already have such a constraint as stricter or looser, and that change then names the severities.
void add_severity_changes(const Snapshot& old_version, const Snapshot& new_version, Failing failing,
                          std::vector<Change>& changes);

}  // namespace shacld::analysis
