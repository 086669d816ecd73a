// The reasoner gives one breach for each target and route to a constraint. Breaches with the same route become one
// difference, and a removed and an added difference at the same place become one change.

#include "core/analysis/comparison/changes.hpp"

#include <algorithm>
#include <map>

#include "core/analysis/comparison/change_wording.hpp"
#include "core/analysis/comparison/counterpart.hpp"
#include "core/analysis/comparison/targets.hpp"

namespace shacld::analysis {
namespace {

using reason::Breach;

/// One constraint of one version that the other does not imply, with every target that leads to it.
struct Difference {
  const Breach* breach = nullptr;
  bool is_shared = true;  ///< the other version has these targets too
  std::vector<shacl::TargetId> targets;
  std::vector<const shacl::Path*> paths;
  ChangedTargets described;
  Digest place;  ///< the targets and the paths from them, which the two versions can have in common
  std::optional<Counterpart> counterpart;
  bool paired = false;

  [[nodiscard]] shacl::ConstraintId constraint() const { return breach->route.back(); }
  [[nodiscard]] std::optional<shacl::Witness> witness() const {
    const auto* found = std::get_if<shacl::Witness>(&breach->evidence);
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }
  [[nodiscard]] bool can_pair() const {
    return !paired && counterpart && std::holds_alternative<shacl::Witness>(breach->evidence);
  }
};

/// A version, and what data of the other version can break in it.
struct Version {
  const Snapshot& snapshot;
  bool is_new = false;
  TargetedShapes targeted = targeted_shapes(snapshot.shapes());
  std::vector<Difference> differences;

