// Tests that the fixes of `redundant-constraint` and `dead-branch` are offered exactly where they keep the meaning.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "checked.hpp"
#include "core/analysis/compare.hpp"
#include "core/analysis/fixes/apply.hpp"

namespace shacld::analysis {
namespace {

constexpr std::array each_semantics{shacl::Semantics::brave_partial, shacl::Semantics::brave_total,
                                    shacl::Semantics::cautious_partial, shacl::Semantics::cautious_total};

/// Returns a word for each diagnostic of the code: "fix" if it offers a removal, and otherwise "none". It checks that
/// no graph is found that tells the result of such a fix from the original.
std::string removals(Code code, const std::string& turtle, shacl::Semantics semantics) {
  const Options options{.semantics = semantics, .budget = test::unhurried};
  const ReportPtr report = test::report_on(turtle, options);
  std::string words;
  for (const Diagnostic& diagnostic : report->diagnostics) {
    if (diagnostic.code != code) continue;
    words += std::string(words.empty() ? "" : " ") + (diagnostic.fixes.empty() ? "none" : "fix");
    for (const Fix& fix : diagnostic.fixes) {
      const SnapshotPtr fixed = test::snapshot_of_text(apply_edits(test::with_prefixes(turtle), FileId{}, fix.edits));
      const Comparison comparison =
          compare(*report->snapshot, *fixed, {.semantics = semantics, .hierarchy = false}, test::solver_context());
      CHECK((!comparison.only_old && !comparison.only_new));
    }
  }
  return words;
}

void check_removals(Code code, const std::string& turtle, const std::string& expected) {
  CAPTURE(turtle);
  CHECK(removals(code, turtle, shacl::Semantics::brave_partial) == expected);
}

void check_redundancies(const std::string& turtle, const std::string& expected) {
  CAPTURE(turtle);
  for (const shacl::Semantics semantics : each_semantics) {
    CAPTURE(static_cast<int>(semantics));
    CHECK(removals(Code::redundant_constraint, turtle, semantics) == expected);
  }
}

TEST_CASE("a redundancy is not proved from itself") {
  check_redundancies(":S sh:targetClass :C ; sh:node :S ; sh:nodeKind sh:IRI .", "");
  check_redundancies(R"(
    :Order sh:targetClass :O ; sh:property [ sh:path :item ; sh:class :Item ; sh:node :Line ] .
    :Line sh:property [ sh:path [ sh:inversePath :item ] ; sh:node :Order ] .)",
                     "");
  // Under the total semantics :N has a value only at the nodes that conform to :S.
  check_redundancies(":S sh:minLength 1 ; sh:maxLength 5 . :N sh:or ( [ sh:not :N ] :S ) .", "");
  // Under the cautious semantics no node is known to conform to :Loop, so everything follows from it.
  check_redundancies(":Loop sh:node :Loop . :S sh:or ( :Loop [ sh:in ( 1 ) ] ) ; sh:datatype xsd:integer .", "");
}

TEST_CASE("a redundancy in a recursive shape is found if its proof does not go round the cycle") {
  const std::string person =
      ":S sh:property [ sh:path :p ; sh:minCount 2 ; sh:or ( :S [ sh:nodeKind sh:IRI ] ) ] , [ sh:path :p ; "
      "sh:minCount 1 ] .";
  check_redundancies(person + ":T sh:targetClass :C ; sh:node :S .", "fix");
  // Without the constraint the shape might be undefined where it was false, which a negation would notice.
  check_redundancies(person + ":T sh:targetClass :C ; sh:not :S .", "");
}

TEST_CASE("one fix does not remove two constraints that follow from each other") {
  const ReportPtr report = test::report_on(
      test::repeated(
          ":A% sh:node :B% ; sh:minLength 2 . :B% sh:property [ sh:path :p ; sh:node :A% ] ; sh:minLength 2 .", 25) +
      test::repeated(":C% sh:node :D% ; sh:minLength 2 . :D% sh:node :C% ; sh:minLength 2 .", 25));
  const auto hint = std::ranges::find(report->diagnostics, Code::redundant_constraint, &Diagnostic::code);
  REQUIRE(hint != report->diagnostics.end());
  CHECK(hint->message.ends_with("The same goes for 74 other constraints like it"));
  CHECK(hint->fixes.back().title == "Remove this redundancy from 50 shapes");
  check_redundancies(":S sh:datatype xsd:integer ; sh:minInclusive 1 ; sh:minExclusive 0 .", "fix");
}

TEST_CASE("a constraint whose text has another effect is not redundant") {
  const std::string base = ":Base sh:property [ sh:path :p ; sh:minCount 2 ] . :S sh:node :Base ; ";
  check_redundancies(base + "sh:property [ sh:path :p ; sh:minCount 1 ] .", "fix");
  check_redundancies(base + "sh:property [ sh:path :p ; sh:minCount 1 ; sh:targetClass :C ] .", "");
  check_redundancies(base + "sh:property [ sh:path :p ; sh:minCount 1 ] ; sh:closed true .", "");
  check_redundancies(base + "sh:property [ sh:path :p ; sh:minCount 1 ] , :Missing ; sh:closed true .", "");
  check_redundancies(base + "sh:property [ sh:path :p ; sh:minCount 1 ] . :T sh:closed sh:ByTypes .", "");
  check_redundancies(base + R"(sh:property [ sh:path :p ; sh:minCount 1 ; sh:qualifiedValueShape [ sh:class :A ] ] ,
    [ sh:path :q ; sh:qualifiedValueShape [ sh:class :B ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true ] .)",
                     "");
}

TEST_CASE("a constraint that a query of its shape may read is not redundant") {
  const std::string shape = ":S sh:datatype xsd:date ; sh:nodeKind sh:Literal ; ";
  check_redundancies(shape + "sh:sparql [ sh:select 'SELECT $this { $this ?p ?o }' ] .", "fix");
  check_redundancies(shape + "sh:sparql [ sh:select 'SELECT $this { GRAPH $shapesGraph { $currentShape ?p ?o } }' ] .",
                     "");
  check_redundancies(shape + R"(:strict true .
    :C a sh:ConstraintComponent ; sh:parameter [ sh:path :strict ] , [ sh:path sh:nodeKind ; sh:optional true ] ;
      sh:validator [ a sh:SPARQLAskValidator ; sh:ask "ASK { FILTER bound($nodeKind) }" ] .)",
                     "");
}

