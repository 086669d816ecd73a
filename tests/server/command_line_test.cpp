// Tests the output and the exit code of each command, by running the built program.

#include <doctest/doctest.h>
#include <unistd.h>

#include "shell.hpp"
#include "tests/support/serd_data.hpp"

namespace shacld::test {
namespace {

using protocol::Value;

TEST_CASE("usage") {
  Shell shell;
  shell.check("--version", 0, {"shacld " SHACLD_VERSION});
  shell.check("--help", 0, {"check", "compare", "--listen"});
  shell.check("check --help", 0, {"--fix", "text|json|sarif"});
  shell.check("chek good.ttl", 2, {"chek"});
  shell.check("check", 2, {"PATH"});
  shell.check("sat good.ttl --format sarif", 2, {"--format", "text, json"});
  shell.check("sat good.ttl --semantics bold", 2, {"brave-partial"});
  shell.check("sat good.ttl --timeout 0", 2, {"--timeout"});
  shell.check("check good.ttl --select nonsense", 2, {"nonsense", "dead-branch"});
  shell.check("--listen 70000", 2, {"--listen"});
}

TEST_CASE("a trace names each question and the stage that answered it, and leaves the answer alone") {
  Shell shell;
  const auto check_trace = [&](const std::string& command, const std::vector<std::string>& parts) {
    const Outcome plain = shell.run(command);
    const Outcome traced = shell.run(command + " --trace");
    INFO(command, "\n", traced.errors);
    CHECK(traced.output == plain.output);
    CHECK(traced.exit == plain.exit);
    CHECK(!holds(plain.errors, "trace:"));
    CHECK(holds(traced.errors, "trace: in all, "));
    for (const std::string& part : parts) CHECK_MESSAGE(holds(traced.errors, part), part);
  };
  check_trace("sat bad.ttl --shape :S",
              {"bad.ttl: find or rule out a node that conforms to :S [", "  tableau: proved [", " steps, ", " ms]"});
  check_trace("contains good.ttl :Person :Twins",
              {"conforms to :Person and does not conform to :Twins", "greedy builder: found a graph"});
  check_trace("check bad.ttl --format json", {"shrink the reason against"});
  check_trace("hierarchy good.ttl", {"does not conform to :Person"});
  check_trace("compare good.ttl strict.ttl", {"strict.ttl: find or rule out", "fails sh:minCount 2"});
  check_trace("fragment good.ttl", {"0 questions"});

  shell.write("huge.ttl", ":S sh:path :p ; sh:minCount 1000000 .");
  check_trace("sat huge.ttl --shape :S", {"greedy builder: gave up: an example would need more than", "Z3 search: "});
}

TEST_CASE("input that cannot be used is named, with the cause") {
  Shell shell;
  shell.check("sat missing.ttl", 2, {"missing.ttl", "No such file"});
  shell.check("sat .", 2, {"Is a directory"});
  shell.check("sat broken.ttl", 2, {"broken.ttl:2:"});
  shell.check("sat good.ttl --shape :Persn", 2, {"good.ttl", ":Persn", ":Person"});
  shell.check("validate good.ttl broken.ttl", 2, {"broken.ttl:2:"});
  shell.check("validate good.ttl broken.ttl --format turtle", 2, {"broken.ttl:2:"});
  shell.check("compare good.ttl missing.ttl", 2, {"missing.ttl"});
  REQUIRE(::truncate(shell.save("huge.ttl", "").c_str(), off_t{1} << 30) == 0);
  shell.check("check huge.ttl", 2, {"huge.ttl", "limit"});

  const Outcome partly = shell.run("check missing.ttl bad.ttl");
  CHECK(partly.exit == 2);
  CHECK(holds(partly.output, "unsatisfiable-shape"));
}

TEST_CASE("each verdict has its exit code and its text") {
  Shell shell;
  shell.check("sat good.ttl", 0, {"satisfiable: "});
  shell.check("sat good.ttl --shape http://example.org/Person", 0, {"# The focus node is", ":name"});
  shell.check("sat bad.ttl --shape :S", 1, {"unsatisfiable: ", "bad.ttl:3:2", "bad.ttl:4:2"});
  shell.check("contains good.ttl :Twins :Person", 0, {"contained: "});
  shell.check("contains good.ttl :Person :Twins", 1, {"not-contained: "});
  shell.check("compare good.ttl good.ttl", 0, {"equivalent: "});
  shell.check("compare strict.ttl good.ttl", 0, {"looser: ", "1 change (looser)"});
  shell.check("compare good.ttl strict.ttl", 1,
              {"1 change (stricter)", ":name", "new: strict.ttl:3:", "Only the old version accepts"});
  shell.check("fragment good.ttl", 0, {"Fragment C: decidable", "good.ttl:3:"});
  shell.check("hierarchy good.ttl", 0, {":Person", ":Twins"});
  shell.check("hierarchy good.ttl --format dot", 0, {"digraph", "->"});
  shell.check("hierarchy good.ttl --format mermaid", 0, {"-->"});
  shell.check("validate good.ttl data.ttl", 1, {"data.ttl:3:1: error: :bob", "invalid: 1 result", "!:alice"});
  shell.check("validate bad.ttl data.ttl", 0, {"valid: "});

  shell.write("opaque.ttl", ":S a sh:NodeShape ; sh:not [ sh:js :Function ] .\n");
  shell.check("sat opaque.ttl --shape :S", 3, {"unknown: "});
  shell.check("sat opaque.ttl --shape :S --format json", 3, {R"("cause":)"});
}

TEST_CASE("translate writes each language, and marks or refuses what is not exact") {
  Shell shell;
  shell.write("order.ttl", ":S sh:targetNode :n ; sh:path :p ; sh:lessThan :q ; sh:property :S .\n");
  shell.check("translate good.ttl", 0, {"isA(x, :P)", "Σ_:Twins(x) ↔"});
  shell.check("translate good.ttl --ignore-targets", 0, {"!isA", "Σ_:Twins(x) ↔"});
  shell.check("translate good.ttl strict.ttl --to mscl", 0, {"C₂ ∧ ¬T₂"});
  shell.check("translate order.ttl --to shacl --total", 0, {"# Exact: ", ":S-minus a sh:NodeShape"});
  shell.check("translate good.ttl --to smtlib --shape :Twins --exact", 0, {"; Exact: ", "shape_Twins", "(check-sat)"});
  shell.check("translate order.ttl --to tptp", 0, {"% Weakened: ", "order.ttl:2:36: the order"});
  shell.check("translate order.ttl --to tptp --exact", 2, {"order.ttl:2:36: the order"});
  shell.check("translate good.ttl --to shacl --filters naive", 2, {"--filters"});
  shell.check("translate good.ttl strict.ttl", 2, {"--to mscl"});
  shell.check("translate order.ttl --to tptp --format json", 0,
              {R"("exact":false)", R"("weakenings":["order.ttl:2:36)"});
}

TEST_CASE("options reach the reasoner") {
  Shell shell;
  shell.write("target.ttl", ":S a sh:NodeShape ; sh:targetNode :a ; sh:in ( :b ) .\n");
  shell.check("sat target.ttl", 1, {});
  shell.check("sat target.ttl --ignore-targets", 0, {});
  shell.write("classes.ttl", ":A rdfs:subClassOf :B . :S a sh:NodeShape ; sh:class :A ; sh:not [ sh:class :B ] .\n");
  shell.check("sat classes.ttl --shape :S", 1, {});
  shell.check("sat classes.ttl --shape :S --no-hierarchy --timeout 30", 0, {});
  shell.check("validate good.ttl good.ttl --timeout 600", 0, {"valid"});
  shell.write("liar.ttl", ":S a sh:NodeShape ; sh:not :S . :T a sh:NodeShape ; sh:targetNode :a .\n");
  shell.check("sat liar.ttl", 0, {});
  shell.check("sat liar.ttl --semantics brave-total", 1, {});
  shell.write("more.ttl", ":Person sh:nodeKind sh:Literal .\n");
  shell.check("sat --with more.ttl good.ttl --with typo.ttl --shape :Person", 1, {"more.ttl:2:", "good.ttl:2:"});
}

TEST_CASE("the JSON has the keys of the interface") {
  Shell shell;
  const Value example = shell.run("sat good.ttl --shape :Person --format json").json();
  CHECK(holds(example.at("witness/graph").string(), "@prefix :"));
  CHECK(example["witness"].has("focus"));
  CHECK(example["assumptions"].elements().empty());
  CHECK_FALSE(shell.run("sat good.ttl --format json").json()["witness"].has("focus"));
  CHECK(shell.run("sat bad.ttl --shape :S --format json").json().at("reason/0/path").string() == "bad.ttl");

  const Value changes = shell.run("compare good.ttl strict.ttl --format json").json();
  CHECK(changes.has("onlyOld"));
  CHECK_FALSE(changes.has("onlyNew"));
  CHECK(changes.at("changes/0/direction").string() == "stricter");
  CHECK(changes.at("changes/0/new/range/start/line").integer() == 2);

  CHECK(shell.run("fragment good.ttl --format json").json().at("uses/0/letter").string() == "C");
  CHECK(shell.run("fragment good.ttl --shape :Person --format json").json()["letters"].string() == "∅");
  CHECK(shell.run("hierarchy good.ttl --format json").json().at("shapes/1/subsumedBy").dump() ==
        R"(["http://example.org/Person"])");
  CHECK(shell.run("validate good.ttl data.ttl --format json").json().at("results/0/focusNode").string() ==
        "<http://example.org/bob>");

  const Value check = shell.run("check bad.ttl good.ttl --format json").json();
  CHECK(check.at("diagnostics/0/code").string() == "unsatisfiable-shape");
  CHECK(check.at("diagnostics/0/severity").string() == "error");
  CHECK(check.at("diagnostics/0/related/0").has("message"));
  CHECK(check["shapes"].elements().size() == 5);
  CHECK(check.at("shapes/0/verdict").string() == "unsatisfiable");
  CHECK_FALSE(check.at("shapes/2").has("name"));
}

TEST_CASE("what validation cannot run gives unknown, unless it is skipped on request") {
  Shell shell;
  shell.write("js.ttl", ":S sh:targetClass :P ; sh:node :Elsewhere ;\n  sh:js [ sh:jsFunctionName 'isFine' ] .\n");
  shell.check("validate js.ttl data.ttl", 3,
              {"unknown: shacld cannot run a JavaScript constraint", "js.ttl:3:3", ":Elsewhere", "accepts every node"});
  const Value json = shell.run("validate js.ttl data.ttl --format json").json();
  CHECK(json.at("notRun/0/message").string() == "a JavaScript constraint");
  CHECK(json["assumptions"].elements().size() == 2);
  const Outcome report = shell.run("validate js.ttl data.ttl --format turtle");
  CHECK((report.exit == 3 && report.output.empty() && holds(report.errors, "js.ttl:3:3")));
  shell.check("validate js.ttl data.ttl --with good.ttl", 1, {"invalid: 1 result; there may be others"});
  shell.check("validate js.ttl data.ttl --skip-unsupported", 0,
              {"valid: ", "skipped a JavaScript constraint at js.ttl:3:3"});
  shell.save(".shacld.json", R"({"version": 1, "skipUnsupported": true})");
  shell.check("validate js.ttl data.ttl", 0, {"valid: "});
}

TEST_CASE("check says once for each cause that data is not fully validated") {
  Shell shell;
  const auto pair_with = [&](const std::string& shapes) {
    shell.save(".shacld.json", R"({"version": 1, "data": [{"files": ["data.ttl"], "shapes": [)" + shapes + "]}]}");
  };
  pair_with(R"("a.ttl")");
  shell.write("a.ttl",
              ":S sh:targetClass :P ; sh:js [ sh:jsFunctionName 'f' ] , [ sh:jsFunctionName 'g' ] ; sh:target [] .\n"
              ":T sh:targetClass :Absent ; sh:sparql [ sh:select 'SELECT $this {}' ] .\n");
  shell.check("check data.ttl", 0,
              {"a JavaScript constraint, nor 1 other like it [not-validated]", "a custom target", "2 warnings"});
  shell.check("check data.ttl --skip-unsupported", 0, {"No findings"});
  shell.write("a.ttl", ":S sh:targetClass :P ; sh:closed true ; sh:property [ sh:path :name ; sh:minCount ] .\n");
  shell.check("check data.ttl", 0, {"its shapes have 1 syntax error", "1 warning"});
  shell.write("a.ttl", ":S sh:targetClass :Absent ; sh:class .\n");
  shell.check("check data.ttl --skip-unsupported", 0, {"its shapes have 1 syntax error", "1 warning"});
  pair_with(R"("gone.ttl")");
  shell.check("check data.ttl", 1, {"cannot be read: no file matches gone.ttl [not-validated]"});
  pair_with(R"("gone.ttl", "good.ttl")");
  shell.check("check data.ttl", 1, {"[not-validated]", "[violation]"});
  pair_with(R"("a.ttl")");
  REQUIRE(::truncate(shell.path("a.ttl").c_str(), off_t{1} << 30) == 0);
  const Outcome unreadable = shell.run("check data.ttl");
  CHECK((unreadable.exit == 2 && holds(unreadable.output, "[not-validated]")));
}

TEST_CASE("the validation report is Turtle") {
  const Outcome report = Shell().run("validate good.ttl data.ttl --format turtle");
  CHECK(report.exit == 1);
  CHECK(holds(report.output, "sh:conforms false"));
  CHECK(read_with_serd(report.output).has_value());
}

TEST_CASE("check prints annotated source, and its options choose what counts") {
  Shell shell;
  shell.check("check bad.ttl", 1,
              {"bad.ttl:2:1: error: ", "     2 | :S a sh:NodeShape ;\n       | ^^\n",
               "     3 |     sh:minInclusive 5 ;\n       |     -----------------\n", "!\x1B"});
  shell.check("check bad.ttl --ignore unsatisfiable-shape,unused-shape", 0, {"No findings in 1 file."});
  shell.check("check typo.ttl", 0, {"warning", "[unknown-term]"});
  shell.check("check typo.ttl --deny-warnings", 1, {});
  shell.check("check --select unknown-term typo.ttl bad.ttl", 0, {"1 warning in 2 files."});
}

TEST_CASE("check takes folders, and names with spaces and accents") {
  Shell shell;
  shell.write("my shapes/é/a.ttl", ":S a sh:NodeShape ; sh:minLength 2 ; sh:maxLength 1 .\n");
  shell.save("my shapes/b.nt", "<a:s> <a:p> <a:o> .\n");
  shell.save("my shapes/notes.txt", "no Turtle");
  shell.save("my shapes/.hidden/c.ttl", "no Turtle");
  shell.check("check my~shapes --select unsatisfiable-shape,syntax-error", 1,
              {"my shapes/é/a.ttl:2:1", "1 error in 2 files"});

  const Value run = shell.run("check my~shapes --format sarif").json().at("runs/0");
  const Value place = run.at("results/0/locations/0/physicalLocation");
  CHECK(run.at("results/0/ruleId").string() == "unsatisfiable-shape");
  CHECK(run.at("results/0/level").string() == "error");
  CHECK(place.at("artifactLocation/uri").string() == "my%20shapes/%C3%A9/a.ttl");
  CHECK(place["region"].dump() == R"({"endColumn":3,"endLine":2,"startColumn":1,"startLine":2})");
  CHECK(run.at("tool/driver/rules/0/id").string() == "syntax-error");
}

TEST_CASE("many shapes give the same output however the threads share them") {
  Shell shell;
  std::string shapes;
  for (int n = 0; n < 300; ++n) {
    shapes +=
        ":S" + std::to_string(n) + " a sh:NodeShape ; sh:minLength " + std::to_string(n) + " ; sh:maxLength 289 .\n";
  }
  shell.write("many.ttl", shapes);
  shell.check("check many.ttl --select unsatisfiable-shape", 1, {"10 errors in 1 file"});
  CHECK(shell.run("check . --format json").output == shell.run("check . --format json").output);
}

TEST_CASE("the command line reads imports and the project file") {
  Shell shell;
  shell.write("p/base/core.ttl",
              "<http://example.org/core> a owl:Ontology . :Base a sh:NodeShape ; sh:nodeKind sh:IRI .\n");
  shell.write("p/main.ttl",
              "[] owl:imports <http://example.org/core#> . :S sh:node :Base ; sh:nodeKind sh:Literal .\n");
  shell.check("check p/main.ttl", 1, {"p/base/core.ttl:2:", "!unresolved-import"});
  shell.check("check p/main.ttl --no-imports", 0, {"unresolved-import"});

  shell.save(".shacld.json", R"({"version": 1, "severities": {"unknown-term": "error"}, "exclude": ["p", "b*.ttl"],
                                 "data": [{"files": ["data.ttl"], "shapes": ["good.ttl"]}]})");
  shell.check("check .", 1, {"typo.ttl:2:", "data.ttl:3:1: error: :bob", "2 errors", "!bad.ttl", "!main.ttl"});

  shell.save(".shacld.json", "{\"version\": 1,\n \"semantics\": \"bold\"}");
  shell.check("check good.ttl strict.ttl", 1, {".shacld.json:2:15: error: ", "1 error"});
  shell.check("sat good.ttl", 2, {".shacld.json:2:15: "});
}

}  // namespace
}  // namespace shacld::test
