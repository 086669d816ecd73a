// Shows the errors and warnings of the files that are not open. They are pushed to every client, because few can pull
// diagnostics for a whole workspace.

#include "server/features/features.hpp"
#include "server/lsp/closed_files.hpp"
#include "server/lsp/server.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

struct ClosedFileDiagnostics {
  std::string uri;
  std::vector<protocol::Diagnostic> diagnostics;
  SHACLD_JSON(uri, diagnostics)
};

/// Use it only on the event loop's thread.
class WorkspaceDiagnostics : public std::enable_shared_from_this<WorkspaceDiagnostics> {
 public:
  explicit WorkspaceDiagnostics(Server& server) : server_(server) {}
  WorkspaceDiagnostics(const WorkspaceDiagnostics&) = delete;
  WorkspaceDiagnostics& operator=(const WorkspaceDiagnostics&) = delete;
  ~WorkspaceDiagnostics() { outdated_.request_stop(); }

  /// The first file that is opened then usually finds the definitions of the others ready.
  void read_ahead() {
    server_.scheduler().submit(Lane::workspace,
                               [workspace = server_.documents().view().workspace](reason::SolverContext&) {
                                 for (const std::string& root : workspace->roots) {
                                   const std::string file = absolute_path(std::string(project_file_name), root);
                                   NearbySearch(*workspace, workspace->project_of(file), file, {}).prepare();
                                 }
                               });
  }

  /// Stops the work on an earlier state, and starts anew once the user pauses.
  void schedule() {
    std::exchange(outdated_, {}).request_stop();
    server_.channel().after(tuning::closed_files_delay, [weak = weak_from_this(), outdated = outdated_.get_token()] {
      if (const auto self = weak.lock(); self != nullptr && !outdated.stop_requested()) self->start();
    });
  }

  /// An open document has its own diagnostics. A client that pulls them would show these beside them.
  void opened(const OpenDocument& document) {
    const auto shown = shown_.extract(path_of(document.uri));
    if (shown && server_.client().pull_diagnostics) send({shown.mapped(), {}});
  }

  void closed(const OpenDocument& document) {
    server_.scheduler().submit(Lane::workspace, [files = files_, path = path_of(document.uri)](reason::SolverContext&) {
      files->forget(path);
    });
  }

 private:
  void start() {
    const auto publish = [weak = weak_from_this(), &channel = server_.channel()](
                             const std::string& path, std::vector<protocol::Diagnostic> diagnostics) {
      channel.post([weak, path, diagnostics = std::move(diagnostics)]() mutable {
        if (const auto self = weak.lock()) self->show(path, std::move(diagnostics));
      });
    };
    const auto update = [files = files_, view = server_.documents().view(), publish, stop = outdated_.get_token()](
                            reason::SolverContext& context) { files->update(view, publish, context, stop); };
    server_.scheduler().submit(Lane::workspace, update, {}, outdated_.get_token());
  }

  void show(const std::string& path, std::vector<protocol::Diagnostic> diagnostics) {
    const View& view = server_.documents().view();
    if (view.workspace->open.contains(path) || (diagnostics.empty() && shown_.erase(path) == 0)) return;
    if (!diagnostics.empty()) shown_[path] = view.uri(path);
    send({view.uri(path), std::move(diagnostics)});
  }

  void send(const ClosedFileDiagnostics& params) {
    server_.dispatcher().notify("textDocument/publishDiagnostics", params, "diagnostics " + params.uri);
  }

  Server& server_;
  const std::shared_ptr<ClosedFiles> files_ =
      std::make_shared<ClosedFiles>();  ///< used only by jobs of Lane::workspace
  std::stop_source outdated_;
  std::map<std::string, std::string> shown_;  ///< the URI of each path that has diagnostics from here
};

}  // namespace

void register_workspace_diagnostics(Server& server) {
  const auto feature = std::make_shared<WorkspaceDiagnostics>(server);
  server.when_initialized.emplace_back([feature] {
    feature->read_ahead();
    feature->schedule();
  });
  server.documents().observe({.started = [feature](const OpenDocument& document) { feature->opened(document); },
                              .closed = [feature](const OpenDocument& document) { feature->closed(document); },
                              .workspace_changed = [feature] { feature->schedule(); }});
}

}  // namespace shacld::server
