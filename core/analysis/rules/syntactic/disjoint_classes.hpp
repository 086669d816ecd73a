#pragma once

#include "core/analysis/ontology/ontology.hpp"
#include "core/analysis/rules/collector.hpp"

namespace shacld::analysis {

/// The part of `ontology-conflict` that finds classes which a shape requires of one node, although they are disjoint.
void find_disjoint_classes(const Snapshot& snapshot, Ontology& ontology, Collector& collector);

}  // namespace shacld::analysis
