#pragma once

#include <chrono>
#include <set>

#include "protocol/channel.hpp"
#include "server/lsp/analysis_job.hpp"

namespace shacld::server {

/// A document that is open in the editor, and how far its analysis has come. Use it only on the event loop's thread.
struct OpenDocument {
  std::string uri;
  RevisionPtr revision;
  std::chrono::steady_clock::time_point revised_at;
  bool edited = false;  ///< the last revision came from an edit, not from another file or a setting
  /// The latest diagnostics of the current revision. It is null until a stage of the analysis has published some.
  PublicationPtr publication;
  unsigned percent = 0;  ///< how much of the analysis is done
  /// The fragment and the semantics of the last complete analysis, which may be that of an earlier revision.
  std::optional<scl::Fragment> fragment;
  std::optional<shacl::Semantics> semantics;
  /// The changes that a comparison found. They are shown with the diagnostics until the next edit.
  std::vector<protocol::Diagnostic> annotations;

  /// Returns whether the analysis of the current revision is complete.
  [[nodiscard]] bool settled() const { return publication && publication->stage == Publication::Stage::complete; }
};

/// Callbacks for the events in a document's analysis. They run on the event loop's thread, and any of them may be
/// empty.
struct DocumentObserver {
  std::function<void(const OpenDocument&)> started;
  std::function<void(const OpenDocument&)> progressed;
  /// Called when the document's publication or its annotations have changed.
  std::function<void(const OpenDocument&)> published;
  std::function<void(const OpenDocument&)> closed;
  /// Called when a document, a setting or the disk has changed.
  std::function<void()> workspace_changed;
};

/// The work done since the server started. `shacld/stats` reports it, so tests can see that an edit is incremental.
struct WorkCounts {
  std::uint64_t statements_parsed = 0;
  std::uint64_t shapes_translated = 0;
  std::uint64_t questions_asked = 0;
  std::uint64_t cache_hits = 0;
  std::uint64_t analyses_started = 0;
  std::uint64_t analyses_finished = 0;
};

/// Holds the open documents and keeps their analyses current. A change to a document, a setting or the disk gives each
/// affected document a new Revision, stops the analysis of the old one, and schedules that of the new one.
/// Use it only on the event loop's thread. It never waits for a worker.
class Documents {
 public:
  Documents(protocol::Channel& channel, Scheduler& scheduler, std::shared_ptr<const Client> client);
  ~Documents();

  [[nodiscard]] const View& view() const { return view_; }
  /// Returns null if the document is not open.
  [[nodiscard]] const OpenDocument* find(const std::string& uri) const;
  [[nodiscard]] WorkCounts counts() const;
  void observe(DocumentObserver observer) { observers_.push_back(std::move(observer)); }

  /// Gives the document a new text, and opens it if it is not open. `parsed` is the number of statements that were
  /// parsed to make this version.
  void set_text(const std::string& uri, std::int64_t version, syntax::DocumentPtr document, std::size_t parsed);
  void close(const std::string& uri);
  void annotate(const std::string& uri, std::vector<protocol::Diagnostic> annotations);
  void set_settings(Settings settings);
  void set_roots(std::vector<std::string> roots);
  /// Analyses every document again, because files that are not open may have been changed, created or deleted.
  void disk_changed();
  /// Starts the analyses of the documents that depend on a changed one. A change postpones them for one turn of the
  /// event loop, so that a burst of changes starts each only once. A request calls this first, so that it does not get
  /// an outdated revision.
  void catch_up();

  /// Runs the task once: when the document's analysis is complete, when the document is closed, or when `timeout` has
  /// passed, whichever comes first. The task runs at once if the document is not open.
  void when_settled(const std::string& uri, std::optional<std::chrono::milliseconds> timeout, protocol::Task task);

 private:
  struct Entry : OpenDocument {
    std::shared_ptr<History> history = std::make_shared<History>();
    /// The last publication and report of any revision. Their diagnostics stay on screen until they are checked again.
    PublicationPtr shown;
    analysis::ReportPtr shown_report;
    /// The tasks of `when_settled`. Each is shared with its timer, and is emptied when it runs so that it runs only
    /// once.
    std::vector<std::shared_ptr<protocol::Task>> waiting;
  };

  /// Applies the change to a copy of the workspace, because workers may still be reading the current one.
  void change_workspace(const std::function<void(Workspace&)>& change);
  [[nodiscard]] ContextFiles& contexts() const { return view_.workspace->disk->contexts(); }
  /// Parses the open JSON-LD documents again if a context has changed since the last call. Returns whether one has.
  bool follow_contexts();
  /// Replaces the document's revision with a new one, and schedules its analysis.
  void restart(const std::string& path, std::int64_t version);
  void restart_all();
  /// Marks for `catch_up` the documents that a change of the file at `path` may affect. `before` is null if the file
  /// has just been opened, and `after` is null if it has just been closed.
  void outdate_dependants(const std::string& path, const syntax::Document* before, const syntax::Document* after);
  void receive(Entry& entry, PublicationPtr publication);
  /// Returns a function for workers to call. It passes its argument to `handle` on the event loop's thread, unless the
  /// document's current revision is outdated by then.
  template <class Argument, class Handle>
  std::function<void(Argument)> relay(const std::string& path, Handle handle);

  void notify_observers(std::function<void(const OpenDocument&)> DocumentObserver::*event,
                        const OpenDocument& document) const;
  void notify_of_change() const;

  protocol::Channel& channel_;
  Scheduler& scheduler_;
  View view_;
  std::map<std::string, Entry> entries_;  ///< by path
  std::set<std::string> stale_;           ///< paths whose revision is outdated and waits for `catch_up`
  std::string edited_last_;
  std::uint64_t contexts_version_ = 0;
  std::vector<DocumentObserver> observers_;
  WorkCounts counts_;  ///< excludes the work that the History of an open document still counts
};

}  // namespace shacld::server
