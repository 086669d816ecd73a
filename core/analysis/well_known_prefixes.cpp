#include "core/analysis/well_known_prefixes.hpp"

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {

const rdf::Prefixes& well_known_prefixes() {
  static const rdf::Prefixes prefixes{
      {"sh", std::string(sh::namespace_iri)},
      {"rdf", std::string(rdf::namespace_iri)},
      {"rdfs", std::string(rdfs::namespace_iri)},
      {"xsd", std::string(xsd::namespace_iri)},
      {"owl", std::string(owl::namespace_iri)},
      {"adms", "http://www.w3.org/ns/adms#"},
      {"brick", "https://brickschema.org/schema/Brick#"},
      {"cc", "http://creativecommons.org/ns#"},
      {"csvw", "http://www.w3.org/ns/csvw#"},
      {"dash", "http://datashapes.org/dash#"},
      {"dc", "http://purl.org/dc/elements/1.1/"},
      {"dcat", "http://www.w3.org/ns/dcat#"},
      {"dcterms", "http://purl.org/dc/terms/"},
      {"dct", "http://purl.org/dc/terms/"},
      {"doap", "http://usefulinc.com/ns/doap#"},
      {"dqv", "http://www.w3.org/ns/dqv#"},
      {"foaf", "http://xmlns.com/foaf/0.1/"},
      {"geo", "http://www.opengis.net/ont/geosparql#"},
      {"ldp", "http://www.w3.org/ns/ldp#"},
      {"locn", "http://www.w3.org/ns/locn#"},
      {"oa", "http://www.w3.org/ns/oa#"},
      {"odrl", "http://www.w3.org/ns/odrl/2/"},
      {"org", "http://www.w3.org/ns/org#"},
      {"prov", "http://www.w3.org/ns/prov#"},
      {"qb", "http://purl.org/linked-data/cube#"},
      {"qudt", "http://qudt.org/schema/qudt/"},
      {"schema", "http://schema.org/"},
      {"skos", "http://www.w3.org/2004/02/skos/core#"},
      {"skosxl", "http://www.w3.org/2008/05/skos-xl#"},
      {"sosa", "http://www.w3.org/ns/sosa/"},
      {"spdx", "http://spdx.org/rdf/terms#"},
      {"ssn", "http://www.w3.org/ns/ssn/"},
      {"time", "http://www.w3.org/2006/time#"},
      {"unit", "http://qudt.org/vocab/unit/"},
      {"vann", "http://purl.org/vocab/vann/"},
      {"vcard", "http://www.w3.org/2006/vcard/ns#"},
      {"void", "http://rdfs.org/ns/void#"},
  };
  return prefixes;
}

}  // namespace shacld::analysis
