// Shows the errors and warnings of the files that are not open. A client that pulls diagnostics gets them from
// `workspace/diagnostic`, and the others have them pushed.

#include <list>

#include "server/features/features.hpp"
#include "server/lsp/closed_files.hpp"
#include "server/lsp/server.hpp"

namespace shacld::server {
namespace {

struct ClosedFileDiagnostics {
  std::string uri;
  protocol::RawJson diagnostics;
  SHACLD_JSON(uri, diagnostics)
};

struct WorkspaceDiagnosticParams {
  struct Previous {
    std::string uri;
    std::string value;
    SHACLD_JSON(uri, value)
  };
  std::optional<std::vector<Previous>> previous_result_ids;
  SHACLD_JSON(previous_result_ids)
};

struct WorkspaceDiagnosticReport {
  struct Item {
    std::string_view kind;
    std::string uri;
    protocol::Null version;
    std::string result_id;
    std::optional<protocol::RawJson> items;
    SHACLD_JSON(kind, uri, version, result_id, items)
  };
  std::vector<Item> items;
  SHACLD_JSON(items)
};

/// Use it only on the event loop's thread.
class WorkspaceDiagnostics : public std::enable_shared_from_this<WorkspaceDiagnostics> {
 public:
  using Reply = protocol::Reply<WorkspaceDiagnosticReport>;

  explicit WorkspaceDiagnostics(Server& server) : server_(server) {}

  /// Stops the work on an earlier state, and starts anew once the user pauses.
  void schedule() {
    std::exchange(outdated_, {}).request_stop();
    is_current_ = false;
    server_.channel().after(tuning::closed_files_delay, [weak = weak_from_this(), outdated = outdated_.get_token()] {
      if (const auto self = weak.lock(); self != nullptr && !outdated.stop_requested()) self->start();
    });
  }

  /// A reply that is dropped tells the dispatcher, so none may outlive it.
  void stop() {
    outdated_.request_stop();
    pulls_.clear();
  }

  /// A client that pulls may go on showing what it last got for the document, so it is sent a result in any case.
  void closed(const OpenDocument& document) {
    const std::string path = path_of(document.uri);
    results_.erase(path);
    if (server_.client().pull_diagnostics && path.starts_with('/')) results_[path] = {++result_count_, {"[]"}};
    server_.scheduler().submit(Lane::workspace,
                               [files = files_, path](reason::SolverContext&) { files->forget(path); });
  }

  void pull(WorkspaceDiagnosticParams params, Reply reply) {
    std::erase_if(pulls_, [](const auto& pull) { return pull.second.stop().stop_requested(); });
    if (is_current_) return reply(report_for(params));
    pulls_.emplace_back(std::move(params), std::move(reply));
  }

 private:
  struct Result {
    std::uint64_t id = 0;
    protocol::RawJson diagnostics;
  };

  void start() {
    const auto on_loop = [weak = weak_from_this(), &channel = server_.channel()](auto step) {
      channel.post([weak, step = std::move(step)] {
        if (const auto self = weak.lock()) step(*self);
      });
    };
    const auto publish = [on_loop](const std::string& path, const std::vector<protocol::Diagnostic>& diagnostics) {
      on_loop([path, json = protocol::to_json(diagnostics)](WorkspaceDiagnostics& self) { self.show(path, json); });
    };
    const auto update = [files = files_, view = server_.documents().view(), publish, on_loop,
                         outdated = outdated_.get_token()](reason::SolverContext& context) {
      files->update(view, publish, context, outdated);
      on_loop([outdated](WorkspaceDiagnostics& self) {
        if (!outdated.stop_requested()) self.finish();
      });
    };
    server_.scheduler().submit(Lane::workspace, update, {}, outdated_.get_token());
  }

  void show(const std::string& path, const std::string& json) {
    const View& view = server_.documents().view();
    const auto known = results_.find(path);
    if (view.workspace->open.contains(path) ||
        json == (known != results_.end() ? known->second.diagnostics.text : "[]"))
      return;
    results_[path] = {++result_count_, {json}};
    if (server_.client().pull_diagnostics) return;
    const std::string uri = view.uri(path);
    server_.dispatcher().notify("textDocument/publishDiagnostics", ClosedFileDiagnostics{uri, {json}},
                                "diagnostics " + uri);
  }

  void finish() {
    is_current_ = true;
    for (auto& [params, reply] : std::exchange(pulls_, {})) reply(report_for(params));
  }

  [[nodiscard]] WorkspaceDiagnosticReport report_for(const WorkspaceDiagnosticParams& params) const {
    const View& view = server_.documents().view();
    std::map<std::string, std::string> previous;
    if (params.previous_result_ids) {
      for (const auto& known : *params.previous_result_ids) previous[path_of(known.uri)] = known.value;
    }
    WorkspaceDiagnosticReport report;
    for (const auto& [path, result] : results_) {
      if (view.workspace->open.contains(path)) continue;
      const std::string id = "closed-" + std::to_string(result.id);
      const bool is_known = previous[path] == id;
      report.items.push_back({is_known ? "unchanged" : "full",
                              view.uri(path),
                              {},
                              id,
                              is_known ? std::nullopt : std::optional(result.diagnostics)});
    }
    return report;
  }

  Server& server_;
  const std::shared_ptr<ClosedFiles> files_ = std::make_shared<ClosedFiles>();  ///< only for jobs of Lane::workspace
  std::stop_source outdated_;
  bool is_current_ = false;
  std::map<std::string, Result> results_;  ///< by path, for the files that have or had diagnostics
  std::uint64_t result_count_ = 0;
  std::list<std::pair<WorkspaceDiagnosticParams, Reply>> pulls_;  ///< that wait for the check to end
};

}  // namespace

void register_workspace_diagnostics(Server& server) {
  const auto feature = std::make_shared<WorkspaceDiagnostics>(server);
  server.when_initialized.emplace_back([feature] { feature->schedule(); });
  server.when_stopping.emplace_back([feature] { feature->stop(); });
  server.documents().observe({.closed = [feature](const OpenDocument& document) { feature->closed(document); },
                              .workspace_changed = [feature] { feature->schedule(); }});
  server.dispatcher().on_request<WorkspaceDiagnosticParams, WorkspaceDiagnosticReport>(
      "workspace/diagnostic",
      [feature](auto params, auto reply) { feature->pull(std::move(params), std::move(reply)); });
}

}  // namespace shacld::server
