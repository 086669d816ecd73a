// Holds `compare --allow-warnings`, and the shapes that it works on, against the severities in the validator's results.

#include "core/shacl/violations_only.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "core/analysis/compare.hpp"
#include "core/rdf/indexed_graph.hpp"
#include "core/shacl/validate.hpp"
#include "core/shacl/vocabulary.hpp"
#include "tests/core/analysis/checked.hpp"
#include "tests/properties/oracle.hpp"
#include "tests/properties/property.hpp"

namespace shacld::test {
namespace {

/// Gives some of the property shapes and of the named shapes the severity sh:Warning.
std::string with_random_warnings(RandomShacl& random, const std::string& document) {
  std::string text;
  std::istringstream tokens(document);
  for (std::string token; tokens >> token;) {
    if (token == "sh:path" && random.chance(40)) text += "sh:severity sh:Warning ; ";
    text += token + (token == "." ? "\n" : " ");
  }
  for (const char* shape : {":S", ":T", ":U"}) {
    if (random.chance(30)) text.append(shape).append(" sh:severity sh:Warning .\n");
  }
  return text;
}

bool has_violation(const shacl::Shapes& all, const std::vector<rdf::Triple>& graph) {
  return std::ranges::any_of(shacl::validate(all, rdf::IndexedGraph(graph)).results,
                             [&](const auto& result) { return severity_of(all, result) == sh::term("Violation"); });
}

std::vector<std::string> versions_with_warnings(RandomShacl& random, Sample& sample) {
  sample.semantics = {};
  const std::string document = random.document({.target_percent = 70});
  const std::string before = with_random_warnings(random, document);
  return {before, with_random_warnings(random, random.chance(50) ? document : random.mutate(document))};
}

TEST_CASE("the shapes without their warnings reject exactly the graphs that have a violation") {
  unsigned only_warned = 0;
  check_property(150, versions_with_warnings, [&](const Sample& sample) -> Failure {
    const analysis::SnapshotPtr whole = snapshot_of_random(sample.texts[0]);
    const shacl::Shapes filtered = violations_only(whole->shapes(), whole->graph());
    for (const std::vector<rdf::Triple>& graph : sampled_graphs(sample.seed)) {
      const rdf::IndexedGraph data(graph);
      const bool is_rejected = !shacl::validate(filtered, data).results.empty();
      if (is_rejected != has_violation(whole->shapes(), graph)) return "they disagree on\n" + text_of_graph(graph);
      if (!is_rejected && !shacl::validate(whole->shapes(), data).results.empty()) ++only_warned;
    }
    return std::nullopt;
  });
  CHECK(only_warned > 100);
}

TEST_CASE("where only violations count, a witness has one in the other version alone, and a proof leaves none") {
  using Verdict = analysis::Comparison::Verdict;
  unsigned witnessed = 0;
  check_property(150, versions_with_warnings, [&](const Sample& sample) -> Failure {
    const analysis::SnapshotPtr before = snapshot_of_random(sample.texts[0]);
    const analysis::SnapshotPtr after = snapshot_of_random(sample.texts[1]);
    const analysis::Comparison comparison =
        analysis::compare(*before, *after, sample.options(), solver_context(), {}, analysis::Failing::violations);
    const auto only_accepts = [](const analysis::Snapshot& accepting, const analysis::Snapshot& other,
                                 const auto& graph) {
      return !has_violation(accepting.shapes(), graph) && has_violation(other.shapes(), graph);
    };
    for (const analysis::Change& change : comparison.changes) {
      witnessed += change.only_old || change.only_new ? 1 : 0;
      if (change.only_old && !only_accepts(*before, *after, change.only_old->triples)) return "onlyOld is wrong";
      if (change.only_new && !only_accepts(*after, *before, change.only_new->triples)) return "onlyNew is wrong";
    }
    if (comparison.verdict == Verdict::unknown || !comparison.assumptions.empty()) return std::nullopt;
    for (const std::vector<rdf::Triple>& graph : sampled_graphs(sample.seed)) {
      if ((!comparison.only_old && only_accepts(*before, *after, graph)) ||
          (!comparison.only_new && only_accepts(*after, *before, graph)))
        return "against a proof, only one version accepts\n" + text_of_graph(graph);
    }
    return std::nullopt;
  });
  CHECK(witnessed > 30);
}

}  // namespace
}  // namespace shacld::test
