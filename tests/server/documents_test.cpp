// Tests text synchronisation, diagnostics, settings, projects and data files through the protocol.

#include <doctest/doctest.h>
#include <unistd.h>

#include "client.hpp"
#include "protocol/uri.hpp"
#include "server/project/files/glob.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/project.hpp"
#include "tests/support/files.hpp"
#include "tests/support/marks.hpp"

namespace shacld::test {
namespace {

using protocol::Value;

const std::string too_narrow = ":S a sh:NodeShape ; sh:minInclusive 5 ; sh:maxInclusive 3 .\n";
const std::string needs_hierarchy =
    ":A rdfs:subClassOf :B . :S a sh:NodeShape ; sh:class :A ; sh:not [ sh:class :B ] .\n";
const std::string publish_method = "textDocument/publishDiagnostics";

std::string change_params(const std::string& changes) {
  return R"({"textDocument":{"uri":$URI,"version":2},"contentChanges":[)" + changes + "]}";
}

std::string change_json(int line, int from, int end_line, int to, const std::string& text) {
  return R"({"range":{"start":{"line":)" + std::to_string(line) + R"(,"character":)" + std::to_string(from) +
         R"(},"end":{"line":)" + std::to_string(end_line) + R"(,"character":)" + std::to_string(to) + R"(}},"text":")" +
         text + "\"}";
}

void report_file_change(TestClient& client, const std::string& name) {
  client.notify("workspace/didChangeWatchedFiles", R"({"changes":[{"type":2,"uri":")" + client.uri(name) + "\"}]}");
}

TEST_CASE("a squiggle comes, follows its text, and goes") {
  for (const std::string line_end : {"\n", "\r\n", "\r"}) {
    TestClient client;
    client.open("a.ttl", prefix_line + "# 😀" + line_end + ":x :says \"😀\" . " + too_narrow);
    CHECK(client.squiggles("a.ttl") == "unsatisfiable-shape «:S»");
    CHECK(client.text_at("a.ttl", client.diagnostics("a.ttl")[0].at("relatedInformation/0/location/range")) ==
          "sh:minInclusive 5");
    client.replace("a.ttl", "\"😀\"", "\"😀😀\"" + line_end + ", \"é😀\"");
    CHECK(client.squiggles("a.ttl") == "unsatisfiable-shape «:S»");
    client.replace("a.ttl", "maxInclusive 3", "maxInclusive 30");
    CHECK(client.squiggles("a.ttl").empty());
    CHECK(client.take(publish_method).back()["version"].integer() == 3);
  }
}

TEST_CASE("columns are in the encoding that the client prefers") {
  for (const auto& [encoding, column] : {std::pair{"utf-8", 14}, {"utf-16", 12}, {"utf-32", 11}}) {
    TestClient client(
        {.capabilities = R"({"general":{"positionEncodings":["ebcdic",")" + std::string(encoding) + "\"]}}"});
    CHECK(client.server_capabilities()["positionEncoding"].string() == encoding);
    client.open("a.ttl", prefix_line + ":x :p \"😀\". " + too_narrow);
    CHECK(client.diagnostics("a.ttl")[0].at("range/start/character").integer() == column);
    CHECK_FALSE(client.diagnostics("a.ttl")[0].has("relatedInformation"));
    client.notify("textDocument/didChange", change_params(change_json(1, column, 1, 9999, "")));
    CHECK(client.diagnostics("a.ttl").empty());
  }
}

TEST_CASE("changes apply in turn, and one that is out of range leaves the document intact") {
  TestClient client;
  client.open("untitled:a", prefix_line + too_narrow);
  const std::string remove_shape = change_json(1, 0, 2, 0, "");
  for (const std::string& bad :
       {change_json(40, 0, 41, 0, "x"), change_json(1, 5, 1, 2, "x"), change_json(-1, 0, 0, 0, "")}) {
    client.notify("textDocument/didChange", change_params(remove_shape + "," + bad));
    CHECK(client.take("window/logMessage").size() == 1);
    CHECK(client.squiggles("untitled:a") == "unsatisfiable-shape «:S»");
  }
  client.notify("textDocument/didChange",
                change_params(change_json(1, 0, 1, 0, "\\n") + "," + change_json(2, 0, 99, 0, "")));
  CHECK(client.diagnostics("untitled:a").empty());
  client.notify("textDocument/didChange", change_params(R"({"text":"?"})"));
  CHECK(client.diagnostics("untitled:a").at(0)["code"].string() == "syntax-error");
  client.close("untitled:a");
  CHECK(client.diagnostics("untitled:a").empty());
  CHECK(client.error("textDocument/hover", "{$DOC,$AT}") == -32602);
}

