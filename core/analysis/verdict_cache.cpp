#include "core/analysis/verdict_cache.hpp"

#include <algorithm>

namespace shacld::analysis {

void VerdictCache::keep_at_least(std::size_t entries) {
  const std::scoped_lock lock(mutex_);
  generation_size_ = std::max(generation_size_, entries);
}

VerdictCache::Entry& VerdictCache::young_entry(rdf::Digest key) {
  if (const auto found = young_.find(key); found != young_.end()) return found->second;
  auto kept = old_.extract(key);
  if (young_.size() >= generation_size_) {
    old_.swap(young_);
    young_.clear();
  }
  return kept ? young_.insert(std::move(kept)).position->second : young_[key];
}

std::optional<VerdictCache::Entry> VerdictCache::find(rdf::Digest key) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = young_.find(key); found != young_.end()) return found->second;
  if (!old_.contains(key)) return std::nullopt;
  return young_entry(key);
}

void VerdictCache::store(rdf::Digest key, Entry entry) {
  const std::scoped_lock lock(mutex_);
  Entry& kept = young_entry(key);
  if (entry.reason) kept.reason = std::move(entry.reason);
  if (entry.outcome && (!kept.outcome || kept.outcome->verdict == Verdict::unknown)) {
    kept.outcome = std::move(entry.outcome);
  }
}

VerdictCache::Counts VerdictCache::counts() const {
  const std::scoped_lock lock(mutex_);
  return {.asked = asked_, .reused = reused_, .entries = young_.size() + old_.size()};
}

}  // namespace shacld::analysis
