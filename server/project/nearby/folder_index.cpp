#include "server/project/nearby/folder_index.hpp"

#include <algorithm>
#include <cassert>

namespace shacld::server {

FolderIndex::FolderIndex(std::vector<std::string> paths) : paths_(std::move(paths)), filled_(paths_.empty()) {
  std::ranges::sort(paths_);
}

void FolderIndex::fill(const Summarise& summarise) {
  if (filled_) return;
  std::unique_lock lock(mutex_);
  while (started_ < paths_.size()) {
    const auto file = static_cast<std::uint32_t>(started_++);
    lock.unlock();
    const SummaryPtr summary = summarise(paths_[file]);
    lock.lock();
    for (std::size_t i = 0; summary != nullptr && i < summary->size(); ++i) entries_.emplace_back((*summary)[i], file);
    if (++summarised_ < paths_.size()) continue;
    std::ranges::sort(entries_);
    filled_ = true;
    finished_.notify_all();
  }
  finished_.wait(lock, [this] { return filled_.load(); });
}

void FolderIndex::for_each(SummaryKey key, std::string_view prefix,
                           const std::function<bool(const std::string&)>& visit) const {
  assert(filled_ && "The index is filled before it is read.");
  auto entry = std::ranges::partition_point(entries_, [&](const auto& candidate) {
    return candidate.first < key || (candidate.first == key && paths_[candidate.second] < prefix);
  });
  while (entry != entries_.end() && entry->first == key && paths_[entry->second].starts_with(prefix) &&
         visit(paths_[entry->second])) {
    ++entry;
  }
}

}  // namespace shacld::server
