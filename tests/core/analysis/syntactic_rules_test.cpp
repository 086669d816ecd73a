#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "checked.hpp"
#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/fixes/silence.hpp"
#include "core/analysis/rules/run_syntactic.hpp"
#include "tests/support/files.hpp"
#include "tests/support/marks.hpp"

namespace shacld::analysis {
namespace {

/// Most examples have no targets, so `unused-shape` is left out unless it is asked for.
std::vector<Diagnostic> linted(const std::string& text, bool with_unused = false) {
  std::vector<Diagnostic> found = lint(*test::snapshot_of_files({text}));
  std::erase_if(found, [&](const Diagnostic& one) { return one.code == Code::unused_shape && !with_unused; });
  return found;
}

std::size_t count_of_code(const std::vector<Diagnostic>& diagnostics, Code code) {
  return static_cast<std::size_t>(std::ranges::count(diagnostics, code, &Diagnostic::code));
}

/// «…» marks every squiggle. `expected` has a line `code: message` for each.
void check_lint(const std::string& marked, const std::string& expected) {
  const std::string text = test::with_prefixes(test::read_marks(marked).text);
  std::vector<syntax::Span> spans;
  std::string lines;
  for (const Diagnostic& one : linted(text, expected.starts_with("unused-shape"))) {
    spans.push_back(one.location.span);
    lines.append(lines.empty() ? "" : "\n").append(rule_of(one.code).name);
    if (one.severity != rule_of(one.code).severity) lines.append(" as ").append(name_of(one.severity));
    lines.append(": ").append(one.message);
  }
  CAPTURE(marked);
  CHECK(lines == expected);
  CHECK(test::write_marks(text, spans) == test::with_prefixes(marked));
}

enum class Sure : std::uint8_t { no, yes };

/// The first fix of the one finding gives `after`, which has no findings.
void check_lint_fix(const std::string& before, const std::string& after, Sure sure = Sure::no) {
  CAPTURE(before);
  const std::string text = test::with_prefixes(before);
  const bool unused = linted(text).empty();
  const std::vector<Diagnostic> found = linted(text, unused);
  REQUIRE(found.size() == 1);
  REQUIRE(!found.front().fixes.empty());
  const std::string fixed = apply_edits(text, FileId{}, found.front().fixes.front().edits);
  CHECK(fixed == test::with_prefixes(after));
  CHECK(linted(fixed, unused).empty());
  CHECK(found.front().fixes.front().certain == (sure == Sure::yes));
}

TEST_CASE("lint: ill-formed shapes") {
  check_lint(":S sh:path :p ; «sh:minCount '1'» .", R"(ill-formed-shape: sh:minCount needs a plain integer, not "1")");
  check_lint(":S sh:datatype xsd:int , «xsd:long» .",
             "ill-formed-shape: sh:datatype may have only one value, and has 2");
  check_lint(":S «sh:property» [ sh:minCount 1 ; sh:maxCount 1 ] .",
             "ill-formed-shape: This property shape has no sh:path");
  check_lint(":S «sh:property» [ sh:Path :p ] .",
             "ill-formed-shape: This property shape has no sh:path; it has sh:Path instead");
  check_lint(":S sh:property :P . :T sh:property :P . «:P» sh:minCount 1 .",
             "ill-formed-shape: The property shape :P has no sh:path");
  check_lint(":S «sh:pattern '([a-z]'» .",
             "ill-formed-shape: The pattern is not a valid regular expression: a '(' is never closed");
  check_lint(":S sh:in :L . :T sh:in :L . :L «rdf:first 1» .",
             "ill-formed-shape: The list :L is broken: each of its nodes needs one rdf:first and one rdf:rest");
  check_lint(":S sh:sparql [ sh:select '''«SELECT» ?x\n{}''' ] .",
             "ill-formed-shape: This query does not select $this");
  check_lint(":Imported sh:deactivated true . :S sh:property :Imported .", "");
}

TEST_CASE("lint: fixes for ill-formed shapes") {
  check_lint_fix(":S sh:path :p ; sh:maxCount \"2\"^^xsd:int . # two", ":S sh:path :p ; sh:maxCount 2 . # two",
                 Sure::yes);
  check_lint_fix(":S sh:closed 'true' .", ":S sh:closed true .", Sure::yes);
  check_lint_fix(":S sh:nodeKind sh:LIteral .", ":S sh:nodeKind sh:Literal .", Sure::yes);
  check_lint_fix(":S sh:nodeKind sh:IRIOrBlankNode .", ":S sh:nodeKind sh:BlankNodeOrIRI .");
  check_lint_fix(":S sh:nodeKind :T . :T sh:class :C .", ":S sh:node :T . :T sh:class :C .");
  check_lint_fix(":S sh:nodeKind xsd:date .", ":S sh:datatype xsd:date .");
  check_lint_fix(":S sh:node [ sh:path :p ] .", ":S sh:property [ sh:path :p ] .");
  check_lint_fix(":S sh:property :T . :T a sh:NodeShape .", ":S sh:node :T . :T a sh:NodeShape .");
  check_lint_fix(":S sh:property [ sh:Path :p ] .", ":S sh:property [ sh:path :p ] .", Sure::yes);
  check_lint_fix(":S a sh:NodeShape ; sh:path :p .", ":S a sh:PropertyShape ; sh:path :p .");
  check_lint_fix(":S sh:closed true ; sh:ignoredProperties rdf:type .",
                 ":S sh:closed true ; sh:ignoredProperties ( rdf:type ) .");
  check_lint_fix(":S sh:minCount 1 ; sh:class :C .", ":S sh:class :C .");
  check_lint_fix(":S sh:datatype xsd:int , xsd:long .", ":S sh:datatype xsd:int .");
}

TEST_CASE("lint: unknown terms") {
  check_lint(":S sh:class :C ; «sh:shape» :T , :U .",
             "unknown-term: sh:shape has no effect on a shape; did you mean sh:node?");
  check_lint(":S «sh:frobnicate» 1 .", "unknown-term: sh:frobnicate is not a SHACL term, so validators ignore it");
  check_lint(":S sh:hasValue '1'^^«xsd:interger» .",
             "unknown-term: xsd:interger is not an XSD datatype; did you mean xsd:integer?");
  check_lint(":data sh:shape :S . :S sh:rule [ sh:object [ sh:count [ sh:path :p ] ] ] .", "");
  check_lint(":D owl:withRestrictions ( [ xsd:minLength 1 ] ) . sh:Later a rdfs:Class . :x a sh:Later .", "");
  check_lint(":f sh:parameter [ sh:path sh:anything ] .", "");
  check_lint_fix(":S sh:dataType xsd:string .", ":S sh:datatype xsd:string .", Sure::yes);
  check_lint_fix(":S sh:dateTime xsd:date .", ":S sh:datatype xsd:date .");
  check_lint_fix(":S sh:nodeType sh:IRI .", ":S sh:nodeKind sh:IRI .");
  check_lint_fix(":S sh:tragetClass :C .", ":S sh:targetClass :C .");
  check_lint_fix(":S a sh:nodeShape .", ":S a sh:NodeShape .", Sure::yes);
  check_lint_fix(":S sh:class :C ; sh:NodeKind sh:IRI .", ":S sh:class :C ; sh:nodeKind sh:IRI .", Sure::yes);
  check_lint_fix(":S sh:datatype xsd:datetime .", ":S sh:datatype xsd:dateTime .", Sure::yes);
  check_lint_fix(":S sh:datatype xsd:langString .", ":S sh:datatype rdf:langString .");
  check_lint_fix(":S sh:property [ sh:path :p ; sh:count 1 ] .",
                 ":S sh:property [ sh:path :p ; sh:minCount 1 ; sh:maxCount 1 ] .");
}

TEST_CASE("lint: wrong namespaces") {
  check_lint("@prefix x: «<http://www.w3.org/2001/XMLSchema>» . :S sh:path :p ; sh:minCount '1'^^x:integer .",
             "wrong-namespace: The XSD namespace lacks its final #, so validators recognise no term with this prefix");
  check_lint(
      "@prefix a: <http://www.w3.org/ns/shacl-shacl#> . @prefix b: <http://www.w3.org/ns/shex#> . "
      ":S rdfs:seeAlso <https://www.w3.org/ns/shacl#path> , <https://www.w3.org/TR/shacl/#path> .",
      "");
  check_lint_fix("PREFIX s: <https://w3.org/ns/SHACL/>", "PREFIX s: <http://www.w3.org/ns/shacl#>", Sure::yes);
  check_lint_fix("PREFIX r: <http://www.w3.org/2001/01/rdf-schema#>",
                 "PREFIX r: <http://www.w3.org/2000/01/rdf-schema#>");
  check_lint_fix(":S <https://www.w3.org/ns/shacl#class> :C .", ":S <http://www.w3.org/ns/shacl#class> :C .",
                 Sure::yes);
}

TEST_CASE("lint: classes and datatypes") {
  check_lint(
      ":S «sh:targetClass xsd:date» .",
      "class-datatype-mixup: xsd:date stands for literals, which have no rdf:type, so this target selects nothing");
  check_lint(":S sh:datatype :D ; sh:class rdfs:Datatype . :D a rdfs:Datatype , rdfs:Class . :T sh:datatype :Unknown .",
             "");
  check_lint_fix(":S sh:class xsd:string .", ":S sh:datatype xsd:string .");
  check_lint_fix(":S sh:class xsd:string ; sh:datatype xsd:string .", ":S sh:datatype xsd:string .");
  check_lint_fix(":S sh:datatype :C . :C a owl:Class .", ":S sh:class :C . :C a owl:Class .");
  check_lint_fix(":S sh:datatype rdfs:Literal .", ":S sh:nodeKind sh:Literal .");
  check_lint_fix(":S sh:class xsd:anySimpleType .", ":S sh:nodeKind sh:Literal .");
}

TEST_CASE("lint: undefined shapes and imports") {
  check_lint(":S sh:node «:T» ; sh:or ( :T [] ) .",
             "undefined-shape: :T is not defined as a shape in any loaded file (2 places)");
  check_lint(":S sh:path :p ; sh:qualifiedValueShape «:T» ; sh:qualifiedMinCount 1 ; sh:qualifiedMaxCount 2 .",
             "undefined-shape: :T is not defined as a shape in any loaded file");
  check_lint(":S sh:deactivated true ; sh:node :T .", "");
  check_lint(
      ":o owl:imports «:other» . :S «sh:or :List» .",
      "unresolved-import: No local file provides :other, so the shapes and classes in it are not taken into account\n"
      "undefined-shape as information: sh:or needs a list in parentheses, and no loaded file defines :List as "
      "one; an import that is not loaded may supply it");
  check_lint_fix(":S sh:node :Adress . :Address sh:class :C .", ":S sh:node :Address . :Address sh:class :C .");
  check_lint_fix(":S sh:node :C . :T sh:targetClass :C .", ":S sh:node :T . :T sh:targetClass :C .");
  check_lint_fix(":S sh:node sh:IRI .", ":S sh:nodeKind sh:IRI .");
  check_lint_fix(":S sh:node () .", ":S sh:hasValue () .");
  check_lint_fix(":S sh:or ( xsd:date [] ) .", ":S sh:or ( [ sh:datatype xsd:date ] [] ) .");
}

TEST_CASE("lint: vacuous patterns") {
  check_lint(":S sh:pattern '^.*$' . :T sh:pattern '^[^x]*$' . :U sh:pattern 'a*' ; sh:flags 'q' .", "");
  check_lint(
      ":S «sh:pattern '^.*$'» ; sh:flags 's' .",
      R"(vacuous-pattern: The pattern "^.*$" matches every string, as with the flag s, . matches a line end too)");
  check_lint(
      ":S «sh:pattern '(ab)?'» .",
      R"(vacuous-pattern: The pattern "(ab)?" matches every string, as the ? makes all of it optional, so that it matches an empty part of any string; anchor it with ^ and $)");
  check_lint(
      ":S «sh:pattern '^(a|b|)'» .",
      R"~(vacuous-pattern: The pattern "^(a|b|)" matches every string, as it has an empty alternative, which matches without taking a character)~");
  check_lint_fix(":S sh:pattern '^ *$|^ *(A|B||C)' .", R"~(:S sh:pattern "^ *$|^ *(A|B|C)" .)~");
  check_lint_fix(":S sh:pattern 'a(s|)|' .", R"~(:S sh:pattern "a(s|)" .)~");
  check_lint_fix(R"(:S sh:pattern '||\\||[|]|' .)", R"(:S sh:pattern "\\||[|]" .)");
  check_lint_fix(":S sh:pattern '^a|b*$' .", ":S sh:pattern '^(?:^a|b*$)$' .");
  check_lint_fix(":S sh:pattern '(a|b)*' .", ":S sh:pattern '^(a|b)*$' .");
  // Anchors would leave this one vacuous.
  check_lint_fix(R"(:S sh:pattern '(.|\\s)*' ; sh:class :C .)", ":S sh:class :C .");
  check_lint_fix(":S sh:pattern '[A-Z]*' .", ":S sh:pattern '^[A-Z]*$' .");
  check_lint_fix(R"(:S sh:pattern """^\\d*"""^^xsd:string .)", R"(:S sh:pattern """^\\d*$"""^^xsd:string .)");
  check_lint_fix(":S sh:pattern 'ab|c?' .", ":S sh:pattern '^(?:ab|c?)$' .");
  check_lint_fix(":S sh:pattern '' ; sh:class :C .", ":S sh:class :C .");
}

TEST_CASE("lint: unused shapes") {
  check_lint(
      "«:S» sh:property [ sh:path :p ; sh:node :S , :T ] . :T sh:class :C . :Empty a sh:NodeShape . :U sh:class :C . "
      ":rule sh:condition :U .",
      "unused-shape: :S has no target and nothing refers to it, so no data is checked against it");
  CHECK(count_of_code(linted(test::with_prefixes(":S sh:targetClass :C ; s:node :T . :T sh:class :C ."), true),
                      Code::unused_shape) == 0);
  check_lint_fix(":C a owl:Class ; sh:nodeKind sh:IRI .", ":C a owl:Class, sh:NodeShape ; sh:nodeKind sh:IRI .");
}

TEST_CASE("lint: a problem of syntax has no consequences, and a well-known prefix can be declared") {
  const std::string text =
      test::with_prefixes(":S sh:property [ sh:path foaf:name ; sh:minCount 1 ] ; sh:node foaf:T .");
  const std::vector<Diagnostic> found = linted(text, true);
  CHECK((found.size() == 1 && found.front().code == Code::undefined_prefix && found.front().related.size() == 1));
  const CertainFixes fixes = certain_fixes(found);
  CHECK((fixes.count == 1 && fixes.edits.size() == 1));
  CHECK(count_of_code(linted(apply_edits(text, FileId{}, fixes.edits)), Code::undefined_prefix) == 0);
  check_lint_fix(":S sh:datatype xds:string .", ":S sh:datatype xsd:string .");
  CHECK(certain_fixes(linted(test::with_prefixes(":S sh:class schema:Person ."))).count == 0);
}

TEST_CASE("lint: a mistake that is often repeated is one diagnostic, whose fix mends it everywhere") {
  const std::string before = test::repeated(":S% sh:path :p ; sh:mincount % .", 100);
  const std::vector<Diagnostic> found = linted(test::with_prefixes(before));
  REQUIRE(found.size() == 1);
  CHECK(found.front().message.ends_with("(100 places)"));
  CHECK(found.front().related.size() == 99);
  check_lint_fix(before, test::repeated(":S% sh:path :p ; sh:minCount % .", 100), Sure::yes);
  CHECK(linted(test::with_prefixes(test::repeated(":S sh:node :T% .", 100))).size() == 1);
}

TEST_CASE("lint: a comment silences the statement or the line after it") {
  const std::string message = "unknown-term: sh:zzz is not a SHACL term, so validators ignore it";
  check_lint(
      "# shacld: ignore dead-branch, unknown-term as agreed\n\n# more\n:S sh:class :C ;\n sh:zzz 1 .\n:T «sh:zzz» 1 .",
      message);
  check_lint(":S sh:class :C ;\n  # shacld: ignore unknown-term\n  sh:zzz 1 ;\n  «sh:zzz» 2 .", message);
  check_lint("# shacld: ignore dead-branch\n:S «sh:zzz» 1 .", message);
  check_lint(":S sh:name '# shacld: ignore unknown-term' ;\n «sh:zzz» 1 .", message);
  for (const char* before : {":S sh:class :C ;\r\n\tsh:zzz 1 .", ":A sh:class :C . :S sh:zzz 1 .",
                             ":S sh:class :C ;\n sh:name '''a\nb''' ; sh:zzz 1 ."}) {
    const std::string text = test::with_prefixes(before);
    const auto fix = silence_fix(*syntax::Document::parse(text), linted(text).at(0));
    CHECK_MESSAGE(linted(apply_edits(text, FileId{}, fix.value_or(Fix{}).edits)).empty(), before);
  }
}

TEST_CASE("lint: fixes that overlap wait for the next round") {
  const auto fixing = [](std::uint32_t begin, std::uint32_t end, const std::string& text) {
    return Diagnostic{.fixes = {{"", {{{FileId{}, {begin, end}}, text}}, true}}};
  };
  const CertainFixes fixes =
      certain_fixes(std::vector{fixing(1, 3, "X"), fixing(2, 4, "Y"), fixing(0, 2, "Z"), fixing(3, 4, "W")});
  CHECK(fixes.count == 2);
  CHECK(apply_edits("abcde", FileId{}, fixes.edits) == "aXWe");
}

TEST_CASE("lint: the known mistakes in published files are found, and fixing them breaks nothing") {
  const auto table = test::shared_path("data/known-findings.tsv");
  if (!table) return;
  std::istringstream rows(test::read_file(*table));
  std::string file;
  std::string codes;
  std::string mistake;
  std::getline(rows, mistake);
  for (std::uint32_t line = 0; rows >> file >> line >> codes && std::getline(rows, mistake);) {
    if (codes.find("impossible") != std::string::npos) continue;  // these need the reasoner
    CAPTURE(file);
    const std::string text =
        test::read_file(table->parent_path() / (file.starts_with("reported") ? "" : "real") / file);
    const SnapshotPtr snapshot = test::snapshot_of_files({text});
    const std::vector<Diagnostic> found = lint(*snapshot);
    const auto on_line = [&](const auto& item) {
      return snapshot->document(FileId{}).text().line_of(item.location.span.begin) + 1 == line;
    };
    const auto known = std::ranges::find_if(found, [&](const Diagnostic& one) {
      return codes.find(rule_of(one.code).name) != std::string::npos &&
             (on_line(one) || std::ranges::any_of(one.related, on_line));
    });
    REQUIRE(known != found.end());
    for (const Fix& fix : known->fixes) {
      const auto left = linted(apply_edits(snapshot->document(FileId{}).text().view(), FileId{}, fix.edits));
      CHECK(count_of_code(left, known->code) < count_of_code(found, known->code));
      CHECK(count_of_code(left, Code::syntax_error) <= count_of_code(found, Code::syntax_error));
    }
  }
}

}  // namespace
}  // namespace shacld::analysis
