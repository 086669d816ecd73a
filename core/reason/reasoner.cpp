#include "core/reason/reasoner.hpp"

#include <algorithm>
#include <set>

#include "core/reason/logic/reach.hpp"
#include "core/reason/search/cautious.hpp"
#include "core/reason/search/prover.hpp"
#include "core/reason/search/unsat_core.hpp"
#include "core/reason/witness/polish.hpp"
#include "core/scl/value_nodes.hpp"

namespace shacld::reason {

struct Reasoner::State {
  State(const scl::Sentence& sentence, Scope scope, SolverContext& solver_context)
      : context(sentence, std::move(scope), solver_context) {}

  shacl::WitnessChecker& checker() {
    const DocumentIndex& document = context.document;
    if (!validator)
      validator.emplace(document.own.shapes(), document.semantics, context.scope.targets, document.hierarchy);
    return *validator;
  }

  /// Returns an acceptor that takes the candidates which the validator accepts, and keeps the last of them in `answer`.
  Acceptor acceptor(const Question& question, Satisfiable& answer) {
    return [this, &question, &answer](const shacl::Witness& candidate) {
      shacl::WitnessCheck check =
          checker().check(candidate, question.value_or(shacl::Condition{}), context.meter.stop());
      context.meter.throw_if_interrupted();
      context.reporting = std::move(check.reporting);
      if (check.outcome != shacl::WitnessCheck::Outcome::accepted) return false;
      answer = {candidate, std::move(check.assumed), std::move(check.conforming)};
      return true;
    };
  }

  /// Whether the question is about all faithful assignments, which the search for a single one cannot decide.
  [[nodiscard]] bool is_second_order() const {
    return is_cautious(context.document.semantics) && !context.document.recursive.empty();
  }

  bool is_refuted_cautiously(const Question& question, const Mask* mask) {
    return StageRecord(context, "cautious fixed point", {})
        .run([&] { return refutes_cautiously(context, question, mask); }, "proved", "no proof");
  }

  /// Looks for a witness whose recursion ends within a few levels. What a few rounds of Kleene's iteration derive holds
  /// in every faithful assignment, so such a witness serves the cautious semantics.
  bool finds_grounded_witness(const Question& question, LexicalFormRule& spelling, const Acceptor& accept) {
    return std::ranges::any_of(tuning::recursion_depths, [&](std::uint8_t stages) {
      SearchPipeline pipeline(context, {.opaque_passes = true, .stages = stages}, spelling.assumption());
      return std::holds_alternative<Found>(pipeline.search(goal_of(question), spelling.and_then(accept)));
    });
  }

  Verdict decide(const Question& question) {
    LexicalFormRule spelling(context.document, question);
    Satisfiable answer;
    const Acceptor accept = acceptor(question, answer);
    const auto result = prover.decide(goal_of(question), spelling, accept);
    if (std::holds_alternative<Found>(result)) return answer;
    if (const auto* proof = std::get_if<Unsatisfiable>(&result)) return *proof;
    if (is_second_order()) {
      if (is_refuted_cautiously(question, nullptr)) return Unsatisfiable{};
      if (finds_grounded_witness(question, spelling, accept)) return answer;
    }
    return cause_of_unknown(result, [&] { return opaque_cause(question); });
  }

  /// Of several causes it names the first in the alphabet, so that a cached answer is right for any order of the text.
  [[nodiscard]] std::string opaque_cause(const Question& question) const {
    std::set<std::string> causes;
    for (const shacl::ShapeId shape : reach_of(context.document, question).shapes) {
      if (context.document.own.shapes()[shape].supplied) causes.emplace(scl::supplied_value_cause);
      for (const scl::Formula& formula : context.document.own[shape]) {
        if (const scl::Opaque* opaque = opaque_part_of(formula)) causes.insert(opaque->cause);
      }
    }
    return causes.empty() ? "a custom target" : *causes.begin();
  }

  std::optional<Unsatisfiable> prove(Prover& with, const Question& question, const Mask* mask) {
    LexicalFormRule spelling(context.document, question);
    if (const auto proof = with.prove(goal_of(question), spelling)) return proof;
    if (is_second_order() && is_refuted_cautiously(question, mask)) return Unsatisfiable{};
    return std::nullopt;
  }

