#include "server/lsp/revision.hpp"

#include <algorithm>
#include <cassert>

#include "server/project/nearby/nearby_search.hpp"

namespace shacld::server {

analysis::SnapshotPtr History::snapshot_of(const ShapesGraph& graph,
                                           std::shared_ptr<const analysis::NearbyFiles> nearby) {
  std::unique_lock lock(mutex_);
  analysis::SnapshotPtr last = last_;
  lock.unlock();
  auto snapshot = std::make_shared<const analysis::Snapshot>(graph.files, graph.unresolved_imports, last.get(),
                                                             std::move(nearby), graph.version);
  translated_ += snapshot->sentence().translated();
  lock.lock();
  last_ = snapshot;
  lock.unlock();
  return snapshot;
}

Revision::Revision(WorkspacePtr workspace, const std::string& path, std::int64_t version,
                   std::shared_ptr<History> history)
    : workspace_(std::move(workspace)),
      source_(workspace_->source(path)),
      version_(version),
      history_(std::move(history)) {}

bool Revision::may_depend_on(const std::string& path) const {
  return !assembled_ || graph_.find(path).has_value() || std::ranges::count(project_.with_data, path) > 0 ||
         !graph_.unreadable.empty();
}
bool Revision::may_lack_imports() const { return !assembled_ || !graph_.unresolved_imports.empty(); }

bool Revision::has_outdated_lookups(const Workspace& now) const {
  return assembled_ && graph_.nearby != nullptr && graph_.nearby->is_outdated_in(now);
}

const Project& Revision::project() {
  std::call_once(project_read_, [this] { project_ = workspace_->project_of(source_.path); });
  return project_;
}

const ShapesGraph& Revision::graph() {
  const std::scoped_lock lock(assembling_);
  if (!assembled_) {
    project();
    if (!is_project_file(source_.path)) {
      const std::optional<Project::Pairing> pairing = project_.pairing_of(source_.path);
      graph_ = pairing ? assemble_paired(*workspace_, project_, *pairing)
                       : assemble_with_nearby(*workspace_, project_, {source_.path});
    }
    assembled_ = true;
  }
  return graph_;
}

const analysis::SnapshotPtr& Revision::snapshot() {
  const std::scoped_lock lock(building_);
  if (graph().files.empty()) throw std::invalid_argument(source_.path + " holds no shapes");
  if (snapshot_ == nullptr) snapshot_ = history_->snapshot_of(graph_, graph_.nearby);
  assert(snapshot_->files().size() == graph_.files.size() && "a FileId means the same in the graph and the snapshot");
  return snapshot_;
}

analysis::ReportPtr Revision::report() const {
  const std::scoped_lock lock(results_);
  return report_;
}

std::string Revision::checked() const {
  const std::scoped_lock lock(results_);
  return checked_;
}

void Revision::set_checked(std::string sentence) {
  const std::scoped_lock lock(results_);
  checked_ = std::move(sentence);
}

void Revision::set_report(analysis::ReportPtr report) {
  assert(report->complete && report->verdicts.size() == report->snapshot->shapes().shapes.size() &&
         "a revision's report has a verdict for every shape");
  const std::scoped_lock lock(results_);
  report_ = std::move(report);
}

reason::Reasoner Revision::reasoner(reason::SolverContext& context) {
  return {snapshot()->sentence(), analysis::scope_of(options(), *snapshot()), context};
}

Revision::HierarchyPtr Revision::hierarchy(reason::SolverContext& context, const std::stop_token& stop) {
  if (const std::scoped_lock lock(results_); hierarchy_ != nullptr) return hierarchy_;
  reason::Reasoner asked = reasoner(context);
  std::optional<analysis::Hierarchy> found = analysis::compute_hierarchy(snapshot()->shapes(), asked, stop);
  if (!found) return nullptr;
  const std::scoped_lock lock(results_);
  return hierarchy_ = std::make_shared<analysis::Hierarchy>(std::move(*found));
}

Revision::NeighboursPtr Revision::neighbours(shacl::ShapeId shape, reason::SolverContext& context,
                                             const std::stop_token& stop) {
  if (NeighboursPtr known = known_neighbours(shape)) return known;
  reason::Reasoner asked = reasoner(context);
  std::optional<analysis::Neighbours> found = analysis::compute_neighbours(snapshot()->shapes(), shape, asked, stop);
  if (!found) return nullptr;
  const std::scoped_lock lock(results_);
  return neighbours_[shape] = std::make_shared<analysis::Neighbours>(std::move(*found));
}

Revision::NeighboursPtr Revision::known_neighbours(shacl::ShapeId shape) {
  const bool in_hierarchy = snapshot()->shapes()[shape].node.is_iri();
  const std::scoped_lock lock(results_);
  if (const auto known = neighbours_.find(shape); known != neighbours_.end()) return known->second;
  if (!in_hierarchy || hierarchy_ == nullptr || !hierarchy_->refusal.empty()) return nullptr;
  return std::make_shared<analysis::Neighbours>(analysis::neighbours_in(*hierarchy_, shape));
}

}  // namespace shacld::server
