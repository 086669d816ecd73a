// What LSP 3.17 asks about files that are not open, settings that are removed, and documents that cannot be saved.

#include <doctest/doctest.h>

#include <algorithm>

#include "client.hpp"

namespace shacld::test {
namespace {

const char* const empty_code_shape = ":Code sh:targetClass :C ; sh:minLength 3 ; sh:maxLength 2 .";
const char* const pulling_capabilities = R"({"textDocument": {"diagnostic": {}}})";

std::string document_param(TestClient& client, const std::string& name) {
  return R"("textDocument": {"uri": ")" + client.uri(name) + R"("})";
}

TEST_CASE("a request about a file that is not open is answered from the disk") {
  TestClient client({.capabilities = pulling_capabilities});
  client.write("a.ttl", prefix_line + "\n" + empty_code_shape);
  const std::string document = document_param(client, "a.ttl");
  const protocol::Value pulled = client.request("textDocument/diagnostic", "{" + document + "}");
  CHECK(pulled.at("items/0/code").string() == "unsatisfiable-shape");
  CHECK(client
            .request("textDocument/diagnostic",
                     "{" + document + R"(, "previousResultId": )" + pulled["resultId"].dump() + "}")["kind"]
            .string() == "unchanged");
  CHECK(holds(client.request("textDocument/documentSymbol", "{" + document + "}").dump(), ":Code"));
  const auto line = std::to_string(std::ranges::count(prefix_line, '\n') + 1);
  CHECK(holds(
      client
          .request("textDocument/hover", "{" + document + R"(, "position": {"line": )" + line + R"(, "character": 1}})")
          .dump(),
      "unsatisfiable"));

  const std::string missing = "{" + document_param(client, "missing.ttl") + "}";
  CHECK(client.error("textDocument/documentSymbol", missing) == -32602);
  CHECK(client.request("textDocument/diagnostic", missing)["items"].elements().empty());
}

TEST_CASE("a client that pulls gets the closed files from workspace/diagnostic, and nothing is pushed") {
  TestClient client({.capabilities = pulling_capabilities});
  client.write("a.ttl", prefix_line + empty_code_shape);
  client.write("fine.ttl", prefix_line);
  const auto pull = [&](const std::string& previous) {
    const int id = client.send("workspace/diagnostic", R"({"previousResultIds": [)" + previous + "]}");
    client.settle();
    client.let_time_pass();
    return client.response(id).at("result/items").elements();
  };
  const std::vector<protocol::Value> first = pull("");
  REQUIRE(first.size() == 1);
  CHECK(first[0].at("items/0/code").string() == "unsatisfiable-shape");
  const std::string known =
      R"({"uri": )" + first[0]["uri"].dump() + R"(, "value": )" + first[0]["resultId"].dump() + "}";
  CHECK(pull(known).at(0)["kind"].string() == "unchanged");

  client.write("a.ttl", prefix_line);
  client.notify("workspace/didChangeWatchedFiles",
                R"({"changes": [{"type": 2, "uri": ")" + client.uri("a.ttl") + R"("}]})");
  CHECK(pull(known).at(0)["items"].dump() == "[]");
  CHECK(client.take("textDocument/publishDiagnostics").empty());
}

TEST_CASE("a setting that is removed goes back to its default, even if initialize had it too") {
  const std::string silenced = R"({"severities": {"unsatisfiable-shape": "off"}})";
  TestClient client({.capabilities = "{}", .options = silenced});
  client.open("a.ttl", prefix_line + empty_code_shape);
  const auto configure = [&](const std::string& section) {
    client.notify("workspace/didChangeConfiguration", R"({"settings": {"shacld": )" + section + "}}");
    return client.diagnostics("a.ttl").size();
  };
  CHECK(configure(R"({"codeLens": false})") == 0);
  CHECK(configure(R"({"severities": {}})") == 1);
  CHECK(configure(silenced) == 0);
  CHECK(configure("{}") == 1);
}

TEST_CASE("rename leaves a version from Git alone") {
  TestClient client;
  const std::string text = prefix_line + "«:Code» sh:targetClass :C .";
  client.open("git:/a.ttl?ref=HEAD", text);
  CHECK(client.error("textDocument/rename", R"({$DOC, $AT, "newName": ":Key"})") == -32803);
  client.open("untitled:b", text);
  client.open("a.ttl", text);
  const protocol::Value edit = client.request("textDocument/rename", R"({$DOC, $AT, "newName": ":Key"})");
  CHECK(edit["changes"].keys() == std::vector<std::string>{client.uri("a.ttl"), "untitled:b"});
}

}  // namespace
}  // namespace shacld::test
