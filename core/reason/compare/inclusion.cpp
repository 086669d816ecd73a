// By Lemma 4 of the paper, a graph that is valid for one document breaks another exactly when some node that a target
// of the second selects fails one of its constraints. That is asked target by target and constraint by constraint, so
// every difference is found and an unchanged part, which lowers to the same concept, is settled by one comparison.
// Recursion is taken care of by simulation.cpp, and where that fails by induction.cpp.

#include "core/reason/compare/inclusion.hpp"

#include <algorithm>
#include <map>

#include "core/reason/compare/induction.hpp"
#include "core/reason/compare/simulation.hpp"
#include "core/reason/witness/polish.hpp"
#include "core/scl/value_nodes.hpp"

namespace shacld::reason {
namespace {

class InclusionCheck {
 public:
  InclusionCheck(const scl::Sentence& first, const scl::Sentence& second, Scope scope, SolverContext& solver_context,
                 const std::stop_token& stop)
      : context_(first, std::move(scope), solver_context, &second),
        document_(context_.document),
        shapes_(second.shapes()),
        stop_(stop),
        simulation_(context_),
        first_(first.shapes(), document_.semantics, context_.scope.targets, document_.hierarchy),
        second_(shapes_, document_.semantics, all_targets(shapes_), document_.hierarchy),
        second_untargeted_(shapes_, document_.semantics, {}, document_.hierarchy) {}

  Inclusion run(std::shared_ptr<RunBudget> run_budget) {
    context_.run_budget = std::move(run_budget);
    for (const shacl::TargetId id : context_.scope.targets) {
      own_targets_.emplace(document_.own.shapes()[id].digest, document_.own.shapes()[id].shape);
    }
    try {
      compare();
    } catch (const GaveUp& failure) {
      result_.breaches.push_back({.evidence = failure.why});
    } catch (const ProvedByInduction&) {
      return {};
    }
    if (!result_.breaches.empty() && is_proved_by_induction()) return {};
    drop_breaches_of_proved_targets();
    result_.one_spelling = result_.one_spelling || simulation_.rests_on_one_spelling();
    return std::move(result_);
  }

 private:
  using Route = std::vector<shacl::ConstraintId>;
  /// A concept about the node at the end of a route.
  using Ending = std::function<Concept(Lowering&)>;

  /// Is thrown to end the search for breaches once there can be none.
  struct ProvedByInduction {};

  bool holds_for(std::span<const shacl::TargetId> targets) {
    const auto is_recursive = [](const shacl::Shapes& shapes) {
      return std::ranges::any_of(shapes.shapes, &shacl::Shape::recursive);
    };
    if (stop_.stop_requested() || !(is_recursive(shapes_) || is_recursive(document_.own.shapes()))) return false;
    if (context_.run_budget && context_.run_budget->is_exhausted()) return false;
    const QuestionTimer timer(context_, Task::carry_recursion, std::nullopt, stop_);
    context_.meter.allow(context_.scope.budget.steps / tuning::induction_divisor);
    try {
      return StageRecord(context_, "induction", {})
          .run([&] { return holds_by_induction(context_, targets); }, "proved", "no proof");
    } catch (const GaveUp&) {
      return false;
    }
  }

  /// Tries once to prove the whole inclusion by induction. That proof chooses its own assignment for the second
  /// document, so it must cover every target, and cannot be joined with what the simulation has proved.
  bool is_proved_by_induction() {
    if (std::exchange(tried_induction_, true) || std::ranges::any_of(result_.breaches, has_witness)) return false;
    return holds_for(all_targets(shapes_));
  }

  /// Once a witness has decided the answer, the open breaches only list what else may have changed.
  void drop_breaches_of_proved_targets() {
    if (std::ranges::none_of(result_.breaches, has_witness)) return;
    std::map<shacl::TargetId, bool> proved;
    std::erase_if(result_.breaches, [&](const Breach& breach) {
      if (has_witness(breach) || !breach.target) return false;
      const auto [known, fresh] = proved.try_emplace(*breach.target);
      if (fresh) known->second = holds_for({&*breach.target, 1});
      return known->second;
    });
  }

