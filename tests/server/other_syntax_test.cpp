// Tests RDF/XML in the editor, and that other XML and JSON is left alone there.

#include <doctest/doctest.h>

#include "client.hpp"
#include "protocol/types.hpp"

namespace shacld::test {
namespace {

std::string xml_document(const std::string& descriptions) {
  return "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:sh='http://www.w3.org/ns/shacl#'\r\n"
         "  xmlns='http://example.org/' xml:base='http://example.org/'><!-- 😀 -->" +
         descriptions + "</rdf:RDF>";
}

const std::string xml_shapes = xml_document(
    "<sh:NodeShape rdf:about='Staff'><sh:targetClass rdf:resource='C'/><sh:node rdf:resource='«Person»'/>"
    "<sh:property><sh:PropertyShape rdf:about='Name' sh:nmae='x'><sh:path rdf:resource='name'/></sh:PropertyShape>"
    "</sh:property></sh:NodeShape>");

TEST_CASE("RDF/XML has squiggles, hovers and navigation, and nothing that edits it") {
  TestClient client;
  client.write("person.ttl", prefix_line + ":Person sh:class :Human .");
  client.open("a.rdf", xml_shapes);
  CHECK(client.squiggles("a.rdf") == "unknown-term «sh:nmae»");
  CHECK(holds(client.request("textDocument/hover", "{$DOC,$AT}").at("contents/value").string(), "satisfiable"));
  CHECK(client.request("textDocument/definition", "{$DOC,$AT}").at("0/uri").string() == client.uri("person.ttl"));
  const protocol::Value references = client.request("textDocument/references", "{$DOC,$AT}");
  CHECK(references.elements().size() == 2);
  CHECK(client.text_at("a.rdf", references.at("0/range")) == "Person");
  CHECK(client.request("textDocument/documentSymbol", "{$DOC}").at("0/children/0/name").string() == "Name");
  CHECK(client.request("workspace/symbol", R"({"query":"Name"})").elements().size() == 1);

  CHECK(client.request("textDocument/completion", "{$DOC,$AT}")["items"].elements().empty());
  CHECK(client.request("textDocument/formatting", "{$DOC}").elements().empty());
  CHECK(client.request("textDocument/semanticTokens/full", "{$DOC}")["data"].elements().empty());
  CHECK(holds(client.response(client.send("textDocument/prepareRename", "{$DOC,$AT}")).dump(), "Only names in Turtle"));
  client.replace("a.rdf", "sh:nmae", "«sh:nmae»");
  client.settle();
  const std::string actions = client.request("textDocument/codeAction", R"({$DOC,$RANGE,"context":{}})").dump();
  CHECK_FALSE(holds(actions, "newText"));
  client.replace("a.rdf", "sh:nmae", "sh:name");
  CHECK(client.squiggles("a.rdf").empty());
}

TEST_CASE("a rename says so if it cannot reach a use in RDF/XML") {
  const auto query = [](const std::string& text) {
    return "<C><sh:select>SELECT * { ?s " + text + " ?o }</sh:select></C>";
  };
  for (const std::string& text :
       {xml_document("<C><p rdf:resource='Person'/></C>"), xml_document("<C><p rdf:datatype='Person'>1</p></C>"),
        xml_document("<< <Person/>"), xml_document(query("<![CDATA[<http://example.org/Person>]]>")),
        "<!DOCTYPE r [<!ENTITY e 'http://example.org/'>]>" + xml_document(query("&lt;&e;Person>"))}) {
    TestClient client;
    client.write("a.rdf", text);
    client.open("person.ttl", prefix_line + "«:Person» sh:class :Human .");
    const int id = client.send("textDocument/rename", R"({$DOC,$AT,"newName":"Adult"})");
    CHECK_MESSAGE(holds(client.response(id).dump(), " in a.rdf"), text);
  }
}

TEST_CASE("data in RDF/XML shows its violations as it is typed") {
  TestClient client;
  client.write(".shacld.json", R"({"version":1,"data":[{"files":["*.xml"],"shapes":["a.ttl"]}]})");
  client.write("a.ttl", prefix_line + ":S sh:targetClass :C ; sh:path :p ; sh:maxLength 2 .");
  client.open("data.xml", xml_document("<C><p>ab</p></C>"));
  CHECK(client.squiggles("data.xml").empty());
  client.replace("data.xml", ">ab<", ">abc<");
  CHECK(client.squiggles("data.xml") == "violation «abc»");
}

TEST_CASE("the syntax of an open text follows its content") {
  TestClient client;
  client.open("a.owl", prefix_line + ":S sh:nmae 'x' .");
  CHECK(holds(client.squiggles("a.owl"), "unknown-term"));
  client.edit("a.owl", 0, client.text("a.owl").size(), xml_document("<sh:NodeShape sh:descripton='x'/>"));
  CHECK(holds(client.squiggles("a.owl"), "unknown-term «sh:descripton»"));

  client.open("b.xml", "<project><a></project>");
  client.open("package.json", "{ \"name\": ");
  client.replace("package.json", "name", "version");
  client.take("textDocument/publishDiagnostics");
  client.settle();
  for (const protocol::Value& published : client.take("textDocument/publishDiagnostics"))
    CHECK(published["uri"].string() == client.uri("a.owl"));
  client.replace("b.xml", "<project>", "<RDF>");
  CHECK(holds(client.squiggles("b.xml"), "syntax-error"));
}

TEST_CASE("a text without a name is read as its language says") {
  for (const auto& [language, has_error] : {std::pair{"trig", false}, std::pair{"turtle", true}}) {
    TestClient client;
    client.notify("textDocument/didOpen", R"({"textDocument":{"uri":"untitled:1","version":1,"languageId":")" +
                                              std::string(language) + R"(","text":"<a:g> { <a:s> <a:p> 1 }"}})");
    while (client.step()) continue;
    CHECK(client.diagnostics("untitled:1").empty() != has_error);
  }
}

TEST_CASE("a change on the disk of other JSON starts no analysis, but one that makes a file RDF does") {
  TestClient client;
  client.write("b.xml", "<a/>");
  client.open("a.ttl", prefix_line + "<> owl:imports :b .");
  CHECK(holds(client.squiggles("a.ttl", 3), "unresolved-import"));
  const auto change = [&](const std::string& name, const std::string& text) {
    client.write(name, text);
    client.notify("workspace/didChangeWatchedFiles", R"({"changes":[{"type":2,"uri":")" + client.uri(name) + "\"}]}");
    client.settle();
    return client.request("shacld/stats")["analysesStarted"].integer();
  };
  CHECK(change("package.json", "{}") == 1);
  change("b.xml", xml_document("<Ontology xmlns='http://www.w3.org/2002/07/owl#' rdf:about='b'/>"));
  CHECK(client.squiggles("a.ttl", 3).empty());
  change("b.xml", "<a/>");
  CHECK(holds(client.squiggles("a.ttl", 3), "unresolved-import"));
}

TEST_CASE("a client that pulls diagnostics gets none for other XML") {
  TestClient client({.capabilities = R"({"textDocument":{"diagnostic":{}}})"});
  client.write("pom.xml", "<project/>");
  client.open("pom.xml", "<project/>");
  CHECK(client.request("textDocument/diagnostic", "{$DOC}")["items"].elements().empty());
}

}  // namespace
}  // namespace shacld::test
