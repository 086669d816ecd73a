#include "server/lsp/closed_files.hpp"

#include <algorithm>

#include "core/analysis/check.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/shapes_graph.hpp"
#include "server/project/violations.hpp"

namespace shacld::server {
namespace {

/// Notes and hints are left out, because they would bury the mistakes in a list of the whole workspace.
std::vector<protocol::Diagnostic> errors_and_warnings(const View& view, const Project& project,
                                                      DiagnosticList findings) {
  apply_severities(project.settings, findings.list);
  std::vector<protocol::Diagnostic> converted;
  for (const analysis::Diagnostic& finding : findings.list) {
    if (finding.severity <= analysis::Severity::warning && converted.size() < limits::published_diagnostics)
      converted.push_back(view.diagnostic(findings, finding));
  }
  return converted;
}

}  // namespace

const Project& ClosedFiles::project_of(const Workspace& workspace, const std::string& path, Projects& projects) {
  const auto [entry, fresh] = projects.try_emplace(workspace.project_file_of(path));
  if (fresh) entry->second = workspace.project_of(path);
  return entry->second;
}

ClosedFiles::Version ClosedFiles::version_of(const Workspace& workspace, const std::string& path) {
  const auto open = workspace.open.find(path);
  return open != workspace.open.end() ? Version{.open = open->second.indexed} : Version{.stamp = stamp_of(path)};
}

void ClosedFiles::forget_what_changed(const Workspace& workspace, const std::set<std::string>& paths,
                                      const Projects& projects) {
  // A file that comes or goes can change what any import or pattern resolves to.
  bool affects_all =
      std::exchange(settings_version_, workspace.settings_version) != workspace.settings_version || paths != paths_;
  const std::uint64_t contexts_version = workspace.disk->contexts().version();
  affects_all |= std::exchange(contexts_version_, contexts_version) != contexts_version;
  for (const auto& [file, project] : projects)
    affects_all |= !file.empty() && versions_.try_emplace(file, version_of(workspace, file)).second;
  for (const std::string& path : paths) {
    if (!versions_.contains(path)) versions_.emplace(path, version_of(workspace, path));
  }
  for (auto& [changed, version] : versions_) {
    const std::string& path = changed;
    const Version now = version_of(workspace, path);
    if (std::exchange(version, now).is(now)) continue;
    affects_all |= is_project_file(path);
    if (affects_all) continue;
    const SummaryPtr summary =
        workspace.open.contains(path) ? workspace.indexed(path)->summary() : workspace.disk->summary_of(path);
    const bool was_saved = now.stamp.has_value();
    std::erase_if(checked_, [&](const auto& entry) {
      return (was_saved && entry.second->lacks_files) || entry.second->lookups.are_affected_by(path, summary.get());
    });
  }
  if (affects_all) checked_.clear();
}

void ClosedFiles::update(const View& view, const Publish& publish, reason::SolverContext& context,
                         const std::stop_token& stop) {
  const Workspace& workspace = *view.workspace;
  Projects projects;
  std::set<std::string> paths;
  for (const std::string& root : workspace.roots) {
    if (!workspace.settings.checks_closed_files) break;
    const DiskCache::Paths listed = workspace.disk->rdf_files(root);
    for (const std::string& path : *listed) {
      if (stop.stop_requested()) return;
      if (!project_of(workspace, path, projects).excludes(path)) paths.insert(path);
    }
  }
  forget_what_changed(workspace, paths, projects);
  for (const std::string& path : paths_) {
    if (!paths.contains(path)) publish(path, {});
  }
  paths_ = std::move(paths);
  for (const std::string& path : paths_) {
    if (stop.stop_requested()) return;
    if (checked_.contains(path) || workspace.open.contains(path)) continue;
    try {
      check(view, project_of(workspace, path, projects), path, publish, context, stop);
    } catch (const std::exception&) {
      // Opening the file shows why it cannot be analysed.
      checked_[path] = std::make_shared<const Dependencies>(Dependencies{{.paths = {path}}, true});
      publish(path, {});
    }
  }
}

void ClosedFiles::check(const View& view, const Project& project, const std::string& path, const Publish& publish,
                        reason::SolverContext& context, const std::stop_token& stop) {
  const Workspace& workspace = *view.workspace;
  if (size_of(path) > limits::searched_file_bytes) throw std::length_error("too large to check while it is closed");
  const std::optional<Project::Pairing> pairing = project.pairing_of(path);
  const ShapesGraph graph =
      pairing ? assemble_paired(workspace, project, *pairing) : assemble_with_nearby(workspace, project, {path});
  const analysis::SnapshotPtr snapshot = graph.files.empty() ? nullptr : graph.snapshot();
  std::map<std::string, DiagnosticList> results;
  if (pairing) {
    results[path] = data_diagnostics(graph, snapshot, workspace.source(path), project.settings, stop);
    fold_like_violations(results[path].list);
  } else {
    analysis::VerdictCache cache;
    const analysis::ReportPtr report = analysis::Check(snapshot, project.settings.options, cache).work(context, stop);
    if (report == nullptr) return;
    // One check serves all members of a graph, except those that belong to an earlier list too.
    const std::vector<FileId> members = graph.member_ids();
    const std::vector<std::string> group = project.graph_with(path);
    for (const FileId& id : members) {
      const std::string& member = graph.files[index_of(id)].path;
      if (paths_.contains(member) && project.graph_with(member) == group)
        results[member] = {graph.files, diagnostics_in(report->diagnostics, std::span(&id, 1), members)};
    }
  }
  if (stop.stop_requested()) return;
  const auto dependencies =
      std::make_shared<Dependencies>(Dependencies{graph.nearby != nullptr ? graph.nearby->lookups() : Lookups{},
                                                  !graph.unresolved_imports.empty() || !graph.unreadable.empty()});
  dependencies->lookups.paths.insert(path);
  std::vector<SourceFile> read = graph.files;
  analysis::append(read, graph.joined_data);
  for (const SourceFile& file : read) {
    dependencies->lookups.paths.insert(file.path);
    versions_.try_emplace(file.path, version_of(workspace, file.path));
  }
  for (auto& [member, findings] : results) {
    checked_[member] = dependencies;
    publish(member, errors_and_warnings(view, project, std::move(findings)));
  }
}

}  // namespace shacld::server
