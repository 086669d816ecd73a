#pragma once

#include <vector>

#include "core/shacl/shapes.hpp"

namespace shacld::shacl {

/// Returns, by ShapeId, whether the shape is one that `is_goal` picks, or leads to one through the constraints that
/// `is_followed` picks.
template <class IsGoal, class IsFollowed>
std::vector<bool> shapes_leading_to(const Shapes& shapes, const IsGoal& is_goal, const IsFollowed& is_followed) {
  std::vector<std::vector<std::size_t>> users(shapes.shapes.size());
  std::vector<std::size_t> pending;
  for (std::size_t i = 0; i < shapes.shapes.size(); ++i) {
    if (is_goal(shapes.shapes[i])) pending.push_back(i);
    for (const Constraint& constraint : shapes.shapes[i].constraints) {
      if (!is_followed(constraint)) continue;
      for (const ShapeId operand : constraint.shapes()) users[index_of(operand)].push_back(i);
    }
  }
  std::vector<bool> found(shapes.shapes.size());
  while (!pending.empty()) {
    const std::size_t shape = pending.back();
    pending.pop_back();
    if (!found[shape]) pending.insert(pending.end(), users[shape].begin(), users[shape].end());
    found[shape] = true;
  }
  return found;
}

}  // namespace shacld::shacl
