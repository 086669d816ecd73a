#include "core/rdf/nested_turtle.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <set>

#include "core/rdf/limits.hpp"
#include "core/syntax/document.hpp"
#include "tests/support/files.hpp"
#include "tests/support/isomorphism.hpp"

namespace shacld::rdf {
namespace {

/// Returns the text as it is written again, and checks that this gives the same graph.
std::string written_nested(const syntax::Document& document) {
  std::vector<Triple> triples = document.triples();
  std::set<Triple> seen;
  std::erase_if(triples, [&](const Triple& triple) { return !seen.insert(triple).second; });
  std::string text = write_nested_turtle(triples, document.prefixes());
  const syntax::DocumentPtr again = syntax::Document::parse(text);
  INFO(text);
  CHECK(again->problems().empty());
  CHECK(test::graph_digest(again->triples()) == test::graph_digest(triples));
  return text;
}

std::string written_nested(const std::string& turtle) {
  const syntax::DocumentPtr document =
      syntax::Document::parse("@prefix : <a:> . @prefix r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ." + turtle);
  REQUIRE(document->problems().empty());
  return written_nested(*document);
}

TEST_CASE("nested Turtle has brackets, lists and long strings") {
  CHECK_EQ(written_nested(R"(:s :p _:x ; a :C ; :p 1 . _:x :q (1 [] ()) ; :r "a \"b\"\n\"\"c\""@en . [] :p :s .)"),
           R"(@prefix : <a:> .

:s :p [
    :q ( 1 [] () ) ;
    :r """a "b"
\""c\""""@en
  ] , 1 ;
  a :C .

[] :p :s .
)");
  CHECK_EQ(written_nested(""), "");
}

TEST_CASE("nested Turtle keeps the blank nodes that brackets cannot express") {
  for (const char* turtle :
       {":s :p _:x , _:y ; :q _:x . _:x :p 1 .", "_:x :p _:x .", "_:z :p 1 . _:x :p _:y . _:y :p _:x , _:z .",
        ":s :p <<( _:x :p _:y )>> , _:y . _:x :p 1 .", ":s :p [ r:first 1 ; r:rest :end ] .",
        ":s :p [ r:first 1 , 2 ] , [ r:first 1 ; r:rest () ; :q 2 ] .",
        "_:x r:first 1 ; r:rest [ r:first 2 ; r:rest _:x ] .", "_:x r:first _:x ; r:rest () .",
        ":s :p [ r:first 1 ; r:rest _:x ] , _:x . _:x r:first 2 ; r:rest () .", "() :p (1) ."})
    written_nested(turtle);

  std::string chain = ":s :p _:0 .";
  for (std::size_t i = 0; i < 3 * tuning::written_nesting; ++i)
    chain += " _:" + std::to_string(i) + " :p _:" + std::to_string(i + 1) + " .";
  CHECK(written_nested(chain).find("\n_:") != std::string::npos);
}

TEST_CASE("nested Turtle keeps the graph of each file of the W3C's Turtle suites") {
  for (const char* suite : {"data/w3c-turtle", "data/w3c-rdf12/rdf-turtle/eval"}) {
    const auto folder = test::shared_path(suite);
    if (!folder) return;
    for (const auto& file : std::filesystem::directory_iterator(*folder)) {
      if (file.path().extension() != ".ttl") continue;
      const auto document = syntax::Document::parse(test::read_file(file.path()), {"http://example.org/"});
      if (document->problems().empty()) written_nested(*document);
    }
  }
}

}  // namespace
}  // namespace shacld::rdf
