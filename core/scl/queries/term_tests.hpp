#pragma once

#include "core/scl/queries/calculus.hpp"

// What SPARQL's operators give for an unknown term, in terms of the filters of SCL. They must agree with the evaluator
// in core/sparql, which a property test checks.
namespace shacld::scl {

/// Where an expression is true, and where it is false. Where it is neither, it raises an error.
struct TestOutcome {
  Proposition is_true = Proposition::falsity;
  Proposition is_false = Proposition::falsity;

  static TestOutcome two_valued(Proposition holds) { return {holds, !holds}; }
  static TestOutcome unknown() { return {Proposition::unknown, Proposition::unknown}; }
  TestOutcome operator!() const { return {is_false, is_true}; }
};

Proposition has_kind(Calculus& calculus, Variable x, rdf::TermKind kind);
Proposition has_string_form(Calculus& calculus, Variable x);
Proposition is_constant(Calculus& calculus, Variable x, const Term& constant);
Proposition has_language(Calculus& calculus, Variable x);
/// Whether it is an xsd:string or has a language tag, as the functions on strings demand.
Proposition is_text(Calculus& calculus, Variable x);
/// Whether it is a well-formed number other than NaN.
Proposition is_ordered_number(Calculus& calculus, Variable x);
Proposition is_number(Calculus& calculus, Variable x);
/// Whether DATATYPE gives this IRI. Unlike sh:datatype, it does so for an ill-formed literal too.
Proposition has_datatype(Calculus& calculus, Variable x, const Term& datatype);

TestOutcome effective_boolean(Calculus& calculus, Variable x);
TestOutcome effective_boolean(const Term& constant);

/// These give `=`.
TestOutcome equality(const Term& a, const Term& b);
TestOutcome equality(Calculus& calculus, Variable x, const Term& constant);
TestOutcome equality(Calculus& calculus, Variable x, Variable y);

/// These give `<` and its like, with the first operand on the left.
TestOutcome comparison(const Term& a, Comparison how, const Term& b);
TestOutcome comparison(Calculus& calculus, Variable x, Comparison how, const Term& constant);
TestOutcome comparison(Calculus& calculus, Variable x, Comparison how, Variable y);

/// Returns the comparison that holds with the operands swapped.
Comparison mirrored(Comparison how);

}  // namespace shacld::scl
