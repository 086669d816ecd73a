#include "core/analysis/comparison/counterpart.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/analysis/structure.hpp"

namespace shacld::analysis {
namespace {

/// The shapes that apply to some nodes.
struct ShapesAtPlace {
  std::vector<shacl::ShapeId> about_nodes;  ///< those whose constraints test these nodes
  std::vector<shacl::ShapeId> properties;   ///< those whose paths lead on from them

  /// Adds the shapes that those in `about_nodes` link to, through any number of links.
  void follow_links(const shacl::Shapes& shapes) {
    std::set<shacl::ShapeId> seen(about_nodes.begin(), about_nodes.end());
    for (std::size_t i = 0; i < about_nodes.size(); ++i) {
      for (const shacl::Constraint& constraint : shapes[about_nodes[i]].constraints) {
        if (!is_link(constraint)) continue;
        for (const shacl::ShapeId linked : constraint.shapes()) {
          if (shapes[linked].path) {
            properties.push_back(linked);
          } else if (seen.insert(linked).second) {
            about_nodes.push_back(linked);
          }
        }
      }
    }
  }
};

/// Returns the shapes about the nodes at the end of the paths, and sets `nearest` to the last shape on the way.
std::vector<shacl::ShapeId> shapes_at(const ShapesOfTarget& version, std::span<const shacl::Path* const> paths,
                                      shacl::ShapeId& nearest) {
  ShapesAtPlace place;
  for (const shacl::ShapeId root : version.roots) {
    (version.shapes[root].path ? place.properties : place.about_nodes).push_back(root);
  }
  place.follow_links(version.shapes);
  nearest = version.roots.front();
  for (const shacl::Path* path : paths) {
    std::set<shacl::ShapeId> on_path;
    for (const shacl::ShapeId property : place.properties) {
      if (version.shapes[property].path->digest == path->digest) on_path.insert(property);
    }
    if (on_path.empty()) return {};
    place = {.about_nodes = {on_path.begin(), on_path.end()}};
    nearest = place.about_nodes.front();
    place.follow_links(version.shapes);
  }
  return place.about_nodes;
}

}  // namespace

Counterpart counterpart_of(const ShapesOfTarget& own, shacl::ConstraintId constraint,
                           std::span<const shacl::Path* const> paths, const ShapesOfTarget& other) {
  Counterpart counterpart;
  std::set<Digest> unchanged;
  for (const shacl::ShapeId shape : shapes_at(own, paths, counterpart.shape)) {
    for (const shacl::Constraint& beside : own.shapes[shape].constraints) unchanged.insert(beside.digest);
  }
  const shacl::Constraint& replaced = own.shapes[constraint];
  const auto is_about_values = [](const shacl::Constraint& c) {
    return !c.is<sh::MinCount, sh::MaxCount, sh::Property>();
  };
  // The candidates are ranked: written the same, new and of the same component, new and also about the values.
  std::map<Digest, shacl::ConstraintId> same_component;
  std::map<Digest, shacl::ConstraintId> fresh;
  for (const shacl::ShapeId shape : shapes_at(other, paths, counterpart.shape)) {
    for (const shacl::ConstraintId id : constraints_of(other.shapes, shape)) {
      const shacl::Constraint& candidate = other.shapes[id];
      if (candidate.digest == replaced.digest) return {shape, id};
      if (unchanged.contains(candidate.digest)) continue;
      if (candidate.component() == replaced.component()) same_component.emplace(candidate.digest, id);
      if (!paths.empty() && is_about_values(candidate) && is_about_values(replaced) && !is_link(candidate))
        fresh.emplace(candidate.digest, id);
    }
  }
  const auto& candidates = same_component.empty() ? fresh : same_component;
  if (candidates.size() == 1) counterpart.constraint = candidates.begin()->second;
  return counterpart;
}

}  // namespace shacld::analysis
