#include "core/reason/engine.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/witness/builder.hpp"

namespace shacld::reason {
namespace {

/// Runs one step with its own allowance. Running out leaves the cause in `why`, for the next step to do better.
template <class Work>
bool within(Meter& meter, std::uint64_t steps, std::optional<Unknown>& why, Work work) {
  meter.allow(steps);
  try {
    return work();
  } catch (const GaveUp& failure) {
    meter.throw_if_interrupted();
    if (!why) why = failure.why;
    return false;
  }
}

}  // namespace

Goal goal_of(const Question& question) {
  return [&question](Lowering& lowering) {
    return question ? std::optional(lowering.condition(*question)) : std::nullopt;
  };
}

Engine::Engine(Workshop& workshop, Reading reading, std::optional<values::OneSpelling> spelling)
    : workshop_(workshop),
      own_universe_(spelling ? std::optional<values::Universe>(std::in_place, std::move(spelling)) : std::nullopt),
      theory_(workshop.world, own_universe_ ? *own_universe_ : *workshop.universe, workshop.meter, std::move(reading)),
      local_(theory_, workshop.context),
      terms_(theory_.concepts.universe) {
  if (own_universe_) own_universe_->set_stop_token(workshop.meter.stop());
}

bool Engine::has_plan(std::optional<Concept> goal) {
  Concepts& concepts = theory_.concepts;
  const Concept always = theory_.of_every_node();
  if (goal && local_.solve(concepts.both(*goal, always)) == nullptr) return false;
  if (seeds_have_plans_) return *seeds_have_plans_;
  seeds_have_plans_ = std::ranges::all_of(theory_.seeds(), [&](const Term& seed) {
    const Concept own = theory_.of_constant(seed, theory_.world.hierarchy_observed);
    return local_.solve(concepts.all({concepts.one_of({seed}), own, always})) != nullptr;
  });
  return *seeds_have_plans_;
}

bool Engine::refutes_locally(const Goal& goal) {
  std::optional<Unknown> why;
  return within(workshop_.meter, workshop_.scope.budget.steps / 4, why,
                [&] { return !has_plan(goal(theory_.lowering)); });
}

/// Whether the node targets have a graph of their own, which new nodes cannot disturb.
bool Engine::seeds_stand_apart() {
  const World& world = theory_.world;
  if (world.seeds.empty()) return true;
  if (!seeds_stand_apart_) {
    seeds_stand_apart_ = false;  // also if the budget runs out
    seeds_stand_apart_ = !world.followed_backwards.contains(rdf::type) && has_plan(std::nullopt) &&
                         build_witness(local_, terms_, std::nullopt, {workshop_.scope.budget.witness_triples});
  }
  return *seeds_stand_apart_;
}

bool Engine::is_evidently_satisfiable(const Goal& goal) {
  if (theory_.world.hierarchy_observed) return false;
  std::optional<Unknown> why;
  return within(workshop_.meter, workshop_.scope.budget.steps / 4, why, [&] {
    const std::optional<Concept> label = goal(theory_.lowering);
    return label && theory_.of_every_node() == Concept::top && evident_.is_evident(*label) && seeds_stand_apart();
  });
}

/// The ground search leaves out node targets when they are many, so a graph for those is put beside its candidate.
Acceptor Engine::with_seeds(const Acceptor& accept) {
  if (theory_.world.seeds.size() <= ground_seed_limit) return accept;
  return [this, &accept](const shacl::Witness& candidate) {
    if (accept(candidate)) return true;
    auto joined = build_witness(
        local_, terms_, std::nullopt,
        {.triple_limit = workshop_.scope.budget.witness_triples, .first_name = GroundOptions{}.node_limit});
    if (!joined) return false;
    std::set<rdf::Triple> triples(joined->triples.begin(), joined->triples.end());
    triples.insert(candidate.triples.begin(), candidate.triples.end());
    return accept({{triples.begin(), triples.end()}, candidate.focus});
  };
}

Outcome Engine::search_natively(const Goal& goal, const Acceptor& accept, std::optional<Unknown>& why) {
  const Budget& budget = workshop_.scope.budget;
  bool refuted = false;
  const bool found = within(workshop_.meter, budget.steps / 2, why, [&] {
    const std::optional<Concept> label = goal(theory_.lowering);
    refuted = !has_plan(label);
    if (refuted) return false;
    const auto candidate = build_witness(local_, terms_, label, {budget.witness_triples});
    return candidate && accept(*candidate);
  });
  if (found) return Found{};
  if (refuted) return Refuted{};
  if (why) return Unknown{};
  constexpr std::size_t modest_size = 5000;
  for (const Sharing sharing : {Sharing::none, Sharing::any_demands}) {
    std::optional<Unknown> ignored;
    const bool built = within(workshop_.meter, budget.steps / 20, ignored, [&] {
      const auto candidate = build_witness(local_, terms_, goal(theory_.lowering),
                                           {std::min(modest_size, budget.witness_triples), sharing});
      return candidate && accept(*candidate);
    });
    if (built) return Found{};
  }
  return Unknown{};
}

bool Engine::builds(const Goal& goal, const Acceptor& accept) {
  std::optional<Unknown> why;
  return std::holds_alternative<Found>(search_natively(goal, accept, why));
}

Outcome Engine::search(const Goal& goal, const Acceptor& accept) {
  std::optional<Unknown> why;
  Outcome outcome = search_natively(goal, accept, why);
  if (!std::holds_alternative<Unknown>(outcome)) return outcome;
  // If there is a graph and it was only too large, just a much smaller one of another kind could help.
  const std::uint64_t steps = workshop_.scope.budget.steps / (why && is_evidently_satisfiable(goal) ? 50 : 1);
  const bool settled = within(workshop_.meter, steps, why, [&] {
    const bool found = ground_search(theory_, workshop_.context, terms_, goal(theory_.lowering), with_seeds(accept),
                                     {.distinct_values = own_universe_ && !theory_.world.writes_unusual_spellings});
    outcome = found ? Outcome(Found{}) : Refuted{};
    return true;
  });
  return settled ? outcome : why.value_or(Unknown{});
}

bool Engine::search_acyclic(const Goal& goal, const Acceptor& accept) {
  std::optional<Unknown> why;
  return within(workshop_.meter, workshop_.scope.budget.steps / 10, why, [&] {
    return ground_search(theory_, workshop_.context, terms_, goal(theory_.lowering), accept, {true, 12});
  });
}

}  // namespace shacld::reason
