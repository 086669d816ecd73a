#include "core/rdf/vocabulary.hpp"

namespace shacld {
namespace {

rdf::Term term_in(std::string_view space, std::string_view name) {
  return rdf::Term::iri(std::string(space).append(name));
}

}  // namespace

const rdf::Term rdf::type = term_in(namespace_iri, "type");
const rdf::Term rdf::first = term_in(namespace_iri, "first");
const rdf::Term rdf::rest = term_in(namespace_iri, "rest");
const rdf::Term rdf::nil = term_in(namespace_iri, "nil");
const rdf::Term rdf::lang_string = term_in(namespace_iri, "langString");
const rdf::Term rdf::dir_lang_string = term_in(namespace_iri, "dirLangString");
const rdf::Term rdf::reifies = term_in(namespace_iri, "reifies");
const rdf::Term rdf::list_type = term_in(namespace_iri, "List");
const rdf::Term rdf::property_type = term_in(namespace_iri, "Property");

const rdf::Term rdfs::sub_class_of = term_in(namespace_iri, "subClassOf");
const rdf::Term rdfs::sub_property_of = term_in(namespace_iri, "subPropertyOf");
const rdf::Term rdfs::domain = term_in(namespace_iri, "domain");
const rdf::Term rdfs::range = term_in(namespace_iri, "range");
const rdf::Term rdfs::label = term_in(namespace_iri, "label");
const rdf::Term rdfs::comment = term_in(namespace_iri, "comment");
const rdf::Term rdfs::class_type = term_in(namespace_iri, "Class");
const rdf::Term rdfs::literal_type = term_in(namespace_iri, "Literal");
const rdf::Term rdfs::datatype_type = term_in(namespace_iri, "Datatype");
const rdf::Term rdfs::resource_type = term_in(namespace_iri, "Resource");

const rdf::Term owl::class_type = term_in(namespace_iri, "Class");
const rdf::Term owl::ontology_type = term_in(namespace_iri, "Ontology");
const rdf::Term owl::disjoint_with = term_in(namespace_iri, "disjointWith");
const rdf::Term owl::imports = term_in(namespace_iri, "imports");
const rdf::Term owl::version_iri = term_in(namespace_iri, "versionIRI");

const rdf::Term xsd::string = term_in(namespace_iri, "string");
const rdf::Term xsd::boolean = term_in(namespace_iri, "boolean");
const rdf::Term xsd::integer = term_in(namespace_iri, "integer");
const rdf::Term xsd::decimal = term_in(namespace_iri, "decimal");
const rdf::Term xsd::float_type = term_in(namespace_iri, "float");
const rdf::Term xsd::double_type = term_in(namespace_iri, "double");
const rdf::Term xsd::date = term_in(namespace_iri, "date");
const rdf::Term xsd::date_time = term_in(namespace_iri, "dateTime");
const rdf::Term xsd::time = term_in(namespace_iri, "time");
const rdf::Term xsd::any_uri = term_in(namespace_iri, "anyURI");

}  // namespace shacld
