// The one place that chooses a parser. The switch has no default, so a dialect without a parser fails to build.

#include <stdexcept>
#include <utility>

#include "core/syntax/document.hpp"
#include "core/syntax/jsonld/jsonld_document.hpp"
#include "core/syntax/rdfxml/rdfxml_document.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::syntax {

DocumentPtr Document::parse(std::string text, ParseOptions options) {
  switch (options.dialect) {
    case rdf::Dialect::turtle:
    case rdf::Dialect::trig:
    case rdf::Dialect::ntriples:
    case rdf::Dialect::nquads:
      return std::make_shared<const turtle::TurtleDocument>(Text(std::move(text)), std::move(options));
    case rdf::Dialect::rdfxml:
      return std::make_shared<const rdfxml::RdfXmlDocument>(Text(std::move(text)), std::move(options));
    case rdf::Dialect::jsonld:
      return std::make_shared<const jsonld::JsonLdDocument>(Text(std::move(text)), std::move(options));
  }
  throw std::invalid_argument("no such dialect");
}

}  // namespace shacld::syntax
