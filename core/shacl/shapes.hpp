#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/shacl/constraint.hpp"
#include "core/shacl/path.hpp"
#include "core/shacl/query_call.hpp"
#include "core/shacl/version.hpp"

// Shapes as the validator and the logic see them, once `read_shapes` has checked their syntax. Nothing here holds a
// position in a file; SourceGraph finds that from a TripleId.

namespace shacld::shacl {

/// A value node that a property shape has although the data does not state it. Only SHACL 1.2 has these.
struct SuppliedValue {
  rdf::Term term;           ///< null if there is none
  bool is_default = false;  ///< it is a value only where the path has none, as sh:defaultValue; sh:values always is

  explicit operator bool() const { return static_cast<bool>(term); }
};

struct Shape {
  rdf::Term node;
  PathPtr path;  ///< null for a node shape
  /// A deactivated shape has no constraints. One that is undefined, or damaged by a syntax error, has a single opaque
  /// one.
  std::vector<Constraint> constraints;
  /// The constraints of severity sh:Debug or sh:Trace. They give results, but a node conforms without meeting them, so
  /// only `validate` looks at them. Their ConstraintIds go on where those of `constraints` end.
  std::vector<Constraint> traces;
  SuppliedValue supplied;
  std::vector<TargetId> targets;
  rdf::Term severity;
  std::vector<rdf::Term> messages;
  /// Where the shape is introduced: a triple with it as subject, or failing that as object.
  TripleId source{};

  bool deactivated = false;
  bool defined = true;  ///< false if it is only referred to
  /// A shape is named unless it is a blank node that is nested in exactly one other shape. The digest of a shape that
  /// refers to a named one covers only its IRI or label, and not its content.
  bool named = false;
  bool recursive = false;          ///< on a cycle of references
  bool reaches_recursion = false;  ///< on such a cycle, or refers to one, however indirectly
  /// This is set if a cycle in the shape's stratum passes through sh:not, sh:xone, sh:qualifiedMaxCount or a disjoint
  /// sibling.
  bool negative_cycle = false;
  /// The number of the shape's strongly connected component in the graph of references. A shape never refers to one
  /// with a higher number.
  std::uint32_t stratum = 0;

  /// The digest covers the path and the constraints, in any order. It leaves out the name, the targets, the messages,
  /// the traces and the layout.
  Digest digest;
  /// The identity is unique in the graph and survives an edit elsewhere. It is made from the name, or else from the
  /// parent's identity, the targets and `digest`.
  Digest identity;
};

struct Target {
  enum class Kind : std::uint8_t {
    node,
    class_of,
    subjects_of,
    objects_of,
    custom,
    where,     ///< the nodes of the data graph that conform to `filter`
    declared,  ///< the nodes that have the argument, which is the shape's own IRI, as a value of sh:shape
  };

  Kind kind = Kind::node;
  rdf::Term argument;
  ShapeId shape{};
  TripleId source{};  ///< for an implicit class target, the rdf:type triple that makes the shape a class
  Digest digest;      ///< what it selects, a custom target's definition included; not the shape
  std::shared_ptr<const QueryCall> query;  ///< set for a custom target that can be run
  ShapeId filter{};                        ///< the value of sh:targetWhere; it never reaches recursion
};

/// An rdfs:subClassOf triple between two IRIs, stated beside the shapes.
struct Subclass {
  rdf::Term sub;
  rdf::Term super;
  TripleId source{};
};

/// The shapes of one shapes graph. They are immutable once read, so any thread may use them.
struct Shapes {
  std::vector<Shape> shapes;
  std::vector<Target> targets;  ///< without those of deactivated shapes
  std::vector<Subclass> hierarchy;
  /// The sh:entailment triples that ask for a regime which adds triples to the data graph.
  std::vector<TripleId> entailments;
  std::vector<QueryFunction> functions;  ///< those that can be run, sorted by name
  std::vector<rdf::Triple> graph;        ///< the shapes graph, but only if a query may read it
  std::unordered_map<rdf::Term, ShapeId> by_node;
  Version version = Version::unstated;

  const Shape& operator[](ShapeId id) const { return shapes[index_of(id)]; }
  const Target& operator[](TargetId id) const { return targets[index_of(id)]; }
  const Subclass& operator[](SubclassId id) const { return hierarchy[index_of(id)]; }
  const Constraint& operator[](ConstraintId id) const {
    const Shape& shape = (*this)[id.shape];
    const std::size_t count = shape.constraints.size();
    return id.index < count ? shape.constraints[id.index] : shape.traces[id.index - count];
  }

  [[nodiscard]] std::optional<ShapeId> find(const rdf::Term& node) const {
    const auto found = by_node.find(node);
    return found == by_node.end() ? std::nullopt : std::optional(found->second);
  }
};

}  // namespace shacld::shacl
