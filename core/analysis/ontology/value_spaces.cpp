#include "core/analysis/ontology/value_spaces.hpp"

#include "core/rdf/datatype.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Names the primitive type that a datatype is derived from, or returns an empty text if the datatype is not known.
std::string_view primitive_of(const rdf::Term& datatype) {
  using enum rdf::Notation;
  const rdf::XsdType* type = rdf::xsd_type(datatype);
  if (type == nullptr) {
    const std::string_view name = rdf::local_name(datatype.text());
    if (datatype.text().starts_with(owl::namespace_iri)) return name == "real" || name == "rational" ? "decimal" : "";
    if (!datatype.text().starts_with(rdf::namespace_iri)) return "";
    if (name == "langString" || name == "dirLangString") return "langString";
    return name == "HTML" || name == "XMLLiteral" || name == "JSON" || name == "PlainLiteral" ? name : "";
  }
  switch (type->notation) {
    case integer: return "decimal";
    case zoned_moment: return "dateTime";
    case year_month_duration:
    case day_time_duration: return "duration";
    case normalized_string:
    case token:
    case language:
    case name_token:
    case name:
    case name_without_colon: return "string";
    default: return type->name;
  }
}

bool lies_below(const rdf::XsdType* low, const rdf::XsdType* high) {
  if (low == nullptr || high == nullptr || low->maximum.empty() || high->minimum.empty()) return false;
  return std::is_lt(rdf::compare_values(rdf::Term::literal(low->maximum, xsd::integer),
                                        rdf::Term::literal(high->minimum, xsd::integer)));
}

}  // namespace

bool have_no_common_value(const rdf::Term& a, const rdf::Term& b) {
  if (a == b || !a.is_iri() || !b.is_iri()) return false;
  const std::string_view first = primitive_of(a);
  const std::string_view second = primitive_of(b);
  if (first.empty() || second.empty()) return false;
  if (first == second)
    return lies_below(rdf::xsd_type(a), rdf::xsd_type(b)) || lies_below(rdf::xsd_type(b), rdf::xsd_type(a));
  const auto is_text = [](std::string_view name) { return name == "string" || name == "langString"; };
  return !(first == "PlainLiteral" && is_text(second)) && !(second == "PlainLiteral" && is_text(first));
}

}  // namespace shacld::analysis
