#pragma once

#include <compare>
#include <cstdint>

#include "core/rdf/term.hpp"

// The values of literals, as XSD defines them and SPARQL orders them. A "spelling" of a value is a lexical form of it.

namespace shacld::rdf {

/// A group of datatypes whose values can be compared with each other. Terms of different families are unordered.
enum class Family : std::uint8_t {
  none,
  number,
  string,
  boolean,
  date_time,
  date,
  time,
  year,
  year_month,
  month,
  month_day,
  day,
  duration
};

/// Tells whether a literal's text is in the lexical space of its datatype. Any text is, if the datatype is unknown.
bool is_well_formed(const Term& literal);

/// Returns `none` for ill-formed literals, datatypes with no order, and terms that are not literals.
Family family_of(const Term& term);

/// Compares as SPARQL's `<` does. The result is `unordered` where SPARQL raises an error, for NaN, for dates and
/// times whose order depends on a missing time zone, and for durations whose order depends on the length of a month.
std::partial_ordering compare_values(const Term& a, const Term& b);

/// Returns the literal with the canonical lexical form of the same value in the same datatype: "+07" gives "7". A term
/// that has no value, or only one lexical form, is returned as it is. Two terms spell one value exactly when this gives
/// the same term for both.
Term canonical(const Term& term);

/// Tells whether the term is an integer or a decimal that an xsd:float holds exactly, so that no comparison rounds it.
bool is_never_rounded(const Term& term);

/// SPARQL's langMatches: "en" covers "en-GB" in any letter case, and "*" covers every tag.
bool language_matches(std::string_view tag, std::string_view range);

/// Returns the language tag with the direction, as in "ar--rtl", or an empty string if the term has no tag. Two strings
/// are in the same language for sh:uniqueLang exactly when this is the same for both.
std::string tag_and_direction(const Term& term);

/// Returns the length of a term's text in code points.
std::size_t length_of(const Term& term);

}  // namespace shacld::rdf
