#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/read_shapes.hpp"
#include "core/shacl/report_graph.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "tests/support/files.hpp"

namespace shacld::shacl {
namespace {

syntax::DocumentPtr suite_file(const std::filesystem::path& path) {
  return syntax::Document::parse(test::read_file(path), {.base = "file://" + path.string()});
}

/// The suite's rules let a validator add messages and details to a report that expects none.
struct Compared {
  bool messages = false;
  bool details = false;
};

/// Returns the term as text. A blank node, such as a path, is spelled out with all that is said about it.
std::string spelled_out(const rdf::Graph& graph, const rdf::Term& term) {
  if (!term.is_blank()) return rdf::to_ntriples(term);
  std::vector<rdf::Triple> triples;
  graph.match(term, {}, triples);
  std::set<std::string> parts;
  for (const rdf::Triple& triple : triples)
    parts.insert(spelled_out(graph, triple.predicate) + spelled_out(graph, triple.object));
  std::string text = "[";
  for (const std::string& part : parts) text += part;
  return text + "]";
}

/// Returns a line for each result that is a value of the predicate at the node, sorted. Details are in braces.
std::multiset<std::string> result_lines(const rdf::Graph& graph, const rdf::Term& node, const std::string& predicate,
                                        const Compared& compared) {
  std::vector<rdf::Term> results;
  graph.objects(node, sh::term(predicate), results);
  std::multiset<std::string> lines;
  for (const rdf::Term& result : results) {
    std::string line;
    for (const std::string name : {"focusNode", "resultPath", "value", "resultSeverity", "sourceConstraintComponent",
                                   "sourceShape", "sourceConstraint", "resultMessage"}) {
      if (name == "resultMessage" && !compared.messages) continue;
      std::vector<rdf::Term> values;
      graph.objects(result, sh::term(name), values);
      std::ranges::sort(values);
      for (const rdf::Term& value : values) {
        line.append(name).append(value.is_blank() && name != "resultPath" ? "[] " : spelled_out(graph, value) + ' ');
      }
    }
    if (compared.details) {
      for (const std::string& detail : result_lines(graph, result, "detail", compared)) line += "{" + detail + "}";
    }
    lines.insert(line);
  }
  return lines;
}

/// Returns the value of sh:conforms and then a line for each result, sorted, so that two reports can be compared.
std::string report_summary(const rdf::Graph& graph, const Compared& compared) {
  std::vector<rdf::Triple> verdicts;
  graph.match({}, sh::term("conforms"), verdicts);
  REQUIRE(verdicts.size() == 1);
  std::string summary(verdicts.front().object.text());
  for (const std::string& line : result_lines(graph, verdicts.front().subject, "result", compared))
    summary.append("\n").append(line);
  return summary;
}

/// Returns false for a file that holds no test.
bool run_suite_test(const std::filesystem::path& path, Version version) {
  const syntax::DocumentPtr manifest = suite_file(path);
  const rdf::IndexedGraph expected(manifest->triples());
  const auto input = [&](const std::string& name) -> syntax::DocumentPtr {
    std::vector<rdf::Triple> found;
    expected.match({}, rdf::Term::iri("http://www.w3.org/ns/shacl-test#" + name), found);
    return found.empty() ? nullptr : suite_file(path.parent_path() / rdf::local_name(found.front().object.text()));
  };
  const auto uses = [&](const rdf::Term& predicate) {
    return std::ranges::count(manifest->triples(), predicate, &rdf::Triple::predicate) > 0;
  };
  const syntax::DocumentPtr data = input("dataGraph");
  if (!data) return false;
  const auto shapes = read_shapes(SourceGraph({input("shapesGraph")}), {}, version).shapes;
  const rdf::IndexedGraph graph(data->triples());
  INFO(path.string());
  for (const Semantics semantics : {Semantics::brave_partial, Semantics::cautious_total}) {
    const Validation validation = validate(*shapes, graph, semantics);
    if (expected.has_node(rdf::Term::iri("http://www.w3.org/ns/shacl-test#Failure"))) {
      CHECK(validation.outcome == Validation::Outcome::unknown);
      REQUIRE(!validation.skipped.empty());
      const Constraint& refused = (*shapes)[validation.skipped.front()];
      const auto* query = refused.as<sh::Sparql>();
      const std::set<std::string> causes{"a query that SHACL does not allow", "a query with SERVICE"};
      CHECK((query != nullptr ? query->is_forbidden : causes.contains(cause_of(refused))));
      continue;
    }
    if (uses(sh::term("expression")) || uses(sh::term("nodeByExpression"))) {
      CHECK(validation.outcome == Validation::Outcome::unknown);
      continue;
    }
    const Compared compared{
        .messages = uses(sh::term("resultMessage")) || path.string().find("w3c-shacl-core") != std::string::npos,
        .details = uses(sh::term("detail"))};
    CHECK(validation.skipped.empty());
    CHECK(report_summary(rdf::IndexedGraph(report_graph(*shapes, validation)), compared) ==
          report_summary(expected, compared));
  }
  return true;
}

void check_suite(const std::string& folder, int expected_tests, Version version = Version::unstated) {
  const auto suite = test::shared_path(folder);
  if (!suite) return;
  int tests = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(*suite)) {
    if (entry.path().extension() == ".ttl" && run_suite_test(entry.path(), version)) ++tests;
  }
  CHECK(tests == expected_tests);
}

TEST_CASE("the W3C's SHACL Core tests give the expected results") { check_suite("data/w3c-shacl-core", 98); }

TEST_CASE("the W3C's SHACL-SPARQL tests give the expected results") {
  check_suite("data/w3c-shacl-sparql", 23);  // The manifests list 22, and leave out component/nodeValidator-001.ttl.
}

TEST_CASE("the W3C's SHACL 1.2 Core tests give the expected results, or unknown for a node expression") {
  check_suite("data/w3c-shacl12-core", 123, Version::v1_2);
}

TEST_CASE("the tests that the W3C added to SHACL 1.2 Core in 2026 give the expected results") {
  check_suite("data/w3c-shacl12-core-2026", 12, Version::v1_2);
}

TEST_CASE("every term of the W3C's vocabularies is known") {
  for (const char* file : {"data/w3c-vocab/shacl.ttl", "data/w3c-vocab/shacl12-draft/shacl.ttl"}) {
    const auto path = test::shared_path(file);
    if (!path) return;
    for (const rdf::Triple& triple : suite_file(*path)->triples()) {
      const std::string name(sh::local_name(triple.subject));
      if (!name.empty()) CHECK_MESSAGE(find_term(name) != nullptr, name);
    }
  }
}

}  // namespace
}  // namespace shacld::shacl
