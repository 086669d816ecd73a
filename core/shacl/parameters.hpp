#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/shacl/ids.hpp"
#include "core/shacl/path.hpp"
#include "core/shacl/query_call.hpp"
#include "core/support/count.hpp"

// The parameters of each constraint component of SHACL, as a struct. constraint.hpp lists them and gives their traits.
namespace shacld::sh {

/// Each value is an instance of one of the classes.
struct Class {
  std::vector<rdf::Term> classes;
};
/// Each value is a well-formed literal of one of the datatypes.
struct Datatype {
  std::vector<rdf::Term> datatypes;
};
struct NodeKind {
  unsigned mask = 0;  ///< has the bit `1 << TermKind` for each kind that is allowed

  [[nodiscard]] bool allows(rdf::TermKind kind) const { return (mask >> index_of(kind) & 1U) != 0; }
};

struct MinCount {
  Count count = 0;
  friend bool operator==(const MinCount&, const MinCount&) = default;
};
struct MaxCount {
  Count count = 0;
  friend bool operator==(const MaxCount&, const MaxCount&) = default;
};

struct MinExclusive {
  rdf::Term bound;
};
struct MinInclusive {
  rdf::Term bound;
};
struct MaxExclusive {
  rdf::Term bound;
};
struct MaxInclusive {
  rdf::Term bound;
};

struct MinLength {
  Count count = 0;
  friend bool operator==(const MinLength&, const MinLength&) = default;
};
struct MaxLength {
  Count count = 0;
};
struct Pattern {
  std::array<rdf::Term, 2> strings;  ///< the expression and its flags, side by side so that one span covers both

  [[nodiscard]] const rdf::Term& expression() const { return strings[0]; }
  [[nodiscard]] const rdf::Term& flags() const { return strings[1]; }
};
struct LanguageIn {
  std::vector<rdf::Term> ranges;
};
/// `sh:uniqueLang true`. With any other value there is no constraint.
struct UniqueLang {};

/// Compares the value nodes with the values of another path at the focus node.
struct PropertyPair {
  shacl::PathPtr other;
  std::vector<rdf::Term> predicates;  ///< those of `other`
};
struct Equals : PropertyPair {};
struct Disjoint : PropertyPair {};
struct LessThan : PropertyPair {};
struct LessThanOrEquals : PropertyPair {};
struct SubsetOf : PropertyPair {};

struct Not {
  shacl::ShapeId shape{};
};
struct And {
  std::vector<shacl::ShapeId> shapes;
};
struct Or {
  std::vector<shacl::ShapeId> shapes;
};
/// A shape that is listed twice counts twice.
struct Xone {
  std::vector<shacl::ShapeId> shapes;
};
struct Node {
  shacl::ShapeId shape{};
};
struct Property {
  shacl::ShapeId shape{};
};

/// Counts the values that conform to the qualifier and to none of the siblings. There are siblings only under
/// `sh:qualifiedValueShapesDisjoint true`.
struct QualifiedCount {
  Count count = 0;
  std::vector<shacl::ShapeId> shapes;  ///< the qualifier, then the siblings

  [[nodiscard]] shacl::ShapeId qualifier() const { return shapes.front(); }
  [[nodiscard]] std::span<const shacl::ShapeId> siblings() const { return std::span(shapes).subspan(1); }
};
struct QualifiedMinCount : QualifiedCount {};
struct QualifiedMaxCount : QualifiedCount {};

/// `sh:closed true`. With any other value there is no constraint.
struct Closed {
  std::vector<rdf::Term> allowed;  ///< the predicates of the shape's properties, and the ignored ones
};
/// A blank node of the shapes graph is in no data graph, so it is never met.
struct HasValue {
  rdf::Term value;
};
/// A member that is a blank node matches nothing.
struct In {
  std::vector<rdf::Term> values;
};

// The list components of SHACL 1.2 each demand, beside what they say, that each value is a well-formed list.
struct MemberShape {
  shacl::ShapeId shape{};
};
struct MinListLength {
  Count count = 0;
};
struct MaxListLength {
  Count count = 0;
};
struct UniqueMembers {
  bool is_on = true;  ///< `sh:uniqueMembers false` still demands a list
};

/// `sh:singleLine true`. With any other value there is no constraint.
struct SingleLine {
  bool of_dash = false;  ///< it is written as dash:singleLine, so its results name the component of DASH
};
struct SomeValue {
  shacl::ShapeId shape{};
};
/// Each value is an IRI that is one of the classes, or a subclass of one in the data.
struct RootClass {
  std::vector<rdf::Term> classes;
};

/// The properties that the shapes graph gives to each type. All uses of sh:ByTypes in one graph share it.
struct PropertiesByType {
  /// Predicates that exactly the same types allow.
  struct Group {
    std::vector<rdf::Term> predicates;
    std::vector<rdf::Term> types;  ///< sorted
  };
  std::vector<Group> groups;
  std::vector<rdf::Term> types;  ///< those of all groups
  std::unordered_map<rdf::Term, std::size_t> group_of;
  Digest digest;
  bool is_too_large_for_logic = false;
};
/// `sh:closed sh:ByTypes`.
struct ClosedByTypes {
  std::shared_ptr<const PropertiesByType> table;
  /// First come the `unconditional` ones, which are rdf:type and the ignored properties, and then those of the table.
  std::vector<rdf::Term> allowed;
  std::size_t unconditional = 0;

  [[nodiscard]] std::span<const rdf::Term> always_allowed() const { return std::span(allowed).first(unconditional); }
};

/// No target node of the shape, but the value node itself, has the same values as it for all of the predicates.
struct UniqueValuesFor {
  std::vector<rdf::Term> predicates;
  std::vector<shacl::TargetId> targets;  ///< those of its shape
  Digest selection;                      ///< what they select
};
/// Each reifier of the triple that gives a value conforms to the shape. The path is a predicate.
struct ReifierShape {
  shacl::ShapeId shape{};
  Digest definition;  ///< all that the shape says, as the logic has only an uninterpreted relation for the constraint
};
/// `sh:reificationRequired true`. With any other value there is no constraint.
struct ReificationRequired {};

/// A query that can be run: that of an sh:sparql, or the validator of a custom component.
struct Sparql {
  std::shared_ptr<const shacl::QueryCall> call;
  rdf::Term parameter;          ///< the predicate with which it is written
  rdf::Term component;          ///< what its results give as sh:sourceConstraintComponent
  rdf::Term source_constraint;  ///< the value of sh:sparql; null for a custom component
  /// These are templates, and come before the messages and the severity of the shape. The severity may be null.
  std::vector<rdf::Term> messages;
  rdf::Term severity;
  /// The query has VALUES. Its meaning is clear enough to reason about, but the Recommendation has a validator refuse
  /// it.
  bool is_forbidden = false;
};

/// A condition on the focus node that can be neither analysed nor run, such as JavaScript or an ill-formed constraint.
struct Opaque {
  rdf::Term parameter;  ///< the predicate with which it is written
  std::string cause;    ///< what it is, for messages: "a JavaScript constraint"
  /// An sh:closed is opaque if a file that is not loaded, or a part that cannot be read, may allow more. This is what
  /// it is known to allow.
  std::optional<Closed> as_loaded;
  /// All that is missing is shapes that no file defines. The Recommendation gives those no constraints and no path, so
  /// validation needs nothing more.
  bool lacks_only_shapes = false;
  /// Whatever else it means, it holds where the path has no value.
  bool holds_without_values = false;
};

}  // namespace shacld::sh
