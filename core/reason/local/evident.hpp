#pragma once

#include "core/reason/local/local.hpp"

namespace shacld::reason {

/// Recognises labels whose plans are sure to become a graph, so that looking further for a proof is wasted.
class EvidentPlans {
 public:
  explicit EvidentPlans(LocalSolver& solver) : solver_(solver) {}

  /// The label must have a plan.
  bool is_evident(Concept label);

 private:
  bool is_plain(Concept atom) const;
  bool has_terms_to_spare(SetId terms, Count needed);
  bool is_evident(const Step& step);

  LocalSolver& solver_;
  ConceptMap<std::optional<bool>> known_;
  std::optional<SetId> spelt_one_way_;
};

}  // namespace shacld::reason
