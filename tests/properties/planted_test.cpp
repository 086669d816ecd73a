// Starts from a data graph and shapes that it satisfies, so that any proof which rules the graph out is wrong.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/rdf/prefixes.hpp"
#include "tests/core/analysis/checked.hpp"
#include "tests/properties/claims.hpp"
#include "tests/properties/oracle.hpp"
#include "tests/properties/property.hpp"
#include "tests/properties/turtle_tree.hpp"

namespace shacld::test {
namespace {

/// Returns shapes and a graph that is valid for them. Targets that the graph fails are dropped, and :S then gains
/// constraints that hold at :c, which makes it as nearly contradictory as chance allows.
std::vector<std::string> planted(RandomShacl& random, const Sample& sample) {
  TurtleTree shapes = TurtleTree::parse(random_shapes(random, 60));
  std::vector<rdf::Triple> graph = random.unusual_graph(4 + random.below(12));
  if (random.chance(50)) graph = random.with_newer_triples(graph);
  graph = with_hierarchy(std::move(graph), snapshot_of_random(shapes.str())->shapes());
  const auto is_satisfied = [&](const std::string& more) {
    return Oracle(*snapshot_of_random(shapes.str() + more), sample.semantics, sample.seed).is_valid(graph);
  };
  for (TurtleTree& statement : shapes.parts) {
    if (is_satisfied("")) break;
    std::erase_if(statement.parts, [](const TurtleTree& part) { return part.predicate.starts_with("sh:target"); });
  }
  const std::string at_c = ":S sh:targetNode :c .\n";
  std::vector<TurtleTree>& constraints = shapes.parts[2].parts;
  if (random.chance(70) && !is_satisfied(at_c)) constraints = {constraints.back()};
  for (unsigned tries = is_satisfied(at_c) ? random.below(12) : 0; tries > 0; --tries) {
    const std::size_t before = constraints.size();
    const std::string drawn = random.constraint();
    for (const std::string& pairs : {drawn, "sh:not [ " + drawn + " ]"}) {
      analysis::append(constraints, TurtleTree::parse_pairs(pairs).parts);
      if (is_satisfied(at_c)) break;
      constraints.resize(before);
    }
  }
  return {shapes.str(), text_of_graph(graph)};
}

/// Returns the nodes of the graph, and those of the random graphs that could stand alone beside it.
std::set<rdf::Term> nodes_to_try(const std::vector<rdf::Triple>& graph) {
  const std::vector<rdf::Term> usual = RandomShacl::nodes();
  std::set<rdf::Term> nodes(usual.begin(), usual.end());
  for (const rdf::Triple& triple : graph) nodes.insert(triple.object);
  return nodes;
}

TEST_CASE("no proof and no finding contradicts a graph that the shapes accept") {
  std::map<std::string, unsigned> tested;
  check_property(400, planted, [&](const Sample& sample) -> Failure {
    const analysis::SnapshotPtr snapshot = snapshot_of_random(sample.texts[0]);
    const std::vector<rdf::Triple> graph = with_hierarchy(triples(sample.texts[1]), snapshot->shapes());
    Oracle oracle(*snapshot, sample.semantics, sample.seed);
    if (!oracle.is_valid(graph)) return std::nullopt;

    std::vector<Claim> claims = claims_of(*analysis::check(snapshot, sample.options(), solver_context()));
    reason::Reasoner reasoner(snapshot->sentence(), scope_of(sample.options(), *snapshot), solver_context());
    analysis::append(claims, claims_of(analysis::compute_hierarchy(snapshot->shapes(), reasoner).value(), *snapshot));
    const std::set<rdf::Term> nodes = nodes_to_try(graph);
    const auto is_met = [&](const shacl::Condition& condition) {
      return std::ranges::any_of(nodes, [&](const rdf::Term& node) { return oracle.holds(graph, node, condition); });
    };
    for (const Claim& claim : claims) {
      if (claim.readings.empty()) return "this test cannot read: " + claim.text;
      if (claim.one_spelling && has_other_spelling(graph, *snapshot)) continue;
      ++tested[claim.kind];
      if (std::ranges::all_of(claim.readings, is_met)) return "the graph contradicts: " + claim.text;
    }
    return std::nullopt;
  });
  for (const char* kind : {"verdict", "subsumption", "universal", "unsatisfiable-shape", "impossible-target",
                           "impossible-value", "dead-branch", "vacuous-shape", "redundant-constraint"}) {
    MESSAGE(std::string(kind), ": ", tested[kind]);
    CHECK_MESSAGE(tested[kind] > 0, std::string(kind));
  }
}

}  // namespace
}  // namespace shacld::test
