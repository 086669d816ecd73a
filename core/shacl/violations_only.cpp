// A result comes from a constraint of a shape with a target, or of a shape that sh:property leads to from there, and
// has the severity of that constraint's own shape. So sh:property always stays, and the other constraints of those
// shapes stay if their severity is sh:Violation. Every other reference asks whether a node conforms, which no severity
// affects. A shape that is used in both ways is therefore kept whole, and the results come from a copy.

#include "core/shacl/violations_only.hpp"

#include <algorithm>
#include <map>

#include "core/shacl/declared_targets.hpp"
#include "core/shacl/reading/reader_state.hpp"
#include "core/shacl/validate.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::shacl {
namespace {

/// Marks every shape that `pending` leads to along the edges, those in `pending` included.
std::vector<bool> reached_along(const std::vector<std::vector<ShapeId>>& edges, std::vector<ShapeId> pending) {
  std::vector<bool> reached(edges.size());
  while (!pending.empty()) {
    const std::size_t shape = index_of(pending.back());
    pending.pop_back();
    if (reached[shape]) continue;
    reached[shape] = true;
    pending.insert(pending.end(), edges[shape].begin(), edges[shape].end());
  }
  return reached;
}

class ViolationFilter {
 public:
  ViolationFilter(const Shapes& shapes, const SourceGraph& graph) : shapes_(shapes), graph_(graph), out_(shapes) {}

  Shapes run() {
    for (Shape& shape : out_.shapes) shape.traces.clear();
    const auto is_other = [&](TripleId triple) { return graph_.object(triple) != violation_; };
    if (std::ranges::none_of(graph_.with_predicate(sh::term("severity")), is_other)) return std::move(out_);
    choose_reporters();
    for (const auto& [shape, reporter] : reporters_) filter(shape, reporter);
    for (Target& target : out_.targets) target.shape = reporter_of(target.shape);
    relink();
    return std::move(out_);
  }

 private:
  /// Whether the shape is opaque as a whole, though it has property shapes, each with a severity of its own.
  [[nodiscard]] bool hides_properties(const Shape& shape) const {
    return shape.constraints.size() == 1 && shape.constraints.front().is<sh::Opaque>() &&
           graph_.first(*graph_.find(shape.node), sh::term("property"));
  }

  [[nodiscard]] bool stays(ConstraintId id) const {
    return shapes_[id].is<sh::Property>() || severity_of(shapes_, graph_, id) == violation_;
  }

  [[nodiscard]] ShapeId reporter_of(ShapeId shape) const {
    const auto found = reporters_.find(shape);
    return found == reporters_.end() ? shape : found->second;
  }

  /// Finds the shapes whose results change, and makes a copy of those for which conformance is also asked.
  void choose_reporters() {
    const std::size_t count = shapes_.shapes.size();
    std::vector<std::vector<ShapeId>> references(count);
    std::vector<std::vector<ShapeId>> owners(count);
    std::vector<ShapeId> asked;
    std::vector<ShapeId> lenient;
    for (std::size_t i = 0; i < count; ++i) {
      const auto id = static_cast<ShapeId>(i);
      if (hides_properties(shapes_[id])) lenient.push_back(id);
      for (std::uint32_t k = 0; k < shapes_[id].constraints.size(); ++k) {
        const Constraint& constraint = shapes_[id].constraints[k];
        if (!stays({id, k})) lenient.push_back(id);
        for (const ShapeId other : constraint.shapes()) {
          references[i].push_back(other);
          constraint.is<sh::Property>() ? owners[index_of(other)].push_back(id) : asked.push_back(other);
        }
      }
    }
    for (const Target& target : shapes_.targets) {
      if (target.kind == Target::Kind::where) asked.push_back(target.filter);
    }
    const std::vector<bool> is_asked = reached_along(references, std::move(asked));
    const std::vector<bool> is_changed = reached_along(owners, std::move(lenient));
    for (std::size_t i = 0; i < count; ++i) {
      if (!is_changed[i]) continue;
      reporters_.emplace(static_cast<ShapeId>(i), static_cast<ShapeId>(is_asked[i] ? out_.shapes.size() : i));
      if (!is_asked[i]) continue;
      out_.shapes[i].targets.clear();
      // Digests know a named shape by its node, so the copy goes by another until they have been computed.
      Shape& copy = out_.shapes.emplace_back(shapes_.shapes[i]);
      copy.node = rdf::Term::iri("copy of " + rdf::to_ntriples(copy.node));
      copy.traces.clear();
    }
  }

