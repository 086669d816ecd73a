#include "core/analysis/findings/inspection.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/analysis/findings/findings.hpp"
#include "core/analysis/structure.hpp"

namespace shacld::analysis {
namespace {

using shacl::ShapeId;
using shacl::TargetId;

bool has_no_valid_graph(Survey& survey) {
  return survey.inquiry(survey.scopes().whole()).decide(std::nullopt).verdict == Verdict::unsatisfiable;
}

/// A contradiction that needs no node target is not the document's, so these come back last.
void triage_document(Survey& survey, Triage& triage) {
  const shacl::Shapes& shapes = survey.shapes();
  const std::vector<TargetId> all = triage.scope->scope().targets;
  std::set<TargetId> node_targets;
  std::ranges::copy_if(all, std::inserter(node_targets, node_targets.end()),
                       [&](TargetId id) { return shapes[id].kind == shacl::Target::Kind::node; });
  triage.set_aside(survey, node_targets);
  find_unsatisfiable_document(survey, triage);
  find_impossible_targets(survey, triage, all);
  if (!triage.scope) return;

  std::vector<TargetId> targets = triage.scope->scope().targets;
  std::ranges::copy_if(node_targets, std::back_inserter(targets),
                       [&](TargetId id) { return !is_broken(survey.inquiry(triage.scope), shapes[id].shape); });
  std::ranges::sort(targets);
  triage.scope = survey.scopes().with(std::move(targets));
  find_unsatisfiable_document(survey, triage);
}

Triage triage_targets(Survey& survey) {
  Triage triage{.scope = survey.scopes().whole()};
  if (has_no_valid_graph(survey)) triage_document(survey, triage);
  std::vector<TargetId> suspects;
  for (const ShapeId shape : survey.subjects()) append(suspects, survey.shapes()[shape].targets);
  find_impossible_targets(survey, triage, suspects);
  return triage;
}

void settle_in_whole_scope(Survey& survey) {
  Inquiry& whole = survey.inquiry(survey.scopes().whole());
  const Outcome document = whole.decide(std::nullopt);
  if (document.verdict != Verdict::unsatisfiable || document.one_spelling)
    return settle_subjects(survey, survey.scopes().whole());
  for (const ShapeId shape : survey.subjects()) whole.conclude(shape, Verdict::unsatisfiable);
}

/// A graph that is valid for all targets is valid for fewer.
void settle_without_faults(Survey& survey, const SlicesPtr& scope) {
  if (scope != survey.scopes().whole()) {
    const Inquiry& whole = survey.inquiry(survey.scopes().whole());
    Inquiry& narrow = survey.inquiry(scope);
    for (const ShapeId shape : survey.subjects()) {
      const std::optional<Outcome> known = whole.known(shape);
      if (known && known->verdict == Verdict::satisfiable) narrow.conclude(shape, Verdict::satisfiable);
    }
  }
  settle_subjects(survey, scope);
}

/// Returns what each broken shape fails by.
std::map<ShapeId, Related> find_mistakes(Survey& survey, Triage& triage,
                                         const std::function<void(unsigned)>& begin_step) {
  if (!triage.scope) return {};
  UnsatisfiableShapes unsatisfiable = find_unsatisfiable_shapes(survey, triage.scope);
  append(triage.findings, std::move(unsatisfiable.findings));
  begin_step(70);
  append(triage.findings, find_impossible_values(survey, triage.scope));
  begin_step(80);
  append(triage.findings, find_dead_branches(survey, triage.scope));
  append(triage.findings, find_vacuous_shapes(survey));
  return std::move(unsatisfiable.fails_by);
}

/// For a shape that fails only under a target that was set aside. `effort` adds up the sizes of the reasons.
std::optional<Related> finding_behind(Survey& survey, ShapeId shape, const Triage& triage,
                                      const std::map<ShapeId, Related>& fails_by, std::size_t& effort) {
  for (const shacl::Constraint& constraint : survey.shapes()[shape].constraints) {
    for (const ShapeId operand : is_link(constraint) ? operands_of(constraint) : std::span<const ShapeId>()) {
      if (const auto found = fails_by.find(operand); found != fails_by.end()) return found->second;
    }
  }
  constexpr std::size_t most_effort = 10'000;
  if (effort > most_effort || survey.inquiry(survey.scopes().whole()).patience().is_rationed()) return std::nullopt;
  const reason::Question question = has_no_valid_graph(survey) ? reason::Question() : shacl::Condition::conforms(shape);
  const reason::Reason reason = survey.inquiry(survey.scopes().whole()).explain(question);
  effort += reason.constraints.size();
  for (const TargetId target : reason.targets) {
    if (const auto found = triage.blamed.find(target); found != triage.blamed.end()) return found->second;
    if (const auto found = fails_by.find(survey.shapes()[target].shape); found != fails_by.end()) return found->second;
  }
  return std::nullopt;
}

std::vector<ShapeVerdict> verdicts_of(Survey& survey, const Triage& triage, std::map<ShapeId, Related> fails_by) {
  /// Each costs a reason, and only the hover gains by it.
  constexpr std::size_t most_traced = 1000;
  Inquiry& whole = survey.inquiry(survey.scopes().whole());
  std::vector<ShapeVerdict> verdicts;
  std::vector<ShapeId> untraced;
  for (const ShapeId shape : survey.subjects()) {
    verdicts.push_back({whole.decide(shape)});
    const bool empty = verdicts.back().outcome.verdict == Verdict::unsatisfiable;
    if (empty && untraced.size() < most_traced && !fails_by.contains(shape) && is_broken(whole, shape))
      untraced.push_back(shape);
  }
  std::ranges::stable_sort(untraced, {}, [&](ShapeId id) { return survey.shapes()[id].stratum; });
  std::unordered_map<rdf::Digest, std::optional<Related>> of_copies;
  std::size_t effort = 0;
  for (const ShapeId shape : untraced) {
    const auto [finding, fresh] = of_copies.try_emplace(whole.slices().key(shape));
    if (fresh) finding->second = finding_behind(survey, shape, triage, fails_by, effort);
    if (finding->second) fails_by.emplace(shape, *finding->second);
  }
  for (auto& [shape, finding] : fails_by) verdicts[index_of(shape)].fails_by = std::move(finding);
  return verdicts;
}

std::set<ShapeId> shapes_at_fault(Survey& survey, const Triage& triage) {
  std::set<ShapeId> at_fault;
  for (const ShapeId shape : survey.subjects()) {
    if (survey.inquiry(triage.scope).decide(shape).verdict == Verdict::unsatisfiable) at_fault.insert(shape);
  }
  for (const Finding& finding : triage.findings) {
    for (const shacl::ConstraintId leaf : leaves_of(survey.shapes(), finding.reason)) at_fault.insert(leaf.shape);
  }
  return at_fault;
}

}  // namespace

void Triage::set_aside(Survey& survey, const std::set<TargetId>& targets) {
  std::vector<TargetId> left = scope->scope().targets;
  std::erase_if(left, [&](TargetId id) { return targets.contains(id); });
  scope = left.empty() ? survey.scopes().without_targets() : survey.scopes().with(std::move(left));
}

std::vector<Diagnostic> mistakes_in(Survey& survey) {
  Triage triage = triage_targets(survey);
  if (triage.scope) settle_without_faults(survey, triage.scope);
  find_mistakes(survey, triage, [](unsigned) {});
  return diagnostics_of(survey.snapshot(), std::move(triage.findings));
}

Inspection inspect(Survey& survey, const std::function<void(unsigned)>& begin_step) {
  begin_step(25);
  Triage triage = triage_targets(survey);
  begin_step(55);
  settle_in_whole_scope(survey);
  if (triage.scope && triage.scope != survey.scopes().whole()) settle_without_faults(survey, triage.scope);
  std::map<ShapeId, Related> fails_by = find_mistakes(survey, triage, begin_step);

  Inspection inspection{.verdicts = verdicts_of(survey, triage, std::move(fails_by))};
  begin_step(99);
  if (triage.scope) {
    append(inspection.diagnostics, find_redundant_constraints(survey, shapes_at_fault(survey, triage)));
    append(inspection.diagnostics, find_undecided(survey, triage.scope));
  }
  append(inspection.diagnostics, diagnostics_of(survey.snapshot(), std::move(triage.findings)));
  return inspection;
}

}  // namespace shacld::analysis
