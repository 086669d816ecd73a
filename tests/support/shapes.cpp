#include "tests/support/shapes.hpp"

#include <stdexcept>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/read_shapes.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/syntax/document.hpp"

namespace shacld::test {

rdf::Prefixes prefixes() {
  return {{"", "http://example.org/"},
          {"sh", std::string(sh::namespace_iri)},
          {"xsd", std::string(xsd::namespace_iri)},
          {"rdf", std::string(rdf::namespace_iri)},
          {"rdfs", std::string(rdfs::namespace_iri)},
          {"owl", std::string(owl::namespace_iri)}};
}

std::string with_prefixes(std::string_view turtle) {
  std::string text;
  for (const rdf::Prefix& prefix : prefixes()) text += "@prefix " + prefix.name + ": <" + prefix.iri + "> .\n";
  return text.append(turtle);
}

std::shared_ptr<const shacl::Shapes> shapes(std::string_view turtle, shacl::Version version) {
  return shacl::read_shapes(shacl::SourceGraph({syntax::Document::parse(with_prefixes(turtle))}), {}, version).shapes;
}

std::vector<rdf::Triple> triples(std::string_view turtle) {
  const syntax::DocumentPtr document = syntax::Document::parse(with_prefixes(turtle));
  if (const auto problems = document->problems(); !problems.empty()) {
    throw std::invalid_argument(problems.front().message + " in " + std::string(turtle));
  }
  return document->triples();
}

rdf::Term term(std::string_view turtle) { return triples(":s :p " + std::string(turtle) + " .").front().object; }

shacl::ShapeId shape(const shacl::Shapes& shapes, std::string_view name) {
  const auto found = shapes.find(term(name));
  if (!found) throw std::invalid_argument("no shape is named " + std::string(name));
  return *found;
}

}  // namespace shacld::test
