#pragma once

#include "protocol/dispatcher.hpp"
#include "server/lsp/documents.hpp"
#include "server/lsp/request.hpp"

namespace shacld::server {

/// A feature that offers code actions. `add` appends those that apply to the selection, and is called only if the
/// client asks for one of `kinds`.
struct CodeActionSource {
  std::vector<std::string> kinds;
  void (*add)(const Request& request, syntax::Span selection, std::vector<protocol::CodeAction>& actions);
};

/// The language server, which holds what its features share. Each feature registers its handlers when the client sends
/// `initialize` (see features/features.hpp). Use it only on the event loop's thread. The channel must outlive it.
class Server {
 public:
  Server(protocol::Channel& channel, Scheduler::Threads threads);
  ~Server();

  protocol::Channel& channel() { return channel_; }
  protocol::Dispatcher& dispatcher() { return dispatcher_; }
  Scheduler& scheduler() { return scheduler_; }
  Documents& documents() { return documents_; }
  [[nodiscard]] const Client& client() const { return *client_; }

  void show_message(protocol::MessageType type, std::string_view message);
  /// Returns an unused token for a progress bar.
  std::string new_token() { return "shacld-" + std::to_string(++tokens_); }

  /// Sets one of the server's capabilities, such as "hoverProvider".
  template <class Options>
  void advertise(const std::string& capability, const Options& options) {
    capabilities_[capability] = {protocol::to_json(options)};
  }

  /// Registers a handler that runs on a worker, for requests about `params.text_document`. A request about a project
  /// file is answered with `Result{}`.
  template <class Params, class Result>
  void on_document(std::string method, Result (*answer)(const Request&, const Params&), Lane lane = Lane::quick) {
    dispatcher_.on_request<Params, Result>(std::move(method),
                                           [=, this](const Params& params, protocol::Reply<Result> reply) {
                                             answer_about_document(answer, params, lane, std::move(reply));
                                           });
  }

  /// Registers a handler as `on_document` does, but each request first waits until the document's analysis is complete
  /// or `timeout` has passed.
  template <class Params, class Result>
  void on_analysed_document(std::string method, Result (*answer)(const Request&, const Params&), Lane lane,
                            std::optional<std::chrono::milliseconds> timeout) {
    dispatcher_.on_request<Params, Result>(
        std::move(method), [=, this](const Params& params, protocol::Reply<Result> reply) {
          documents_.when_settled(params.text_document.uri, timeout, [=, this, reply = std::move(reply)]() mutable {
            answer_about_document(answer, params, lane, std::move(reply));
          });
        });
  }

  /// Registers a handler that runs on a worker, for requests about the whole workspace.
  template <class Params, class Result>
  void on_workspace(std::string method, Result (*answer)(const View&, const Params&), Lane lane = Lane::question) {
    dispatcher_.on_request<Params, Result>(std::move(method), [=, this](Params params, protocol::Reply<Result> reply) {
      work(lane, std::move(reply),
           [answer, params = std::move(params), view = documents_.view()](auto&, protocol::Responder& responder) {
             responder.succeed(protocol::to_json(answer(view, params)));
           });
    });
  }

  /// Calls `answer` on a worker, unless the request has been cancelled by then. An exception that `answer` throws
  /// becomes the error response.
  void work(Lane lane, protocol::Responder responder,
            std::function<void(reason::SolverContext&, protocol::Responder&)> answer);
  /// Calls `answer` as `work` does, with the current revision of the document at `uri`. If that document is not open,
  /// the file is read from the disk and analysed first. If there is none, the request fails with InvalidParams.
  void work_on(const std::string& uri, Lane lane, protocol::Responder responder,
               std::function<void(const Request&, protocol::Responder&)> answer);

  /// Features add to these lists when they register. `when_initialized` runs when the client sends `initialized`.
  std::vector<CodeActionSource> code_actions;
  std::vector<std::function<void()>> when_initialized;
  /// These run before the server waits for its workers to end.
  std::vector<std::function<void()>> when_stopping;

 private:
  template <class Params, class Result>
  void answer_about_document(Result (*answer)(const Request&, const Params&), const Params& params, Lane lane,
                             protocol::Reply<Result> reply) {
    if (is_project_file(params.text_document.uri)) return reply(Result{});
    work_on(params.text_document.uri, lane, std::move(reply),
            [=](const Request& request, protocol::Responder& responder) {
              responder.succeed(protocol::to_json(answer(request, params)));
            });
  }

  void work_on_closed(const std::string& uri, protocol::Responder responder,
                      std::function<void(const Request&, protocol::Responder&)> answer);
  void watch_parent(int process);

  struct InitializeParams;
  void initialize(const InitializeParams& params);

  // Members are destroyed from last to first. Workers use the dispatcher and the features' state that its handlers
  // hold, so the scheduler, which joins the workers, must be declared after it.
  protocol::Channel& channel_;
  protocol::Dispatcher dispatcher_;
  std::shared_ptr<Client> client_ = std::make_shared<Client>();
  std::map<std::string, protocol::RawJson> capabilities_;
  std::uint64_t tokens_ = 0;
  Scheduler scheduler_;
  Documents documents_;
};

}  // namespace shacld::server
