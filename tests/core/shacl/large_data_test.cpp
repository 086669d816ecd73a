// Holds the packed index to Sord's, and validation in batches to validation in one go.

#include <doctest/doctest.h>

#include <algorithm>

#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/packed_graph.hpp"
#include "core/shacl/validate.hpp"
#include "tests/support/random.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::shacl {
namespace {

/// Returns all that the graph answers about the terms of a pattern.
std::vector<std::vector<rdf::Triple>> answers_about(const rdf::Graph& graph, const rdf::Triple& pattern) {
  std::vector<std::vector<rdf::Triple>> answers(8);
  std::vector<rdf::Term> objects;
  std::vector<rdf::Term> subjects;
  graph.objects(pattern.subject, pattern.predicate, objects);
  graph.subjects(pattern.predicate, pattern.object, subjects);
  for (const rdf::Term& term : objects) answers[0].push_back({term});
  for (const rdf::Term& term : subjects) answers[1].push_back({term});
  graph.match(pattern.subject, pattern.predicate, answers[2]);
  graph.match(pattern.subject, {}, answers[3]);
  graph.match({}, pattern.predicate, answers[4]);
  graph.match({}, {}, answers[5]);
  graph.incoming(pattern.object, answers[6]);
  if (graph.contains(pattern.subject, pattern.predicate, pattern.object)) answers[7].push_back(pattern);
  if (graph.has_node(pattern.object)) answers[7].push_back({pattern.object});
  if (graph.has_node(pattern.predicate)) answers[7].push_back({pattern.predicate});
  for (std::vector<rdf::Triple>& answer : answers) std::sort(answer.begin(), answer.end());
  return answers;
}

TEST_CASE("the packed index answers as Sord does") {
  for (const std::uint32_t seed : test::seeds(100)) {
    test::RandomShacl random(seed);
    std::vector<rdf::Triple> triples = random.unusual_graph(seed % 20);
    for (const rdf::Triple& triple : random.graph(seed % 20)) triples.push_back(triple);
    const rdf::NumberedTriples numbered(triples);
    const auto packed = rdf::packed_graph(numbered, seed % 3 + 1);
    const rdf::IndexedGraph indexed(triples);
    CAPTURE(seed);
    CHECK_EQ(packed->size(), indexed.size());
    for (const rdf::Triple& pattern : random.unusual_graph(10))
      REQUIRE(answers_about(*packed, pattern) == answers_about(indexed, pattern));
  }
}

std::vector<std::string> lines_of(const Validation& validation) {
  std::vector<std::string> lines{std::to_string(static_cast<int>(validation.outcome)) + ' ' + validation.cause,
                                 std::to_string(validation.focus_nodes) + " nodes",
                                 std::to_string(validation.skipped.size()) + " skipped",
                                 std::to_string(validation.undefined_shapes.size()) + " undefined"};
  for (const ValidationResult& result : validation.results) {
    lines.push_back(rdf::to_ntriples(result.focus) + (result.value ? rdf::to_ntriples(result.value) : "") +
                    std::to_string(index_of(result.constraint.shape)) + ' ' + std::to_string(result.constraint.index));
  }
  return lines;
}

/// Returns many small random graphs, which share their literals and classes, and whose other nodes have the type :N.
std::vector<rdf::Triple> many_graphs(test::RandomShacl& random) {
  const rdf::Term type = test::term("rdf:type");
  const rdf::Term node_class = test::term(":N");
  std::vector<rdf::Triple> triples;
  for (int copy = 0; copy < 900; ++copy) {
    const auto own = [&](const rdf::Term& term) {
      return term.is_literal() ? term : rdf::Term::iri(std::string(term.text()) + std::to_string(copy));
    };
    for (const rdf::Triple& triple : random.graph(3)) {
      triples.push_back(
          {own(triple.subject), triple.predicate, triple.predicate == type ? triple.object : own(triple.object)});
      triples.push_back({own(triple.subject), type, node_class});
    }
  }
  return triples;
}

TEST_CASE("large data has the same results in batches, on any number of threads") {
  test::RandomShacl source(0);
  const std::vector<rdf::Triple> triples = many_graphs(source);
  const rdf::NumberedTriples numbered(triples);
  const auto packed = rdf::packed_graph(numbered);
  const rdf::IndexedGraph indexed(triples);
  for (const std::uint32_t seed : test::seeds(24)) {
    const std::string text =
        test::RandomShacl(seed).document({.recursive = seed % 6 == 0, .unusual_percent = seed % 2 * 30}) +
        ":S sh:targetClass :N . :T sh:targetClass :N ." + test::RandomShacl::opaque_definitions;
    INFO(seed, "\n", text);
    const auto shapes = test::shapes(text);
    const auto lines = [&](const rdf::Graph& graph, unsigned threads) {
      return lines_of(validate(*shapes, graph, Semantics::brave_partial, {}, limits::validation_steps,
                               seed % 4 == 1 ? Unsupported::skipped : Unsupported::unknown, threads));
    };
    std::vector<std::string> batched = lines(*packed, 1);
    CHECK(batched == lines(*packed, 3));
    // With recursion, which of several conflicting nodes is blamed depends on their order.
    if (seed % 6 == 0) continue;
    std::vector<std::string> whole = lines(indexed, 1);
    std::sort(batched.begin(), batched.end());
    std::sort(whole.begin(), whole.end());
    CHECK(batched == whole);
  }
}

}  // namespace
}  // namespace shacld::shacl
