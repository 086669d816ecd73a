#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/analysis/compare.hpp"

// Sums up the changes of a comparison, for a reader who wants to know what a release did before any detail.
namespace shacld::analysis {

/// The changes that are about the same targets. It points into the comparison.
struct TargetChanges {
  std::span<const Change> changes;
  /// "a new class with 12 rules", "stricter in ex:age and ex:name; looser in ex:email"
  std::string summary;

  [[nodiscard]] const ChangedTargets& target() const { return changes.front().target; }
};

struct ChangeSummary {
  /// "3 stricter and 1 looser in 2 targets; 1 new class". It is empty if there is no change.
  std::string totals;
  /// The kinds of change that recur, the most frequent first: "57 stricter: sh:nodeKind added, as in …".
  std::vector<std::string> frequent;
  /// First the removed targets, then the new ones, then those that both versions have.
  std::vector<TargetChanges> targets;
};

ChangeSummary summarise(const Comparison& comparison);

/// Returns "stricter", "changed both ways", "undecided" and so on.
std::string_view in_words(Change::Direction direction);

}  // namespace shacld::analysis
