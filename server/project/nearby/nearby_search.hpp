#pragma once

#include <set>

#include "server/project/workspace.hpp"

namespace shacld::server {

/// What an analysis has looked up in other files, and so which changes to them can outdate it.
struct Lookups {
  std::set<SummaryKey> keys;
  std::set<std::string> paths;  ///< of the files that were found

  /// `now` is the summary of the changed file, or null if it has none.
  [[nodiscard]] bool are_affected_by(const std::string& path, const Summary* now) const;
};

/// Returns those of the paths that are nearest to the file at `from`, in order. Of two files, the nearer is the one
/// that shares more folders with it, and then the one that is fewer folders deep.
std::vector<std::string> nearest_among(std::vector<std::string> paths, const std::string& from);

/// Searches the workspace for what one shapes graph does not define. Any thread may use it.
class NearbySearch final : public analysis::NearbyFiles {
 public:
  /// `files` are those of the graph, which are never found. Distances count from the one at `path`.
  NearbySearch(Workspace workspace, const Project& project, std::string path, const std::vector<SourceFile>& files);

  /// Returns whether the workspace has yet to be read, which nearly any analysis would have to wait for.
  [[nodiscard]] bool would_delay_analysis() const;

  /// Returns the nearest files that have the key, as seen from the file at `from`, in the order of their paths.
  [[nodiscard]] std::vector<std::string> nearest(SummaryKey key, const std::string& from) const;
  /// Returns null if the file cannot be read.
  [[nodiscard]] IndexedFilePtr file(const std::string& path) const;

  [[nodiscard]] Lookups lookups() const;
  /// Returns whether a document was opened, edited or closed since, in a way that could change an answer.
  [[nodiscard]] bool is_outdated_in(const Workspace& now) const;

  [[nodiscard]] std::vector<analysis::NearbyFilePtr> declaring(const rdf::Term& term) const override;
  [[nodiscard]] std::vector<analysis::NearbyFilePtr> declaring_in(std::string_view name_space) const override;
  [[nodiscard]] bool refer_to(const rdf::Term& shape) const override;
  [[nodiscard]] std::vector<std::string> defining(const rdf::Term& name) const override;

  /// Names shapes of the graph's own file. Another file of a like name that has one of them is another release of it.
  void set_own_shapes(std::vector<SummaryKey> keys) { own_shapes_ = std::move(keys); }

 private:
  using Visit = std::function<bool(const std::string& path)>;

  [[nodiscard]] const std::vector<std::shared_ptr<FolderIndex>>& indexes() const;
  void for_each(SummaryKey key, std::string_view prefix, const Visit& visit) const;
  [[nodiscard]] bool is_in_other_release(const std::string& candidate) const;
  [[nodiscard]] std::vector<analysis::NearbyFilePtr> nearest_graphs(SummaryKey key) const;

  const Workspace workspace_;
  const std::string path_;
  std::vector<DiskCache::SearchedFolder> folders_;
  bool is_in_workspace_ = false;
  std::set<std::string> own_files_;
  std::vector<SummaryKey> own_shapes_;

  mutable std::once_flag indexed_;
  mutable std::vector<std::shared_ptr<FolderIndex>> indexes_;
  mutable std::mutex mutex_;
  mutable Lookups lookups_;  ///< guarded by the mutex
};

}  // namespace shacld::server
