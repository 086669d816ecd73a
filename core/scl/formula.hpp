#pragma once

#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "core/shacl/shapes.hpp"
#include "core/support/overloaded.hpp"

// The formulas ψ(x) of the Shapes Constraint Logic, SCL (Definition 10 of the paper). SCL is the first-order logic into
// which SHACL translates, and each formula is about one node x. Formulas are immutable and hold no position in a file,
// so snapshots and threads share them.

namespace shacld::scl {

using rdf::Term;

enum class Comparison : std::uint8_t { less, less_or_equal, greater, greater_or_equal };

/// The filters F(x): conditions on a term alone.
namespace filter {
struct Kinds {
  static constexpr unsigned triple_terms = 1U << index_of(rdf::TermKind::triple);

  unsigned mask;  ///< bit `1 << TermKind` for each kind allowed; `triple_terms` is never joined with another
};
struct Datatype {
  Term iri;
};
struct Bound {
  Comparison comparison;  ///< x stands on its left
  Term value;
};
struct MinLength {
  Count length;
};
struct MaxLength {
  Count length;
};
struct Pattern {
  std::string expression;
  std::string flags;
};
struct LanguageRange {
  std::string range;
};
/// x = c₁ ∨ … ∨ x = cₙ
struct OneOf {
  std::vector<Term> terms;
};
}  // namespace filter

using Filter = std::variant<filter::Kinds, filter::Datatype, filter::Bound, filter::MinLength, filter::MaxLength,
                            filter::Pattern, filter::LanguageRange, filter::OneOf>;

struct Node;
using Formula = std::shared_ptr<const Node>;

/// The paths π(x, y) are SHACL's own; do not use their `source` here. A null path is x = y.
using Path = shacl::PathPtr;

struct And {
  std::vector<Formula> parts;  ///< with no parts, this is ⊤
};
struct Or {
  std::vector<Formula> parts;  ///< with no parts, this is ⊥
};
struct ExactlyOne {
  std::vector<Formula> parts;
};
struct Not {
  Formula part;
};
/// Σ(x): x conforms to a shape.
struct Reference {
  /// The shape's index in `shapes()` of the constraint that was translated. It is no ShapeId, so the formula stays
  /// valid when an edit renumbers the shapes.
  std::uint32_t operand;
};
/// x is an instance of the class, through rdf:type/rdfs:subClassOf*.
struct InstanceOf {
  Term type;
};
/// ∃≥n y. π(x, y) ∧ ψ(y)
struct AtLeast {
  Count count;
  Path path;
  Formula part;
};
/// ∀y. π(x, y) → ψ(y)
struct ForAll {
  Path path;
  Formula part;
};
/// Compares the values of π at x with those of another path at x. In the paper the other path is a predicate, and
/// there is no `subset`.
struct Pair {
  enum class Relation : std::uint8_t { equals, disjoint, less, less_or_equal, subset };
  Relation relation;
  Path path;
  Path other;  ///< never null
};
/// ψ(c): a constant meets the formula, whichever node x is. The paper says that only of the targets.
struct AtConstant {
  Term constant;
  Formula part;
};
/// No two values of π have the same language tag.
struct UniqueLanguage {
  Path path;
};
/// x is the subject of no predicate but these.
struct Closed {
  std::vector<Term> allowed;
};
/// A condition on x that cannot be analysed. All that have the same identity stand for one uninterpreted relation.
struct Opaque {
  Digest identity;
  std::string cause;
};

struct Node {
  std::variant<And, Or, ExactlyOne, Not, Filter, Reference, InstanceOf, AtLeast, ForAll, Pair, UniqueLanguage, Closed,
               Opaque, AtConstant>
      form;
};

template <class Form>
Formula make(Form form) {
  return std::make_shared<const Node>(Node{std::move(form)});
}

/// These recognise ⊤ and ⊥ as they are written, and not by their meaning.
bool is_truth(const Formula& formula);
bool is_falsity(const Formula& formula);
/// Returns the negation, moved past the connectives and the quantifiers "some" and "each".
Formula negated_inwards(const Formula& formula);
/// Visits the formula and all its parts. It does not follow references to shapes.
void for_each_subformula(const Formula& formula, const std::function<void(const Formula&)>& visit);
/// Returns a part that cannot be analysed, or null if there is none.
const Opaque* opaque_part_of(const Formula& formula);
/// Returns the path of the outermost form, or null if it has none.
Path path_in(const Formula& formula);

}  // namespace shacld::scl
