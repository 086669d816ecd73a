// Tests what `check` prints about a run over many files: the folded text, and SARIF.

#include <doctest/doctest.h>

#include <filesystem>

#include "server/limits.hpp"
#include "shell.hpp"

namespace shacld::test {
namespace {

using protocol::Value;

void write_generated_files(Shell& shell, std::size_t count) {
  for (std::size_t index = 0; index < count; ++index) {
    const std::string number = std::to_string(index);
    shell.write("gen/" + number + ".ttl", "[] owl:imports <urn:elsewhere> .\n:S" + number +
                                              " sh:targetClass :C ; sh:path :p ; sh:nodeKind sh:Literal ; sh:in ( " +
                                              number + " ) .\n");
  }
}

Value first_sarif_result(Shell& shell, const std::string& folder, const std::string& path) {
  return run_in(shell.path(folder), {"check", path, "--format", "sarif"}).json().at("runs/0/results/0");
}

TEST_CASE("the text folds what a generator repeats, and --select and JSON list it all") {
  Shell shell;
  write_generated_files(shell, 9);
  shell.check("check gen", 0,
              {"  also at gen/5.ttl:2:", "!gen/6.ttl", "  and at 3 more places; --select unresolved-import lists all\n",
               "[redundant-constraint] and 8 more; --select redundant-constraint lists all\n",
               "9 notes and 9 hints in 9 files."});
  shell.check("check gen --select unresolved-import", 0, {"  also at gen/8.ttl:2:", "!more places"});
  shell.check("check gen --select redundant-constraint", 0, {"gen/8.ttl:3:", "sh:in ( 8 )", "!lists all"});
  CHECK(shell.run("check gen --format json").json()["diagnostics"].elements().size() == 18);
  CHECK(shell.run("check gen --format sarif").json().at("runs/0/results").elements().size() == 18);
}

TEST_CASE("many files that take definitions from others get one note") {
  Shell shell;
  for (std::size_t index = 0; index < 8; ++index) {
    shell.write("parts/" + std::to_string(index) + ".ttl",
                ":S" + std::to_string(index) + " sh:targetClass :C ; " +
                    (index == 0 ? "sh:nodeKind sh:IRI" : "sh:node :S" + std::to_string(index - 1)) + " .");
  }
  shell.check("check parts", 0, {"  and in 6 more files; --select implicit-import lists all", "!parts/7.ttl"});
  shell.check("check parts --select implicit-import", 0, {"parts/7.ttl"});
}

TEST_CASE("the text counts the notes of one code past the first few") {
  Shell shell;
  std::string imports;
  for (std::size_t index = 0; index < server::limits::printed_notes + 2; ++index)
    imports += "[] owl:imports <urn:i" + std::to_string(index) + "> .\n";
  shell.write("a.ttl", imports);
  shell.check("check a.ttl", 0, {"<urn:i19>", "!<urn:i20>", "And 2 more notes; --select unresolved-import lists all"});
  shell.check("check a.ttl --select unresolved-import", 0, {"<urn:i21>", "!more notes"});
}

TEST_CASE("a rare hint keeps its line beside a common one") {
  Shell shell;
  write_generated_files(shell, server::limits::printed_hints + 1);
  shell.write("gen/own.ttl", ":Own sh:targetClass :C ; sh:path :p ; sh:minCount 1 ; sh:hasValue :a .\n");
  shell.check("check gen", 0, {"hint: sh:minCount 1 is redundant", "and 5 more;"});
}

TEST_CASE("SARIF has what GitHub requires of each rule and result") {
  Shell shell;
  const Value log = shell.run("check typo.ttl --format sarif").json();
  CHECK(holds(log["$schema"].string(), "sarif-2.1.0"));
  const std::vector<Value> rules = log.at("runs/0/tool/driver/rules").elements();
  for (const Value& rule : rules) {
    INFO(rule["id"].string());
    const std::string description = rule.at("fullDescription/text").string();
    CHECK((description.size() > rule.at("shortDescription/text").string().size() && description.size() <= 1024));
    CHECK(!holds(rule.at("help/text").string(), "`"));
    CHECK(holds(rule.at("help/markdown").string(), "```"));
    CHECK(!holds(rule.at("help/markdown").string(), ".md"));
  }
  const Value result = log.at("runs/0/results/0");
  CHECK(rules.at(result["ruleIndex"].integer())["id"].string() == "unknown-term");
  CHECK(result.at("partialFingerprints/primaryLocationLineHash").string().ends_with(":1"));
}

TEST_CASE("a fingerprint in SARIF survives a move, and differs for a second finding") {
  Shell shell;
  const auto fingerprints = [&](const std::string& turtle) {
    shell.write("a.ttl", turtle);
    std::vector<std::string> found;
    for (const Value& result :
         shell.run("check a.ttl --format sarif --select unknown-term").json().at("runs/0/results").elements())
      found.push_back(result["partialFingerprints"].dump());
    return found;
  };
  const std::vector<std::string> one = fingerprints(":S sh:path :p ; sh:mincount 1 .");
  const std::vector<std::string> two = fingerprints("\n\n:S\n  sh:mincount 1 ;\n sh:mincount 2 ; sh:path :p .");
  REQUIRE(two.size() == 2);
  CHECK(one == std::vector{two[0]});
  CHECK(two[0] != two[1]);
}

TEST_CASE("SARIF names files from the root of the repository") {
  Shell shell;
  shell.write("repo/shapes/v1/a.ttl", ":S sh:targetClass :C ; sh:path :p ; sh:mincount 1 .\n");
  const auto uri_from = [&](const std::string& folder, const std::string& path) {
    return first_sarif_result(shell, folder, path).at("locations/0/physicalLocation/artifactLocation/uri").string();
  };
  CHECK(uri_from("repo/shapes", "v1") == "v1/a.ttl");
  CHECK(uri_from("repo/shapes/v1", "../../../typo.ttl").starts_with("file:///"));

  shell.save("repo/.git", "gitdir: elsewhere\n");
  std::filesystem::create_symlink("shapes/v1/a.ttl", shell.path("repo/latest.ttl"));
  CHECK(uri_from("repo/shapes/v1", "a.ttl") == "shapes/v1/a.ttl");
  CHECK(uri_from("repo/shapes/v1", "..") == "shapes/v1/a.ttl");
  CHECK(uri_from(".", "repo/shapes") == "shapes/v1/a.ttl");
  CHECK(uri_from("repo", "latest.ttl") == "shapes/v1/a.ttl");
}

TEST_CASE("the editor shows a missing prefix once, and offers its fixes at every use") {
  TestClient client;
  client.open("a.ttl", prefix_line + ":S sh:datatype xds:string .\n:T sh:datatype «xds:date» .\n");
  CHECK(client.squiggles("a.ttl") == "undefined-prefix «xds:string»");
  const Value action =
      client.request("textDocument/codeAction", R"({$DOC,$RANGE,"context":{"diagnostics":[]}})").at("0");
  CHECK(action["title"].string() == "Change the prefix to xsd: in 2 places");
  CHECK(client.applied("a.ttl", action["edit"]) ==
        prefix_line + ":S sh:datatype xsd:string .\n:T sh:datatype xsd:date .\n");
}

}  // namespace
}  // namespace shacld::test
