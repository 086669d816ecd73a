// Constraints of the two versions are matched by their target, their paths and their component. Only those that give
// results count, since the severity of a shape under sh:node or sh:or is never reported.

#include "core/analysis/comparison/severities.hpp"

#include <algorithm>
#include <map>

#include "core/analysis/comparison/targets.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/violations_only.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

struct GradedConstraint {
  ReportedConstraint reported;
  Digest content;
  rdf::Term severity;
};

/// The constraints of one target, by a digest of their paths and their component.
using GradedConstraints = std::map<Digest, std::vector<GradedConstraint>>;

GradedConstraints graded_constraints(const Snapshot& version, std::span<const shacl::ShapeId> roots) {
  GradedConstraints graded;
  for (const ReportedConstraint& reported : reported_constraints(version.shapes(), roots)) {
    const shacl::Constraint& constraint = version.shapes()[reported.id];
    Digest place{index_of(constraint.component()), 0};
    for (const shacl::Path* path : reported.paths) place = place.then(path->digest);
    graded[place].push_back({reported, constraint.digest, severity_of(version.shapes(), version.graph(), reported.id)});
  }
  return graded;
}

/// Removes from both lists the constraints that the other has with the same content and severity.
void drop_unchanged(std::vector<GradedConstraint>& before, std::vector<GradedConstraint>& after) {
  std::map<Digest, unsigned> versions;
  const auto key = [](const GradedConstraint& graded) { return graded.content.then(graded.severity.digest()); };
  for (const GradedConstraint& graded : before) versions[key(graded)] |= 1U;
  for (const GradedConstraint& graded : after) versions[key(graded)] |= 2U;
  const auto is_in_both = [&](const GradedConstraint& graded) { return versions[key(graded)] == 3U; };
  std::erase_if(before, is_in_both);
  std::erase_if(after, is_in_both);
}

/// The constraints of one shape that went from one severity to another.
struct Regrading {
  std::map<shacl::ConstraintId, shacl::ConstraintId> old_by_new;
  std::vector<shacl::TargetId> targets;
};
/// By the shape in the new version, the property, and the old and the new severity.
using Regradings = std::map<std::tuple<shacl::ShapeId, std::string, rdf::Term, rdf::Term>, Regrading>;

Regradings find_regradings(const Snapshot& old_version, const Snapshot& new_version) {
  const TargetedShapes old_roots = targeted_shapes(old_version.shapes());
  const TargetedShapes new_roots = targeted_shapes(new_version.shapes());
  // Many targets often share their shapes, which are then compared once.
  std::map<std::pair<std::vector<shacl::ShapeId>, std::vector<shacl::ShapeId>>, std::vector<shacl::TargetId>> by_roots;
  for (const shacl::TargetId id : reason::all_targets(new_version.shapes())) {
    const auto shared = old_roots.find(new_version.shapes()[id].digest);
    if (shared != old_roots.end()) by_roots[{shared->second, new_roots.at(shared->first)}].push_back(id);
  }
  Regradings regradings;
  for (const auto& [roots, targets] : by_roots) {
    GradedConstraints old_places = graded_constraints(old_version, roots.first);
    for (auto& [place, after] : graded_constraints(new_version, roots.second)) {
      std::vector<GradedConstraint>& before = old_places[place];
      drop_unchanged(before, after);
      for (const GradedConstraint& now : after) {
        const bool is_only_pair = before.size() == 1 && after.size() == 1;
        const auto earlier =
            is_only_pair ? before.begin() : std::ranges::find(before, now.content, &GradedConstraint::content);
        if (earlier == before.end() || earlier->severity == now.severity) continue;
        Regrading& regrading = regradings[{now.reported.id.shape, name_of(new_version, now.reported.paths),
                                           earlier->severity, now.severity}];
        regrading.old_by_new.emplace(now.reported.id, earlier->reported.id);
        regrading.targets.insert(regrading.targets.end(), targets.begin(), targets.end());
      }
    }
  }
  return regradings;
}

/// Returns where the shape of a constraint states its severity, or else where the constraint is.
Location severity_location(const Snapshot& version, shacl::ConstraintId id) {
  const auto stated = version.graph().first(version.graph()[version.shapes()[id].source].subject, sh::term("severity"));
  return stated ? version.location(*stated) : version.location(id);
}

}  // namespace

void add_severity_changes(const Snapshot& old_version, const Snapshot& new_version, Failing failing,
                          std::vector<Change>& changes) {
  const rdf::Term severity = sh::term("severity");
  if (old_version.graph().with_predicate(severity).empty() && new_version.graph().with_predicate(severity).empty())
    return;
  using Direction = Change::Direction;
  std::multimap<std::tuple<Direction, FileId, std::uint32_t>, std::size_t> by_place;
  for (std::size_t i = 0; failing == Failing::violations && i < changes.size(); ++i) {
    const auto& own = changes[i].direction == Direction::looser ? changes[i].old_location : changes[i].new_location;
    if (own) by_place.emplace(std::tuple(changes[i].direction, own->file, own->span.begin), i);
  }
  for (const auto& [key, regrading] : find_regradings(old_version, new_version)) {
    const auto& [shape, property, earlier, now] = key;
    const std::string severities = name_of(new_version, now) + "; before, " + name_of(old_version, earlier);
    const std::string kind = name_of(old_version, earlier) + " became " + name_of(new_version, now);
    const ChangedTargets targets = changed_targets(new_version, regrading.targets);
    const bool is_raised = now == sh::term("Violation");
    std::vector<std::string> unlisted;
    for (const auto& [new_id, old_id] : regrading.old_by_new) {
      const Location own = is_raised ? new_version.location(new_id) : old_version.location(old_id);
      auto [entry, end] =
          by_place.equal_range({is_raised ? Direction::stricter : Direction::looser, own.file, own.span.begin});
      bool is_listed = false;
      for (; entry != end; ++entry) {
        Change& change = changes[entry->second];
        if (change.target.selection != targets.selection) continue;
        is_listed = true;
        change.message += " (" + kind + ")";
        change.brief += " (" + kind + ")";
        change.kind = kind;
        change.old_location = old_version.location(old_id);
        change.new_location = new_version.location(new_id);
      }
      if (!is_listed) unlisted.push_back(name_of(new_version, new_id));
    }
    if (unlisted.empty()) continue;
    const std::string message = "The severity of " + listed(unlisted) + " is now " + severities;
    changes.push_back({.direction = Direction::severity,
                       .target = targets,
                       .property = property,
                       .message = message,
                       .brief = message,
                       .kind = kind,
                       .old_location = severity_location(old_version, regrading.old_by_new.begin()->second),
                       .new_location = severity_location(new_version, regrading.old_by_new.begin()->first)});
  }
}

}  // namespace shacld::analysis
