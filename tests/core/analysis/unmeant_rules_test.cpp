// The rules about what is legal, but not meant.

#include "findings.hpp"

namespace shacld::analysis {
namespace {

using test::expect_findings;
using test::expect_fix;
using test::expect_nothing;

TEST_CASE("invalid-default") {
  expect_findings(":S sh:path :p ; sh:datatype xsd:decimal ; «sh:defaultValue 0» .",
                  "invalid-default: The default 0 fails its own shape, as it is of type xsd:integer: each value of :p "
                  "must be a literal of type xsd:decimal");
  expect_findings(":S sh:path :p ; sh:node :T ; «sh:defaultValue 0» . :T sh:minInclusive 1 .",
                  "invalid-default: The default 0 fails its own shape: each value of :p must be valid for :T");
  expect_findings(
      ":S sh:path :p ; sh:class :C ; «sh:defaultValue 'x'» .",
      R"(invalid-default: The default "x" fails its own shape: each value of :p must be an instance of :C)");
  expect_findings(":S sh:path :p ; sh:datatype «xsd:interger» ; sh:defaultValue 0 .",
                  "unknown-term: xsd:interger is not an XSD datatype; did you mean xsd:integer?");
  expect_nothing(":S sh:path :p ; sh:class :C ; sh:defaultValue :c .");
  expect_nothing(":S sh:path :p ; sh:node [ sh:property [ sh:path :q ; sh:minCount 1 ] ] ; sh:defaultValue :c .");
  expect_nothing(":S sh:path :p ; sh:minCount 2 ; sh:hasValue 1 ; sh:defaultValue 0 .");
  expect_nothing(":S sh:path :p ; sh:datatype xsd:int ; sh:defaultValue [ sh:path :q ] .");
  expect_fix(":S sh:path :p ; sh:datatype xsd:boolean ; sh:defaultValue 'true' .",
             ":S sh:path :p ; sh:datatype xsd:boolean ; sh:defaultValue true .");
  expect_fix(":S sh:path :p ; sh:in ( :red :blue ) ; sh:defaultValue 'red' .",
             ":S sh:path :p ; sh:in ( :red :blue ) ; sh:defaultValue :red .");
  expect_fix(":S sh:path :p ; sh:maxLength 2 ; sh:defaultValue 'red' .", ":S sh:path :p ; sh:maxLength 2 .");
}

TEST_CASE("passes-when-absent: sh:xone") {
  expect_findings(
      ":S «sh:xone» ( [ sh:path :a ; sh:minCount 1 ] [ sh:property [ sh:path :b ; sh:class :C ] ] ) .",
      "passes-when-absent: A node with :a and without :b can meet both member 1 and member 2 of sh:xone, and "
      "then fails: member 2 has no sh:minCount, and so holds where there is no value");
  const std::string by_type = "( [ sh:path :a ; sh:datatype xsd:int ] [ sh:path :a ; sh:datatype xsd:date ] )";
  expect_findings(":S sh:path :p ; «sh:xone» " + by_type + " .",
                  "passes-when-absent: A value of :p without :a can meet both member 1 and member 2 of sh:xone, and "
                  "then fails: member 2 has no sh:minCount, and so holds where there is no value");
  expect_nothing(":S sh:property [ sh:path :a ; sh:minCount 1 ] ; sh:xone " + by_type + " .");
  expect_nothing(":S sh:xone ( [ sh:path :a ; sh:maxCount 0 ] [ sh:path :b ; sh:maxCount 0 ] ) .");
  expect_nothing(":S sh:xone ( [ sh:path :a ; sh:datatype xsd:int ] [ sh:path :a ; sh:hasValue 'none' ] ) .");
  expect_fix(":S sh:xone ( [ sh:path :a ; sh:maxCount 1 ] :B ) . :B sh:property [ sh:path :b ; sh:class :C ] .",
             ":S sh:xone ( [ sh:path :a ; sh:maxCount 1 ; sh:minCount 1 ] :B ) . "
             ":B sh:property [ sh:path :b ; sh:class :C ; sh:minCount 1 ] .");
}

TEST_CASE("passes-when-absent: sh:not") {
  const std::string lost = " [ sh:path :state ; sh:in ( :lost ) ] ";
  const std::string required = " sh:property [ sh:path :state ; sh:minCount 1 ] ";
  const std::string finding =
      "passes-when-absent: A node without :state fails this sh:not, as the shape under it has no sh:minCount and so "
      "holds where there is no value";
  expect_findings(":S sh:targetClass :C ; «sh:not»" + lost + ".", finding);
  expect_findings(":S «sh:not»" + lost + "; «sh:not» [ sh:path :state ; sh:class :Bad ] .", finding + '\n' + finding);
  expect_findings(":S sh:or ( [ «sh:not»" + lost + "] [ sh:path :claim ; sh:minCount 1 ] ) .", finding);
  expect_findings(":S «sh:not»" + lost + ". :T sh:node :S ;" + required + ". :U sh:node :S .", finding);
  expect_nothing(":S sh:not" + lost + ";" + required + ".");
  expect_nothing(":S sh:not" + lost + ". :T sh:node :S ;" + required + ".");
  expect_nothing(":S sh:or ( [ sh:not" + lost + "] [ sh:path :state ; sh:maxCount 0 ] ) .");
  expect_nothing(":S sh:targetClass :C ; sh:not" + lost + ". :C rdfs:subClassOf :D . :T sh:targetClass :D ;" +
                 required + ".");
  expect_nothing(":S sh:path :p ; sh:class :C ; sh:not" + lost + ". :T sh:targetClass :C ;" + required + ".");
  expect_nothing(":S sh:or ( [ sh:and (" + lost + "[ sh:class :A ] ) ] [ sh:not" + lost + "; sh:class :B ] ) .");
  expect_nothing(":S sh:not [ sh:path :p ; sh:maxCount 1 ] .");
  expect_nothing(":S sh:not [ sh:path :p ; sh:not [ sh:class :C ] ] .");
  expect_fix(":S sh:not" + lost + ".", ":S sh:not [ sh:path :state ; sh:in ( :lost ) ; sh:minCount 1 ] .");
}

TEST_CASE("passes-when-absent leaves a contradiction to its own code") {
  const auto codes = [](std::string_view turtle) {
    std::vector<Code> found;
    for (const Diagnostic& one : test::mistakes_in(test::snapshot_of_text(test::with_prefixes(turtle))))
      found.push_back(one.code);
    return found;
  };
  CHECK(codes(":S sh:xone ( [ sh:path :a ; sh:maxCount 1 ] [ sh:path :a ; sh:maxCount 2 ] ) .") ==
        std::vector{Code::dead_branch});
  CHECK(codes(":S sh:not [ sh:path :a ; sh:class :C ] ; sh:property [ sh:path :a ; sh:maxCount 0 ] .") ==
        std::vector{Code::unsatisfiable_shape});
}

TEST_CASE("ineffective-constraint: parameters") {
  expect_findings(":S «sh:ignoredProperties» ( rdf:type ) .",
                  "ineffective-constraint: sh:ignoredProperties has no effect without sh:closed true, so this shape "
                  "allows every property");
  expect_findings(":S sh:closed false ; «sh:ignoredProperties» ( rdf:type ) .",
                  "hint ineffective-constraint: sh:ignoredProperties has no effect, as the shape is not closed");
  expect_findings(":S «sh:closed» '1'^^xsd:boolean ; sh:ignoredProperties ( rdf:type ) .",
                  R"(ineffective-constraint: sh:closed is switched on only by true, and not by "1"^^xsd:boolean)");
  expect_findings(":S sh:path :p ; «sh:flags» 'i' .",
                  "ineffective-constraint: sh:flags has no effect without an sh:pattern in the same shape");
  expect_findings(":S sh:path :p ; «sh:patern» 'a' ; sh:flags 'i' .",
                  "unknown-term: sh:patern is not a SHACL term, so validators ignore it; did you mean sh:pattern?");
  expect_findings(":S sh:property [ sh:path :p ; sh:minCount 1 ; «sh:optional» true ] .",
                  "ineffective-constraint: sh:optional is for the parameters of a component; whether a property is "
                  "required depends on sh:minCount alone");
  expect_findings(":S sh:targetClass :C ; «sh:select» 'SELECT $this { $this ?p ?o }' .",
                  "ineffective-constraint: sh:select is never run on a shape; it belongs in brackets after sh:sparql");
  expect_nothing(":S sh:deactivated true ; sh:flags 'i' .");
  expect_nothing(
      ":S sh:property [ sh:path :p ; sh:qualifiedValueShape [ sh:class :A ] ], [ sh:path :p ; "
      "sh:qualifiedValueShape [ sh:class :B ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true ] .");
  expect_fix("[ sh:ignoredProperties ( rdf:type ) ] .", "[ sh:ignoredProperties ( rdf:type ) ; sh:closed true ] .");
  expect_fix(":S sh:path :p ; sh:uniqueLang '1'^^xsd:boolean .", ":S sh:path :p ; sh:uniqueLang true .");
  expect_fix(":S sh:path :p ; sh:qualifiedValueShape [ sh:class :C ] ; sh:minCount 1 .",
             ":S sh:path :p ; sh:qualifiedValueShape [ sh:class :C ] ; sh:qualifiedMinCount 1 .");
  expect_fix(":S sh:path :p ; sh:qualifiedValueShape [ sh:class :C ] .", ":S sh:path :p ; sh:node [ sh:class :C ] .");
  expect_fix(":S sh:path :p ; sh:qualifiedMaxCount 1 .", ":S sh:path :p ; sh:maxCount 1 .");
}

TEST_CASE("ineffective-constraint: severities and messages") {
  const std::string advice = " sh:property [ sh:path :p ; sh:minCount 1 ; sh:severity sh:Warning ] .";
  expect_findings(
      ":S sh:node :T . :T sh:property [ sh:path :p ; sh:minCount 1 ; «sh:severity sh:Warning» ] .",
      "ineffective-constraint: sh:Warning is never reported from under sh:node: a node that fails here gets "
      "a result of severity sh:Violation");
  expect_findings(":S sh:or ( [ sh:class :A ; «sh:message» 'no A' ] [ sh:class :B ] ) .",
                  "hint ineffective-constraint: No result has this message, as sh:or reports with the "
                  "message of its own shape");
  expect_findings(":S «sh:message» 'no p' ; sh:property [ sh:path :p ; sh:minCount 1 ] .",
                  "hint ineffective-constraint: No result has this message, as property shapes do not "
                  "inherit it");
  expect_nothing(":S sh:node :T ; sh:severity sh:Warning . :T" + advice);
  expect_nothing(":S sh:node :T . :T sh:targetClass :C ;" + advice);
  expect_nothing(":S sh:severity sh:Warning ;" + advice);
  expect_fix(":S sh:severity sh:Warning ; sh:property [ sh:path :p ; sh:minCount 1 ] .",
             ":S sh:severity sh:Warning ;" + advice);
}

TEST_CASE("ineffective-constraint: rdfs:subClassOf between shapes") {
  const std::string base = ":Base a sh:NodeShape ; sh:nodeKind sh:IRI . ";
  expect_findings(
      base + ":Sub a sh:NodeShape ; «rdfs:subClassOf :Base» .",
      "ineffective-constraint: :Sub inherits nothing through rdfs:subClassOf, as :Base is a shape and not a "
      "class; to include its constraints, use sh:node");
  expect_findings(base + ":Sub sh:node :Base ; «rdfs:subClassOf :Base» .",
                  "hint ineffective-constraint: :Sub inherits nothing through rdfs:subClassOf, as :Base is a shape and "
                  "not a class");
  expect_nothing(base + ":Base a rdfs:Class . :Sub a sh:NodeShape ; rdfs:subClassOf :Base .");
  expect_nothing(base + ":Base sh:targetClass :Base . :Sub a sh:NodeShape ; rdfs:subClassOf :Base .");
  expect_fix(base + ":Sub a sh:NodeShape ; rdfs:subClassOf :Base .", base + ":Sub a sh:NodeShape ; sh:node :Base .");
}

TEST_CASE("suspicious-iri: prefixes") {
  expect_findings("@prefix t: «<http://t.org/tools>» . t:a t:b t:c .",
                  "suspicious-iri: This namespace does not end in # or /, so t:a stands for <http://t.org/toolsa>");
  expect_fix("@prefix t: <http://t.org/tools> . t:a t:b t:c .", "@prefix t: <http://t.org/tools#> . t:a t:b t:c .");
  expect_nothing("@prefix t: <http://t.org/tools> . t: a owl:Ontology .");
  expect_nothing("@prefix q: <http://t.org/Q> . @prefix go: <http://t.org/GO_> . q:42 :p go:a .");

  const std::string first = "@prefix t: <http://a.org/> . ";
  expect_findings(first + "@prefix «t:» <http://b.org/> . t:x :p 1 .",
                  "suspicious-iri: The prefix t: is already declared as <http://a.org/>; from here on it stands for "
                  "<http://b.org/>");
  expect_findings(
      first + "t:x :p 1 . @prefix «t:» <http://b.org/> . t:x :p 2 .",
      "suspicious-iri: The prefix t: is already declared as <http://a.org/>, so t:x stands for one IRI above "
      "this line and for another below it");
  expect_findings(
      first + "t:x :p 1 . @prefix «t:» <http://b.org/> . t:y :p 2 .",
      "hint suspicious-iri: The prefix t: is already declared as <http://a.org/>; from here on it stands for "
      "<http://b.org/>");
  expect_fix(first + "@prefix t: <http://b.org/> . t:x :p 1 .", first + first + "t:x :p 1 .");
}

TEST_CASE("suspicious-iri: IRIs") {
  expect_findings(":S sh:node «<rdf:List>» .",
                  "suspicious-iri: <rdf:List> is an IRI of its own, and not "
                  "<http://www.w3.org/1999/02/22-rdf-syntax-ns#List>: a prefix is not expanded inside angle brackets");
  expect_fix(":a :p '1'^^<xsd:int> .", ":a :p '1'^^xsd:int .");
  expect_findings("@prefix t: «<http:/t.org/>» . t:a t:b t:c .",
                  "suspicious-iri: <http:/t.org/> needs :// between its scheme and its host");
  expect_findings(":a :p «<http://t.org/a#b#c>» .",
                  "suspicious-iri: <http://t.org/a#b#c> has a second #, which no IRI may have");
  for (const std::string written : {"http//t.org/a", "http:t.org/a", "htp://t.org/a", "http://http://t.org/a"})
    expect_fix(":a :p <" + written + "> .", ":a :p <http://t.org/a> .");
  expect_fix(":a :p <www.t.org/a> .", ":a :p <http://www.t.org/a> .");
  expect_fix(":a :p <http://t.org/5%> .", ":a :p <http://t.org/5%25> .");
  expect_nothing(
      "@prefix geo: <http://t.org/geo#> . :a :p <geo:48.2,16.3>, <urn:x:y>, <ftp://t.org/a%20b>, <http/a>, "
      "<http://httpd.t.org/>, <http://t.org/web/http://a.org/> .");
}

TEST_CASE("wrong-namespace: the namespace of another standard") {
  expect_findings("@prefix shacl: «<http://www.w3.org/2001/XMLSchema#>» . :S shacl:nodeKind shacl:IRI .",
                  "wrong-namespace: This is the namespace of another standard, which has no shacl:nodeKind; shacl: "
                  "usually stands for <http://www.w3.org/ns/shacl#>");
  expect_fix("@prefix skos: <http://www.w3.org/2002/07/owl#> . :a skos:prefLabel 'a' .",
             "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . :a skos:prefLabel 'a' .");
  expect_nothing("@prefix dc: <http://purl.org/dc/terms/> . :a dc:title 'a' ; dc:created '2020' .");
  expect_nothing("@prefix skos: <http://www.w3.org/2002/07/owl#> . :a skos:sameAs :b .");
}

TEST_CASE("wrong-namespace: OWL, SKOS and Dublin Core") {
  expect_findings("@prefix dct: «<http://purl.org/dc/terms/#>» . :a dct:title 'a' ; dct:creator :b .",
                  "wrong-namespace: The namespace is <http://purl.org/dc/terms/>, not <http://purl.org/dc/terms/#>, so "
                  "dct:title is not the standard term");
  expect_fix("@prefix o: <http://www.w3.org/2002/07/owl> . :a o:sameAs :b .",
             "@prefix o: <http://www.w3.org/2002/07/owl#> . :a o:sameAs :b .");
  expect_nothing("@prefix o: <http://www.w3.org/2002/07/owl> . :a rdfs:seeAlso o: .");
}

TEST_CASE("suspicious-pattern") {
  const auto with_pattern = [](const std::string& pattern) { return ":S sh:pattern '" + pattern + "' ."; };
  expect_findings(":S «sh:pattern '^cat|dog$'» .",
                  R"(suspicious-pattern: The pattern "^cat|dog$" also matches "adog", as ^ belongs to the first )"
                  "alternative only, and $ to the last");
  expect_findings(":S «sh:pattern '^[1-12]$'» .",
                  R"(suspicious-pattern: The pattern "^[1-12]$" does not match "12", as [1-12] matches one digit, and )"
                  "not the numbers up to 12");
  for (const auto& [written, meant] : {std::pair{"^cat|dog$", "^(cat|dog)$"},
                                       {"^ab|cd", "^(ab|cd)"},
                                       {"png|jpg$", "(png|jpg)$"},
                                       {"^[A-z]+$", "^[A-Za-z]+$"},
                                       {"^[0-9.-_]$", R"(^[0-9.\\-_]$)"},
                                       {"^[a-z|0-9]$", "^[a-z0-9]$"},
                                       {"^[a,b,c]$", "^[abc]$"},
                                       {"^[yes|no]$", "^(yes|no)$"},
                                       {"/[a-z]+/g", "[a-z]+"},
                                       {R"(\bcat\b)", R"(\\bcat\\b)"},
                                       {R"(^\\\\d+$)", R"(^\\d+$)"}})
    expect_fix(with_pattern(written), with_pattern(meant));
  for (const std::string pattern : {"^a$|^b$", "^$|cat", "^ | $", "cat|dog", "^a.*|.*b$", "^[ -~]+$", "^[a-z|_]$",
                                    "^[^a|b]$", "^[0-9,]+$", "^[0-46]$", "/[0-9]+/", R"(^C:\\\\data$)"})
    expect_nothing(with_pattern(pattern));
  expect_nothing(":S sh:pattern '^cat|dog$' ; sh:flags 'q' .");
  expect_fix(":S sh:path :p ; sh:pattern '/^a$/' .", ":S sh:path :p ; sh:pattern '^a$' .");
  expect_fix(with_pattern(R"(^[\\w.-_]$)"), with_pattern(R"(^[\\w.\\-_]$)"));
  expect_nothing(":S sh:not [ sh:pattern '^_|-$' ] .");
}

}  // namespace
}  // namespace shacld::analysis
