// The digest of an opaque constraint or a custom target must differ wherever its meaning may, and should not otherwise.

#include <doctest/doctest.h>

#include "core/shacl/read_shapes.hpp"
#include "core/syntax/document.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::shacl {
namespace {

/// Returns a digest of the constraints and the targets of a shape, in a file with this IRI.
Digest meaning_in(const std::string& turtle, std::string_view name = ":S", const std::string& file = "file:///a.ttl") {
  const syntax::DocumentPtr document = syntax::Document::parse(test::with_prefixes(turtle), {.base = file});
  REQUIRE_MESSAGE(document->problems().empty(), turtle);
  const auto shapes = read_shapes(SourceGraph({document})).shapes;
  const Shape& shape = (*shapes)[test::shape(*shapes, name)];
  Digest digest = shape.digest;
  for (const TargetId target : shape.targets) digest = digest.then((*shapes)[target].digest);
  return digest;
}

/// Returns whether :S means the same with `before` and with `after` in the place of the % in the text. Each version
/// must equal its own copy in another file.
bool survives(const std::string& turtle, const std::string& before, const std::string& after) {
  const auto version = [&](const std::string& part) {
    const std::string text = std::string(turtle).replace(turtle.find('%'), 1, part);
    CHECK_MESSAGE(meaning_in(text) == meaning_in(text, ":S", "file:///b.ttl"), text);
    return meaning_in(text);
  };
  return version(before) == version(after);
}

/// Returns whether the pairs mean the same in two shapes of one document.
bool is_shared(const std::string& pairs, const std::string& rest) {
  const std::string turtle = ":S " + pairs + " . :T " + pairs + " . " + rest;
  return meaning_in(turtle, ":S") == meaning_in(turtle, ":T");
}

std::string component_with(const std::string& validator) {
  return ":K a sh:ConstraintComponent ; sh:parameter [ sh:path :arg ] ; " + validator + " . ";
}

/// Returns the ways for a shape to reach the query of :Q, each as its pairs and the rest of the document.
std::vector<std::pair<std::string, std::string>> ways_to_a_query() {
  return {{"sh:sparql :Q", ""},
          {"sh:target :Q", ""},
          {"sh:target [ a :Q ]", ""},
          {"sh:expression :Q", ""},
          {"sh:expression [ :Q ( sh:this ) ]", ""},
          {"sh:sparql [ sh:select 'SELECT $this { FILTER (:Q($this)) }' ]", ""},
          {"sh:sparql [ sh:select 'PREFIX e: <http://example.org/> SELECT $this { FILTER (e:f()) }' ]",
           ":f sh:ask 'ASK { FILTER (<http://example.org/Q>()) }' . "},
          {":arg 1", component_with("sh:validator :Q")},
          {":arg 1", component_with("sh:nodeValidator :Q")},
          {":arg 1", component_with("sh:validator [ sh:ask 'ASK {}' ] ; sh:propertyValidator :Q")}};
}

TEST_CASE("a query counts wherever it is reached, with what it reads") {
  for (const auto& way : ways_to_a_query()) {
    const auto& [pairs, rest] = way;
    INFO(way.first, " . ", way.second);
    const std::string start = ":S " + pairs + " . " + rest;
    CHECK(!survives(start + ":Q sh:select '%' .", "q", "r"));
    CHECK(survives(start + ":Q sh:select 'q' ; sh:message '%' .", "a", "b"));
    CHECK(survives(start + ":Q sh:select '$this a $currentShape' . :S sh:name '%' .", "a", "b"));
    CHECK(!survives(start + ":Q sh:select 'GRAPH $shapesGraph {}' . :Other rdfs:label '%' .", "a", "b"));
    CHECK(!survives(start + ":Q sh:select '1.GRAPH ?any {}' ; sh:message '%' .", "a", "b"));
    CHECK(is_shared(pairs, rest + ":Q sh:select '# $currentShape' ."));
    CHECK(is_shared(pairs, rest + ":Q sh:select 'GRAPH $shapesGraph {}' ."));
    CHECK(!is_shared(pairs, rest + ":Q sh:select '$this a ?currentShape' ."));
    CHECK(!is_shared(pairs, rest + R"(:Q sh:select '$current\\u0053hape' .)"));
    CHECK(!is_shared(pairs, rest + ":Q sh:jsFunctionName 'f' ; sh:jsLibrary [ sh:jsLibraryURL 'a.js' ] ."));
  }
  const std::string nested = " sh:sparql :Q . :Q sh:select '$this a $currentShape' .";
  CHECK(meaning_in(":S sh:nodeByExpression :A . :A" + nested) != meaning_in(":S sh:nodeByExpression :B . :B" + nested));
  CHECK(is_shared("sh:nodeByExpression :A", ":A" + nested));
  CHECK(!is_shared("sh:expression [ :var 'currentShape' ]", ""));
}

TEST_CASE("an annotation counts by the triple that it is on, and not by the label of that triple's subject") {
  const std::string reader = ":S sh:js [ sh:jsFunctionName 'f' ; sh:jsLibrary :L ] . :X sh:property % .";
  const std::string on_p = "[ sh:path :p ; sh:minCount 1 {| sh:deactivated true |} ]";
  const std::string on_q = "[ sh:path :q ; sh:minCount 1 {| sh:deactivated true |} ]";
  CHECK(survives(reader, on_p + " , [ sh:path :q ; sh:minCount 1 ]", "[ sh:path :q ; sh:minCount 1 ] , " + on_p));
  CHECK(!survives(reader, on_p + " , [ sh:path :q ; sh:minCount 1 ]", on_q + " , [ sh:path :p ; sh:minCount 1 ]"));
}

TEST_CASE("JavaScript from a library may read any triple of the shapes graph") {
  CHECK(!survives(":S sh:js [ sh:jsFunctionName 'f' ; sh:jsLibrary :L ] . :X :limit % .", "1", "2"));
  CHECK(survives(":S sh:js [ sh:jsFunctionName 'f' ] . :X :limit % .", "1", "2"));
}

TEST_CASE("the order of the triples does not count, even where the whole graph does") {
  const std::string reading = ":S sh:sparql [ sh:select 'GRAPH $shapesGraph {}' ] . ";
  CHECK(meaning_in(reading + ":A :p [ :q 1 ; :r ( 1 [] ) ] , 2 . [] :p 3 .") ==
        meaning_in("[] :p 3 . :A :p 2 , [ :r ( 1 [] ) ; :q 1 ] . " + reading));
  CHECK(survives(reading + "%", ":A :p _:a . :B :p _:a .", ":B :p _:b . :A :p _:b ."));
  CHECK(!survives(reading + "%", ":A :p _:a . :B :p _:a .", ":A :p [] . :B :p [] ."));
  CHECK(!survives(reading + ":A :p % .", "( 1 2 )", "( 2 1 )"));
  CHECK(!survives(reading + ":A :p % .", "[ :q 1 ; :r 2 ] , []", "[ :q 1 ] , [ :r 2 ]"));
  CHECK(!survives(reading + ":A :p % .", "[]", "[] , []"));
  CHECK(!survives(reading + "_:a :p _:b . _:b :p _:a ; :q % .", "1", "2"));
}

TEST_CASE("a closed shape that lacks only shapes depends on what it allows and on their names") {
  const auto closed_in = [](const std::string& pairs) {
    const auto shapes = test::shapes(":S sh:closed true ; " + pairs + " .");
    return (*shapes)[ConstraintId{test::shape(*shapes, ":S"), 0}].digest;
  };
  const Digest first = closed_in("sh:property :Missing , [ sh:path :p ]");
  CHECK(first == closed_in("sh:property [ sh:path :p ; sh:node :S ] , :Missing ; sh:class :C"));
  CHECK(first != closed_in("sh:property :Other , [ sh:path :p ]"));
  CHECK(first != closed_in("sh:property :Missing , [ sh:path :q ]"));
  CHECK(first != closed_in("sh:property :p , [ sh:path :Missing ]"));
}

TEST_CASE("the prefixes that a query uses count, wherever they are declared") {
  const std::string query = ":S sh:sparql [ sh:select '$this a 1.a:C' ; sh:prefixes :O ] . ";
  const std::string declaration = " sh:declare [ sh:prefix 'a' ; sh:namespace '%' ] .";
  CHECK(!survives(query + ":O" + declaration, "x", "y"));
  CHECK(!survives(query + ":O owl:imports :P . :P owl:imports :O ;" + declaration, "x", "y"));
  CHECK(!survives(query + ":Unlinked" + declaration, "x", "y"));
  CHECK(!survives(query + ":O sh:declare [ sh:prefix 'b' ; sh:namespace 'x' ] ; owl:imports % .", ":P", ":Q"));
  CHECK(!survives("@prefix a: <urn:%> . " + query, "x", "y"));
  CHECK(!survives("@prefix a: <urn:x> . @prefix a: <urn:y> . %" + query, "", "@prefix a: <urn:x> . "));
  CHECK(survives("@prefix b: <urn:%> . " + query, "x", "y"));
  CHECK(survives("@prefix a: <urn:%> . " + query + ":O sh:declare [ sh:prefix 'a' ; sh:namespace 'z' ] .", "x", "y"));
  CHECK(survives(query + ":O sh:declare [ sh:prefix 'a' ; sh:namespace 'x' ] % .", "",
                 ", [ sh:prefix 'b' ; sh:namespace 'y' ]"));
  CHECK(survives("@prefix a: <urn:%> . :S sh:sparql [ sh:select 'PREFIX a: <z> a:C' ] .", "x", "y"));
  CHECK(survives(":S sh:sparql [ sh:select ':C' ; sh:prefixes <> ] . :S sh:name '%' .", "a", "b"));
  CHECK(!survives("@prefix a: <urn:%> . :S sh:nodeByExpression [] . :T sh:sparql [ sh:select 'a:C' ] .", "x", "y"));
}

TEST_CASE("the order of a function's parameters counts") {
  CHECK(
      !survives(":S sh:sparql [ sh:select ':f(1, 2)' ] . :f sh:ask 'q' ; "
                "sh:parameter [ sh:path :a ; sh:order 1 ] , [ sh:path :b ; sh:order % ] .",
                "0", "2"));
}

TEST_CASE("the definitions behind an argument count where code can get at them") {
  const std::string plain = component_with("sh:validator [ sh:ask 'ASK { $value a $arg }' ]");
  const std::string calling = component_with("sh:validator [ sh:ask 'ASK { FILTER (:hasShape($value, $arg)) }' ]");
  const std::string built_in = component_with("rdfs:label 'no validator'");
  const std::string class_shape = ":A a rdfs:Class , sh:NodeShape ; sh:minLength % .";
  CHECK(survives(plain + ":S :arg :A . " + class_shape, "1", "2"));
  CHECK(!survives(plain + ":S :arg :A . :A sh:minLength % .", "1", "2"));
  CHECK(!survives(calling + ":S :arg :A . " + class_shape, "1", "2"));
  CHECK(!survives(calling + ":S :arg ( :B :A ) . " + class_shape, "1", "2"));
  CHECK(!survives(built_in + ":S :arg :A . :A :allows % .", "1", "2"));
  CHECK(!survives(":S <http://datashapes.org/dash#reifiableBy> :A . " + class_shape, "1", "2"));
  CHECK(!survives(":S <http://datashapes.org/dash#closedByTypes> true . " + class_shape, "1", "2"));
  CHECK(!survives(":S sh:sparql [ sh:select '{ FILTER (:hasShape($this, :A)) }' ] . " + class_shape, "1", "2"));
  CHECK(survives(":S sh:sparql [ sh:select '{ $this a :A FILTER (:isBad($this)) }' ] . " + class_shape, "1", "2"));
  CHECK(survives(":S sh:sparql [ sh:select '{ FILTER (xsd:string(?t) = :A) }' ] . " + class_shape, "1", "2"));
  CHECK(!survives(":S sh:target [ a :Type ; :of :A ] . :Type sh:select ':hasShape($of)' . " + class_shape, "1", "2"));
  CHECK(!survives(":S sh:expression [ :conforms ( sh:this :A ) ] . " + class_shape, "1", "2"));
  CHECK(!survives(":S sh:nodeByExpression [ sh:path :shape ] . " + class_shape, "1", "2"));
}

TEST_CASE("a shape behind an opaque constraint counts with all that it depends on") {
  CHECK(
      !survives(":S sh:nodeByExpression :A . :A :arg 1 . " + component_with("sh:validator [ sh:ask '%' ]"), "q", "r"));
  CHECK(!survives(":S sh:nodeByExpression % . :A owl:deprecated true . :B owl:deprecated true .", ":A", ":B"));
  CHECK(
      !survives(":S sh:nodeByExpression :A . :A sh:property :P . :P sh:path :p ; sh:qualifiedValueShape [] ; "
                "sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true . "
                ":Parent sh:property :P , [ sh:path :p ; sh:qualifiedValueShape [ sh:class % ] ] .",
                ":C", ":D"));
  CHECK(survives(":S sh:expression [ sh:filterShape _:a , _:b ] . _:a sh:not _:b . :X sh:class % .", ":A", ":B"));
  // Two recursive shapes that look alike may still get different assignments.
  CHECK(!survives(":S sh:nodeByExpression % . :A sh:node :A . :B sh:node :B .", ":A", ":B"));
  CHECK(!survives(":S sh:nodeByExpression :A . :A sh:node :A . :X sh:not % .", ":A", ":X"));
  CHECK(is_shared("sh:nodeByExpression :A", ":A sh:node :A ."));
  const std::string first = ":S sh:nodeByExpression :A . :A sh:node :B . ";
  const std::string second = ":T sh:nodeByExpression :B . :B sh:not :A . ";
  CHECK(meaning_in(first + second) == meaning_in(second + first));
}

}  // namespace
}  // namespace shacld::shacl