TEST_CASE("many changes in one message apply in turn, in either direction") {
  constexpr int lines = 40;
  for (const bool upwards : {true, false}) {
    std::string text = prefix_line;
    std::string changes;
    for (int count = 0; count < lines; ++count) {
      text += ":a :b .\r\n";
      // The first change of each pair adds a line with a syntax error, and the second mends it.
      const int line = upwards ? lines - count : 2 * count + 1;
      changes += change_json(line, 6, line, 6, "\\n?") + "," + change_json(line + 1, 0, line + 1, 1, "1 ") + ",";
    }
    TestClient client;
    client.open("untitled:a", text);
    client.notify("textDocument/didChange", change_params(changes + change_json(1, 0, 1, 2, "x:a")));
    const std::vector<Value> left = client.diagnostics("untitled:a");
    REQUIRE(left.size() == 1);
    CHECK(left[0]["code"].string() == "undefined-prefix");
  }
}

TEST_CASE("one file may be spelled in two ways, and the client's spelling comes back") {
  TestClient client;
  const std::string spelled = client.uri(".") + "/%c3%a9 b.ttl";
  client.open(spelled, prefix_line + too_narrow);
  CHECK(client.squiggles(spelled) == "unsatisfiable-shape «:S»");
  client.notify("textDocument/didClose", R"({"textDocument":{"uri":")" + client.uri("é b.ttl") + "\"}}");
  CHECK(client.diagnostics(spelled).empty());
}

TEST_CASE("syntax errors come before any reasoning, and other squiggles do not flicker") {
  TestClient client;
  client.open("a.ttl", prefix_line + ":T a sh:NodeShape ; sh:minLength 1 .\n" + too_narrow);
  client.settle();
  client.take(publish_method);
  const std::int64_t asked = client.request("shacld/stats")["questionsAsked"].integer();
  client.replace("a.ttl", "sh:minLength 1 .", "\n\nsh:minLength .");
  std::vector<Value> published;
  while (published.empty() && client.step()) published = client.take(publish_method);
  CHECK(holds(published.at(0).dump(), "syntax-error"));
  CHECK(client.request("shacld/stats")["questionsAsked"].integer() == asked);
  client.settle();
  for (const Value& later : client.take(publish_method)) published.push_back(later);
  for (const Value& each : published) CHECK(holds(each.dump(), "unsatisfiable-shape"));
}

TEST_CASE("an edit costs what it touches") {
  std::string shapes = prefix_line;
  for (int n = 0; n < 50; ++n) {
    const std::string id = std::to_string(n);
    shapes += ":S" + id + " a sh:NodeShape ; sh:minLength " + id + " ; sh:maxLength 1" + id + "0 .\n";
  }
  TestClient client;
  Value last = client.request("shacld/stats");
  const auto work = [&] {
    client.settle();
    const Value before = std::exchange(last, client.request("shacld/stats"));
    std::map<std::string, std::int64_t> counts;
    for (const std::string& key : last.keys()) counts[key] = last[key].integer() - before[key].integer();
    return counts;
  };
  client.open("a.ttl", shapes);
  auto counts = work();
  CHECK(counts["shapesTranslated"] == 50);
  CHECK(counts["questionsAsked"] >= 50);

  client.replace("a.ttl", "sh:minLength 7 ;", "sh:minLength 8 ;");
  counts = work();
  CHECK(counts["statementsParsed"] == 1);
  CHECK(counts["shapesTranslated"] == 1);
  CHECK(counts["questionsAsked"] >= 1);
  CHECK(counts["questionsAsked"] <= 10);

  for (int n = 0; n < 20; ++n) client.replace("a.ttl", ":S9 a", "# moved\n:S9 a");
  CHECK(client.request("shacld/stats")["queuedJobs"].integer() <= 2);
  counts = work();
  CHECK(counts["shapesTranslated"] == 0);
  CHECK(counts["questionsAsked"] == 0);
  CHECK(counts["analysesStarted"] == 20);
  CHECK(counts["analysesFinished"] == 1);
}

