// Sends the diagnostics of open documents. A client that can pull diagnostics pulls them, and the others have them
// pushed.

#include <algorithm>

#include "server/features/features.hpp"
#include "server/limits.hpp"
#include "server/lsp/server.hpp"
#include "server/project/files/recognition.hpp"

namespace shacld::server {
namespace {

using protocol::RawJson;

struct PublishDiagnosticsParams {
  std::string uri;
  std::optional<std::int64_t> version;
  RawJson diagnostics;
  SHACLD_JSON(uri, version, diagnostics)
};

struct DocumentDiagnosticParams {
  protocol::TextDocumentIdentifier text_document;
  std::optional<std::string> previous_result_id;
  SHACLD_JSON(text_document, previous_result_id)
};

struct DocumentDiagnosticReport {
  std::string_view kind;
  std::string result_id;
  std::optional<RawJson> items;
  SHACLD_JSON(kind, result_id, items)
};

RawJson diagnostics_json(const OpenDocument& document) {
  if (document.annotations.empty()) return {protocol::to_json(document.publication->diagnostics)};
  std::vector<protocol::Diagnostic> all = document.publication->diagnostics;
  all.insert(all.end(), document.annotations.begin(), document.annotations.end());
  return {protocol::to_json(all)};
}

std::string result_id_of(const RawJson& diagnostics) { return std::to_string(Digest::of(diagnostics.text).low); }

DocumentDiagnosticReport report_of(RawJson items, const DocumentDiagnosticParams& params) {
  const std::string id = result_id_of(items);
  if (id == params.previous_result_id) return {"unchanged", id};
  return {"full", id, std::move(items)};
}

class DiagnosticPusher {
 public:
  explicit DiagnosticPusher(Server& server) : server_(server) {}

  void published(const OpenDocument& document) {
    send({document.uri, document.revision->version(), diagnostics_json(document)});
    const Publication& publication = *document.publication;
    const std::string project =
        publication.project_file.empty() ? "" : server_.documents().view().uri(publication.project_file);
    if (!project.empty() && (!publication.project_mistakes.empty() || sent_.contains(project))) {
      send({project, std::nullopt, {protocol::to_json(publication.project_mistakes)}});
    }
    leave_project(std::exchange(projects_[document.uri], project));
  }

  void closed(const OpenDocument& document) {
    clear(document.uri);
    if (const auto entry = projects_.extract(document.uri)) leave_project(entry.mapped());
  }

 private:
  void send(const PublishDiagnosticsParams& params) {
    const std::string id = std::to_string(params.version.value_or(0)) + " " + result_id_of(params.diagnostics);
    if (std::exchange(sent_[params.uri], id) == id) return;
    server_.dispatcher().notify("textDocument/publishDiagnostics", params, "diagnostics " + params.uri);
  }

  void clear(const std::string& uri) {
    sent_.erase(uri);
    send({uri, std::nullopt, {"[]"}});
    sent_.erase(uri);
  }

  /// The mistakes of a project file that is not open are shown for as long as an open document has it.
  void leave_project(const std::string& uri) {
    if (!sent_.contains(uri) || server_.documents().find(uri) != nullptr) return;
    if (std::ranges::none_of(projects_, [&](const auto& entry) { return entry.second == uri; })) clear(uri);
  }

  Server& server_;
  std::map<std::string, std::string> sent_;      ///< by URI: the version and the content
  std::map<std::string, std::string> projects_;  ///< by the URI of a document
};

class DiagnosticPuller : public std::enable_shared_from_this<DiagnosticPuller> {
 public:
  using Reply = protocol::Reply<DocumentDiagnosticReport>;

  explicit DiagnosticPuller(Server& server) : server_(server) {}

