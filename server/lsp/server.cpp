#include "server/lsp/server.hpp"

#include <cerrno>
#include <csignal>

#include "protocol/uri.hpp"
#include "server/escape.hpp"
#include "server/features/features.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

using protocol::Null;
using protocol::Value;

struct ServerInfo {
  std::string_view name = "shacld";
  std::string_view version = SHACLD_VERSION;
  SHACLD_JSON(name, version)
};

struct InitializeResult {
  std::map<std::string, protocol::RawJson> capabilities;
  ServerInfo server_info;
  SHACLD_JSON(capabilities, server_info)
};

/// Returns the first position encoding that the client offers and the server supports, or else LSP's default, UTF-16.
std::pair<std::string, syntax::ColumnUnit> choose_encoding(const std::vector<std::string>& offered) {
  for (const std::string& name : offered) {
    if (name == "utf-8") return {name, syntax::ColumnUnit::utf8};
    if (name == "utf-32") return {name, syntax::ColumnUnit::utf32};
    if (name == "utf-16") break;
  }
  return {"utf-16", syntax::ColumnUnit::utf16};
}

bool process_exists(int process) { return ::kill(process, 0) == 0 || errno == EPERM; }

}  // namespace

struct Server::InitializeParams {
  std::optional<int> process_id;
  std::optional<std::string> root_uri;
  std::optional<std::string> root_path;
  /// This is untyped because a client written in Lua may send an empty list as an object.
  Value workspace_folders;
  Value capabilities;
  Value initialization_options;
  SHACLD_JSON(process_id, root_uri, root_path, workspace_folders, capabilities, initialization_options)

  [[nodiscard]] std::vector<std::string> roots() const {
    std::vector<std::string> uris;
    if (workspace_folders.kind() == Value::Kind::array) {
      for (const Value& folder : workspace_folders.elements()) uris.push_back(folder["uri"].string());
    }
    if (uris.empty()) uris.push_back(root_uri.value_or(protocol::uri_of_path(root_path.value_or(""))));
    std::vector<std::string> paths;
    for (const std::string& uri : uris) {
      if (const std::optional<std::string> path = protocol::path_of_uri(uri)) paths.push_back(absolute_path(*path));
    }
    return paths;
  }
};

Server::Server(protocol::Channel& channel, Scheduler::Threads threads)
    : channel_(channel), dispatcher_(channel), scheduler_(threads), documents_(channel, scheduler_, client_) {
  dispatcher_.on_request<InitializeParams, InitializeResult>("initialize", [this](const auto& params, auto reply) {
    initialize(params);
    reply({capabilities_});
  });
  dispatcher_.on_notification<Null>("initialized", [this](Null) {
    for (const auto& step : std::exchange(when_initialized, {})) step();
  });
}

Server::~Server() {
  dispatcher_.stop_requests();
  for (const auto& step : std::exchange(when_stopping, {})) step();
}

void Server::initialize(const InitializeParams& params) {
  documents_.set_roots(params.roots());
  *client_ = {protocol::read_capabilities(params.capabilities)};
  const auto [encoding, unit] = choose_encoding(client_->position_encodings);
  advertise("positionEncoding", encoding);
  client_->unit = unit;
  client_->shows_results = params.initialization_options["clientShowsResults"].dump() == "true";
  client_->options = params.initialization_options;
  register_features(*this);
  // A server inside a container cannot see its parent even while it lives, so only a visible parent is watched.
  const int parent = params.process_id.value_or(0);
  if (parent > 0 && process_exists(parent)) watch_parent(parent);
}

void Server::show_message(protocol::MessageType type, std::string_view message) {
  dispatcher_.notify("window/showMessage", protocol::MessageParams{type, protocol::without_links(printable(message))});
}

void Server::watch_parent(int process) {
  channel_.after(tuning::parent_check_interval,
                 [this, process] { process_exists(process) ? watch_parent(process) : channel_.close(); });
}

void Server::work(Lane lane, protocol::Responder responder,
                  std::function<void(reason::SolverContext&, protocol::Responder&)> answer) {
  responder.expire_with_edits();
  std::stop_token needed = responder.stop();
  auto job = [responder = std::move(responder), answer = std::move(answer)](auto& context) mutable {
    if (responder.stop().stop_requested()) return;
    try {
      answer(context, responder);
    } catch (const InputError& error) {
      responder.fail(protocol::ErrorCode::request_failed, printable(error.what()));
    } catch (...) {
      responder.fail_with_current_exception();
    }
  };
  scheduler_.submit(lane, std::move(job), {}, std::move(needed));
}

void Server::work_on_closed(const std::string& uri, protocol::Responder responder,
                            std::function<void(const Request&, protocol::Responder&)> answer) {
  work(Lane::question, std::move(responder),
       [this, uri, answer = std::move(answer), view = documents_.view()](reason::SolverContext& context,
                                                                         protocol::Responder& answering) {
         const std::string path = path_of(uri);
         if (!path.starts_with('/') || !view.workspace->has(path))
           return answering.fail(protocol::ErrorCode::invalid_params, printable(uri) + " is neither open nor a file");
         const auto revision = std::make_shared<Revision>(view.workspace, path, 0, std::make_shared<History>());
         const std::stop_callback cancelled(answering.stop(), [&] { revision->outdate(); });
         if (const PublicationPtr publication = analyse_now(scheduler_, revision, view, context))
           answer({view, revision, publication, answering.stop(), context}, answering);
       });
}

void Server::work_on(const std::string& uri, Lane lane, protocol::Responder responder,
                     std::function<void(const Request&, protocol::Responder&)> answer) {
  documents_.catch_up();
  const OpenDocument* document = documents_.find(uri);
  if (document == nullptr) return work_on_closed(uri, std::move(responder), std::move(answer));
  work(lane, std::move(responder),
       [answer = std::move(answer), view = documents_.view(), revision = document->revision,
        publication = document->publication](reason::SolverContext& context, protocol::Responder& answering) {
         answer({view, revision, publication, answering.stop(), context}, answering);
       });
}

}  // namespace shacld::server
