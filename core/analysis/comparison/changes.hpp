#pragma once

#include <vector>

#include "core/analysis/compare.hpp"
#include "core/reason/compare/inclusion.hpp"

namespace shacld::analysis {

/// Words the differences between two versions for their author. The breaches of a version are its constraints that data
/// can break, or may break, while the other version accepts that data.
std::vector<Change> list_changes(const Snapshot& old_version, const reason::Inclusion& old_breaches,
                                 const Snapshot& new_version, const reason::Inclusion& new_breaches);

}  // namespace shacld::analysis
