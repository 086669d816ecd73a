// Schedules the phases of a check over its threads, and publishes what is known so far. After an edit the user gets the
// syntactic diagnostics and the mistakes in the edited shapes first, and then the complete report.

#include "core/analysis/check.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "core/analysis/edited_shapes.hpp"
#include "core/analysis/fixes/silence.hpp"
#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_reasoned.hpp"
#include "core/analysis/rules/run_syntactic.hpp"
#include "core/analysis/structure.hpp"

namespace shacld::analysis {
namespace {

using shacl::ShapeId;

/// A definition from another file is right as that file uses it, so a clash with it belongs to the file that takes it.
void move_out_of_excerpt(const Snapshot& snapshot, Diagnostic& diagnostic) {
  const auto is_taken = [&](const auto& item) { return snapshot.file(item.location.file).excerpt != nullptr; };
  if (!is_taken(diagnostic) || diagnostic.severity > Severity::warning) return;
  const auto own = std::ranges::find_if_not(diagnostic.related, is_taken);
  if (own == diagnostic.related.end()) return;
  const Location taken = std::exchange(diagnostic.location, own->location);
  const auto step = std::ranges::find(diagnostic.steps, taken, &Related::location);
  *own = step != diagnostic.steps.end() ? *step : Related{taken, "it arises here"};
}

/// The steps of a proof stay, and point at the diagnostic itself.
void drop_built_in_places(const Snapshot& snapshot, Diagnostic& diagnostic) {
  const auto is_hidden = [&](const auto& item) { return is_built_in(snapshot.file(item.location.file)); };
  std::erase_if(diagnostic.related, is_hidden);
  std::erase_if(diagnostic.fixes, [&](const Fix& fix) { return std::ranges::any_of(fix.edits, is_hidden); });
  for (Related& step : diagnostic.steps) {
    if (is_hidden(step)) step.location = diagnostic.location;
  }
}

/// Sorts the diagnostics, and drops those that are hidden or silenced. At one place they follow the order of the table.
std::vector<Diagnostic> for_display(const Snapshot& snapshot, std::vector<Diagnostic> diagnostics) {
  for (Diagnostic& diagnostic : diagnostics) move_out_of_excerpt(snapshot, diagnostic);
  std::ranges::stable_sort(diagnostics, {},
                           [](const Diagnostic& d) { return std::tie(d.location, d.code, d.message); });
  // A hint such as `redundant-constraint` is beside the point if something else is wrong with its constraint.
  std::set<Location> faulted;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity <= Severity::warning)
      faulted.insert({diagnostic.location.file, {0, diagnostic.location.span.end}});
  }
  std::erase_if(diagnostics, [&](const Diagnostic& diagnostic) {
    const Location& at = diagnostic.location;
    const auto next = faulted.upper_bound({at.file, {0, at.span.begin}});
    return rule_of(diagnostic.code).hidden_by_faults && next != faulted.end() && next->file == at.file &&
           next->span.end <= at.span.end;
  });
  remove_silenced(snapshot, diagnostics);
  for (Diagnostic& diagnostic : diagnostics) drop_built_in_places(snapshot, diagnostic);
  return diagnostics;
}

}  // namespace

class Check::Run {
 public:
  Run(SnapshotPtr snapshot, const Options& options, VerdictCache& cache, CheckObserver observer, ReportPtr previous)
      : snapshot_(std::move(snapshot)),
        cache_(cache),
        observer_(std::move(observer)),
        previous_(std::move(previous)),
        scopes_(*snapshot_, options),
        run_budget_(std::make_shared<reason::RunBudget>(options.budget, snapshot_->graph().size())) {}

  ReportPtr work(reason::SolverContext& context, const std::stop_token& stop) {
    const std::stop_callback stop_all(stop, [this] { group_.stop(); });
    Worker worker(*snapshot_, scopes_, cache_, run_budget_, context, group_.stop_token());
    try {
      group_.claim_lead() ? lead(worker) : group_.assist(worker);
    } catch (const WorkGroup::Stopped&) {
      return nullptr;
    } catch (...) {
      group_.stop();
      throw;
    }
    const std::scoped_lock lock(mutex_);
    return report_;
  }

 private:
  void lead(Worker& worker) {
    const bool incremental = observer_.partial && previous_;
    if (incremental) show_again(carry_over(*previous_, snapshot_->files()));
    group_.post([this](Worker&) { show_linted(lint(*snapshot_)); });
    if (incremental) check_edited(worker);
    // If the leader is the only thread, it must not keep the syntactic diagnostics waiting behind the reasoner.
    if (observer_.partial) group_.finish_tasks(worker);

    group_.post([this, &chains = depths()](Worker& free) {
      concurrent_ = run_concurrent_rules(free.reasoner(scopes_.without_targets()), chains);
    });
    CheckPass pass(*snapshot_, scopes_, depths(), group_, worker, all_shapes(snapshot_->shapes()),
                   [this](std::size_t done, std::size_t count) { report_progress(done, count); });
    ReasonedReport reasoned =
        run_reasoned_rules(pass, [this](unsigned percent) { step_begin_ = step_end_.exchange(percent); });
    group_.finish_tasks(worker);
    finish(std::move(reasoned));
    group_.dismiss();
  }

