// Finds patterns that match every string, and offers to mend the part that is to blame.

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/pattern_vacuity.hpp"
#include "core/analysis/wording/wording.hpp"

namespace shacld::analysis {
namespace {

/// A pattern that only gains anchors keeps the author's quotes and escapes.
std::vector<TextEdit> change_pattern(const Snapshot& snapshot, shacl::TripleId triple, std::string_view mended) {
  const std::string_view written = snapshot.graph().object(triple).text();
  for (const std::string_view before : {"", "^", "^(?:"}) {
    if (!mended.starts_with(std::string(before).append(written))) continue;
    return rewrite(snapshot, snapshot.graph().locations(triple).object, &syntax::Rewriter::extend_literal, before,
                   mended.substr(before.size() + written.size()));
  }
  return change_object(snapshot, triple, rdf::Term::string(mended));
}

/// No pattern matches a blank node, so even a vacuous one rejects those. Returns whether the constraint does so too.
bool rejects_blank_nodes(const shacl::Constraint& constraint) {
  const auto* kinds = constraint.as<sh::NodeKind>();
  return constraint.is<sh::Datatype, sh::LanguageIn, sh::In, sh::MinLength, sh::MaxLength>() ||
         (kinds != nullptr && !kinds->allows(rdf::TermKind::blank));
}

Diagnostic vacuous_pattern(const Snapshot& snapshot, const shacl::Shape& shape, const shacl::Constraint& constraint,
                           const VacuityCause& cause, Collector& collector) {
  Diagnostic diagnostic = diagnose(Code::vacuous_pattern, snapshot.location(constraint.source),
                                   "The pattern " + name_of(snapshot, constraint.as<sh::Pattern>()->expression()) +
                                       " matches every string" + cause.wording);
  for (const PatternRepair& repair : cause.repairs)
    offer(diagnostic, {repair.title, change_pattern(snapshot, constraint.source, repair.expression)});
  const bool keeps_meaning = std::ranges::any_of(shape.constraints, rejects_blank_nodes);
  offer(diagnostic, {keeps_meaning ? "Remove the pattern" : "Remove the pattern, which rejects only blank nodes",
                     collector.removal_of(constraint.source)});
  return diagnostic;
}

}  // namespace

void find_vacuous_patterns(const Snapshot& snapshot, Collector& collector) {
  std::unordered_map<Digest, std::optional<VacuityCause>> causes;
  for (const shacl::Shape& shape : snapshot.shapes().shapes) {
    for (const shacl::Constraint& constraint : shape.constraints) {
      const auto* pattern = constraint.as<sh::Pattern>();
      if (pattern == nullptr) continue;
      const std::string expression(pattern->expression().text());
      const std::string flags(pattern->flags().text());
      const auto [entry, fresh] = causes.try_emplace(constraint.digest);
      if (fresh && matches_every_string(expression, flags)) entry->second = cause_of_vacuity(expression, flags);
      if (entry->second && collector.claim(constraint.source))
        collector.add(vacuous_pattern(snapshot, shape, constraint, *entry->second, collector), expression);
    }
  }
}

}  // namespace shacld::analysis
