#include "core/analysis/rules/repeats.hpp"

#include <algorithm>

#include "core/analysis/fixes/apply.hpp"

namespace shacld::analysis {
namespace {

/// Returns the fix at this index of the first diagnostic, joined with the like fix of each of the others.
Fix fix_everywhere(std::span<const Diagnostic> members, std::size_t index) {
  Fix fix = members.front().fixes[index];
  EditSet edits;
  std::size_t places = 0;
  for (const Diagnostic& member : members) {
    if (index >= member.fixes.size()) continue;
    const Fix& own = member.fixes[index];
    if (own.title == fix.title && own.certain == fix.certain && edits.add(own.edits)) ++places;
  }
  if (places > 1) fix.title += " in " + std::to_string(places) + " places";
  fix.edits = edits.edits();
  return fix;
}

}  // namespace

Diagnostic folded_into_first(std::span<Diagnostic> members) {
  std::ranges::sort(members, {}, &Diagnostic::location);
  Diagnostic first = members.front();
  for (std::size_t i = 0; i < first.fixes.size(); ++i) first.fixes[i] = fix_everywhere(members, i);
  for (const Diagnostic& member : members.subspan(1))
    first.related.push_back({member.location, member.message == first.message ? "also here" : member.message});
  for (const Diagnostic& member : members) first.folded.push_back(member.location);
  if (first.cause.empty()) first.cause = first.message;
  first.message += " (" + std::to_string(members.size()) + " places)";
  return first;
}

}  // namespace shacld::analysis
