// N-Triples and N-Quads, where they differ from Turtle.

#include <doctest/doctest.h>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/rewriter.hpp"
#include "tests/support/marks.hpp"

namespace shacld::syntax {
namespace {

TEST_CASE("N-Triples says what it lacks, and reads the next line") {
  const std::string next = "\n<a:next> <a:p> <a:o> .\n";
  for (const auto& row : std::vector<std::pair<std::string, std::string>>{
           {"«ex:s» <a:p> <a:o> .", "N-Triples has no prefixed names. If this is Turtle, rename the file to .ttl"},
           {"<a:s> «a» <a:C> .", "no 'a' for rdf:type"},
           {"<a:s> <a:p> «<o>» .", "no relative IRIs"},
           {"<a:s> <a:p> \"1\"^^«xsd:int» .", "no prefixed names"},
           {"<a:s> <a:p> «1» .", "no numbers without quotes"},
           {"<a:s> <a:p> «'x'» .", "no strings in single quotes"},
           {"<a:s> <a:p> «\"\"\"x»\ny\"\"\" .", "no strings in triple quotes"},
           {"<a:s> <a:p> <a:o> «;» <a:q> <a:o> .", "no ';'"},
           {"<a:s> <a:p> «[» <a:q> 1 ] .", "no blank nodes in brackets"},
           {"<a:s> <a:p> <a:o> «{|» <a:q> <a:o> |} .", "no annotations"},
           {"«<<» <a:s> <a:p> <a:o> >> <a:q> <a:o> .", "no reified triples"},
           {"<a:s> <a:p> <a:o> . «<a:s>» <a:p> <a:o> .", "no second statement on a line"},
           {"<a:s> <a:p> <a:o> «<a:g>» .", "rename the file to .nq"},
           {"<a:g> «{» <a:s> <a:p> <a:o> }", "rename the file to .trig"},
           {"<a:s> <a:p> «http://e/o» .", "Expected '<' and '>' around this IRI"},
           {"VERSION \"1.2\"\n«@version» \"1.2\" .", "VERSION"},
       }) {
    const std::string& marked = row.first;
    CAPTURE(marked);
    const auto [text, spans] = test::read_marks(marked);
    const DocumentPtr document = Document::parse(text + next, {"file:///a.nt", rdf::Dialect::ntriples});
    const std::vector<Problem> problems = document->problems();
    REQUIRE_EQ(problems.size(), 1);
    CHECK(problems[0].span == spans.at(0));
    CHECK_MESSAGE(problems[0].message.find(row.second) != std::string::npos, problems[0].message);
    CHECK_EQ(document->triples().back().subject.text(), "a:next");
  }
}

TEST_CASE("Turtle under the name of N-Quads is one problem") {
  const DocumentPtr document =
      Document::parse("# note\n@prefix : <a:> .\n:s :p 1 ;\n  :q 2 .\n", {.dialect = rdf::Dialect::nquads});
  CHECK(document->is_other_format());
  REQUIRE_EQ(document->problems().size(), 1);
  CHECK_EQ(document->problems()[0].message,
           "N-Quads has no prefixes. If this is Turtle or TriG, rename the file to .ttl or .trig");
}

TEST_CASE("a fix in N-Triples writes no Turtle") {
  const auto [text, spans] = test::read_marks("«<a:s>» «<a:p>» «\"1\"» .\n");
  const DocumentPtr document = Document::parse(text, {.dialect = rdf::Dialect::ntriples});
  const Rewriter& rewriter = *document->rewriter();
  const TripleSpans triple{spans.at(0), spans.at(1), spans.at(2)};
  CHECK_EQ(apply_edits(text, rewriter.replace_term(triple.object, rdf::Term::literal("1", xsd::integer))),
           "<a:s> <a:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n");
  CHECK(rewriter.wrap_in_list(triple.object).empty());
  CHECK(rewriter.wrap_in_node(triple.object, rdf::type).empty());
  CHECK(rewriter.add_object(triple, rdf::nil).empty());
  CHECK(rewriter.split_predicate(triple, rdf::first, rdf::rest).empty());
  CHECK(rewriter.declare_prefix({"a", "a:"}).empty());
}

}  // namespace
}  // namespace shacld::syntax
