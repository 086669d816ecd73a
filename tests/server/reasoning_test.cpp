// Tests hover, code actions, commands, the hierarchy and code lenses through the protocol.

#include <doctest/doctest.h>

#include "client.hpp"
#include "protocol/uri.hpp"
#include "server/escape.hpp"
#include "server/project/files/reading.hpp"

namespace shacld::test {
namespace {

using protocol::Value;

const std::string staff = prefix_line +
                          ":Person a sh:NodeShape ; sh:property [ sh:path :name ; sh:minCount 1 ] .\r\n"
                          ":x :says \"😀\" . «:Employee» a sh:NodeShape ; sh:node :Person ;\r\n"
                          "  sh:property [ sh:path :id ; sh:minCount 1 ; sh:maxCount 1 ] .\r\n"
                          ":Manager a sh:NodeShape ; sh:node :Employee ; sh:class :Boss .\r\n";
const std::string nobody = prefix_line + "«:S» a sh:NodeShape ; sh:minInclusive 5 ; sh:maxInclusive 3 .\n";

void check_parts(const std::string& text, const std::vector<std::string>& parts) {
  INFO(text);
  for (const std::string& part : parts) {
    INFO(part);
    CHECK(holds(text, part));
  }
}

std::string hover_text(TestClient& client) {
  return client.request("textDocument/hover", "{$DOC,$AT}").at("contents/value").string();
}

Value action_titled(TestClient& client, const std::string& title) {
  const Value actions = client.request("textDocument/codeAction", R"({$DOC,$RANGE,"context":{"diagnostics":[]}})");
  for (const Value& action : actions.elements()) {
    if (holds(action["title"].string(), title)) return action;
  }
  FAIL("no action has \"", title, "\" in ", actions.dump());
  return {};
}

Value run_action(TestClient& client, const std::string& title) {
  return client.request("workspace/executeCommand", action_titled(client, title)["command"].dump());
}

std::string command_params(const std::string& name, const std::string& more = {}) {
  return R"({"command":"shacld.)" + name + R"(","arguments":[{"uri":$URI)" + more + "}]}";
}

TEST_CASE("a hover gives the verdict, the fragment, the subsumptions and the formula") {
  TestClient client;
  client.open("a.ttl", staff);
  const std::string link = "(" + client.uri("a.ttl") + "#L";
  check_parts(hover_text(client), {"**:Employee** · node shape · satisfiable", "Fragment **C**: decidable",
                                   "`C` sh:maxCount ([line 4]" + link + "4))",
                                   "[:Person]" + link + "2) subsumes [:Employee]", "3) subsumes [:Manager]", "∀x."});
  CHECK(client.text_at("a.ttl", client.request("textDocument/hover", "{$DOC,$AT}")["range"]) == ":Employee");
  client.replace("a.ttl", "[ sh:path :id", "«[» sh:path :id");
  check_parts(hover_text(client), {"property shape · satisfiable"});
  client.replace("a.ttl", "sh:maxCount 1", "sh:maxCount 1 «» ");
  CHECK(client.request("textDocument/hover", "{$DOC,$AT}").is_null());

  TestClient plain({.capabilities = "{}"});
  plain.open("a.ttl", staff);
  check_parts(hover_text(plain), {":Employee · node shape", "C sh:maxCount (line 4)", ":Person subsumes :Employee\n"});
}

TEST_CASE("a hover that cannot wait shows what is known") {
  TestClient client;
  client.open("a.ttl", staff);
  const int id = client.send("textDocument/hover", "{$DOC,$AT}");
  for (int step = 0; step < 3; ++step) client.step();
  client.let_time_pass();
  check_parts(client.response(id).at("result/contents/value").string(), {"Fragment **C**", "Still checking"});
  CHECK(client.request("shacld/stats")["questionsAsked"].integer() == 0);
}

TEST_CASE("a cancelled request is answered, and the next one too") {
  TestClient client;
  client.open("a.ttl", staff);
  for (const std::string method : {"textDocument/hover", "textDocument/codeLens", "shacld/hierarchy"}) {
    const int id = client.send(method, "{$DOC,$AT}");
    client.notify("$/cancelRequest", R"({"id":)" + std::to_string(id) + "}");
    CHECK(client.response(id).at("error/code").integer() == -32800);
  }
  for (int count = 0; count < 100; ++count) {
    const int id = client.send("workspace/executeCommand", command_params("showExample"));
    client.notify("$/cancelRequest", R"({"id":)" + std::to_string(id) + "}");
  }
  CHECK(client.request("shacld/stats")["queuedJobs"].integer() <= 3);
  check_parts(hover_text(client), {"satisfiable"});
}

TEST_CASE("a quick fix removes its diagnostic") {
  TestClient client;
  client.open("a.ttl", prefix_line +
                           ":S sh:targetClass :C ; sh:name \"😀\" ; sh:property [ sh:path :p ; sh:min«»count 1 ] .\r\n");
  const Value fix = action_titled(client, "sh:minCount");
  CHECK(fix["kind"].string() == "quickfix");
  CHECK(fix["isPreferred"].boolean());
  CHECK(fix.at("diagnostics/0/code").string() == "unknown-term");
  CHECK(client.applied("a.ttl", fix["edit"]).ends_with("sh:path :p ; sh:minCount 1 ] .\r\n"));
  for (const Value& action :
       client.request("textDocument/codeAction", R"({$DOC,$RANGE,"context":{"only":["quickfix"]}})").elements()) {
    CHECK(action["kind"].string() == "quickfix");
  }

  for (const std::string title : {"sh:minInclusive 5", "unsatisfiable-shape"}) {
    client.open("b.ttl", nobody);
    client.open("b.ttl", client.applied("b.ttl", action_titled(client, title)["edit"]));
    CHECK(client.squiggles("b.ttl").empty());
  }
}

TEST_CASE("a certain fix is preferred only if its result has no new error or warning") {
  const auto is_preferred = [](const std::string& turtle) {
    TestClient client;
    client.open("a.ttl", prefix_line + turtle);
    client.settle();
    return action_titled(client, "Change to")["isPreferred"].boolean();
  };
  CHECK_FALSE(is_preferred(":S sh:targetClass :C ; sh:path :p ; «»sh:Class rdfs:Literal ."));
  CHECK_FALSE(is_preferred(":S sh:minLength 2 ; «»sh:maxlength 1 ."));
  CHECK(is_preferred(":S sh:minLength 2 ; «»sh:maxlength 3 . :T sh:minLength 2 ; sh:maxLength 1 ."));
}

TEST_CASE("the editor shows the provisos of a proof") {
  TestClient client({.options = R"({"clientShowsResults":true})"});
  const auto check_shown = [&](const std::string& turtle, const std::string& brief, const std::string& full) {
    client.open("a.ttl", prefix_line + turtle);
    client.settle();
    check_parts(hover_text(client), {"unsatisfiable", brief, full});
    check_parts(client.request("textDocument/codeLens", "{$DOC}").dump(), {"unsatisfiable (" + brief + ")"});
    check_parts(client.request("shacld/hierarchy", "{$DOC}").dump(), {full});
    for (const std::string command : {"showExample", "explainUnsatisfiable"}) {
      const std::string params = command_params(command, R"(,"shape":":S")");
      check_parts(client.request("workspace/executeCommand", params)["content"].string(), {full});
    }
  };
  check_shown("«:S» sh:path :p ; sh:datatype xsd:boolean ; sh:minCount 3 .", "with one spelling for each value",
              "one spelling per value");
  check_shown(
      "«:S» sh:property [ sh:path :p ; sh:minCount 2 ; sh:node :S ] , [ sh:path [ sh:inversePath :p ] ; sh:maxCount 1 "
      "] .",
      "no finite data can pass", "each node needs another one, without end");

  client.open("a.ttl", prefix_line + "«:S» sh:datatype xsd:boolean . :T sh:in ( true false 1 ) .");
  client.settle();
  check_parts(hover_text(client), {"subsumes", "with one spelling for each value"});
  CHECK(client.request("shacld/hierarchy", "{$DOC}").at("shapes/0/oneSpellingParents").dump() == "[1]");
  const Value item = client.request("textDocument/prepareTypeHierarchy", "{$DOC,$AT}").elements().at(0);
  CHECK(client.request("typeHierarchy/supertypes", R"({"item":)" + item.dump() + "}").at("0/detail").string() ==
        "node shape (with one spelling for each value)");
}

TEST_CASE("a client without code action literals gets commands") {
  TestClient client({.capabilities = R"({"workspace":{"applyEdit":true}})"});
  client.open("a.ttl", nobody);
  const Value command = action_titled(client, "sh:minInclusive 5");
  CHECK(client.request("workspace/executeCommand", command.dump()).is_null());
  CHECK_FALSE(holds(client.applied("a.ttl", client.take("workspace/applyEdit").at(0)["edit"]), "minInclusive"));
}

TEST_CASE("the actions that teach") {
  TestClient client({.options = R"({"clientShowsResults":true})"});
  client.open("a.ttl", staff);
  const Value example = run_action(client, "Show an example graph");
  CHECK(example["language"].string() == "turtle");
  check_parts(example["content"].string(), {":name", ":id"});
  check_parts(run_action(client, "Explain fragment C (")["content"].string(),
              {"# Fragment C of :Employee", "Theorem", "[line 4]"});
  const std::string counterexample = run_action(client, "conforms to :Person but not to :Employee")["content"].string();
  check_parts(counterexample, {"# The focus node is", ":name"});
  CHECK_FALSE(holds(counterexample, ":id"));
  check_parts(
      client.request("workspace/executeCommand", command_params("showCounterexample", R"(,$AT,"other":":Person")"))
          .dump(),
      {"There is none: :Person subsumes :Employee"});
  check_parts(client.request("workspace/executeCommand", command_params("showScl")).dump(),
              {"Σ_:Person", "Σ_:Manager"});
  CHECK(client.take("window/showDocument").empty());
  CHECK(client.error("workspace/executeCommand", command_params("showExample", R"(,"shape":":Nobody")")) == -32602);
  CHECK(client.error("workspace/executeCommand", command_params("nothing")) == -32602);

  client.open("b.ttl", nobody);
  check_parts(run_action(client, "Why is this unsatisfiable?")["content"].string(),
              {"at least 5", "at most 3", "[line 2]"});

  client.open("c.ttl", prefix_line + "«:S» a sh:NodeShape ; sh:property [ sh:path ( :p :q ) ; sh:class :C ] .\n");
  const Value rewrites =
      client.request("textDocument/codeAction", R"({$DOC,$RANGE,"context":{"only":["refactor.rewrite"]}})");
  CHECK_FALSE(holds(client.applied("c.ttl", rewrites.at("0/edit")), "( :p :q )"));
}

TEST_CASE("a result opens in any editor") {
  TestClient client;
  client.answers["window/showDocument"] = R"({"success":true})";
  client.open("a.ttl", staff);
  const std::string content = run_action(client, "Show an example graph")["content"].string();
  const std::string uri = client.take("window/showDocument").at(0)["uri"].string();
  CHECK(uri.ends_with(".ttl"));
  CHECK(server::read_file(protocol::path_of_uri(uri).value()) == content);
  CHECK(client.take("window/showMessage").empty());

  TestClient plain({.capabilities = "{}"});
  plain.open("a.ttl", staff);
  const std::string scl = plain.request("workspace/executeCommand", command_params("showScl"))["content"].string();
  const std::string message = plain.take("window/showMessage").at(0)["message"].string();
  CHECK(server::read_file(message.substr(message.find(": see ") + 6)) == scl);
}

TEST_CASE("a comparison shows each change at its line until the next edit") {
  const std::string old_text = prefix_line + ":S sh:targetClass :C ;\n sh:property [ sh:path :p ; sh:maxCount 2 ] .\n";
  TestClient client;
  client.write("old.ttl", old_text);
  client.open("a.ttl", old_text);
  CHECK(client.error("workspace/executeCommand", command_params("compare")) == -32803);
  client.write("a.ttl", old_text);
  CHECK(client.request("workspace/executeCommand", command_params("compare"))["verdict"].string() == "equivalent");

  client.replace("a.ttl", "sh:maxCount 2", "sh:maxCount 1");
  for (const std::string& other : {std::string(), R"(,"other":")" + client.uri("old.ttl") + "\""}) {
    const Value result = client.request("workspace/executeCommand", command_params("compare", other));
    CHECK(result["verdict"].string() == "stricter");
    CHECK(client.text_at("a.ttl", result.at("changes/0/range")) == "sh:maxCount 1");
    check_parts(result["content"].string(), {"## Summary: 1 change (stricter)", "Only the old version accepts"});
    CHECK(client.squiggles("a.ttl") == "stricter «sh:maxCount 1»");
    if (other.empty()) client.request("workspace/executeCommand", command_params("clearComparison"));
    if (!other.empty()) client.replace("a.ttl", ":C ;", ":C  ;");
    CHECK(client.squiggles("a.ttl").empty());
  }
}

TEST_CASE("the hierarchy, as LSP's and as a whole") {
  TestClient client;
  client.open("a.ttl", staff);
  const Value item = client.request("textDocument/prepareTypeHierarchy", "{$DOC,$AT}").at("0");
  CHECK(client.text_at("a.ttl", item["selectionRange"]) == ":Employee");
  for (const auto& [method, name] :
       {std::pair{"typeHierarchy/supertypes", ":Person"}, {"typeHierarchy/subtypes", ":Manager"}}) {
    const std::vector<Value> relatives = client.request(method, R"({"item":)" + item.dump() + "}").elements();
    REQUIRE(relatives.size() == 1);
    CHECK(relatives[0]["name"].string() == name);
  }
  const Value employee = client.request("shacld/hierarchy", "{$DOC}").at("shapes/1");
  check_parts(employee.dump(),
              {R"("label":":Employee")", R"("parents":[0])", R"("children":[2])", R"("verdict":"satisfiable")"});

  const Value map = client.request("shacld/fragmentMap", "{$DOC}");
  CHECK(map.at("document/letters").string() == "C");
  CHECK(client.text_at("a.ttl", map.at("uses/0/location/range")) == "sh:maxCount 1");
  CHECK(map["map"].elements().size() == 256);
}

TEST_CASE("a code lens on each named shape gives its verdict and its fragment") {
  TestClient client;
  client.open("a.ttl", nobody + ":T a sh:NodeShape ; sh:property [ sh:path :p ; sh:maxCount 1 ] .\n");
  const Value lenses = client.request("textDocument/codeLens", "{$DOC}");
  std::string titles;
  for (const Value& lens : lenses.elements()) {
    const std::string title = lens.at("command/title").string();
    titles += client.text_at("a.ttl", lens["range"]) + " " + title.substr(0, title.find(" (")) + "; ";
  }
  CHECK(titles == ":S unsatisfiable; :S fragment ∅; :T satisfiable; :T fragment C; ");
  check_parts(client.request("workspace/executeCommand", lenses.at("0/command").dump()).dump(), {"at least 5"});
  client.notify("workspace/didChangeConfiguration", R"({"settings":{"shacld":{"codeLens":false}}})");
  CHECK(client.request("textDocument/codeLens", "{$DOC}").elements().empty());
}

TEST_CASE("what authors write stays text in Markdown") {
  CHECK(server::markdown_text("# [a](command:b) <img> `c` *d* $(e) http://f &amp;\n") ==
        R"(\# \[a\](command:b) \<img\> \`c\` \*d\* \$(e) http:\//f \&amp;\\u000A)");
  CHECK(server::markdown_text("WWW.a.b c@d.e \"f\"@en") == R"(WWW\.a.b c\@d.e "f"@en)");
  CHECK(server::markdown_link("]", "file:///a b).ttl") == R"([\]](file:///a%20b\).ttl))");
  CHECK(server::markdown_block("```\n[a](b)") == "````text\n```\n[a](b)\n````");

  TestClient client;
  client.open("a.ttl", prefix_line +
                           "«<x:[a](command:b)>» a sh:NodeShape ; sh:nodeKind sh:IRI ;\n"
                           "  sh:hasValue \"[a](command:b)\\n```\\u001B\" .\n");
  const std::string hover = hover_text(client);
  for (const std::string& markdown :
       {hover.substr(0, hover.find("\n```")), run_action(client, "Why")["content"].string(),
        run_action(client, "Explain fragment")["content"].string()}) {
    INFO(markdown);
    CHECK(holds(markdown, R"(\[a\](command:b))"));
    CHECK_FALSE(holds(markdown, "[a](command:b)"));
    CHECK_FALSE(holds(markdown, "\x1B"));
  }
  for (const Value& message : client.take("window/showMessage")) CHECK_FALSE(holds(message.dump(), "](command:"));
}

}  // namespace
}  // namespace shacld::test
