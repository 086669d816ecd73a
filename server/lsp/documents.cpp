#include "server/lsp/documents.hpp"

#include <cassert>

#include "server/project/ontology_iris.hpp"

namespace shacld::server {
namespace {

void add_history(WorkCounts& counts, History& history) {
  const analysis::VerdictCache::Counts cache = history.cache().counts();
  counts.shapes_translated += history.translated();
  counts.questions_asked += cache.asked;
  counts.cache_hits += cache.reused;
}

void run_once(protocol::Task& task) {
  if (task) std::exchange(task, {})();
}

void run_waiting(const std::vector<std::shared_ptr<protocol::Task>>& waiting) {
  for (const std::shared_ptr<protocol::Task>& task : waiting) run_once(*task);
}

}  // namespace

Documents::Documents(protocol::Channel& channel, Scheduler& scheduler, std::shared_ptr<const Client> client)
    : channel_(channel), scheduler_(scheduler), view_{std::make_shared<Workspace>(), std::move(client)} {}

Documents::~Documents() {
  for (const auto& [path, entry] : entries_) entry.revision->outdate();
}

void Documents::notify_observers(std::function<void(const OpenDocument&)> DocumentObserver::*event,
                                 const OpenDocument& document) const {
  for (const DocumentObserver& observer : observers_) {
    if (observer.*event) (observer.*event)(document);
  }
}

void Documents::notify_of_change() const {
  for (const DocumentObserver& observer : observers_) {
    if (observer.workspace_changed) observer.workspace_changed();
  }
}

template <class Argument, class Handle>
std::function<void(Argument)> Documents::relay(const std::string& path, Handle handle) {
  return
      [this, &channel = channel_, path, handle, outdated = entries_.at(path).revision->outdated()](Argument argument) {
        channel.post([this, path, handle, outdated, argument = std::move(argument)] {
          if (!outdated.stop_requested()) handle(entries_.at(path), argument);
        });
      };
}

const OpenDocument* Documents::find(const std::string& uri) const {
  const auto found = entries_.find(path_of(uri));
  return found != entries_.end() ? &found->second : nullptr;
}

WorkCounts Documents::counts() const {
  WorkCounts counts = counts_;
  for (const auto& [path, entry] : entries_) add_history(counts, *entry.history);
  return counts;
}

void Documents::set_text(const std::string& uri, std::int64_t version, syntax::DocumentPtr document,
                         std::size_t parsed) {
  const std::string path = path_of(uri);
  Entry& entry = entries_[path];
  const syntax::DocumentPtr before = entry.revision != nullptr ? entry.revision->source().document : nullptr;
  entry.uri = uri;
  entry.annotations.clear();
  counts_.statements_parsed += parsed;
  change_workspace([&](Workspace& workspace) {
    workspace.open[path] = {uri, std::make_shared<IndexedFile>(SourceFile{path, document})};
  });
  contexts().set_open(path, document);

  // Lane::edited serves one document, so the unfinished analysis of the previous one restarts in Lane::background. The
  // verdicts that it has found so far are cached.
  const auto other = entries_.find(std::exchange(edited_last_, path));
  restart(path, version);
  if (other != entries_.end() && other->first != path && !other->second.settled()) {
    restart(other->first, other->second.revision->version());
  }
  outdate_dependants(path, before.get(), document.get());
  if (follow_contexts()) restart_all();
}

void Documents::close(const std::string& uri) {
  auto closed = entries_.extract(path_of(uri));
  if (closed.empty()) return;
  stale_.erase(closed.key());
  Entry& entry = closed.mapped();
  entry.revision->outdate();
  add_history(counts_, *entry.history);
  change_workspace([&](Workspace& workspace) { workspace.open.erase(closed.key()); });
  // While the document was open, saving it was ignored, so the listings may not show what is on the disk now.
  view_.workspace->disk->forget_listings();
  notify_observers(&DocumentObserver::closed, entry);
  run_waiting(entry.waiting);
  outdate_dependants(closed.key(), entry.revision->source().document.get(), nullptr);
  contexts().set_open(closed.key(), nullptr);
  if (follow_contexts()) restart_all();
}

void Documents::annotate(const std::string& uri, std::vector<protocol::Diagnostic> annotations) {
  const auto found = entries_.find(path_of(uri));
  if (found == entries_.end()) return;
  found->second.annotations = std::move(annotations);
  if (found->second.publication != nullptr) notify_observers(&DocumentObserver::published, found->second);
}

void Documents::set_settings(Settings settings) {
  change_workspace([&](Workspace& workspace) {
    workspace.settings = std::move(settings);
    ++workspace.settings_version;
  });
  restart_all();
}

void Documents::set_roots(std::vector<std::string> roots) {
  contexts().set_roots(roots);
  change_workspace([&](Workspace& workspace) { workspace.roots = std::move(roots); });
  disk_changed();
}

void Documents::disk_changed() {
  view_.workspace->disk->forget_listings();
  contexts().disk_changed();
  follow_contexts();
  restart_all();
  notify_of_change();
}

void Documents::catch_up() {
  for (const std::string& path : std::exchange(stale_, {})) restart(path, entries_.at(path).revision->version());
}

void Documents::when_settled(const std::string& uri, std::optional<std::chrono::milliseconds> timeout,
                             protocol::Task task) {
  catch_up();
  const auto found = entries_.find(path_of(uri));
  if (found == entries_.end() || found->second.settled()) return task();
  std::erase_if(found->second.waiting, [](const auto& waiting) { return !*waiting; });
  const auto shared = found->second.waiting.emplace_back(std::make_shared<protocol::Task>(std::move(task)));
  if (timeout) channel_.after(*timeout, [shared] { run_once(*shared); });
}

void Documents::change_workspace(const std::function<void(Workspace&)>& change) {
  auto changed = std::make_shared<Workspace>(*view_.workspace);
  change(*changed);
  view_.workspace = std::move(changed);
  notify_of_change();
}

bool Documents::follow_contexts() {
  if (std::exchange(contexts_version_, contexts().version()) == contexts().version()) return false;
  // What closed files define and declare may have changed with their contexts.
  view_.workspace->disk->forget_listings();
  change_workspace([&](Workspace& workspace) {
    for (auto& [path, file] : workspace.open) {
      if (file->source().document->options().dialect != rdf::Dialect::jsonld) continue;
      file.indexed = std::make_shared<IndexedFile>(SourceFile{path, file->source().document->edited({})});
      contexts().set_open(path, file->source().document);
    }
  });
  return true;
}

void Documents::restart(const std::string& path, std::int64_t version) {
  stale_.erase(path);
  Entry& entry = entries_.at(path);
  assert(view_.workspace->open.contains(path) && "every entry has its text in the workspace");
  if (entry.revision != nullptr) entry.revision->outdate();
  entry.edited = entry.revision == nullptr || entry.revision->version() != version;
  entry.revision = std::make_shared<Revision>(view_.workspace, path, version, entry.history);
  entry.revised_at = std::chrono::steady_clock::now();
  entry.publication = nullptr;
  entry.percent = 0;
  ++counts_.analyses_started;
  const auto published = [this](Entry& current, const PublicationPtr& publication) { receive(current, publication); };
  const auto progressed = [this](Entry& current, unsigned percent) {
    current.percent = percent;
    if (!current.settled()) notify_observers(&DocumentObserver::progressed, current);
  };
  submit_analysis(scheduler_, path == edited_last_ ? Lane::edited : Lane::background,
                  {entry.revision, view_, entry.shown, entry.shown_report, relay<PublicationPtr>(path, published),
                   relay<unsigned>(path, progressed)});
  notify_observers(&DocumentObserver::started, entry);
}

void Documents::restart_all() {
  for (const auto& [path, entry] : entries_) restart(path, entry.revision->version());
}

void Documents::outdate_dependants(const std::string& path, const syntax::Document* before,
                                   const syntax::Document* after) {
  if (entries_.size() == entries_.count(path)) return;
  const auto names = [](const syntax::Document* document) {
    return document != nullptr ? ontology_iris(*document) : std::vector<std::string>{};
  };
  // A file that is new, or that declares other ontology IRIs than before, may provide an import that was unresolved.
  const bool may_provide = before == nullptr || names(before) != names(after);
  const bool was_current = stale_.empty();
  for (const auto& [other, entry] : entries_) {
    if (other != path && (is_project_file(path) || entry.revision->may_depend_on(path) ||
                          entry.revision->has_outdated_lookups(*view_.workspace) ||
                          (may_provide && entry.revision->may_lack_imports()))) {
      entry.revision->outdate();
      stale_.insert(other);
    }
  }
  if (was_current && !stale_.empty()) channel_.post([this] { catch_up(); });
}

void Documents::receive(Entry& entry, PublicationPtr publication) {
  assert(!entry.revision->outdated().stop_requested() && "the diagnostics of an outdated revision are never shown");
  // Stages run on different threads, so an earlier stage may publish after a later one.
  if (entry.publication != nullptr && publication->stage < entry.publication->stage) return;
  // The analysis may have looked something up in a document only after that was edited, and then saw the old text.
  if (publication->stage == Publication::Stage::complete && entry.revision->has_outdated_lookups(*view_.workspace))
    return restart(std::string(entry.revision->source().path), entry.revision->version());
  if (publication->report != nullptr) entry.shown_report = publication->report;
  entry.shown = entry.publication = std::move(publication);
  if (entry.settled()) {
    ++counts_.analyses_finished;
    entry.fragment = entry.publication->fragment;
    entry.semantics = entry.publication->semantics;
  }
  notify_observers(&DocumentObserver::published, entry);
  if (entry.settled()) run_waiting(std::exchange(entry.waiting, {}));
}

}  // namespace shacld::server
