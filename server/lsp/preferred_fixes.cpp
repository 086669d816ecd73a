#include "server/lsp/preferred_fixes.hpp"

#include <algorithm>

#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/fix_trial.hpp"
#include "server/project/violations.hpp"

namespace shacld::server {
namespace {

/// Checks the request's document as another workspace has it. Returns nothing if it is stopped.
std::optional<DiagnosticList> findings_in(const Workspace& workspace, const Request& request,
                                          const std::stop_token& stop) {
  Revision& revision = *request.revision;
  const std::string& path = request.source().path;
  const Project& project = revision.project();
  if (!revision.file_id()) {
    const ShapesGraph& graph = revision.graph();
    DiagnosticList findings = data_diagnostics(graph, graph.files.empty() ? nullptr : revision.snapshot(),
                                               workspace.source(path), project.settings, stop);
    return stop.stop_requested() ? std::nullopt : std::optional(std::move(findings));
  }
  ShapesGraph graph = assemble_with_nearby(workspace, project, {path});
  const analysis::SnapshotPtr snapshot = graph.snapshot(&request.snapshot());
  const analysis::ReportPtr report =
      analysis::Check(snapshot, revision.options(), revision.history().cache()).work(request.context, stop);
  if (report == nullptr) return std::nullopt;
  return DiagnosticList{std::move(graph.files), report->diagnostics};
}

bool raises_nothing(const Request& request, const analysis::Fix& fix) {
  const Publication& shown = *request.publication;
  if (shown.stage != Publication::Stage::complete) return false;
  const Settings& settings = request.revision->project().settings;
  // The report also has the diagnostics of the other files, to which a fix can add.
  DiagnosticList before{shown.findings.files, shown.report ? shown.report->diagnostics : shown.findings.list};
  apply_severities(settings, before.list);
  FixTrial trial(*request.workspace, before);
  trial.apply(before.files, fix.edits);

  // The work must not hold up the analysis of the next keystroke.
  std::stop_source either;
  const auto stop = [&either] { either.request_stop(); };
  const std::stop_callback cancelled(request.stop, stop);
  const std::stop_callback outdated(request.revision->outdated(), stop);
  try {
    std::optional<DiagnosticList> after = findings_in(trial.workspace(), request, either.get_token());
    if (!after) return false;
    apply_severities(settings, after->list);
    return trial.raised(*after).empty();
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

bool PreferredFixes::includes(const analysis::Fix& fix) {
  if (!fix.certain || !request_.client->preferred_actions) return false;
  const auto known = std::ranges::find_if(tried_, [&](const auto& entry) { return entry.first == fix.edits; });
  if (known != tried_.end()) return known->second;
  if (tried_.size() == limits::preferred_fix_trials) return false;
  return tried_.emplace_back(fix.edits, raises_nothing(request_, fix)).second;
}

}  // namespace shacld::server
