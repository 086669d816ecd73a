// Finds shapes that have no target and that nothing refers to.

#include <algorithm>
#include <array>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/defined_elsewhere.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Returns the local names in blocks with a syntax error, any of which may be a reference that was lost.
std::unordered_set<std::string_view> names_in_damaged_text(const Snapshot& snapshot) {
  std::unordered_set<std::string_view> names;
  for (const SourceFile& file : snapshot.files()) {
    if (file.excerpt != nullptr) continue;
    for (const syntax::PlacedBlock& block : file.document->blocks()) {
      if (block->problems.empty()) continue;
      for (const std::string_view name : file.document->local_names_in(block)) names.insert(name);
    }
  }
  return names;
}

/// Returns whether anything outside the shape has it as an object. Any predicate counts, as rules, forms and other
/// extensions have their own ways to use a shape.
bool is_mentioned_elsewhere(const Snapshot& snapshot, shacl::ShapeId shape) {
  const auto mentions = snapshot.graph().with_object(snapshot.shapes()[shape].node);
  const auto referrers = snapshot.referrers(shape);
  return mentions.size() > referrers.size() || std::ranges::any_of(referrers, [&](shacl::ConstraintId referrer) {
           return snapshot.shapes()[referrer.shape].stratum != snapshot.shapes()[shape].stratum ||
                  outermost(snapshot, referrer.shape) != shape;
         });
}

/// Returns the rdf:type triple that gives the shape one of these types, if there is one.
std::optional<shacl::TripleId> typing_as(const shacl::SourceGraph& graph, const shacl::Shape& shape,
                                         std::span<const rdf::Term> types) {
  for (const shacl::TripleId triple : graph.with_subject(shape.node)) {
    if (graph.predicate(triple) == rdf::type && std::ranges::count(types, graph.object(triple)) != 0) return triple;
  }
  return std::nullopt;
}

bool may_be_used_by_other_file(const Snapshot& snapshot, const shacl::Shape& shape) {
  if (!shape.node.is_iri()) return false;
  const NearbyFiles& nearby = snapshot.nearby();
  if (nearby.are_unread() || nearby.refer_to(shape.node)) return true;
  // An IRI with neither a path nor the type sh:NodeShape usually adds to a shape that another file defines and uses.
  return !shape.path && !typing_as(snapshot.graph(), shape, std::array{sh::term("NodeShape")}) &&
         (may_be_imported(snapshot, shape.node) || !nearby.defining(shape.node).empty());
}

Diagnostic unused_shape(const Snapshot& snapshot, shacl::ShapeId id) {
  const shacl::Shape& shape = snapshot.shapes()[id];
  const std::string name = shape.node.is_iri() ? name_of(snapshot, shape.node) : "This shape";
  Diagnostic diagnostic = diagnose(Code::unused_shape, snapshot.location(id),
                                   name + " has no target and nothing refers to it, so no data is checked against it");
  const auto typing = typing_as(snapshot.graph(), shape, std::array{rdfs::class_type, owl::class_type});
  if (!typing || shape.path || !shape.node.is_iri()) return diagnostic;
  const rdf::Term node_shape = sh::term("NodeShape");
  const std::string type = name_at(snapshot, snapshot.graph().locations(*typing).object, node_shape);
  diagnostic.message += "; a class targets its instances only if it is also a " + type;
  offer(diagnostic, {"Add the type " + type, rewrite(snapshot, *typing, &syntax::Rewriter::add_object, node_shape)});
  return diagnostic;
}

}  // namespace

void find_unused_shapes(const Snapshot& snapshot, Collector& collector) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const auto lost = names_in_damaged_text(snapshot);
  const rdf::Term parameter = sh::term("parameter");
  for (const shacl::ShapeId id : all_shapes(snapshot.shapes())) {
    const shacl::Shape& shape = snapshot.shapes()[id];
    if (!shape.named || !shape.targets.empty() || shape.constraints.empty() || !shape.defined) continue;
    const shacl::NodeId node = graph[shape.source].subject;
    if (is_mentioned_elsewhere(snapshot, id) || graph.is_damaged(node) || graph.first(node, parameter)) continue;
    if (lost.contains(rdf::local_name(shape.node.text()))) continue;
    if (!may_be_used_by_other_file(snapshot, shape)) collector.add(unused_shape(snapshot, id));
  }
}

}  // namespace shacld::analysis