  ReasonerContext context;
  Prover prover{context};
  std::optional<shacl::WitnessChecker> validator;
};

Reasoner::Reasoner(const scl::Sentence& sentence, Scope scope, SolverContext& solver_context)
    : state_(std::make_unique<State>(sentence, std::move(scope), solver_context)) {}
Reasoner::Reasoner(Reasoner&&) noexcept = default;
Reasoner::~Reasoner() = default;

shacl::WitnessChecker& Reasoner::checker() { return state_->checker(); }

const Budget& Reasoner::budget() const { return state_->context.scope.budget; }

void Reasoner::share_run_budget(std::shared_ptr<RunBudget> run_budget) {
  state_->context.run_budget = std::move(run_budget);
}

std::optional<Satisfiable> Reasoner::find_populated_witness(const Question& question, const std::stop_token& stop) {
  ReasonerContext& context = state_->context;
  const QuestionTimer timer(context, Task::find_example, question, stop);
  LexicalFormRule spelling(context.document, question);
  Satisfiable answer;
  try {
    SearchPipeline pipeline(context, {.opaque_passes = true, .joins_targets = true});
    if (pipeline.builds(goal_of(question), spelling.and_then(state_->acceptor(question, answer)))) return answer;
    return std::nullopt;
  } catch (const GaveUp&) {
    return std::nullopt;
  }
}

Verdict Reasoner::decide(const Question& question, const std::stop_token& stop) {
  state_->prover.reset_if_large();
  const QuestionTimer timer(state_->context, Task::decide, question, stop);
  try {
    state_->context.meter.throw_if_interrupted();
    return state_->decide(question);
  } catch (const GaveUp& failure) {
    return failure.why;
  }
}

std::variant<std::monostate, Unsatisfiable, Unknown> Reasoner::refute(const Question& question,
                                                                      const std::stop_token& stop) {
  state_->prover.reset_if_large();
  const QuestionTimer timer(state_->context, Task::refute, question, stop);
  try {
    if (const auto proof = state_->prove(state_->prover, question, nullptr)) return *proof;
    state_->context.meter.throw_if_interrupted();
    return std::monostate{};
  } catch (const GaveUp& failure) {
    return failure.why;
  }
}

Reason Reasoner::explain(const Question& question, const std::stop_token& stop) {
  ReasonerContext& context = state_->context;
  const QuestionTimer timer(context, Task::shrink_reason, question, stop);
  const std::uint64_t last_step = context.meter.spent() + limits::reason_step_factor * context.scope.budget.steps;
  bool stopped = false;
  const auto proof_under = [&](const Mask* mask) -> std::optional<Unsatisfiable> {
    // Once the budget is used up nothing more is dropped, so the reason still suffices.
    if (!stopped && context.meter.spent() >= last_step) {
      stopped = true;
      StageRecord(context, "shrinking", {}).record("gave up: the steps ran out, so the reason may have needless lines");
    }
    if (stopped) return std::nullopt;
    try {
      context.meter.throw_if_interrupted();
      if (mask == nullptr) return state_->prove(state_->prover, question, nullptr);
      Prover masked(context, {.mask = mask});
      return state_->prove(masked, question, mask);
    } catch (const GaveUp& failure) {
      stopped = failure.why.interrupted;
      return std::nullopt;
    }
  };
  // If the proof cannot be found again in time, the reason must admit that it may rest on one spelling.
  const Unsatisfiable whole = proof_under(nullptr).value_or(Unsatisfiable{.one_spelling = true});
  Unsatisfiable last = whole;
  Reason reason = minimal_reason(context.document, question, [&](const Mask& mask) {
    // A smaller reason must not bring in an assumption that the whole document does without.
    const std::optional<Unsatisfiable> proof = proof_under(&mask);
    if (!proof || (proof->one_spelling && !whole.one_spelling)) return false;
    last = *proof;
    return true;
  });
  reason.proof = last;
  return reason;
}

Satisfiable Reasoner::polish(const Question& question, Satisfiable answer, const std::stop_token& stop) {
  const QuestionTimer timer(state_->context, Task::shrink_example, question, stop);
  LexicalFormRule spelling(state_->context.document, question);
  const Acceptor accept = state_->acceptor(question, answer);
  try {
    answer.witness = tidy_witness(answer.witness, accept);
    if (state_->prover.avoid_unusual_types(answer.witness, goal_of(question), spelling, accept))
      answer.witness = tidy_witness(answer.witness, accept);
    const Acceptor accept_usual = [&](const shacl::Witness& candidate) {
      return !has_unusual_type(state_->context.document, candidate) && accept(candidate);
    };
    if (has_cycle(answer.witness) &&
        state_->prover.witness_pipeline().search_acyclic(goal_of(question), spelling.and_then(accept_usual))) {
      answer.witness = tidy_witness(answer.witness, accept);
    }
  } catch (const GaveUp&) {
    return answer;  // This is the last one that the validator accepted.
  }
  return answer;
}

}  // namespace shacld::reason
