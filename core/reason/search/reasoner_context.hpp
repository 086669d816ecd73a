#pragma once

#include "core/reason/base/run_budget.hpp"
#include "core/reason/base/solver_context.hpp"
#include "core/reason/base/step_meter.hpp"
#include "core/reason/logic/document_index.hpp"
#include "core/values/universe.hpp"

namespace shacld::reason {

/// What all searches of one reasoner share: the document, the budgets and the sets of terms. Keep it on one thread.
struct ReasonerContext {
  ReasonerContext(const scl::Sentence& own, Scope scope, SolverContext& solver_context,
                  const scl::Sentence* other = nullptr)
      : scope(std::move(scope)), document(own, this->scope, other), solver_context(solver_context) {}

  const Scope scope;
  const DocumentIndex document;
  SolverContext& solver_context;
  std::shared_ptr<RunBudget> run_budget;  ///< may be null
  StepMeter meter;
  /// The constraints whose query had a result on the candidate that the validator last rejected.
  std::vector<shacl::ConstraintId> reporting;
  /// The record of the present question, if the scope has a tracer.
  std::optional<TracedQuestion> traced;
  /// The thread's processor time when it was last sampled, and the number of questions since.
  std::optional<std::chrono::nanoseconds> processor_time;
  std::uint64_t questions_since_sample = 0;
  /// It is never empty, but it can be made anew.
  std::optional<values::Universe> universe{std::in_place, std::nullopt, document.version};
};

/// Lives for as long as one question is being answered. It sets the deadline, and at the end charges the run budget and
/// reports to the tracer.
class QuestionTimer {
 public:
  QuestionTimer(ReasonerContext& context, Task task, const Question& question, const std::stop_token& stop);
  QuestionTimer(const QuestionTimer&) = delete;
  QuestionTimer& operator=(const QuestionTimer&) = delete;
  ~QuestionTimer();

 private:
  bool was_costly();

  ReasonerContext& context_;
  bool run_budget_low_;
  std::uint64_t first_step_;
  RunBudget::Clock::time_point start_ = RunBudget::Clock::now();
};

}  // namespace shacld::reason
