#include "core/shacl/dash.hpp"

#include "core/syntax/document.hpp"

namespace shacld::shacl {
namespace {

// DASH forbids a cycle in a list with a constraint component of its own. As each cell has one rdf:rest, it comes to the
// same, in SHACL Core, that the list reaches rdf:nil.
constexpr const char* dash_text = R"(@prefix dash: <http://datashapes.org/dash#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

dash:ListShape sh:property [ sh:path [ sh:zeroOrMorePath rdf:rest ] ; sh:hasValue rdf:nil ; sh:node dash:ListNodeShape ] .
dash:ListNodeShape sh:or (
  [ sh:in ( rdf:nil ) ; sh:property [ sh:path [ sh:alternativePath ( rdf:first rdf:rest ) ] ; sh:maxCount 0 ] ]
  [ sh:not [ sh:in ( rdf:nil ) ] ;
    sh:property [ sh:path rdf:first ; sh:minCount 1 ; sh:maxCount 1 ] , [ sh:path rdf:rest ; sh:minCount 1 ; sh:maxCount 1 ] ] ) .

dash:DateOrDateTime rdf:first [ sh:datatype xsd:date ] ; rdf:rest ( [ sh:datatype xsd:dateTime ] ) .
dash:StringOrLangString rdf:first [ sh:datatype xsd:string ] ; rdf:rest ( [ sh:datatype rdf:langString ] ) .
dash:HTMLOrStringOrLangString rdf:first [ sh:datatype rdf:HTML ] ; rdf:rest dash:StringOrLangString .
dash:StringOrLangStringOrHTML rdf:first [ sh:datatype rdf:HTML ] ; rdf:rest dash:StringOrLangString .
)";

}  // namespace

const std::shared_ptr<const syntax::Document>& dash_document() {
  static const syntax::DocumentPtr document = syntax::Document::parse(dash_text, {.base = std::string(dash_iri)});
  return document;
}

}  // namespace shacld::shacl
