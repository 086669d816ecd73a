#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/rdf/value.hpp"

// The datatypes of XSD 1.1 that RDF may use. QName, ID, IDREF, ENTITY and NOTATION need an XML document around them,
// so like any private datatype they take every text.

namespace shacld::rdf {

/// How a datatype writes its values. Datatypes that differ only in their range share one.
/// Those from `boolean` to `base64_binary` can write a value in several ways.
enum class Notation : std::uint8_t {
  text,
  boolean,
  integer,
  decimal,
  single_precision,
  double_precision,
  moment,
  zoned_moment,
  duration,
  year_month_duration,
  day_time_duration,
  hex_binary,
  base64_binary,
  normalized_string,
  token,
  language,
  name_token,
  name,
  name_without_colon
};

struct XsdType {
  std::string_view name;  ///< local to the XSD namespace
  Notation notation;
  Family family = Family::none;
  std::string_view minimum;  ///< of an integer type; empty if it has none
  std::string_view maximum;
};

/// The most usual first.
std::span<const XsdType> xsd_types();
/// Null for a datatype that we do not know.
const XsdType* xsd_type(const Term& datatype);
Term iri_of(const XsdType& type);

bool is_in_lexical_space(std::string_view text, const XsdType& type);
/// Whether some value of the type can be written in two ways.
bool has_many_spellings(const XsdType& type);

}  // namespace shacld::rdf