  void filter(ShapeId shape, ShapeId reporter) {
    std::vector<Constraint>& kept = out_.shapes[index_of(reporter)].constraints;
    if (hides_properties(shapes_[shape])) {
      // Its digest leaves the severities out, so it must no longer equal that of any other graph.
      kept.front().digest = kept.front().digest.then(graph_digest());
      return;
    }
    kept.clear();
    for (std::uint32_t i = 0; i < shapes_[shape].constraints.size(); ++i) {
      if (!stays({shape, i})) continue;
      Constraint& constraint = kept.emplace_back(shapes_[shape].constraints[i]);
      if (auto* link = std::get_if<sh::Property>(&constraint.parameters)) link->shape = reporter_of(link->shape);
    }
  }

  Digest graph_digest() {
    if (graph_digest_ != Digest{}) return graph_digest_;
    for (std::size_t i = 0; i < graph_.size(); ++i) {
      const auto id = static_cast<TripleId>(i);
      graph_digest_ += graph_.subject(id).digest().then(graph_.predicate(id).digest()).then(graph_.object(id).digest());
    }
    return graph_digest_;
  }

  /// Linking mixes the path into the digest of an opaque constraint or a query, which must not happen a second time.
  void relink() {
    std::vector<std::pair<Constraint*, Digest>> settled;
    for (Shape& shape : out_.shapes) {
      for (Constraint& constraint : shape.constraints) {
        if (constraint.is<sh::Sparql, sh::Opaque>()) settled.emplace_back(&constraint, constraint.digest);
      }
    }
    link_shapes(out_);
    for (const auto& [constraint, digest] : settled) constraint->digest = digest;
    for (const auto& [shape, reporter] : reporters_) out_.shapes[index_of(reporter)].node = shapes_[shape].node;
  }

  const Shapes& shapes_;
  const SourceGraph& graph_;
  const rdf::Term violation_ = sh::term("Violation");
  Shapes out_;
  std::map<ShapeId, ShapeId> reporters_;  ///< for each shape whose results change, the shape that now gives them
  Digest graph_digest_;
};

}  // namespace

rdf::Term severity_of(const Shapes& shapes, const SourceGraph& graph, ConstraintId constraint) {
  rdf::Term own = own_severity(graph, shapes[constraint]);
  return own ? own : shapes[constraint.shape].severity;
}

bool has_cycle_of_unclear_severity(const Shapes& shapes, Semantics semantics) {
  const rdf::Term violation = sh::term("Violation");
  const auto is_other = [&](const Constraint& c) { return c.severity && c.severity != violation; };
  return semantics != Semantics::brave_partial && std::ranges::any_of(shapes.shapes, [&](const Shape& s) {
           return s.recursive && (s.severity != violation || std::ranges::any_of(s.constraints, is_other));
         });
}

Shapes violations_only(const Shapes& shapes, const SourceGraph& graph) {
  if (shapes.version != Version::v1_2) return ViolationFilter(shapes, graph).run();
  // The declared targets must go to the shapes that give the results, as the others do.
  Shapes targeted = shapes;
  add_declared_targets(targeted);
  Shapes filtered = ViolationFilter(targeted, graph).run();
  // All that the version still decides is whether declared targets are added, which must not happen again.
  filtered.version = Version::unstated;
  return filtered;
}

}  // namespace shacld::shacl