  void compare() {
    // A shape comes before those that refer to it, so that its changes are reported under its own targets.
    std::vector<shacl::TargetId> targets = all_targets(shapes_);
    std::ranges::stable_sort(targets, {}, [&](shacl::TargetId id) { return shapes_[shapes_[id].shape].stratum; });
    std::set<shacl::ShapeId> changed;
    for (bool first_round = true;; first_round = false) {
      const auto start = RunBudget::Clock::now();
      std::erase_if(result_.breaches, [](const Breach& breach) { return !has_witness(breach); });
      prover_.emplace(context_, simulation_.options());
      for (const shacl::TargetId target : targets) examine_target(target);
      const std::vector<Claim> unproved = simulation_.withdraw_unproved(*prover_, spelling_, stop_);
      if (unproved.empty()) break;
      if (first_round) {
        for (const Claim& claim : unproved) changed.insert(claim.shape);
      }
      // Later rounds fail only by depending on these, so once each has its witness there is nothing left to learn.
      if (std::ranges::includes(breached_, changed)) return;
      // A long cycle loses one assumption a round, though no one question is costly.
      if (first_round || !context_.run_budget) continue;
      context_.run_budget->charge(start);
      if (context_.run_budget->is_low()) throw GaveUp{{std::string(RunBudget::cause), true}};
    }
    if (std::ranges::any_of(result_.breaches, has_witness)) return;
    const QuestionTimer timer(context_, Task::carry_recursion, std::nullopt, stop_);
    if (!simulation_.carries_assignments()) examine_assignments();
  }

  static bool has_witness(const Breach& breach) { return std::holds_alternative<shacl::Witness>(breach.evidence); }

  Goal at_end_of_route(const Ending& ending) const {
    return [this, ending](Lowering& lowering) {
      Concepts& concepts = lowering.concepts();
      Concept goal = ending(lowering);
      for (auto link = route_.rbegin(); link != route_.rend(); ++link) {
        goal = concepts.some(concepts.paths.of(shapes_[link->shape].path), goal);
      }
      return concepts.both(lowering.selected(shapes_[target_], Side::other), goal);
    };
  }

  /// Runs one question about the route. If its time runs out, other questions may still have some, so the cause is
  /// returned and not thrown.
  template <class Ask>
  std::optional<Unknown> ask_timed(Task task, std::optional<shacl::ConstraintId> about, const Ask& ask) {
    if (stop_.stop_requested()) throw GaveUp{{"the question was cancelled", true}};
    if (context_.run_budget && context_.run_budget->is_exhausted()) throw GaveUp{{std::string(RunBudget::cause), true}};
    Question traced;
    if (context_.scope.tracer) {
      Route route = route_;
      if (about) route.push_back(*about);
      traced = breach_of(route);
    }
    const QuestionTimer timer(context_, task, traced, stop_);
    try {
      ask();
      return std::nullopt;
    } catch (const GaveUp& failure) {
      return failure.why;
    }
  }

  /// Whether the tableau rules out the ending at the end of the route. The trace names `about` as what is asked.
  bool is_impossible(const Ending& ending, std::optional<shacl::ConstraintId> about = std::nullopt) {
    bool refuted = false;
    ask_timed(Task::refute, about,
              [&] { refuted = prover_->exact_pipeline().refutes_locally(at_end_of_route(ending)); });
    return refuted;
  }

  void examine_target(shacl::TargetId target) {
    target_ = target;
    route_.clear();
    entered_.clear();
    const shacl::ShapeId shape = shapes_[target].shape;
    const auto fails = [&](Lowering& l) {
      const Concept demanded = l.body({shape, true, Side::other});
      // An unchanged shape is settled without a look at what else its nodes must meet.
      const auto twin = own_targets_.find(shapes_[target].digest);
      return twin != own_targets_.end() && l.shape({twin->second}) == demanded ? Concept::bottom : ~demanded;
    };
    if (!is_impossible(fails)) examine_shape(shape);
  }

  /// Examines each constraint of the shape, and returns whether one has a witness.
  bool examine_shape(shacl::ShapeId shape) {
    entered_.insert(shape);
    const bool witnessed =
        examine_constraints({shape, 0}, static_cast<std::uint32_t>(shapes_[shape].constraints.size()));
    if (witnessed) breached_.insert(shape);
    return witnessed;
  }

  /// Examines the constraints from `first` to just before `end`. Most of a very wide shape is dismissed a half at a
  /// time.
  bool examine_constraints(shacl::ConstraintId first, std::uint32_t end) {
    bool witnessed = false;
    if (end - first.index <= tuning::constraints_asked_singly) {
      for (; first.index < end; ++first.index) witnessed |= examine_constraint(first);
      return witnessed;
    }
    const std::uint32_t middle = first.index + (end - first.index) / 2;
    for (const auto& half : {std::pair(first.index, middle), std::pair(middle, end)}) {
      const auto one_fails = [&](Lowering& l) {
        std::vector<Concept> parts;
        for (std::uint32_t i = half.first; i < half.second; ++i) {
          parts.push_back(l.constraint({first.shape, true, Side::other}, i));
        }
        return ~l.concepts().all(std::move(parts));
      };
      if (!is_impossible(one_fails)) witnessed |= examine_constraints({first.shape, half.first}, half.second);
    }
    return witnessed;
  }

