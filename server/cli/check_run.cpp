#include "server/cli/check_run.hpp"

#include <algorithm>
#include <thread>

#include "server/limits.hpp"
#include "server/project/violations.hpp"

namespace shacld::server {
namespace {

CheckResult check_data_file(const Workspace& workspace, const CheckUnit& unit, const Project::Pairing& pairing) {
  const ShapesGraph graph = assemble_paired(workspace, unit.project, pairing);
  CheckResult result;
  analysis::SnapshotPtr shapes;
  if (!graph.files.empty()) {
    shapes = graph.snapshot();
  } else if (!pairing.shapes.empty()) {
    result.failure = graph.unreadable.front();
  }
  result.findings = data_diagnostics(graph, shapes, workspace.source(unit.path), unit.project.settings);
  result.own = {static_cast<FileId>(result.findings.files.size() - 1)};
  apply_severities(unit.project.settings, result.findings.list);
  return result;
}

}  // namespace

struct CheckPool::Shared {
  Shared(const analysis::SnapshotPtr& snapshot, const analysis::Options& options, analysis::CheckObserver observer)
      : check(snapshot, options, cache, std::move(observer)) {}

  analysis::VerdictCache cache;
  analysis::Check check;
};

void CheckPool::run(std::size_t count, const Task& task) {
  count_ = count;
  std::vector<std::jthread> helpers(std::clamp(std::thread::hardware_concurrency(), 1U, tuning::check_threads) - 1);
  for (std::jthread& helper : helpers) helper = std::jthread([&] { work(task); });
  work(task);
}

void CheckPool::work(const Task& task) {
  reason::SolverContext context;
  std::unique_lock lock(mutex_);
  while (started_ < count_) {
    const std::size_t index = started_++;
    lock.unlock();
    task(index, context);
    lock.lock();
    ++finished_;
    changed_.notify_all();
  }
  while (finished_ < count_) {
    if (joinable_.empty()) {
      changed_.wait(lock);
      continue;
    }
    const std::shared_ptr<Shared> shared = joinable_.front();
    lock.unlock();
    try {
      shared->check.work(context);
    } catch (const std::exception&) {
      // The check ends without a report, and its owner says so.
    }
    lock.lock();
    std::erase(joinable_, shared);
  }
}

analysis::ReportPtr CheckPool::check_together(const std::shared_ptr<Shared>& shared, reason::SolverContext& context) {
  {
    const std::scoped_lock lock(mutex_);
    joinable_.push_back(shared);
    changed_.notify_all();
  }
  analysis::ReportPtr report = shared->check.work(context);
  const std::scoped_lock lock(mutex_);
  std::erase(joinable_, shared);
  return report;
}

CheckResult CheckPool::check(const Workspace& workspace, const CheckUnit& unit, const InputOptions& options,
                             reason::SolverContext& context, const std::function<void(unsigned)>& progress) {
  const Settings& settings = unit.project.settings;
  if (auto pairing = unit.project.pairing_of(unit.path)) {
    pairing->shapes = options.joined(std::move(pairing->shapes));
    return check_data_file(workspace, unit, *pairing);
  }
  ShapesGraph graph = assemble_with_nearby(workspace, unit.project, options.joined({unit.path}));
  CheckResult result{.own = graph.member_ids()};
  const analysis::SnapshotPtr snapshot = graph.snapshot();
  const auto shared = std::make_shared<Shared>(snapshot, settings.options, analysis::CheckObserver{{}, progress});
  const bool is_large = snapshot->shapes().shapes.size() >= tuning::shapes_worth_sharing;
  result.report = is_large ? check_together(shared, context) : shared->check.work(context);
  if (result.report == nullptr) throw std::runtime_error("a worker failed");
  result.findings = {std::move(graph.files), diagnostics_in(result.report->diagnostics, result.own)};
  apply_severities(settings, result.findings.list);
  return result;
}

}  // namespace shacld::server