  /// Only the leader calls this. The depths are measured on first use, so that they do not delay the first report.
  const ChainDepths& depths() { return depths_ ? *depths_ : depths_.emplace(snapshot_->shapes()); }

  void check_edited(Worker& worker) {
    std::vector<ShapeId> edited = edited_shapes(*snapshot_, *previous_->snapshot);
    if (edited.empty()) return;
    CheckPass pass(*snapshot_, scopes_, depths(), group_, worker, std::move(edited));
    std::vector<Diagnostic> fresh = run_mistake_rules(pass);
    if (fresh.empty() || group_.stop_token().stop_requested()) return;

    const std::scoped_lock lock(mutex_);
    for (Diagnostic& diagnostic : fresh) {
      // A shown diagnostic that folds many stays as it is until all of them are checked again.
      const auto covers = [&](const Diagnostic& shown) {
        return shown.code == diagnostic.code &&
               (shown.location == diagnostic.location ||
                std::ranges::count(shown.related, diagnostic.location, &Related::location) > 0);
      };
      if (std::ranges::none_of(reasoned_, covers)) reasoned_.push_back(std::move(diagnostic));
    }
    publish_partial();
  }

  void show_again(std::vector<Diagnostic> carried) {
    const std::scoped_lock lock(mutex_);
    for (Diagnostic& diagnostic : carried)
      (needs_reasoner(rule_of(diagnostic.code).phase) ? reasoned_ : linted_).push_back(std::move(diagnostic));
  }

  void show_linted(std::vector<Diagnostic> linted) {
    const std::scoped_lock lock(mutex_);
    linted_ = std::move(linted);
    if (observer_.partial) publish_partial();
  }

  /// The caller must hold the mutex.
  void publish_partial() {
    std::vector<Diagnostic> all = linted_;
    append(all, reasoned_);
    observer_.partial(std::make_shared<const Report>(Report{snapshot_, for_display(*snapshot_, std::move(all))}));
  }

  void report_progress(std::size_t done, std::size_t count) {
    if (!observer_.progress) return;
    const unsigned begin = step_begin_;
    const auto percent = static_cast<unsigned>(begin + (step_end_ - begin) * done / count);
    if (percent <= percent_) return;
    const std::scoped_lock lock(mutex_);
    if (percent > percent_) observer_.progress(percent_ = percent);
  }

  void finish(ReasonedReport reasoned) {
    const std::scoped_lock lock(mutex_);
    append(reasoned.diagnostics, std::move(linted_));
    append(reasoned.diagnostics, std::move(concurrent_));
    report_ =
        std::make_shared<const Report>(Report{.snapshot = snapshot_,
                                              .diagnostics = for_display(*snapshot_, std::move(reasoned.diagnostics)),
                                              .verdicts = std::move(reasoned.verdicts),
                                              .complete = true});
    if (observer_.progress) observer_.progress(100);
  }

  SnapshotPtr snapshot_;
  VerdictCache& cache_;
  CheckObserver observer_;
  ReportPtr previous_;
  Scopes scopes_;
  std::shared_ptr<reason::RunBudget> run_budget_;
  std::optional<ChainDepths> depths_;
  WorkGroup group_;
  std::vector<Diagnostic> concurrent_;  ///< written by one task, and read when it is finished
  std::atomic<unsigned> step_begin_ = 0;
  std::atomic<unsigned> step_end_ = 0;
  std::atomic<unsigned> percent_ = 0;

  /// The mutex guards the members below it, and the calls of the observer.
  std::mutex mutex_;
  std::vector<Diagnostic> linted_;
  std::vector<Diagnostic> reasoned_;  ///< for the partial reports
  ReportPtr report_;
};

Check::Check(SnapshotPtr snapshot, const Options& options, VerdictCache& cache, CheckObserver observer,
             ReportPtr previous)
    : run_(std::make_unique<Run>(std::move(snapshot), options, cache, std::move(observer), std::move(previous))) {}

Check::~Check() = default;

ReportPtr Check::work(reason::SolverContext& context, const std::stop_token& stop) { return run_->work(context, stop); }

ReportPtr check(SnapshotPtr snapshot, const Options& options, reason::SolverContext& context) {
  VerdictCache cache;
  return Check(std::move(snapshot), options, cache).work(context);
}

}  // namespace shacld::analysis
