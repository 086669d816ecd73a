// JSON-LD in the editor, and the files that stand for its contexts.

#include <doctest/doctest.h>

#include "client.hpp"

namespace shacld::test {
namespace {

const char* const shacl_terms = R"({"@context": {"@vocab": "http://www.w3.org/ns/shacl#", "ex": "http://example.org/",
  "path": {"@type": "@id"}, "node": {"@type": "@id"}, "targetClass": {"@type": "@id"}, "most": "maxCount"}})";

const char* const counted_shape = R"({"@context": "https://example.org/terms/shacl.jsonld", "@id": "ex:S",
  "targetClass": "ex:T", "path": "ex:p", "minCount": 2, "most": 1})";

void report_change(TestClient& client, const std::string& name, const std::string& text) {
  client.write(name, text);
  client.notify("workspace/didChangeWatchedFiles", R"({"changes":[{"uri":")" + client.uri(name) + R"(","type":2}]})");
}

std::string with_least_for_most() {
  std::string terms = shacl_terms;
  return terms.replace(terms.find("maxCount"), 8, "minLength");
}

TEST_CASE("JSON-LD: an open file follows its context, on the disk and in the editor") {
  TestClient client;
  client.open("shapes.jsonld", counted_shape);
  CHECK_EQ(client.squiggles("shapes.jsonld"), "syntax-error «https://example.org/terms/shacl.jsonld»");
  report_change(client, "terms/shacl.jsonld", shacl_terms);
  const std::string contradiction = client.squiggles("shapes.jsonld");
  CHECK(contradiction.starts_with("unsatisfiable-shape"));
  client.open("terms/shacl.jsonld", shacl_terms);
  client.replace("terms/shacl.jsonld", "maxCount", "minLength");
  CHECK_EQ(client.squiggles("shapes.jsonld"), "");
  client.close("terms/shacl.jsonld");
  CHECK_EQ(client.squiggles("shapes.jsonld"), contradiction);
  client.write("other.json", with_least_for_most());
  client.open(".shacld.json", R"({"version": 1, "imports": {"https://example.org/terms/shacl.jsonld": "other.json"}})");
  CHECK_EQ(client.squiggles("shapes.jsonld"), "");
}

TEST_CASE("JSON-LD: a closed file follows its context") {
  TestClient client;
  client.write("shapes.jsonld", counted_shape);
  const auto count_with = [&](const std::string& terms) {
    report_change(client, "terms/shacl.jsonld", terms);
    client.settle();
    client.let_time_pass();
    return client.diagnostics("shapes.jsonld").size();
  };
  CHECK_EQ(count_with(shacl_terms), 1);
  CHECK_EQ(count_with(with_least_for_most()), 0);
}

TEST_CASE("JSON-LD: hovers and navigation work in the file itself") {
  TestClient client;
  client.write("terms.jsonld", shacl_terms);
  client.open("shapes.jsonld", R"({"@context": "terms.jsonld", "@graph": [
    {"@id": "ex:A", "targetClass": "ex:T", "node": "ex:«»B"},
    {"@id": "ex:B", "minLength": 1}]})");
  CHECK_EQ(client.squiggles("shapes.jsonld"), "");
  const std::string hover = client.request("textDocument/hover", "{$DOC,$AT}")["contents"]["value"].string();
  CHECK(holds(hover, "ex:B"));
  CHECK(holds(hover, "satisfiable"));
  const std::vector<protocol::Value> references =
      client.request("textDocument/references", R"({$DOC,$AT,"context":{"includeDeclaration":true}})").elements();
  REQUIRE_EQ(references.size(), 2);
  CHECK_EQ(client.text_at("shapes.jsonld", references[1]["range"]), "ex:B");
}

TEST_CASE("JSON-LD: data has live violations, and its dropped keys are shown") {
  TestClient client;
  client.write("shapes.ttl", prefix_line + ":S sh:targetClass :Book ; sh:path :pages ; sh:datatype xsd:integer .");
  client.write(".shacld.json", R"({"version": 1, "data": [{"files": ["*.jsonld"], "shapes": ["shapes.ttl"]}]})");
  client.open("book.jsonld", R"({"@context": {"ex": "http://example.org/"}, "@type": "ex:Book", "pages": "many"})");
  CHECK_EQ(client.squiggles("book.jsonld"), "dropped-key «pages»");
  client.replace("book.jsonld", "pages", "ex:pages");
  CHECK_EQ(client.squiggles("book.jsonld"), "violation «\"many\"»");
}

}  // namespace
}  // namespace shacld::test
