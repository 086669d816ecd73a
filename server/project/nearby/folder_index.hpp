#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <span>
#include <string>

#include "server/project/nearby/summary.hpp"

namespace shacld::server {

/// Finds the files of a folder tree by the keys of their summaries. Any thread may use it.
class FolderIndex {
 public:
  /// Returns null for a file that has no summary. It must not throw.
  using Summarise = std::function<SummaryPtr(const std::string& path)>;

  explicit FolderIndex(std::vector<std::string> paths);

  /// Returns once every file is summarised. Threads that call this at the same time share the work.
  void fill(const Summarise& summarise);
  [[nodiscard]] bool is_filled() const { return filled_; }

  /// Calls `visit` for the files that have the key and whose paths start with `prefix`, until it returns false. The
  /// index must be filled.
  void for_each(SummaryKey key, std::string_view prefix, const std::function<bool(const std::string&)>& visit) const;

 private:
  std::vector<std::string> paths_;  ///< sorted, so that the files under one folder stand together
  std::vector<std::pair<SummaryKey, std::uint32_t>> entries_;  ///< sorted; the number is an index into `paths_`

  std::mutex mutex_;
  std::condition_variable finished_;
  std::size_t started_ = 0;
  std::size_t summarised_ = 0;
  std::atomic<bool> filled_ = false;
};

}  // namespace shacld::server