TEST_CASE("a client that can pull gets nothing pushed") {
  TestClient client(
      {.capabilities = R"({"textDocument":{"diagnostic":{}},"workspace":{"diagnostics":{"refreshSupport":true}}})"});
  CHECK(client.server_capabilities().has("diagnosticProvider"));
  client.open("a.ttl", prefix_line + too_narrow);
  const Value report = client.request("textDocument/diagnostic", "{$DOC}");
  CHECK(report.at("items/0/code").string() == "unsatisfiable-shape");
  const std::string again = R"({$DOC,"previousResultId":)" + report["resultId"].dump() + "}";
  CHECK(client.request("textDocument/diagnostic", again)["kind"].string() == "unchanged");

  // A pull that times out gets the syntax errors, and the client is told to pull again when there is more.
  client.replace("a.ttl", "3 .", "30 . ?");
  const int timed_out = client.send("textDocument/diagnostic", again);
  client.step();
  client.step();
  client.let_time_pass();
  CHECK(holds(client.response(timed_out).dump(), "syntax-error"));
  client.replace("a.ttl", "30 . ?", "2 .");
  client.settle();
  CHECK(client.take("workspace/diagnostic/refresh").size() == 1);
  CHECK(client.take(publish_method).empty());
}

TEST_CASE("settings apply at once, from wherever the client has them") {
  for (const std::string assumed : {"true", "false"}) {
    TestClient plain({.capabilities = "{}", .options = R"({"hierarchy":)" + assumed + "}"});
    plain.open("a.ttl", prefix_line + needs_hierarchy);
    CHECK(plain.squiggles("a.ttl") == (assumed == "true" ? "unsatisfiable-shape «:S»" : ""));
  }

  TestClient client;
  CHECK(client.take("client/registerCapability").size() == 2);
  client.open("a.ttl", prefix_line + too_narrow);
  client.answers["workspace/configuration"] = R"([{"severities":{"unsatisfiable-shape":"warning"},"trace":{}}])";
  client.notify("workspace/didChangeConfiguration", R"({"settings":null})");
  CHECK(client.diagnostics("a.ttl").at(0)["severity"].integer() == 2);
  CHECK_FALSE(client.take("workspace/codeLens/refresh").empty());
  client.notify("workspace/didChangeConfiguration",
                R"({"settings":{"shacld":{"semantics":"bold","severities":{"unsatisfiable-shape":"off"}}}})");
  CHECK(client.squiggles("a.ttl").empty());
  CHECK(holds(client.take("window/showMessage").at(0).dump(), "shacld.semantics"));
}

TEST_CASE("a change of the version of SHACL applies to a file that is open") {
  TestClient client;
  client.open("a.ttl", prefix_line + ":S sh:targetClass :C ; sh:path :p ; sh:minListLength 1 .\n");
  CHECK(client.squiggles("a.ttl").empty());
  client.notify("workspace/didChangeConfiguration", R"({"settings":{"shacld":{"shacl":"1.0"}}})");
  CHECK(holds(client.squiggles("a.ttl"), "needs-newer-shacl"));
  client.notify("workspace/didChangeConfiguration", R"({"settings":{"shacld":{"shacl":"auto"}}})");
  CHECK(client.squiggles("a.ttl").empty());
}

