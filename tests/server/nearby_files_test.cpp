// What the editor makes of the files around an open one, and of those that are not open.

#include <doctest/doctest.h>

#include <filesystem>

#include "client.hpp"
#include "protocol/uri.hpp"
#include "tests/support/files.hpp"

namespace shacld::test {
namespace {

const char* const order_shape =
    ":Order sh:targetClass :O ; sh:property [ sh:path :buyer ; sh:datatype xsd:string ; sh:node «:Buyer» ] .";
const char* const plain_order =
    ":Order sh:targetClass :O ; sh:property [ sh:path :buyer ; sh:datatype xsd:string ; sh:node :Buyer ] .";
const char* const iri_buyer = ":Buyer sh:nodeKind sh:IRI .";
const char* const text_buyer = ":Buyer sh:minLength 1 .";

std::string codes_shown(TestClient& client, const std::string& name) {
  std::string codes;
  for (const protocol::Value& diagnostic : client.diagnostics(name))
    codes += (codes.empty() ? "" : " ") + diagnostic["code"].string();
  return codes;
}

void pause_typing(TestClient& client) {
  client.settle();
  client.let_time_pass();
  client.settle();
}

std::string path_in(TestClient& client, const std::string& name) {
  return protocol::path_of_uri(client.uri(name)).value_or("");
}

TEST_CASE("a definition in another file follows that file's unsaved text") {
  TestClient client;
  client.write("buyer.ttl", prefix_line + text_buyer);
  client.open("order.ttl", prefix_line + order_shape);
  CHECK(codes_shown(client, "order.ttl") == "implicit-import");
  CHECK(holds(client.request("textDocument/definition", "{$DOC, $AT}").dump(), "buyer.ttl"));

  client.open("buyer.ttl", prefix_line + iri_buyer);
  CHECK(holds(codes_shown(client, "order.ttl"), "impossible-value"));
  CHECK(codes_shown(client, "buyer.ttl") == "");
  client.replace("buyer.ttl", ":Buyer", ":Seller");
  CHECK(codes_shown(client, "order.ttl") == "undefined-shape");
  CHECK(codes_shown(client, "buyer.ttl") == "unused-shape");
  client.replace("buyer.ttl", ":Seller", ":Buyer");
  CHECK(holds(codes_shown(client, "order.ttl"), "impossible-value"));
  client.replace("buyer.ttl", ":Buyer", ":Seller");
  client.close("buyer.ttl");
  CHECK(codes_shown(client, "order.ttl") == "implicit-import");
}

TEST_CASE("a file shows its own mistakes before the workspace has been read, and no false one") {
  TestClient client;
  client.write("buyer.ttl", prefix_line + text_buyer);
  client.open("order.ttl", prefix_line + order_shape + " :Code sh:targetClass :C ; sh:minLength 3 ; sh:maxLength 2 .");
  client.settle();
  bool has_early_squiggle = false;
  for (const protocol::Value& published : client.take("textDocument/publishDiagnostics")) {
    const std::string text = published.dump();
    CHECK_FALSE(holds(text, "undefined-shape"));
    if (has_early_squiggle) CHECK(holds(text, "unsatisfiable-shape"));
    has_early_squiggle |= holds(text, "unsatisfiable-shape") && !holds(text, "implicit-import");
  }
  CHECK(has_early_squiggle);
}

TEST_CASE("the manual's example of an implicit import, and its fix") {
  const std::string page = read_file(project_path("docs/diagnostics.md"));
  std::vector<std::string> examples;
  const std::string fence = "```turtle\n";
  for (std::size_t at = page.find("## implicit-import"); examples.size() < 3;) {
    at = page.find(fence, at) + fence.size();
    examples.push_back(page.substr(at, page.find("```", at) - at));
  }
  TestClient client;
  client.write("people.ttl", prefix_line + examples[1]);
  client.open("order.ttl", "«" + prefix_line + examples[0] + "»");
  CHECK(codes_shown(client, "order.ttl") == "implicit-import");
  const protocol::Value actions =
      client.request("textDocument/codeAction", R"({$DOC, $RANGE, "context": {"diagnostics": []}})");
  const std::string fixed = client.applied("order.ttl", actions.at("0")["edit"]);
  CHECK(holds(fixed, examples[2]));
  client.edit("order.ttl", 0, client.text("order.ttl").size(), fixed);
  CHECK(codes_shown(client, "order.ttl") == "");
}

TEST_CASE("the fix of an implicit import uses the file's ontology, and escapes the path") {
  TestClient client;
  client.write("other people/buyer.ttl", prefix_line + text_buyer);
  client.open("shop/order.ttl", prefix_line + ":shop a owl:Ontology . " + order_shape);
  client.settle();
  const protocol::Value actions =
      client.request("textDocument/codeAction", R"({$DOC, $RANGE, "context": {"diagnostics": []}})");
  const std::string fixed = client.applied("shop/order.ttl", actions.at("0")["edit"]);
  CHECK(holds(fixed, ":shop owl:imports <../other%20people/buyer.ttl> ."));
  client.edit("shop/order.ttl", 0, client.text("shop/order.ttl").size(), fixed);
  CHECK(codes_shown(client, "shop/order.ttl") == "");
}

TEST_CASE("a comparison does not let the new version take what it has dropped from the old one") {
  TestClient client({.options = R"({"clientShowsResults":true})"});
  client.write("before.ttl", prefix_line + plain_order + iri_buyer);
  client.open("after.ttl", prefix_line + plain_order);
  const protocol::Value result = client.request(
      "workspace/executeCommand",
      R"({"command": "shacld.compare", "arguments": [{"uri": $URI, "other": ")" + client.uri("before.ttl") + R"("}]})");
  CHECK(result["verdict"].string() != "equivalent");
}

TEST_CASE("closed files show their errors and warnings, and only the affected ones are checked again") {
  TestClient client;
  client.write("order.ttl", prefix_line + plain_order);
  client.write("buyer.ttl", prefix_line + iri_buyer);
  client.write("broken.ttl", "a b");
  pause_typing(client);
  CHECK(codes_shown(client, "order.ttl") == "impossible-value");
  CHECK(holds(codes_shown(client, "broken.ttl"), "syntax-error"));

  client.open("buyer.ttl", prefix_line + text_buyer);
  client.settle();
  client.take("textDocument/publishDiagnostics");
  pause_typing(client);
  CHECK(client.take("textDocument/publishDiagnostics").size() == 1);
  CHECK(codes_shown(client, "order.ttl") == "");

  client.close("buyer.ttl");
  client.open("broken.ttl", "a b");
  client.settle();
  client.close("broken.ttl");
  pause_typing(client);
  CHECK(codes_shown(client, "order.ttl") == "impossible-value");
  CHECK(holds(codes_shown(client, "broken.ttl"), "syntax-error"));

  client.answers["workspace/configuration"] = R"([{"checkClosedFiles": false}])";
  client.notify("workspace/didChangeConfiguration", R"({"settings": null})");
  pause_typing(client);
  CHECK(codes_shown(client, "order.ttl") == "");
}

TEST_CASE("the diagnostics follow a folder that is renamed") {
  TestClient client;
  client.write("old/order.ttl", prefix_line + plain_order);
  client.write("old/buyer.ttl", prefix_line + iri_buyer);
  client.open("shop.ttl", prefix_line + ":Shop sh:targetClass :S ; sh:node :Buyer .");
  pause_typing(client);
  REQUIRE(codes_shown(client, "old/order.ttl") == "impossible-value");

  std::filesystem::rename(path_in(client, "old"), path_in(client, "new"));
  SUBCASE("as the watcher reports it") {
    client.notify("workspace/didChangeWatchedFiles",
                  R"({"changes": [{"type": 3, "uri": ")" + client.uri("old") + R"("}]})");
  }
  SUBCASE("as the editor reports it") { client.notify("workspace/didRenameFiles", R"({"files": []})"); }
  pause_typing(client);
  CHECK(codes_shown(client, "old/order.ttl") == "");
  CHECK(codes_shown(client, "new/order.ttl") == "impossible-value");
  CHECK(holds(client.diagnostics("shop.ttl").at(0).dump(), "new/buyer.ttl"));
}

TEST_CASE("files that are not RDF come and go without any analysis") {
  TestClient client;
  client.open("a.ttl", prefix_line + text_buyer);
  client.settle();
  const std::string before = client.request("shacld/stats").dump();
  client.write("build/a.o", "");
  client.notify("workspace/didChangeWatchedFiles",
                R"({"changes": [{"type": 1, "uri": ")" + client.uri("build/a.o") + R"("}]})");
  client.settle();
  CHECK(client.request("shacld/stats").dump() == before);
}

}  // namespace
}  // namespace shacld::test
