#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/analysis/rules/rule.hpp"

namespace shacld::analysis {

/// Returns the first of the diagnostics in the text. It counts the others, lists them as related and fixes them all.
Diagnostic folded_into_first(std::span<Diagnostic> members);

/// Folds a mistake that is made many times into one diagnostic. Items with equal causes are repeats of each other. A
/// cause usually includes the file, so that each file shows its own mistakes.
///
/// A rule that reports to a Collector needs only to name the cause. A rule uses this class itself to word the fold in
/// its own way.
template <class Cause, class Item>
class Repeats {
 public:
  void add(Cause cause, Item item) { by_cause_[std::move(cause)].push_back(std::move(item)); }

  /// Returns the diagnostics in the order of their causes, and forgets the items. A cause with at least
  /// `rule.folds_from` items gives `many(items)`, with a span in the order of adding. Any other gives `one(item)` for
  /// each of its items.
  template <class One, class Many>
  std::vector<Diagnostic> fold(const Rule& rule, const One& one, const Many& many) {
    std::vector<Diagnostic> diagnostics;
    for (auto& [cause, items] : by_cause_) {
      if (items.size() >= rule.folds_from) {
        diagnostics.push_back(many(std::span(items)));
      } else {
        for (Item& item : items) diagnostics.push_back(one(item));
      }
    }
    by_cause_.clear();
    return diagnostics;
  }

 private:
  std::map<Cause, std::vector<Item>> by_cause_;
};

}  // namespace shacld::analysis
