// Z3 does poorly on quantified sentences and on counting distinct terms, so it comes last. The tableau forgets which
// nodes are the same, which only adds models: its failure is a proof, and its success only a plan. The greedy builder
// turns plans into a graph, which the validator checks. Only if that fails, and finiteness gives no proof, does Z3
// search among ground graphs.

#include "core/reason/search/search_pipeline.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/finite/finiteness.hpp"

namespace shacld::reason {
namespace {

/// Runs one stage with its own allowance of steps. If that runs out, it returns false and leaves the cause in `why`.
template <class Work>
bool within(StepMeter& meter, std::uint64_t steps, std::optional<Unknown>& why, Work work) {
  meter.allow(steps);
  try {
    return work();
  } catch (const GaveUp& failure) {
    meter.throw_if_interrupted();
    if (!why) why = failure.why;
    return false;
  }
}

/// Words, for the trace, what a pipeline assumes beyond the document.
std::string assumptions_in(const Theory& theory, bool one_spelling) {
  const LoweringOptions& options = theory.lowering.options();
  std::string text;
  const auto add = [&](bool applies, const std::string& part) {
    if (applies) text += (text.empty() ? "" : ", ") + part;
  };
  add(options.opaque_passes && theory.document.has_opaque, "opaque constraints pass");
  add(options.query_guess != QueryGuess{},
      options.query_guess == QueryGuess::either ? "queries may report" : "queries report");
  add(!options.reporting.empty(), "some queries report");
  add(one_spelling, "one spelling per value");
  add(options.stages != 0, "recursion " + std::to_string(options.stages) + " deep");
  return text;
}

}  // namespace

Goal goal_of(const Question& question) {
  return [&question](Lowering& lowering) {
    return question ? std::optional(lowering.condition(*question)) : std::nullopt;
  };
}

SearchPipeline::SearchPipeline(ReasonerContext& context, LoweringOptions options,
                               std::optional<values::OneSpelling> spelling)
    : context_(context),
      own_universe_(spelling
                        ? std::optional<values::Universe>(std::in_place, std::move(spelling), context.document.version)
                        : std::nullopt),
      theory_(context.document, own_universe_ ? *own_universe_ : *context.universe, context.meter, std::move(options)),
      local_(theory_, context.solver_context),
      terms_(theory_.concepts.universe) {
  if (own_universe_) own_universe_->set_stop_token(context.meter.stop());
  if (context.scope.tracer) assumptions_ = assumptions_in(theory_, own_universe_.has_value());
}

Concept SearchPipeline::label_of(const Term& forced) {
  const Concept own = theory_.of_constant(forced, theory_.document.hierarchy_observed);
  return theory_.concepts.both(theory_.concepts.one_of({forced}), own);
}

bool SearchPipeline::has_plan(std::optional<Concept> goal) {
  Concepts& concepts = theory_.concepts;
  const Concept always = theory_.of_every_node();
  if (goal && local_.solve(concepts.both(*goal, always)) == nullptr) return false;
  if (forced_nodes_have_plans_) return *forced_nodes_have_plans_;
  forced_nodes_have_plans_ = std::ranges::all_of(theory_.forced_nodes(), [&](const Term& forced) {
    return local_.solve(concepts.both(label_of(forced), always)) != nullptr;
  });
  return *forced_nodes_have_plans_;
}

bool SearchPipeline::run_tableau(const Goal& goal) {
  return stage("tableau").run([&] { return !has_plan(goal(theory_.lowering)); }, "proved", "no proof");
}

bool SearchPipeline::run_builder(const Goal& goal, const Acceptor& accept, const BuildOptions& options) {
  const auto build = [&] {
    const auto candidate = build_witness(local_, terms_, goal(theory_.lowering), options);
    return candidate && accept(*candidate);
  };
  return stage("greedy builder").run(build, "found a graph", "no graph");
}

bool SearchPipeline::refutes_locally(const Goal& goal) {
  std::optional<Unknown> why;
  return within(context_.meter, context_.scope.budget.steps / tuning::tableau_divisor, why,
                [&] { return run_tableau(goal); });
}

/// Whether the forced nodes have a graph of their own, which new nodes cannot disturb.
bool SearchPipeline::forced_nodes_are_independent() {
  const DocumentIndex& document = theory_.document;
  if (document.forced_nodes.empty()) return true;
  if (!forced_nodes_are_independent_) {
    forced_nodes_are_independent_ = false;  // This stays if the budget runs out.
    forced_nodes_are_independent_ =
        !document.followed_backwards.contains(rdf::type) && has_plan(std::nullopt) &&
        build_witness(local_, terms_, std::nullopt, {context_.scope.budget.witness_triples});
  }
  return *forced_nodes_are_independent_;
}

bool SearchPipeline::is_evidently_satisfiable(const Goal& goal) {
  if (theory_.document.hierarchy_observed) return false;
  std::optional<Unknown> why;
  const auto is_evident = [&] {
    const std::optional<Concept> label = goal(theory_.lowering);
    return label && theory_.of_every_node() == Concept::top && evident_.is_evident(*label) &&
           forced_nodes_are_independent();
  };
  return within(context_.meter, context_.scope.budget.steps / tuning::tableau_divisor, why,
                [&] { return stage("tree check").run(is_evident, "a graph exists", "inconclusive"); });
}

/// The search with Z3 leaves out the forced nodes when they are many, so this puts a graph for them beside each
/// candidate.
Acceptor SearchPipeline::with_forced_nodes(const Acceptor& accept) {
  if (theory_.document.forced_nodes.size() <= tuning::ground_forced_nodes) return accept;
  return [this, &accept](const shacl::Witness& candidate) {
    if (accept(candidate)) return true;
    auto joined =
        build_witness(local_, terms_, std::nullopt,
                      {.triple_limit = context_.scope.budget.witness_triples, .first_name = limits::ground_nodes});
    if (!joined) return false;
    std::set<rdf::Triple> triples(joined->triples.begin(), joined->triples.end());
    triples.insert(candidate.triples.begin(), candidate.triples.end());
    return accept({{triples.begin(), triples.end()}, candidate.focus});
  };
}

Outcome SearchPipeline::search_natively(const Goal& goal, const Acceptor& accept, std::optional<Unknown>& why) {
  const Budget& budget = context_.scope.budget;
  bool refuted = false;
  const bool found = within(context_.meter, budget.steps / tuning::first_build_divisor, why, [&] {
    // The goal is lowered once for both stages, since that is a large part of an easy question.
    std::optional<Concept> label;
    refuted = run_tableau([&](Lowering& lowering) { return label = goal(lowering); });
    return !refuted && run_builder([&](Lowering&) { return label; }, accept, {budget.witness_triples});
  });
  if (found) return Found{};
  if (refuted) return Refuted{};
  if (why) return Unknown{};

  for (const Sharing sharing : {Sharing::none, Sharing::any_demands}) {
    std::optional<Unknown> ignored;
    const BuildOptions options{std::min(tuning::further_build_triples, budget.witness_triples), sharing};
    if (within(context_.meter, budget.steps / tuning::further_build_divisor, ignored,
               [&] { return run_builder(goal, accept, options); })) {
      return Found{};
    }
  }
  return Unknown{};
}

bool SearchPipeline::refutes_by_finiteness(const Goal& goal) {
  const auto refutes = [&] {
    std::vector<Concept> roots;
    if (const std::optional<Concept> label = goal(theory_.lowering)) roots.push_back(*label);
    for (const Term& forced : theory_.forced_nodes()) {
      if (roots.size() < tuning::demand_labels / 2) roots.push_back(label_of(forced));
    }
    return is_refuted_by_finiteness(theory_, context_.solver_context, roots);
  };
  std::optional<Unknown> ignored;
  return within(context_.meter, context_.scope.budget.steps / tuning::finiteness_divisor, ignored,
                [&] { return stage("finiteness").run(refutes, "proved", "no proof"); });
}

bool SearchPipeline::builds(const Goal& goal, const Acceptor& accept) {
  std::optional<Unknown> why;
  return std::holds_alternative<Found>(search_natively(goal, accept, why));
}

Outcome SearchPipeline::search(const Goal& goal, const Acceptor& accept) {
  std::optional<Unknown> why;
  Outcome outcome = search_natively(goal, accept, why);
  if (!std::holds_alternative<Unknown>(outcome)) return outcome;
  // If a graph exists and was only too large to build, just a much smaller one of another kind could help.
  const bool too_large = why && is_evidently_satisfiable(goal);
  if (!too_large && refutes_by_finiteness(goal)) return Refuted{.by_finiteness = true};
  const std::uint64_t steps = context_.scope.budget.steps / (too_large ? tuning::small_graph_search_divisor : 1);
  const auto search_ground = [&] {
    return ground_search(theory_, context_.solver_context, terms_, goal(theory_.lowering), with_forced_nodes(accept),
                         {.distinct_values = own_universe_ && !theory_.document.writes_unusual_spellings});
  };
  const bool decided = within(context_.meter, steps, why, [&] {
    outcome = stage("Z3 search").run(search_ground, "found a graph", "proved") ? Outcome(Found{}) : Refuted{};
    return true;
  });
  return decided ? outcome : why.value_or(Unknown{});
}

bool SearchPipeline::search_acyclic(const Goal& goal, const Acceptor& accept) {
  std::optional<Unknown> why;
  const auto search_ground = [&] {
    return ground_search(theory_, context_.solver_context, terms_, goal(theory_.lowering), accept,
                         {.acyclic = true, .node_limit = tuning::acyclic_nodes});
  };
  return within(context_.meter, context_.scope.budget.steps / tuning::acyclic_search_divisor, why,
                [&] { return stage("Z3 search without cycles").run(search_ground, "found a graph", "no graph"); });
}

}  // namespace shacld::reason
