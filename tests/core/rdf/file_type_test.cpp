#include "core/rdf/file_type.hpp"

#include <doctest/doctest.h>

namespace shacld::rdf {
namespace {

TEST_CASE("a dialect is told by the extension") {
  CHECK_EQ(dialect_of("a.b/c.TTL", "<?xml version='1.0'?>"), Dialect::turtle);
  CHECK_EQ(dialect_of("c.nq", ""), Dialect::nquads);
  CHECK_EQ(dialect_of("c.jsonld", ""), Dialect::jsonld);
  CHECK_EQ(dialect_of("c.xml", ""), Dialect::rdfxml);
  CHECK_FALSE(file_type_of("a.ttl/c"));
  CHECK_EQ(dialect_of(file_type_of_language("JSON-LD"), ""), Dialect::jsonld);
  CHECK_FALSE(file_type_of_language("plaintext"));
}

TEST_CASE("where the extension leaves the dialect open, the text decides") {
  for (const char* path : {"a.owl", "a.rdf", "/dev/stdin"}) {
    for (const char* xml : {"<?xml version='1.0'?>", "\xEF\xBB\xBF\n<!-- a -->", "<rdf:RDF>", "<a:B\n xmlns:a='a:'/>"})
      CHECK_EQ(dialect_of(path, xml), Dialect::rdfxml);
    for (const char* json : {R"({"@id": "a:b"})", "[\n {\n \"@id\""}) CHECK_EQ(dialect_of(path, json), Dialect::jsonld);
    for (const char* turtle : {"", "@prefix : <a:> .", "<a:b> <a:c> <a:d?e=f> .", "<> a <b> .", "<?q> a <b> .",
                               "[] a <b> .", "{ <a> <b> <c> }", "<< <a> <b> <c> >> <d> 1 .", "# <rdf:RDF>"})
      CHECK_EQ(dialect_of(path, turtle), Dialect::turtle);
  }
}

TEST_CASE("XML is RDF if its root is rdf:RDF") {
  CHECK_EQ(has_rdf_root("<?xml version='1.0'?><!-- <a> --><!DOCTYPE r [ <!-- it's --> <!ENTITY a '><b>'> ]><r:RDF "),
           true);
  CHECK_EQ(has_rdf_root("<RDF>"), true);
  CHECK_EQ(has_rdf_root("<svg><metadata><rdf:RDF>"), false);
  CHECK_EQ(has_rdf_root("<!-- <rdf:RDF> --><project>"), false);
  CHECK_FALSE(has_rdf_root("<!-- <a> ").has_value());
  CHECK_FALSE(has_rdf_root("<rdf:RD").has_value());
}

TEST_CASE("JSON is RDF if it has a context at the top") {
  CHECK(has_top_level_context(R"({"@graph": [{"a": "}\"]"}], "@context" : {}})"));
  CHECK(has_top_level_context(R"([{"a": 1}, {"@context": {}}])"));
  CHECK(has_top_level_context(R"({"a": [1, "@context": {}})"));
  CHECK_FALSE(has_top_level_context(R"({"name": "a")"));
  CHECK_FALSE(has_top_level_context(R"({"properties": {"@context": {}}, "required": ["@context"]})"));
  CHECK_FALSE(has_top_level_context(R"({"key": "@context"})"));
}

}  // namespace
}  // namespace shacld::rdf
