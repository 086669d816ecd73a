#include "core/analysis/comparison/targets.hpp"

#include <algorithm>
#include <set>

#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/reason/limits.hpp"

namespace shacld::analysis {

TargetedShapes targeted_shapes(const shacl::Shapes& shapes) {
  TargetedShapes targeted;
  for (const shacl::Target& target : shapes.targets) targeted[target.digest].push_back(target.shape);
  return targeted;
}

ChangedTargets changed_targets(const Snapshot& snapshot, std::span<const shacl::TargetId> targets) {
  if (targets.empty()) return {.name = "the whole graph"};
  const shacl::Shapes& shapes = snapshot.shapes();
  std::vector<shacl::TargetId> distinct(targets.begin(), targets.end());
  std::ranges::sort(distinct, {}, [&](shacl::TargetId id) { return std::tie(shapes[id].argument, shapes[id].kind); });
  const auto select_alike = [&](shacl::TargetId a, shacl::TargetId b) { return shapes[a].digest == shapes[b].digest; };
  distinct.erase(std::unique(distinct.begin(), distinct.end(), select_alike), distinct.end());

  ChangedTargets changed;
  changed.name = listed_of(distinct.size(), [&](std::size_t i) { return name_of(snapshot, distinct[i]); });
  for (const shacl::TargetId id : distinct) changed.selection += shapes[id].digest;
  return changed;
}

std::vector<ReportedConstraint> reported_constraints(const shacl::Shapes& shapes,
                                                     std::span<const shacl::ShapeId> roots) {
  std::vector<std::pair<shacl::ShapeId, std::vector<const shacl::Path*>>> pending;
  for (const shacl::ShapeId root : roots) pending.push_back({root, {}});
  std::set<shacl::ShapeId> seen;
  std::vector<ReportedConstraint> found;
  for (std::size_t i = 0; i < pending.size(); ++i) {
    auto [shape, paths] = std::move(pending[i]);
    if (!seen.insert(shape).second) continue;
    if (shapes[shape].path && paths.size() < reason::limits::comparison_links)
      paths.push_back(shapes[shape].path.get());
    for (const shacl::ConstraintId id : constraints_of(shapes, shape)) {
      if (const auto* property = shapes[id].as<sh::Property>()) {
        pending.emplace_back(property->shape, paths);
      } else {
        found.push_back({id, paths});
      }
    }
  }
  return found;
}

std::string name_of(const Snapshot& snapshot, std::span<const shacl::Path* const> paths) {
  std::string name;
  for (const shacl::Path* path : paths) name.append(name.empty() ? "" : "/").append(name_of(snapshot, *path));
  return name;
}

}  // namespace shacld::analysis