TEST_CASE("a redundancy that validation does not share has no fix") {
  check_redundancies(":S sh:path :p ; sh:datatype xsd:boolean ; sh:maxCount 2 .", "");
  const std::string dogs = ":Dog rdfs:subClassOf :Animal . :S sh:class :Dog , :Animal .";
  check_redundancies(dogs, "none");
  CHECK(test::report_on(dogs)->diagnostics.back().message.ends_with(", if the class hierarchy is in the data"));
  check_redundancies(":Dog rdfs:subClassOf :Animal . :S sh:datatype xsd:date ; sh:nodeKind sh:Literal .", "fix");
}

TEST_CASE("a dead branch can be removed only if no graph is validated differently") {
  const auto check_branches = [](const std::string& turtle, const std::string& expected) {
    check_removals(Code::dead_branch, turtle, expected);
  };
  const std::string members = " ( [ sh:class :C ] [ sh:datatype xsd:string ] ) ";
  check_branches(":S sh:targetClass :D ; sh:nodeKind sh:IRI ; sh:or" + members + ".", "fix");
  check_branches(":S sh:targetClass :D ; sh:nodeKind sh:IRI ; sh:xone" + members + ".", "fix");
  check_branches(":T sh:targetClass :D ; sh:not [ sh:nodeKind sh:IRI ; sh:or" + members + "] .", "fix");
  check_branches(":S sh:xone ( [ sh:datatype xsd:string ] [ sh:nodeKind sh:Literal ] ) .", "none");
  check_branches(":S sh:nodeKind sh:IRI ; sh:or ( [ sh:class :C ] [ sh:targetObjectsOf :p ; sh:in ( 1 ) ] ) .", "none");
  check_branches(":S sh:nodeKind sh:IRI ; sh:in [ rdf:first :a ; rdf:rest :Tail ] . :Tail rdf:first 1 ; rdf:rest () .",
                 "none");
  check_branches(
      ":S sh:severity sh:Warning ; sh:property [ sh:path :p ; sh:in ( 1 'a' ) ] , "
      "[ sh:path :p ; sh:datatype xsd:integer ; sh:severity sh:Warning ] .",
      "none");

  // These rest on a target, on the class hierarchy, and on the list itself by way of recursion.
  check_branches(
      ":S sh:nodeKind sh:IRI ; sh:or ( [ sh:class :C ] [ sh:class :D ] ) . :T sh:targetClass :D ; sh:nodeKind "
      "sh:BlankNode .",
      "none");
  check_branches(":D rdfs:subClassOf :E . :S sh:not [ sh:class :E ] ; sh:or ( [ sh:class :C ] [ sh:class :D ] ) .",
                 "none");
  check_branches(":S sh:node :T ; sh:or ( [ sh:class :C ] [ sh:not :S ] ) . :T sh:node :S .", "none");
}

TEST_CASE("the shape around a list does not count if the list is also used without it") {
  const std::string list = "sh:or ( [ sh:class :C ] [ sh:datatype xsd:string ] )";
  check_removals(Code::dead_branch, ":S sh:nodeKind sh:IRI ; sh:node [ " + list + " ] .", "fix");
  check_removals(Code::dead_branch, ":S sh:nodeKind sh:IRI ; sh:node [ sh:targetObjectsOf :p ; " + list + " ] .", "");
}

}  // namespace
}  // namespace shacld::analysis
