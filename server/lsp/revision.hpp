#pragma once

#include <atomic>

#include "core/analysis/check.hpp"
#include "core/analysis/hierarchy/hierarchy.hpp"
#include "server/project/shapes_graph.hpp"

namespace shacld::server {

/// The state that all revisions of one document share, which makes the analysis of an edit incremental: the last
/// snapshot and the cache of verdicts. Any thread may use it.
class History {
 public:
  /// Builds a snapshot that reuses the unchanged parts of the last one.
  analysis::SnapshotPtr snapshot_of(const ShapesGraph& graph, std::shared_ptr<const analysis::NearbyFiles> nearby);

  analysis::VerdictCache& cache() { return cache_; }
  /// Returns how many shapes have been translated to SCL for all snapshots together.
  [[nodiscard]] std::uint64_t translated() const { return translated_; }

 private:
  std::mutex mutex_;
  analysis::SnapshotPtr last_;
  analysis::VerdictCache cache_;
  std::atomic<std::uint64_t> translated_ = 0;
};

/// One version of an open document, with the workspace as it was then, and what has been computed from the two.
/// Any thread may use it. The project, the graph and the snapshot are built by the first caller that needs them, which
/// reads the disk and takes time, so the event loop's thread must not ask for them.
class Revision {
 public:
  using NeighboursPtr = std::shared_ptr<const analysis::Neighbours>;
  using HierarchyPtr = std::shared_ptr<const analysis::Hierarchy>;

  /// This reads the file unless it is open.
  Revision(WorkspacePtr workspace, const std::string& path, std::int64_t version, std::shared_ptr<History> history);

  [[nodiscard]] const SourceFile& source() const { return source_; }
  [[nodiscard]] std::int64_t version() const { return version_; }
  [[nodiscard]] History& history() const { return *history_; }

  /// Returns a token that is stopped once this revision is out of date or its document is closed.
  [[nodiscard]] std::stop_token outdated() const { return outdated_.get_token(); }
  void outdate() { outdated_.request_stop(); }

  /// These two never assemble the graph, so the event loop may call them. They return true until it is assembled.
  [[nodiscard]] bool may_depend_on(const std::string& path) const;
  [[nodiscard]] bool may_lack_imports() const;
  /// Returns whether what the analysis has looked up in other files so far may differ in `now`. The event loop may call
  /// this too.
  [[nodiscard]] bool has_outdated_lookups(const Workspace& now) const;

  const Project& project();
  const analysis::Options& options() { return project().settings.options; }
  /// Returns the document's shapes graph, or for a data file the graph of the shapes that it is paired with. The graph
  /// of a project file is empty. Throws InputError if a member of the document's own graph cannot be read.
  const ShapesGraph& graph();
  /// Returns the document's index in its graph, or nothing for a data file or a project file.
  std::optional<FileId> file_id() { return graph().find(source_.path); }
  /// Throws std::invalid_argument if the graph is empty.
  const analysis::SnapshotPtr& snapshot();

  /// Returns null until the check is complete.
  [[nodiscard]] analysis::ReportPtr report() const;
  void set_report(analysis::ReportPtr report);
  /// For a data file, this says how many nodes were validated. It is empty until they are.
  [[nodiscard]] std::string checked() const;
  void set_checked(std::string sentence);

  /// These two run the reasoner on the first call and remember the result. They return null if `stop` ends the work.
  HierarchyPtr hierarchy(reason::SolverContext& context, const std::stop_token& stop);
  NeighboursPtr neighbours(shacl::ShapeId shape, reason::SolverContext& context, const std::stop_token& stop);
  /// Returns the shape's neighbours in the hierarchy if they are known without reasoning, or else null.
  NeighboursPtr known_neighbours(shacl::ShapeId shape);

 private:
  reason::Reasoner reasoner(reason::SolverContext& context);

  const WorkspacePtr workspace_;
  const SourceFile source_;
  const std::int64_t version_;
  const std::shared_ptr<History> history_;
  std::stop_source outdated_;

  std::once_flag project_read_;
  Project project_;

  std::mutex assembling_;
  std::atomic<bool> assembled_ = false;
  ShapesGraph graph_;

  std::mutex building_;
  analysis::SnapshotPtr snapshot_;

  mutable std::mutex results_;
  analysis::ReportPtr report_;
  std::string checked_;
  HierarchyPtr hierarchy_;
  std::map<shacl::ShapeId, NeighboursPtr> neighbours_;
};

using RevisionPtr = std::shared_ptr<Revision>;

}  // namespace shacld::server
