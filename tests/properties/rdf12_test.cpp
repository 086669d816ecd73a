// Plants triple terms and strings with a direction in a graph, and draws constraints that the graph meets. No proof
// about shapes that name such a term may then rule the graph out.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "core/shacl/data_version.hpp"
#include "tests/core/analysis/checked.hpp"
#include "tests/properties/claims.hpp"
#include "tests/properties/oracle.hpp"
#include "tests/properties/property.hpp"

namespace shacld::test {
namespace {

/// No term has a space, so that a failing sample can be shrunk.
std::string term_of_rdf12(RandomShacl& random) {
  return random.pick({"<<(<urn:s><urn:p>1)>>", "<<(<urn:s><urn:p><<(<urn:s><urn:p>1)>>)>>", "\"a\"@ar--rtl",
                      "\"a\"@ar--ltr", "\"\"@ar--rtl", "\"a\"@ar", "\"a\"@en-gb--ltr", "\"a\"", ":d"});
}

std::string filter_of_rdf12(RandomShacl& random) {
  const auto term = [&] { return term_of_rdf12(random); };
  switch (random.below(7)) {
    case 0: return RandomShacl::spaced({"sh:in (", term(), term(), term(), term(), ")"});
    case 1: return "sh:datatype " + random.pick({"rdf:dirLangString", "rdf:langString", "xsd:string"});
    case 2: return "sh:nodeKind " + random.pick({"sh:Literal", "sh:BlankNodeOrIRI", "sh:IRIOrLiteral", "sh:BlankNode"});
    case 3: return "sh:languageIn ( " + random.pick({"\"ar\"", "\"en\"", "\"*\""}) + " )";
    case 4: return random.pick({"sh:minLength 0", "sh:minLength 1", "sh:maxLength 0", "sh:pattern \"^a?$\""});
    case 5: return random.pick({"sh:class :A", "sh:closed true", "sh:minInclusive \"\"", "sh:sparql :Small"});
    default: return RandomShacl::spaced({"sh:not [", filter_of_rdf12(random), "]"});
  }
}

std::string property_of_rdf12(RandomShacl& random) {
  switch (random.below(5)) {
    case 0: return random.pick({"sh:uniqueLang true", "sh:minCount 2", "sh:minCount 3", "sh:maxCount 3"});
    case 1: return "sh:hasValue " + term_of_rdf12(random);
    case 2:
      return RandomShacl::spaced(
          {"sh:qualifiedValueShape [", filter_of_rdf12(random), "] ; sh:qualifiedMinCount", random.pick({"1", "2"})});
    default: return filter_of_rdf12(random);
  }
}

std::vector<std::string> planted_rdf12(RandomShacl& random, const Sample& sample) {
  std::string graph;
  for (unsigned values = 1 + random.below(4); values > 0; --values) graph += ":c :p " + term_of_rdf12(random) + " .\n";
  std::string shapes = ":T sh:datatype rdf:dirLangString .\n";
  for (unsigned tries = 0; tries < 8; ++tries) {
    const std::string drawn = "[ sh:path :p ; " + property_of_rdf12(random) + " ] .\n";
    const auto trial = snapshot_of_random(":S sh:targetNode :c ; sh:property " + drawn);
    shapes +=
        (Oracle(*trial, sample.semantics, sample.seed).is_valid(triples(graph)) ? ":S sh:property " : ":S sh:not ") +
        drawn;
  }
  return {RandomShacl::spaced({shapes, ":U", filter_of_rdf12(random), ";", filter_of_rdf12(random), ".\n"}), graph};
}

TEST_CASE("no proof about shapes that name a term of RDF 1.2 contradicts a graph with such terms") {
  std::map<std::string, unsigned> tested;
  check_property(100, planted_rdf12, [&](const Sample& sample) -> Failure {
    const analysis::SnapshotPtr snapshot = snapshot_of_random(sample.texts[0]);
    if (shacl::data_version(snapshot->shapes()) != rdf::Version::rdf_1_2) return std::nullopt;
    const std::vector<rdf::Triple> graph = triples(sample.texts[1]);
    Oracle oracle(*snapshot, sample.semantics, sample.seed);
    const auto is_met = [&](const shacl::Condition& condition) {
      return oracle.holds(graph, term(":c"), condition) || std::ranges::any_of(graph, [&](const rdf::Triple& triple) {
               return oracle.holds(graph, triple.object, condition);
             });
    };
    std::vector<Claim> claims = claims_of(*analysis::check(snapshot, sample.options(), solver_context()));
    reason::Reasoner reasoner(snapshot->sentence(), scope_of(sample.options(), *snapshot), solver_context());
    analysis::append(claims, claims_of(analysis::compute_hierarchy(snapshot->shapes(), reasoner).value(), *snapshot));
    for (const Claim& claim : claims) {
      if (claim.readings.empty()) return "this test cannot read: " + claim.text;
      ++tested[claim.kind];
      if (std::ranges::all_of(claim.readings, is_met)) return "the graph contradicts: " + claim.text;
    }
    return std::nullopt;
  });
  for (const char* kind : {"verdict", "subsumption", "redundant-constraint"})
    CHECK_MESSAGE(tested[kind] > 0, std::string(kind));
}

}  // namespace
}  // namespace shacld::test
