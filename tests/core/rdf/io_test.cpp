#include <doctest/doctest.h>

#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/limits.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/serd_data.hpp"

namespace shacld::rdf {
namespace {

std::vector<Triple> must_read(const std::string& text, Dialect dialect = Dialect::turtle) {
  const auto triples = test::read_with_serd(text, "http://e/base/file", dialect);
  REQUIRE_MESSAGE(triples.has_value(), text);
  return triples.value_or(std::vector<Triple>());
}

/// Returns the objects of the text's triples, abbreviated and each followed by a space.
std::string objects_read(const std::string& text) {
  std::string objects;
  for (const Triple& triple : must_read(text)) objects += abbreviate(triple.object, {{"e", "http://e/"}}) + ' ';
  return objects;
}

TEST_CASE("data is read as Turtle defines it, where Serd alone would not") {
  CHECK_EQ(objects_read("<s> <p> 1.<s> <p> -2.\n<s> <p> 1.5.<s> <p> 1.e0, 3."),
           "1 -2 1.5 \"1.e0\"^^<http://www.w3.org/2001/XMLSchema#double> 3 ");
  CHECK_EQ(objects_read("PREFIX true1: <http://e/> PREFIX xtrue1: <http://e/x> PREFIX false: <http://e/f>\n"
                        "<s> <p> true1:a, xtrue1:a, false:a, true, false."),
           "e:a e:xa e:fa true false ");
  CHECK_EQ(objects_read("<s> <p> <a/./b/../c>, <../d> ."), "<http://e/base/a/c> e:d ");
  CHECK_EQ(objects_read("<s> <p> _:b1, _:B1, _:x, _:_b1, [] ."), "_:b1 _:B1 _:x _:_b1 _:-1 ");
  CHECK_EQ(objects_read(R"(<s> <p> """a"\nb""", "1. _:b true:" . # 1. ")"), R"("a\"\nb" "1. _:b true:" )");
  CHECK_EQ(objects_read(R"(<s> <p> "a\u0000b"@EN .)"), R"("a\u0000b"@en )");
  CHECK_EQ(objects_read(""), "");
  CHECK_EQ(objects_read("@prefix t: </a> . <s> <p> t:x . @prefix t: </b> . <s> <p> t:x ."), "e:ax e:bx ");
}

TEST_CASE("the graphs of data are merged") {
  const auto turtle = must_read("<a:s> <a:p> _:o, \"1\" .");
  CHECK_EQ(must_read("<a:g> { <a:s> <a:p> _:o } { <a:s> <a:p> \"1\" }", Dialect::trig), turtle);
  CHECK_EQ(must_read("<a:s> <a:p> _:o <a:g> .\n<a:s> <a:p> \"1\" .\n", Dialect::nquads), turtle);
  CHECK_EQ(must_read("<a:s> <a:p> _:o .\n<a:s> <a:p> \"1\" .", Dialect::ntriples), turtle);
}

TEST_CASE("Serd is not given what it would misread") {
  for (const std::string& text :
       std::vector<std::string>{"<s> <p> 1 <q> .", "<s> <p> foo:x .", R"(<s> <p> "\uD800" .)", "<s> <p> 'a'@en--ltr .",
                                std::string("<s> <p> 1 .\0 <s>", 16), "<s> <p> " + std::string(200000, '(')})
    CHECK_FALSE_MESSAGE(test::read_with_serd(text).has_value(), text.substr(0, 40));
  CHECK_EQ(must_read("<s> <p> " + std::string(limits::nesting, '(') + std::string(limits::nesting, ')') + '.').size(),
           2 * limits::nesting - 1);
}

TEST_CASE("terms are abbreviated as an author would write them") {
  const Prefixes prefixes{{"e", "http://e/"}, {"long", "http://e/a"}, {"xsd", std::string(xsd::namespace_iri)}};
  const std::vector<std::pair<Term, std::string>> table{
      {Term::iri("http://e/b"), "e:b"},
      {Term::iri("http://e/ab"), "long:b"},
      {Term::iri("http://e/a-b"), "e:a-b"},
      {Term::iri("http://e/b/c"), "<http://e/b/c>"},
      {Term::iri("http://e/b."), "<http://e/b.>"},
      {Term::literal("+018", xsd::integer), "+018"},
      {Term::literal("1.", xsd::decimal), "\"1.\"^^xsd:decimal"},
      {Term::literal("1", xsd::decimal), "\"1\"^^xsd:decimal"},
      {Term::literal("1e3", xsd::double_type), "1e3"},
      {Term::literal("1", xsd::boolean), "\"1\"^^xsd:boolean"},
      {Term::tagged("a\n", "en"), R"("a\n"@en)"},
  };
  for (const auto& [term, expected] : table) CHECK_EQ(abbreviate(term, prefixes), expected);
}

TEST_CASE("written Turtle is grouped, and declares only the prefixes it uses") {
  const Prefixes prefixes{{"e", "http://e/"}, {"u", "http://u/"}};
  const std::vector<Triple> triples =
      must_read("PREFIX e: <http://e/> PREFIX u: <http://u/> e:s a e:C . _:b e:p 1 . e:s e:p _:b ; a e:D .");
  CHECK_EQ(write_turtle(triples, prefixes),
           "@prefix e: <http://e/> .\n\ne:s\n\ta e:C ,\n\t\te:D ;\n\te:p _:b .\n\n_:b\n\te:p 1 .\n");
  CHECK_EQ(write_turtle({}, prefixes), "");
}

TEST_CASE("written Turtle reads back exactly") {
  const Term subject = Term::blank("b1");
  std::vector<Triple> triples{{subject, type, nil},
                              {subject, type, type},
                              {subject, nil, Term::iri("http://www.w3.org/2001/XMLSchema#a%20-:.b")},
                              {subject, type, Term::iri("http://t/a")}};
  for (const std::string& text : {std::string("a\0b", 3),
                                  {""},
                                  {"1."},
                                  {"1"},
                                  {"-.5"},
                                  {"1e0"},
                                  {"true"},
                                  {"x"},
                                  {" 1"},
                                  {"\"\"\"\n\\\""},
                                  {"\x1B[0m\xC2\x85😀"}}) {
    for (const Term& datatype : {xsd::string, xsd::integer, xsd::decimal, xsd::double_type, xsd::boolean}) {
      triples.push_back({subject, first, Term::literal(text, datatype)});
    }
    triples.push_back({subject, first, Term::tagged(text, "en-gb")});
  }
  const std::string text = write_turtle(triples, {{"true", "http://t/"}, {"xsd", std::string(xsd::namespace_iri)}});
  CHECK_EQ(test::graph_digest(must_read(text)), test::graph_digest(triples));
  CHECK_EQ(text.find_first_of("\x1B\x85"), std::string::npos);
  CHECK_EQ(test::graph_digest(syntax::Document::parse(text)->triples()), test::graph_digest(triples));
}

TEST_CASE("an indexed graph is a set that answers each pattern") {
  const Term s = Term::iri("a:s");
  const Term p = Term::iri("a:p");
  const Term one = Term::string(std::string("a\0b", 3));
  const Term two = Term::string(std::string("a\0c", 3));
  const IndexedGraph graph(std::vector<Triple>{{s, p, one}, {s, p, two}, {s, p, one}, {p, p, one}, {s, type, p}});
  const auto matches = [&](const Term& subject, const Term& predicate) {
    std::vector<Triple> found;
    graph.match(subject, predicate, found);
    return found.size();
  };
  CHECK_EQ(graph.size(), 4);
  CHECK_EQ(matches({}, {}), 4);
  CHECK_EQ(matches(s, {}), 3);
  CHECK_EQ(matches({}, p), 3);
  CHECK_EQ(matches(one, {}), 0);
  CHECK_EQ(matches(s, nil), 0);
  std::vector<Term> terms;
  graph.objects(s, p, terms);
  graph.subjects(p, one, terms);
  CHECK_EQ(terms, std::vector{one, two, s, p});
}

}  // namespace
}  // namespace shacld::rdf
