// Shows two code lenses above each named shape: its verdict and its fragment. A click on either explains it. Above a
// data file, one lens says how many of its nodes were validated.

#include "core/analysis/wording/provisos.hpp"
#include "server/features/commands.hpp"
#include "server/features/features.hpp"
#include "server/lsp/server.hpp"

namespace shacld::server {
namespace {

struct CodeLens {
  protocol::Range range;
  protocol::Command command;
  SHACLD_JSON(range, command)
};

std::vector<CodeLens> code_lenses(const Request& request, const protocol::TextDocumentParams& /*params*/) {
  if (!request.workspace->settings.code_lenses) return {};
  if (const std::string checked = request.revision->checked(); !checked.empty()) return {{{}, {checked}}};
  const analysis::ReportPtr report = request.revision->report();
  if (report == nullptr) return {};
  const analysis::Snapshot& snapshot = *report->snapshot;
  const scl::Fragments fragments(snapshot.shapes());
  const std::optional<FileId> file = request.revision->file_id();
  std::vector<CodeLens> lenses;
  for (std::size_t index = 0; index < report->verdicts.size(); ++index) {
    const auto id = static_cast<shacl::ShapeId>(index);
    const shacl::Shape& shape = snapshot.shapes()[id];
    if (!shape.node.is_iri() || !shape.defined || snapshot.location(id).file != file) continue;
    const protocol::Range range = request.range(snapshot.location(id).span);
    const CommandArguments about{.uri = request.uri(request.source().path), .shape = std::string(shape.node.text())};
    const analysis::Outcome& outcome = report->verdicts[index].outcome;
    const std::string verdict = analysis::with_brief_provisos(analysis::name_of(outcome.verdict), outcome.proof(),
                                                              analysis::Conclusion::impossible);
    const std::string_view command =
        outcome.verdict == analysis::Verdict::unsatisfiable ? commands::explain_unsatisfiable : commands::show_example;
    const std::string fragment = scl::to_string(fragments[id]) + " (" + scl::short_description(fragments[id]) + ")";
    lenses.push_back({range, command_for(verdict, command, about)});
    lenses.push_back({range, command_for("fragment " + fragment, commands::explain_fragment, about)});
  }
  return lenses;
}

}  // namespace

void register_code_lens(Server& server) {
  server.advertise("codeLensProvider", protocol::RawJson{R"({"resolveProvider":false})"});
  server.on_analysed_document("textDocument/codeLens", code_lenses, Lane::question, std::nullopt);
  if (!server.client().refresh_code_lenses) return;
  // A client asks for the lenses again after an edit, but must be told when another file or a setting may have changed
  // a verdict.
  const auto refresh = [&server](const OpenDocument& document) {
    if (!document.edited) server.dispatcher().request("workspace/codeLens/refresh", protocol::Null{});
  };
  server.documents().observe({.started = refresh});
}

}  // namespace shacld::server
