#pragma once

#include <vector>

#include "core/analysis/compare.hpp"
#include "core/shacl/shapes.hpp"

namespace shacld::analysis {

/// Finds the namespaces whose classes, properties and values mostly turn up under another namespace in the new version.
/// The names of shapes do not count, since they do not bear on which data is valid.
std::vector<NamespaceMove> find_namespace_moves(const shacl::Shapes& old_version, const shacl::Shapes& new_version);

}  // namespace shacld::analysis
