#include "core/reason/reasoner.hpp"

#include <algorithm>

#include "core/reason/cautious.hpp"
#include "core/reason/explain.hpp"
#include "core/reason/inquest.hpp"
#include "core/reason/logic/reach.hpp"
#include "core/reason/witness/polish.hpp"

namespace shacld::reason {

struct Reasoner::State {
  State(const scl::Sentence& sentence, Scope scope, SolverContext& context)
      : workshop(sentence, std::move(scope), context) {}

  shacl::WitnessChecker& checker() {
    const World& world = workshop.world;
    if (!validator) validator.emplace(world.own.shapes(), world.semantics, workshop.scope.targets, world.hierarchy);
    return *validator;
  }

  /// Takes the candidates that the validator accepts, and keeps the last in `answer`.
  Acceptor acceptor(const Question& question, Satisfiable& answer) {
    return [this, &question, &answer](const shacl::Witness& candidate) {
      shacl::WitnessCheck check =
          checker().check(candidate, question.value_or(shacl::Condition{}), workshop.meter.stop());
      workshop.meter.throw_if_interrupted();
      if (check.outcome != shacl::WitnessCheck::Outcome::accepted) return false;
      answer = {candidate, std::move(check.assumed), std::move(check.conforming)};
      return true;
    };
  }

  [[nodiscard]] bool is_second_order() const {
    return is_cautious(workshop.world.semantics) && !workshop.world.recursive.empty();
  }

  /// What a few rounds of Kleene's iteration derive holds in every faithful assignment.
  bool finds_grounded_witness(const Question& question, SpellingRule& spelling, const Acceptor& accept) {
    constexpr std::array<std::uint8_t, 4> stage_counts{2, 4, 7, 12};
    return std::ranges::any_of(stage_counts, [&](std::uint8_t stages) {
      Engine engine(workshop, {.opaque_passes = true, .stages = stages}, spelling.assumption());
      return std::holds_alternative<Found>(engine.search(goal_of(question), spelling.and_then(accept)));
    });
  }

  Verdict decide(const Question& question) {
    SpellingRule spelling(workshop.world, question);
    Satisfiable answer;
    const Acceptor accept = acceptor(question, answer);
    const auto result = inquest.settle(goal_of(question), spelling, accept);
    if (std::holds_alternative<Found>(result)) return answer;
    if (const auto* proof = std::get_if<Unsatisfiable>(&result)) return *proof;
    if (is_second_order()) {
      if (refutes_cautiously(workshop, question, nullptr)) return Unsatisfiable{};
      if (finds_grounded_witness(question, spelling, accept)) return answer;
    }
    return doubt_in(result, [&] { return opaque_cause(question); });
  }

  [[nodiscard]] std::string opaque_cause(const Question& question) const {
    for (const shacl::ShapeId shape : reach_of(workshop.world, question).shapes) {
      for (const shacl::Constraint& constraint : workshop.world.own.shapes()[shape].constraints) {
        if (constraint.component == shacl::Component::opaque) return constraint.cause;
      }
    }
    return "a custom target";
  }

  std::optional<Unsatisfiable> prove(Inquest& with, const Question& question, const Mask* mask) {
    SpellingRule spelling(workshop.world, question);
    if (const auto proof = with.prove(goal_of(question), spelling)) return proof;
    if (is_second_order() && refutes_cautiously(workshop, question, mask)) return Unsatisfiable{};
    return std::nullopt;
  }

  Workshop workshop;
  Inquest inquest{workshop};
  std::optional<shacl::WitnessChecker> validator;
};

std::vector<shacl::TargetId> all_targets(const shacl::Shapes& shapes) {
  std::vector<shacl::TargetId> targets(shapes.targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i) targets[i] = static_cast<shacl::TargetId>(i);
  return targets;
}

Reasoner::Reasoner(const scl::Sentence& sentence, Scope scope, SolverContext& context)
    : state_(std::make_unique<State>(sentence, std::move(scope), context)) {}
Reasoner::Reasoner(Reasoner&&) noexcept = default;
Reasoner::~Reasoner() = default;

shacl::WitnessChecker& Reasoner::checker() { return state_->checker(); }

const Budget& Reasoner::budget() const { return state_->workshop.scope.budget; }

void Reasoner::draw_on(std::shared_ptr<Patience> patience) { state_->workshop.patience = std::move(patience); }

std::optional<Satisfiable> Reasoner::populate(const Question& question, const std::stop_token& stop) {
  Workshop& workshop = state_->workshop;
  const Turn turn(workshop, stop);
  SpellingRule spelling(workshop.world, question);
  Satisfiable answer;
  try {
    Engine engine(workshop, {.opaque_passes = true, .joins_targets = true});
    if (engine.builds(goal_of(question), spelling.and_then(state_->acceptor(question, answer)))) return answer;
    return std::nullopt;
  } catch (const GaveUp&) {
    return std::nullopt;
  }
}

Verdict Reasoner::decide(const Question& question, const std::stop_token& stop) {
  state_->inquest.forget_if_crowded();
  const Turn turn(state_->workshop, stop);
  try {
    state_->workshop.meter.throw_if_interrupted();
    return state_->decide(question);
  } catch (const GaveUp& failure) {
    return failure.why;
  }
}

std::variant<std::monostate, Unsatisfiable, Unknown> Reasoner::refute(const Question& question,
                                                                      const std::stop_token& stop) {
  state_->inquest.forget_if_crowded();
  const Turn turn(state_->workshop, stop);
  try {
    if (const auto proof = state_->prove(state_->inquest, question, nullptr)) return *proof;
    state_->workshop.meter.throw_if_interrupted();
    return std::monostate{};
  } catch (const GaveUp& failure) {
    return failure.why;
  }
}

Reason Reasoner::explain(const Question& question, const std::stop_token& stop) {
  Workshop& workshop = state_->workshop;
  const Turn turn(workshop, stop);
  std::uint64_t last_step = workshop.meter.spent() + 3 * workshop.scope.budget.steps;
  return minimal_reason(workshop.world, question, [&](const Mask& mask) {
    // Out of budget, everything further stays in: the reason still suffices.
    if (workshop.meter.spent() >= last_step) return false;
    try {
      workshop.meter.throw_if_interrupted();
      Inquest masked(workshop, {.mask = &mask});
      return state_->prove(masked, question, &mask).has_value();
    } catch (const GaveUp& failure) {
      if (failure.why.interrupted) last_step = 0;
      return false;
    }
  });
}

Satisfiable Reasoner::polish(const Question& question, Satisfiable answer, const std::stop_token& stop) {
  const Turn turn(state_->workshop, stop);
  SpellingRule spelling(state_->workshop.world, question);
  const Acceptor accept = state_->acceptor(question, answer);
  try {
    answer.witness = tidy_witness(answer.witness, accept);
    if (has_cycle(answer.witness) &&
        state_->inquest.hopeful_engine().search_acyclic(goal_of(question), spelling.and_then(accept))) {
      answer.witness = tidy_witness(answer.witness, accept);
    }
  } catch (const GaveUp&) {
    return answer;  // the last one that the validator accepted
  }
  return answer;
}

}  // namespace shacld::reason
