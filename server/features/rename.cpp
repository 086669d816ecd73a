#include "core/editing/rename.hpp"
#include "server/escape.hpp"
#include "server/features/features.hpp"
#include "server/lsp/editing_scope.hpp"
#include "server/lsp/server.hpp"

namespace shacld::server {
namespace {

struct RenameOptions {
  bool prepare_provider = true;
  SHACLD_JSON(prepare_provider)
};

struct RenameParams {
  protocol::TextDocumentIdentifier text_document;
  protocol::Position position;
  std::string new_name;
  SHACLD_JSON(text_document, position, new_name)
};

struct PreparedRename {
  protocol::Range range;
  std::string placeholder;
  SHACLD_JSON(range, placeholder)
};

template <class Result>
Result unless_refused(std::variant<Result, editing::RenameRefusal> outcome) {
  if (const auto* refusal = std::get_if<editing::RenameRefusal>(&outcome)) {
    throw protocol::RequestError(protocol::ErrorCode::request_failed, printable(refusal->message));
  }
  return std::get<Result>(std::move(outcome));
}

std::optional<PreparedRename> answer_prepare_rename(const Request& request,
                                                    const protocol::TextDocumentPositionParams& params) {
  const syntax::Span span =
      unless_refused(editing::prepare_rename(EditingScope::near(request).documents(), request.offset(params.position)))
          .span;
  return PreparedRename{request.range(span), std::string(request.document().text().view(span))};
}

protocol::WorkspaceEdit answer_rename(const Request& request, const RenameParams& params) {
  const EditingScope scope = EditingScope::editable(request);
  return request.edit(scope.sources(), unless_refused(editing::rename(
                                           scope.documents(), request.offset(params.position), params.new_name)));
}

}  // namespace

void register_rename(Server& server) {
  server.client().prepare_rename ? server.advertise("renameProvider", RenameOptions{})
                                 : server.advertise("renameProvider", true);
  server.on_document("textDocument/prepareRename", answer_prepare_rename);
  server.on_document("textDocument/rename", answer_rename, Lane::reading);
}

}  // namespace shacld::server
