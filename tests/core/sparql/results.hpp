#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/rdf/term.hpp"

// Reads the data and the expected results of the W3C's SPARQL tests, which a manifest names by the IRIs of files.
namespace shacld::test {

using NamedSolution = std::map<std::string, rdf::Term>;

struct QueryResults {
  std::vector<NamedSolution> solutions;
  std::optional<bool> answer;
};

/// Reads a file in any syntax of RDF.
std::vector<rdf::Triple> graph_in(const rdf::Term& file);
/// Reads results in XML, in JSON, or as a graph in the suites' own vocabulary.
QueryResults results_in(const rdf::Term& file);

}  // namespace shacld::test
