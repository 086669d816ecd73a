#include "core/shacl/declared_targets.hpp"

#include <algorithm>

#include "core/shacl/reading/target_links.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::shacl {
namespace {

/// A shape that every node conforms to needs no target.
bool lacks_declared_target(const Shapes& shapes, ShapeId id) {
  const Shape& shape = shapes[id];
  const auto is_declared = [&](TargetId target) { return shapes[target].kind == Target::Kind::declared; };
  return shapes.version == Version::v1_2 && shape.node.is_iri() && shape.defined &&
         !(shape.constraints.empty() && shape.traces.empty()) && std::ranges::none_of(shape.targets, is_declared);
}

}  // namespace

const rdf::Term& shape_predicate() {
  static const rdf::Term predicate = sh::term("shape");
  return predicate;
}

std::vector<ShapeId> shapes_declared_in(const rdf::Graph& data, const Shapes& shapes) {
  std::vector<ShapeId> found;
  std::vector<rdf::Triple> triples;
  if (shapes.version == Version::v1_2) data.match({}, shape_predicate(), triples);
  for (const rdf::Triple& triple : triples) {
    const std::optional<ShapeId> shape = shapes.find(triple.object);
    if (shape && lacks_declared_target(shapes, *shape)) found.push_back(*shape);
  }
  return found;
}

void add_declared_targets(Shapes& shapes, std::span<const ShapeId> wanted) {
  for (const ShapeId id : wanted) {
    if (!lacks_declared_target(shapes, id)) continue;
    Shape& shape = shapes.shapes[index_of(id)];
    shape.targets.push_back(static_cast<TargetId>(shapes.targets.size()));
    shapes.targets.push_back({Target::Kind::declared, shape.node, id, shape.source,
                              shape.node.digest().then(index_of(Target::Kind::declared))});
    bind_keys(shapes, shape);
  }
}

void add_declared_targets(Shapes& shapes) {
  std::vector<ShapeId> all(shapes.shapes.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<ShapeId>(i);
  add_declared_targets(shapes, all);
}

}  // namespace shacld::shacl
