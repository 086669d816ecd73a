// Tests `check --write-baseline` and `check --baseline`, by running the built program.

#include <doctest/doctest.h>

#include <filesystem>

#include "server/project/files/reading.hpp"
#include "shell.hpp"

namespace shacld::test {
namespace {

const std::string old_findings =
    "<#S> sh:targetClass :C ; sh:property [ sh:path :age ; sh:mincount 1 ] ,\n"
    "  [ sh:path ( :a :b ) ; sh:minCount 1 ; sh:minLength 3 ; sh:maxLength 2 ] .\n";

/// Records the findings of one text, and returns what is reported about another.
Outcome after_edit(const std::string& before, const std::string& after) {
  Shell shell;
  shell.write("a.ttl", before);
  shell.check("check a.ttl --write-baseline known.json", 0, {"Recorded "});
  after.starts_with('<') || after.starts_with(':') ? shell.write("a.ttl", after) : shell.save("a.ttl", after);
  return shell.run("check a.ttl --baseline known.json --deny-warnings");
}

std::string misspelled_in(const std::string& letters) {
  std::string text;
  for (const char letter : letters)
    text += std::string(":") + letter + " sh:targetClass :C ; sh:path :p ; sh:mincount 1 .\n";
  return text;
}

TEST_CASE("a baseline is sorted, has a line for each finding, and names nothing of the machine") {
  Shell shell;
  shell.write("p/z.ttl", old_findings);
  shell.write("p/sub/a.ttl", ":a :p q:b , q:b .\n");
  shell.check("check p --write-baseline p/known.json", 0, {"Recorded 4 findings in p/known.json.", "!z.ttl"});
  const std::string written = server::read_file(shell.path("p/known.json"));
  CHECK(written == R"({
  "version": 1,
  "findings": [
    {"path":"sub/a.ttl","code":"undefined-prefix","at":"'q:b'","count":2},
    {"path":"z.ttl","code":"unknown-term","at":"<z.ttl#S> sh:property [ sh:path <http://example.org/age> ] sh:mincount","count":1},
    {"path":"z.ttl","code":"unsatisfiable-shape","at":"<z.ttl#S> sh:property [ sh:path <http://example.org/a> <http://example.org/b> ]","count":1}
  ]
}
)");
  std::filesystem::rename(shell.path("p"), shell.path("moved"));
  CHECK(run_in(shell.path("moved/sub"), {"check", "..", "--baseline", "../known.json"}).output ==
        "The baseline left out 4 findings.\nNo findings in 2 files.\n");
  CHECK(run_in(shell.path("moved/sub"), {"check", "..", "--write-baseline", "../known.json"}).exit == 0);
  CHECK(server::read_file(shell.path("moved/known.json")) == written);
}

TEST_CASE("a baseline outside the repository serves any checkout") {
  Shell shell;
  for (const std::string checkout : {"main", "branch"}) {
    shell.save(checkout + "/.git/HEAD", "");
    shell.write(checkout + "/shapes/a.ttl", old_findings);
  }
  shell.check("check main/shapes --write-baseline known.json", 0, {});
  shell.check("check branch --baseline known.json", 0, {"left out 2 findings."});
}

TEST_CASE("a baseline survives moved lines, other prefixes, another order and CRLF") {
  const Outcome outcome =
      after_edit(old_findings,
                 "PREFIX s: <http://www.w3.org/ns/shacl#>\r\nPREFIX e: <http://example.org/>\r\n\r\n# A comment\r\n"
                 "_:b1 s:maxLength 2 ;\r\n\ts:minLength 3 ;\r\n\ts:minCount 1 ;\r\n\ts:path (e:a e:b) .\r\n"
                 "<#S> s:property _:b1 ;\r\n\ts:property [\r\n\t\ts:mincount 1 ; s:name 'age' ; s:path e:age ] ; "
                 "s:targetClass e:C .\r\n");
  CHECK(outcome.output == "The baseline left out 2 findings.\nNo findings in 1 file.\n");
  CHECK(outcome.exit == 0);
}

TEST_CASE("a baseline counts each place, whether or not the places are folded") {
  CHECK(after_edit(misspelled_in("ABCDEF"), misspelled_in("BCDEF")).exit == 0);
  CHECK(after_edit(misspelled_in("ABCDE"), misspelled_in("DB")).output ==
        "The baseline left out 2 findings, and 3 that it records are gone; --write-baseline drops them.\nNo findings "
        "in 1 file.\n");
  const Outcome swapped = after_edit(misspelled_in("ABCDE"), misspelled_in("ABCDZ"));
  CHECK(swapped.exit == 1);
  CHECK(holds(swapped.output, "a.ttl:6:37: this place is not in the baseline"));
  CHECK(after_edit(":A sh:targetClass :C ; sh:or ( [ sh:minlength 1 ] [ sh:minLength 2 ] ) .",
                   ":A sh:targetClass :C ; sh:or ( [ sh:minlength 1 ] [ sh:minlength 2 ] ) .")
            .exit == 1);
  CHECK(after_edit(":A sh:targetObjectsOf :p ; sh:datatype xsd:string ; sh:in ( 'a' 1 ) .",
                   ":A sh:targetObjectsOf :p ; sh:datatype xsd:string ; sh:in ( 'a' 1 2 ) .")
            .exit == 1);
}

TEST_CASE("a baseline tells apart the violations of one node") {
  Shell shell;
  shell.save(".shacld.json", R"({"version": 1, "data": [{"files": ["d.ttl"], "shapes": ["s.ttl"]}]})");
  shell.write("s.ttl",
              ":S sh:targetClass :P ; sh:property [ sh:path :a ; sh:minCount 1 ] , [ sh:path :b ; sh:minCount 1 ] .");
  shell.write("d.ttl", ":x a :P ; :a 1 .");
  shell.check("check d.ttl --write-baseline known.json", 0, {"Recorded 1 finding "});
  shell.check("check d.ttl --baseline known.json", 0, {});
  shell.write("d.ttl", ":x a :P ; :b 1 .");
  shell.check("check d.ttl --baseline known.json", 1, {"1 that it records is gone", "1 error"});
}

TEST_CASE("a run over some files or codes leaves the other entries of a baseline alone") {
  Shell shell;
  shell.check("check typo.ttl bad.ttl --ignore unused-shape --write-baseline known.json", 0, {"Recorded 2 findings"});
  shell.check("check typo.ttl --baseline known.json", 0, {"left out 1 finding.", "!gone"});
  shell.check("check typo.ttl bad.ttl --select unknown-term --baseline known.json", 0, {"!gone"});
  shell.check("check typo.ttl --write-baseline known.json", 0, {"Recorded 2 findings"});
  std::filesystem::remove(shell.path("bad.ttl"));
  CHECK(shell.run("check typo.ttl --baseline known.json --format json").json()["baseline"].dump() ==
        R"({"gone":1,"leftOut":1})");
  shell.check("check typo.ttl --write-baseline known.json", 0, {"Recorded 1 finding "});
}

TEST_CASE("a project names its baseline, and may deny warnings") {
  Shell shell;
  shell.save(".shacld.json", R"({"version": 1, "baseline": "ci/known.json", "denyWarnings": true})");
  shell.save("ci/known.json", "");
  shell.check("check typo.ttl --write-baseline ci/known.json", 0, {});
  shell.check("check typo.ttl", 0, {"left out 1 finding."});
  shell.check("check typo.ttl --no-baseline", 1, {"1 warning", "!baseline"});
  std::filesystem::remove(shell.path("ci/known.json"));
  shell.check("check typo.ttl", 2, {"ci/known.json: there is no such baseline file"});
  shell.check("sat good.ttl", 0, {});
}

TEST_CASE("a baseline that cannot be used is refused, and never overwritten") {
  Shell shell;
  const std::vector<std::pair<std::string, std::string>> table{
      {R"({"version": 2, "entries": {}})", "has version 2, and this shacld reads only version 1"},
      {"{\"version\": 1, \"findings\": [\n<<<<<<< HEAD\n",
       "known.json:2: the baseline is damaged: This is the marker of a merge"},
      {R"({"version": 1, "findings": [{"path": "a.ttl")", "the baseline is damaged"},
      {R"({"version": 1, "findings": [{"path": "a", "code": "b", "at": "", "count": -1}]})",
       "damaged in entry 1: count"},
      {R"({"version": 1, "exclude": []})", "this is not a baseline"},
      {":S a sh:NodeShape .", "the baseline is damaged"}};
  for (const auto& [text, message] : table) {
    shell.save("known.json", text);
    shell.check("check typo.ttl --baseline known.json", 2, {message});
    shell.check("check typo.ttl --write-baseline known.json", 2, {message});
    CHECK(server::read_file(shell.path("known.json")) == text);
  }
  shell.check("check typo.ttl --write-baseline .", 2, {"regular file"});
  shell.check("check typo.ttl --write-baseline no/such/folder.json", 2, {"cannot write in its folder"});
  shell.check("check typo.ttl --write-baseline new.json --baseline known.json", 2, {"cannot be combined"});
  shell.check("check typo.ttl missing.ttl --write-baseline new.json", 2, {"missing.ttl", "new.json: not written"});
  CHECK(!std::filesystem::exists(shell.path("new.json")));
}

}  // namespace
}  // namespace shacld::test
