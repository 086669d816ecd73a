#pragma once

#include <compare>
#include <cstdint>

#include "core/rdf/term.hpp"

// The values of literals, as XSD defines them and SPARQL orders them.

namespace shacld::rdf {

/// Two terms compare only if they are of one family.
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
  day
};

/// Whether a literal's text is in the lexical space of its datatype. True for a datatype that we do not know.
bool is_well_formed(const Term& literal);

/// `none` for IRIs, blank nodes, ill-formed literals and datatypes with no order.
Family family_of(const Term& term);

/// SPARQL's order; `unordered` where it raises an error, for NaN, and for moments that a time zone could reorder.
std::partial_ordering compare_values(const Term& a, const Term& b);

/// The usual spelling of the same value in the same datatype; the term itself if it has one spelling or no value.
/// Two terms spell one value exactly when this gives the same term for both.
Term canonical(const Term& term);

/// Whether the term is an integer or a decimal that an xsd:float holds exactly, so that no comparison rounds it.
bool is_never_rounded(const Term& term);

/// SPARQL's langMatches: "en" covers "en-GB" in any letter case, and "*" covers every tag.
bool language_matches(std::string_view tag, std::string_view range);

/// The length of a term's text in code points.
std::size_t length_of(const Term& term);

}  // namespace shacld::rdf
