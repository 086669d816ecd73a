// Reports the shapes and targets that the reasoner could not decide. A shape that is undecided only because one of its
// operands is gets no hint of its own.

#include <algorithm>
#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/reasoned/support/pass_results.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/scl/fragment.hpp"

namespace shacld::analysis {
namespace {

using shacl::ShapeId;

struct OpenQuestion {
  Location location;
  std::string question;  ///< what follows "It is not known whether"
  scl::Fragment fragment;
  std::string cause;
};

/// Returns whether the shape refers to one that is missing, which has a diagnostic of its own.
bool rests_on_undefined(const Snapshot& snapshot, ShapeId id) {
  const auto is_undefined = [&](ShapeId operand) {
    const shacl::Shape& shape = snapshot.shapes()[operand];
    return !shape.defined || (!shape.named && rests_on_undefined(snapshot, operand));
  };
  return std::ranges::any_of(snapshot.shapes()[id].constraints, [&](const shacl::Constraint& constraint) {
    return std::ranges::any_of(constraint.operands(), is_undefined);
  });
}

bool rests_on_undecided(CachedReasoner& reasoner, ShapeId id) {
  const shacl::Shapes& shapes = reasoner.snapshot().shapes();
  return std::ranges::any_of(shapes[id].constraints, [&](const shacl::Constraint& constraint) {
    return std::ranges::any_of(constraint.operands(), [&](ShapeId operand) {
      // On a cycle, only the first shape is reported.
      return std::pair(shapes[operand].stratum, operand) < std::pair(shapes[id].stratum, id) &&
             reasoner.decide(operand).verdict == Verdict::unknown;
    });
  });
}

/// On a cycle a nested shape is undecided with the one that it is written in.
bool repeats_outermost(CachedReasoner& reasoner, ShapeId id) {
  const shacl::Shapes& shapes = reasoner.snapshot().shapes();
  const ShapeId outer = outermost(reasoner.snapshot(), id);
  return outer != id && shapes[outer].stratum == shapes[id].stratum &&
         reasoner.decide(outer).verdict == Verdict::unknown;
}

Diagnostic undecided_hint(const OpenQuestion& open) {
  return diagnose(Code::undecided, open.location,
                  "It is not known whether " + open.question + ": " + open.cause + " (fragment " +
                      scl::to_string(open.fragment) + ", " + scl::short_description(open.fragment) + ")");
}

Diagnostic folded_undecided_hint(std::span<const OpenQuestion> alike) {
  Diagnostic hint = undecided_hint(alike.front());
  for (const OpenQuestion& open : alike) hint.folded.push_back(open.location);
  hint.message += ". The same leaves " + counted(alike.size() - 1, "other question") + " open";
  for (std::size_t i = 1; i < std::min(alike.size(), limits::related_places); ++i) {
    hint.related.push_back({alike[i].location, "not known whether " + alike[i].question});
  }
  return hint;
}

std::vector<OpenQuestion> open_questions(CheckPass& pass, CachedReasoner& reasoner) {
  const Snapshot& snapshot = pass.snapshot();
  const shacl::Shapes& shapes = pass.shapes();
  const scl::Fragments fragments(shapes);
  const std::set<ShapeId> with_slips = shapes_with_slips(snapshot);
  std::vector<OpenQuestion> open;
  for (const ShapeId id : pass.subjects()) {
    const Outcome outcome = reasoner.decide(id);
    if (outcome.verdict != Verdict::unknown || rests_on_undecided(reasoner, id) || repeats_outermost(reasoner, id))
      continue;
    if (with_slips.contains(id) || rests_on_undefined(snapshot, id)) continue;
    open.push_back(
        {snapshot.location(id), "any node can conform to " + name_of(snapshot, id), fragments[id], outcome.cause});
  }
  std::unordered_set<Digest> seen;
  for (const shacl::TargetId id : reasoner.slices().scope().targets) {
    const shacl::Target& target = shapes[id];
    if (!selects_by_data(target) || with_slips.contains(target.shape) || !seen.insert(target.digest).second) continue;
    const Outcome outcome = reasoner.decide(shacl::Condition::selected(id));
    if (outcome.verdict != Verdict::unknown || reasoner.decide(target.shape).verdict == Verdict::unknown) continue;
    open.push_back(
        {snapshot.location(id), name_of(snapshot, id) + " can be valid", fragments[target.shape], outcome.cause});
  }
  const std::string out_of_time(reason::RunBudget::cause);
  if (reasoner.run_budget().has_refused() && !pass.subjects().empty() &&
      std::ranges::count(open, out_of_time, &OpenQuestion::cause) == 0) {
    const ShapeId first = pass.subjects().front();
    open.push_back({snapshot.location(first), "the shapes have further mistakes", fragments[first], out_of_time});
  }
  return open;
}

}  // namespace

void find_undecided(CheckPass& pass, PassResults& results) {
  Repeats<std::string, OpenQuestion> repeats;
  for (const OpenQuestion& open : open_questions(pass, pass.reasoner(results.scope))) repeats.add(open.cause, open);
  for (Diagnostic& hint : repeats.fold(rule_of(Code::undecided), undecided_hint, folded_undecided_hint))
    results.collector.add(std::move(hint));
}

}  // namespace shacld::analysis
