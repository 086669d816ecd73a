#include "server/lsp/analysis_job.hpp"

#include <algorithm>

#include "core/analysis/rules/run_syntactic.hpp"
#include "server/describe.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/nearby/nearby_search.hpp"
#include "server/project/violations.hpp"

namespace shacld::server {
namespace {

using Stage = Publication::Stage;
using JobPtr = std::shared_ptr<const AnalysisJob>;

void keep_most_severe(std::vector<analysis::Diagnostic>& findings) {
  if (findings.size() <= limits::published_diagnostics) return;
  const std::size_t others = findings.size() - limits::published_diagnostics;
  std::ranges::stable_sort(findings, {}, &analysis::Diagnostic::severity);
  findings.resize(limits::published_diagnostics);
  findings.front().message += " (`shacld check` lists " + std::to_string(others) + " findings that are not shown here)";
  std::ranges::stable_sort(findings, {}, &analysis::Diagnostic::location);
}

void publish_findings(const AnalysisJob& job, Publication publication) {
  const Project& project = job.revision->project();
  apply_severities(project.settings, publication.findings.list);
  keep_most_severe(publication.findings.list);
  for (const analysis::Diagnostic& finding : publication.findings.list) {
    publication.diagnostics.push_back(job.view.diagnostic(publication.findings, finding));
  }
  publication.semantics = project.settings.options.semantics;
  if (const DiagnosticList& mistakes = project.mistakes;
      !mistakes.files.empty() && !job.view.workspace->open.contains(mistakes.files.front().path)) {
    publication.project_file = mistakes.files.front().path;
    for (const analysis::Diagnostic& mistake : mistakes.list) {
      publication.project_mistakes.push_back(job.view.diagnostic(mistakes, mistake));
    }
  }
  job.publish(std::make_shared<Publication>(std::move(publication)));
}

/// Returns the diagnostics to show in a document. Another file of the graph shows its own diagnostics if it is open.
DiagnosticList shown_in_document(const AnalysisJob& job, const ShapesGraph& graph, FileId document,
                                 const std::vector<analysis::Diagnostic>& all) {
  std::vector<FileId> open_members = graph.member_ids();
  std::erase_if(open_members,
                [&](FileId id) { return !job.view.workspace->open.contains(graph.files[index_of(id)].path); });
  return {graph.files, diagnostics_in(all, std::span(&document, 1), open_members)};
}

/// Returns the syntax errors of a file on its own, and the violations shown before that the edit has left alone.
DiagnosticList syntax_errors_and_old_violations(const SourceFile& source, const PublicationPtr& shown) {
  DiagnosticList findings{{source}, analysis::syntax_diagnostics(source, FileId{})};
  if (shown == nullptr || shown->findings.list.empty()) return findings;
  const SourceFile& before = shown->findings[shown->findings.list.front().location.file];
  const syntax::Edit edit = syntax::difference(before.document->text().view(), source.document->text().view());
  const auto growth = static_cast<std::uint32_t>(source.document->text().size() - before.document->text().size());
  for (const analysis::Diagnostic& old : shown->findings.list) {
    const syntax::Span span = old.location.span;
    if (rule_of(old.code).phase != analysis::Phase::data || (span.end > edit.span.begin && span.begin < edit.span.end))
      continue;
    const syntax::Span moved = span.end <= edit.span.begin ? span : span.shifted(growth);
    findings.list.push_back({old.code, old.severity, {FileId{}, moved}, old.message});
  }
  return findings;
}

void publish_syntax_stage(const AnalysisJob& job) {
  Revision& revision = *job.revision;
  if (revision.outdated().stop_requested() || is_project_file(revision.source().path)) return;
  // The graph may have to wait for the workspace to be read, so it is left alone unless there is a report to carry
  // over.
  const std::optional<FileId> document = job.shown_report != nullptr ? revision.file_id() : std::nullopt;
  DiagnosticList findings = document ? shown_in_document(job, revision.graph(), *document,
                                                         carry_over(*job.shown_report, revision.graph().files))
                                     : syntax_errors_and_old_violations(revision.source(), job.shown);
  if (job.shown != nullptr || !findings.list.empty()) publish_findings(job, {Stage::syntax, std::move(findings)});
}

void publish_report(const AnalysisJob& job, FileId document, const analysis::ReportPtr& report) {
  Publication publication{.stage = report->complete ? Stage::complete : Stage::partial,
                          .findings = shown_in_document(job, job.revision->graph(), document, report->diagnostics),
                          .report = report};
  if (report->complete) {
    job.revision->set_report(report);
    publication.fragment = fragment_of(*report->snapshot, std::nullopt);
  }
  publish_findings(job, std::move(publication));
}

/// Runs a check, and lets a second thread join in if the document is the one being edited. Returns null if the revision
/// is outdated.
analysis::ReportPtr run_check(const AnalysisJob& job, const analysis::SnapshotPtr& snapshot,
                              const analysis::CheckObserver& observer, analysis::ReportPtr previous,
                              Scheduler& scheduler, Lane lane, reason::SolverContext& context) {
  Revision& revision = *job.revision;
  if (revision.outdated().stop_requested()) return nullptr;
  const auto check = std::make_shared<analysis::Check>(snapshot, revision.options(), revision.history().cache(),
                                                       observer, std::move(previous));
  if (lane == Lane::edited) {
    const auto help = [weak = std::weak_ptr(check), stop = revision.outdated()](reason::SolverContext& own) {
      if (const std::shared_ptr<analysis::Check> running = weak.lock()) running->work(own, stop);
    };
    scheduler.submit(lane, help, {}, revision.outdated());
  }
  analysis::ReportPtr report = check->work(context, revision.outdated());
  if (revision.outdated().stop_requested()) return nullptr;
  if (report == nullptr) throw std::runtime_error("a worker failed");
  return report;
}

class UnreadFiles final : public analysis::NearbyFiles {
 public:
  [[nodiscard]] bool are_unread() const override { return true; }
};

/// A large workspace takes a while to read. A file that has just been opened meanwhile shows what is wrong with it
/// whatever the others say. Returns that report, or null if there is no need for one.
analysis::ReportPtr check_ahead_of_workspace(const JobPtr& job, Scheduler& scheduler, Lane lane,
                                             reason::SolverContext& context) {
  Revision& revision = *job->revision;
  const Workspace& workspace = *job->view.workspace;
  const std::string& path = revision.source().path;
  if (job->shown_report != nullptr || is_project_file(path) || revision.project().pairing_of(path) ||
      !NearbySearch(workspace, revision.project(), path, {}).would_delay_analysis()) {
    return nullptr;
  }
  const auto graph = std::make_shared<const ShapesGraph>(assemble(workspace, revision.project(), {path}));
  const auto show = [job, graph, document = graph->find(path).value_or(FileId{})](const analysis::ReportPtr& report) {
    publish_findings(*job, {Stage::partial, shown_in_document(*job, *graph, document, report->diagnostics)});
  };
  analysis::ReportPtr report = run_check(*job, revision.history().snapshot_of(*graph, std::make_shared<UnreadFiles>()),
                                         {show}, nullptr, scheduler, lane, context);
  if (report != nullptr) show(report);
  return report;
}

void check_shapes(const JobPtr& job, FileId document, const analysis::ReportPtr& previous, Scheduler& scheduler,
                  Lane lane, reason::SolverContext& context) {
  // The observer keeps the job, and with it the cache, for as long as the check lives.
  const analysis::CheckObserver observer{
      [job, document](const analysis::ReportPtr& partial) { publish_report(*job, document, partial); }, job->progress};
  if (const analysis::ReportPtr report =
          run_check(*job, job->revision->snapshot(), observer, previous, scheduler, lane, context))
    publish_report(*job, document, report);
}

void analyse(const JobPtr& job, Scheduler& scheduler, Lane lane, reason::SolverContext& context) {
  Revision& revision = *job->revision;
  if (revision.outdated().stop_requested()) return;
  const analysis::ReportPtr early = check_ahead_of_workspace(job, scheduler, lane, context);
  if (revision.outdated().stop_requested()) return;
  if (const std::optional<FileId> document = revision.file_id()) {
    return check_shapes(job, *document, early != nullptr ? early : job->shown_report, scheduler, lane, context);
  }
  if (is_project_file(revision.source().path))
    return publish_findings(*job, {Stage::complete, revision.project().mistakes});
  const ShapesGraph& graph = revision.graph();
  DiagnosticList findings = data_diagnostics(graph, graph.files.empty() ? nullptr : revision.snapshot(),
                                             revision.source(), revision.project().settings, revision.outdated());
  fold_like_violations(findings.list);
  if (!graph.files.empty()) revision.set_checked(findings.checked);
  publish_findings(*job, {Stage::complete, std::move(findings)});
}

/// Publishes that the analysis failed, together with the syntax errors, so that requests that wait for it go on.
void publish_failure(const AnalysisJob& job, const std::string& why) {
  Publication publication{.stage = Stage::complete};
  if (!is_project_file(job.revision->source().path)) {
    publication.findings = syntax_errors_and_old_violations(job.revision->source(), nullptr);
  }
  keep_most_severe(publication.findings.list);
  publication.findings.files = {job.revision->source()};
  publication.findings.list.push_back(
      analysis::diagnose(analysis::Code::undecided, {}, "This file was not analysed: " + why));
  publication.findings.list.back().severity = analysis::Severity::warning;
  for (const analysis::Diagnostic& finding : publication.findings.list) {
    publication.diagnostics.push_back(job.view.diagnostic(publication.findings, finding));
  }
  job.publish(std::make_shared<Publication>(std::move(publication)));
}

}  // namespace

PublicationPtr analyse_now(Scheduler& scheduler, RevisionPtr revision, View view, reason::SolverContext& context) {
  PublicationPtr complete;
  const auto keep = [&complete](PublicationPtr publication) {
    if (publication->stage == Stage::complete) complete = std::move(publication);
  };
  analyse(std::make_shared<AnalysisJob>(
              AnalysisJob{.revision = std::move(revision), .view = std::move(view), .publish = keep}),
          scheduler, Lane::question, context);
  return complete;
}

void submit_analysis(Scheduler& scheduler, Lane lane, AnalysisJob job) {
  const JobPtr shared = std::make_shared<AnalysisJob>(std::move(job));
  const auto first = [shared](reason::SolverContext&) { publish_syntax_stage(*shared); };
  const auto rest = [shared, &scheduler, lane](reason::SolverContext& context) {
    try {
      analyse(shared, scheduler, lane, context);
    } catch (const std::exception& error) {
      publish_failure(*shared, cause_of(error));
    }
  };
  scheduler.submit(Lane::quick, first, {}, shared->revision->outdated());
  scheduler.submit(lane, rest, {}, shared->revision->outdated());
}

}  // namespace shacld::server
