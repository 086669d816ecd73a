// Reports what is legal but has no effect.

#include "core/analysis/rules/syntactic/ineffective/kinds.hpp"

namespace shacld::analysis {

void find_ineffective_constraints(const Snapshot& snapshot, Collector& collector) {
  find_components_without_validator(snapshot, collector);
  find_idle_parameters(snapshot, collector);
  find_unreported_annotations(snapshot, collector);
  find_subclasses_of_shapes(snapshot, collector);
}

}  // namespace shacld::analysis