TEST_CASE("long work shows its progress and its status") {
  TestClient client({.options = R"({"clientShowsResults":true,"semantics":"cautious-partial"})"});
  client.open("a.ttl", prefix_line + ":S sh:property [ sh:path :p ; sh:maxCount 2 ] .\n");
  client.let_time_pass();
  CHECK(client.take("window/workDoneProgress/create").size() == 1);
  client.settle();
  client.let_time_pass();
  const std::vector<Value> progress = client.take("$/progress");
  CHECK(progress.at(0).at("value/title").string() == "Checking a.ttl");
  CHECK(progress.back().at("value/kind").string() == "end");
  const std::vector<Value> status = client.take("shacld/status");
  CHECK(status.at(0)["state"].string() == "working");
  CHECK(status.back()["state"].string() == "ready");
  CHECK(status.back()["semantics"].string() == "cautious-partial");
  CHECK(status.back().at("fragment/letters").string() == "C");

  client.replace("a.ttl", "2 ]", "3 ]");
  client.settle();
  client.let_time_pass();
  CHECK(client.take("window/workDoneProgress/create").empty());
}

TEST_CASE("imports are found, unsaved text wins, and dependants follow") {
  const std::string base = prefix_line +
                           "<http://example.org/base> a owl:Ontology ; owl:imports <../main.ttl> .\n"
                           ":Base a sh:NodeShape ; sh:nodeKind sh:IRI .\n";
  for (const std::string import : {"<http://example.org/base>", "<lib/base.ttl>", "<lib/base>", "<urn:mapped>"}) {
    INFO(import);
    TestClient client;
    client.write(".shacld.json", R"({"version":1,"imports":{"urn:mapped":"lib/base.ttl"}})");
    client.write("lib/base.ttl", base);
    client.open("main.ttl", prefix_line + "@base <http://example.org/> . [] owl:imports " + import +
                                ", sh: .\n:S a sh:NodeShape ; sh:node :Base ; sh:datatype xsd:string .\n");
    CHECK(client.squiggles("main.ttl", 3) == "unsatisfiable-shape «:S»");
    CHECK(holds(client.diagnostics("main.ttl")[0].dump(), client.uri("lib/base.ttl")));

    client.open("lib/base.ttl", base);
    client.replace("lib/base.ttl", "sh:IRI", "sh:Literal");
    CHECK(client.squiggles("main.ttl", 3).empty());
    client.close("lib/base.ttl");
    CHECK(client.squiggles("main.ttl", 3) == "unsatisfiable-shape «:S»");
    client.write("lib/base.ttl", prefix_line + "<http://example.org/base> a owl:Ontology . :Base a sh:NodeShape .");
    report_file_change(client, "lib/base.ttl");
    CHECK(client.squiggles("main.ttl", 3).empty());
  }
}

TEST_CASE("an import is resolved once a file provides it") {
  TestClient client;
  client.open("main.ttl", prefix_line + "[] owl:imports :later .\n");
  client.open("other.ttl", prefix_line + ":soon a owl:Ontology .\n");
  CHECK(holds(client.squiggles("main.ttl", 3), "unresolved-import"));
  client.replace("other.ttl", ":soon", ":later");
  CHECK(client.squiggles("main.ttl", 3).empty());
}

TEST_CASE("files of one graph show each cause once") {
  TestClient client;
  client.write(".shacld.json", R"({"version":1,"graphs":[["shapes/**/*.ttl"]]})");
  client.write("shapes/a.ttl", prefix_line + ":S a sh:NodeShape ; sh:minInclusive 5 .\n");
  client.open("shapes/deep/b.ttl", prefix_line + ":S sh:maxInclusive 3 .\n");
  CHECK(client.squiggles("shapes/deep/b.ttl") == "unsatisfiable-shape «sh:maxInclusive 3»");
  client.open("shapes/a.ttl", client.text("shapes/a.ttl"));
  CHECK(client.squiggles("shapes/a.ttl") == "unsatisfiable-shape «:S»");
  CHECK(client.squiggles("shapes/deep/b.ttl").empty());
}

