#include <doctest/doctest.h>

#include <set>

#include "core/regex/matching/pattern.hpp"
#include "core/shacl/path_text.hpp"
#include "core/shacl/read_shapes.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::shacl {
namespace {

/// Checks the components of :S, with `?` for an opaque one, and the names of the rules that the document breaks.
void check_reading(const std::string& turtle, const std::string& components, const std::string& rules = "") {
  const SourceGraph graph({syntax::Document::parse(test::with_prefixes(turtle))});
  const ReadShapes read = read_shapes(graph, test::prefixes());
  const auto add = [](std::string& list, std::string_view word) { list.append(list.empty() ? "" : " ").append(word); };
  std::string found;
  for (const Constraint& constraint : (*read.shapes)[test::shape(*read.shapes, ":S")].constraints) {
    add(found, constraint.is<sh::Opaque>()   ? "?"
               : constraint.is<sh::Sparql>() ? "query"
                                             : constraint.traits().parameter);
  }
  std::string broken;
  for (const SyntaxViolation& violation : read.violations) add(broken, violation.rule);
  INFO(turtle);
  CHECK(found == components);
  CHECK(broken == rules);
}

Shape shape_in(const std::string& turtle, std::string_view name = ":S") {
  const auto shapes = test::shapes(turtle);
  return (*shapes)[test::shape(*shapes, name)];
}

TEST_CASE("an ill-formed constraint is opaque") {
  check_reading(":S sh:path :p ; sh:minCount '1' ; sh:maxCount 2 .", "? maxCount", "minCount-datatype");
  check_reading(":S sh:minCount 1 ; sh:uniqueLang true ; sh:lessThan :p .", "? ? ?",
                "minCount-scope uniqueLang-scope lessThan-scope");
  check_reading(":S sh:qualifiedValueShape [] ; sh:qualifiedMinCount 1 .", "?", "qualifiedValueShape-scope");
  check_reading(":S sh:class 'C' ; sh:datatype [] ; sh:nodeKind :K .", "? ? ?",
                "class-nodeKind datatype-nodeKind nodeKind-in");
  check_reading(":S sh:minInclusive :a ; sh:equals 1 ; sh:closed 'true' .", "? ? ?",
                "minInclusive-nodeKind equals-nodeKind closed-datatype");
  check_reading(":S sh:pattern '(' .", "?", "pattern-regex");
  check_reading(":S sh:pattern 'a' ; sh:flags 'g' .", "?", "pattern-regex");
  check_reading(":S sh:pattern 'a'@en .", "?", "pattern-datatype");
  check_reading(":S sh:languageIn ( 'en' 1 ) .", "?", "languageIn-members-datatype");
  check_reading(":S sh:not 1 ; sh:or ( [] 'a' ) ; sh:node ( :A ) .", "? ? ?",
                "not-nodeKind or-members-nodeKind node-node");
  check_reading(":S sh:closed true ; sh:ignoredProperties ( 'p' ) .", "?", "ignoredProperties-members-nodeKind");
  check_reading(":S sh:in 1 .", "?", "in-node");
  check_reading(":S sh:in _:l . _:l rdf:first 1 ; rdf:rest _:m . _:m rdf:first 2 ; rdf:rest _:m .", "?", "SHACL-list");
  check_reading(":S sh:in [ rdf:first 1 , 2 ; rdf:rest () ] .", "?", "SHACL-list");
  check_reading(":S sh:property :T . :T a sh:NodeShape .", "?", "property-node");
}

TEST_CASE("what is ill-formed but has a plain meaning still applies") {
  check_reading(":S sh:datatype xsd:string , xsd:int .", "datatype datatype", "datatype-maxCount");
  check_reading(":S sh:datatype xsd:string ; sh:datatype xsd:string .", "datatype");
  check_reading(":S sh:node [ sh:path :p ] .", "node", "node-node");
  check_reading(":S sh:minInclusive '1,5'^^xsd:decimal .", "minInclusive", "minInclusive-lexicalForm");
  check_reading(":S a sh:NodeShape ; sh:path :p ; sh:minCount 1 .", "minCount", "NodeShape-path-maxCount");
  check_reading(":S sh:class :C ; sh:message 1 ; sh:severity 'high' .", "class", "message-datatype severity-nodeKind");
  check_reading(":S sh:targetClass 'C' ; sh:targetNode [] .", "", "targetClass-nodeKind targetNode-nodeKind");
  check_reading(":S sh:node [ a sh:NodeShape , rdfs:Class ] .", "node", "implicit-targetClass-nodeKind");
}

TEST_CASE("a shape without one sound path is opaque as a whole") {
  check_reading(":S sh:path :p , :q ; sh:minCount 1 ; sh:class :C .", "?", "path-maxCount");
  check_reading(":S a sh:PropertyShape ; sh:minCount 1 ; sh:class :C .", "?", "PropertyShape-path-minCount");
  check_reading(":S sh:path ( :p ) ; sh:minCount 1 .", "?", "path-sequence");
  check_reading(":S sh:path [ sh:alternativePath ( :p ) ] ; sh:minCount 1 .", "?", "path-alternative");
  check_reading(":S sh:path [ sh:inversePath :p ; sh:zeroOrOnePath :p ] ; sh:minCount 1 .", "?", "path-metarule");
  check_reading(":S sh:path 'p' ; sh:minCount 1 .", "?", "path-metarule");
  check_reading(":S sh:path _:a ; sh:minCount 1 . _:a sh:inversePath ( :p _:a ) .", "?", "path-non-recursive");
  check_reading(":S sh:deactivated 'yes' ; sh:class :C .", "?", "deactivated-datatype");
  check_reading(":S sh:minCount 1 ; sh:class :C ; sh:path .", "?");
}

TEST_CASE("a qualified count with too many siblings is opaque") {
  const auto with_siblings = [](int count) {
    std::string text =
        ":S sh:path :p ; sh:qualifiedValueShape [] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true . "
        ":T sh:property :S";
    for (int i = 0; i < count; ++i) text += ", [ sh:path :p ; sh:qualifiedValueShape [] ]";
    return text + " .";
  };
  check_reading(with_siblings(500), "qualifiedMinCount");
  check_reading(with_siblings(501), "?");
}

TEST_CASE("a long list that very many shapes share is not read for all of them") {
  std::string text = ":L rdf:first 0 ; rdf:rest (";
  for (int i = 0; i < 3'000; ++i) text += " 1";
  text += " ) .";
  for (int i = 0; i < 700; ++i) text += "[] sh:in :L .";
  check_reading(":S sh:in :L ." + text, "in");
  check_reading(text + ":S sh:in :L ; sh:closed true ; sh:ignoredProperties ( :p ) ; sh:class :C .", "? ? class");
}

TEST_CASE("the rules of SHACL-SPARQL") {
  const auto query = [](const std::string& text) { return ":S sh:sparql [ sh:select '''" + text + "''' ] ."; };
  check_reading(query("PREFIX a: <x#> SELECT $this WHERE { ?minus a:minus \"}\" . FILTER(?a < 1) } # {"), "query");
  check_reading(query("SELECT ?x { }"), "?", "select-query-this");
  check_reading(query("ASK { $this ?p ?o }"), "?", "select-query-valid");
  check_reading(query("SELECT * { $this ?p ?o MINUS { } }"), "?", "pre-binding-limitations");
  check_reading(query("SELECT $this { $this :p ?x VALUES ?x { 1 } }"), "query", "pre-binding-limitations");
  check_reading(query("SELECT $this { VALUES $this { 1 } }"), "?", "pre-binding-limitations");
  check_reading(query("SELECT $this { { SELECT ?x { ?x :p 1 } } }"), "?", "pre-binding-limitations");
  for (const char* body : {"FILTER (", "$this no:p 1", "FILTER :unknown($this)", "GRAPH :g {}",
                           "?a <http://jena.apache.org/ARQ/list#member> ?b"})
    check_reading(query("SELECT $this { " + std::string(body) + " }"), "?");
  check_reading(query("SELECT $this { BIND (1 AS $this) }"), "?", "pre-binding-limitations");
  check_reading(query("SELECT $this { $this :web.service ?values ; :a%20minus \"a\"@minus . }"), "query");
  check_reading(query("SELECT (EXISTS { ?a ?b ?c } AS ?value) $this {}"), "query");
  check_reading(":S sh:sparql [ sh:message 'm' ] .", "?", "select-count");
  check_reading(":S sh:sparql [ sh:select 'SELECT * {}' ; sh:deactivated true ] .", "");
  check_reading(":S a sh:NodeShape ; sh:declare [ sh:prefix 'a' ] .", "", "namespace-count");
  check_reading(
      ":S a sh:NodeShape ; sh:prefixes :S ; sh:declare [ sh:prefix 'a' ; sh:namespace 'x' ] , [ sh:prefix 'a' ; "
      "sh:namespace 'y' ] .",
      "", "prefixes-duplicates");
  const std::string component = ":S :a 1 . :K a sh:ConstraintComponent ; sh:parameter [ sh:path :a ] ";
  check_reading(component + ", [ sh:path :b ; sh:optional true ] .", "?");
  check_reading(component + ", [ sh:path :value ; sh:optional true ] .", "?", "parameter-name-not-in");
  check_reading(component + ", [ sh:path <http://example.org/?name=b> ; sh:optional true ] .", "?");
  check_reading(component + ", [ sh:path :b-c ; sh:optional true ] .", "?", "parameter-name-VARNAME");
  check_reading(component + "; sh:validator [ sh:select 'SELECT * {}' ] .", "?", "validator-class");
  check_reading(component + "; sh:validator [ sh:ask 'ASK {}' ] . :S :a 2 .", "query query");
  check_reading(component + "; sh:validator [ sh:ask 'ASK { BIND (1 AS $a) }' ] .", "?", "pre-binding-limitations");
  check_reading(component + ", [ sh:path :b ] . :S sh:class :C .", "class");
}

TEST_CASE("what is well-formed and cannot be analysed is opaque") {
  check_reading(":S sh:class ( :A :B ) ; sh:datatype ( xsd:int xsd:string ) ; sh:nodeKind ( sh:IRI sh:Literal ) .",
                "class datatype nodeKind");
  check_reading(":S sh:path :p ; sh:singleLine true ; sh:closed sh:ByTypes ; sh:equals ( :p :q ) .",
                "singleLine closed equals");
  check_reading(":S sh:expression [ sh:path :p ] ; sh:nodeByExpression :T .", "? ?");
  check_reading(":T sh:node :S .", "?");
  check_reading(":S sh:closed true ; sh:property :Elsewhere .", "? property");
  check_reading(":S sh:path :p ; sh:minCount 12345678901234567890123 ; sh:maxCount " + std::string(40, '9') + " .",
                "minCount ?");
  check_reading(":S sh:deactivated true ; sh:sparql [ sh:select 'SELECT * {}' ] ; sh:class :C .", "");
}

TEST_CASE("targets") {
  CHECK(shape_in(":S a owl:Class , sh:NodeShape .").targets.size() == 1);
  CHECK(shape_in(":S a :Both . :Both rdfs:subClassOf rdfs:Class , sh:NodeShape .").targets.size() == 1);
  CHECK(shape_in(":S a sh:ShapeClass .").targets.size() == 1);
  CHECK(shape_in(":S a rdfs:Class ; sh:nodeKind sh:IRI .").targets.empty());
  CHECK(shape_in(":S sh:targetClass :C ; sh:deactivated true .").targets.empty());
  CHECK(test::shapes(":S sh:target [ sh:select 'q' ] .")->targets.at(0).kind == Target::Kind::custom);
}

TEST_CASE("a digest follows the meaning and not the layout") {
  const auto same = [](const std::string& a, const std::string& b) { return shape_in(a).digest == shape_in(b).digest; };
  CHECK(same(":S sh:class :C ; sh:property [ sh:path :p ; sh:minCount 1 ] .",
             ":X sh:not [] . :S sh:property _:p ; sh:name 'n' ; sh:class :C . _:p sh:minCount 1 ; sh:path :p ."));
  CHECK(!same(":S sh:property [ sh:path :p ; sh:minCount 1 ] .", ":S sh:property [ sh:path :p ; sh:maxCount 1 ] ."));
  CHECK(same(":S sh:sparql [ sh:select 'q' ; sh:message 'a' ] .",
             ":S sh:sparql :Q . :Q a sh:SPARQLConstraint ; sh:select 'q' ."));
  CHECK(!same(":S sh:sparql [ sh:select 'q' ] .", ":S sh:sparql [ sh:select 'r' ] ."));
  const std::string sibling_without_count =
      ":S sh:property [ sh:path :p ; sh:qualifiedValueShapesDisjoint true ; sh:qualifiedValueShape :U ; "
      "sh:qualifiedMinCount 1 ], [ sh:path :p ; sh:qualifiedValueShape [ sh:class :C ] ] .";
  CHECK(same(sibling_without_count, ":X sh:not [] . " + sibling_without_count));
  const auto first = [](const std::string& turtle) { return shape_in(turtle).constraints.at(0).digest; };
  CHECK(first(":S sh:minCount 'one' ; sh:path :p ; sh:class :A .") == first(":S sh:minCount 'one' ; sh:path :p ."));
  CHECK(first(":S sh:minCount 'one' ; sh:path :q .") != first(":S sh:minCount 'one' ; sh:path :p ."));
  const std::string custom =
      ":S :a 1 . :K a sh:ConstraintComponent ; sh:parameter [ sh:path :a ] ; sh:validator :V . :V sh:ask ";
  CHECK(!same(custom + "'q' .", custom + "'r' ."));
  const std::string members = ":S sh:nodeByExpression :T . :T sh:node :T ; sh:or ( :U ) . :U sh:class ";
  CHECK(!same(members + ":A .", members + ":B ."));
  CHECK(same(members + ":A .", members + ":A ."));
  CHECK(same(":S sh:hasValue [ a :X ] ; sh:in ( 1 _:a ) .", ":T sh:not [] . :S sh:hasValue [] ; sh:in ( 1 [] ) ."));
}

TEST_CASE("identities are unique, and survive an edit elsewhere") {
  const std::string twins =
      ":S sh:or ( [ sh:class :C ] [ sh:class :C ] ) . [] sh:not [] . [] sh:not [] . _:a sh:not [ sh:node _:a ] .";
  const auto identities = [](const std::string& turtle) {
    const auto shapes = test::shapes(turtle);
    std::set<Digest> found;
    for (const Shape& shape : shapes->shapes) CHECK(found.insert(shape.identity).second);
    return found;
  };
  const auto before = identities(twins);
  const auto after = identities(":T sh:not [ sh:class :C ] . " + twins);
  CHECK(std::ranges::includes(after, before));
}

TEST_CASE("equal shapes in one parent keep their identities when their constraints change places") {
  const auto identity_of_negated = [](const std::string& turtle) {
    const auto shapes = test::shapes(turtle);
    Digest identity;
    for (const Shape& shape : shapes->shapes) {
      for (const Constraint& constraint : shape.constraints) {
        if (constraint.is<sh::Not>()) identity = (*shapes)[constraint.shapes().front()].identity;
      }
    }
    return identity;
  };
  const Digest first = identity_of_negated(":S sh:not [ sh:class :C ] ; sh:node [ sh:class :C ] .");
  CHECK(first != Digest{});
  CHECK(first == identity_of_negated(":S sh:node [ sh:class :C ] ; sh:not [ sh:class :C ] ."));
}

TEST_CASE("recursion") {
  const std::string turtle =
      ":S sh:node :A . :A sh:node :B . :B sh:node :A , :N . :N sh:not [ sh:node :N ] . :P sh:class :C .";
  CHECK((shape_in(turtle).reaches_recursion && !shape_in(turtle).recursive));
  CHECK((shape_in(turtle, ":A").recursive && !shape_in(turtle, ":A").negative_cycle));
  CHECK(shape_in(turtle, ":N").negative_cycle);
  CHECK(!shape_in(turtle, ":P").reaches_recursion);
  CHECK(shape_in(turtle, ":N").stratum < shape_in(turtle, ":B").stratum);
}

TEST_CASE("long chains, long lists and paths that double") {
  std::string chain = ":S sh:node _:s0 .\n";
  for (int i = 0; i < 20'000; ++i) chain += "_:s" + std::to_string(i) + " sh:node _:s" + std::to_string(i + 1) + " .\n";
  CHECK(shape_in(chain).stratum == 20'001);
  std::string list = ":S sh:in (";
  for (int i = 0; i < 100'000; ++i) list.append(" ").append(std::to_string(i));
  CHECK(shape_in(list + " ) .").constraints.at(0).as<sh::In>()->values.size() == 100'000);
  std::string doubling = ":S sh:minCount 1 ; sh:path _:p0 . _:p60 sh:inversePath :p .\n";
  for (int i = 0; i < 60; ++i) {
    const std::string next = " _:p" + std::to_string(i + 1);
    doubling.append("_:p")
        .append(std::to_string(i))
        .append(" sh:alternativePath (")
        .append(next)
        .append(next)
        .append(" ) .\n");
  }
  check_reading(doubling, "?");
}

TEST_CASE("paths are printed as SPARQL writes them") {
  const Shape shape = shape_in(
      ":S sh:minCount 1 ; sh:path ( [ sh:alternativePath ( :a [ sh:inversePath :b ] ) ] [ sh:oneOrMorePath [ "
      "sh:inversePath :c ] ] ) .");
  CHECK(path_text(*shape.path, test::prefixes()) == "(:a|^:b)/(^:c)+");
}

void check_pattern(const std::string& expression, const std::string& flags, const std::vector<std::string>& matching,
                   const std::vector<std::string>& others) {
  const regex::Pattern pattern(expression, flags);
  INFO(expression, " ", regex::pattern_error(expression, flags));
  for (const std::string& text : matching) CHECK_MESSAGE(pattern.matches(text) == true, text);
  for (const std::string& text : others) CHECK_MESSAGE(pattern.matches(text) == false, text);
}

TEST_CASE("patterns mean what XPath says") {
  check_pattern("b", "", {"abc", "\nb"}, {"", "B"});
  check_pattern("^a$", "", {"a"}, {"a\n", "\na"});
  check_pattern("^a$", "m", {"b\na\nc", "a\n"}, {"ab", "b\ra"});
  check_pattern("^$", "m", {"", "a\n\nb"}, {"a\n"});
  check_pattern("^.$", "", {"😀", "\u2028"}, {"\n", "\r", "ab"});
  check_pattern("^.$", "s", {"\n", "\r"}, {""});
  check_pattern(R"(^\d\s\w$)", "", {"٣\t+", "1 é"}, {"1\fa", "1 _", "1\u00a0a"});
  check_pattern(R"(^[\W\S]$)", "", {"a", " "}, {});
  check_pattern(R"(^\i\c*$)", "", {"_a-1.b", ":"}, {"1a", "a b"});
  check_pattern(R"(^\p{IsGreek}\P{IsBasicLatin}\p{Lu}$)", "", {"αéA"}, {"aéA", "αeA", "αéa"});
  check_pattern("^[a-z-[aeiou-[e]]]+$", "", {"bed"}, {"bad"});
  check_pattern("^[^a-[b]]$", "", {"c", "\n"}, {"a", "b"});
  check_pattern(R"(^[a-c]é\p{Lu}[^x\d]$)", "i", {"BÉAy"}, {"BÉay", "BÉAX", "BÉA1"});
  check_pattern("^a b [ ]$", "x", {"ab "}, {"a b "});
  check_pattern("a.(", "qi", {"xA.("}, {"ab("});
  check_pattern("^a{2,3}?b{2}c{1,}$", "", {"aabbc"}, {"abbc"});
  check_pattern(R"(^(a)?(b)\2\1$)", "", {"abba", "bb"}, {"abb"});
}

TEST_CASE("patterns take the extensions that published files use") {
  check_pattern(R"(^(?:\x21|\/|\u00e9){$)", "", {"!{", "/{", "é{"}, {"!"});
  check_pattern(R"(^(\ud800[\udc00-\udfff]|[\ud7ff-\ud800]|\uD83D\uDE00)$)", "", {"\ud7ff", "😀"}, {"\U00010000"});
  check_pattern(R"(^(?!a)\w(?<=b)\b)", "", {"b"}, {"a", "c", "bb"});
  check_pattern(R"(^[\w-.][+-]]$)", "", {"--]", ".+]"}, {",+]"});
}

TEST_CASE("counts that PCRE2 cannot take are counted exactly") {
  const auto times = [](int count, std::string_view part) {
    std::string text;
    for (int i = 0; i < count; ++i) text += part;
    return text;
  };
  check_pattern("^[a-z]{2,100000}$", "", {"abc", times(100'000, "a")}, {"a", "ab1", times(100'001, "a")});
  check_pattern("^(ab|c){1,30000}$", "", {"abcab", times(15'000, "abc")}, {"", "abb", times(15'000, "abc") + "c"});
  check_pattern(R"(^(.|\s){0,2000}$)", "", {times(400, "wörd\n")}, {times(400, "word ") + "s", times(9'000, "word ")});
  check_pattern("^([a-z]+ ?){1,1000}$", "i", {times(1'000, "Word "), times(20'000, "a")},
                {times(60, "a") + "!", times(900, "word ") + "!", times(1'001, "word ")});
  check_pattern(R"(^(\w+\s*){300,5000}$)", "", {times(75, "word ")}, {times(74, "word "), times(900, "word ") + "!"});
  check_pattern(R"(^(?!\s*$)(.|\s){0,4000}$)", "", {times(500, " ") + "a"}, {times(500, " "), times(4'001, "a")});
  check_pattern("^((a|^){99999999999999999999999}){2}$", "", {"", "aaa"}, {"ab"});
  CHECK(!regex::Pattern(R"(^(a)\1{2,100000}$)", "").matches(times(100'002, "a")).has_value());
}

TEST_CASE("an invalid pattern says why") {
  for (const char* bad : {"(a", "a)", "[a", "[]", "[z-a]", "*a", "a**", "a{3,2}", "\\", "\\q", "\\p{Foo}", "\\1(a)",
                          "(?i)a", "\\x2", "[[:alpha:]]"}) {
    CHECK_MESSAGE(!regex::pattern_error(bad, "").empty(), bad);
    CHECK(!regex::Pattern(bad, "").matches("a").has_value());
  }
}

TEST_CASE("a pattern that backtracks without end is still decided, or given up") {
  for (const char* nested : {"^(a+)+$", "^([a-z]{2,})*$", "^(\\w+\\s?)+$"}) {
    check_pattern(nested, "", {std::string(50'000, 'a')}, {std::string(60, 'a') + "!", std::string(50'000, 'a') + "!"});
  }
  CHECK(!regex::Pattern(R"(^(a+)+\1$)", "").matches(std::string(60, 'a') + "!").has_value());
  CHECK(!regex::Pattern(std::string(5'000, '(') + std::string(5'000, ')'), "").matches("").has_value());
}

}  // namespace
}  // namespace shacld::shacl
