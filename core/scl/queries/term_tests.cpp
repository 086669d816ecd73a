#include "core/scl/queries/term_tests.hpp"

#include <algorithm>

#include "core/rdf/datatype.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::scl {
namespace {

/// Returns the comparison that holds between two ordered terms exactly if this one does not.
Comparison complement_of(Comparison how) {
  switch (how) {
    case Comparison::less: return Comparison::greater_or_equal;
    case Comparison::less_or_equal: return Comparison::greater;
    case Comparison::greater: return Comparison::less_or_equal;
    case Comparison::greater_or_equal: break;
  }
  return Comparison::less;
}

bool is_ordered_term(const Term& term) { return std::is_eq(rdf::compare_values(term, term)); }
bool is_number_term(const Term& term) { return rdf::family_of(term) == rdf::Family::number; }
bool is_plain_or_tagged(const Term& term) { return term.datatype() == xsd::string || !term.language().empty(); }
/// Whether `=` tells the term from any other without an error.
bool is_comparable_as_term(const Term& term) { return !term.is_literal() || !term.language().empty(); }

Proposition is_nan(Calculus& c, Variable x) {
  return c.test(x, filter::OneOf{{Term::literal("NaN", xsd::double_type), Term::literal("NaN", xsd::float_type)}});
}

Proposition bounded(Calculus& c, Variable x, Comparison how, const Term& bound) {
  return c.test(x, filter::Bound{how, bound});
}

/// Every comparison of two numbers is false, and no error, if one of them is NaN.
Proposition involves_nan(Calculus& c, Variable x, const Term& constant) {
  if (!is_number_term(constant)) return Proposition::falsity;
  return is_ordered_term(constant) ? is_nan(c, x) : is_number(c, x);
}

Proposition involves_nan(Calculus& c, Variable x, Variable y) {
  return c.any({c.all({is_nan(c, x), is_number(c, y)}), c.all({is_number(c, x), is_nan(c, y)})});
}

Proposition is_comparable_as_term(Calculus& c, Variable x) {
  return c.any({!has_kind(c, x, rdf::TermKind::literal), has_language(c, x)});
}

/// No filter tells an ill-formed literal, so this is unknown for all but the well-formed ones of the usual types.
Proposition may_be_ill_formed(Calculus& c, Variable x) {
  Calculus::Propositions parts{has_kind(c, x, rdf::TermKind::literal), !is_text(c, x), !is_number(c, x),
                               Proposition::unknown};
  for (const Term& type : {xsd::boolean, xsd::date, xsd::date_time, xsd::any_uri})
    parts.push_back(!c.test(x, filter::Datatype{type}));
  return c.all(parts);
}

Proposition ordered_as(Calculus& c, Variable x, Comparison how, Variable y) {
  const bool is_strict = how == Comparison::less || how == Comparison::greater;
  const bool is_upwards = how == Comparison::less || how == Comparison::less_or_equal;
  return c.ordered(is_upwards ? x : y, is_strict ? Pair::Relation::less : Pair::Relation::less_or_equal,
                   is_upwards ? y : x);
}

}  // namespace

Comparison mirrored(Comparison how) {
  switch (how) {
    case Comparison::less: return Comparison::greater;
    case Comparison::less_or_equal: return Comparison::greater_or_equal;
    case Comparison::greater: return Comparison::less;
    case Comparison::greater_or_equal: break;
  }
  return Comparison::less_or_equal;
}

Proposition has_kind(Calculus& c, Variable x, rdf::TermKind kind) {
  return c.test(x, filter::Kinds{1U << index_of(kind)});
}
Proposition has_string_form(Calculus& c, Variable x) {
  return c.test(x, filter::Kinds{1U << index_of(rdf::TermKind::iri) | 1U << index_of(rdf::TermKind::literal)});
}
Proposition is_constant(Calculus& c, Variable x, const Term& constant) { return c.test(x, filter::OneOf{{constant}}); }
Proposition has_language(Calculus& c, Variable x) { return c.test(x, filter::LanguageRange{"*"}); }
Proposition is_text(Calculus& c, Variable x) {
  return c.any({c.test(x, filter::Datatype{xsd::string}), has_language(c, x)});
}

Proposition is_ordered_number(Calculus& c, Variable x) {
  return bounded(c, x, Comparison::greater_or_equal, Term::literal("-INF", xsd::double_type));
}

Proposition is_number(Calculus& c, Variable x) { return c.any({is_ordered_number(c, x), is_nan(c, x)}); }

