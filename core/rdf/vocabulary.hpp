#pragma once

#include <string_view>

#include "core/rdf/term.hpp"

// The terms of RDF, RDFS, OWL and XSD that the code refers to. They are initialised at start-up in no fixed order with
// other files, so do not read them while initialising another global.

namespace shacld::rdf {
inline constexpr std::string_view namespace_iri = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
extern const rdf::Term type;
extern const rdf::Term first;
extern const rdf::Term rest;
extern const rdf::Term nil;
extern const rdf::Term lang_string;
extern const rdf::Term dir_lang_string;
extern const rdf::Term reifies;
extern const rdf::Term list_type;
extern const rdf::Term property_type;
}  // namespace shacld::rdf

namespace shacld::rdfs {
inline constexpr std::string_view namespace_iri = "http://www.w3.org/2000/01/rdf-schema#";
extern const rdf::Term sub_class_of;
extern const rdf::Term sub_property_of;
extern const rdf::Term domain;
extern const rdf::Term range;
extern const rdf::Term label;
extern const rdf::Term comment;
extern const rdf::Term class_type;
extern const rdf::Term literal_type;
extern const rdf::Term datatype_type;
extern const rdf::Term resource_type;
}  // namespace shacld::rdfs

namespace shacld::owl {
inline constexpr std::string_view namespace_iri = "http://www.w3.org/2002/07/owl#";
extern const rdf::Term class_type;
extern const rdf::Term ontology_type;
extern const rdf::Term disjoint_with;
extern const rdf::Term imports;
extern const rdf::Term version_iri;
}  // namespace shacld::owl

namespace shacld::xsd {
inline constexpr std::string_view namespace_iri = "http://www.w3.org/2001/XMLSchema#";
extern const rdf::Term string;
extern const rdf::Term boolean;
extern const rdf::Term integer;
extern const rdf::Term decimal;
extern const rdf::Term float_type;
extern const rdf::Term double_type;
extern const rdf::Term date;
extern const rdf::Term date_time;
extern const rdf::Term time;
extern const rdf::Term any_uri;
}  // namespace shacld::xsd
