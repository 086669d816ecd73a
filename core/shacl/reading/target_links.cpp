#include "core/shacl/reading/target_links.hpp"

#include <algorithm>
#include <numeric>

namespace shacld::shacl {

void settle_where_targets(Shapes& shapes) {
  if (std::ranges::count(shapes.targets, Target::Kind::where, &Target::kind) == 0) return;
  std::vector<std::size_t> order(shapes.shapes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t shape) { return shapes.shapes[shape].stratum; });
  std::vector<bool> is_circular(order.size());
  const auto is_where = [&](TargetId id) { return shapes[id].kind == Target::Kind::where; };
  for (const std::size_t index : order) {
    const Shape& shape = shapes.shapes[index];
    const auto depends = [&](const Constraint& constraint) {
      return (constraint.is<sh::UniqueValuesFor>() && std::ranges::any_of(shape.targets, is_where)) ||
             std::ranges::any_of(constraint.shapes(), [&](ShapeId id) -> bool { return is_circular[index_of(id)]; });
    };
    is_circular[index] = shape.reaches_recursion || std::ranges::any_of(shape.constraints, depends);
  }
  for (Target& target : shapes.targets) {
    if (target.kind == Target::Kind::where && is_circular[index_of(target.filter)]) target.kind = Target::Kind::custom;
  }
}

void bind_keys(const Shapes& shapes, Shape& shape) {
  for (std::vector<Constraint>* constraints : {&shape.constraints, &shape.traces}) {
    for (Constraint& constraint : *constraints) {
      auto* key = std::get_if<sh::UniqueValuesFor>(&constraint.parameters);
      // A shape that has handed its targets to a copy of itself keeps the key that it had.
      if (key == nullptr || shape.targets.size() < key->targets.size()) continue;
      key->targets = shape.targets;
      // The declared target counts whether or not it has been added yet, so that adding it changes no digest.
      key->selection = shapes.version == Version::v1_2 && shape.node.is_iri() ? shape.node.digest() : Digest{};
      for (const TargetId id : shape.targets) {
        if (shapes[id].kind != Target::Kind::declared) key->selection += shapes[id].digest;
      }
    }
  }
}

}  // namespace shacld::shacl
