// Writes the diagnostic for one cause. If the cause affects several shapes, targets or properties, the message counts
// them, and the squiggle moves to the constraint that they have in common.

#include <algorithm>
#include <cassert>
#include <set>
#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/reasoned/support/causes.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/rules/reasoned/support/repairs.hpp"
#include "core/analysis/rules/rule.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"

namespace shacld::analysis {
namespace {

using shacl::ConstraintId;

/// Returns the rule's severity, but at most a warning if a shape of the reason is only a warning itself.
Severity severity_of(const shacl::Shapes& shapes, const Contradiction& contradiction) {
  const bool lenient =
      std::ranges::any_of(contradiction.reason.constraints,
                          [&](ConstraintId id) { return is_lenient_severity(stated_severity(shapes, id)); }) ||
      std::ranges::any_of(contradiction.reason.targets,
                          [&](shacl::TargetId id) { return is_lenient(shapes[shapes[id].shape]); });
  return std::max(rule_of(contradiction.kind->code).severity, lenient ? Severity::warning : Severity::error);
}

class DiagnosticWriter {
 public:
  DiagnosticWriter(const Snapshot& snapshot, const Cause& cause)
      : snapshot_(snapshot),
        cause_(cause),
        first_(cause.first()),
        closed_(closed_among(snapshot.shapes(), cause.leaves)) {
    std::unordered_set<std::string> names;
    std::unordered_set<rdf::Term> predicates;
    for (const Contradiction& contradiction : cause.contradictions) {
      proof_ = joined(proof_, contradiction.reason.proof);
      if (names.insert(contradiction.affected.message).second) affected_.push_back(&contradiction);
      if (!closed_ || (cause.copies && &contradiction != &first_)) continue;
      for (rdf::Term& predicate :
           disallowed_by(snapshot.shapes(), *closed_, contradiction.reason, contradiction.subject)) {
        if (predicates.insert(predicate).second) disallowed_.push_back(std::move(predicate));
      }
    }
  }

  [[nodiscard]] Diagnostic diagnostic() const {
    Diagnostic diagnostic =
        diagnose(first_.kind->code, location(), with_provisos(finding(), proof_, first_.kind->conclusion));
    diagnostic.severity = Severity::hint;
    for (const Contradiction& contradiction : cause_.contradictions) {
      diagnostic.severity = std::min(diagnostic.severity, severity_of(snapshot_.shapes(), contradiction));
    }
    diagnostic.steps = describe(snapshot_, first_.reason);
    diagnostic.related = related(diagnostic);
    if (std::vector<Location> all = places(); all.size() > 1) diagnostic.folded = std::move(all);
    if (cause_.copies) diagnostic.cause = first_.message();
    // Validation compares terms exactly, so data with two spellings of a value may pass what a fix would take away.
    if (!proof_.one_spelling) diagnostic.fixes = fixes();
    return diagnostic;
  }

 private:
  [[nodiscard]] Location location() const {
    const std::optional<ConstraintId> common_leaf = closed_ ? closed_ : cause_.common_leaf;
    const bool near = !cause_.copies && affected_.size() > 1 && common_leaf &&
                      snapshot_.location(*common_leaf).file == first_.location.file;
    return near ? snapshot_.location(*common_leaf) : first_.location;
  }

  /// Returns where each copy, or each thing that is affected, would be reported if it were the only one.
  [[nodiscard]] std::vector<Location> places() const {
    std::vector<Location> found;
    const auto add = [&](const Contradiction& contradiction) {
      found.push_back(contradiction.location);
      append(found, contradiction.further_places);
    };
    if (cause_.copies) {
      std::ranges::for_each(cause_.contradictions, add);
    } else {
      for (const Contradiction* contradiction : affected_) add(*contradiction);
    }
    return found;
  }