Proposition has_datatype(Calculus& c, Variable x, const Term& datatype) {
  const Proposition well_formed = c.test(x, filter::Datatype{datatype});
  const rdf::XsdType* type = rdf::xsd_type(datatype);
  return type == nullptr || type->notation == rdf::Notation::text ? well_formed
                                                                  : c.any({well_formed, may_be_ill_formed(c, x)});
}

TestOutcome effective_boolean(Calculus& c, Variable x) {
  const Term zero = Term::literal("0", xsd::integer);
  const Proposition is_true = c.any({bounded(c, x, Comparison::greater_or_equal, Term::literal("true", xsd::boolean)),
                                     bounded(c, x, Comparison::less, zero), bounded(c, x, Comparison::greater, zero),
                                     c.all({is_text(c, x), c.test(x, filter::MinLength{1})})});
  const Proposition has_value = c.any({c.test(x, filter::Datatype{xsd::boolean}), is_number(c, x), is_text(c, x)});
  return {is_true, c.any({c.all({has_value, !is_true}), may_be_ill_formed(c, x)})};
}

TestOutcome effective_boolean(const Term& constant) {
  if (!constant.is_literal()) return {};
  if (is_plain_or_tagged(constant)) return TestOutcome::two_valued(truth_of(!constant.text().empty()));
  const rdf::XsdType* type = rdf::xsd_type(constant.datatype());
  if (type == nullptr || (type->family != rdf::Family::number && type->family != rdf::Family::boolean)) return {};
  const Term nothing =
      type->family == rdf::Family::number ? Term::literal("0", xsd::integer) : Term::literal("false", xsd::boolean);
  const std::partial_ordering order = rdf::compare_values(constant, nothing);
  return TestOutcome::two_valued(truth_of(std::is_lt(order) || std::is_gt(order)));
}

TestOutcome equality(const Term& a, const Term& b) {
  const std::partial_ordering order = rdf::compare_values(a, b);
  if (order != std::partial_ordering::unordered || (is_number_term(a) && is_number_term(b)))
    return TestOutcome::two_valued(truth_of(std::is_eq(order)));
  return {truth_of(a == b), truth_of(a != b && (is_comparable_as_term(a) || is_comparable_as_term(b)))};
}

TestOutcome equality(Calculus& c, Variable x, const Term& constant) {
  if (is_comparable_as_term(constant)) return TestOutcome::two_valued(is_constant(c, x, constant));
  const Proposition differs = c.any({is_comparable_as_term(c, x), involves_nan(c, x, constant)});
  if (!is_ordered_term(constant))
    return {is_number_term(constant) ? Proposition::falsity : is_constant(c, x, constant), differs};
  if (constant.datatype() == xsd::string) {
    const Proposition is_true = is_constant(c, x, constant);
    return {is_true, c.any({c.all({c.test(x, filter::Datatype{xsd::string}), !is_true}), differs})};
  }
  return {c.all({bounded(c, x, Comparison::greater_or_equal, constant),
                 bounded(c, x, Comparison::less_or_equal, constant)}),
          c.any({bounded(c, x, Comparison::less, constant), bounded(c, x, Comparison::greater, constant), differs})};
}

TestOutcome equality(Calculus& c, Variable x, Variable y) {
  const Proposition as_terms = c.any({is_comparable_as_term(c, x), is_comparable_as_term(c, y)});
  // SCL cannot say that two literals have one value, and saying as much as it can of their order would be slow.
  const Proposition by_value = c.all({!as_terms, Proposition::unknown});
  return {c.any({c.all({c.same(x, y), !is_nan(c, x)}), by_value}), c.any({c.all({!c.same(x, y), as_terms}), by_value})};
}

TestOutcome comparison(const Term& a, Comparison how, const Term& b) {
  const std::partial_ordering order = rdf::compare_values(a, b);
  if (order == std::partial_ordering::unordered) return {.is_false = truth_of(is_number_term(a) && is_number_term(b))};
  const bool is_upwards = how == Comparison::less || how == Comparison::less_or_equal;
  const bool allows_equal = how == Comparison::less_or_equal || how == Comparison::greater_or_equal;
  return TestOutcome::two_valued(truth_of(std::is_eq(order) ? allows_equal : std::is_lt(order) == is_upwards));
}

TestOutcome comparison(Calculus& c, Variable x, Comparison how, const Term& constant) {
  if (!is_ordered_term(constant)) return {.is_false = involves_nan(c, x, constant)};
  return {bounded(c, x, how, constant),
          c.any({bounded(c, x, complement_of(how), constant), involves_nan(c, x, constant)})};
}

TestOutcome comparison(Calculus& c, Variable x, Comparison how, Variable y) {
  return {ordered_as(c, x, how, y), c.any({ordered_as(c, x, complement_of(how), y), involves_nan(c, x, y)})};
}

}  // namespace shacld::scl