  bool examine_constraint(shacl::ConstraintId id) {
    if (is_impossible([&](Lowering& l) { return ~l.constraint({id.shape, true, Side::other}, id.index); }, id))
      return false;
    const shacl::Constraint& constraint = shapes_[id];
    const auto must_not_enter = [&](shacl::ShapeId operand) {
      return simulation_.is_assumed(operand) || (entered_.contains(operand) && !breached_.contains(operand));
    };
    // A route follows the values of a path, and would miss one that the shape supplies.
    if (!is_link(constraint) || shapes_[id.shape].supplied || route_.size() >= limits::comparison_links ||
        std::ranges::any_of(constraint.shapes(), must_not_enter)) {
      return examine_leaf(id);
    }
    bool witnessed = false;
    route_.push_back(id);
    for (const shacl::ShapeId operand : constraint.shapes()) {
      if (is_impossible([&](Lowering& l) { return ~l.shape({operand, true, Side::other}); })) continue;
      witnessed |= is_reported(operand, constraint) || examine_shape(operand);
    }
    route_.pop_back();
    return witnessed;
  }

  /// Whether the operand's differences are known, and the first document has the same link.
  bool is_reported(shacl::ShapeId operand, const shacl::Constraint& link) {
    if (!breached_.contains(operand)) return false;
    if (entered_.contains(operand)) return true;
    const auto counterpart = simulation_.counterpart(operand);
    return !link.is<sh::Property>() && counterpart &&
           is_impossible([&](Lowering& l) { return ~l.shape({*counterpart}); });
  }

  bool examine_leaf(shacl::ConstraintId id) {
    Route route = route_;
    route.push_back(id);
    if (witnessed_.contains({target_, route})) return true;
    // The later stages of the search are slow to fail, so induction goes before them unless a witness is easy to build.
    if (!tried_induction_ && !has_easy_witness(id) && is_proved_by_induction()) throw ProvedByInduction{};
    const auto late = ask_timed(Task::decide, id, [&] { decide_leaf(route); });
    if (late) result_.breaches.push_back({target_, route, *late});
    return witnessed_.contains({target_, route});
  }

  Goal fails_at(shacl::ConstraintId id) const {
    return at_end_of_route([id](Lowering& l) { return ~l.constraint({id.shape, true, Side::other}, id.index); });
  }

  bool has_easy_witness(shacl::ConstraintId id) {
    bool built = false;
    ask_timed(Task::find_example, id, [&] { built = prover_->witness_pipeline().builds(fails_at(id), acceptor()); });
    // With a witness there is no inclusion to prove.
    tried_induction_ = built;
    return built;
  }

  void decide_leaf(const Route& route) {
    const shacl::ConstraintId id = route.back();
    const Goal fails = fails_at(id);
    const ProverResult result = prover_->decide(fails, spelling_, acceptor());
    if (const auto* proof = std::get_if<Unsatisfiable>(&result)) {
      result_.one_spelling = result_.one_spelling || proof->one_spelling;
      return;
    }
    if (!std::holds_alternative<Found>(result) && !finds_grounded_witness(id)) {
      result_.breaches.push_back({target_, route, cause_of_unknown(result, [&] { return opaque_cause(id); })});
      return;
    }
    prover_->avoid_unusual_types(accepted_.witness, fails, spelling_, acceptor());
    witnessed_.emplace(target_, route);
    result_.breaches.push_back({target_, route, shown(route)});
  }

  /// Looks for a failure that a few rounds of Kleene's iteration derive, since that is a failure in every faithful
  /// assignment.
  bool finds_grounded_witness(shacl::ConstraintId id) {
    if (!shapes_[id.shape].reaches_recursion && document_.recursive.empty()) return false;
    const bool cautious = is_cautious(document_.semantics);
    const auto attempt = [&](std::uint8_t own_stages, Claim claim) {
      SearchPipeline pipeline(context_, {.opaque_passes = true, .stages = own_stages}, spelling_.assumption());
      const Goal fails =
          at_end_of_route([&](Lowering& l) { return negate_if(claim.truth, l.constraint(claim, id.index)); });
      return std::holds_alternative<Found>(pipeline.search(fails, acceptor()));
    };
    return std::ranges::any_of(tuning::comparison_recursion_depths, [&](std::uint8_t stages) {
      return attempt(cautious ? stages : 0, {id.shape, false, Side::other, stages}) ||
             (cautious && attempt(stages, {id.shape, true, Side::other}));
    });
  }

