// Tests documents that are far larger than people write, or whose text could be taken for markup or terminal controls.

#include "core/support/unicode.hpp"
#include "protocol/dispatcher.hpp"
#include "protocol/limits.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"
#include "shell.hpp"
#include "tests/support/marks.hpp"

namespace shacld::test {
namespace {

using protocol::Value;

/// Repeats the pattern `count` times, with the number of the repetition in place of each `%`.
std::string numbered(std::string_view pattern, int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    for (const char c : pattern) text += c == '%' ? std::to_string(number) : std::string(1, c);
  }
  return text;
}

std::string right_to_left() {
  std::string control;
  append_utf8(control, 0x202E);
  return control;
}

TEST_CASE("what authors write stays text in the terminal and in SARIF") {
  Shell shell;
  shell.write("hostile.ttl",
              ":S a sh:NodeShape ; sh:targetClass :P ; sh:message \"\\u001B[2J\" ; # \x1B[2J\xC2\x9B\n"
              " sh:hasValue \"\x1B]0;x\x07 [a](command:b) {0}\" ; sh:nodeKind sh:IRI . # \x1B[2J\n");
  for (const std::string command : {"check hostile.ttl", "sat hostile.ttl --shape :S", "validate hostile.ttl data.ttl",
                                    "compare good.ttl hostile.ttl", "check hostile.ttl --format json"}) {
    shell.check(command, 1, {"!\x1B", "!\x07", "!\xC2\x9B"});
  }
  shell.check("check hostile.ttl --format sarif", 1, {R"(\\[a\\](command:b) {{0}})", "![a](command:b)"});
  shell.check("sat \x1B[2J.ttl", 2, {"!\x1B"});
}

TEST_CASE("no output reorders the text around a name") {
  Shell shell;
  const std::string text = "«<a:b" + right_to_left() + ">» a sh:NodeShape ; sh:targetNode <a:b" + right_to_left() +
                           "> ; sh:property [ sh:path <a:\\u202E> ; sh:minCount 1 ] .\n";
  shell.write("bidi.ttl", read_marks(text).text);
  for (const char* command : {"sat bidi.ttl", "sat bidi.ttl --format json", "check bidi.ttl --format json",
                              "hierarchy bidi.ttl --format dot", "validate bidi.ttl data.ttl --format turtle"}) {
    const std::string output = shell.run(command).output;
    CHECK_MESSAGE(holds(ascii_lower(output), "\\u202e"), command);
    CHECK_FALSE(holds(output, right_to_left()));
  }
  TestClient client;
  client.open("a.ttl", prefix_line + text);
  CHECK(client.request("textDocument/prepareTypeHierarchy", "{$DOC,$AT}").at("0/name").string() == "<a:b\\u202E>");
  client.edit("a.ttl", prefix_line.size(), prefix_line.size(), ":T sh:node «» .\n");
  CHECK(client.request("textDocument/completion", "{$DOC,$AT}").at("items/0/label").string() == "<a:b\\u202E>");
}

TEST_CASE("an error that an editor shows holds no link") {
  TestClient client;
  client.write("a.ttl", "'[a](command:b)' .");
  client.open("a.ttl", "");
  const Value response = client.response(
      client.send("workspace/executeCommand", R"({"command":"shacld.compare","arguments":[{"uri":$URI}]})"));
  CHECK(holds(response.at("error/message").string(), "[a] (command:b)"));
}

TEST_CASE("a huge name or message is cut short wherever it is shown") {
  const std::string huge(100'000, 'x');
  Shell shell;
  shell.write("prefix.ttl", huge + ":a :b :c .\n");
  shell.write("message.ttl", ":S sh:targetNode :a ; sh:class :C ; sh:message 'a\\n  b " + huge + "' .\n");
  for (const char* command : {"check prefix.ttl", "check prefix.ttl --format json", "check prefix.ttl --format sarif",
                              "sat prefix.ttl", "validate message.ttl data.ttl --format json"}) {
    const Outcome outcome = shell.run(command);
    CHECK_MESSAGE(holds(outcome.output + outcome.errors, "x…x"), command);
    // SARIF starts with the help on every rule, whatever the input.
    const std::size_t results = std::min(outcome.output.find(R"("results":)"), outcome.output.size());
    const std::size_t help = holds(outcome.output, "sarif") ? results : 0;
    CHECK(outcome.output.size() - help + outcome.errors.size() < 2 * server::limits::line_bytes);
  }
  shell.check("validate message.ttl data.ttl", 1, {"(a b x"});
  TestClient client;
  client.open("a.ttl", prefix_line + "«:" + huge + "» :b :c .");
  CHECK(client.request("textDocument/hover", "{$DOC,$AT}").dump().size() < server::limits::line_bytes);
}

TEST_CASE("an editor gets the most severe of very many findings") {
  TestClient client;
  client.open("a.ttl", prefix_line + ":S sh:mincount 1 .\n" +
                           numbered("x%:a :b 1 .\n", server::limits::published_diagnostics + 1));
  const std::vector<Value> shown = client.diagnostics("a.ttl");
  CHECK(shown.size() == server::limits::published_diagnostics);
  CHECK(shown.at(0)["code"].string() == "undefined-prefix");
  CHECK(holds(shown.at(0)["message"].string(), "lists 2 findings"));
}

TEST_CASE("completion and fixes pick the right one of many prefixes") {
  TestClient client;
  client.open("a.ttl", numbered("@prefix p%: <a:%/> .\n", 20'000) +
                           "@prefix s: <http://www.w3.org/ns/shacl#> . @prefix t: <http://www.w3.org/ns/shacl#> .\n"
                           "@prefix s: <a:other> .\n" +
                           numbered("p%:C% a p7:Seven .\n", 20'000) + "p0:S t:mincount 1 ; t:class Seve«» .");
  CHECK(client.request("textDocument/completion", "{$DOC,$AT}").at("items/0/label").string() == "p7:Seven");
  client.replace("a.ttl", "t:mincount 1 ; t:class Seve", "«t:mincount» 1");
  client.settle();
  const Value actions = client.request("textDocument/codeAction", R"({$DOC,$RANGE,"context":{"only":["quickfix"]}})");
  CHECK(client.applied("a.ttl", actions.at("0/edit")).ends_with("p0:S t:minCount 1 ."));
}

TEST_CASE("a project file that is open gets empty answers") {
  TestClient client;
  client.open(".shacld.json", R"({"«version»": 1})");
  for (const std::string method : {"hover", "definition", "references", "codeAction", "codeLens", "formatting"}) {
    const std::string result = client.request("textDocument/" + method, "{$DOC,$AT,$RANGE}").dump();
    CHECK_MESSAGE((result == "null" || result == "[]"), method);
  }
}

TEST_CASE("a request that a flood of edits overtakes lets go of its version") {
  TestClient client;
  client.open("a.ttl", prefix_line + "«:a» :b :c .");
  const int early = client.send("textDocument/references", "{$DOC,$AT}");
  client.replace("a.ttl", ":c", ":c ");
  const int late = client.send("textDocument/references", "{$DOC,$AT}");
  for (std::size_t count = 0; count < protocol::limits::overtaking_edits; ++count) client.replace("a.ttl", ":c", ":c ");
  CHECK(client.response(early).at("error/code").integer() == -32801);
  CHECK(client.response(late).has("result"));
}

TEST_CASE("opening many documents at once does not analyse each again for every other") {
  constexpr int documents = 50;
  TestClient client;
  for (int count = 0; count < documents; ++count) {
    client.open(std::to_string(count) + ".ttl", prefix_line + "[] owl:imports :last .");
  }
  client.open("last.ttl", prefix_line + ":last a owl:Ontology .");
  CHECK(client.diagnostics("0.ttl").empty());
  CHECK(client.request("shacld/stats")["analysesStarted"].integer() < 4 * documents);
}

TEST_CASE("a list of relatives that would grow with the square of the shapes is refused") {
  Shell shell;
  shell.write("same.ttl", numbered(":S% sh:class :C .\n", 1500));
  shell.check("hierarchy same.ttl --format json", 2, {"limit"});
  shell.check("hierarchy same.ttl", 0, {":S0 ≡ :S1 "});
}

}  // namespace
}  // namespace shacld::test
