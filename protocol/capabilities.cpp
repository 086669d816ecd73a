#include "protocol/capabilities.hpp"

#include <algorithm>

namespace shacld::protocol {

ClientCapabilities read_capabilities(const Value& capabilities) {
  const auto says = [&](std::string_view path) { return capabilities.at(path).dump() == "true"; };
  const auto has = [&](std::string_view path) { return !capabilities.at(path).is_null(); };
  const auto list = [&](std::string_view path) {
    const Value value = capabilities.at(path);
    return value.kind() == Value::Kind::array ? value.elements() : std::vector<Value>{};
  };
  const auto lists = [&](std::string_view path, std::string_view json) {
    return std::ranges::any_of(list(path), [&](const Value& member) { return member.dump() == json; });
  };

  ClientCapabilities client{
      .markdown_hover = lists("textDocument/hover/contentFormat", R"("markdown")"),
      .markdown_completion = lists("textDocument/completion/completionItem/documentationFormat", R"("markdown")"),
      .snippets = says("textDocument/completion/completionItem/snippetSupport"),
      .hierarchical_symbols = says("textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
      .prepare_rename = says("textDocument/rename/prepareSupport"),
      .line_folding_only = says("textDocument/foldingRange/lineFoldingOnly"),
      .code_action_literals = has("textDocument/codeAction/codeActionLiteralSupport"),
      .preferred_actions = says("textDocument/codeAction/isPreferredSupport"),
      .related_information = says("textDocument/publishDiagnostics/relatedInformation"),
      .unnecessary_tag = lists("textDocument/publishDiagnostics/tagSupport/valueSet", "1"),
      .pull_diagnostics = has("textDocument/diagnostic"),
      .refresh_diagnostics = says("workspace/diagnostics/refreshSupport"),
      .refresh_code_lenses = says("workspace/codeLens/refreshSupport"),
      .configuration = says("workspace/configuration"),
      .register_configuration = says("workspace/didChangeConfiguration/dynamicRegistration"),
      .watch_files = says("workspace/didChangeWatchedFiles/dynamicRegistration"),
      .apply_edit = says("workspace/applyEdit"),
      .progress = says("window/workDoneProgress"),
      .show_document = says("window/showDocument/support"),
  };
  for (const Value& encoding : list("general/positionEncodings")) {
    if (encoding.kind() == Value::Kind::string) client.position_encodings.push_back(encoding.string());
  }
  return client;
}

}  // namespace shacld::protocol
