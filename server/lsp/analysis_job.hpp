#pragma once

#include <functional>

#include "core/scl/fragment.hpp"
#include "server/lsp/revision.hpp"
#include "server/lsp/scheduler.hpp"
#include "server/lsp/view.hpp"

// Analyses one revision of an open document in the background, and publishes its diagnostics in stages: the syntax
// errors at once, then partial reports, then the complete one.
namespace shacld::server {

/// The diagnostics of one revision at one stage of its analysis. Immutable; any thread may use it.
struct Publication {
  enum class Stage : std::uint8_t { syntax, partial, complete };

  Stage stage = Stage::syntax;
  DiagnosticList findings;
  std::vector<protocol::Diagnostic> diagnostics;  ///< one for each finding
  analysis::ReportPtr report;                     ///< null at the first stage, and unless the document holds shapes
  std::optional<scl::Fragment> fragment;          ///< once complete
  shacl::Semantics semantics{};
  /// The project file in force, if it is not open itself, and its mistakes.
  std::string project_file;
  std::vector<protocol::Diagnostic> project_mistakes;
};

using PublicationPtr = std::shared_ptr<const Publication>;

/// What workers need to analyse a revision. They call `publish` and `progress`, and the stages may arrive in any order.
struct AnalysisJob {
  RevisionPtr revision;
  View view;
  /// These hold what the user saw of earlier revisions, which stays until it is checked again. Each may be null.
  PublicationPtr shown;
  analysis::ReportPtr shown_report;
  std::function<void(PublicationPtr)> publish;
  std::function<void(unsigned percent)> progress;
};

/// Queues the syntax errors in the quick lane and the rest in `lane`.
void submit_analysis(Scheduler& scheduler, Lane lane, AnalysisJob job);

/// Analyses a revision on the calling worker, and returns the complete result. Returns null if the revision is
/// outdated.
PublicationPtr analyse_now(Scheduler& scheduler, RevisionPtr revision, View view, reason::SolverContext& context);

}  // namespace shacld::server
