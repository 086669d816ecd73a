#include "core/analysis/compare.hpp"

#include <algorithm>
#include <set>

#include "core/analysis/comparison/changes.hpp"
#include "core/analysis/comparison/namespace_moves.hpp"
#include "core/analysis/comparison/severities.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/reason/base/run_budget.hpp"
#include "core/reason/compare/inclusion.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/violations_only.hpp"

namespace shacld::analysis {
namespace {

using reason::Breach;

/// A version, with the ways in which data that the other version accepts can break it.
struct CheckedVersion {
  const Snapshot& snapshot;
  reason::Inclusion inclusion;

  [[nodiscard]] const shacl::Shapes& shapes() const { return snapshot.shapes(); }
};

/// Returns the smallest witness of any breach.
std::optional<shacl::Witness> best_witness(const reason::Inclusion& inclusion) {
  const shacl::Witness* best = nullptr;
  for (const Breach& breach : inclusion.breaches) {
    const auto* witness = std::get_if<shacl::Witness>(&breach.evidence);
    if (witness != nullptr && (best == nullptr || witness->triples.size() < best->triples.size())) best = witness;
  }
  return best != nullptr ? std::optional(*best) : std::nullopt;
}

std::string cause_of_unknown(const CheckedVersion& version) {
  const Breach& breach = version.inclusion.breaches.front();
  const std::string& cause = std::get<reason::Unknown>(breach.evidence).cause;
  if (breach.route.empty()) return cause;
  return name_of(version.snapshot, breach.route.back()) + " of " +
         name_of(version.snapshot, breach.route.back().shape) + " may differ: " + cause;
}

std::vector<std::string> list_assumptions(const CheckedVersion& before, const CheckedVersion& after, bool hierarchy) {
  std::set<std::string> assumptions;
  for (const auto& [valid, broken] : {std::pair(&before, &after), std::pair(&after, &before)}) {
    for (const shacl::ConstraintId id : broken->inclusion.assumed) {
      assumptions.insert("the examples pass " + cause_of(valid->shapes()[id]) + " of " +
                         name_of(valid->snapshot, id.shape));
    }
    if (broken->inclusion.one_spelling) assumptions.insert("a graph spells each value of a datatype one way");
    if (hierarchy && !valid->shapes().hierarchy.empty()) {
      assumptions.insert("the class hierarchies stated in both versions are in the data");
    }
    if (!valid->shapes().entailments.empty() && best_witness(broken->inclusion))
      assumptions.insert("sh:entailment adds no triple to the examples");
  }
  return {assumptions.begin(), assumptions.end()};
}

std::set<rdf::Term> entailment_regimes(const Snapshot& snapshot) {
  std::set<rdf::Term> regimes;
  for (const shacl::TripleId triple : snapshot.shapes().entailments) regimes.insert(snapshot.graph().object(triple));
  return regimes;
}

/// Returns the new version's prefixes, and those of the old one that clash with none of them. With these, a name means
/// one thing in a comparison, and a term has one name.
rdf::Prefixes common_prefixes(const Snapshot& old_version, const Snapshot& new_version) {
  rdf::Prefixes prefixes = new_version.prefixes();
  std::set<std::string_view> names;
  std::set<std::string_view> namespaces;
  for (const rdf::Prefix& prefix : new_version.prefixes()) {
    names.insert(prefix.name);
    namespaces.insert(prefix.iri);
  }
  for (const rdf::Prefix& prefix : old_version.prefixes()) {
    if (!names.contains(prefix.name) && !namespaces.contains(prefix.iri)) prefixes.push_back(prefix);
  }
  return prefixes;
}

/// If the shapes have all their targets, they are only borrowed from the snapshot.
std::shared_ptr<const shacl::Shapes> with_all_targets(const Snapshot& snapshot) {
  if (snapshot.shapes().version != shacl::Version::v1_2) return {std::shared_ptr<const void>(), &snapshot.shapes()};
  auto shapes = std::make_shared<shacl::Shapes>(snapshot.shapes());
  add_declared_targets(*shapes);
  return shapes;
}

Comparison compare_meanings(const Snapshot& old_version, const Snapshot& new_version, const Options& options,
                            reason::SolverContext& context, const std::stop_token& stop) {
  const auto run_budget =
      std::make_shared<reason::RunBudget>(options.budget, old_version.graph().size() + new_version.graph().size());
  const auto breaches_of = [&](const Snapshot& broken, const Snapshot& valid) {
    // The questions are about constraints of the version that is to be broken.
    const reason::Scope scope = scope_of(options, broken, reason::all_targets(valid.shapes()));
    return CheckedVersion{
        broken, reason::check_inclusion(valid.sentence(), broken.sentence(), scope, context, stop, run_budget)};
  };
  const CheckedVersion before = breaches_of(old_version, new_version);
  const CheckedVersion after = breaches_of(new_version, old_version);

  Comparison comparison{.only_old = best_witness(after.inclusion),
                        .only_new = best_witness(before.inclusion),
                        .changes = list_changes(old_version, before.inclusion, new_version, after.inclusion),
                        .assumptions = list_assumptions(before, after, options.hierarchy)};
  using Verdict = Comparison::Verdict;
  // The proofs are about one graph, but under different regimes the versions would be given different graphs.
  const bool is_proof_needed = !comparison.only_old || !comparison.only_new;
  if (is_proof_needed && entailment_regimes(old_version) != entailment_regimes(new_version)) {
    comparison.cause = "the versions differ in sh:entailment, which cannot be analysed";
  } else if (!comparison.only_old && !after.inclusion.breaches.empty()) {
    comparison.cause = cause_of_unknown(after);
  } else if (!comparison.only_new && !before.inclusion.breaches.empty()) {
    comparison.cause = cause_of_unknown(before);
  } else if (comparison.only_old) {
    comparison.verdict = comparison.only_new ? Verdict::incomparable : Verdict::stricter;
  } else {
    comparison.verdict = comparison.only_new ? Verdict::looser : Verdict::equivalent;
  }
  return comparison;
}

}  // namespace

Comparison compare(const Snapshot& old_version, const Snapshot& new_version, const Options& options,
                   reason::SolverContext& context, const std::stop_token& stop, Failing failing) {
  const rdf::Prefixes prefixes = common_prefixes(old_version, new_version);
  const auto whole = [&](const Snapshot& version) { return Snapshot(version, with_all_targets(version), prefixes); };
  const auto violations = [&](const Snapshot& version) {
    return Snapshot(version, std::make_shared<shacl::Shapes>(violations_only(version.shapes(), version.graph())),
                    prefixes);
  };
  const Snapshot before = whole(old_version);
  const Snapshot after = whole(new_version);

  Comparison comparison;
  if (failing == Failing::all_results) {
    comparison = compare_meanings(before, after, options, context, stop);
  } else if (has_cycle_of_unclear_severity(before.shapes(), options.semantics) ||
             has_cycle_of_unclear_severity(after.shapes(), options.semantics)) {
    comparison.cause = shacl::unclear_severity_cause;
  } else {
    comparison = compare_meanings(violations(before), violations(after), options, context, stop);
  }
  add_severity_changes(before, after, failing, comparison.changes);
  std::ranges::stable_sort(comparison.changes, {}, [](const Change& change) {
    return std::tie(change.target.name, change.target.selection, change.property);
  });
  if (!comparison.changes.empty()) comparison.moves = find_namespace_moves(before.shapes(), after.shapes());
  comparison.prefixes = prefixes;
  return comparison;
}

}  // namespace shacld::analysis
