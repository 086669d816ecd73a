#include <doctest/doctest.h>

#include "shell.hpp"

namespace shacld::test {
namespace {

TEST_CASE("convert keeps graph names in N-Quads, and says that Turtle merges them") {
  Shell shell;
  shell.save("a.trig", "PREFIX : <a:> :s :p 1 . :g { :s :p 1 , [] } _:b1 { :s :p <<( _:b1 :p 'a'@en--ltr )>> }");
  const Outcome quads = shell.run("convert a.trig --to nquads");
  CHECK(quads.output ==
        "<a:s> <a:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n"
        "<a:s> <a:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> <a:g> .\n"
        "<a:s> <a:p> _:b2 <a:g> .\n"
        "<a:s> <a:p> <<( _:b1 <a:p> \"a\"@en--ltr )>> _:b1 .\n");
  CHECK(quads.errors.empty());
  shell.save("a.nq", quads.output);
  CHECK(shell.run("convert a.nq --to nquads").output == quads.output);

  const Outcome turtle = shell.run("convert a.trig --to turtle");
  CHECK(turtle.exit == 0);
  CHECK(turtle.output == "@prefix : <a:> .\n\n:s :p 1 , [] , <<( _:b1 :p \"a\"@en--ltr )>> .\n");
  CHECK(holds(turtle.errors, "2 named graphs were merged"));
  CHECK(shell.run("convert a.trig --format json").json()["mergedGraphs"].integer() == 2);
}

TEST_CASE("convert keeps the graphs of JSON-LD, finds its context under any base, and says what it drops") {
  Shell shell;
  shell.save("terms.jsonld", R"({"@context": {"p": "a:p"}})");
  shell.save("a.jsonld", R"({"@context": "terms.jsonld", "@id": "g", "@graph": {"@id": "s", "p": "v", "q": 1}})");
  const Outcome outcome = shell.run("convert a.jsonld --to nquads --base http://example.org/");
  CHECK(outcome.output == "<http://example.org/s> <a:p> \"v\" <http://example.org/g> .\n");
  CHECK_MESSAGE(holds(outcome.errors, "ignores the key \"q\""), outcome.errors);
}

TEST_CASE("convert takes a base and a pipe, and writes nothing from a file with a mistake") {
  Shell shell;
  const std::string xml =
      "<e:C xmlns:e='a:' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' rdf:about='s'>"
      "<e:p rdf:nodeID='n.'/><e:q>&#x9B;&#x202E;</e:q></e:C>";
  CHECK(holds(shell.run("convert /dev/stdin --to nquads --base b:/c/d", xml).output,
              "<b:/c/s> <a:p> _:b1 .\n<b:/c/s> <a:q> \"\\u009B\\u202E\" .\n"));
  CHECK(holds(shell.run("convert /dev/stdin --base b:/c~d/", xml).errors, "stdin:1:"));
  shell.check("convert good.ttl --base c/d", 2, {"absolute IRI"});
  shell.check("convert broken.ttl", 2, {"broken.ttl:2:"});
  CHECK(shell.run("convert broken.ttl").output.empty());
}

}  // namespace
}  // namespace shacld::test
