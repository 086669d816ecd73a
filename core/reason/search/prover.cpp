// A proof must hold whatever the opaque constraints do, so it comes only from the exact pipeline, where they are free
// atoms. A witness assumes that they pass, so it comes from a pipeline that reads them as true. The part of a
// query that is beyond the logic is an atom too, but the validator runs the query, so a witness may guess that atom.

#include "core/reason/search/prover.hpp"

#include <algorithm>
#include <array>

#include "core/reason/witness/polish.hpp"

namespace shacld::reason {

Unknown cause_of_unknown(const ProverResult& open, const std::function<std::string()>& name_opaque) {
  if (const auto* unknown = std::get_if<Unknown>(&open)) return *unknown;
  return {"it depends on " + name_opaque() + ", which cannot be analysed"};
}

LoweringOptions Prover::witness_options() const {
  LoweringOptions options = exact_;
  options.opaque_passes = true;
  return options;
}

void Prover::reset_if_large() {
  std::size_t size =
      (exact_pipeline_ ? exact_pipeline_->size() : 0) + (witness_pipeline_ ? witness_pipeline_->size() : 0);
  for (const auto& guessing : guessing_pipelines_) size += guessing.second.size();
  largest_growth_ = std::max(largest_growth_, size - std::exchange(last_size_, size));
  if (size < std::max(tuning::concepts_always_kept, std::min(tuning::concepts_kept_factor * largest_growth_,
                                                             2 * largest_growth_ + tuning::spare_concepts)))
    return;
  exact_pipeline_.reset();
  witness_pipeline_.reset();
  guessing_pipelines_.clear();
  context_.universe.emplace(std::nullopt, context_.document.version);
  last_size_ = 0;
}

SearchPipeline& Prover::exact_pipeline() {
  return exact_pipeline_ ? *exact_pipeline_ : exact_pipeline_.emplace(context_, exact_);
}

SearchPipeline& Prover::witness_pipeline() {
  if (!context_.document.has_opaque) return exact_pipeline();
  return witness_pipeline_ ? *witness_pipeline_ : witness_pipeline_.emplace(context_, witness_options());
}

/// The shared pipelines allow every spelling of a value, so their proofs assume nothing and serve every question. The
/// question is asked again under the rule of one spelling only if a candidate breaks that rule.
ProverResult Prover::search(SearchPipeline& pipeline, const LoweringOptions& options, const Goal& goal,
                            LexicalFormRule& spelling, const Acceptor& accept) {
  bool breaks_rule = false;
  Outcome outcome = pipeline.search(goal, [&](const shacl::Witness& candidate) {
    breaks_rule = !spelling.is_kept_by(candidate);
    return breaks_rule || accept(candidate);
  });
  // A count too large for an example can still be too large for the values that there are.
  const bool strictly = breaks_rule || std::holds_alternative<Unknown>(outcome);
  if (breaks_rule) {
    outcome = SearchPipeline(context_, options, spelling.assumption()).search(goal, spelling.and_then(accept));
  } else if (strictly && SearchPipeline(context_, options, spelling.assumption()).refutes_locally(goal)) {
    outcome = Refuted{};
  }
  if (const auto* unknown = std::get_if<Unknown>(&outcome)) return *unknown;
  if (std::holds_alternative<Found>(outcome)) return Found{};
  return Unsatisfiable{strictly, std::get<Refuted>(outcome).by_finiteness};
}

std::optional<Unsatisfiable> Prover::prove(const Goal& goal, LexicalFormRule& spelling) {
  if (exact_pipeline().is_evidently_satisfiable(goal)) return std::nullopt;
  const auto result = search(exact_pipeline(), exact_, goal, spelling, [](const shacl::Witness&) { return true; });
  const auto* proof = std::get_if<Unsatisfiable>(&result);
  return proof != nullptr ? std::optional(*proof) : std::nullopt;
}

SearchPipeline& Prover::guessing_pipeline(QueryGuess guess, const Constraints& reporting) {
  if (guess == QueryGuess::has_no_solution && reporting.empty()) return witness_pipeline();
  LoweringOptions options = witness_options();
  options.query_guess = guess;
  options.reporting = reporting;
  return guessing_pipelines_.try_emplace({guess, reporting}, context_, std::move(options)).first->second;
}

void Prover::add_reporting(Constraints& reporting) {
  const scl::Sentence& sentence = context_.document.own;
  for (const shacl::ConstraintId id : std::exchange(context_.reporting, {})) {
    const shacl::Constraint* constraint = &sentence.shapes()[id];
    if (opaque_part_of(sentence[id.shape][id.index]) != nullptr && std::ranges::count(reporting, constraint) == 0)
      reporting.push_back(constraint);
  }
}

/// The search with Z3 cannot learn why a query rejects its candidates, but the quick builder can: a query that has
/// reported is taken to do so wherever it may, and the next candidate keeps clear of it. Failing that, the builder
/// tries each guess for all queries at once.
bool Prover::builds_by_guessing(const Goal& goal, const Acceptor& accept) {
  Constraints reporting;
  context_.reporting.clear();
  for (unsigned round = 0; round < tuning::query_guesses; ++round) {
    const std::size_t known = reporting.size();
    bool accepted = false;
    guessing_pipeline(QueryGuess::has_no_solution, reporting).builds(goal, [&](const auto& candidate) {
      accepted = accept(candidate);
      add_reporting(reporting);
      // The first guess is searched in full later, so one candidate of it is enough here.
      return accepted || reporting.size() > known || round == 0;
    });
    if (accepted) return true;
    if (reporting.size() == known) break;
  }
  return std::ranges::any_of(std::array{QueryGuess::has_solution, QueryGuess::either},
                             [&](QueryGuess guess) { return guessing_pipeline(guess, {}).builds(goal, accept); });
}

ProverResult Prover::decide(const Goal& goal, LexicalFormRule& spelling, const Acceptor& accept) {
  if (context_.document.has_inexact_query && builds_by_guessing(goal, spelling.and_then(accept))) return Found{};
  auto result = search(witness_pipeline(), witness_options(), goal, spelling, accept);
  if (!context_.document.has_opaque || !std::holds_alternative<Unsatisfiable>(result)) return result;
  if (const auto proof = prove(goal, spelling)) return *proof;
  return Unanalysable{};
}

bool Prover::avoid_unusual_types(const shacl::Witness& witness, const Goal& goal, LexicalFormRule& spelling,
                                 const Acceptor& accept) {
  if (!has_unusual_type(context_.document, witness)) return false;
  LoweringOptions options = witness_options();
  options.usual_types_only = true;
  SearchPipeline pipeline(context_, std::move(options), spelling.assumption());
  return std::holds_alternative<Found>(pipeline.search(goal, spelling.and_then(accept)));
}

}  // namespace shacld::reason