TEST_CASE("a mistake in the project file is reported where it stands") {
  for (const std::string marked : {
           R"({"version": «2»})",
           R"(«{»"graphs": []})",
           R"(«[»])",
           R"({"version": 1«,»})",
           R"({"version": 1, "$schema": {"y": ["]"]}, «"x"»: 1})",
           R"({"version": 1, "semantics": «"bold 😀"»})",
           R"({"version": 1, "hierarchy": «"no"»})",
           R"({"version": 1, "budget": {"steps": «0», "seconds": 0.5}})",
           R"({"version": 1, "severities": {«"dead-brunch"»: "off", "undecided": «"loud"»}})",
           R"({"version": 1, "graphs": [["a.ttl", «"no\"ne.ttl"»], «"a.ttl"»]})",
           R"({"version": 1, "imports": {"urn:a": «"none.ttl"»}})",
           R"({"version": 1, "data": [«{»"files": ["*.nt"]}]})",
       }) {
    INFO(marked);
    const MarkedText project = read_marks(marked);
    std::string expected;
    for (const syntax::Span span : project.spans) {
      expected += (expected.empty() ? "project-file «" : "; project-file «") +
                  project.text.substr(span.begin, span.end - span.begin) + "»";
    }
    TestClient client;
    client.write(".shacld.json", project.text);
    client.open("a.ttl", prefix_line + too_narrow);
    CHECK(client.squiggles(".shacld.json") == expected);
    CHECK(client.squiggles("a.ttl") == "unsatisfiable-shape «:S»");
    client.write(".shacld.json", R"({"version": 1})");
    report_file_change(client, ".shacld.json");
    CHECK(client.squiggles(".shacld.json").empty());
  }
}

TEST_CASE("an open project file applies as it is typed") {
  TestClient client;
  client.open("a.ttl", prefix_line + needs_hierarchy);
  client.open(".shacld.json", R"({"version": 1, "hierarchy": «»0})");
  CHECK(client.squiggles(".shacld.json") == "project-file «0»");
  CHECK(client.request("textDocument/hover", "{$DOC,$AT}").is_null());
  CHECK(client.squiggles("a.ttl") == "unsatisfiable-shape «:S»");
  client.replace(".shacld.json", "0", "false");
  CHECK(client.squiggles(".shacld.json").empty());
  CHECK(client.squiggles("a.ttl").empty());
}

TEST_CASE("every key of the schema is a setting") {
  const Value properties = Value::parse(read_file(project_path("docs/shacld.schema.json")))["properties"];
  REQUIRE(properties.keys().size() > 5);
  for (const std::string& key : properties.keys()) {
    TestClient client;
    client.open(".shacld.json", "{\"" + key + "\": null}");
    for (const Value& mistake : client.diagnostics(".shacld.json")) CHECK_FALSE(holds(mistake.dump(), "unknown key"));
  }
}

TEST_CASE("paired data shows its violations at their lines") {
  TestClient client;
  client.write(".shacld.json", R"({"version":1,"data":[{"files":["*.ttl"],"shapes":["shapes.ttl"]}]})");
  client.open("shapes.ttl", prefix_line +
                                ":S sh:targetClass :P ; sh:property [ sh:path :age ; sh:minInclusive 18 ;\n"
                                "  sh:minCount 1 ; sh:maxCount 1 ] .\n");
  client.open("data.ttl",
              prefix_line + ":a a :P ; :says \"😀\" ; :age 12 .\r\n:b a :P .\r\n[ a :P ; :age 20, 30 ] .\r\n");
  CHECK(client.squiggles("data.ttl") == "violation «12»; violation «:b»; violation «:age»");
  CHECK(client.text_at("shapes.ttl", client.diagnostics("data.ttl")[0].at("relatedInformation/0/location/range")) ==
        "sh:minInclusive 18");

  client.take(publish_method);
  client.replace("data.ttl", ":b a :P .", ":b a :P ; :age .");
  CHECK(client.squiggles("data.ttl") == "violation «12»; syntax-error «.»; violation «:age»");
  for (const Value& each : client.take(publish_method)) CHECK(each["diagnostics"].elements().size() >= 3);
  client.replace("data.ttl", ":age .", ":age 40 .");
  client.replace("shapes.ttl", "18", "10");
  CHECK(client.squiggles("data.ttl") == "violation «:age»");
}