  /// Tries the smallest graphs, in case the second document has no total assignment for them.
  void examine_assignments() {
    const std::array<Goal, 2> goals{[](Lowering&) { return std::nullopt; },
                                    [&](Lowering& lowering) {
                                      Concepts& concepts = lowering.concepts();
                                      return concepts.some(concepts.paths.role(unlisted_predicate(document_)));
                                    }};
    for (const Goal& goal : goals) {
      if (std::holds_alternative<Found>(prover_->witness_pipeline().search(goal, acceptor()))) {
        result_.breaches.push_back({.evidence = shown({})});
        return;
      }
    }
    result_.breaches.push_back(
        {.evidence = Unknown{"a cycle of shapes through negation differs between the documents"}});
  }

  std::string opaque_cause(shacl::ConstraintId id) const {
    std::vector<shacl::ConstraintId> pending{id};
    std::set<shacl::ShapeId> seen;
    for (std::size_t i = 0; i < pending.size(); ++i) {
      const shacl::Constraint& constraint = shapes_[pending[i]];
      if (const scl::Opaque* opaque = opaque_part_of((*document_.other)[pending[i].shape][pending[i].index]))
        return opaque->cause;
      if (shapes_[pending[i].shape].supplied) return std::string(scl::supplied_value_cause);
      for (const shacl::ShapeId operand : constraint.shapes()) {
        if (!seen.insert(operand).second) continue;
        for (std::uint32_t k = 0; k < shapes_[operand].constraints.size(); ++k) pending.push_back({operand, k});
      }
    }
    return shapes_[target_].kind == shacl::Target::Kind::custom ? "a custom target"
                                                                : "an opaque constraint of the other version";
  }

  Acceptor acceptor() {
    return [this](const shacl::Witness& candidate) {
      using Check = shacl::WitnessCheck::Outcome;
      if (!spelling_.is_kept_by(candidate) || second_.check_invalid(candidate.triples, stop_) != Check::accepted)
        return false;
      shacl::WitnessCheck check = first_.check({candidate.triples, {}}, {}, stop_);
      if (check.outcome != Check::accepted) return false;
      accepted_ = {candidate, std::move(check.assumed)};
      return true;
    };
  }

  /// The condition on a node that the present target selects it, and that it fails the constraint at the end of the
  /// route, or without a route the target's shape.
  shacl::Condition breach_of(const Route& route) const {
    using shacl::Condition;
    Condition breach =
        Condition::unless(route.empty() ? Condition::conforms(shapes_[target_].shape) : Condition::meets(route.back()));
    for (std::size_t i = route.size(); i > 1; --i) {
      if (const shacl::PathPtr& path = shapes_[route[i - 2].shape].path)
        breach = Condition::some(path, std::move(breach));
    }
    return Condition::all({Condition::selected(target_), std::move(breach)});
  }

  /// Returns the last witness, made as small as it can be while it still shows this breach and not merely another.
  shacl::Witness shown(const Route& route) {
    const shacl::Condition breach = route.empty() ? shacl::Condition{} : breach_of(route);
    const Acceptor differs = acceptor();
    tidy_witness(accepted_.witness, [&](const shacl::Witness& candidate) {
      return second_untargeted_.check(candidate, breach, stop_).outcome == shacl::WitnessCheck::Outcome::accepted &&
             differs(candidate);
    });
    result_.assumed.insert(result_.assumed.end(), accepted_.assumed.begin(), accepted_.assumed.end());
    return {accepted_.witness.triples, {}};
  }

  ReasonerContext context_;
  const DocumentIndex& document_;
  const shacl::Shapes& shapes_;  ///< of the second document
  const std::stop_token& stop_;
  const Question about_documents_;
  LexicalFormRule spelling_{document_, about_documents_};
  Simulation simulation_;
  shacl::WitnessChecker first_;
  shacl::WitnessChecker second_;
  shacl::WitnessChecker second_untargeted_;
  std::optional<Prover> prover_;

  shacl::TargetId target_{};
  Route route_;
  std::unordered_map<Digest, shacl::ShapeId> own_targets_;  ///< one shape for each selection
  std::set<shacl::ShapeId> entered_;                        ///< from the present target
  std::set<shacl::ShapeId> breached_;                       ///< shapes with a witnessed breach inside
  std::set<std::pair<shacl::TargetId, Route>> witnessed_;
  bool tried_induction_ = false;
  Satisfiable accepted_;
  Inclusion result_;
};

}  // namespace

Inclusion check_inclusion(const scl::Sentence& first, const scl::Sentence& second, Scope scope,
                          SolverContext& solver_context, const std::stop_token& stop,
                          std::shared_ptr<RunBudget> run_budget) {
  return InclusionCheck(first, second, std::move(scope), solver_context, stop).run(std::move(run_budget));
}

}  // namespace shacld::reason