  void pull(const DocumentDiagnosticParams& params, Reply reply) {
    pulled_.erase(path_of(params.text_document.uri));
    const auto timeout =
        server_.client().refresh_diagnostics ? std::optional(tuning::diagnostic_pull_wait) : std::nullopt;
    server_.documents().when_settled(params.text_document.uri, timeout,
                                     [self = shared_from_this(), params, reply = std::move(reply)]() mutable {
                                       self->answer(params, std::move(reply));
                                     });
  }

  /// A client that has an older answer is told to pull again.
  void published(const OpenDocument& document) {
    warn_of_project_mistakes(*document.publication);
    const auto pulled = pulled_.find(path_of(document.uri));
    if (pulled == pulled_.end() || pulled->second == result_id_of(diagnostics_json(document))) return;
    pulled_.erase(pulled);
    if (server_.client().refresh_diagnostics)
      server_.dispatcher().request("workspace/diagnostic/refresh", protocol::Null{});
  }

  void closed(const OpenDocument& document) { pulled_.erase(path_of(document.uri)); }

 private:
  void answer(const DocumentDiagnosticParams& params, Reply reply) {
    if (reply.stop().stop_requested()) return;
    const OpenDocument* document = server_.documents().find(params.text_document.uri);
    if (document != nullptr && document->publication == nullptr) return pull(params, std::move(reply));
    if (document == nullptr) return answer_from_disk(params, std::move(reply));
    const DocumentDiagnosticReport report = report_of(diagnostics_json(*document), params);
    pulled_[path_of(document->uri)] = report.result_id;
    reply(report);
  }

  /// A client may ask once more about a document that it has closed, even if the file is gone. It may also
  /// ask about JSON and XML that is not RDF.
  void answer_from_disk(const DocumentDiagnosticParams& params, Reply reply) {
    const std::string& uri = params.text_document.uri;
    const std::string path = path_of(uri);
    const bool is_other_file = rdf::file_type_of(path) && !is_project_file(path) && !is_rdf_file(path);
    if (is_other_file || !server_.documents().view().workspace->has(path)) return reply(report_of({"[]"}, params));
    server_.work_on(uri, Lane::question, std::move(reply),
                    [params](const Request& request, protocol::Responder& responder) {
                      responder.succeed(
                          protocol::to_json(report_of({protocol::to_json(request.publication->diagnostics)}, params)));
                    });
  }

  /// Shows the first mistake of the project file as a message, because the client does not pull for a file that is not
  /// open.
  void warn_of_project_mistakes(const Publication& publication) {
    if (publication.project_file.empty()) return;
    std::string warning;
    if (!publication.project_mistakes.empty()) {
      const protocol::Diagnostic& first = publication.project_mistakes.front();
      warning = publication.project_file + ":" + std::to_string(first.range.start.line + 1) + ": " + first.message;
    }
    if (std::exchange(warnings_[publication.project_file], warning) != warning && !warning.empty()) {
      server_.show_message(protocol::MessageType::warning, warning);
    }
  }

  Server& server_;
  std::map<std::string, std::string> pulled_;  ///< by path: the result that the client has, unless it is about to pull
  std::map<std::string, std::string> warnings_;  ///< by the path of a project file
};

template <class Sender>
std::shared_ptr<Sender> observe_publications(Server& server) {
  auto sender = std::make_shared<Sender>(server);
  server.documents().observe({.published = [sender](const OpenDocument& document) { sender->published(document); },
                              .closed = [sender](const OpenDocument& document) { sender->closed(document); }});
  return sender;
}

}  // namespace

void register_diagnostics(Server& server) {
  if (!server.client().pull_diagnostics) {
    observe_publications<DiagnosticPusher>(server);
    return;
  }
  server.advertise("diagnosticProvider", RawJson{R"({"interFileDependencies":true,"workspaceDiagnostics":true})"});
  server.dispatcher().on_request<DocumentDiagnosticParams, DocumentDiagnosticReport>(
      "textDocument/diagnostic", [puller = observe_publications<DiagnosticPuller>(server)](
                                     const auto& params, auto reply) { puller->pull(params, std::move(reply)); });
}

}  // namespace shacld::server