  [[nodiscard]] const shacl::Shapes& shapes() const { return snapshot.shapes(); }
  [[nodiscard]] VersionedConstraint at(const Difference& difference, shacl::ConstraintId id) const {
    return {snapshot, id, difference.paths.empty() ? nullptr : difference.paths.back()};
  }
};

void group_breaches(Version& version, const reason::Inclusion& inclusion, const Version& other) {
  std::map<std::tuple<std::vector<shacl::ConstraintId>, bool, Digest>, std::size_t> by_route;
  for (const Breach& breach : inclusion.breaches) {
    const bool witnessed = std::holds_alternative<shacl::Witness>(breach.evidence);
    const bool is_shared = !breach.target || other.targeted.contains(version.shapes()[*breach.target].digest);
    // A target that only this version has is told by itself, as one that is new or removed.
    const Digest apart = is_shared ? Digest{} : version.shapes()[*breach.target].digest;
    const auto [found, fresh] = by_route.try_emplace({breach.route, witnessed, apart}, version.differences.size());
    if (fresh) version.differences.push_back({&breach, is_shared});
    if (breach.target) version.differences[found->second].targets.push_back(*breach.target);
  }
}

void place_differences(Version& version, const Version& other) {
  const shacl::Shapes& shapes = version.shapes();
  std::map<Digest, std::size_t> rules;
  for (Difference& difference : version.differences) {
    difference.described = changed_targets(version.snapshot, difference.targets);
    if (difference.targets.empty()) continue;
    difference.place = difference.described.selection;
    for (const shacl::ConstraintId link : difference.breach->route) {
      if (!shapes[link.shape].path) continue;
      difference.paths.push_back(shapes[link.shape].path.get());
      difference.place = difference.place.then(shapes[link.shape].path->digest);
    }
    const Digest first = shapes[difference.targets.front()].digest;
    if (difference.is_shared) {
      difference.counterpart = counterpart_of({shapes, version.targeted.at(first)}, difference.constraint(),
                                              difference.paths, {other.shapes(), other.targeted.at(first)});
      continue;
    }
    const auto [counted, fresh] = rules.try_emplace(first);
    if (fresh) counted->second = reported_constraints(shapes, version.targeted.at(first)).size();
    difference.described.presence =
        version.is_new ? ChangedTargets::Presence::added : ChangedTargets::Presence::removed;
    difference.described.is_class = shapes[difference.targets.front()].kind == shacl::Target::Kind::class_of;
    difference.described.rules = counted->second;
    difference.described.location = version.snapshot.location(difference.targets.front());
  }
}

/// Words a difference that no constraint is at fault for.
void word_whole_graph(Change& change, const Breach& breach, bool is_new) {
  const auto* unknown = std::get_if<reason::Unknown>(&breach.evidence);
  const std::string lead = is_new ? "Now " : "No longer required: ";
  change.brief = unknown != nullptr ? unknown->cause : lead + "the recursive shapes must have a total assignment";
  change.message = (unknown != nullptr ? "Undecided: " : "") + change.brief;
  change.kind = change.brief;
}

/// Words a demand that only `version` makes.
Change one_sided(const Version& version, const Difference& difference, const Version& other) {
  const bool is_new = version.is_new;
  const auto* unknown = std::get_if<reason::Unknown>(&difference.breach->evidence);
  Change change{.target = difference.described, .property = name_of(version.snapshot, difference.paths)};
  if (unknown == nullptr) change.direction = is_new ? Change::Direction::stricter : Change::Direction::looser;
  (is_new ? change.only_old : change.only_new) = difference.witness();
  if (difference.breach->route.empty()) {
    word_whole_graph(change, *difference.breach, is_new);
    return change;
  }
  const VersionedConstraint own = version.at(difference, difference.constraint());
  (is_new ? change.new_location : change.old_location) = version.snapshot.location(own.id);
  const std::optional<shacl::ConstraintId> facing =
      difference.counterpart ? difference.counterpart->constraint : std::nullopt;
  if (difference.counterpart) {
    (is_new ? change.old_location : change.new_location) =
        facing ? other.snapshot.location(*facing) : other.snapshot.location(difference.counterpart->shape);
  }
  if (unknown != nullptr) {
    word_undecided(change, own, is_new, unknown->cause);
  } else if (facing) {
    const VersionedConstraint theirs = other.at(difference, *facing);
    word_replacement(change, is_new ? theirs : own, is_new ? own : theirs);
  } else {
    is_new ? word_addition(change, own) : word_removal(change, own);
  }
  return change;
}

/// Returns the one among the removed differences of a place that `added` replaces, or null. A constraint that was
/// exchanged for another is one change, not two.
Difference* find_replaced(const Version& before, std::span<Difference* const> candidates, const Version& after,
                          const Difference& added) {
  if (!added.can_pair()) return nullptr;
  Difference* of_other_component = nullptr;
  for (Difference* removed : candidates) {
    if (!removed->can_pair()) continue;
    if (before.shapes()[removed->constraint()].component() == after.shapes()[added.constraint()].component())
      return removed;
    if (added.counterpart->constraint == removed->constraint() &&
        removed->counterpart->constraint == added.constraint())
      of_other_component = removed;
  }
  return of_other_component;
}

}  // namespace

std::vector<Change> list_changes(const Snapshot& old_version, const reason::Inclusion& old_breaches,
                                 const Snapshot& new_version, const reason::Inclusion& new_breaches) {
  Version before{.snapshot = old_version, .is_new = false};
  Version after{.snapshot = new_version, .is_new = true};
  group_breaches(before, old_breaches, after);
  group_breaches(after, new_breaches, before);
  place_differences(before, after);
  place_differences(after, before);
  std::map<Digest, std::vector<Difference*>> removed_at;
  for (Difference& removed : before.differences) removed_at[removed.place].push_back(&removed);

  std::vector<Change> changes;
  for (const Difference& added : after.differences) {
    Change& change = changes.emplace_back(one_sided(after, added, before));
    Difference* removed = find_replaced(before, removed_at[added.place], after, added);
    if (removed == nullptr) continue;
    removed->paired = true;
    change.direction = Change::Direction::changed;
    change.old_location = old_version.location(removed->constraint());
    change.only_new = removed->witness();
    word_replacement(change, before.at(*removed, removed->constraint()), after.at(added, added.constraint()));
  }
  for (const Difference& removed : before.differences) {
    if (!removed.paired) changes.push_back(one_sided(before, removed, after));
  }
  return changes;
}

}  // namespace shacld::analysis