  [[nodiscard]] std::string finding() const {
    if (cause_.copies)
      return first_.finding() + ". The same mistake is made in " +
             counted(cause_.contradictions.size() - 1, "other place");
    if (affected_.size() == 1) return first_.finding();
    const std::string claim =
        first_.kind->claim_about_many(affected_.size()) + " (" +
        listed_of(affected_.size(), [&](std::size_t i) { return affected_[i]->affected.message; }) + ")";
    if (closed_ && !disallowed_.empty()) {
      const auto name = [&](std::size_t i) { return name_of(snapshot_, disallowed_[i]); };
      return claim + ": " + name_of(snapshot_, closed_->shape) + " is closed and does not allow " +
             (first_.kind->affects_properties ? "them" : listed_of(disallowed_.size(), name, "or"));
    }
    if (!cause_.common_leaf) return claim + ": " + first_.conflict;
    return claim + ", all because of " + name_of(snapshot_, *cause_.common_leaf) + " in " +
           name_of(snapshot_, cause_.common_leaf->shape) + ". For the first, " + first_.conflict;
  }

  /// Returns the whole reason of the first few contradictions, and the leaves of the others.
  [[nodiscard]] std::vector<Related> related(const Diagnostic& diagnostic) const {
    std::vector<Related> places;
    std::set<Location> seen{diagnostic.location};
    const auto add = [&](const std::vector<Related>& more) {
      std::ranges::copy_if(more, std::back_inserter(places),
                           [&](const Related& one) { return seen.insert(one.location).second; });
    };
    for (std::size_t i = 0; i < std::min(cause_.contradictions.size(), limits::related_places); ++i) {
      const Contradiction& contradiction = cause_.contradictions[i];
      if (i == 0) add(diagnostic.steps);
      if (i > 0 && i < tuning::explained_contradictions && !cause_.copies)
        add(describe(snapshot_, contradiction.reason));
      add(contradiction.related);
      if (affected_.size() > 1 || cause_.copies) add({{contradiction.affected.location, contradiction.claim}});
      for (const ConstraintId leaf : leaves_of(snapshot_.shapes(), contradiction.reason)) {
        if (!seen.contains(snapshot_.location(leaf))) add({{snapshot_.location(leaf), describe(snapshot_, leaf)}});
      }
    }
    return places;
  }

  [[nodiscard]] std::vector<Fix> fixes() const {
    std::vector<Fix> fixes = first_.fixes;
    if (auto fix = closed_ ? ignoring(snapshot_, closed_->shape, disallowed_) : std::nullopt)
      fixes.push_back(std::move(*fix));
    if (first_.kind->offers_removals) append(fixes, removals_for(snapshot_, common_reason()));
    return fixes;
  }

  /// Returns the members whose removal mends all the contradictions. For copies, it returns the reason of the first.
  [[nodiscard]] reason::Reason common_reason() const {
    reason::Reason common = first_.reason;
    if (cause_.copies) return common;
    for (const Contradiction& contradiction : std::span(cause_.contradictions).subspan(1)) {
      const auto keep_those_in = [](auto& members, const auto& others) {
        const std::set wanted(others.begin(), others.end());
        std::erase_if(members, [&](auto member) { return !wanted.contains(member); });
      };
      keep_those_in(common.constraints, contradiction.reason.constraints);
      keep_those_in(common.targets, contradiction.reason.targets);
      keep_those_in(common.subclasses, contradiction.reason.subclasses);
    }
    return common;
  }

  const Snapshot& snapshot_;
  const Cause& cause_;
  const Contradiction& first_;
  std::optional<ConstraintId> closed_;
  std::vector<const Contradiction*> affected_;  ///< the first contradiction about each name
  std::vector<rdf::Term> disallowed_;
  reason::Unsatisfiable proof_;  ///< has the provisos of all the contradictions
};

}  // namespace

Diagnostic diagnostic_of(const Snapshot& snapshot, const Cause& cause) {
  assert(!cause.contradictions.empty() && "A cause has at least one contradiction");
  return DiagnosticWriter(snapshot, cause).diagnostic();
}

}  // namespace shacld::analysis
