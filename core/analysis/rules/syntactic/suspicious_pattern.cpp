// Reports patterns that are valid, but match other strings than they appear to.

#include <unordered_map>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/syntactic/pattern_slips.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"

namespace shacld::analysis {
namespace {

Diagnostic suspicious_pattern(const Snapshot& snapshot, shacl::TripleId triple, const PatternSlip& slip) {
  Diagnostic diagnostic = diagnose(Code::suspicious_pattern, snapshot.location(triple),
                                   "The pattern " + name_of(snapshot, snapshot.graph().object(triple)) +
                                       (slip.rejects ? " does not match " : " also matches ") +
                                       rdf::abbreviate(rdf::Term::string(slip.example), {}) + ", as " + slip.cause);
  if (slip.repair.empty()) return diagnostic;
  const Location literal = snapshot.graph().locations(triple).object;
  offer(diagnostic, {slip.repair, rewrite(snapshot, literal, &syntax::Rewriter::edit_literal, slip.edits)});
  return diagnostic;
}

}  // namespace

void find_suspicious_patterns(const Snapshot& snapshot, Collector& collector) {
  std::unordered_map<Digest, std::optional<PatternSlip>> slips;
  for (const shacl::ShapeId shape : all_shapes(snapshot.shapes())) {
    for (const shacl::Constraint& constraint : snapshot.shapes()[shape].constraints) {
      const auto* pattern = constraint.as<sh::Pattern>();
      if (pattern == nullptr || collector.is_claimed(constraint.source)) continue;
      const std::string expression(pattern->expression().text());
      const auto [entry, fresh] = slips.try_emplace(constraint.digest);
      if (fresh) entry->second = slip_in_pattern(expression, std::string(pattern->flags().text()));
      if (!entry->second || (entry->second->suits_a_ban && is_only_negated(snapshot, shape))) continue;
      collector.add(suspicious_pattern(snapshot, constraint.source, *entry->second), expression);
    }
  }
}

}  // namespace shacld::analysis
