#pragma once

#include <utility>
#include <vector>

#include "core/rdf/triple_terms.hpp"
#include "core/shacl/shapes.hpp"

namespace shacld::shacl {

/// What a question asks of one node, in terms of the shapes. The reasoner translates a condition into logic, and the
/// validator evaluates it on the reasoner's witness. "Conforms to A but not to B" is
///   all({conforms(a), unless(conforms(b))})
/// Under the brave semantics one faithful assignment must serve the whole condition and the targets. Under the cautious
/// ones each `conforms` and `meets` holds only if it does in every faithful assignment.
struct Condition {
  enum class Kind : std::uint8_t { all, any, unless, conforms, meets, selected, is, some };

  Kind kind = Kind::all;
  std::vector<Condition> parts;
  ConstraintId constraint;  ///< `conforms` uses the shape alone
  TargetId target{};
  rdf::Term term;
  PathPtr path;

  static Condition all(std::vector<Condition> parts) { return {.kind = Kind::all, .parts = std::move(parts)}; }
  static Condition any(std::vector<Condition> parts) { return {.kind = Kind::any, .parts = std::move(parts)}; }
  /// Holds if `part` is false or undefined.
  static Condition unless(Condition part) { return {.kind = Kind::unless, .parts = {std::move(part)}}; }
  static Condition conforms(ShapeId shape) { return {.kind = Kind::conforms, .constraint = {shape, 0}}; }
  /// As the focus node of the constraint's shape, the node meets this one constraint.
  static Condition meets(ConstraintId constraint) { return {.kind = Kind::meets, .constraint = constraint}; }
  /// Holds if the target selects the node.
  static Condition selected(TargetId target) { return {.kind = Kind::selected, .target = target}; }
  /// Holds at a constant of the shapes. No node of a data graph is one of their blank nodes.
  static Condition is(rdf::Term term) {
    return rdf::holds_blank_node(term) ? any({}) : Condition{.kind = Kind::is, .term = std::move(term)};
  }
  /// Holds if some value of the path meets `part`. The default `part` holds at every node.
  static Condition some(PathPtr path, Condition part = all({})) {
    return {.kind = Kind::some, .parts = {std::move(part)}, .path = std::move(path)};
  }
};

}  // namespace shacld::shacl
