#pragma once

#include <gmpxx.h>

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "core/rdf/datatype.hpp"

// Exact and IEEE numbers. This header is slow to compile; most code needs only value.hpp.

namespace shacld::rdf {

/// Whether the text is written as a number of this notation; an integer type's range is not checked.
bool is_numeral(std::string_view text, Notation notation);

/// A well-formed integer or decimal, without the zeros that say nothing. Zero has no digits and no sign.
struct Digits {
  explicit Digits(std::string_view numeral);

  int sign;
  std::string_view whole;
  std::string_view fraction;
};

/// Compares two such numerals digit by digit, which is far cheaper than making their values.
std::strong_ordering compare_exact(std::string_view a, std::string_view b);

/// The value of a well-formed integer or decimal.
mpq_class exact_value(std::string_view numeral);
/// Any well-formed number, rounded once to the nearest float or double. A float widens to a double exactly.
double rounded_value(std::string_view numeral, Notation precision);

mpz_class floor_of(const mpq_class& value);
mpz_class power_of_ten(std::size_t exponent);

/// The shortest spelling, with no point if the value is whole. The value must have a finite decimal expansion.
std::string spell_exact(const mpq_class& value);
/// The same with a digit on both sides of the point, as Turtle writes a decimal.
std::string spell_decimal(const mpq_class& value);
/// The fewest digits that read back as this value, as in 1.5E3.
std::string spell_rounded(double value, Notation precision);

constexpr bool is_rounded(Notation notation) {
  return notation == Notation::single_precision || notation == Notation::double_precision;
}

/// The type in which SPARQL compares two numbers.
constexpr Notation common_notation(Notation a, Notation b) { return a < b ? b : a; }
static_assert(Notation::integer < Notation::decimal && Notation::decimal < Notation::single_precision &&
              Notation::single_precision < Notation::double_precision);

/// A number of notation `own`, promoted to the rounded notation `common`.
inline double promoted_value(std::string_view numeral, Notation own, Notation common) {
  return rounded_value(numeral, is_rounded(own) ? own : common);
}

}  // namespace shacld::rdf