TEST_CASE("paired data says what was checked, and folds the violations that many nodes share") {
  TestClient client;
  client.write(".shacld.json", R"({"version":1,"data":[{"files":["data.ttl"],"shapes":["shapes.ttl"]}]})");
  client.write("shapes.ttl",
               prefix_line + ":Q rdfs:subClassOf :P . :S sh:targetClass :P ; sh:path :age ; sh:minCount 1 .");
  const auto message = [&] { return client.diagnostics("data.ttl")[0].at("message").dump(); };
  client.open("data.ttl", prefix_line + ":a a <http://other/P> .\n");
  CHECK(client.squiggles("data.ttl", 3) == "validation-note «»");
  CHECK((holds(message(), "No node was checked") && holds(message(), "<http://other/P>")));
  client.replace("data.ttl", "<http://other/P>", ":Q");
  CHECK(client.squiggles("data.ttl", 3) == "validation-note «»");
  CHECK((holds(message(), "there would be 1 result") && holds(message(), "withData")));

  std::string many = ":P";
  for (int i = 0; i < 129; ++i) many += " . :n" + std::to_string(i) + " a :P";
  client.replace("data.ttl", ":Q", many);
  CHECK(client.diagnostics("data.ttl").size() == 100);
  CHECK(holds(message(), "and 129 more results of this constraint, of which 30 are not underlined"));
  const std::string lenses = R"({"textDocument":{"uri":")" + client.uri("data.ttl") + R"("}})";
  CHECK(holds(client.request("textDocument/codeLens", lenses).dump(), "Checked 130 nodes."));
}

TEST_CASE("data is not shown as clean while its shapes cannot be run or read") {
  TestClient client;
  client.write(".shacld.json", R"({"version":1,"data":[{"files":["data.ttl"],"shapes":["shapes.ttl"]}]})");
  client.open("data.ttl", prefix_line + "«:a» a :P .\n");
  CHECK(client.squiggles("data.ttl") == "not-validated «»");
  for (const char* method : {"hover", "definition", "documentSymbol", "codeLens", "completion"})
    client.request(std::string("textDocument/") + method, "{$DOC,$AT}");
  client.open("shapes.ttl", prefix_line + ":S sh:targetClass :P ; sh:nodeKind sh:IRI .\n");
  CHECK(client.squiggles("data.ttl") == "");
  client.replace("shapes.ttl", "sh:IRI", "");
  CHECK(client.squiggles("data.ttl") == "not-validated «»");
  client.replace("shapes.ttl", "sh:nodeKind", "sh:js []");
  CHECK(client.squiggles("data.ttl") == "not-validated «»");
  CHECK(holds(client.diagnostics("data.ttl")[0].dump(), "a JavaScript constraint"));
}

TEST_CASE("an analysis that fails says so, and costs no other document anything") {
  TestClient client;
  client.write(".shacld.json", R"({"version":1,"graphs":[["a.ttl","huge.ttl"]]})");
  client.write("huge.ttl", "");
  REQUIRE(::truncate(protocol::path_of_uri(client.uri("huge.ttl")).value().c_str(), off_t{1} << 30) == 0);
  client.open("b.ttl", prefix_line + too_narrow);
  client.open("a.ttl", prefix_line + too_narrow);
  CHECK(holds(client.diagnostics("a.ttl").at(0).dump(), "huge.ttl: larger than the limit"));
  CHECK(client.error("shacld/fragmentMap", "{$DOC}") == -32803);
  CHECK(client.squiggles("b.ttl") == "unsatisfiable-shape «:S»");
  client.write("huge.ttl", "");
  report_file_change(client, "huge.ttl");
  CHECK(client.squiggles("a.ttl") == "unsatisfiable-shape «:S»");
}

TEST_CASE("patterns of paths") {
  for (const auto& [pattern, path, matches] : {std::tuple{"/a/*.ttl", "/a/b.ttl", true},
                                               {"/a/*.ttl", "/a/b/c.ttl", false},
                                               {"/a/**/c.ttl", "/a/c.ttl", true},
                                               {"/a/**/c.ttl", "/a/b/b/c.ttl", true},
                                               {"/a [1]/?.nt", "/a [1]/b.nt", true},
                                               {"/a/**", "/ab/c", false}}) {
    CHECK(server::matches_glob(pattern, path) == matches);
  }
}

}  // namespace
}  // namespace shacld::test
