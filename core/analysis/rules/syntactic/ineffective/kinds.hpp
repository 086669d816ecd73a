#pragma once

#include "core/analysis/rules/collector.hpp"

// The kinds of `ineffective-constraint`, with a file for each. A finding is a warning if data is then validated or
// reported otherwise than its author expects, and a hint if the triple is merely idle.
namespace shacld::analysis {

/// Finds uses of a constraint component that has no validator.
void find_components_without_validator(const Snapshot& snapshot, Collector& collector);
/// Finds parameters that do nothing without another, and switches that are not written as `true`.
void find_idle_parameters(const Snapshot& snapshot, Collector& collector);
/// Finds severities and messages that no validation result ever has.
void find_unreported_annotations(const Snapshot& snapshot, Collector& collector);
/// Finds rdfs:subClassOf where one shape is meant to inherit the constraints of another.
void find_subclasses_of_shapes(const Snapshot& snapshot, Collector& collector);

}  // namespace shacld::analysis
