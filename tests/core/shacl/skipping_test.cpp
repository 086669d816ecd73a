// Validation is three-valued: what it cannot run gives `unknown` wherever that could change the verdict.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <set>

#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/shacl/validate.hpp"
#include "tests/support/random.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::shacl {
namespace {

using Verdict = Validation::Outcome;
constexpr std::array four_semantics{Semantics::brave_partial, Semantics::brave_total, Semantics::cautious_partial,
                                    Semantics::cautious_total};

std::size_t count_not_run(const Validation& found) {
  return found.skipped.size() + found.skipped_targets.size() + found.skipped_entailments.size();
}

/// :X and :Y are shapes with one opaque constraint each.
Validation with_opaque(const std::string& shapes, const std::string& data, Semantics semantics = {},
                       Unsupported unsupported = Unsupported::unknown) {
  return validate(*test::shapes(":X sh:js [ sh:jsFunctionName 'x' ] . :Y sh:js [ sh:jsFunctionName 'y' ] . " + shapes),
                  rdf::IndexedGraph(test::triples(data)), semantics, {}, limits::validation_steps, unsupported);
}

/// Returns the first letter of the verdict under each semantics, in the order of `four_semantics`.
std::string verdicts_of(const std::string& shapes, const std::string& data = "") {
  std::string letters;
  for (const Semantics semantics : four_semantics) {
    const Validation found = with_opaque(shapes, data, semantics);
    INFO(shapes);
    if (found.outcome != Verdict::invalid) CHECK((count_not_run(found) == 0) == (found.outcome == Verdict::valid));
    letters += std::string_view("viu")[index_of(found.outcome)];
  }
  return letters;
}

std::string verdicts_at_node(const std::string& pairs, const std::string& data = "") {
  return verdicts_of(":S sh:targetNode :n ; " + pairs + " .", data);
}

TEST_CASE("an opaque constraint is unknown, as in Kleene's logic") {
  CHECK(verdicts_at_node("sh:node :X") == "uuuu");
  CHECK(verdicts_at_node("sh:not :X") == "uuuu");
  CHECK(verdicts_at_node("sh:node :X ; sh:class :C") == "iiii");
  CHECK(verdicts_at_node("sh:not [ sh:node :X ; sh:class :C ]") == "vvvv");
  CHECK(verdicts_at_node("sh:or ( :X [] )") == "vvvv");
  CHECK(verdicts_at_node("sh:or ( :X [ sh:class :C ] )") == "uuuu");
  CHECK(verdicts_at_node("sh:xone ( :X [] )") == "uuuu");
  CHECK(verdicts_at_node("sh:xone ( :X [] [] )") == "iiii");
  const std::string counted = "sh:path :p ; sh:qualifiedValueShape [ sh:or ( :X [ sh:in ( 1 ) ] ) ] ; sh:qualified";
  CHECK(verdicts_at_node(counted + "MinCount 1", ":n :p 1, 2 .") == "vvvv");
  CHECK(verdicts_at_node(counted + "MinCount 2", ":n :p 1, 2 .") == "uuuu");
  CHECK(verdicts_at_node(counted + "MinCount 3", ":n :p 1, 2 .") == "iiii");
  CHECK(verdicts_at_node(counted + "MaxCount 0", ":n :p 1, 2 .") == "iiii");
  CHECK(verdicts_at_node(counted + "MaxCount 1", ":n :p 1, 2 .") == "uuuu");
  CHECK(verdicts_at_node(counted + "MaxCount 2", ":n :p 1, 2 .") == "vvvv");
}

TEST_CASE("a constraint that was not run is not the same as a shape that recursion leaves undefined") {
  CHECK(verdicts_at_node("sh:node :S , :X") == "uuii");
  CHECK(verdicts_at_node("sh:or ( :S :X )") == "vvuu");
  CHECK(verdicts_at_node("sh:node :S ; sh:not :X") == "uuii");
  CHECK(verdicts_at_node("sh:not :S ; sh:node :X") == "iiii");
  CHECK(verdicts_at_node("sh:or ( [ sh:not :S ] :X )") == "uuuu");
  CHECK(verdicts_at_node("sh:or ( :T [ sh:not :T ] ) . :T sh:node :T , :X") == "vvuv");
  CHECK(verdicts_at_node("sh:or ( :T [ sh:not :T ] ) ; sh:node :X . :T sh:node :T") == "uuiu");
  CHECK(verdicts_at_node("sh:nodeKind sh:IRI . :Liar sh:not :Liar ; sh:node :X") == "vuvu");
  CHECK(verdicts_at_node("sh:node :X . :Liar sh:not :Liar") == "uiui");
  CHECK(verdicts_at_node("sh:nodeKind sh:IRI . :T sh:node :T , :X") == "vvvv");
}

TEST_CASE("a constraint on each value holds where there is none") {
  const std::string component = ":arg 1 . :K a sh:ConstraintComponent ; sh:parameter [ sh:path :arg ] ; ";
  const std::string asking = component + "sh:validator [ sh:ask 'ASK { FILTER (<urn:unknown>($value)) }' ]";
  for (const std::string& pairs :
       std::vector<std::string>{"sh:node :X", "sh:pattern '('", "sh:in :Undefined", "sh:maxCount '1'",
                                "sh:nodeByExpression :X", "<http://datashapes.org/dash#stem> 'a'", asking}) {
    CHECK_MESSAGE(verdicts_at_node("sh:path :p ; " + pairs) == "vvvv", pairs);
    CHECK_MESSAGE(verdicts_at_node("sh:path :p ; " + pairs, ":n :p 1 .") == "uuuu", pairs);
  }
  for (const std::string& pairs : std::vector<std::string>{
           "sh:minCount '1'", "sh:sparql [ sh:select 'q' ]", "sh:qualifiedValueShape :X ; sh:qualifiedMinCount '1'",
           "sh:path :q", asking + " ; sh:propertyValidator [ sh:select 'q' ]", "sh:class :C ; sh:name"})
    CHECK_MESSAGE(verdicts_at_node("sh:path :p ; " + pairs) == "uuuu", pairs);
}

TEST_CASE("a shape that no file defines accepts every node, but what cannot be read is unknown") {
  CHECK(verdicts_at_node("sh:node :Undefined") == "vvvv");
  CHECK(verdicts_at_node("sh:not :Undefined") == "iiii");
  CHECK(with_opaque(":S sh:targetNode :n ; sh:node :Undefined .", "").undefined_shapes.size() == 1);
  CHECK(verdicts_at_node("sh:or :Undefined") == "uuuu");
  const std::string closed = "sh:closed true ; sh:property [ sh:path :p ] ; ";
  CHECK(verdicts_at_node(closed + "sh:property :Undefined", ":n :q 1 .") == "iiii");
  CHECK(verdicts_at_node(closed + "sh:ignoredProperties :Undefined", ":n :p 1 .") == "vvvv");
  CHECK(verdicts_at_node(closed + "sh:ignoredProperties :Undefined", ":n :q 1 .") == "uuuu");
  CHECK(verdicts_at_node(closed + "sh:property [ sh:path ]", ":n :q 1 .") == "uuuu");
}

TEST_CASE("a custom target may select anything") {
  CHECK(verdicts_of(":S sh:target [ sh:select 'q' ] ; sh:nodeKind sh:IRI .") == "uuuu");
  CHECK(verdicts_of(":S sh:targetClass 'C' ; sh:node :X .") == "uuuu");
  CHECK(verdicts_of(":S sh:target [] ; sh:targetNode 1 ; sh:nodeKind sh:IRI .") == "iiii");
  CHECK(verdicts_of(":S sh:target [] ; sh:property [ sh:path :p ; sh:minCount 0 ] ; sh:or ( :X :None ) .") == "vvvv");
  CHECK(verdicts_of(":S sh:target [] ; sh:class :C ; sh:deactivated true .") == "vvvv");
}

TEST_CASE("entailment may add any triple") {
  const auto entailed = [](const std::string& pairs, const std::string& data = ":n :p 1, 2 .") {
    return verdicts_at_node(pairs + " . : sh:entailment <http://www.w3.org/ns/entailment/RDFS>", data);
  };
  CHECK(entailed("sh:class :C") == "uuuu");
  CHECK(entailed("sh:path :p ; sh:minCount 3") == "uuuu");
  CHECK(entailed("sh:path :p ; sh:maxCount 2") == "uuuu");
  CHECK(entailed("sh:path :p ; sh:maxCount 1") == "iiii");
  CHECK(entailed("sh:path :p ; sh:datatype xsd:string") == "iiii");
  CHECK(entailed("sh:path :p ; sh:minCount 2") == "vvvv");
  CHECK(entailed("sh:path :p ; sh:minCount 2 ; sh:targetClass :C") == "uuuu");
  CHECK(verdicts_at_node("sh:class :C . : sh:entailment <http://www.w3.org/ns/entailment/Simple>") == "iiii");
}

TEST_CASE("only what could change the results is listed, unless all is skipped on request") {
  const std::string shapes =
      ":S sh:targetNode :n ; sh:or ( :X [] ) ; sh:property [ sh:path :p ; sh:minCount 2 ; sh:node :Y ] .";
  const Validation failing = with_opaque(shapes, ":n :p 1 .");
  CHECK(failing.results.size() == 1);
  CHECK(failing.skipped == std::vector<ConstraintId>{with_opaque(":Y sh:targetNode :n .", "").skipped});
  CHECK(with_opaque(":S sh:targetNode :n ; sh:node [ sh:node :X ; sh:class :C ] .", "").skipped.empty());

  const Validation skipping =
      with_opaque(shapes + ":S sh:target [] . : sh:entailment :Rules .", ":n :p 1, 2 .", {}, Unsupported::skipped);
  CHECK(skipping.outcome == Verdict::valid);
  CHECK(count_not_run(skipping) == 4);
  CHECK(with_opaque(":S sh:targetNode :n ; sh:not :X .", "", {}, Unsupported::skipped).outcome == Verdict::invalid);
}

/// Returns a shape of connectives and counts over :p, which refers to :S0, :S1, :S2 and the opaque :X.
std::string random_connectives(test::RandomShacl& random, unsigned depth) {
  if (depth == 0 || random.below(5) == 0) return std::array{":S0", ":S1", ":S2", ":X"}[random.below(4)];
  const std::string first = random_connectives(random, depth - 1);
  const unsigned kind = random.below(6);
  if (kind == 0) return "[ sh:not " + first + " ]";
  if (kind >= 4) {
    const std::string count = kind == 4 ? "MinCount " + std::to_string(1 + random.below(2)) : "MaxCount 0";
    return "[ sh:path :p ; sh:qualifiedValueShape " + first + " ; sh:qualified" + count + " ]";
  }
  const std::string second = random_connectives(random, depth - 1);
  return "[ sh:" + std::string(std::array{"and", "or", "xone"}[kind - 1]) + " ( " + first + " " + second + " ) ]";
}

TEST_CASE("property: a verdict holds for every outcome of an opaque constraint, and few are needlessly unknown") {
  std::array<int, 3> verdicts{};
  int needless = 0;
  for (std::uint32_t seed = 0; seed < 800; ++seed) {
    test::RandomShacl random(seed);
    std::string turtle = ":S0 sh:targetNode :n0 . :Anything sh:targetNode :n1 .\n";
    if (seed % 3 == 0) turtle += ":S1 sh:targetNode :n1 .\n";
    for (const char* name : {":S0", ":S1", ":S2"})
      turtle.append(name).append(" sh:and ( ").append(random_connectives(random, 2)).append(" ) .\n");
    std::string data;
    for (const char* edge : {":n0 :p :n0 .", ":n0 :p :n1 .", ":n1 :p :n0 .", ":n1 :p :n1 ."})
      data += random.below(2) == 0 ? edge : "";
    const rdf::IndexedGraph graph(test::triples(data));
    const auto opaque = test::shapes(turtle + ":X sh:js [] .");
    std::vector<std::shared_ptr<const Shapes>> outcomes;
    for (const char* passing : {"", ":n0", ":n1", ":n0 :n1"})
      outcomes.push_back(test::shapes(turtle + ":X sh:in ( " + passing + " ) ."));
    for (const Semantics semantics : four_semantics) {
      INFO(turtle, data, " ", name_of(semantics));
      std::set<Verdict> possible;
      for (const auto& shapes : outcomes) possible.insert(validate(*shapes, graph, semantics).outcome);
      const Validation found = validate(*opaque, graph, semantics);
      ++verdicts[index_of(found.outcome)];
      if (found.outcome == Verdict::unknown) {
        CHECK(found.skipped.size() == 1);
        needless += possible.size() == 1 ? 1 : 0;
      } else {
        CHECK(possible == std::set{found.outcome});
      }
      for (const ValidationResult& result : found.results) CHECK(!(*opaque)[result.constraint].is<sh::Opaque>());
    }
  }
  CHECK(std::ranges::min(verdicts) > 300);
  // Kleene's logic misses that two uses of one constraint agree, as in `sh:xone ( :X :X )`, and such uses abound here.
  CHECK(needless * 5 < verdicts[0] + verdicts[1]);
}

TEST_CASE("property: a verdict under entailment holds for every larger graph") {
  std::array<int, 3> verdicts{};
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    test::RandomShacl random(seed);
    const std::string turtle =
        random.document({.recursive = seed % 2 == 0, .target_percent = 10}) + ":S sh:targetNode :c .";
    const auto plain = test::shapes(turtle);
    const auto entailing = test::shapes(turtle + " : sh:entailment :Rules .");
    const Semantics semantics = four_semantics[random.below(4)];
    const std::vector<rdf::Triple> given = random.graph(8);
    const Verdict verdict = validate(*entailing, rdf::IndexedGraph(given), semantics).outcome;
    ++verdicts[index_of(verdict)];
    for (unsigned more = 0; verdict != Verdict::unknown && more < 40; more += 4) {
      std::vector<rdf::Triple> larger = random.graph(more);
      larger.insert(larger.end(), given.begin(), given.end());
      INFO(turtle, "\n", rdf::write_turtle(larger, test::prefixes()));
      CHECK(validate(*plain, rdf::IndexedGraph(larger), semantics).outcome == verdict);
    }
  }
  CHECK(std::ranges::min(verdicts) > 10);
}

}  // namespace
}  // namespace shacld::shacl
